// SPDX-License-Identifier: GPL-2.0
/* Finding out what a module is, by drawing on it as each candidate and asking what is seen. */

#include "device/board.h"
#include "device/kms.h"
#include "image/pattern.h"
#include "image/save.h"
#include "setup/ask.h"
#include "setup/direct.h"
#include "setup/system.h"
#include "setup/trial.h"

/* The most pixels that a terminal of 80x24 can show above a question. */
#define SKETCH_WIDTH	128
#define SKETCH_HEIGHT	64
/* The usual glass, with its pump off. */
#define UNPOWERED	"128x64,external_vcc"

enum seen { SEEN_RIGHT, SEEN_UPSIDE_DOWN, SEEN_MIRRORED, SEEN_WRONG, SEEN_SIDEWAYS };
enum flooded { FLOODED_DARK, FLOODED_DARK_SQUARE, FLOODED_LIT };

/* What has to be put back, however we end. */
static struct {
	bool showing;
	struct module shown;	/* no preset while it is flooded */
	const struct wire *wire;
	struct kms kms;
	char *driver, *device;	/* a driver that we have unbound */
} trial;

static void hide(void)
{
	if (trial.showing && trial.shown.spi) {
		kms_close(&trial.kms);
		system_take_back(&trial.shown);
	} else if (trial.showing) {
		direct_switch_off(trial.wire, trial.shown.preset);
	}
	trial.showing = false;
}

static void put_back(void)
{
	hide();
	if (trial.driver)
		write_line(g_build_filename(trial.driver, "bind", NULL), trial.device);
	trial.driver = NULL;
}

/* The driver would overwrite what we draw. */
static void borrow_from_driver(const struct module *module)
{
	char *driver = module_driver(module);

	trial.device = g_path_get_basename(module_device(module));
	if (!driver)
		return;
	if (!driver_is_oled(driver))
		fail("%s belongs to the driver %s, and so is no OLED module", trial.device,
		     g_path_get_basename(driver));
	if (write_line(g_build_filename(driver, "unbind", NULL), trial.device))
		fail("cannot take %s from its driver: %m; run this with sudo", trial.device);
	trial.driver = driver;
}

/* Upright, as the person should see it. */
static struct picture *pattern_for(const struct module *module)
{
	const struct preset *preset = module->preset;
	struct picture *picture = picture_turn(picture_new(preset->width, preset->height),
					       module->rotation);

	pattern_draw(picture);
	if (preset_has_greys(preset))
		pattern_add_levels(picture);
	return picture;
}

/* Without its greys, and at half its size if it is large. */
static void print_sketch(const struct picture *picture)
{
	int scale = picture->width > SKETCH_WIDTH || picture->height > SKETCH_HEIGHT ? 2 : 1;
	struct picture *sketch = picture_new(picture->width / scale, picture->height / scale);

	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			if (picture->pixels[y * picture->width + x])
				picture_fill(sketch, x / scale, y / scale, 1, 1, LIT);
	save_as_text(sketch, 0);
}

/* SPI needs GPIO lines as well, so there the driver draws, under an overlay for each trial. */
static bool show(const struct module *module)
{
	struct picture *picture = pattern_for(module);

	hide();
	if (module->spi && (!board_config() || !system_apply(module)))
		return false;
	if (module->spi) {
		kms_open(&trial.kms, panel_find(g_path_get_basename(module_device(module))));
		kms_show(&trial.kms, picture);
	} else {
		direct_show(trial.wire, module, picture_turn(picture, module->rotation));
	}
	trial.shown = *module;
	trial.showing = true;
	return true;
}

/* The small oblong modules are hardly ever mounted on their side. */
static bool may_be_sideways(const struct module *module)
{
	return module->preset->family != FAMILY_SSD1306 || module->rotation % 180;
}

static enum seen ask_what_is_seen(const struct module *module)
{
	const struct preset *preset = module->preset;

	printf("\nTrying %s, %dx%d:\n", preset->label, preset->width, preset->height);
	print_sketch(pattern_for(module));
	if (preset_has_greys(preset))
		fputs(pattern_levels_legend, stdout);
	return ASK("Does the panel show this, with all four sides of the border?", "Yes",
		   "Yes, but upside down", "Yes, but in mirror writing",
		   "No: it is cut off, striped, squashed, noisy or dark",
		   may_be_sideways(module) ? "Yes, but on its side" : NULL);
}

/* @module is turned and mirrored until it looks right, if it can. */
static bool looks_right(struct module *module)
{
	while (show(module)) {
		switch (ask_what_is_seen(module)) {
		case SEEN_RIGHT:
			return true;
		case SEEN_UPSIDE_DOWN:
			module->rotation = (module->rotation + 180) % 360;
			break;
		case SEEN_SIDEWAYS:
			module->rotation = (module->rotation + 90) % 180;
			break;
		case SEEN_MIRRORED:
			module->mirrored = !module->mirrored;
			break;
		default:
			return false;
		}
	}
	return false;
}

/* What is known of the module. */
struct clues {
	enum family family;
	const char *chip;	/* NULL if only its family is known */
	bool self_powered;
};

static bool fits(const struct preset *preset, const struct clues *clues, bool spi)
{
	/* A CH1115 reads back as an SH1106 does. */
	if (!g_strcmp0(clues->chip, "sh1106"))
		return preset_is_like_sh1106(preset);
	if (clues->chip)
		return preset_is(preset, clues->chip);
	if (preset->family != clues->family)
		return false;
	/* On SPI an SH1106 cannot be read, and may have been lit or dark. */
	if (preset_is(preset, "sh1106"))
		return spi != clues->self_powered;
	return preset->self_powered == clues->self_powered;
}

static bool try_preset(struct module *module, const struct preset *preset)
{
	struct module candidate = *module;

	candidate.preset = preset;
	if (!looks_right(&candidate))
		return false;
	*module = candidate;
	return true;
}

static void try_in_turn(struct module *module, struct clues clues)
{
	for (const struct preset *one = preset_trials(); one->name; one++)
		if (fits(one, &clues, module->spi) && try_preset(module, one))
			return;
	/* Last, since under this preset the driver starts an SSD1306's pump as well. */
	if (module->spi && clues.self_powered && clues.family == FAMILY_SSD1306 &&
	    try_preset(module, preset_find("sh1106")))
		return;
	fail("that was every module that setup knows of this kind\n"
	     "If it stayed dark, check its supply, and RES and DC if it has them.\n"
	     "If you guessed an answer, run setup again and give another.\n"
	     "Otherwise see Documentation/troubleshooting.md.");
}

/* The pump must stay off where the module has a supply of its own. */
static bool ask_if_self_powered(void)
{
	return ask_yes("Is any of the panel lit? Most stay dark at this point.");
}

static void identify_on_i2c(struct module *module)
{
	struct clues clues = { .family = FAMILY_SSD1306 };
	/* The driver has been reading such a module already, and leaves it dark. */
	bool was_sh1107 = !strcmp(read_line(module_device(module), "chip"), "SH1107");
	enum flooded flooded;

	borrow_from_driver(module);
	direct_flood(trial.wire);
	trial.showing = true;
	flooded = ASK("What does the screen look like now?", "Dark, and oblong; most are",
		      "Dark, and a square of about 1.5 inches (SSD1327)", "Lit, wholly or in part");
	hide();
	if (flooded != FLOODED_DARK_SQUARE || was_sh1107)
		clues.chip = direct_read_chip(trial.wire);
	if (flooded == FLOODED_DARK_SQUARE && !clues.chip)
		clues.chip = "ssd1327";
	if (clues.chip) {
		printf("That makes it an %s.\n", g_ascii_strup(clues.chip, -1));
	} else if (flooded == FLOODED_LIT) {
		/* An earlier program may have left its pump on. */
		module->preset = preset_find(UNPOWERED);
		clues.self_powered = show(module) && ask_if_self_powered();
	}
	try_in_turn(module, clues);
}

static void choose_by_label(struct module *module, const struct preset *first)
{
	static const int rotations[] = { 0, 180, 90, 270 };
	GPtrArray *labels = g_ptr_array_new();

	for (const struct preset *one = first; one->name && one->family == first->family; one++)
		g_ptr_array_add(labels, g_strdup_printf("%s, %dx%d", one->label, one->width,
							one->height));
	g_ptr_array_add(labels, NULL);
	puts(board_config() ?
	     "A trial on SPI needs dtoverlay, the driver, and no line for the panel at boot." :
	     "Setup cannot draw on SPI here, since only the device tree can give the pins.");
	module->preset = first;
	if (labels->pdata[1])
		module->preset += ask("So go by its label. Which is it?",
				      (const char **)labels->pdata);
	printf("Upright, it is %d pixels wide and %d high.\n", module->preset->width,
	       module->preset->height);
	module->rotation = rotations[ASK("How is it mounted?", "Upright", "Upside down",
					 may_be_sideways(module) ? "Turned to the left" : NULL,
					 "Turned to the right")];
	puts("If the picture comes out turned, run setup again and give another answer.");
}

/* Nothing can be read, so the person says which family's commands may be sent. */
static void identify_on_spi(struct module *module)
{
	const struct preset *first = preset_trials();
	struct clues clues = { .self_powered = true };

	clues.family = ASK("Which is it most like? Its label or its seller's page may say.",
			   "Oblong, 128x64 or smaller, up to 2.42 inches; most are",
			   "SH1107: 128x128 with no greys, or sold as 64x128",
			   "SSD1327: a square of 1.5 inches, with 16 greys",
			   "SSD1322: 256x64, 2.8 inches or longer, with 16 greys");
	while (first->family != clues.family)
		first++;
	module->preset = clues.family == FAMILY_SSD1306 ? preset_find(UNPOWERED) : first;
	if (!show(module)) {
		choose_by_label(module, first);
		return;
	}
	if (clues.family == FAMILY_SSD1306)
		clues.self_powered = ask_if_self_powered();
	try_in_turn(module, clues);
}

/* On I2C, @wire is open and set to the module's address. */
void trial_identify(struct module *module, const struct wire *wire)
{
	trial.wire = wire;
	atexit(put_back);
	if (module->spi)
		identify_on_spi(module);
	else
		identify_on_i2c(module);
	module->tried = true;
	put_back();
}
