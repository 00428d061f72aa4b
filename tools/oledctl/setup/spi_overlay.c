// SPDX-License-Identifier: GPL-2.0
/* Setup for a display on SPI, on a board that is no Raspberry Pi: it prints an overlay. */

#include "setup/setup.h"

static const char opening[] =
	"/*\n"
	" * Replace the three names in capitals with your board's:\n"
	" * - SPI_BUS is the label of the bus in the board's device tree, such as spi1.\n"
	" * - DC_PIN and RESET_PIN are each a GPIO controller's label and its numbers for the pin.\n"
	" *   Allwinner's PC6 is \"&pio 2 6\", and Rockchip's GPIO4_C5 is \"&gpio4 21\".\n"
	" */\n"
	"/dts-v1/;\n"
	"/plugin/;\n"
	"\n"
	"&SPI_BUS {\n"
	"\t#address-cells = <1>;\n"
	"\t#size-cells = <0>;\n"
	"\tstatus = \"okay\";\n"
	"\n";

/* With --preset, standard output has the overlay alone, so that it can be sent to a file. */
void setup_spi_overlay(struct setup *setup)
{
	struct node *node;

	setup_identify(setup, NULL);
	node = module_node(&setup->module);
	if (setup->speed)
		node_set_number(node, "spi-max-frequency", setup->speed);
	node_set(node, "dc-gpios", "<DC_PIN 0>");
	node_set(node, "reset-gpios", "<RESET_PIN 1>")->comment = "active low";
	fputs(opening, stdout);
	node_print(node, 0, "\t");
	puts("};");
	fflush(stdout);
	notice("a display on SPI needs this overlay in the board's device tree\n"
	       "Documentation/other-boards.md says how to try it, and how to install it.");
	if (!setup->dry_run)
		services_show_at_boot(setup->at_boot, false);
}
