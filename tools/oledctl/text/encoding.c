// SPDX-License-Identifier: GPL-2.0
/* Bytes, as editors and programs write them, to UTF-8. The locale plays no part. */

#include "text/encoding.h"

static const char *encoding_from_mark(const struct input *input)
{
	if (input->size >= 4 && (!memcmp(input->data, "\xff\xfe\0\0", 4) ||
				 !memcmp(input->data, "\0\0\xfe\xff", 4)))
		return "UTF-32";
	if (input_starts_with(input, "\xff\xfe") || input_starts_with(input, "\xfe\xff"))
		return "UTF-16";
	return input_starts_with(input, "\xef\xbb\xbf") ? "UTF-8" : NULL;
}

static const char *encoding_of(const struct input *input, const char *named)
{
	return encoding_from_mark(input) ?: named ?: "UTF-8";
}

/* A byte-order mark overrules the encoding that is @named, which may be NULL. */
GIConv encoding_open(const struct input *input, const char *named)
{
	GIConv converter = g_iconv_open("UTF-8", encoding_of(input, named));

	if (converter == (GIConv)-1)
		misuse("there is no encoding called '%s'; 'iconv -l' lists them", named);
	return converter;
}

char *encoding_decode(const struct input *input, const char *named)
{
	const char *encoding = encoding_of(input, named);
	GIConv converter = encoding_open(input, named);
	gsize good = 0, size;
	char *text;

	if (!input->size)
		return g_strdup("");
	text = g_convert_with_iconv((char *)input->data, input->size, converter, &good, &size,
				    NULL);
	if (!text || good < input->size)
		fail("%s is not valid %s: byte %zu is 0x%02x\n"
		     "Name its encoding, as in --encoding windows-1252.", input->name, encoding,
		     good + 1, input->data[MIN(good, input->size - 1)]);
	if (!g_utf8_validate(text, size, NULL))
		fail("%s is not %s text: it has null or impossible characters\n"
		     "Name its encoding, as in --encoding UTF-16LE.", input->name, encoding);
	return text;
}

/*
 * The same for a program that must go on: a bad byte becomes "?". The text ends at its first
 * null, and there must be one after the @size bytes.
 */
char *encoding_salvage(const char *bytes, size_t size)
{
	g_autofree char *converted = NULL, *valid = NULL;
	struct input input = { .data = (uint8_t *)bytes, .size = size };
	const char *marked = encoding_from_mark(&input);
	GString *text;
	gsize good;

	if (marked)
		converted = g_convert(bytes, size, "UTF-8", marked, &good, NULL, NULL);
	valid = g_utf8_make_valid(converted ?: bytes, -1);
	text = g_string_new(valid);
	g_string_replace(text, "\ufffd", "?", 0);
	return g_string_free(text, false);
}
