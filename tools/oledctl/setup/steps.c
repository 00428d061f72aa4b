// SPDX-License-Identifier: GPL-2.0
/* The steps that setup takes however the display is to be described. */

#include "setup/ask.h"
#include "setup/setup.h"
#include "setup/system.h"
#include "setup/trial.h"
#include "signals.h"

#define LABELS	"Go by the module's labels, with the power off: swapped GND and VCC destroy it.\n"
#define POWER	"  GND             pin 6\n  VCC or VDD      pin 1, 3.3 V\n"

static const char pi_i2c_wiring[] = LABELS "\n" POWER
	"  SCL or SCK      pin 5, GPIO 3\n"
	"  SDA             pin 3, GPIO 2";
static const char pi_spi_wiring[] = "It should be wired like this:\n\n" POWER
	"  SCL, SCK or D0  pin 23, GPIO 11\n"
	"  SDA, MOSI or D1 pin 19, GPIO 10\n"
	"  RES             pin 22, GPIO 25\n"
	"  DC              pin 18, GPIO 24\n"
	"  CS              pin 24, GPIO 8\n";

/* A Pi's header has SPI as well, and the owner may not know which the module is for. */
static void after_no_answer(struct setup *setup, const struct wire *wire)
{
	struct module *module = &setup->module;

	if (!setup->path && wire->fd < 0)
		fail("there is no /dev/i2c-%d; the kernel needs the module i2c-dev", module->bus);
	if (!setup->path)
		fail("nothing answers at 0x3c or 0x3d on I2C bus %d; check the wiring and the bus\n"
		     LABELS "It needs GND, 3.3 V, SCL and SDA.", module->bus);
	if (wire->fd < 0)
		printf("There is no I2C bus %d%s.\n", module->bus,
		       setup->dry_run ? ", and a dry run does not turn it on" : "");
	else
		printf("Nothing answers on I2C bus %d.\n", module->bus);
	module->spi = !module->address && !setup->yes &&
		      ASK("How many pins has the module?", "Four (I2C)", "Six or seven (SPI)");
	if (!module->spi)
		fail("no module was found; check the wiring\n%s", pi_i2c_wiring);
	puts(pi_spi_wiring);
}

/* An SSD1327 must not be read. Another driver's chip must not be written to. */
static bool answers(const struct module *module, struct wire *wire, int address)
{
	char *driver = module_driver(&(struct module){ .bus = module->bus, .address = address });
	bool maybe_ssd1327 = !module->preset || module->preset->family == FAMILY_SSD1327;

	return wire_answers(wire, address, !maybe_ssd1327 || (driver && !driver_is_oled(driver)));
}

static void find_on_i2c(struct setup *setup, struct wire *wire, int *silent)
{
	struct module *module = &setup->module;
	int count = 0, found = 0;

	if (!system_open_bus(wire, module->bus, setup->path && !setup->dry_run) && errno != ENOENT)
		fail("cannot use I2C bus %d: %m; run this with sudo", module->bus);
	for (int address = FIRST_ADDRESS; wire->fd >= 0 && address <= LAST_ADDRESS; address++) {
		if (!answers(module, wire, address)) {
			*silent = address;
		} else if (!module->address || address == module->address) {
			found = address;
			count++;
		}
	}
	if (!count) {
		after_no_answer(setup, wire);
		return;
	}
	if (count > 1 && setup->yes)
		fail("modules answer at 0x3c and at 0x3d; choose with --address");
	module->address = count == 1 ? found :
			  FIRST_ADDRESS + ASK("There are two. Which one?", "0x3c", "0x3d");
	printf("A module answers at %#x on I2C bus %d.\n", module->address, module->bus);
	answers(module, wire, module->address);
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

/*
 * Find the module's address on I2C, unless that and its preset were given. @wire is then open and
 * set to that address, and @silent has one at which nothing answers. On a Pi, it may turn out that
 * the module is on SPI.
 */
void setup_look_for_module(struct setup *setup, struct wire *wire, int *silent)
{
	const struct module *module = &setup->module;
	bool probes = !module->spi && !(module->preset && module->address);

	if (probes || (!module->spi && !setup->foreign))
		look_for_bus_users(setup);
	if (probes)
		find_on_i2c(setup, wire, silent);
}

/* Give the module its preset and its rotation. */
void setup_identify(struct setup *setup, struct wire *wire)
{
	if (!setup->module.preset)
		trial_identify(&setup->module, wire);
	if (setup->rotation >= 0)
		setup->module.rotation = setup->rotation;
}

/* The @changes have been printed. False after a dry run, or if the user has pressed Ctrl-C. */
bool setup_may_write(const struct setup *setup, bool changes)
{
	if (setup->dry_run)
		return false;
	if (changes && !setup->yes && !ask_yes("Write this?"))
		fail("nothing has been changed");
	return signals_wait(-1, 0);
}

/* The display has been described. It is @working already, or will be after a reboot. */
void setup_finish(const struct setup *setup, bool working)
{
	enum at_boot what = setup->at_boot;

	services_settle();
	if (what == AT_BOOT_AS_BEFORE && !setup->yes && !access("/run/systemd/system", F_OK))
		what = ASK("What should the display show from every boot?",
			   "The status screen, with this machine's address and health",
			   "The console, with its login prompt", "Nothing");
	services_show_at_boot(what, working);
	puts(working ? "The panel is ready. Try: oledctl text Hello" :
		       "It takes effect when you reboot. Then try: oledctl text Hello");
}
