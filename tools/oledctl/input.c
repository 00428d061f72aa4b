// SPDX-License-Identifier: GPL-2.0
/* Reading files and pipes, up to a limit. */

#include <sys/mman.h>
#include <sys/stat.h>

#include "input.h"

#define CHUNK_BYTES	((size_t)1 << 20)

/* A @path of "-" is standard input. */
void input_open(struct input *input, const char *path)
{
	*input = (struct input){ .name = "standard input", .fd = STDIN_FILENO };
	if (!strcmp(path, "-"))
		return;
	input->name = path;
	input->fd = open(path, O_RDONLY);
	if (input->fd < 0)
		fail("cannot open %s: %m; check its name and permissions", path);
}

/* Read once, towards holding @size bytes. False at the end of the input. */
bool input_read_some(struct input *input, size_t size)
{
	size_t wanted = MIN(size - input->size, CHUNK_BYTES);
	ssize_t got;

	input->data = g_try_realloc(input->data, input->size + wanted);
	if (!input->data)
		fail("there is not enough free memory to read %s", input->name);
	got = read(input->fd, input->data + input->size, wanted);
	if (got < 0)
		fail("cannot read %s: %m", input->name);
	input->size += got;
	return got;
}

/* Read until @size bytes are held. False if the input ends first. */
bool input_fill(struct input *input, size_t size)
{
	while (input->size < size)
		if (!input_read_some(input, size))
			return false;
	return true;
}

/* Read all of it. */
void input_read_picture(struct input *input)
{
	const size_t limit = MAX_FILE_MIB << 20;
	struct stat status;

	if ((!fstat(input->fd, &status) && status.st_size > (off_t)limit) ||
	    input_fill(input, limit + 1))
		fail("%s is too big: the limit is %d MiB; scale the picture down first",
		     input->name, MAX_FILE_MIB);
}

/* The bytes before @end are not needed again, but for the first page, which tells the format. */
void input_release(const struct input *input, size_t end)
{
	uintptr_t page = sysconf(_SC_PAGESIZE), start = (uintptr_t)input->data;
	uintptr_t from = (start / page + 2) * page, to = (start + end) / page * page;

	if (to > from)
		madvise((void *)from, to - from, MADV_DONTNEED);
}

void input_drop(struct input *input, size_t size)
{
	input->size -= size;
	memmove(input->data, input->data + size, input->size);
}

bool input_starts_with(const struct input *input, const char *prefix)
{
	return input->size >= strlen(prefix) && !memcmp(input->data, prefix, strlen(prefix));
}
