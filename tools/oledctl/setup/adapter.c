// SPDX-License-Identifier: GPL-2.0
/* This machine's I2C buses: what each is for, and how udev can know it under another number. */

#include "setup/adapter.h"

#define ADAPTERS	"/sys/bus/i2c/devices/i2c-"
#define DISPLAY_CLASS	"0x03"		/* of a PCI device */
#define SMBUS_CLASS	"0x0c05"

/* In an adapter's name, these numbers change when it is plugged in again. */
#define CHANGING_NUMBERS	"(?<=hidraw|at bus | device |^i2c-)[0-9]+"

/* The nearest folder above @path that has the file @name; NULL if there is none. */
static char *parent_with(const char *path, const char *name)
{
	for (char *up = g_path_get_dirname(path); strcmp(up, "/"); up = g_path_get_dirname(up))
		if (g_file_test(g_build_filename(up, name, NULL), G_FILE_TEST_IS_REGULAR))
			return up;
	return NULL;
}

static bool is_a_connectors(const char *path)
{
	for (char **ddc = find_paths("/sys/class/drm/*/ddc"); *ddc; ddc++)
		if (!g_strcmp0(realpath(*ddc, NULL), path))
			return true;
	return strstr(path, "/drm/");
}

static enum adapter_kind kind_of(const struct adapter *adapter)
{
	char *pci = parent_with(adapter->path, "class");
	const char *class = pci && !adapter->usb ? read_line(pci, "class") : "";

	if (g_str_has_prefix(class, DISPLAY_CLASS) || is_a_connectors(adapter->path) ||
	    g_regex_match_simple("hdmi|ddc|\\baux\\b", adapter->name,
				 G_REGEX_CASELESS | G_REGEX_RAW, 0))
		return ADAPTER_MONITOR;
	if (g_str_has_prefix(class, SMBUS_CLASS) || g_str_has_prefix(adapter->name, "SMBus "))
		return ADAPTER_SMBUS;
	return adapter->usb ? ADAPTER_USB : ADAPTER_PLAIN;
}

static int by_number(const void *a, const void *b)
{
	return ((const struct adapter *)a)->bus - ((const struct adapter *)b)->bus;
}

/* In the order of their numbers. The last has no name. This only reads sysfs. */
const struct adapter *adapters_all(void)
{
	GArray *all = g_array_new(true, true, sizeof(struct adapter));

	for (char **link = find_paths(ADAPTERS "[0-9]*"); *link; link++) {
		struct adapter adapter = { .path = realpath(*link, NULL) };
		char *end;

		adapter.bus = strtol(*link + strlen(ADAPTERS), &end, 10);
		/* ACPI gives its I2C devices names such as i2c-10EC5682:00. */
		if (*end || !adapter.path)
			continue;
		adapter.name = read_line(adapter.path, "name");
		adapter.usb = parent_with(adapter.path, "idVendor");
		adapter.kind = kind_of(&adapter);
		g_array_append_val(all, adapter);
	}
	g_array_sort(all, by_number);
	return (struct adapter *)g_array_free(all, false);
}

/* NULL if there is no such bus. */
const struct adapter *adapter_find(int bus)
{
	for (const struct adapter *adapter = adapters_all(); adapter->name; adapter++)
		if (adapter->bus == bus)
			return adapter;
	return NULL;
}

char *adapter_label(const struct adapter *adapter)
{
	static const char *const remarks[] = {
		[ADAPTER_PLAIN] = "",
		[ADAPTER_USB] = ", on USB",
		[ADAPTER_SMBUS] = ", which is for the PC's own memory and sensors",
		[ADAPTER_MONITOR] = ", which is for a monitor",
	};

	return g_strdup_printf("Bus %d: %s%s", adapter->bus, g_strescape(adapter->name, "\\\""),
			       remarks[adapter->kind]);
}

/* A pattern for udev. Any sign that could mean something there becomes one that matches it. */
static char *as_pattern(const char *text)
{
	return g_strcanon(g_strdup(text), G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS " .,:@/()_+-",
			  '?');
}

static void match_parent(GString *match, const char *path)
{
	g_string_append_printf(match, ", KERNELS==\"%s\"", as_pattern(strrchr(path, '/') + 1));
}

static bool has_twin(const char *usb)
{
	for (char **other = find_paths("/sys/bus/usb/devices/*"); *other; other++)
		if (g_strcmp0(realpath(*other, NULL), usb) &&
		    !strcmp(read_line(*other, "idVendor"), read_line(usb, "idVendor")) &&
		    !strcmp(read_line(*other, "idProduct"), read_line(usb, "idProduct")) &&
		    !strcmp(read_line(*other, "serial"), read_line(usb, "serial")))
			return true;
	return false;
}

/* A USB device may move to any port, unless only the port tells it from another. */
static void match_usb(GString *match, const char *usb)
{
	static const char *const files[] = { "idVendor", "idProduct", "serial" };

	for (size_t i = 0; i < G_N_ELEMENTS(files); i++)
		if (*read_line(usb, files[i]))
			g_string_append_printf(match, ", ATTRS{%s}==\"%s\"", files[i],
					       as_pattern(read_line(usb, files[i])));
	if (has_twin(usb))
		match_parent(match, usb);
}

/* A board's controllers often share a name, so each also goes by its place, such as 5002400.i2c. */
static void match_controller(GString *match, const char *path)
{
	while (g_regex_match_simple("/i2c-[0-9]+$", path, G_REGEX_RAW, 0))
		path = g_path_get_dirname(path);
	if (strcmp(path, "/sys/devices"))
		match_parent(match, path);
}

/* The conditions of a udev rule that fit this adapter, whatever number it gets. */
char *adapter_match(const struct adapter *adapter)
{
	GRegex *changing = g_regex_new(CHANGING_NUMBERS, 0, 0, NULL);
	GString *match = g_string_new("SUBSYSTEM==\"i2c\", KERNEL==\"i2c-[0-9]*\"");

	g_string_append_printf(match, ", ATTR{name}==\"%s\"",
			       g_regex_replace_literal(changing, as_pattern(adapter->name), -1, 0,
						       "*", 0, NULL));
	if (adapter->usb)
		match_usb(match, adapter->usb);
	else
		match_controller(match, adapter->path);
	return g_string_free(match, false);
}
