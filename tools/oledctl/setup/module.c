// SPDX-License-Identifier: GPL-2.0
/* A module on its bus, and how it is described to the kernel. */

#include "setup/module.h"

/* Whether the chip must reverse the order of its segments. */
bool module_has_remap(const struct module *module)
{
	return module->preset->no_remap == module->mirrored;
}

/* As the running kernel has it. */
bool module_bus_is_on_gpio(const struct module *module)
{
	char *node = g_strdup_printf("/sys/bus/i2c/devices/i2c-%d/of_node", module->bus);

	return !strcmp(read_line(node, "compatible"), "i2c-gpio");
}

/* Whether the overlays' tables have its bus. */
bool module_has_overlay(const struct module *module)
{
	return module->on_gpio ? module->bus <= 15 : module->bus <= 6 || module->bus == 10;
}

/* What follows "dtoverlay=" in config.txt. */
char *module_overlay(const struct module *module)
{
	GString *line = g_string_new(module->spi ? "ssd1306-drm-spi" : "ssd1306-drm");

	g_string_append_printf(line, ",%s", module->preset->name);
	if (!module->spi && (module->bus != USUAL_BUS || module->on_gpio))
		g_string_append_printf(line, ",%sbus=%d", module->on_gpio ? "gpio_" : "",
				       module->bus);
	if (!module->spi && module->address != FIRST_ADDRESS)
		g_string_append_printf(line, ",address=%#x", module->address);
	if (module->rotation)
		g_string_append_printf(line, ",rotation=%d", module->rotation);
	if (module->mirrored)
		g_string_append(line, module_has_remap(module) ? ",normal=off" : ",normal");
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

void module_print_node(const struct module *module)
{
	const struct preset *preset = module->preset;
	int reg = module->spi ? 0 : module->address;

	if (module->speed && !module->spi)
		printf("\tclock-frequency = <%d>;\n\n", module->speed);
	printf("\toled@%x {\n\t\treg = <%#x>;\n", reg, reg);
	for (char **line = g_strsplit(preset->properties, "\n", 0); **line; line++)
		printf("\t\t%s\n", *line);
	if (module->spi)
		puts("\t\tdc-gpios = <&gpio 24 0>;\n\t\treset-gpios = <&gpio 25 1>;");
	if (module->speed && module->spi)
		printf("\t\tspi-max-frequency = <%d>;\n", module->speed);
	if (preset->self_powered && preset_has_ssd1306s_pump(preset))
		puts("\t\tsolomon,external-vcc;");
	if (!module_has_remap(module))
		puts("\t\tsolomon,segment-no-remap;");
	if (module->rotation)
		printf("\t\trotation = <%d>;\n", module->rotation);
	puts("\t};");
}
