// SPDX-License-Identifier: GPL-2.0
/* The list of what the status screen shows at one moment. */

#include "status/reading.h"

#define HOTTEST	85	/* degrees, at which a Pi slows itself */

/* Brings @value under 1,000, and returns its prefix: at least k, or K if a @kilo is 1,024. */
char take_prefix(double *value, int kilo)
{
	const char *prefix = kilo == 1000 ? "kMGTP" : "KMGTP";

	for (*value /= kilo; *value >= 999.5 && prefix[1]; prefix++)
		*value /= kilo;
	return *prefix;
}

static int decimals_of(double value)
{
	return value < 9.95;
}

void reading_set_bar(struct reading *reading, double percent)
{
	reading->has_bar = true;
	reading->percent = rounded(CLAMP(percent, 0, 100));
}

/* Such as "0.5/24G", at a width that depends only on the total. */
void reading_set_bytes(struct reading *gauge, double used, double bytes)
{
	double total = bytes;
	char prefix = take_prefix(&total, 1024);

	used *= total / bytes;
	snprintf(gauge->detail, sizeof(gauge->detail), "%3.*f/%.*f%c", decimals_of(used), used,
		 decimals_of(total), total, prefix);
}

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
	reading_set_bar(reading, percent);
	return reading;
}

void readings_add_temperature(struct readings *readings, const char *label, double celsius,
			      bool fahrenheit)
{
	readings_add_gauge(readings, label, rounded(degrees_of(celsius, fahrenheit)),
			   degrees_unit(fahrenheit), 100 * celsius / HOTTEST);
}

struct reading *readings_add_share(struct readings *readings, const char *label, double part,
				   double whole)
{
	int percent = whole > 0 ? rounded(CLAMP(100 * part / whole, 0, 100)) : 0;

	return readings_add_gauge(readings, label, percent, "%", percent);
}

/* If @value is a number and a short word, such as "2400 rpm", the word becomes its unit. */
struct reading *readings_add_value(struct readings *readings, const char *label, const char *value)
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
	return reading;
}

/* @rate is in bytes a second. It always takes seven characters. */
struct reading *readings_add_rate(struct readings *readings, const char *label, double rate)
{
	char prefix = take_prefix(&rate, 1000);
	char text[32];

	snprintf(text, sizeof(text), "%3.*f%cB/s", decimals_of(rate), rate, prefix);
	return readings_add_value(readings, label, text);
}

bool readings_have(const struct readings *readings, enum reading_kind kind)
{
	for (int i = 0; i < readings->count; i++)
		if (readings->reading[i].kind == kind)
			return true;
	return false;
}
