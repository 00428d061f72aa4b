// SPDX-License-Identifier: GPL-2.0
/* Choosing the font, the size and the line breaks that suit the glass. */

#include "text/art.h"
#include "text/plain.h"
#include "text/scripts.h"
#include "text/text.h"

/* More than any panel can show. Setting the rest would only take time. */
#define MAX_CHARACTERS	1024

#define LEAST_SIZE	8
/* Up to this, no outline is as legible as a font that was drawn for the size. */
#define SMALL_SIZE	12
/* Large enough to read from across a desk, and small enough to show a word or two at once. */
#define SCROLL_SIZE	20
/* cairo draws on nothing wider than 32,767 pixels. */
#define MAX_SCROLL_WIDTH 32000
#define ESTIMATES	3

struct job {
	struct typesetter *setter;
	const struct text_style *style;
	struct picture *picture;
	struct marquee *marquee;	/* takes the lines that are too wide; or NULL */
	int width;		/* that a line may have */
	const char *text;
	bool columns;		/* it is a table, or otherwise laid out for a terminal */
	bool is_art;		/* it is a drawing, such as figlet makes */
	bool any_script;	/* Spleen is to be used even if other fonts have to help it */
};

/*
 * At the least size, outlines lose their accents. So there a Latin letter that Spleen lacks
 * comes from another font, and the rest stay in Spleen.
 */
static bool suits_spleen(const char *text, int size)
{
	struct strike strike = bitmap_font_strike(bitmap_font_spleen(), size);

	for (; *text; text = g_utf8_next_char(text)) {
		gunichar letter = g_utf8_get_char(text);
		bool latin = g_unichar_get_script(letter) == G_UNICODE_SCRIPT_LATIN;

		if (g_unichar_isalpha(letter) && !(latin && strike.size == LEAST_SIZE) &&
		    !strike_has(&strike, letter))
			return false;
	}
	return true;
}

static struct font font_for(const struct job *job, int size)
{
	/* A size that the user asks for is kept to, and Spleen has nothing between 8 and 12. */
	bool small = job->style->size ? size == LEAST_SIZE : size <= SMALL_SIZE;

	if (job->setter->chosen.outline)
		return job->setter->chosen;
	small = small && bitmap_font_spleen() && (job->any_script || suits_spleen(job->text, size));
	return font_usual(job->columns, small ? bitmap_font_spleen() : NULL);
}

static bool fits(const struct job *job, int size, enum wrap wrap)
{
	typeset(job->setter, job->text, font_for(job, size), size, wrap, job->width);
	return job->setter->width <= job->width && job->setter->height <= job->picture->height;
}

/* The size at which the text that was last set at @size would just fill the room. */
static int size_to_fill(const struct job *job, int size)
{
	return MIN(size * job->width / MAX(job->setter->width, 1),
		   size * job->picture->height / MAX(job->setter->height, 1));
}

/*
 * Returns the size; or 0 if none fits, and the text is then set at the least. To try a size costs
 * millions of instructions, so the first tries are estimates, which are usually right.
 */
static int set_largest(const struct job *job, enum wrap wrap, int most)
{
	int least = job->style->size ?: LEAST_SIZE, good = least - 1;
	int high = job->style->size ?: MAX(MIN(job->picture->height * 3 / 2, most), least);
	/* A letter is about half as wide as its size. */
	int size = 2 * job->width / MAX(g_utf8_strlen(job->text, -1), 1);

	for (int tries = 1; good < high; tries++) {
		size = CLAMP(size, good + 1, high);
		if (fits(job, size, wrap))
			good = size;
		else
			high = size - 1;
		size = tries < ESTIMATES ? size_to_fill(job, size) : (good + high + 1) / 2;
	}
	return good >= least && fits(job, good, wrap) ? good : 0;
}

static int share(int spare, enum align align, enum align usual)
{
	align = align == ALIGN_UNSAID ? usual : align;
	return align == ALIGN_START ? 0 : align == ALIGN_CENTRE ? spare / 2 : spare;
}

static bool is_right_to_left(const struct line *line)
{
	return line->glyphs->resolved_dir == PANGO_DIRECTION_RTL;
}

/* The lines of a table are all given one @width, so that they move together. */
static void add_to_marquee(const struct job *job, const struct line *line, int width, int top)
{
	int from = line == (struct line *)job->setter->lines->data ? 0 : line[-1].bottom;
	struct picture *strip = picture_new(MIN(width, MAX_SCROLL_WIDTH),
					    MAX(line->bottom - from, 1));

	typeset_draw(job->setter, line, strip, is_right_to_left(line) ? strip->width - width : 0,
		     line->baseline - from);
	marquee_add(job->marquee, strip, top + from, is_right_to_left(line));
}

/* A line that is cut above or below is left out: the top half of a digit can be misread. */
static void draw_lines(const struct job *job, int top, enum align usual)
{
	const struct typesetter *setter = job->setter;
	struct picture *picture = job->picture;
	const struct line *lines = (struct line *)setter->lines->data;

	for (guint i = 0; i < setter->lines->len; i++) {
		int spare = picture->width - (job->columns ? setter->width : lines[i].width);
		bool cut = top + (i ? lines[i - 1].bottom : 0) < 0 ||
			   top + lines[i].bottom > picture->height;
		bool only = top < 0 ? i == setter->lines->len - 1 : i == 0;
		int x = share(spare, job->style->align, usual);

		/* Of a line that is too long, the beginning is shown. */
		if (spare < 0)
			x = is_right_to_left(&lines[i]) ? spare : 0;
		if (cut && !only)
			continue;
		if (spare < 0 && job->marquee)
			add_to_marquee(job, &lines[i], picture->width - spare, top);
		else
			typeset_draw(setter, &lines[i], picture, x, top + lines[i].baseline);
	}
}

static bool has_columns(const char *text)
{
	return strchr(text, '\n') &&
	       (*text == ' ' || strchr(text, '\t') || strstr(text, "  ") || strstr(text, "\n ") ||
		art_has_boxes(text));
}

/*
 * Returns false if the text is no drawing, or is to be set as any other text is. Ordinary setting
 * keeps the user's font and size, but it leaves gaps between rows, and has a least size.
 */
static bool draw_as_art(const struct job *job)
{
	const struct text_style *style = job->style;
	struct picture *picture = job->picture, *art;
	int left, top;

	if (!job->is_art || style->font || style->size || job->marquee ||
	    (!art_has_boxes(job->text) && fits(job, LEAST_SIZE, WRAP_NEVER)))
		return false;
	art = art_draw(job->setter, job->text, picture->width, picture->height);
	left = share(picture->width - art->width, style->align, ALIGN_CENTRE);
	top = share(picture->height - art->height, style->valign, ALIGN_CENTRE);
	for (int y = 0; y < art->height; y++)
		memcpy(&picture->pixels[(top + y) * picture->width + left],
		       &art->pixels[y * art->width], art->width);
	g_free(art);
	return true;
}

static bool may_wrap(const struct job *job)
{
	return !job->style->no_wrap && !job->is_art;
}

/* Composed last, because the time that takes grows with the square of a run of accents. */
static char *excerpt(const char *text, long from)
{
	g_autofree char *part = g_utf8_substring(text, from, MIN(g_utf8_strlen(text, -1),
								 from + MAX_CHARACTERS));

	return g_utf8_normalize(part, -1, G_NORMALIZE_NFC);
}

/* Lines that the writer made are kept whole if they can be, and then words are. */
static bool set_to_fit(const struct job *job)
{
	enum wrap wrap = job->style->no_wrap || strchr(job->text, '\n') ? WRAP_NEVER : WRAP_WORDS;
	enum wrap last = may_wrap(job) ? WRAP_ANYWHERE : WRAP_NEVER;

	while (wrap <= last && !set_largest(job, wrap, MAX_FONT_SIZE))
		wrap++;
	return wrap <= last;
}

/* No line is broken. The text stands still if it fits in type that is easy to read. */
static bool set_to_scroll(const struct job *job)
{
	struct job endless = *job;
	int still = set_largest(job, WRAP_NEVER, MAX_FONT_SIZE), moving;

	if (still >= SMALL_SIZE)
		return true;
	endless.width = MAX_SCROLL_WIDTH;
	moving = set_largest(&endless, WRAP_NEVER, SCROLL_SIZE);
	return still && moving < SMALL_SIZE ? fits(job, still, WRAP_NEVER) : moving;
}

/*
 * @text is UTF-8. As much of its beginning as fits is shown, as large as may be. If there is a
 * @marquee, lines that are too wide go to that, and only the others are drawn.
 */
void text_draw(struct picture *picture, struct typesetter *setter, const char *text,
	       const struct text_style *style, struct marquee *marquee)
{
	char *plain = plain_text(text), *shown = excerpt(plain, 0);
	struct job job = {
		.setter = setter, .style = style, .picture = picture, .marquee = marquee,
		.width = picture->width, .text = shown, .is_art = art_is_drawing(shown),
	};
	bool whole;
	int spare;

	job.columns = job.is_art || has_columns(shown);
	if (g_utf8_strlen(plain, -1) <= MAX_CHARACTERS && draw_as_art(&job))
		return;
	if (!job.columns)
		g_strdelimit(shown, "\t", ' ');
	whole = marquee ? set_to_scroll(&job) : set_to_fit(&job);

	if (!whole || g_utf8_strlen(plain, -1) > MAX_CHARACTERS)
		notice("the text does not fit on %dx%d at size %d, and is cut; shorten it",
		       picture->width, picture->height, style->size ?: LEAST_SIZE);
	scripts_warn_if_unshaped(setter);
	scripts_warn_if_missing(setter);
	spare = MAX(picture->height - setter->height, 0);
	draw_lines(&job, share(spare, style->valign, ALIGN_CENTRE), ALIGN_CENTRE);
}

/* As much of its end as fits, as a terminal would show it. */
void text_draw_end(struct picture *picture, struct typesetter *setter, const char *text,
		   const struct text_style *style)
{
	g_autofree char *plain = plain_text(text), *shown = NULL;
	int size = style->size ?: LEAST_SIZE, lines = picture->height / MIN(size, LEAST_SIZE) + 1;
	struct job job = {
		.setter = setter, .style = style, .picture = picture, .width = picture->width,
		.any_script = true,
	};
	const char *start = plain + strlen(plain);
	int spare;

	while (start > plain && (start[-1] != '\n' || --lines))
		start--;
	shown = excerpt(start, MAX(g_utf8_strlen(start, -1) - MAX_CHARACTERS, 0));
	job.text = shown;
	job.is_art = art_is_drawing(shown);
	job.columns = job.is_art;
	if (draw_as_art(&job))
		return;
	fits(&job, size, may_wrap(&job) ? WRAP_ANYWHERE : WRAP_NEVER);
	scripts_warn_if_unshaped(setter);
	spare = picture->height - setter->height;
	draw_lines(&job, spare < 0 ? spare : share(spare, style->valign, ALIGN_START), ALIGN_START);
}
