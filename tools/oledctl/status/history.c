// SPDX-License-Identifier: GPL-2.0
/* The last minutes of load, temperature and traffic, and the scales that suit them. */

#include <math.h>

#include "status/history.h"

#define DEGREES_STEP	10
/* With less, a sensor's noise or an idle link's chatter would fill the plot. */
#define LEAST_DEGREES	20
#define LEAST_RATE	10e3

struct history *history_new(int seconds, const char *link, const char *thermometer,
			    bool fahrenheit)
{
	struct history *history = g_new0(struct history, 1);

	history->link = link;
	history->thermometer = thermometer;
	history->fahrenheit = fahrenheit;
	for (enum quantity quantity = 0; quantity < QUANTITIES; quantity++)
		history->series[quantity] = (struct series){ quantity, .seconds = seconds };
	return history;
}

static void add_sample(struct series *series, double sample)
{
	series->count = MIN(series->count + 1, MAX_SAMPLES);
	memmove(series->samples + 1, series->samples, (series->count - 1) * sizeof(float));
	*series->samples = sample;
}

static void sample(struct history *history)
{
	int64_t period = (int64_t)history->series->seconds * G_USEC_PER_SEC;
	int64_t now = g_get_monotonic_time();
	double load = processor_load(&history->ticks);
	double degrees = degrees_of(processor_celsius(history->thermometer), history->fahrenheit);
	struct traffic *traffic = &history->traffic;

	network_count(traffic, history->link);
	/* Load and traffic are differences, so the first reading only starts their counters. */
	if (!history->due) {
		history->due = now;
		return;
	}
	history->due = MAX(history->due + period, now + period / 2);
	add_sample(&history->series[QUANTITY_LOAD], load);
	add_sample(&history->series[QUANTITY_TEMPERATURE], degrees);
	add_sample(&history->series[QUANTITY_TRAFFIC], traffic->rate[0] + traffic->rate[1]);
}

static void make_plot(struct reading *reading, const struct series *series)
{
	reading->kind = READING_PLOT;
	reading->series = series;
}

/* The figure has three places, as a rate has, so that its unit stays put. */
static void add_plot(struct readings *readings, const struct series *series, const char *label,
		     const char *unit)
{
	char value[32] = "  ?";

	if (!isnan(*series->samples))
		snprintf(value, sizeof(value), "%3d%s", rounded(*series->samples), unit);
	make_plot(readings_add_value(readings, label, value), series);
}

void history_take(struct history *history, struct readings *readings)
{
	const struct series *traffic = &history->series[QUANTITY_TRAFFIC];

	/* The button and the clock cause readings in between, which must not stretch the plots. */
	if (!ms_until(history->due))
		sample(history);
	add_plot(readings, &history->series[QUANTITY_LOAD], "CPU", "%");
	if (history->thermometer)
		add_plot(readings, &history->series[QUANTITY_TEMPERATURE], "TEMP",
			 degrees_unit(history->fahrenheit));
	make_plot(readings_add_rate(readings, "NET", *traffic->samples), traffic);
}

static struct scale scale_between(int low, int high)
{
	struct scale scale = { .low = low, .high = high };

	snprintf(scale.low_text, sizeof(scale.low_text), "%d", low);
	snprintf(scale.high_text, sizeof(scale.high_text), "%d", high);
	return scale;
}

static struct scale scale_for_degrees(double least, double most)
{
	int low = (int)least / DEGREES_STEP * DEGREES_STEP, high;

	low -= low > least ? DEGREES_STEP : 0;
	for (high = low + LEAST_DEGREES; high < most;)
		high += DEGREES_STEP;
	return scale_between(low, high);
}

/* From 0 to the next of 10k, 20k, 50k, 100k and so on. */
static struct scale scale_for_rate(double most)
{
	struct scale scale = { .high = LEAST_RATE, .low_text = "0" };
	double figure;
	char prefix;

	for (int step = 0; scale.high < most; step++)
		scale.high *= step % 3 == 1 ? 2.5 : 2;
	figure = scale.high;
	prefix = take_prefix(&figure, 1000);
	snprintf(scale.high_text, sizeof(scale.high_text), "%.0f%c", figure, prefix);
	return scale;
}

/* Round figures that hold the newest @count samples. */
struct scale series_scale(const struct series *series, int count)
{
	double least = INFINITY, most = -INFINITY;

	/* No comparison with NAN is true. */
	for (int i = 0; i < count; i++) {
		least = MIN(series->samples[i], least);
		most = MAX(series->samples[i], most);
	}
	if (series->quantity == QUANTITY_TRAFFIC)
		return scale_for_rate(most);
	if (series->quantity == QUANTITY_TEMPERATURE && least <= most)
		return scale_for_degrees(least, most);
	return scale_between(0, 100);
}
