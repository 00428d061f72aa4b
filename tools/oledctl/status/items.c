// SPDX-License-Identifier: GPL-2.0
/* What the status screen says of the machine. What a machine lacks gives no reading. */

#include <sys/statvfs.h>
#include <sys/sysinfo.h>

#include "status/items.h"
#include "status/lines.h"

#define USUAL_ITEMS	"host,power,address,cpu,temperature,memory,disk,uptime"
#define MAX_ADDRESSES	4
/* A dip is over in a moment, and should be seen. */
#define ALARM_US	(60 * G_USEC_PER_SEC)

/* Eight items give one reading at most, and traffic gives two. */
G_STATIC_ASSERT(8 + 2 + MAX_DISKS + MAX_ADDRESSES + MAX_OWN_ITEMS <= MAX_READINGS);

struct item {
	const char *name;
	void (*take)(struct items *items);
};

static struct reading *add_share(struct items *items, const char *label, double part, double whole)
{
	int percent = whole > 0 ? CLAMP(100 * part / whole + 0.5, 0, 100) : 0;

	return readings_add_gauge(&items->readings, label, percent, "%", percent);
}

/* Brings @value under 1,000, and returns its prefix: 1 for kilo, 2 for mega. */
static int scale(double *value, int kilo)
{
	int prefix = 0;

	do {
		*value /= kilo;
	} while (++prefix < 5 && *value >= 999.5);
	return prefix;
}

static int decimals_of(double value)
{
	return value < 9.95;
}

/* Such as "0.9/3.8G", at a width that depends only on the total. */
static void add_used(struct reading *gauge, double used, double bytes)
{
	double total = bytes;
	char prefix = " KMGTP"[scale(&total, 1024)];
	int decimals = decimals_of(total), width = snprintf(NULL, 0, "%.*f", decimals, total);

	snprintf(gauge->detail, sizeof(gauge->detail), "%*.*f/%.*f%c", width, decimals,
		 used / bytes * total, decimals, total, prefix);
}

static void take_host(struct items *items)
{
	char name[HOST_NAME_MAX + 1] = "";
	g_autofree char *text = NULL;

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

/* Always seven characters. */
static void add_rate(struct items *items, const char *label, double rate)
{
	char prefix = " kMGTP"[scale(&rate, 1000)];
	g_autofree char *text = g_strdup_printf("%3.*f%cB/s", decimals_of(rate), rate, prefix);

	readings_add_value(&items->readings, label, text);
}

static void take_traffic(struct items *items)
{
	GArray *addresses = network_addresses(NULL);

	network_count(&items->traffic, items->link ?: addresses->len ?
		      g_array_index(addresses, struct address, 0).link : "");
	add_rate(items, "RX", items->traffic.rate[0]);
	add_rate(items, "TX", items->traffic.rate[1]);
	g_array_unref(addresses);
}

static void take_cpu(struct items *items)
{
	g_autofree char *line = read_line("/proc", "stat");
	unsigned long long user, nice, system, idle, waiting, hard, soft, stolen, busy, all;

	if (sscanf(line, "cpu %llu %llu %llu %llu %llu %llu %llu %llu", &user, &nice, &system,
		   &idle, &waiting, &hard, &soft, &stolen) != 8)
		return;
	busy = user + nice + system + hard + soft + stolen;
	all = busy + idle + waiting;
	add_share(items, "CPU", busy - items->busy_ticks, all - items->all_ticks);
	items->busy_ticks = busy;
	items->all_ticks = all;
}

static void take_temperature(struct items *items)
{
	g_autofree char *line = items->thermometer ? read_line(items->thermometer, "temp") : NULL;
	int thousandths;

	if (line && sscanf(line, "%d", &thousandths) == 1)
		readings_add_temperature(&items->readings, "TEMP", thousandths / 1000.0,
					 items->fahrenheit);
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

	if (!g_file_get_contents("/proc/meminfo", &meminfo, NULL, NULL))
		return;
	total = bytes_of(meminfo, "MemTotal:");
	used = total - bytes_of(meminfo, "MemAvailable:");
	add_used(add_share(items, "MEM", used, total), used, total);
}

static void *read_disk(const char *path, G_GNUC_UNUSED const char **why)
{
	struct statvfs disk;

	return statvfs(path, &disk) ? NULL : g_memdup2(&disk, sizeof(disk));
}

/* As df has it: the share leaves out what is kept back for root. */
static void take_disk(struct items *items, struct disk *disk)
{
	const struct statvfs *size = slow_file_get(&disk->file);
	double used = size ? size->f_blocks - size->f_bfree : 0;

	if (size && size->f_blocks)
		add_used(add_share(items, disk->label, used, used + size->f_bavail),
			 used * size->f_frsize, (double)size->f_blocks * size->f_frsize);
	else if (*items->disk_paths)
		strcpy(readings_add_gauge(&items->readings, disk->label, 0, "", 0)->text, "?");
}

static void take_disks(struct items *items)
{
	for (int i = 0; i < items->disk_count; i++)
		take_disk(items, &items->disks[i]);
}

/* One of several is named after its folder, or by its whole path if another has the same name. */
static const char *disk_label(char **paths, int index)
{
	g_autofree char *name = g_path_get_basename(paths[index]);

	if (!paths[1] || !strcmp(name, "/"))
		return "DISK";
	for (int i = 0; paths[i]; i++) {
		g_autofree char *other = g_path_get_basename(paths[i]);

		if (i != index && !strcmp(name, other))
			return line_from_bytes(paths[index], strlen(paths[index]));
	}
	return line_from_bytes(name, strlen(name));
}

static void open_disks(struct items *items)
{
	char **paths = *items->disk_paths ? items->disk_paths : (char *[]){ "/", NULL };

	items->disk_count = g_strv_length(paths);
	if (items->disk_count > MAX_DISKS)
		misuse("--disk may be given at most %d times", MAX_DISKS);
	for (int i = 0; paths[i]; i++)
		items->disks[i] = (struct disk){ disk_label(paths, i),
						 { .path = paths[i], .read = read_disk } };
}

static const struct item all_items[] = {
	{ "host", take_host }, { "uptime", take_uptime }, { "clock", take_clock },
	{ "power", take_power }, { "address", take_address }, { "traffic", take_traffic },
	{ "cpu", take_cpu }, { "temperature", take_temperature }, { "memory", take_memory },
	{ "disk", take_disks },
};

static const struct item *find_item(const char *name)
{
	for (size_t i = 0; i < G_N_ELEMENTS(all_items); i++)
		if (!strcmp(name, all_items[i].name))
			return &all_items[i];
	misuse("--items has no '%s'; the choices are %s", name, ITEM_NAMES);
}

void items_open(struct items *items)
{
	char **words = g_strsplit(items->names ?: USUAL_ITEMS, ",", 0);

	if (!*words && !items->own_count)
		misuse("--items is empty; the choices are %s", ITEM_NAMES);
	items->chosen = g_new0(const struct item *, g_strv_length(words) + 1);
	for (int i = 0; words[i]; i++) {
		items->chosen[i] = find_item(g_strstrip(words[i]));
		for (int before = 0; before < i; before++)
			if (items->chosen[before] == items->chosen[i])
				misuse("--items has '%s' twice", words[i]);
	}
	/*
	 * Only a warning, since at boot it may be late. if_nametoindex() would need a kind of
	 * socket that the service's sandbox refuses.
	 */
	if (items->link && access(g_build_filename("/sys/class/net", items->link, NULL), F_OK))
		notice("there is no interface called '%s'; 'ip link' lists them", items->link);
	open_disks(items);
	items->thermometer = *find_paths("/sys/class/thermal/thermal_zone*");
	for (char **sensor = find_paths("/sys/class/hwmon/*"); *sensor; sensor++)
		if (!strcmp(read_line(*sensor, "name"), "rpi_volt"))
			items->alarm = *sensor;
}

void items_take(struct items *items)
{
	items->readings.count = 0;
	for (const struct item **item = items->chosen; *item; item++)
		(*item)->take(items);
	for (int i = 0; i < items->own_count; i++)
		own_item_take(&items->own[i], &items->readings, items->fahrenheit);
	/* Last, so that they push no figure off the first page. */
	for (guint i = 1; items->addresses && i < MIN(items->addresses->len, MAX_ADDRESSES); i++)
		readings_add(&items->readings, READING_NOTE, "%s",
			     g_array_index(items->addresses, struct address, i).text);
	g_clear_pointer(&items->addresses, g_array_unref);
}
