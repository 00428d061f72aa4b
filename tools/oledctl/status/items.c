// SPDX-License-Identifier: GPL-2.0
/* What the status screen says of the machine. What a machine lacks gives no reading. */

#include <math.h>
#include <sys/sysinfo.h>

#include "status/items.h"
#include "status/lines.h"

#define USUAL_ITEMS	"host,power,address,cpu,temperature,memory,disk,uptime"
#define MAX_ADDRESSES	4
/* A dip is over in a moment, and should be seen. */
#define ALARM_US	(60 * G_USEC_PER_SEC)

/* Eight items give one reading at most, and traffic gives two. */
G_STATIC_ASSERT(8 + 2 + QUANTITIES + MAX_DISKS + MAX_ADDRESSES + MAX_OWN_ITEMS <= MAX_READINGS);

struct item {
	const char *name;
	void (*take)(struct items *items);
};

static void take_host(struct items *items)
{
	g_autofree char *text = NULL;
	char name[HOST_NAME_MAX + 1] = "";

	gethostname(name, sizeof(name) - 1);
	text = line_from_bytes(name, strlen(name));
	readings_add(&items->readings, READING_NAME, "%s", text);
}

/* With units, since "3:07" would be taken for the time of day. */
static void take_uptime(struct items *items)
{
	struct readings *readings = &items->readings;
	struct sysinfo info;
	long minutes = sysinfo(&info) ? 0 : info.uptime / 60, hours = minutes / 60;
	struct reading *uptime;

	if (hours >= 24)
		uptime = readings_add(readings, READING_ASIDE, "up %ldd %2ldh", hours / 24,
				      hours % 24);
	else if (hours)
		uptime = readings_add(readings, READING_ASIDE, "up %ldh %2ldm", hours,
				      minutes % 60);
	else
		uptime = readings_add(readings, READING_ASIDE, "up %ld min", minutes);
	uptime->optional = !items->names;
}

static void take_clock(struct items *items)
{
	/* Unlike localtime_r(), this notices a change of zone. */
	const struct tm *now = localtime(&(time_t){ g_get_real_time() / G_USEC_PER_SEC });
	struct reading *clock = readings_add(&items->readings, READING_TIME, "%02d:%02d",
					     now->tm_hour, now->tm_min);

	strftime(clock->detail, sizeof(clock->detail), "%a %-d %b %Y", now);
}

/* Returns whether the voltage is low now, and was not being warned of already. */
bool items_check_voltage(struct items *items)
{
	g_autofree char *alarm = items->alarm ? read_line(items->alarm, "in0_lcrit_alarm") : NULL;
	bool warned = ms_until(items->alarm_until);

	if (!alarm || !atoi(alarm))
		return false;
	items->alarm_until = g_get_monotonic_time() + ALARM_US;
	return !warned;
}

static void take_power(struct items *items)
{
	if (!items->alarm)
		items->lack = "no voltage sensor";
	items->watches_voltage = items->alarm;
	items_check_voltage(items);
	if (ms_until(items->alarm_until))
		readings_add(&items->readings, READING_ALARM, "LOW VOLTS");
}

static void take_address(struct items *items)
{
	items->addresses = network_addresses(items->link);
	readings_add(&items->readings, READING_TEXT, "%s", items->addresses->len ?
		     g_array_index(items->addresses, struct address, 0).text : "no network");
}

static void take_traffic(struct items *items)
{
	network_count(&items->traffic, items->link);
	readings_add_rate(&items->readings, "RX", items->traffic.rate[0]);
	readings_add_rate(&items->readings, "TX", items->traffic.rate[1]);
}

static void take_cpu(struct items *items)
{
	double load = processor_load(&items->ticks);

	if (isnan(load))
		items->lack = "no /proc/stat";
	else
		readings_add_share(&items->readings, "CPU", load, 100);
}

static void take_temperature(struct items *items)
{
	double celsius = processor_celsius(items->thermometer);

	if (isnan(celsius))
		items->lack = "no temperature sensor";
	else
		readings_add_temperature(&items->readings, "TEMP", celsius, items->fahrenheit);
}

static double bytes_of(const char *meminfo, const char *name)
{
	const char *line = strstr(meminfo, name);

	return line ? 1024 * g_ascii_strtod(line + strlen(name), NULL) : 0;
}

static void take_memory(struct items *items)
{
	g_autofree char *meminfo = NULL;
	double total, used;

	if (!g_file_get_contents("/proc/meminfo", &meminfo, NULL, NULL)) {
		items->lack = "no /proc/meminfo";
		return;
	}
	total = bytes_of(meminfo, "MemTotal:");
	used = total - bytes_of(meminfo, "MemAvailable:");
	reading_set_bytes(readings_add_share(&items->readings, "MEM", used, total), used, total);
}

static void take_disks(struct items *items)
{
	int before = items->readings.count;

	for (int i = 0; i < items->disk_count; i++)
		disk_take(&items->disks[i], &items->readings);
	if (items->readings.count == before)
		items->lack = "no root disk";
}

static void take_history(struct items *items)
{
	if (!items->history)
		items->history = history_new(items->interval, items->link, items->thermometer,
					     items->fahrenheit);
	history_take(items->history, &items->readings);
}

static const struct item all_items[] = {
	{ "host", take_host }, { "uptime", take_uptime }, { "clock", take_clock },
	{ "power", take_power }, { "address", take_address }, { "traffic", take_traffic },
	{ "cpu", take_cpu }, { "temperature", take_temperature }, { "memory", take_memory },
	{ "disk", take_disks }, { "history", take_history },
};

static const struct item *find_item(const char *name)
{
	for (size_t i = 0; i < G_N_ELEMENTS(all_items); i++)
		if (!strcmp(name, all_items[i].name))
			return &all_items[i];
	misuse("--items has no '%s'; the choices are %s", name, ITEM_NAMES);
}

/* --disk needs no mention in --items. */
static void choose_items(struct items *items)
{
	char **words = g_strsplit(items->names ?: USUAL_ITEMS, ",", 0);
	int count;

	items->chosen = g_new0(const struct item *, g_strv_length(words) + 2);
	for (count = 0; words[count]; count++) {
		items->chosen[count] = find_item(g_strstrip(words[count]));
		for (int before = 0; before < count; before++)
			if (items->chosen[before] == items->chosen[count])
				misuse("--items has '%s' twice", words[count]);
	}
	if (*items->disk_paths && !g_strv_contains((const char *const *)words, "disk"))
		items->chosen[count] = find_item("disk");
	if (!*items->chosen && !items->own_count)
		misuse("--items is empty; the choices are %s", ITEM_NAMES);
}

void items_open(struct items *items)
{
	choose_items(items);
	/*
	 * Only a warning, since at boot it may be late. if_nametoindex() would need a kind of
	 * socket that the service's sandbox refuses.
	 */
	if (items->link && access(g_build_filename("/sys/class/net", items->link, NULL), F_OK))
		notice("there is no interface called '%s'; 'ip link' lists them", items->link);
	items->disk_count = disks_open(items->disks, items->disk_paths);
	items->thermometer = *find_paths("/sys/class/thermal/thermal_zone*");
	for (char **sensor = find_paths("/sys/class/hwmon/*"); *sensor; sensor++)
		if (!strcmp(read_line(*sensor, "name"), "rpi_volt"))
			items->alarm = *sensor;
}

/* A black screen would look like a broken one. */
static void tell_of_lack(struct items *items)
{
	readings_add(&items->readings, READING_NOTE, "%s", items->lack);
	if (!items->has_told_of_lack)
		notice("there is nothing to show: this machine has %s", items->lack);
	items->has_told_of_lack = true;
}

void items_take(struct items *items)
{
	items->readings.count = 0;
	items->lack = NULL;
	for (const struct item **item = items->chosen; *item; item++)
		(*item)->take(items);
	for (int i = 0; i < items->own_count; i++)
		own_item_take(&items->own[i], &items->readings, items->fahrenheit);
	/* Last, so that they push no figure off the first page. */
	for (guint i = 1; items->addresses && i < MIN(items->addresses->len, MAX_ADDRESSES); i++)
		readings_add(&items->readings, READING_NOTE, "%s",
			     g_array_index(items->addresses, struct address, i).text);
	g_clear_pointer(&items->addresses, g_array_unref);
	if (!items->readings.count && items->lack)
		tell_of_lack(items);
}
