// SPDX-License-Identifier: GPL-2.0
/* Setup for a display on a Raspberry Pi's own pins, which a line in config.txt describes. */

#include "device/panel.h"
#include "setup/ask.h"
#include "setup/config_edit.h"
#include "setup/setup.h"
#include "setup/speed.h"
#include "setup/system.h"

#define FASTEST_I2C_HZ		1000000
#define OTHER_BOOT_FILES	"(Env\\.txt|extlinux\\.conf|cmdline\\.txt|boot\\.(ini|cmd))$"

static const char other_buses[] =
	"A multiplexer's channel goes by its path in the device tree. Run setup on the Pi\n"
	"that has it, once it has booted with the multiplexer's overlay. Or write the line\n"
	"below that overlay's by hand; for the first channel on a Pi 4, it is:\n"
	"  dtoverlay=ssd1306-drm,bus=/soc/i2c@7e804000/mux@70/i2c@0";

/* Only the Pi's firmware reads a line like ours. Another board might not boot with one. */
static void refuse_other_boot_files(const char *path, const struct config *config)
{
	bool other = g_regex_match_simple(OTHER_BOOT_FILES, path, G_REGEX_RAW, 0);

	for (guint i = 0; i < config->lines->len; i++)
		other |= word_is("rootdev|fdtfile|user_overlays",
				 ((struct config_line *)config->lines->pdata[i])->key);
	if (other)
		misuse("%s is not a Raspberry Pi's config.txt\n"
		       "On another board, run setup without --config.", path);
}

/* One that is set already stays, unless --speed gives another. */
static void choose_speed(struct setup *setup, const struct old_lines *old)
{
	struct module *module = &setup->module;
	int speed = setup->speed;

	if (speed && module->on_gpio)
		misuse("--speed cannot set a bus of i2c-gpio; give that overlay i2c_gpio_delay_us");
	if (speed > FASTEST_I2C_HZ && !module->spi)
		misuse("--speed is at most %d on I2C, and the chips' sheets allow 400000",
		       FASTEST_I2C_HZ);
	if (speed && speed != old->speed && old->speed_line)
		notice("%s sets this bus's speed too, and may overrule ours; take it out there",
		       config_place(old->speed_line));
	if (speed != old->speed)
		module->speed = speed;
	if (!speed && !old->speed && !module->spi && !module->on_gpio && !setup->yes &&
	    !setup->dry_run && !setup->foreign && !answers_are_scripted())
		module->speed = speed_offer(module);
}

static void install(struct setup *setup, struct config *config, const struct old_lines *old)
{
	struct module *module = &setup->module;
	bool changes, working;

	choose_speed(setup, old);
	module->kept = config_kept_parameters(old, module);
	config_put_module(config, old, module);
	changes = config_print_changes(config);
	if (!changes)
		printf("%s has the right line already.\n", setup->path);
	if (!setup_may_write(setup, changes))
		return;
	if (changes)
		config_write(config);
	if (changes && module->speed && !module->spi)
		printf("The bus runs at %d kHz from the next boot.\n", module->speed / 1000);
	if (setup->foreign)
		return;
	working = system_apply(module) || (!changes && panel_is_usable(module_device(module)));
	setup_finish(setup, working);
}

void setup_config_txt(struct setup *setup)
{
	struct config *config = config_read(setup->path, setup->foreign);
	struct module *module = &setup->module;
	struct wire wire = { .fd = -1 };
	struct old_lines old;
	int silent = 0;

	refuse_other_boot_files(setup->path, config);
	module->on_gpio = !module->spi && (module_bus_is_on_gpio(module) ||
					   config_bus_is_on_gpio(config, module->bus));
	if (!module->spi && !module_name_bus(module, setup->foreign))
		fail("config.txt cannot name I2C bus %d by its number\n%s", module->bus,
		     other_buses);
	setup_look_for_module(setup, &wire, &silent);
	old = config_find(config, module, silent);
	module->kept = config_kept_parameters(&old, module);
	module->rotation = old.rotation;
	setup_identify(setup, &wire);
	if (module->preset->family == FAMILY_SSD1322 && strstr(module->kept, ",no_reset"))
		fail("an SSD1322 needs its reset line; wire RES, and take no_reset out of %s",
		     setup->path);
	install(setup, config, &old);
}
