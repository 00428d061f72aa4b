// SPDX-License-Identifier: GPL-2.0
/* The registers of the chips that have one bit a pixel, and the commands that set them. */

#include <linux/string.h>

#include "model.h"

void oled_mono_reset(struct oled *oled)
{
	static const u8 lut[] = { 0x31, 0x3f, 0x3f, 0x3f };
	struct oled_registers *reg = &oled->reg;

	reg->precharge = 0x22;
	if (oled_is(oled, OLED_SH1107)) {
		reg->com_pins = 0x02;
		reg->dc_dc = 0x81;
		return;
	}
	reg->com_pins = 0x12;
	reg->pump_on = oled_is_like_sh1106(oled);
	reg->pump_level = oled_is_like_sh1106(oled) ? 80 : oled_is(oled, OLED_SSD1316) ? 90 : 75;
	memcpy(reg->lut, lut, sizeof(lut));
}

static void set_pump_level(struct oled *oled, u8 decivolts)
{
	oled->pump_changes += decivolts != oled->reg.pump_level;
	oled->reg.pump_level = decivolts;
}

static void charge_pump(struct oled *oled, u8 arg)
{
	bool levels = !oled_is(oled, OLED_SSD1306);
	u8 level = arg == 0x95 ? 90 : arg == 0x94 ? 85 : 75;

	if (oled_is(oled, OLED_SSD1316)) {
		oled_expect(oled, (arg & 0x3a) == 0x10);
		level = arg & 0x01 ? 75 : 90;
	} else {
		oled_expect(oled, arg == 0x10 || arg == 0x14 || (levels && (arg | 1) == 0x95));
	}
	if (arg & 0x04)
		set_pump_level(oled, level);
	oled_set_pump(oled, arg & 0x04);
}

/* AD means something else on nearly every chip. */
static void command_ad(struct oled *oled, u8 arg)
{
	if (oled_is_sino_wealth(oled) && oled->reg.display_on)
		oled_report(oled, OLED_BAD_POWER, "AD while the display is on");
	if (oled_is_like_sh1106(oled)) {
		oled_expect(oled, arg == 0x8a || arg == 0x8b);
		oled_set_pump(oled, arg & 0x01);
	} else if (oled_is(oled, OLED_SH1107)) {
		oled_expect(oled, (arg & 0xf0) == 0x80);
		oled->reg.dc_dc = arg;
	} else if (oled_is(oled, OLED_SSD1305)) {
		oled_expect(oled, arg == 0x8e);
	} else if (oled_is(oled, OLED_SSD1316)) {
		oled_expect(oled, !(arg & ~0x12));
	} else {
		oled_expect(oled, arg == 0x00 || arg == 0x10 || arg == 0x30);
		oled->reg.iref = !(arg & 0x10) ? 0 : arg & 0x20 ? 30 : 19;
	}
}

static void vcomh(struct oled *oled, u8 arg)
{
	oled_expect(oled, !(arg & ~oled->sheet->vcomh_field));
	if (!oled_is_sino_wealth(oled) && (arg & 0x40))
		oled_report(oled, OLED_VCOMH_UNLISTED, "DB %02X has no listed level", arg);
	oled->reg.vcomh = arg;
}

void oled_mono_execute(struct oled *oled, const u8 *command)
{
	static const u8 sh1106_levels[] = { 64, 74, 80, 90 };
	struct oled_registers *reg = &oled->reg;
	u8 opcode = command[0], arg = command[1];

	switch (opcode) {
	case 0x23:
		oled_expect(oled, (arg & 0x30) != 0x10 && arg < 0x40);
		reg->fade = arg & 0x20;
		break;
	case 0x26 ... 0x2f:
	case 0xa3:
		oled_scroll_command(oled, command);
		break;
	case 0x30 ... 0x33:
		set_pump_level(oled, sh1106_levels[opcode & 3]);
		break;
	case 0x40 ... 0x7f:
		reg->start_line = opcode & 0x3f;
		oled_frame_note_all(oled);
		if (reg->start_line && reg->start_line >= reg->scroll_rows)
			oled_report(oled, OLED_BAD_SCROLL, "start line beyond the scroll area");
		break;
	case 0x81:
		oled_expect(oled, arg ||
			    !(oled_is(oled, OLED_SSD1315) || oled_is(oled, OLED_SSD1316)));
		reg->contrast = arg;
		break;
	case 0x8d:
		if (!oled_is(oled, OLED_SH1106))
			charge_pump(oled, arg);
		break;
	case 0x91:
		for (int i = 0; i < 4; i++) {
			reg->lut[i] = command[1 + i] & 0x3f;
			oled_expect(oled, reg->lut[i] >= 31);
		}
		break;
	case 0xa0 ... 0xa1:
		oled_ram_remap(oled, opcode & 1, false);
		break;
	case 0xa4 ... 0xa5:
		reg->all_on = opcode & 1;
		break;
	case 0xa6 ... 0xa7:
		reg->inverse = opcode & 1;
		break;
	case 0xa8:
		oled_set_mux(oled);
		break;
	case 0xad:
		command_ad(oled, arg);
		break;
	case 0xac:
	case 0xae ... 0xaf:
		oled_set_display(oled, opcode != 0xae);
		break;
	case 0xc0 ... 0xcf:
		reg->com_reverse = opcode >= 0xc8;
		break;
	case 0xd3:
		reg->offset = oled_line_argument(oled);
		oled->offset_sent = true;
		break;
	case 0xd5:
		reg->clock = arg;
		break;
	case 0xd6:
		oled_expect(oled, arg <= 1);
		reg->zoom = arg & 1;
		break;
	case 0xd8:
		oled_expect(oled, arg == 0x00 || arg == 0x05 || arg == 0x30 || arg == 0x35);
		reg->colour_mode = arg;
		break;
	case 0xd9:
		oled_expect(oled, (arg & 0x0f || oled_is(oled, OLED_SH1107)) && arg & 0xf0);
		reg->precharge = arg;
		oled_may_blink(oled);
		break;
	case 0xda:
		reg->com_pins = 0x02 | (arg & (oled_is_like_sh1106(oled) ? 0x10 : 0x30));
		oled_expect(oled, arg == reg->com_pins);
		break;
	case 0xdb:
		vcomh(oled, arg);
		oled_may_blink(oled);
		break;
	case 0xdc:
		if (oled_is(oled, OLED_SH1107)) {
			reg->start_line = oled_line_argument(oled);
			oled_frame_note_all(oled);
		}
		break;
	case 0xfd:
		oled_set_lock(oled);
		break;
	}
}
