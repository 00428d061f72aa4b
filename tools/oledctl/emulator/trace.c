// SPDX-License-Identifier: GPL-2.0
/* For "oledctl run --debug": each message, and what it changed in the chip. */

#include "emulator/trace.h"

#define MOST_BYTES	32

static GString *in_hex(const char *verb, const uint8_t *message, size_t len)
{
	GString *line = g_string_new(verb);

	for (size_t i = 0; i < MIN(len, MOST_BYTES); i++)
		g_string_append_printf(line, " %02x", message[i]);
	if (len > MOST_BYTES)
		g_string_append_printf(line, " ... (%zu bytes)", len);
	return line;
}

static void print(const char *panel, GString *line)
{
	notice("%s: %s", panel, line->str);
	g_string_free(line, true);
}

void trace_write(const char *panel, const uint8_t *message, size_t len, const struct chip *before,
		 const struct chip *after)
{
	static const char *const off_on[] = { "off", "on" };
	static const char *const modes[] = { "horizontal", "vertical", "by page" };
	const struct {
		const char *name;
		int before, after;
		const char *const *words;
	} settings[] = {
		{ "addressing", before->addressing, after->addressing, modes },
		{ "page", before->page, after->page, NULL },
		{ "column", before->column, after->column, NULL },
		{ "display", before->on, after->on, off_on },
		{ "charge pump", before->pump, after->pump, off_on },
		{ "contrast", before->contrast, after->contrast, NULL },
		{ "inverse", before->inverse, after->inverse, off_on },
		{ "all lit", before->all_lit, after->all_lit, off_on },
		{ "start line", before->start_line, after->start_line, NULL },
		{ "multiplex ratio", before->scan.rows, after->scan.rows, NULL },
		{ "display offset", before->scan.offset, after->scan.offset, NULL },
		{ "segment remap", before->scan.mirrored, after->scan.mirrored, off_on },
		{ "reversed COM scan", before->scan.reversed, after->scan.reversed, off_on },
		{ "sequential COM pins", before->scan.sequential, after->scan.sequential, off_on },
		{ "scrolling", before->scroll.running, after->scroll.running, off_on },
		{ "lock", before->locked, after->locked, off_on },
	};
	GString *line = in_hex("write", message, len);

	if (after->written != before->written)
		g_string_append_printf(line, "; %u bytes to RAM", after->written - before->written);
	for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
		int value = settings[i].after;

		if (value == settings[i].before)
			continue;
		g_string_append_printf(line, "; %s ", settings[i].name);
		if (settings[i].words)
			g_string_append(line, settings[i].words[value]);
		else
			g_string_append_printf(line, "%d", value);
	}
	if (after->received)
		g_string_append_printf(line, "; %02x awaits an argument", after->command[0]);
	print(panel, line);
}

void trace_read(const char *panel, const uint8_t *message, size_t len)
{
	print(panel, in_hex("read", message, len));
}

void trace_frame(const char *panel, const struct picture *picture)
{
	size_t lit = 0;

	for (size_t i = 0; i < picture_area(picture); i++)
		lit += !!picture->pixels[i];
	notice("%s: frame shown; %zu pixels are lit", panel, lit);
}
