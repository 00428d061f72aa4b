// SPDX-License-Identifier: GPL-2.0
/* When the status screen sleeps. */

#include "status/sleep.h"

#define NIGHT_WAKE_SECONDS	60
#define DAY			(24 * 60)
#define TIME			"(([01]?\\d|2[0-3]):[0-5]\\d|24:00)"

void sleep_parse_night(struct sleep *sleep, const char *word)
{
	int hour[2], minute[2];

	if (!g_regex_match_simple("^" TIME "-" TIME "$", word, G_REGEX_RAW, 0) ||
	    sscanf(word, "%d:%d-%d:%d", &hour[0], &minute[0], &hour[1], &minute[1]) != 4)
		misuse("--night must be HH:MM-HH:MM, such as 22:30-07:00, not '%s'", word);
	sleep->dusk = (60 * hour[0] + minute[0]) % DAY;
	sleep->dawn = (60 * hour[1] + minute[1]) % DAY;
	if (sleep->dusk == sleep->dawn)
		misuse("--night %s ends as it begins; to sleep at all hours, give --sleep", word);
}

void sleep_put_off(struct sleep *sleep)
{
	int64_t seconds = sleep->seconds ?: NIGHT_WAKE_SECONDS;

	sleep->awake_until = g_get_monotonic_time() + seconds * G_USEC_PER_SEC;
}

static bool is_night(const struct sleep *sleep)
{
	int length = (sleep->dawn - sleep->dusk + DAY) % DAY;

	return length && (minute_of_day() - sleep->dusk + DAY) % DAY < length;
}

bool sleep_is_due(const struct sleep *sleep)
{
	return !ms_until(sleep->awake_until) && (sleep->seconds || is_night(sleep));
}
