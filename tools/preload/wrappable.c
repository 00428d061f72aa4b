// SPDX-License-Identifier: GPL-2.0
/* Whether our library will get into a program, and see its calls. Nothing else would say. */

#include <link.h>
#include <sys/stat.h>
#include <sys/xattr.h>

#include "commands/wrappable.h"
#include "util.h"

/* Enough for a "#!" line, or for an ELF file's program headers. */
union head {
	ElfW(Ehdr) elf;
	char bytes[4096];
};

static void read_head(const char *path, union head *head)
{
	int fd = open(path, O_RDONLY);

	memset(head, 0, sizeof(*head));
	if (fd < 0)
		return;
	if (read(fd, head, sizeof(*head) - 1) < 0)
		head->bytes[0] = '\0';
	close(fd);
}

static bool is_static(const union head *head)
{
	for (size_t i = 0, at = head->elf.e_phoff; i < head->elf.e_phnum; i++) {
		ElfW(Phdr) segment;

		if (at > sizeof(*head) - sizeof(segment))
			return false;
		memcpy(&segment, head->bytes + at, sizeof(segment));
		if (segment.p_type == PT_INTERP)
			return false;
		at += sizeof(segment);
	}
	return true;
}

/* Go's linker puts a note near the start: its type, 4, and then its owner's name. */
static bool is_written_in_go(const union head *head)
{
	static const struct {
		uint32_t type;
		char owner[4];
	} note = { 4, "Go" };

	return memmem(head, sizeof(*head), &note, sizeof(note));
}

static bool gains_privileges(const char *path)
{
	struct stat file;

	if (stat(path, &file))
		return false;
	return (file.st_mode & S_ISUID && file.st_uid != getuid()) ||
	       (file.st_mode & S_ISGID && file.st_gid != getgid()) ||
	       (getuid() && getxattr(path, "security.capability", NULL, 0) > 0);
}

/* A sentence for the user, or NULL if @command can be wrapped. */
char *why_not_wrappable(const char *command, const char *library)
{
	char *path = g_find_program_in_path(command), interpreter[256];
	union head head, ours;
	const char *why;

	if (!path)
		return NULL;
	read_head(library, &ours);
	read_head(path, &head);
	if (sscanf(head.bytes, "#! %255s", interpreter) == 1) {
		path = interpreter;
		read_head(path, &head);
	}

	if (gains_privileges(path))
		why = "is setuid or has other privileges; put sudo before oledctl, not after it";
	else if (memcmp(head.bytes, ELFMAG, SELFMAG))
		return NULL;
	else if (head.elf.e_ident[EI_CLASS] != ours.elf.e_ident[EI_CLASS] ||
		 head.elf.e_machine != ours.elf.e_machine)
		why = "is built for another architecture than oledctl";
	else if (is_static(&head))
		why = "is statically linked";
	else if (is_written_in_go(&head))
		why = "is written in Go, which does not use the C library";
	else
		return NULL;
	return g_strdup_printf("%s cannot be wrapped: it %s", path, why);
}
