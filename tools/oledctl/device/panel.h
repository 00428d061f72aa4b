/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PANEL_H
#define PANEL_H

#include "util.h"

#define NEEDS_REBOOT "the driver that is loaded is older than oledctl; reboot to finish the upgrade"

struct panel {
	char *name;		/* the bus device's, such as 1-003c */
	char *device;		/* its directory in sysfs */
	char *backlight;	/* likewise */
	char *card;		/* /dev/dri/cardN */
	char *fb;		/* /dev/fbN; NULL if the kernel has no fbdev emulation */
	int fb_number;
};

struct panel *panel_look_for(const char *name);
struct panel *panel_find_all(const char *name);
struct panel *panel_find(const char *name);
const char *panel_first(void);
void panel_wait_for_ever(const char *name);
char **panel_devices(void);
bool panel_is_usable(const char *device);
bool panel_lacks(const struct panel *panel, const char *name);
char *panel_read(const struct panel *panel, const char *name);
char *panel_size(const struct panel *panel);
int panel_levels(const struct panel *panel);
char *panel_users(const struct panel *panel);
int panel_brightness(const struct panel *panel);
bool panel_is_on_spi(const struct panel *panel);
bool panel_responds(const struct panel *panel);
bool panel_is_covered(const struct panel *panel);
void panel_say_if_covered(const struct panel *panel);
void panel_say_if_off(const struct panel *panel);
void panel_check_health(const struct panel *panel);

#endif
