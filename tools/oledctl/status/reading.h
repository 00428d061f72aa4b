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
	READING_VALUE,		/* a gauge with no bar; or a note, if it is too long for that */
};

struct reading {
	enum reading_kind kind;
	bool optional;		/* it is not worth a page, or smaller type for the rest */
	char text[160];		/* UTF-8 */
	const char *label;
	char unit[16];
	char detail[24];	/* shown if there is room: a disk's size, or a clock's date */
	int percent;
};

struct readings {
	struct reading reading[MAX_READINGS];
	int count;
};

__printf(3, 4)
struct reading *readings_add(struct readings *readings, enum reading_kind kind,
			     const char *format, ...);
struct reading *readings_add_gauge(struct readings *readings, const char *label, int figure,
				   const char *unit, int percent);
void readings_add_temperature(struct readings *readings, const char *label, double celsius,
			      bool fahrenheit);
void readings_add_value(struct readings *readings, const char *label, const char *value);
bool readings_have(const struct readings *readings, enum reading_kind kind);

#endif
