// SPDX-License-Identifier: GPL-2.0
/* oledctl setup. */

#include "commands/commands.h"
#include "device/board.h"
#include "setup/bus_choice.h"
#include "signals.h"

static const struct option_spec setup_options[] = {
	{ "preset", 0, "NAME", "what the module is, such as 128x32 or sh1106" },
	{ "rotation", 0, "DEGREES", "0, 90, 180 or 270" },
	{ "address", 0, "ADDRESS", "0x3c or 0x3d" },
	{ "bus", 0, "NUMBER", "the I2C bus (on a Pi, 1 by default)" },
	{ "spi", 0, NULL, "the module is on SPI" },
	{ "speed", 0, "HZ", "the speed of the bus, such as 400000" },
	{ "yes", 'y', NULL, "write the change without asking" },
	{ "force", 0, NULL, "go on although a program has the bus open" },
	{ "status", 0, NULL, "show the status screen from every boot" },
	{ "console", 0, NULL, "show the console from every boot" },
	{ "dry-run", 'n', NULL, "only print the change" },
	{ "config", 0, "FILE", "change this config.txt, and not the running system" },
	{ 0 }
};

/* NULL off a Pi. */
static const char *find_config(void)
{
	const char *path = board_config();
	char *fstab;

	/* Raspberry Pi OS keeps a dummy in the old place. */
	if (!g_strcmp0(path, "/boot/config.txt") &&
	    g_file_get_contents("/etc/fstab", &fstab, NULL, NULL) &&
	    g_regex_match_simple("^[^#\\n]*\\s/boot/firmware/?\\s", fstab,
				 G_REGEX_RAW | G_REGEX_MULTILINE, 0))
		fail("/boot/firmware is not mounted; run 'sudo mount /boot/firmware' first");
	return path;
}

static void set_up(struct setup *setup)
{
	struct module *module = &setup->module;
	bool ssd1322 = module->preset && module->preset->family == FAMILY_SSD1322;

	module->spi |= ssd1322;
	if (module->spi && (module->address || (module->bus >= 0 && module->bus != USUAL_BUS)))
		misuse("--address and --bus are for I2C, and do not go with %s",
		       ssd1322 ? "an SSD1322, which has only SPI" : "--spi");
	/* For SPI off a Pi, setup only prints an overlay. */
	if ((setup->path || !module->spi) && !setup->foreign && !setup->dry_run && geteuid())
		fail("setup needs root: run it again with sudo");
	signals_defer();
	if (module->spi)
		module->bus = USUAL_BUS;
	else
		bus_choose(setup);

	if (setup->path)
		setup_config_txt(setup);
	else if (module->spi)
		setup_spi_overlay(setup);
	else
		setup_udev_rule(setup);
	services_start_again();
	fflush(stdout);
	signals_deliver();
}

static void read_and_set_up(const struct args *args)
{
	const char *preset = option_text(args, "preset"), *address = option_text(args, "address");
	const char *speed = option_text(args, "speed");
	struct setup setup = {
		.module.preset = preset ? preset_find(g_ascii_strdown(preset, -1)) : NULL,
		.module.bus = option_number(args, "bus", -1, 0, UINT16_MAX),
		.module.spi = option_given(args, "spi"),
		.rotation = 90 * OPTION_CHOICE(args, "rotation", -1, "0", "90", "180", "270"),
		.speed = speed ? parse_number("--speed, in Hz,", speed, 10000, 125000000) : 0,
		.foreign = option_given(args, "config"),
		.yes = option_given(args, "yes"),
		.dry_run = option_given(args, "dry-run"),
		.force = option_given(args, "force"),
		.at_boot = option_given(args, "status") ? AT_BOOT_STATUS :
			   option_given(args, "console") ? AT_BOOT_CONSOLE : AT_BOOT_AS_BEFORE,
	};

	if (option_given(args, "status") && option_given(args, "console"))
		misuse("give --status or --console, since the display can show only one at boot");
	if (address)
		setup.module.address = FIRST_ADDRESS +
			CHOICE("--address", g_ascii_strdown(address, -1), "0x3c", "0x3d");
	setup.path = option_text(args, "config") ?: find_config();
	set_up(&setup);
}

const struct command setup_command = {
	.name = "setup",
	.arguments = "",
	.summary = "find out what module is plugged in, and set this machine up for it",
	.notes = "Without --preset it draws on the module, and asks what you see.\n"
		 "In a script: sudo oledctl setup --preset 128x32 --yes",
	.options = { setup_options },
	.run = read_and_set_up,
};
