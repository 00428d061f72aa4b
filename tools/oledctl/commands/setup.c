// SPDX-License-Identifier: GPL-2.0
/* oledctl setup. */

#include "commands/commands.h"
#include "device/panel.h"
#include "setup/ask.h"
#include "setup/config_edit.h"
#include "setup/services.h"
#include "setup/speed.h"
#include "setup/system.h"
#include "setup/trial.h"
#include "setup/wire.h"
#include "signals.h"

#define FASTEST_I2C_HZ	1000000

#define WIRING	"Shut the Pi down, and go by the labels: swapped GND and VCC destroy a module.\n\n"
#define POWER	"  GND             pin 6\n  VCC or VDD      pin 1, 3.3 V\n"

static const char i2c_wiring[] = WIRING POWER
	"  SCL or SCK      pin 5, GPIO 3\n"
	"  SDA             pin 3, GPIO 2";
static const char spi_wiring[] = "It should be wired like this:\n\n" POWER
	"  SCL, SCK or D0  pin 23, GPIO 11\n"
	"  SDA, MOSI or D1 pin 19, GPIO 10\n"
	"  RES             pin 22, GPIO 25\n"
	"  DC              pin 18, GPIO 24\n"
	"  CS              pin 24, GPIO 8\n";

static const char other_buses[] =
	"A multiplexer's channel goes by its path in the device tree. Run setup on the Pi\n"
	"that has it, once it has booted with the multiplexer's overlay. Or write the line\n"
	"below that overlay's by hand; for the first channel on a Pi 4, it is:\n"
	"  dtoverlay=ssd1306-drm,bus=/soc/i2c@7e804000/mux@70/i2c@0\n"
	"A USB adapter needs no line; see Documentation/install.md.";

struct setup {
	struct module module;
	const char *path;	/* of config.txt; NULL off a Pi */
	int rotation;		/* negative for as the old line has it */
	int speed;		/* 0 if none is given */
	bool foreign;		/* the file is not this machine's */
	bool yes, force, dry_run;
	enum at_boot at_boot;
};

static const struct option_spec setup_options[] = {
	{ "preset", 0, "NAME", "what the module is, such as 128x32 or sh1106" },
	{ "rotation", 0, "DEGREES", "0, 90, 180 or 270" },
	{ "address", 0, "ADDRESS", "0x3c or 0x3d" },
	{ "bus", 0, "NUMBER", "the I2C bus (default: 1)" },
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
	char *fstab;

	if (!access("/boot/firmware/config.txt", F_OK))
		return "/boot/firmware/config.txt";
	if (access("/boot/config.txt", F_OK))
		return NULL;
	/* Raspberry Pi OS keeps a dummy in the old place. */
	if (g_file_get_contents("/etc/fstab", &fstab, NULL, NULL) &&
	    g_regex_match_simple("^[^#\\n]*\\s/boot/firmware/?\\s", fstab,
				 G_REGEX_RAW | G_REGEX_MULTILINE, 0))
		fail("/boot/firmware is not mounted; run 'sudo mount /boot/firmware' first");
	return "/boot/config.txt";
}

static void consider_spi(struct setup *setup, int wire)
{
	struct module *module = &setup->module;

	if (wire < 0)
		printf("There is no I2C bus %d%s.\n", module->bus,
		       setup->dry_run ? ", and a dry run does not turn it on" : "");
	else
		printf("Nothing answers on I2C bus %d.\n", module->bus);
	module->spi = !module->address && !setup->yes &&
		      ASK("How many pins has the module?", "Four (I2C)", "Six or seven (SPI)");
	if (!module->spi)
		fail("no module was found; check the wiring\n%s", i2c_wiring);
	puts(spi_wiring);
}

/* An SSD1327 must not be read. Another driver's chip must not be written to. */
static bool answers(const struct module *module, int wire, int address)
{
	char *driver = module_driver(&(struct module){ .bus = module->bus, .address = address });
	bool maybe_ssd1327 = !module->preset || module->preset->family == FAMILY_SSD1327;

	return wire_answers(wire, address, !maybe_ssd1327 || (driver && !driver_is_oled(driver)));
}

/* Returns the bus, set to the module's address. @silent gets one at which nothing answers. */
static int find_on_i2c(struct setup *setup, int *silent)
{
	struct module *module = &setup->module;
	int wire = system_open_bus(module->bus, setup->path && !setup->dry_run);
	int count = 0, found = 0;

	if (wire < 0 && errno != ENOENT)
		fail("cannot use I2C bus %d: %m; run this with sudo", module->bus);
	for (int address = FIRST_ADDRESS; wire >= 0 && address <= LAST_ADDRESS; address++) {
		if (!answers(module, wire, address)) {
			*silent = address;
		} else if (!module->address || address == module->address) {
			found = address;
			count++;
		}
	}
	if (!count) {
		consider_spi(setup, wire);
		return -1;
	}
	if (count > 1 && setup->yes)
		fail("modules answer at 0x3c and at 0x3d; choose with --address");
	module->address = count == 1 ? found :
			  FIRST_ADDRESS + ASK("There are two. Which one?", "0x3c", "0x3d");
	printf("A module answers at %#x on I2C bus %d.\n", module->address, module->bus);
	answers(module, wire, module->address);
	return wire;
}

/* This comes before anything is sent, since a program may be drawing on the module now. */
static void look_for_bus_users(const struct setup *setup)
{
	if (!services_name_bus_users(setup->module.bus) || setup->force)
		return;
	fflush(stdout);
	if (setup->yes)
		fail("nothing has been changed, because a program has the bus open\n"
		     "Run setup without --yes to stop or wrap it. If it does not draw, add --force.");
	if (!setup->dry_run && !setup->foreign)
		services_ask_about_bus_users();
}

static void choose_what_shows_at_boot(const struct setup *setup, bool now)
{
	enum at_boot what = setup->at_boot;

	if (what == AT_BOOT_AS_BEFORE && !setup->yes && !access("/run/systemd/system", F_OK))
		what = ASK("What should the display show from every boot?",
			   "The status screen, with this machine's address and health",
			   "The console, with its login prompt", "Nothing");
	services_show_at_boot(what, now);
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
	if (setup->dry_run)
		return;
	if (changes && !setup->yes && !ask_yes("Write this?"))
		fail("nothing has been changed");
	if (!signals_wait(-1, 0))
		return;
	if (changes)
		config_write(config);
	if (changes && module->speed && !module->spi)
		printf("The bus runs at %d kHz from the next boot.\n", module->speed / 1000);
	if (setup->foreign)
		return;
	working = system_apply(module) || (!changes && panel_is_usable(module_device(module)));
	services_settle();
	choose_what_shows_at_boot(setup, working);
	puts(working ? "The panel is ready. Try: oledctl text Hello" :
		       "It takes effect when you reboot. Then try: oledctl text Hello");
}

static void set_up(struct setup *setup)
{
	struct module *module = &setup->module;
	struct config *config = setup->path ? config_read(setup->path, setup->foreign) : NULL;
	bool ssd1322 = module->preset && module->preset->family == FAMILY_SSD1322;
	struct old_lines old = { .overlays = g_ptr_array_new() };
	int wire = -1, silent = 0;
	bool probes;

	module->spi |= ssd1322;
	if (module->spi && (module->address || module->bus != USUAL_BUS))
		misuse("--address and --bus are for I2C, and do not go with %s",
		       ssd1322 ? "an SSD1322, which has only SPI" : "--spi");
	if (config && !setup->foreign && !setup->dry_run && geteuid())
		fail("setup needs root: run it again with sudo");
	module->on_gpio = !module->spi && (module_bus_is_on_gpio(module) ||
					   (config && config_bus_is_on_gpio(config, module->bus)));
	if (config && !module->spi && !module_name_bus(module, setup->foreign))
		fail("config.txt cannot name I2C bus %d by its number\n%s", module->bus,
		     other_buses);
	signals_defer();
	probes = !module->spi && !(module->preset && module->address);
	if (probes || (!module->spi && !setup->foreign))
		look_for_bus_users(setup);
	if (probes)
		wire = find_on_i2c(setup, &silent);
	if (config)
		old = config_find(config, module, silent);
	module->kept = config_kept_parameters(&old, module);
	module->rotation = old.rotation;
	if (!module->preset)
		trial_identify(module, wire);
	if (module->preset->family == FAMILY_SSD1322 && strstr(module->kept, ",no_reset"))
		fail("an SSD1322 needs its reset line; wire RES, and take no_reset out of %s",
		     setup->path);
	module->rotation = setup->rotation < 0 ? module->rotation : setup->rotation;

	if (config) {
		install(setup, config, &old);
	} else {
		puts("\nThis is no Raspberry Pi. In the device tree, give the bus this node:\n");
		module->speed = setup->speed;
		module_print_node(module);
	}
	services_start_again();
	fflush(stdout);
	signals_deliver();
}

static void read_and_set_up(const struct args *args)
{
	const char *preset = option_text(args, "preset"), *address = option_text(args, "address");
	const char *speed = option_text(args, "speed");
	struct setup setup = {
		.module.preset = preset ? preset_find(preset) : NULL,
		.module.bus = option_number(args, "bus", USUAL_BUS, 0, 255),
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
	.summary = "find out what module is plugged in, and set the Pi up for it",
	.notes = "Without --preset it draws on the module, and asks what you see.\n"
		 "In a script: sudo oledctl setup --preset 128x32 --yes",
	.options = { setup_options },
	.run = read_and_set_up,
};
