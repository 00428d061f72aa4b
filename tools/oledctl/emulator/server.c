// SPDX-License-Identifier: GPL-2.0
/* The process that plays the chip for a wrapped program, and shows the result through KMS. */

#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include "device/keep.h"
#include "device/kms.h"
#include "emulator/bypass.h"
#include "emulator/frames.h"
#include "emulator/glass.h"
#include "emulator/server.h"
#include "emulator/socket.h"
#include "emulator/trace.h"

#define NOT_SET		(-1)

struct server {
	const struct session *session;
	const struct panel *panel;	/* only its name, if there is a file */
	struct frame_file *file;	/* NULL unless it takes the place of the panel */
	int socket;
	struct bypass bypass;
	struct chip chip;
	struct glass glass;
	struct frames frames;
	struct kms kms;			/* its panel is NULL until we have taken the screen */
	struct picture *shown;		/* the emulator's last picture, or NULL */
	int brightness;			/* the last that the program set */
	int brightness_claim;		/* keeps that in force; -1 until there is one */
	bool was_on;
};

static void follow_contrast(struct server *server)
{
	int contrast = server->chip.contrast;

	if (contrast == NOT_SET || contrast == server->brightness)
		return;
	if (server->brightness_claim < 0)
		server->brightness_claim = keep_claim(server->panel, server->kms.fd,
						      SSD1306_CLAIM_PROGRAM);
	keep_brightness(server->brightness_claim, contrast);
	server->brightness = contrast;
}

/* Drop the picture that was kept before we started. It would come back if we were killed. */
static void forget_older_picture(struct server *server, const struct picture *first)
{
	g_autofree struct picture *dark = picture_new(first->width, first->height);

	kms_keep(&server->kms, dark, SSD1306_KEEP_IDLE);
}

/* The screen is taken only now, so a program that draws some other way can have it. */
static void show(struct server *server)
{
	struct picture *picture = glass_look(&server->glass, &server->chip);

	if (!server->kms.panel)
		kms_open(&server->kms, server->panel);
	follow_contrast(server);
	if (!server->shown || memcmp(picture->pixels, server->shown->pixels, picture_area(picture)))
		kms_show(&server->kms, picture);
	if (!server->shown && server->kms.claim < 0)
		forget_older_picture(server, picture);
	if (server->session->debug)
		trace_frame(server->panel->name, picture);
	g_free(server->shown);
	server->shown = picture;
	frames_note_shown(&server->frames);
}

/* While a program drives the chip itself, we are DRM master for it, so that others wait. */
static void cover_for_bypass(struct server *server)
{
	g_autofree struct picture *dark = NULL;

	if (server->bypass.claim < 0 || server->kms.panel)
		return;
	kms_open(&server->kms, server->panel);
	dark = picture_new(server->kms.mode.hdisplay, server->kms.mode.vdisplay);
	kms_show(&server->kms, dark);
}

static void note_byte(void *listener, int page, int column)
{
	struct server *server = listener;

	frames_note_byte(&server->frames, page, column);
}

static void listen_to_chip(struct server *server)
{
	server->chip.on_command = NULL;
	server->chip.on_write = note_byte;
	server->chip.listener = server;
}

/* The twin has heard every message, so it can take the chip's place at any time. */
static void change_to_twin_if_meant(struct server *server, bool paused)
{
	struct frame_file *file = server->file;

	if (!file->twin || !twin_is_meant(file->twin, paused))
		return;
	server->chip = file->twin->chip;
	listen_to_chip(server);
	server->glass = file->twin->glass;
	file->glass = file->twin->glass;
	g_clear_pointer(&file->twin, g_free);
	if (server->session->debug)
		notice("%s: the program is for an %s", file->path, server->chip.facts->name);
}

static void show_or_save(struct server *server)
{
	if (!server->file) {
		show(server);
		return;
	}
	change_to_twin_if_meant(server, true);
	file_follow(server->file, &server->chip, false);
	file_show(server->file);
	if (server->session->debug)
		trace_frame(server->panel->name, server->file->current);
	frames_note_shown(&server->frames);
}

static void take_write(struct server *server, const uint8_t *message, size_t len)
{
	g_autofree struct chip *before = NULL;
	unsigned int sweeps = server->frames.sweeps;

	if (server->session->debug && len)
		before = g_memdup2(&server->chip, sizeof(*before));
	glass_extent(&server->glass, &server->chip, &server->frames.pages, &server->frames.columns);
	chip_write(&server->chip, message, len);
	if (before)
		trace_write(server->panel->name, message, len, before, &server->chip);
	if (server->file && server->file->twin) {
		chip_write(&server->file->twin->chip, message, len);
		change_to_twin_if_meant(server, false);
	}
	server->was_on |= server->chip.on;
	/* A message of one byte is only a probe, or the start of a read, so it draws nothing. */
	if (len <= 1)
		return;
	bypass_end(&server->bypass);
	frames_note_message(&server->frames);
	if (server->file)
		file_follow(server->file, &server->chip, server->frames.sweeps != sweeps);
}

static void take_news(struct server *server, struct message *message)
{
	g_autofree char *text = g_strndup((char *)message->bytes, message->len);

	/* A program that draws through us is more likely to start a tool for its fan or sensor. */
	if (message->request.verb == RUN_BYPASS)
		bypass_expect(&server->bypass, text, !server->frames.newest);
	else
		server->bypass.announced++;
	socket_reply(message, 0);
}

/* The reply to the end of a frame waits for the glass, which paces the program as a bus would. */
static void serve(struct server *server)
{
	struct message message;
	size_t wanted;

	if (!socket_take(server->socket, &message))
		return;
	if (message.request.verb == RUN_OPEN || message.request.verb == RUN_BYPASS) {
		take_news(server, &message);
		return;
	}
	wanted = message.request.verb == RUN_READ ? MIN(message.request.len, RUN_MAX_BYTES) : 0;
	scroll_catch_up(&server->chip);
	take_write(server, message.bytes, message.len);
	chip_read(&server->chip, message.bytes, wanted);
	if (server->session->debug && wanted)
		trace_read(server->panel->name, message.bytes, wanted);
	if (server->frames.whole || (message.request.verb == RUN_FLUSH && server->frames.oldest))
		show_or_save(server);
	if (server->file && message.request.verb == RUN_FLUSH)
		file_finish(server->file);
	socket_reply(&message, wanted);
}

static int64_t next_show(const struct server *server)
{
	const struct scroll *scroll = &server->chip.scroll;

	if (server->file && server->file->dark_due && !server->frames.oldest)
		return server->file->dark_due;
	return server->frames.oldest || !scroll->running ? frames_due(&server->frames) :
							   scroll->due;
}

/* Stop watching what has ended. Returns false if nothing is left of the program. */
static bool program_goes_on(const struct session *session, struct pollfd *process,
			    struct pollfd *lifeline)
{
	if (process->revents) {
		close(process->fd);
		process->fd = -1;
	}
	if (lifeline->revents)
		lifeline->fd = -1;
	if (process->fd < 0 && lifeline->fd < 0)
		process->fd = session_find_process(session);
	return process->fd >= 0 || lifeline->fd >= 0;
}

static void serve_until_the_end(struct server *server)
{
	enum { SOCKET, PROCESS, LIFELINE, WATCH };
	struct pollfd fds[] = {
		[SOCKET] = { .fd = server->socket, .events = POLLIN },
		[PROCESS] = { .fd = server->session->pidfd, .events = POLLIN },
		[LIFELINE] = { .fd = server->session->lifeline, .events = POLLIN },
		[WATCH] = { .fd = server->bypass.watch, .events = POLLIN },
	};

	while (program_goes_on(server->session, &fds[PROCESS], &fds[LIFELINE])) {
		int64_t due = next_show(server);

		cover_for_bypass(server);
		poll(fds, G_N_ELEMENTS(fds), due == NEVER ? -1 : ms_until(due));
		if (fds[WATCH].revents)
			bypass_check_watch(&server->bypass);
		if (fds[SOCKET].revents)
			serve(server);
		if (next_show(server) <= g_get_monotonic_time()) {
			scroll_catch_up(&server->chip);
			show_or_save(server);
		}
	}
}

/* The last picture is held as a message is, unless it is dark or systemd stopped the service. */
static void leave_picture(struct server *server)
{
	sigset_t pending;
	bool idle;
	int error;

	sigpending(&pending);
	idle = sigismember(&pending, SIGTERM) || picture_is_dark(server->shown);
	error = kms_keep(&server->kms, server->shown, idle ? SSD1306_KEEP_IDLE : 0);
	/* The program has ended, so its panel may well have been unbound by now. */
	if (error && error != EBUSY && error != ENODEV)
		keep_fail(server->panel, error);
}

static _Noreturn void finish(struct server *server)
{
	if (server->frames.oldest)
		show_or_save(server);
	if (server->chip.written && !server->was_on)
		notice("the program drew on %s and never switched it on\n"
		       "If another program sets the panel up, start both from one 'oledctl run'.",
		       server->panel->name);
	if (server->chip.on && !server->chip.pump && !server->glass.external_vcc)
		notice("the program left %s dark, since it turned the charge pump off\n"
		       "It may be set up for a module with an external supply, or for another chip.",
		       server->panel->name);
	if (server->file) {
		file_finish(server->file);
		exit(EXIT_SUCCESS);
	}
	if (server->brightness_claim >= 0)
		close(server->brightness_claim);
	if (server->shown)
		leave_picture(server);
	if (server->kms.panel)
		kms_close(&server->kms);
	bypass_close(&server->bypass, server->shown);
	exit(EXIT_SUCCESS);
}

/* The program must not notice the server, which gives up its parent, terminal and files. */
static _Noreturn void run_apart(struct server *server)
{
	static const int endings[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM };
	int kept[] = {
		STDERR_FILENO, server->socket, server->session->pidfd, server->session->lifeline,
		server->bypass.watch, server->bypass.claim,
	};
	sigset_t set;
	pid_t pid;

	/* systemd signals us together with the program, which may have its last words to send. */
	sigemptyset(&set);
	for (size_t i = 0; i < G_N_ELEMENTS(endings); i++)
		sigaddset(&set, endings[i]);
	sigprocmask(SIG_BLOCK, &set, NULL);
	signal(SIGPIPE, SIG_IGN);
	setsid();
	pid = fork();
	if (pid < 0)
		fail("cannot start a process: %m");
	if (pid)
		_exit(EXIT_SUCCESS);

	close_files_except(kept, G_N_ELEMENTS(kept));
	prctl(PR_SET_NAME, "oledctl-run");
	serve_until_the_end(server);
	finish(server);
}

static const struct ssd1306_chip *examine_panel(struct server *server)
{
	const struct panel *panel = server->panel;
	char *name = panel_read(panel, "chip");
	const struct ssd1306_chip *facts = chip_named(name);

	if (panel_is_on_spi(panel))
		fail("%s is on SPI, and 'run' is for programs that use I2C\n"
		     "In a luma program, use the Python module ssd1306_drm instead.", panel->name);
	if (access(panel->card, R_OK | W_OK))
		fail_to_open(panel->card);
	if (!facts)
		fail("cannot stand in for the %s of %s", name, panel->name);
	glass_read(&server->glass, facts, panel);
	return facts;
}

static _Noreturn void start(struct server *server, int number)
{
	const struct ssd1306_chip *facts = server->file ? server->file->facts :
							  examine_panel(server);
	const struct session *session = server->session;

	server->brightness = NOT_SET;
	server->brightness_claim = -1;
	chip_reset(&server->chip, facts, server->glass.lines);
	listen_to_chip(server);
	server->socket = socket_open(run_address(session->name, number), session->key);
	if (session->debug)
		notice("%s: standing in for its %s", server->panel->name, facts->name);
	if (!server->file)
		bypass_open(&server->bypass, server->panel);
	if (session->unwrappable)
		bypass_expect(&server->bypass, session->unwrappable, session->drives_chip);
	run_apart(server);
}

static bool start_in_child(struct server *server, int number)
{
	pid_t pid = fork();
	int status = 0;

	if (pid < 0)
		fail("cannot start a process: %m");
	if (!pid)
		start(server, number);
	waitpid(pid, &status, 0);
	return !status;
}

/* Returns once the server can be reached, as the session's @number'th; or has said why not. */
bool server_start(const struct session *session, int number, const struct panel *panel)
{
	return start_in_child(&(struct server){ .session = session, .panel = panel }, number);
}

/* The same, for the only server of a session that has no panel. */
bool server_start_on_file(const struct session *session, struct frame_file *file)
{
	struct panel panel = { .name = g_strdup(file->path) };
	struct server server = {
		.session = session, .panel = &panel, .file = file, .glass = file->glass,
		.bypass = { .watch = -1, .claim = -1 },
	};

	return start_in_child(&server, 0);
}
