// SPDX-License-Identifier: GPL-2.0
/* Which lines of config.txt describe a module. */

#include "setup/config_find.h"

#define I2C_OVERLAYS	"ssd1306-drm|ssd1306"
#define SPI_OVERLAYS	"ssd1306-drm-spi|ssd1306-spi|sh1106-spi|ssd1327-spi"
#define FBTFT_OLEDS	"sh1106|ssd1305|ssd1306|adafruit13m"

static int number(const struct overlay *overlay, const char *name, int usual)
{
	return word_number(overlay_word(overlay, name), usual);
}

/* As i2c-gpio's own line says, or a line for a module on it. */
bool config_bus_is_on_gpio(const struct config *config, int bus)
{
	GPtrArray *overlays = overlays_of(config);

	for (guint i = 0; i < overlays->len; i++) {
		const struct overlay *overlay = overlays->pdata[i];
		const char *name = word_is("i2c-gpio", overlay->name) ? "bus" : "gpio_bus";

		if (overlay->line->applies != APPLIES_NO && number(overlay, name, -1) == bus)
			return true;
	}
	return false;
}

static bool is_on_i2c(const struct overlay *overlay, const struct module *module)
{
	const char *path = strchr(overlay_word(overlay, "bus|gpio_bus") ?: "", '/');

	if (!word_is(I2C_OVERLAYS, overlay->name))
		return false;
	return path ? !g_strcmp0(path, module_bus_node(module)) :
		      number(overlay, "bus|gpio_bus", USUAL_BUS) == module->bus;
}

static bool is_fbtft_on_our_chip_select(const struct overlay *overlay)
{
	return word_is("fbtft", overlay->name) &&
	       word_is("spi0-0", overlay_word(overlay, "spi\\d-\\d") ?: "spi0-0");
}

static bool describes(const struct overlay *overlay, const struct module *module, int silent)
{
	int address = number(overlay, "address", FIRST_ADDRESS);

	if (module->spi && is_fbtft_on_our_chip_select(overlay))
		return overlay_word(overlay, FBTFT_OLEDS);
	if (module->spi)
		return word_is(SPI_OVERLAYS, overlay->name) && !number(overlay, "bus", 0) &&
		       !number(overlay, "cs", 0);
	/* Boards print the address doubled, and people copy that. */
	if (address == 2 * FIRST_ADDRESS || address == 2 * LAST_ADDRESS)
		address /= 2;
	return is_on_i2c(overlay, module) &&
	       (address == module->address || (silent && address == silent));
}

static bool differs_by_model(const struct overlay *overlay)
{
	for (guint i = 0; i < overlay->dtparams->len; i++) {
		const struct config_line *line = overlay->dtparams->pdata[i];

		for (char **word = parameters_of(line); line->by_model && *word; word++)
			if (word_is_ours(*word))
				return true;
	}
	return overlay->line->by_model;
}

/* A bus's speed may be the board's parameter, that of the bus's overlay, or another module's. */
static void find_bus_speed(struct old_lines *old, const struct config *config, GPtrArray *others,
			   const struct module *module)
{
	int bus = module->bus;
	const char *boards = bus == 1 ? "i2c(_arm|1)?_baudrate" : "i2c(_vc|0)_baudrate";
	char *own = g_strdup_printf("i2c%d(-pi5)?", bus);

	for (guint i = 0; bus <= 1 && i < config->lines->len; i++) {
		const struct config_line *line = config->lines->pdata[i];

		for (char **word = parameters_of(line); line->applies && *word; word++) {
			if (word_is(boards, *word)) {
				old->speed = word_number(*word, 0);
				old->speed_line = line;
			}
		}
	}
	for (guint i = 0; i < others->len; i++) {
		const struct overlay *overlay = others->pdata[i];

		if ((is_on_i2c(overlay, module) || word_is(own, overlay->name)) &&
		    overlay->line->applies && number(overlay, "speed|baudrate", 0)) {
			old->speed = number(overlay, "speed|baudrate", 0);
			old->speed_line = overlay->line;
		}
	}
}

static void take_settings(struct old_lines *old, const struct overlay *overlay)
{
	for (guint i = 0; i < overlay->words->len; i++) {
		const char *word = overlay->words->pdata[i];
		const char *turn = word_is("rotat(e|ion)", word) ? word :
				   strstr(preset_implies(word) ?: "", "rotation=");
		int degrees = word_number(turn, -1);

		if (degrees >= 0 && degrees < 360 && degrees % 90 == 0)
			old->rotation = degrees;
	}
	old->speed = number(overlay, "speed", old->speed);
}

/*
 * A line that this Pi may not read is still the panel's, if there is no other, and either the
 * kernel has the device or the owner includes that line for several kinds of Pi.
 */
static bool must_be_the_one(const GPtrArray *doubtful, const struct module *module)
{
	struct overlay **overlays = (struct overlay **)doubtful->pdata;

	for (guint i = 1; i < doubtful->len; i++)
		if (config_line_in_file(overlays[i]->line) !=
		    config_line_in_file(overlays[0]->line))
			return false;
	return doubtful->len > 1 || (doubtful->len && module_is_described(module));
}

/* @silent is an address on I2C at which nothing answered, or 0. A line for it was a wrong guess. */
struct old_lines config_find(const struct config *config, const struct module *module, int silent)
{
	GPtrArray *all = overlays_of(config), *others = g_ptr_array_new();
	GPtrArray *doubtful = g_ptr_array_new();
	struct old_lines old = { .overlays = g_ptr_array_new() };

	for (guint i = 0; i < all->len; i++) {
		struct overlay *overlay = all->pdata[i];
		enum applies applies = overlay->line->applies;

		if (describes(overlay, module, silent)) {
			old.by_model |= differs_by_model(overlay);
			if (applies != APPLIES_NO)
				g_ptr_array_add(applies == APPLIES_YES ? old.overlays : doubtful,
						overlay);
			continue;
		}
		g_ptr_array_add(others, overlay);
		if (module->spi && applies && is_fbtft_on_our_chip_select(overlay))
			notice("%s gives this chip select to another display; remove one of them",
			       config_place(overlay->line));
	}
	if (!old.overlays->len && must_be_the_one(doubtful, module)) {
		g_ptr_array_add(old.overlays, doubtful->pdata[doubtful->len - 1]);
		g_ptr_array_set_size(doubtful, 0);
	}
	for (guint i = 0; i < doubtful->len; i++)
		notice("%s is for this panel too, and is left: this Pi may or may not read it",
		       config_place(((struct overlay *)doubtful->pdata[i])->line));

	if (!module->spi)
		find_bus_speed(&old, config, others, module);
	for (guint i = 0; i < old.overlays->len; i++)
		take_settings(&old, old.overlays->pdata[i]);
	return old;
}
