// SPDX-License-Identifier: GPL-2.0
/* oledctl play. Each frame waits for its time, and then for its flip. */

#include "commands/commands.h"
#include "commands/fitting.h"
#include "commands/live.h"
#include "image/format.h"
#include "image/gif.h"
#include "signals.h"

#define MAX_FRAME_SIDE	4096

enum raw { RAW_GRAY, RAW_MONOB, RAW_MONOW, RAW_RGB24 };

struct play_config {
	int loop;		/* -1 for as the file says */
	double fps;		/* 0 for the source's own pace */
	enum raw raw;
	int width, height;	/* of a raw frame; 0 for the panel's */
	bool said_raw;
};

static const struct option_spec play_options[] = {
	{ "loop", 0, "COUNT", "play a GIF this many times; 0 is for ever" },
	{ "fps", 0, "RATE", "frames a second, at most" },
	{ "raw", 0, "FORMAT", "ffmpeg's gray (default), monob, monow or rgb24" },
	{ "frame", 0, "WxH", "the size of a raw frame (default: the panel's)" },
	{ "keep", 0, NULL, "leave the last frame on the panel" },
	{ 0 }
};

static struct play_config get_config(const struct args *args)
{
	const char *fps = option_text(args, "fps"), *frame = option_text(args, "frame");
	char *end;
	struct play_config config = {
		.loop = option_number(args, "loop", -1, 0, INT_MAX),
		.fps = g_ascii_strtod(fps ?: "0", &end),
		.raw = OPTION_CHOICE(args, "raw", RAW_GRAY, "gray", "monob", "monow", "rgb24"),
		.said_raw = frame || option_given(args, "raw"),
	};

	if (fps && (*end || !(config.fps >= 0.01 && config.fps <= 1000)))
		misuse("--fps must be a number from 0.01 to 1000, not '%s'", fps);
	if (frame)
		parse_size("--frame", frame, MAX_FRAME_SIDE, &config.width, &config.height);
	return config;
}

struct player {
	struct play_config config;
	struct live live;
	struct fitting fitting;
	struct tones tones;	/* of all the frames, so that they are scaled alike */
	struct input input;
	int64_t due;		/* when the next frame is, in monotonic microseconds */
};

/* False if told to stop. */
static bool show_frame(struct player *player, const struct picture *source, int own_ms)
{
	struct picture *picture = fitting_apply(&player->fitting, &player->live.target, source,
						&player->tones);
	bool first = !player->live.shown;

	if (!signals_wait(-1, ms_until(player->due))) {
		g_free(picture);
		return false;
	}
	live_show(&player->live, picture);
	if (first)
		player->due = g_get_monotonic_time();
	/* Time that was lost to a slow bus or a stalled source is not made up by rushing. */
	player->due += player->config.fps ? G_USEC_PER_SEC / player->config.fps : own_ms * 1000LL;
	player->due = MAX(player->due, g_get_monotonic_time());
	return true;
}

static void play_gif(struct player *player)
{
	struct gif gif;
	int plays;

	input_read_picture(&player->input);
	gif_open(&gif, &player->input, player->fitting.background);
	while (fitting_may_be_art(&player->live.target, gif.canvas, &player->tones) &&
	       gif_next(&gif))
		tones_add(&player->tones, gif.canvas);
	gif_rewind(&gif);
	plays = player->config.loop < 0 ? gif.plays : player->config.loop;
	live_start(&player->live);
	do {
		while (gif_next(&gif))
			if (!show_frame(player, gif.canvas, gif.delay_ms))
				return;
		gif_rewind(&gif);
	} while (!plays || --plays);
}

static size_t row_bytes(enum raw raw, int width)
{
	return raw == RAW_GRAY ? width : raw == RAW_RGB24 ? 3 * width : (width + 7) / 8;
}

static void unpack(struct picture *frame, const uint8_t *row, enum raw raw)
{
	uint8_t *grey = frame->pixels, one = raw == RAW_MONOB ? LIT : 0;

	for (int y = 0; y < frame->height; y++, row += row_bytes(raw, frame->width)) {
		for (int x = 0; x < frame->width; x++) {
			if (raw == RAW_GRAY)
				*grey++ = row[x];
			else if (raw == RAW_RGB24)
				*grey++ = grey_of(row[3 * x], row[3 * x + 1], row[3 * x + 2]);
			else
				*grey++ = row[x / 8] & 0x80 >> x % 8 ? one : LIT - one;
		}
	}
}

/* False at the end of the input, or if told to stop. */
static bool read_frame(struct player *player, size_t size)
{
	while (player->input.size < size)
		if (!signals_wait(player->input.fd, -1) ||
		    !input_read_some(&player->input, size))
			return false;
	return true;
}

static void play_raw(struct player *player)
{
	const struct play_config *config = &player->config;
	struct picture *frame = picture_new(config->width ?: player->live.target.width,
					    config->height ?: player->live.target.height);
	size_t size = row_bytes(config->raw, frame->width) * frame->height;
	struct input *input = &player->input;

	if (config->loop >= 0)
		misuse("--loop is for GIFs; for raw frames, give ffmpeg -stream_loop");
	if (config->raw == RAW_MONOB || config->raw == RAW_MONOW)
		player->tones = (struct tones){ .count = 2, .lighter = LIT };
	if (!input->size)
		fail("%s has no frames; check what should have made them", input->name);
	live_start(&player->live);
	while (read_frame(player, size)) {
		unpack(frame, input->data, config->raw);
		input_drop(input, size);
		if (!show_frame(player, frame, 0))
			return;
	}
	/* Ctrl-C reaches the writer too, which may stop anywhere. */
	if (input->size && signals_wait(-1, 0))
		fail("%s ends %zu bytes into a frame of %zu (%dx%d)\n"
		     "Make ffmpeg's -s and -pix_fmt agree with --frame and --raw.",
		     input->name, input->size, size, frame->width, frame->height);
}

static _Noreturn void refuse_still(struct input *input)
{
	bool png = format_of(input) == FORMAT_PNG;

	input_read_picture(input);
	if (format_is_animated(input))
		fail("%s is an animated %s, which cannot be played; convert it to GIF", input->name,
		     png ? "PNG" : "WebP");
	fail("%s is a still picture; use 'oledctl show'", input->name);
}

static void run(const struct args *args)
{
	const char *path = args->words[0] ?: "-";
	struct player player = {
		.config = get_config(args),
		/* Diffusion shimmers when anything moves, and that loads the bus too. */
		.fitting = fitting_get(args, DITHER_ORDERED),
	};
	bool said_raw = player.config.said_raw;
	struct input *input = &player.input;
	enum format format;

	player.live.target = target_open(args);
	input_open(input, path);
	if (isatty(input->fd))
		misuse("play needs a GIF, or raw frames through a pipe; see 'oledctl play --help'");
	input_fill(input, said_raw ? 1 : MAGIC_BYTES);
	format = said_raw ? FORMAT_UNKNOWN : format_of(input);

	if (format == FORMAT_GIF)
		play_gif(&player);
	else if (format == FORMAT_PNG || (format && strcmp(path, "-")))
		refuse_still(input);
	else if (said_raw || !strcmp(path, "-"))
		play_raw(&player);
	else
		fail("%s is not a GIF; give --raw for raw frames, or play a video like this:\n"
		     "ffmpeg -re -i FILE -s %dx%d -f rawvideo -pix_fmt gray - | oledctl play",
		     path, player.live.target.width, player.live.target.height);
	/* The last frame has its time too. */
	signals_wait(-1, ms_until(player.due));
	live_finish(&player.live, option_given(args, "keep"));
}

const struct command play_command = {
	.name = "play",
	.arguments = "[FILE]",
	.summary = "play a GIF, or raw frames from standard input",
	.notes = "Example:\n"
		 "  ffmpeg -re -i clip.mp4 -s 128x64 -f rawvideo -pix_fmt gray - | oledctl play",
	.most = 1,
	.options = { play_options, fitting_options, turning_options, file_options, panel_options },
	.run = run,
};
