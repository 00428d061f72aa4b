// SPDX-License-Identifier: GPL-2.0
/* The list of what the status screen shows at one moment. */

#include "status/reading.h"

#define HOTTEST	85	/* degrees, at which a Pi slows itself */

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
	/* Two places, so that the unit stays put when 9 becomes 10. */
	struct reading *reading = readings_add(readings, READING_GAUGE, "%2d", figure);

	reading->label = label;
	g_strlcpy(reading->unit, unit, sizeof(reading->unit));
	reading->percent = CLAMP(percent, 0, 100);
	return reading;
}

void readings_add_temperature(struct readings *readings, const char *label, double celsius,
			      bool fahrenheit)
{
	double degrees = fahrenheit ? 1.8 * celsius + 32 : celsius;

	readings_add_gauge(readings, label, degrees + (degrees < 0 ? -0.5 : 0.5),
			   fahrenheit ? "°F" : "°C", 100 * celsius / HOTTEST);
}

/* If @value is a number and a short word, such as "2400 rpm", the word becomes its unit. */
void readings_add_value(struct readings *readings, const char *label, const char *value)
{
	struct reading *reading = readings_add(readings, READING_VALUE, "%s", value);
	char *rest = reading->text + strspn(reading->text, " +-");
	size_t digits = strspn(rest, "0123456789.,");

	reading->label = label;
	rest += digits;
	if (digits && strlen(rest) < sizeof(reading->unit) && !strpbrk(rest, "0123456789")) {
		strcpy(reading->unit, rest);
		*rest = '\0';
	}
}

bool readings_have(const struct readings *readings, enum reading_kind kind)
{
	for (int i = 0; i < readings->count; i++)
		if (readings->reading[i].kind == kind)
			return true;
	return false;
}
