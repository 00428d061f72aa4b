/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MEASURE_H
#define MEASURE_H

#include "device.h"
#include "scenes.h"

#define FRAMES		60
#define LONGEST_HOLD	1400	/* clocks for which the driver may keep an I2C bus */

enum player { PLAY_OURS, PLAY_SSD130X, PLAY_SSD130X_DAMAGE, PLAY_SSD1307FB, PLAY_LUMA, PLAYERS };

/* A module, as the program that draws on it sees it. */
struct subject {
	const char *preset;
	int rotation;
};

extern const struct subject usual_ssd1306, sh1107_square, sh1107_turned, ssd1327, ssd1322;

/* Means, for one frame. */
struct result {
	double clocks;
	double longest;
	double ns;		/* from the call to its end, or its event */
	double own_ns;		/* the same, without the time in the bench */
	double changed_bytes;
};

/* Clocks, for one event on the console. */
struct console_result {
	double line, key, blink;
};

void measure_load_font(void);
double whole_frame_clocks(const struct subject *subject);
struct result measure_scene(const struct subject *subject, enum player player,
			    const struct scene *scene, struct vbus_setup setup);
double measure_fbdev_ms(int depth, bool by_mmap);
struct console_result measure_console(enum player player);

#endif
