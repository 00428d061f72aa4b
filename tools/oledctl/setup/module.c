// SPDX-License-Identifier: GPL-2.0
/* The modules that setup can tell apart, and how one is described to the kernel. */

#include "setup/module.h"

/* By family. Larger glass comes first, since a small picture would look whole on it too. */
const struct preset presets[] = {
	{ "128x64", "0.96 inch", "ssd1306", 128, 64, .first_column = 0 },
	{ "sh1106", "1.3 inch", "sh1106", 128, 64, 2, .self_powered = true },
	{ "128x32", "0.91 inch", "ssd1306", 128, 32, .sequential = true },
	{ "ssd1316", "0.87 inch", "ssd1316", 128, 32, .forward = true },
	{ "96x16", "0.69 inch", "ssd1306", 96, 16, .sequential = true },
	{ "72x40", "0.42 inch", "ssd1306", 72, 40, 28, .internal_iref = true },
	{ "64x48", "0.66 inch", "ssd1306", 64, 48, .first_column = 32 },
	{ "64x32", "0.49 inch", "ssd1306", 64, 32, .first_column = 32 },
	{ "ssd1309", "2.42 inch", "ssd1309", 128, 64, .self_powered = true },
	{ "ch1115", "1.09 inch", "ch1115", 128, 64, .self_powered = true },
	{ "ssd1305", "2.23 inch", "ssd1305", 128, 32, 4, .self_powered = true },
	{ "128x32,external_vcc", "0.91 inch with its own supply", "ssd1306", 128, 32,
	  .sequential = true, .self_powered = true },
	{ "sh1107-128x128", "square SH1107", "sh1107", 128, 128, .family = FAMILY_SH1107,
	  .no_remap = true, .forward = true, .self_powered = true },
	{ "sh1107-64x128", "oblong SH1107", "sh1107", 64, 128, .family = FAMILY_SH1107,
	  .com_offset = 96, .no_remap = true, .forward = true, .self_powered = true },
	{ "ssd1327-128x128", "SSD1327", "ssd1327", 128, 128, .family = FAMILY_SSD1327,
	  .self_powered = true },
	{ "ssd1322-256x64", "SSD1322", "ssd1322", 256, 64, 112, FAMILY_SSD1322,
	  .sequential = true, .no_remap = true, .self_powered = true },
	{ 0 }
};

const struct preset preset_unpowered = {
	"128x64,external_vcc", "", "ssd1306", 128, 64, .self_powered = true
};

const struct preset *preset_find(const char *name)
{
	const char *names[G_N_ELEMENTS(presets)];

	for (size_t i = 0; i < G_N_ELEMENTS(presets); i++)
		names[i] = presets[i].name;
	return &presets[parse_choice("--preset", name, names)];
}

bool preset_is(const struct preset *preset, const char *chip)
{
	return !strcmp(preset->chip, chip);
}

bool preset_is_like_sh1106(const struct preset *preset)
{
	return preset_is(preset, "sh1106") || preset_is(preset, "ch1115");
}

bool preset_has_greys(const struct preset *preset)
{
	return preset->family == FAMILY_SSD1327 || preset->family == FAMILY_SSD1322;
}

/* Whether the chip must reverse the order of its segments. */
bool module_has_remap(const struct module *module)
{
	return module->preset->no_remap == module->mirrored;
}

static bool is_on_gpio(const struct module *module)
{
	char *node = g_strdup_printf("/sys/bus/i2c/devices/i2c-%d/of_node", module->bus);

	return !strcmp(read_line(node, "compatible"), "i2c-gpio");
}

/* Whether the overlays' tables have its bus. */
bool module_has_overlay(const struct module *module)
{
	return is_on_gpio(module) ? module->bus <= 15 : module->bus <= 6 || module->bus == 10;
}

/* What follows "dtoverlay=" in config.txt. */
char *module_overlay(const struct module *module)
{
	GString *line = g_string_new(module->spi ? "ssd1306-drm-spi" : "ssd1306-drm");

	g_string_append_printf(line, ",%s", module->preset->name);
	if (!module->spi && (module->bus != USUAL_BUS || is_on_gpio(module)))
		g_string_append_printf(line, ",%sbus=%d", is_on_gpio(module) ? "gpio_" : "",
				       module->bus);
	if (!module->spi && module->address != FIRST_ADDRESS)
		g_string_append_printf(line, ",address=%#x", module->address);
	if (module->rotation)
		g_string_append_printf(line, ",rotation=%d", module->rotation);
	if (module->mirrored)
		g_string_append(line, module_has_remap(module) ? ",normal=off" : ",normal");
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
	const char *maker = g_str_has_prefix(preset->chip, "ssd") ? "solomon" :
			    g_str_has_prefix(preset->chip, "sh") ? "sinowealth" : "chipwealth";

	printf("\toled@%x {\n\t\tcompatible = \"%s,%s-oled\";\n\t\treg = <%#x>;\n", reg, maker,
	       preset->chip, reg);
	if (module->spi)
		puts("\t\tdc-gpios = <&gpio 24 0>;\n\t\treset-gpios = <&gpio 25 1>;");
	printf("\t\tsolomon,width = <%d>;\n\t\tsolomon,height = <%d>;\n", preset->width,
	       preset->height);
	if (!preset->forward)
		puts("\t\tsolomon,com-invdir;");
	if (preset->com_offset)
		printf("\t\tsolomon,com-offset = <%d>;\n", preset->com_offset);
	if (preset->first_column)
		printf("\t\tsolomon,col-offset = <%d>;\n", preset->first_column);
	if (preset->sequential)
		puts("\t\tsolomon,com-seq;");
	if (preset->internal_iref)
		puts("\t\tsolomon,internal-iref-microamp = <30>;");
	if (preset->self_powered && preset_is(preset, "ssd1306"))
		puts("\t\tsolomon,external-vcc;");
	if (!module_has_remap(module))
		puts("\t\tsolomon,segment-no-remap;");
	if (module->rotation)
		printf("\t\trotation = <%d>;\n", module->rotation);
	puts("\t};");
}
