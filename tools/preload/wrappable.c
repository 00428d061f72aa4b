// SPDX-License-Identifier: GPL-2.0
/*
 * Whether our library will get into a program, and see its calls. Nothing else would say.
 *
 * oledctl asks this of its command, and the library of each program that the command starts. The
 * library may ask between vfork() and exec, so nothing here allocates memory.
 */

#include <fcntl.h>
#include <limits.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "protocol.h"
#include "wrappable.h"

#define BUS_NAME	"/dev/i2c"

/* Enough for a "#!" line, or for an ELF file's program headers. */
union head {
	ElfW(Ehdr) elf;
	char bytes[4096];
};

static void read_head(const char *path, union head *head)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);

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

/*
 * Look among the file's section names for ".go.buildinfo" or ".note.go.buildid". Both outlast
 * stripping, but Go 1.12 does not make the first, and a reproducible build leaves out the second.
 */
static bool is_written_in_go(const char *path, const union head *head)
{
	ElfW(Shdr) section;
	off_t at = head->elf.e_shoff + head->elf.e_shstrndx * sizeof(section);
	static const char name[] = ".go.build";
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	char names[2048];
	ssize_t len = 0;

	if (fd < 0)
		return false;
	if (pread(fd, &section, sizeof(section), at) == sizeof(section))
		len = pread(fd, names, MIN(section.sh_size, sizeof(names)), section.sh_offset);
	close(fd);
	return len > 0 && memmem(names, len, name, strlen(name));
}

static bool is_setuid(const struct stat *file)
{
	return file->st_mode & S_ISUID && file->st_uid != getuid();
}

static bool gains_privileges(const char *path, const struct stat *file)
{
	return is_setuid(file) || (file->st_mode & S_ISGID && file->st_gid != getgid()) ||
	       (getuid() && getxattr(path, "security.capability", NULL, 0) > 0);
}

static bool is_the_shell(const struct stat *file)
{
	struct stat shell;

	return !stat("/bin/sh", &shell) && shell.st_dev == file->st_dev &&
	       shell.st_ino == file->st_ino;
}

static bool any_mentions(char *const *words, const char *text)
{
	for (; words && *words; words++)
		if (strstr(*words, text))
			return true;
	return false;
}

static bool file_mentions(const char *path, size_t size, const char *text)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	void *bytes;
	bool found;

	if (fd < 0)
		return false;
	bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, fd, 0);
	close(fd);
	if (bytes == MAP_FAILED)
		return false;
	found = memmem(bytes, size, text, strlen(text));
	munmap(bytes, size);
	return found;
}

static bool is_runnable(const char *path, struct stat *file)
{
	return !stat(path, file) && S_ISREG(file->st_mode) && !access(path, X_OK);
}

/* Find @name as execvp() would if @search is true, and else as execv() would. */
static bool find_program(const char *name, bool search, char path[PATH_MAX], struct stat *file)
{
	const char *folders = search && !strchr(name, '/') ? getenv("PATH") ?: "/bin:/usr/bin" : "";

	do {
		int len = strcspn(folders, ":");

		snprintf(path, PATH_MAX, "%.*s%s%s", len, folders, len ? "/" : "", name);
		if (is_runnable(path, file))
			return true;
		folders += len;
	} while (*folders++);
	return false;
}

static const char *find_obstacle(const char *path, const struct stat *file, const union head *head)
{
	if (gains_privileges(path, file))
		return "is setuid or has other privileges; put sudo before oledctl, not after it";
	if (memcmp(head->bytes, ELFMAG, SELFMAG))
		return NULL;
	if (head->elf.e_ident[EI_CLASS] != __ehdr_start.e_ident[EI_CLASS] ||
	    head->elf.e_machine != __ehdr_start.e_machine)
		return "is built for another architecture than oledctl";
	if (is_static(head))
		return "is statically linked";
	if (is_written_in_go(path, head))
		return "is written in Go, which does not use the C library";
	return NULL;
}

/*
 * If the program cannot be wrapped, this fills in @found. @search says whether to look for @name in
 * PATH. @environment is the one that it will get, or NULL if the caller is yet to make that.
 */
bool cannot_wrap(const char *name, bool search, char *const *arguments, char *const *environment,
		 struct unwrappable *found)
{
	char path[PATH_MAX];
	struct stat file;
	union head head;
	const char *why;

	if (!find_program(name, search, path, &file))
		return false;
	read_head(path, &head);
	if (sscanf(head.bytes, "#! %255s", path) == 1) {
		if (!is_runnable(path, &file))
			return false;
		read_head(path, &head);
	}

	why = find_obstacle(path, &file, &head);
	if (!why && environment && !any_mentions(environment, RUN_LIBRARY))
		why = "is started without oledctl's LD_PRELOAD in its environment";
	if (!why)
		return false;
	snprintf(found->why, sizeof(found->why), "%.400s cannot be wrapped: it %s", path, why);
	found->names_bus = any_mentions(arguments, BUS_NAME) ||
			   file_mentions(path, file.st_size, BUS_NAME);
	found->is_shell = is_the_shell(&file);
	found->is_setuid = is_setuid(&file);
	return true;
}
