// SPDX-License-Identifier: GPL-2.0
/* The registers of the SSD1327 and the SSD1322, and the commands that set them. */

#include <linux/string.h>

#include "model.h"

static void linear_table(struct oled *oled)
{
	for (int i = 0; i < sizeof(oled->reg.greys); i++)
		oled->reg.greys[i] = i * (oled_is(oled, OLED_SSD1327) ? 2 : 8);
}

void oled_grey_reset(struct oled *oled)
{
	struct oled_registers *reg = &oled->reg;

	reg->precharge = 0x74;
	reg->com_pins = 0x02;
	if (oled_is(oled, OLED_SSD1327)) {
		reg->precharge_level = 0x05;
		reg->second_precharge = 4;
		reg->gpio = 0x02;
		reg->function_b = 0x60;
	} else {
		reg->precharge_level = 0x17;
		reg->second_precharge = 8;
		reg->gpio = 0x0a;
		reg->master_current = 0x0f;
		reg->enhancement_a[0] = 0xa2;
		reg->enhancement_a[1] = 0xb5;
		reg->enhancement_b = 0xa2;
	}
	linear_table(oled);
	oled->table_state = OLED_NO_TABLE;
}

static void expect_rising(struct oled *oled, const u8 *widths, int least, int most)
{
	bool valid = widths[0] >= least && widths[14] <= most;

	for (int i = 1; i < 15; i++)
		valid &= widths[i] > widths[i - 1];
	oled_expect(oled, valid);
}

/* The two chips give A4 and A6 opposite meanings. */
static void display_mode(struct oled *oled, u8 opcode)
{
	oled->reg.all_off = opcode == (oled_is(oled, OLED_SSD1327) ? 0xa6 : 0xa4);
	oled->reg.all_on = opcode == 0xa5;
	oled->reg.inverse = opcode == 0xa7;
}

static void scan_order(struct oled *oled, bool vertical, bool reverse, bool split)
{
	oled_pointer_set_mode(oled, vertical ? OLED_VERTICAL : OLED_HORIZONTAL);
	oled->reg.com_reverse = reverse;
	oled->reg.com_pins = split ? 0x12 : 0x02;
}

static void execute_ssd1327(struct oled *oled, const u8 *command)
{
	struct oled_registers *reg = &oled->reg;
	u8 arg = command[1];

	switch (command[0]) {
	case 0x26 ... 0x2f:
		oled_scroll_command(oled, command);
		break;
	case 0x81:
		reg->contrast = arg;
		break;
	case 0xa0:
		oled_expect(oled, !(arg & 0xa8));
		oled_ram_remap(oled, arg & 0x01, arg & 0x02);
		scan_order(oled, arg & 0x04, arg & 0x10, arg & 0x40);
		break;
	case 0xa8:
		oled_set_mux(oled);
		break;
	case 0xb1:
		oled_expect(oled, arg & 0x0f && arg & 0xf0);
		reg->precharge = arg;
		break;
	case 0xb3:
		reg->clock = arg;
		break;
	case 0xb5:
		oled_expect(oled, arg <= 0x03);
		reg->gpio = arg;
		break;
	case 0xb6:
		oled_expect(oled, arg >= 1 && arg <= 15);
		reg->second_precharge = arg;
		break;
	case 0xb8:
		expect_rising(oled, command + 1, 1, 63);
		for (int i = 0; i < sizeof(reg->greys); i++)
			reg->greys[i] = command[1 + i] & 0x3f;
		break;
	case 0xbc:
		oled_expect(oled, arg <= 0x0f);
		reg->precharge_level = arg;
		break;
	case 0xd5:
		oled_expect(oled, (arg & 0xfc) == 0x60);
		reg->function_b = arg;
		break;
	}
}

static void execute_ssd1322(struct oled *oled, const u8 *command)
{
	struct oled_registers *reg = &oled->reg;
	u8 arg = command[1], second = command[2];

	switch (command[0]) {
	case 0x00:
		if (oled->table_state == OLED_NO_TABLE)
			oled_report(oled, OLED_UNDEFINED, "00 with no grey table to apply");
		else
			memcpy(reg->greys, oled->table, sizeof(reg->greys));
		break;
	case 0x5d:
		oled_report(oled, OLED_BAD_OPCODE, "5D, which needs a parallel bus");
		break;
	case 0xa0:
		oled_expect(oled, !(arg & 0xc8) && (second & 0x2f) == 0x01);
		oled_expect(oled, !(arg & 0x20 && second & 0x10));
		oled_ram_remap(oled, arg & 0x02, arg & 0x04);
		scan_order(oled, arg & 0x01, arg & 0x10, arg & 0x20);
		reg->dual_com = !!(second & 0x10);
		break;
	case 0xa8:
		oled_expect(oled, arg <= second && second < 0x80);
		reg->partial = true;
		reg->partial_first = arg;
		reg->partial_last = second;
		break;
	case 0xa9:
		reg->partial = false;
		break;
	case 0xb1:
		oled_expect(oled, (arg & 0x0f) >= 2 && arg >> 4 >= 3);
		reg->precharge = arg;
		break;
	case 0xb3:
		oled_expect(oled, (arg & 0x0f) <= 10);
		reg->clock = arg;
		break;
	case 0xb4:
		oled_expect(oled, arg == 0xa0 || arg == 0xa2);
		oled_expect(oled, second == 0xfd || second == 0xb5);
		memcpy(reg->enhancement_a, command + 1, sizeof(reg->enhancement_a));
		break;
	case 0xb5:
		oled_expect(oled, arg <= 0x0f);
		reg->gpio = arg;
		break;
	case 0xb6:
		oled_expect(oled, arg <= 15);
		reg->second_precharge = arg;
		break;
	case 0xb8:
		expect_rising(oled, command + 1, 0, 180);
		memcpy(oled->table, command + 1, sizeof(oled->table));
		oled->table_state = OLED_TABLE_SENT;
		break;
	case 0xbb:
		oled_expect(oled, arg <= 0x1f);
		reg->precharge_level = arg;
		break;
	case 0xc1:
		reg->contrast = arg;
		break;
	case 0xc7:
		oled_expect(oled, arg <= 0x0f);
		reg->master_current = arg;
		break;
	case 0xca:
		oled_set_mux(oled);
		break;
	case 0xd1:
		oled_expect(oled, (arg == 0xa2 || arg == 0x82) && second == 0x20);
		if (arg == 0x82)
			oled_report(oled, OLED_UNDEFINED,
				    "D1 82, which the sheet both advises and reserves");
		reg->enhancement_b = arg;
		break;
	}
}

/* These limits tie two commands together, which may come in any order while the display is off. */
static void check_combinations(struct oled *oled)
{
	const struct oled_registers *reg = &oled->reg;

	if (oled_is(oled, OLED_SSD1327) &&
	    reg->greys[14] <= (reg->precharge & 0x0f) + (reg->precharge >> 4))
		oled_report(oled, OLED_BAD_ARGUMENT, "the widest grey is within the two phases");
	if (reg->dual_com && reg->mux > 64)
		oled_report(oled, OLED_BAD_ARGUMENT, "dual COM with %u rows", reg->mux);
}

void oled_grey_execute(struct oled *oled, const u8 *command)
{
	struct oled_registers *reg = &oled->reg;
	u8 opcode = command[0], arg = command[1];

	switch (opcode) {
	case 0xa1:
		reg->start_line = oled_line_argument(oled);
		oled_frame_note_all(oled);
		break;
	case 0xa2:
		reg->offset = oled_line_argument(oled);
		break;
	case 0xa4 ... 0xa7:
		display_mode(oled, opcode);
		break;
	case 0xab:
		oled_expect(oled, arg <= 1);
		oled_set_regulator(oled, arg & 1);
		break;
	case 0xae ... 0xaf:
		oled_set_display(oled, opcode & 1);
		break;
	case 0xb9:
		linear_table(oled);
		break;
	case 0xbe:
		oled_expect(oled, !(arg & ~oled->sheet->vcomh_field));
		reg->vcomh = arg;
		break;
	case 0xfd:
		oled_set_lock(oled);
		break;
	default:
		if (oled_is(oled, OLED_SSD1327))
			execute_ssd1327(oled, command);
		else
			execute_ssd1322(oled, command);
	}
	if (reg->display_on)
		check_combinations(oled);
}
