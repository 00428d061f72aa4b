// SPDX-License-Identifier: GPL-2.0
/* Following standard input in bounded memory. A bad byte in a log is no reason to stop. */

#include "text/encoding.h"
#include "text/plain.h"
#include "text/tail.h"

#define READ_BYTES	65536
#define KEPT_BYTES	8192
#define REPLACEMENT	"?"

void tail_open(struct tail *tail, const char *encoding)
{
	*tail = (struct tail){ .text = g_string_new(NULL), .encoding = encoding };
	input_open(&tail->input, "-");
	/* Only to refuse a wrong name at once: a byte-order mark may yet overrule it. */
	g_iconv_close(encoding_open(&tail->input, encoding));
}

static void convert(struct tail *tail)
{
	char *from = (char *)tail->input.data, buffer[4096];
	gsize left = tail->input.size;

	while (left) {
		gsize room = sizeof(buffer);
		char *to = buffer;
		gsize result = g_iconv(tail->converter, &from, &left, &to, &room);
		int error = result == (gsize)-1 ? errno : 0;
		char *valid = g_utf8_make_valid(buffer, to - buffer);

		g_string_append(tail->text, valid);
		g_free(valid);
		if (error == EINVAL)
			break;
		if (error == EILSEQ) {
			g_string_append(tail->text, REPLACEMENT);
			from++;
			left--;
		}
	}
	input_drop(&tail->input, tail->input.size - left);
}

/* Read once. False at the end of the input. */
bool tail_read(struct tail *tail)
{
	GString *text = tail->text;

	if (!input_read_some(&tail->input, READ_BYTES))
		return false;
	tail->converter = tail->converter ?: encoding_open(&tail->input, tail->encoding);
	convert(tail);
	plain_redraw_lines(text);
	if (text->len > KEPT_BYTES)
		g_string_erase(text, 0, g_utf8_find_prev_char(text->str, text->str + text->len -
							      KEPT_BYTES + 1) - text->str);
	return true;
}

bool tail_is_blank(const struct tail *tail)
{
	g_autofree char *plain = plain_text(tail->text->str);

	return !*plain;
}
