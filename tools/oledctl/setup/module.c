// SPDX-License-Identifier: GPL-2.0
/* A module on its bus, and how it is described to the kernel. */

#include "setup/module.h"

/* Whether the chip must reverse the order of its segments. */
static bool has_remap(const struct module *module)
{
	return ssd1306_config_has(&module->preset->config, SSD1306_SEGMENT_NO_REMAP) ==
	       module->mirrored;
}

/* What the module is, and how it is mounted. Its bus and pins are not included. */
struct node *module_node(const struct module *module)
{
	const struct preset *preset = module->preset;
	struct node *node = node_read(preset->source);

	if (preset->self_powered && preset_has_ssd1306s_pump(preset))
		node_set_flag(node, "solomon,external-vcc", true);
	node_set_flag(node, "solomon,segment-no-remap", !has_remap(module));
	if (module->rotation)
		node_set_number(node, "rotation", module->rotation);
	return node;
}

static char *bus_of_node(const struct module *module)
{
	return g_strdup_printf("/sys/bus/i2c/devices/i2c-%d/of_node", module->bus);
}

/* As the running kernel has it. */
bool module_bus_is_on_gpio(const struct module *module)
{
	return !strcmp(read_line(bus_of_node(module), "compatible"), "i2c-gpio");
}

/* The path of its bus in the running kernel's device tree, or NULL. */
char *module_bus_node(const struct module *module)
{
	char *node = realpath(bus_of_node(module), NULL);

	return node && g_str_has_prefix(node, DEVICE_TREE "/") ? node + strlen(DEVICE_TREE) : NULL;
}

/*
 * Work out how config.txt can name its I2C bus; false if it cannot. The overlay takes a few
 * numbers, which mean the Pi's own controllers or i2c-gpio's. Any other bus, such as a
 * multiplexer's channel, goes by its path. For a @foreign file, such a number is taken on trust.
 */
bool module_name_bus(struct module *module, bool foreign)
{
	bool listed = module->on_gpio ? module->bus <= 15 : module->bus <= 6 || module->bus == 10;
	char *alias = read_line(DEVICE_TREE "/aliases", g_strdup_printf("i2c%d", module->bus));
	char *node = module_bus_node(module);

	if (listed && (foreign || module->on_gpio || module->bus == USUAL_BUS || !node ||
		       !strcmp(node, alias)))
		return true;
	module->bus_path = node;
	/* A comma would end the parameter. */
	return node && !strchr(node, ',');
}

/* What follows "dtoverlay=" in config.txt. */
char *module_overlay(const struct module *module)
{
	GString *line = g_string_new(module->spi ? "ssd1306-drm-spi" : "ssd1306-drm");

	g_string_append_printf(line, ",%s", module->preset->name);
	if (module->bus_path)
		g_string_append_printf(line, ",bus=%s", module->bus_path);
	else if (!module->spi && (module->bus != USUAL_BUS || module->on_gpio))
		g_string_append_printf(line, ",%sbus=%d", module->on_gpio ? "gpio_" : "",
				       module->bus);
	if (!module->spi && module->address != FIRST_ADDRESS)
		g_string_append_printf(line, ",address=%#x", module->address);
	if (module->rotation)
		g_string_append_printf(line, ",rotation=%d", module->rotation);
	if (module->mirrored)
		g_string_append(line, has_remap(module) ? ",normal=off" : ",normal");
	if (module->speed)
		g_string_append_printf(line, ",speed=%d", module->speed);
	return g_string_free(g_string_append(line, module->kept ?: ""), false);
}

/* Its folder in sysfs, once the kernel knows of it. */
char *module_device(const struct module *module)
{
	return module->spi ? g_strdup("/sys/bus/spi/devices/spi0.0") :
	       g_strdup_printf("/sys/bus/i2c/devices/%d-%04x", module->bus, module->address);
}

/* The folder of the driver that has it, or NULL. */
char *module_driver(const struct module *module)
{
	return realpath(g_build_filename(module_device(module), "driver", NULL), NULL);
}

/* Ours, ssd130x or ssd1307fb. */
bool driver_is_oled(const char *driver)
{
	return strstr(driver, "/ssd130");
}

/* Whether the kernel has a device in its place. spidev does not count, as our overlay ousts it. */
bool module_is_described(const struct module *module)
{
	char *alias = read_line(module_device(module), "modalias");

	return *alias && !strstr(alias, "spidev");
}
