// SPDX-License-Identifier: GPL-2.0
/*
 * Playing the chip for a wrapped program, only to write down its init sequence.
 *
 * Nothing on the wire marks the end of that, and many programs never end. So the recording stops
 * when the program first draws on a display that is on, or leaves one alone for a while.
 */

#include <sys/epoll.h>

#include "emulator/recorder.h"
#include "emulator/socket.h"
#include "signals.h"

#define QUIET_MS	2000
#define MAX_BYTES	4096

struct recorder {
	struct chip chip;
	struct recording recording;
	guint while_on;		/* how many bytes had come when the display was last on */
	bool pump_when_turned_on, was_on;
	bool has_drawn;
};

/* A library may turn the display and its pump off as it exits. That is no part of the init. */
static void note_command_byte(void *listener, uint8_t byte)
{
	struct recorder *recorder = listener;
	const struct chip *chip = &recorder->chip;

	if (recorder->has_drawn || recorder->recording.commands->len == MAX_BYTES)
		return;
	g_byte_array_append(recorder->recording.commands, &byte, 1);
	if (chip->on && !recorder->was_on)
		recorder->pump_when_turned_on = chip->pump;
	recorder->was_on = chip->on;
	if (chip->on && !chip->received && (chip->pump || !recorder->pump_when_turned_on))
		recorder->while_on = recorder->recording.commands->len;
}

static void note_pixels(void *listener, int page G_GNUC_UNUSED, int column G_GNUC_UNUSED)
{
	struct recorder *recorder = listener;

	recorder->has_drawn |= recorder->chip.on;
}

static void serve(struct recorder *recorder, int socket)
{
	struct message message;
	size_t wanted;

	if (!socket_take(socket, &message))
		return;
	wanted = message.request.verb == RUN_READ ? MIN(message.request.len, RUN_MAX_BYTES) : 0;
	chip_write(&recorder->chip, message.bytes, message.len);
	chip_read(&recorder->chip, message.bytes, wanted);
	socket_reply(&message, wanted);
}

/* @pidfd is the program's. The caller has deferred signals, and one of those ends this early. */
struct recording recorder_listen(const struct ssd1306_chip *facts, int socket, int pidfd)
{
	struct recorder recorder = { .recording.commands = g_byte_array_new() };
	struct recording *recording = &recorder.recording;
	struct epoll_event readable = { .events = EPOLLIN };
	int either = epoll_create1(EPOLL_CLOEXEC);

	epoll_ctl(either, EPOLL_CTL_ADD, socket, &readable);
	epoll_ctl(either, EPOLL_CTL_ADD, pidfd, &readable);
	chip_reset(&recorder.chip, facts, facts->usual.height);
	recorder.chip.on_command = note_command_byte;
	recorder.chip.on_write = note_pixels;
	recorder.chip.listener = &recorder;

	while (!recorder.has_drawn && recording->commands->len < MAX_BYTES &&
	       signals_wait(either, recorder.while_on ? QUIET_MS : -1) && is_readable(socket, 0))
		serve(&recorder, socket);

	recording->ended = is_readable(pidfd, 0);
	recording->turned_on = recorder.while_on;
	if (recording->turned_on)
		g_byte_array_set_size(recording->commands, recorder.while_on);
	close(either);
	return *recording;
}
