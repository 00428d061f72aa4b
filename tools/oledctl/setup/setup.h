/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SETUP_H
#define SETUP_H

#include "setup/module.h"
#include "setup/services.h"
#include "setup/wire.h"

/* What the user has asked of setup, and the module as far as it is known. */
struct setup {
	struct module module;	/* its bus is negative until one has been chosen */
	const char *path;	/* of config.txt; NULL unless that is to describe the module */
	int rotation;		/* negative for as the old line has it */
	int speed;		/* 0 if none is given */
	bool foreign;		/* the file is not this machine's */
	bool yes, force, dry_run;
	enum at_boot at_boot;
};

void setup_look_for_module(struct setup *setup, struct wire *wire, int *silent);
void setup_identify(struct setup *setup, struct wire *wire);
bool setup_may_write(const struct setup *setup, bool changes);
void setup_finish(const struct setup *setup, bool working);

/* Each does the whole of setup, for one way of describing a display. */
void setup_config_txt(struct setup *setup);
void setup_udev_rule(struct setup *setup);
void setup_spi_overlay(struct setup *setup);

#endif
