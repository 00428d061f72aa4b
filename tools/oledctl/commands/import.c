// SPDX-License-Identifier: GPL-2.0
/* oledctl import. */

#include "commands/commands.h"
#include "commands/import_run.h"
#include "import/describe.h"
#include "setup/module.h"
#include "setup/overlay.h"
#include "setup/parameter.h"
#include "text/encoding.h"

#define MAX_LISTING_MIB	1
#define MAX_SIDE	1024

static const struct option_spec import_options[] = {
	{ "chip", 0, "NAME", "the controller, such as sh1106 (default: ssd1306)" },
	{ "glass", 0, "WxH", "the display's size in pixels, which a listing lacks" },
	{ "pi", 0, NULL, "print lines for config.txt, and not a node" },
	{ "run", 0, NULL, "run the command that follows, and take what it sends" },
	{ "encoding", 0, "NAME", "for UTF-16 that has no byte-order mark" },
	{ 0 }
};

static const struct ssd1306_chip *chip_wanted(const struct args *args)
{
	const char *wanted = g_ascii_strdown(option_text(args, "chip") ?: "ssd1306", -1);
	const char *names[SSD1306_MODELS + 1] = { NULL };

	for (int i = 0; i < SSD1306_MODELS; i++)
		names[i] = g_ascii_strdown(ssd1306_chips[i].name, -1);
	return &ssd1306_chips[parse_choice("--chip", wanted, names)];
}

static struct listing *read_file(const struct args *args)
{
	struct input input;

	if (args->words[1])
		misuse("too many arguments; give one FILE, or put --run before a command");
	input_open(&input, args->words[0]);
	if (input_fill(&input, (MAX_LISTING_MIB << 20) + 1))
		fail("%s is too big: the limit is %d MiB; give only the init sequence", input.name,
		     MAX_LISTING_MIB);
	/* Only comments go beyond ASCII, and in any encoding. ISO 8859-1 accepts every byte. */
	return listing_read(input.name,
			    encoding_decode(&input, option_text(args, "encoding") ?: "ISO-8859-1"));
}

static void print_node(struct node *node)
{
	if (ssd1306_chip_has(node->chip, SSD1306_HAS_I2C)) {
		node_print(node, FIRST_ADDRESS, "");
		return;
	}
	node_set(node, "dc-gpios", "<&gpio 24 0>")->comment = "change this to your pin";
	node_set(node, "reset-gpios", "<&gpio 25 1>")->comment = "change this to your pin";
	node_print(node, 0, "");
}

/* With no preset, the overlay describes the usual module. The line says how this one differs. */
static void print_overlay(const struct node *node)
{
	const struct node *usual = node_read(preset_find("128x64")->source);
	bool on_i2c = ssd1306_chip_has(node->chip, SSD1306_HAS_I2C);
	GString *line = g_string_new(on_i2c ? "ssd1306-drm" : "ssd1306-drm-spi");

	if (node->chip != usual->chip)
		g_string_append_printf(line, ",chip=%s", g_ascii_strdown(node->chip->name, -1));
	for (guint i = 0; i < node->properties->len; i++) {
		const struct property *property = node->properties->pdata[i];
		const struct property *usually = node_get(usual, property->name);

		if (!usually || strcmp(usually->value, property->value))
			g_string_append_printf(line, ",%s", parameter_for(property));
	}
	for (guint i = 0; i < usual->properties->len; i++) {
		const struct property *usually = usual->properties->pdata[i];

		if (!*usually->value && !node_get(node, usually->name))
			g_string_append_printf(line, ",%s=off", parameter_for(usually));
	}
	puts(overlay_lines(line->str));
}

static void import(const struct args *args)
{
	struct description description = { .chip = chip_wanted(args) };
	const char *glass = option_text(args, "glass");

	if (glass)
		parse_size("--glass", glass, MAX_SIDE, &description.width, &description.height);
	if (option_given(args, "run"))
		description.listing = import_run(args->words, description.chip);
	else
		description.listing = read_file(args);
	description.commands = (void *)listing_split(description.listing, description.chip)->data;
	describe(&description);
	if (option_given(args, "pi"))
		print_overlay(description.node);
	else
		print_node(description.node);
	fflush(stdout);
	description_report(&description);
}

const struct command import_command = {
	.name = "import",
	.arguments = "FILE",
	.summary = "turn a vendor's init sequence into a device-tree node",
	.notes = "FILE has the init function or table, in C, Python, Rust or plain hex; - is\n"
		 "standard input. The limit is 1 MiB. Examples:\n"
		 "  oledctl import --chip ssd1309 init.c\n"
		 "  oledctl import --pi --run python3 demo.py",
	.least = 1,
	.most = INT_MAX,
	.wraps_after = "run",
	.options = { import_options },
	.run = import,
};
