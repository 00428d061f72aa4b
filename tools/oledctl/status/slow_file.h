/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SLOW_FILE_H
#define SLOW_FILE_H

#include <pthread.h>

#include "util.h"

struct slow_file {
	const char *path;
	/* Returns memory for g_free(); or NULL, and then errno or *@why has the cause. */
	void *(*read)(const char *path, const char **why);

	pthread_t thread;
	bool busy, has_warned;
	bool is_empty;		/* when it last answered */
	const char *why;	/* the thread's, while it is busy */
	void *value;
	int64_t stale_at;
};

/* A cause that is no fault, and so gets no warning. */
extern const char *const slow_file_empty;

const void *slow_file_get(struct slow_file *file);

#endif
