// SPDX-License-Identifier: GPL-2.0
/* "oledctl run" with no panel: the file for the frames, and which module the program is offered. */

#include "commands/run_file.h"
#include "commands/target.h"
#include "image/save.h"
#include "setup/preset.h"

static bool has_i2c(const struct preset *preset)
{
	return ssd1306_chip_has(preset->config.chip, SSD1306_HAS_I2C);
}

static _Noreturn void refuse_size(const struct target *target)
{
	GString *sizes = g_string_new(NULL);

	for (const struct preset *preset = preset_trials(); preset->name; preset++) {
		char *size = g_strdup_printf(", %dx%d", preset->width, preset->height);

		if (has_i2c(preset) && !strstr(sizes->str, size))
			g_string_append(sizes, size);
	}
	misuse("'run' knows no I2C module of %dx%d; OLEDCTL_GLASS can be%s", target->width,
	       target->height, sizes->str + 1);
}

/* The commonest of that size, which is an SSD1306 if any is; but one with greys if asked for. */
static const struct preset *choose_preset(const struct target *target)
{
	const struct preset *chosen = NULL;

	for (const struct preset *preset = preset_trials(); preset->name; preset++) {
		if (preset->width != target->width || preset->height != target->height ||
		    !has_i2c(preset))
			continue;
		if (!chosen || (target->levels == GREY_LEVELS && preset_has_greys(preset)))
			chosen = preset;
	}
	if (!chosen)
		refuse_size(target);
	return chosen;
}

/* What glass_read() would find, if the driver had been given @preset. */
static struct glass glass_of(const struct preset *preset)
{
	const struct ssd1306_config *config = &preset->config;
	bool transposed = config->chip->family->packing.transposed;

	return (struct glass){
		.lines = transposed ? preset->width : preset->height,
		.segments = transposed ? preset->height : preset->width,
		.first_line = transposed ? config->glass.col_offset : 0,
		.first_segment = transposed ? 0 : config->glass.col_offset,
		.scan = {
			.rows = config->lines,
			.offset = ssd1306_config_com_offset(config),
			.mirrored = !ssd1306_config_has(config, SSD1306_SEGMENT_NO_REMAP),
			.reversed = ssd1306_config_has(config, SSD1306_COM_INVDIR),
			.sequential = ssd1306_config_has(config, SSD1306_COM_SEQ),
		},
		.external_vcc = preset->self_powered,
	};
}

/* A module that looks the same but has the chip's twin, or NULL. Many programs are for that. */
static struct twin *make_twin(const struct preset *usual)
{
	for (const struct preset *preset = preset_trials(); preset->name; preset++) {
		struct twin *twin;

		if (preset->config.chip != usual->config.chip->readable_twin ||
		    preset->width != usual->width || preset->height != usual->height)
			continue;
		twin = g_new(struct twin, 1);
		twin_reset(twin, preset->config.chip, glass_of(preset));
		return twin;
	}
	return NULL;
}

/* The first frame is saved only after the program has started, which is too late to complain. */
static void check_path(const char *path)
{
	g_autofree char *real = save_follow_links(path);
	g_autofree char *folder = g_path_get_dirname(real);

	if (!strcmp(path, "-") ||
	    (!access(path, F_OK) && !g_file_test(path, G_FILE_TEST_IS_REGULAR)))
		misuse("OLEDCTL_OUTPUT must name a regular file for 'run', not '%s'", path);
	if (access(g_build_filename(folder, ".", NULL), W_OK))
		fail("cannot write %s: %m", path);
}

struct frame_file run_file_open(const struct args *args)
{
	struct target target = target_open(args);
	const struct preset *preset = choose_preset(&target);

	check_path(target.output);
	return (struct frame_file){
		.path = target.output,
		.save = save_png,
		.facts = preset->config.chip,
		.glass = glass_of(preset),
		.twin = make_twin(preset),
	};
}
