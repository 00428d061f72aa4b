// SPDX-License-Identifier: GPL-2.0
/* What any small library does to a module; and looking at the result. */

#include "client.h"

int columns_of(const struct oled_module *module)
{
	return module->controller == OLED_SH1106 || module->controller == OLED_SSD1305 ? 132 : 128;
}

int pages_of(const struct oled_module *module)
{
	return module->controller == OLED_SH1107 ? 16 : module->controller == OLED_SSD1316 ? 5 : 8;
}

/* The argument of D3 that puts the first line on the first COM that the glass has. */
int offset_of(const struct oled_module *module)
{
	return (128 - module->first_com) % 128;
}

void go_to(int page, int column)
{
	COMMAND(0xb0 | page, column % 16, 0x10 | column / 16);
}

void send_noise(int len)
{
	uint8_t bytes[64 * 128];

	for (int i = 0; i < len; i++)
		bytes[i] = below(256);
	send_somehow(DATA, bytes, len);
}

/* The chips with pages must be in page mode, as they are after a reset. */
void fill_with_noise(const struct oled_module *module)
{
	if (module->controller == OLED_SSD1327) {
		COMMAND(0x15, 0, 63, 0x75, 0, 127);
		send_noise(64 * 128);
		return;
	}
	for (int page = 0; page < pages_of(module); page++) {
		go_to(page, 0);
		send_noise(columns_of(module));
	}
}

void light_up(const struct oled_module *module)
{
	if (module->controller == OLED_SSD1327) {
		sleep_ms(300);
		COMMAND(0xae, 0xa0, 0x51);
	} else if (module->controller == OLED_SH1107) {
		COMMAND(0xae, 0xa8, module->width - 1, 0xd3, offset_of(module));
	} else {
		COMMAND(0xae, 0xa8, module->height - 1, 0xda, module->sequential ? 0x02 : 0x12,
			0xa1, 0xc8);
	}
	if (module->no_iref_resistor)
		COMMAND(0xad, 0x30);
	if ((module->controller <= OLED_SSD1315 || module->controller == OLED_SSD1316) &&
	    !module->external_vcc)
		COMMAND(0x8d, 0x14);
	fill_with_noise(module);
	COMMAND(0x81, 0x70, 0xaf);
}

unsigned int glass_digest(void)
{
	const struct oled_view *view = &bench_look(0)->view;
	unsigned int digest = 0;

	for (int y = 0; y < view->height; y++)
		for (int x = 0; x < view->width; x++)
			digest = digest * 31 + view->glass[y][x];
	return digest;
}

void print_glass(void)
{
	unsigned int digest = glass_digest();

	printf("%08x %d\n", digest, bench_look(0)->view.reg.contrast);
}
