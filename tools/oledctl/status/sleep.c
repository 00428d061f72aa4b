// SPDX-License-Identifier: GPL-2.0
/* When the status screen dims, and when it sleeps. */

#include "status/sleep.h"

#define USUAL_DIM_SECONDS	600
#define MAX_DIM_SECONDS		86400
#define NIGHT_WAKE_SECONDS	60
#define DAY			(24 * 60)
#define TIME			"(([01]?\\d|2[0-3]):[0-5]\\d|24:00)"

/* @word is NULL if the option was not given. */
void sleep_parse_dim(struct sleep *sleep, const char *word)
{
	guint64 seconds = USUAL_DIM_SECONDS;

	if (!g_strcmp0(word, "never"))
		seconds = 0;
	else if (word && !g_ascii_string_to_unsigned(word, 10, 1, MAX_DIM_SECONDS, &seconds, NULL))
		misuse("--dim must be never, or seconds from 1 to %d, not '%s'", MAX_DIM_SECONDS,
		       word);
	sleep->dim_seconds = seconds;
}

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
	int64_t now = g_get_monotonic_time();

	sleep->bright_until = now + sleep->dim_seconds * G_TIME_SPAN_SECOND;
	sleep->awake_until = now + (sleep->seconds ?: NIGHT_WAKE_SECONDS) * G_TIME_SPAN_SECOND;
}

static bool is_night(const struct sleep *sleep)
{
	int length = (sleep->dawn - sleep->dusk + DAY) % DAY;

	return length && (minute_of_day() - sleep->dusk + DAY) % DAY < length;
}

/* What the screen should do now. */
enum rest sleep_update(struct sleep *sleep)
{
	bool asleep = !ms_until(sleep->awake_until) && (sleep->seconds || is_night(sleep));

	/* The end of the night wakes it as a button does. */
	if (sleep->was_asleep && !asleep)
		sleep_put_off(sleep);
	sleep->was_asleep = asleep;
	if (asleep)
		return REST_ASLEEP;
	return sleep->dim_seconds && !ms_until(sleep->bright_until) ? REST_DIM : REST_AWAKE;
}

/* INT_MAX if only the time of day can change it. */
int sleep_ms_to_change(const struct sleep *sleep)
{
	int to_dim = ms_until(sleep->bright_until) ?: INT_MAX;
	int to_sleep = ms_until(sleep->awake_until) ?: INT_MAX;

	return MIN(to_dim, to_sleep);
}
