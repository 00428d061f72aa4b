// SPDX-License-Identifier: GPL-2.0
/*
 * Driving a module on I2C without the driver, which can show only what the device tree says.
 * The commands for a module that is known, or is being tried, come from the driver's own code.
 */

#include "setup/direct.h"

/* Every chip has these, so they are safe for a module of which nothing is known. */
#define CONTRAST	0x81
#define   DIM		0x40
#define SHOW_RAM	0xa4
#define ALL_LIT		0xa5
#define NOT_INVERTED	0xa6	/* to an SSD1327, all dark */
#define DISPLAY_OFF	0xae
#define DISPLAY_ON	0xaf

#define SH1107_STATUS_BITS	0x07	/* an SH1106 has these clear */

#define POWER_UP_US	300000	/* an SSD1327 takes no command sooner */
#define SETTLE_US	100000

static void switch_on(const struct wire *wire)
{
	g_usleep(SETTLE_US);
	wire_command(wire, DISPLAY_ON);
	g_usleep(2 * SETTLE_US);
}

/*
 * Light every pixel of an unknown module, with commands that all the chips have. An SSD1327
 * stays dark, so one that lights is safe to read. An SSD1306 whose pump is off stays dark too.
 */
void direct_flood(const struct wire *wire)
{
	/* It may have been plugged in a moment ago. */
	g_usleep(POWER_UP_US);
	wire_command(wire, DISPLAY_OFF, CONTRAST, DIM, ALL_LIT, NOT_INVERTED);
	switch_on(wire);
}

static void send_address(const struct wire *wire, const struct ssd1306_family *family,
			 struct ssd1306_box box)
{
	struct ssd1306_commands commands = { 0 };

	family->address(&commands, &(struct ssd1306_write){ .box = box });
	wire_put(wire, WIRE_COMMANDS, commands.byte, commands.len);
}

/* Only the SH1106 and the SH1107 let their RAM be read; NULL for any other. Not for an SSD1327. */
const char *direct_read_chip(const struct wire *wire)
{
	static const uint8_t mark[] = { 0x5a, 0xc3 };
	static const struct ssd1306_box corner;
	uint8_t dummy_and_mark[1 + sizeof(mark)], status;

	send_address(wire, &ssd1306_family_sh1106, corner);
	wire_put(wire, WIRE_DATA, mark, sizeof(mark));
	send_address(wire, &ssd1306_family_sh1106, corner);
	if (!wire_get(wire, WIRE_DATA, dummy_and_mark, sizeof(dummy_and_mark)) ||
	    memcmp(dummy_and_mark + 1, mark, sizeof(mark)) ||
	    !wire_get(wire, WIRE_COMMANDS, &status, sizeof(status)))
		return NULL;
	return (status & SH1107_STATUS_BITS) == SH1107_STATUS_BITS ? "sh1107" : "sh1106";
}

/*
 * The driver tells an SH1106 to start an SSD1306's pump too. A trial must not, since the module
 * may turn out to be an SSD1306 with a supply of its own.
 */
static void send_stage(const struct wire *wire, const struct ssd1306_config *config,
		       enum ssd1306_stage stage)
{
	GArray *commands = chip_stages(config, stage, stage);

	for (struct sent_command *one = (void *)commands->data; one->row; one++)
		if (!one->row->foreign)
			wire_put(wire, WIRE_COMMANDS, one->bytes, one->row->len);
}

/* The byte of RAM that has the pixels from (@left, @top) on, in a cell of @width by @height. */
static uint8_t pack_cell(const struct picture *picture, int left, int top, int width, int height)
{
	int depth = CHAR_BIT / (width * height);
	uint8_t byte = 0;

	for (int i = 0; i < width * height; i++) {
		int x = left + i % width, y = top + i / width;
		bool inside = x >= 0 && x < picture->width && y < picture->height;
		int grey = inside ? picture->pixels[y * picture->width + x] : 0;

		byte |= grey >> (CHAR_BIT - depth) << i * depth;
	}
	return byte;
}

/* All of RAM is written, since the glass may be larger than @picture. */
static void send_ram(const struct wire *wire, const struct ssd1306_config *config,
		     const struct picture *picture)
{
	const struct ssd1306_chip *chip = config->chip;
	const struct ssd1306_packing *packing = &chip->family->packing;
	int width = packing->cell_segments, height = packing->cell_lines;
	int columns = chip->segments / width, rows = DIV_ROUND_UP(chip->commons, height);
	int left = config->glass.col_offset;
	uint8_t bytes[UINT8_MAX];

	if (packing->transposed) {
		swap(width, height);
		swap(columns, rows);
	}
	for (int row = 0; row < rows; row++) {
		for (int column = 0; column < columns; column++)
			bytes[column] = pack_cell(picture, column * width - left, row * height,
						  width, height);
		send_address(wire, chip->family, (struct ssd1306_box){ 0, columns - 1, row, row });
		wire_put(wire, WIRE_DATA, bytes, columns);
	}
}

/* The module is off, and @picture has been turned. */
void direct_show(const struct wire *wire, const struct module *module,
		 const struct picture *picture)
{
	struct ssd1306_config config;

	node_configure(module_node(module), &config);
	send_stage(wire, &config, SSD1306_RESET_PARSER);
	send_stage(wire, &config, SSD1306_SET_UP);
	send_ram(wire, &config, picture);
	send_stage(wire, &config, SSD1306_START_PUMP);
	switch_on(wire);
}

/* @preset is what it was last shown as, or NULL after direct_flood(). */
void direct_switch_off(const struct wire *wire, const struct preset *preset)
{
	wire_command(wire, DISPLAY_OFF, SHOW_RAM);
	if (!preset)
		return;
	if (!preset->self_powered)
		send_stage(wire, &preset->config, SSD1306_TURN_OFF);
	/* The next trial may not send this command, so put its default back. */
	ssd1306_for_each_row(preset->config.chip->rows)
		if (row->only_with == SSD1306_IREF_MICROAMP &&
		    ssd1306_row_is_sent(row, preset->config.values))
			wire_put(wire, WIRE_COMMANDS, row->bytes, row->len);
}
