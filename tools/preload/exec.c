// SPDX-License-Identifier: GPL-2.0
/*
 * The functions that start another program, which may be one that this library cannot get into.
 * If that program is likely to use a bus, the servers hear of it before it starts. Where the buses
 * are simulated it is not started, since it would drive the real ones.
 *
 * system() and popen() start a shell, and the library then sees what that shell starts.
 */

#include "hooks.h"

#include <spawn.h>
#include <stdarg.h>
#include <unistd.h>

#include "server.h"
#include "wrappable.h"

REPLACES(execve);
REPLACES(execvpe);
REPLACES(posix_spawn);
REPLACES(posix_spawnp);
EXPORTED typeof(execv) execv, execvp;
EXPORTED typeof(execl) execl, execle, execlp;

/* This may run between vfork() and exec, so it allocates nothing, and uses no stream. */
static bool may_start(const char *file, bool search, char *const *arguments,
		      char *const *environment)
{
	struct unwrappable program;
	char refusal[sizeof(program.why) + 100];

	if (!cannot_wrap(file, search, arguments, environment ?: (char *[]){ NULL }, &program))
		return true;
	if (!server_simulates_buses()) {
		if (program.names_bus && !program.is_shell)
			server_tell_all(RUN_BYPASS, program.why);
		return true;
	}
	/* Scripts also run docker, ping and ldconfig, which do no harm. But sudo runs anything. */
	if (!program.names_bus && !program.is_setuid)
		return true;
	write(STDERR_FILENO, refusal,
	      snprintf(refusal, sizeof(refusal), "oledctl: %s\n" RUN_NOT_RUN "\n", program.why));
	return false;
}

int execve(const char *path, char *const *arguments, char *const *environment)
{
	if (!may_start(path, false, arguments, environment))
		return refuse(EPERM);
	return NEXT(execve)(path, arguments, environment);
}

int execvpe(const char *file, char *const *arguments, char *const *environment)
{
	if (!may_start(file, true, arguments, environment))
		return refuse(EPERM);
	return NEXT(execvpe)(file, arguments, environment);
}

int posix_spawn(pid_t *pid, const char *path, const posix_spawn_file_actions_t *actions,
		const posix_spawnattr_t *attributes, char *const *arguments,
		char *const *environment)
{
	return !may_start(path, false, arguments, environment) ? EPERM :
	       NEXT(posix_spawn)(pid, path, actions, attributes, arguments, environment);
}

int posix_spawnp(pid_t *pid, const char *file, const posix_spawn_file_actions_t *actions,
		 const posix_spawnattr_t *attributes, char *const *arguments,
		 char *const *environment)
{
	return !may_start(file, true, arguments, environment) ? EPERM :
	       NEXT(posix_spawnp)(pid, file, actions, attributes, arguments, environment);
}

/* The C library's own versions of the rest would not call those above. */

int execv(const char *path, char *const *arguments)
{
	return execve(path, arguments, environ);
}

int execvp(const char *file, char *const *arguments)
{
	return execvpe(file, arguments, environ);
}

/* The arguments are @first and then @rest, up to a NULL. An environment may follow that. */
static int exec_list(typeof(execve) *exec, const char *file, const char *first, va_list rest,
		     bool has_environment)
{
	char **arguments;
	size_t count = 0;
	va_list copy;

	va_copy(copy, rest);
	for (const char *word = first; word; word = va_arg(copy, char *))
		count++;
	va_end(copy);

	arguments = __builtin_alloca((count + 1) * sizeof(*arguments));
	for (size_t i = 0; i <= count; i++)
		arguments[i] = i ? va_arg(rest, char *) : (char *)first;
	return exec(file, arguments, has_environment ? va_arg(rest, char **) : environ);
}

/* exec_list() with the caller's parameter "first", and the arguments that follow it. */
#define EXEC_LIST(exec, file, has_environment) ({ \
	va_list rest; \
	int result; \
	va_start(rest, first); \
	result = exec_list(exec, file, first, rest, has_environment); \
	va_end(rest); \
	result; \
})

int execl(const char *path, const char *first, ...)
{
	return EXEC_LIST(execve, path, false);
}

int execle(const char *path, const char *first, ...)
{
	return EXEC_LIST(execve, path, true);
}

int execlp(const char *file, const char *first, ...)
{
	return EXEC_LIST(execvpe, file, false);
}
