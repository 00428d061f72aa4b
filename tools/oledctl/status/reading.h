/* SPDX-License-Identifier: GPL-2.0 */
#ifndef READING_H
#define READING_H

#include "util.h"

#define MAX_READINGS	48
#define NO_BREAK	"\u00a0"

/* How it is to be shown. */
enum reading_kind {
	READING_TEXT,		/* as large as there is room for */
	READING_NAME,		/* the same, but it is cut short and never broken */
	READING_TIME,		/* the same, but it may share the heading */
	READING_NOTE,		/* smaller */
	READING_ASIDE,		/* small and dim, and it may share the heading */
	READING_ALARM,		/* it must be noticed */
	READING_GAUGE,		/* a label, a figure and a bar */
	READING_VALUE,		/* a gauge for any text; or a note, if it is too long for that */
	READING_PLOT,		/* a label, a figure and the samples that led up to it */
};

struct reading {
	enum reading_kind kind;
	bool optional;		/* it is not worth a page, or smaller type for the rest */
	char text[160];		/* UTF-8 */
	const char *label;
	char unit[16];
	char detail[24];	/* shown if there is room: a disk's size, or a clock's date */
	bool has_bar;
	int percent;
	const struct series *series;
};

struct readings {
	struct reading reading[MAX_READINGS];
	int count;
};

static inline int rounded(double number)
{
	return number + (number < 0 ? -0.5 : 0.5);
}

static inline double degrees_of(double celsius, bool fahrenheit)
{
	return fahrenheit ? 1.8 * celsius + 32 : celsius;
}

static inline const char *degrees_unit(bool fahrenheit)
{
	return fahrenheit ? "°F" : "°C";
}

char take_prefix(double *value, int kilo);

__printf(3, 4)
struct reading *readings_add(struct readings *readings, enum reading_kind kind,
			     const char *format, ...);
struct reading *readings_add_gauge(struct readings *readings, const char *label, int figure,
				   const char *unit, int percent);
void readings_add_temperature(struct readings *readings, const char *label, double celsius,
			      bool fahrenheit);
struct reading *readings_add_share(struct readings *readings, const char *label, double part,
				   double whole);
struct reading *readings_add_value(struct readings *readings, const char *label, const char *value);
struct reading *readings_add_rate(struct readings *readings, const char *label, double rate);
void reading_set_bar(struct reading *reading, double percent);
void reading_set_bytes(struct reading *gauge, double used, double bytes);
bool readings_have(const struct readings *readings, enum reading_kind kind);

#endif
