// SPDX-License-Identifier: GPL-2.0
/* oledctl text. */

#include "commands/commands.h"
#include "commands/live.h"
#include "signals.h"
#include "text/encoding.h"
#include "text/plain.h"
#include "text/tail.h"
#include "text/text.h"

#define MAX_TEXT_KIB	64
#define HINT_MS		2000
/* A flood is read for this long between two frames, and all but its end is skipped. */
#define SKIP_US		30000
/* A program that clears the screen has this long to print, so that the display does not blink. */
#define CLEARED_MS	250

static const struct option_spec text_options[] = {
	{ "lines", 'l', NULL, "put each argument on a line of its own" },
	{ "follow", 0, NULL, "draw lines as they arrive, and scroll" },
	{ "scroll", 0, NULL, "move a line that is too wide sideways, until stopped" },
	{ "font", 'f', "NAME", "such as 'Monospace' or 'DejaVu Sans Bold'; or a file" },
	{ "size", 's', "PIXELS", "a fixed size" },
	{ "align", 'a', "WHERE", "left, centre (default) or right" },
	{ "valign", 0, "WHERE", "top, centre (default) or bottom" },
	{ "no-wrap", 0, NULL, "never break a line" },
	{ "encoding", 0, "NAME", "for text that is not UTF-8 and has no byte-order mark" },
	{ 0 }
};

static enum align get_align(const struct args *args, const char *name, const char *start,
			    const char *end)
{
	const char *word = option_text(args, name) ?: "";

	if (!strcmp(word, "center") || !strcmp(word, "middle"))
		return ALIGN_CENTRE;
	return OPTION_CHOICE(args, name, ALIGN_UNSAID, start, "centre", end);
}

static bool has_words(char **words)
{
	return words[0] && (words[1] || strcmp(words[0], "-"));
}

static void read_to_the_end(struct input *input)
{
	bool hinted = isatty(input->fd);
	int64_t hint_at = 0;

	if (hinted)
		notice("type the text, then Ctrl-D");
	while (input->size <= MAX_TEXT_KIB << 10) {
		/* Under cron, a program that is merely slow to start should not cause mail. */
		if (!hint_at && (input->size || isatty(STDERR_FILENO)))
			hint_at = g_get_monotonic_time() + 1000 * HINT_MS;
		if (!hinted && hint_at && !is_readable(input->fd, ms_until(hint_at))) {
			notice("waiting for the input to end; --follow draws lines as they come");
			hinted = true;
		}
		if (!input_read_some(input, (MAX_TEXT_KIB << 10) + 1))
			return;
	}
}

static char *read_text(const struct args *args)
{
	const char *between = option_given(args, "lines") ? "\n" : " ";
	struct input input = { .name = "the text" };
	GString *text;

	if (has_words(args->words)) {
		input.data = (uint8_t *)g_strjoinv(between, args->words);
		input.size = strlen((char *)input.data);
	} else {
		input_open(&input, "-");
		read_to_the_end(&input);
	}
	if (input.size > MAX_TEXT_KIB << 10)
		fail("%s is too long: the limit is %d KiB; pass it through head, or give --follow",
		     input.name, MAX_TEXT_KIB);
	text = g_string_new(encoding_decode(&input, option_text(args, "encoding")));
	/* Unless the text was written for a terminal, a carriage return only ends a line. */
	if (strchr(text->str, '\033'))
		plain_redraw_lines(text);
	return text->str;
}

static void follow_input(struct target target, const struct text_style *style, const char *encoding)
{
	struct typesetter *setter = typesetter_new(style->font, target.levels);
	struct live live = { .target = target };
	struct tail tail;
	bool more = true;

	tail_open(&tail, encoding);
	live_start(&live);
	while (more && signals_wait(STDIN_FILENO, -1)) {
		int64_t until = g_get_monotonic_time() + SKIP_US;
		struct picture *picture;

		do
			more = tail_read(&tail);
		while (more && ms_until(until) && is_readable(STDIN_FILENO, 0));
		/* With nothing to draw yet, leave alone whatever the panel shows. */
		if (target.panel && !live.shown && tail_is_blank(&tail))
			continue;
		if (more && tail_is_blank(&tail) && is_readable(STDIN_FILENO, CLEARED_MS))
			continue;
		picture = picture_new(target.width, target.height);
		text_draw_end(picture, setter, tail.text->str, style);
		live_show(&live, target_turn(&target, picture));
	}
	live_finish(&live, true);
}

static void show_marquee(struct live *live, const struct picture *still,
			 const struct marquee *marquee, int64_t ms)
{
	struct picture *picture = picture_copy(still);

	marquee_draw(marquee, picture, ms);
	picture = target_turn(&live->target, picture);
	if (live->shown && !memcmp(picture->pixels, live->shown->pixels, picture_area(picture)))
		g_free(picture);
	else
		live_show(live, picture);
}

/* When it is stopped, it leaves the beginning of the text and not half a word. */
static void scroll(struct target target, const struct picture *still, const struct marquee *marquee)
{
	struct live live = { .target = target };
	int64_t started, ms = 0;

	live_start(&live);
	started = g_get_monotonic_time();
	do {
		show_marquee(&live, still, marquee, ms);
		ms = (g_get_monotonic_time() - started) / 1000;
		ms += MARQUEE_STEP_MS - ms % MARQUEE_STEP_MS;
	} while (signals_wait(-1, ms_until(started + 1000 * ms)));
	show_marquee(&live, still, marquee, 0);
	live_finish(&live, true);
}

static void run(const struct args *args)
{
	const struct text_style style = {
		.font = option_text(args, "font"),
		.size = option_number(args, "size", 0, 4, MAX_FONT_SIZE),
		.align = get_align(args, "align", "left", "right"),
		.valign = get_align(args, "valign", "top", "bottom"),
		.no_wrap = option_given(args, "no-wrap"),
	};
	bool follow = option_given(args, "follow"), may_scroll = option_given(args, "scroll");
	struct marquee marquee = { 0 };
	struct picture *picture;
	struct target target;
	char *text;

	if (follow && has_words(args->words))
		misuse("--follow reads standard input: tail -f FILE | oledctl text --follow");
	if (follow && may_scroll)
		misuse("give --follow or --scroll, not both");
	target = target_open_for_message(args);
	if (follow) {
		follow_input(target, &style, option_text(args, "encoding"));
		return;
	}
	text = read_text(args);
	picture = picture_new(target.width, target.height);
	text_draw(picture, typesetter_new(style.font, target.levels), text, &style,
		  may_scroll ? &marquee : NULL);
	if (marquee.lines)
		scroll(target, picture, &marquee);
	else
		target_show(&target, target_turn(&target, picture));
}

const struct command text_command = {
	.name = "text",
	.arguments = "[WORD]...",
	.summary = "show words, or standard input, as large as fits",
	.notes = "Examples:\n"
		 "  hostname -I | oledctl text\n"
		 "  journalctl -f -o cat | oledctl text --follow",
	.most = INT_MAX,
	.options = { text_options, hold_options, turning_options, file_options, panel_options },
	.run = run,
};
