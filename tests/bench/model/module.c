// SPDX-License-Identifier: GPL-2.0
/* The module as its connector sees it: reset state, bytes in, bytes out. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "model.h"

void oled_report(struct oled *oled, enum oled_report kind, const char *fmt, ...)
{
	va_list args;

	if (oled->reports.count[kind]++)
		return;
	va_start(args, fmt);
	vsnprintf(oled->reports.first[kind], sizeof(oled->reports.first[kind]), fmt, args);
	va_end(args);
}

/* The sheets' reset lists do not include RAM. */
void oled_reset(struct oled *oled)
{
	const struct oled_sheet *sheet = oled->sheet;

	oled->reg = (struct oled_registers) {
		.contrast = sheet->contrast,
		.clock = sheet->clock,
		.vcomh = sheet->vcomh,
		.mux = sheet->commons,
		.scroll_rows = sheet->commons,
	};
	oled->pointer = (struct oled_pointer) {
		.mode = oled_is_grey(oled) ? OLED_HORIZONTAL : OLED_PAGED,
		.last_column = sheet->columns - 1,
		.last_page = sheet->pages - 1,
	};
	if (oled_is_grey(oled))
		oled_grey_reset(oled);
	else
		oled_mono_reset(oled);
	oled->scroll = (struct oled_scroll) {};
	oled->received = 0;
	oled->offset_sent = false;
	oled_ram_randomise(oled);
	oled_watch(oled);
}

bool oled_can_be_built(const struct oled_module *module)
{
	bool sideways = module->controller == OLED_SH1107;
	const struct oled_sheet *sheet;

	if (module->controller >= OLED_CONTROLLERS)
		return false;
	sheet = oled_sheet(module->controller);
	return module->width <= OLED_MAX_WIDTH && module->height <= OLED_MAX_HEIGHT &&
	       module->column + (sideways ? module->height : module->width) <= sheet->segments &&
	       module->first_com + (sideways ? module->width : module->height) <= sheet->commons;
}

/* A module with no power yet. */
void oled_init(struct oled *oled, const struct oled_module *module, u64 seed)
{
	memset(oled, 0, sizeof(*oled));
	oled->module = *module;
	oled->sheet = oled_sheet(module->controller);
	prandom_seed_state(&oled->random, seed);
	oled_reset(oled);
}

void oled_write(struct oled *oled, bool data, u8 byte)
{
	if (!oled_awake(oled)) {
		oled_report(oled, OLED_BAD_POWER, "written to without VDD, or in reset");
		return;
	}
	if (oled->power.needs_reset)
		oled_report(oled, OLED_BAD_POWER, "written to before the reset pulse");
	if (oled->now - oled->power.vdd_at < OLED_MS(oled->sheet->vdd_to_command_ms))
		oled_report(oled, OLED_BAD_POWER, "written to within %u ms of VDD",
			    oled->sheet->vdd_to_command_ms);
	if (oled->until_loss && !--oled->until_loss)
		return;

	if (data)
		oled_data(oled, byte);
	else
		oled_command(oled, byte);
}

/* The bytes of one message that follow the address. */
void oled_i2c_write(struct oled *oled, const u8 *bytes, size_t len)
{
	bool control_next = true, more_controls = false;

	for (size_t i = 0; i < len; i++) {
		if (!control_next) {
			oled_write(oled, oled->last_was_data, bytes[i]);
			control_next = more_controls;
			continue;
		}
		if (bytes[i] & 0x3f)
			oled_report(oled, OLED_BAD_OPCODE, "control byte %02X", bytes[i]);
		more_controls = bytes[i] & 0x80;
		oled->last_was_data = bytes[i] & 0x40;
		control_next = false;
	}
}

static u8 read_byte(struct oled *oled)
{
	u8 off = oled->reg.display_on ? 0x00 : 0x40;

	if (oled->wrong_statuses) {
		oled->wrong_statuses--;
		off ^= 0x40;
	}
	if (oled->module.status == OLED_STATUS_ALWAYS_OFF)
		off = 0x40;
	else if (oled->module.status == OLED_STATUS_FLOATING)
		off = prandom_u32_state(&oled->random) & 0x40;
	else if (oled->module.status == OLED_STATUS_JUNK)
		return prandom_u32_state(&oled->random);
	else if (oled->module.status != OLED_STATUS_TRUE)
		return oled->module.status == OLED_STATUS_ONES ? 0xff : 0x00;
	if (oled_is(oled, OLED_SSD1327))
		return prandom_u32_state(&oled->random);
	if (oled_is_sino_wealth(oled) && oled->last_was_data)
		return oled_ram_read(oled);
	if (oled_is(oled, OLED_SH1107))
		return off | 0x07;
	/* The low bits are reserved; these are the values seen most on real parts. */
	if (oled_is_like_sh1106(oled))
		return off | 0x08;
	/* So Massmore measured a locked SSD1315, and its SSD1309 sets the same top bit. */
	if (oled->reg.locked)
		return off | 0x82;
	return off | (oled->module.height == 64 ? 0x06 : 0x03);
}

/* False if the module does not acknowledge. */
bool oled_i2c_read(struct oled *oled, u8 *bytes, size_t len)
{
	if (oled_is(oled, OLED_SSD1327))
		oled_report(oled, OLED_UNDEFINED, "a read, though the SSD1327 has no status byte");
	if (oled->module.status == OLED_STATUS_NACK)
		return false;
	for (size_t i = 0; i < len; i++)
		bytes[i] = read_byte(oled);
	return true;
}
