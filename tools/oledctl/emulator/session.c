// SPDX-License-Identifier: GPL-2.0
/*
 * How long a wrapped program lasts: until the last of its processes has ended.
 *
 * They all inherit one end of a pipe. A daemon closes that, as it closes all its files, but it
 * keeps our variable in its environment. The variable alone would not do, since a process may
 * overwrite its environment or hide it.
 */

#include <sys/syscall.h>

#include "../../preload/protocol.h"
#include "emulator/session.h"

/* Above the numbers that shells and systemd count on. */
#define LIFELINE_FD	100
#define EXEC_WAIT_MS	1000

/* This process is about to become the command. */
void session_open(struct session *session)
{
	int ends[2];

	session->key = g_uuid_string_random();
	session->name = g_uuid_string_random();
	session->pidfd = syscall(SYS_pidfd_open, getpid(), 0);
	if (session->pidfd < 0 || pipe2(ends, O_CLOEXEC) ||
	    fcntl(ends[1], F_DUPFD, LIFELINE_FD) < 0)
		fail("cannot watch for the end of the program: %m");
	session->lifeline = ends[0];
}

/* One of the process's files in /proc. If that cannot be read, its @size is 0. */
static char *read_file_of(const char *pid, const char *name, gsize *size)
{
	g_autofree char *path = g_build_filename("/proc", pid, name, NULL);
	char *bytes = NULL;

	if (!g_file_get_contents(path, &bytes, size, NULL))
		*size = 0;
	return bytes;
}

/* In the middle of an exec, a process has a program, but no arguments or environment yet. */
static bool is_starting(const char *pid)
{
	g_autofree char *program = g_build_filename("/proc", pid, "exe", NULL);
	gsize size;
	char first;

	if (readlink(program, &first, 1) < 0)
		return false;
	g_free(read_file_of(pid, "cmdline", &size));
	return !size;
}

static bool has_in_environment(const char *pid, const char *text)
{
	gsize size;
	g_autofree char *environment = read_file_of(pid, "environ", &size);

	if (!size) {
		for (int ms = 0; ms < EXEC_WAIT_MS && is_starting(pid); ms++)
			g_usleep(1000);
		g_free(environment);
		environment = read_file_of(pid, "environ", &size);
	}
	return size && memmem(environment, size, text, strlen(text));
}

/*
 * Returns a pidfd of a process of the program, or -1 if none is left. /proc is read as it goes, in
 * the order of the IDs, so a child is still found if its parent forks and ends meanwhile.
 */
int session_find_process(const struct session *session)
{
	g_autofree char *variable = g_strconcat(RUN_VARIABLE "=", session->key, NULL);
	GDir *processes = g_dir_open("/proc", 0, NULL);
	const char *pid;
	int pidfd = -1;

	if (!processes)
		return -1;
	while (pidfd < 0 && (pid = g_dir_read_name(processes)))
		if (g_ascii_isdigit(*pid) && has_in_environment(pid, variable))
			pidfd = syscall(SYS_pidfd_open, atoi(pid), 0);
	g_dir_close(processes);
	return pidfd;
}
