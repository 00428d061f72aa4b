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
	const char *why;	/* the thread's, while it is busy */
	void *value;
	int64_t stale_at;
};

const void *slow_file_get(struct slow_file *file);

#endif
