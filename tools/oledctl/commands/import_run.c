// SPDX-License-Identifier: GPL-2.0
/* "oledctl import --run": running a program on simulated buses until it has set its display up. */

#include <signal.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include "commands/import_run.h"
#include "commands/wrap.h"
#include "emulator/recorder.h"
#include "emulator/socket.h"
#include "signals.h"

/* It gets a process group of its own, so that its children can be stopped with it. */
static pid_t spawn(char **command)
{
	pid_t pid = fork();
	sigset_t none;

	if (pid < 0)
		fail("cannot start a process: %m");
	setpgid(pid, 0);
	if (pid)
		return pid;
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	/* Outside the terminal's group, a read would stop it. Our output is for the node alone. */
	dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
	dup2(STDERR_FILENO, STDOUT_FILENO);
	wrap_exec(command);
}

struct listing *import_run(char **command, const struct ssd1306_chip *chip)
{
	char *library = wrap_find_library();
	char *key = g_uuid_string_random(), *name = g_uuid_string_random();
	struct recording recording;
	int socket, pidfd, status;
	pid_t pid;

	if (!ssd1306_chip_has(chip, SSD1306_HAS_I2C))
		misuse("--run simulates only I2C, and the %s has only SPI", chip->name);
	wrap_refuse_unwrappable(command);
	socket = socket_open(run_address(name, 0), key);
	wrap_environment(library, key, name, " " RUN_SIMULATED);
	signals_defer();
	pid = spawn(command);
	pidfd = syscall(SYS_pidfd_open, pid, 0);
	if (pidfd >= 0)
		recording = recorder_listen(chip, socket, pidfd);

	/* There is no display to leave tidy, and a program's clean-up would only find no bus. */
	kill(-pid, SIGKILL);
	waitpid(pid, &status, 0);
	if (pidfd < 0)
		fail("cannot watch for the end of the program: %m");
	signals_deliver();
	if (recording.ended && status && !recording.turned_on)
		fail("%s failed before it turned a display on\n"
		     "The simulated buses have only an %s, at I2C address %#x.", command[0],
		     chip->name, RUN_SIMULATED_ADDRESS);
	if (!recording.commands->len)
		fail("%s sent no command to I2C address %#x", command[0], RUN_SIMULATED_ADDRESS);
	return listing_of_bytes(command[0], recording.commands->data, recording.commands->len);
}
