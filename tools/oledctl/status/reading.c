// SPDX-License-Identifier: GPL-2.0
/* The list of what the status screen shows at one moment. */

#include "status/reading.h"

struct reading *readings_add(struct readings *readings, enum reading_kind kind,
			     const char *format, ...)
{
	struct reading *reading = &readings->reading[readings->count++];
	va_list arguments;
	const char *end;

	*reading = (struct reading){ .kind = kind };
	va_start(arguments, format);
	vsnprintf(reading->text, sizeof(reading->text), format, arguments);
	va_end(arguments);
	/* That may have cut a character in two. */
	g_utf8_validate(reading->text, -1, &end);
	reading->text[end - reading->text] = '\0';
	return reading;
}

struct reading *readings_add_gauge(struct readings *readings, const char *label, int figure,
				   const char *unit, int percent)
{
	struct reading *reading = readings_add(readings, READING_GAUGE, "%d", figure);

	reading->label = label;
	reading->unit = unit;
	reading->percent = CLAMP(percent, 0, 100);
	return reading;
}

bool readings_have(const struct readings *readings, enum reading_kind kind)
{
	for (int i = 0; i < readings->count; i++)
		if (readings->reading[i].kind == kind)
			return true;
	return false;
}
