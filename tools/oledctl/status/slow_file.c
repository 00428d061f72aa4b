// SPDX-License-Identifier: GPL-2.0
/*
 * Reading a path that may never answer, such as one on a dead mount. No flag makes that fail at
 * once, so a thread does the reading, and is left behind if it sticks.
 */

#include <signal.h>

#include "status/slow_file.h"

#define WAIT_US		100000
/* "command > file" leaves the file empty until the command has finished. */
#define FRESH_US	(10 * G_USEC_PER_SEC)

const char *const slow_file_empty = "it is empty";

static void *read_in_thread(void *argument)
{
	struct slow_file *file = argument;
	void *value;

	file->why = NULL;
	value = file->read(file->path, &file->why);
	if (!value && !file->why)
		file->why = g_strerror(errno);
	return value;
}

static void start(struct slow_file *file)
{
	sigset_t all, before;

	/* The thread inherits this, and so leaves every signal to the main one. */
	sigfillset(&all);
	pthread_sigmask(SIG_BLOCK, &all, &before);
	file->busy = !pthread_create(&file->thread, NULL, read_in_thread, file);
	pthread_sigmask(SIG_SETMASK, &before, NULL);
}

static void collect(struct slow_file *file, int wait_us)
{
	int64_t until = g_get_monotonic_time() + wait_us;
	struct timespec deadline = { until / G_USEC_PER_SEC, until % G_USEC_PER_SEC * 1000 };
	void *value;

	if (!file->busy || pthread_clockjoin_np(file->thread, &value, CLOCK_MONOTONIC, &deadline))
		return;
	file->busy = false;
	file->is_empty = !value && file->why == slow_file_empty;
	if (!value)
		return;
	g_free(file->value);
	file->value = value;
	file->stale_at = until + FRESH_US;
}

/* The latest value, or NULL if there has been none for a while. */
const void *slow_file_get(struct slow_file *file)
{
	bool was_busy = file->busy;

	collect(file, 0);
	if (!file->busy) {
		start(file);
		collect(file, WAIT_US);
	}
	if (ms_until(file->stale_at)) {
		file->has_warned = false;
		return file->value;
	}
	file->is_empty &= !file->busy;
	/* A sensor may take a second over its first answer. */
	if (!file->has_warned && !file->is_empty && (was_busy || !file->busy)) {
		notice("cannot read %s: %s", file->path,
		       !file->busy && file->why ? file->why : "it does not answer");
		file->has_warned = true;
	}
	return NULL;
}
