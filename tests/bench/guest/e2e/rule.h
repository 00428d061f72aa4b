/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RULE_H
#define RULE_H

#include "util.h"

enum act {
	/* By any program. */
	STARTS, ENDS,
	/* By a KMS program. */
	KMS_DRAWS, KMS_TURNS_OFF, KMS_DROPS_MASTER,
	/* By a program on /dev/fbN. */
	FB_DRAWS, FB_BLANKS, FB_UNBLANKS,
	/* Through a claim. A program's last picture is kept only if the one before is its own. */
	PROGRAM_DRAWS, PROGRAM_CLEARS, STATUS_DRAWS, STATUS_LEAVES,
	/* By whoever sits at the machine. */
	MESSAGE, ASKS_FOR_CONSOLE, REMOVES_CONSOLE, PRINTS, BLANKS_CONSOLE, PRESSES_BUTTON,
	POWER_OFF, POWER_ON, SETS_BRIGHTNESS, SETS_CONVERSION, WAITS,
};

enum kind { KMS, FBDEV, PROGRAM, STATUS, PERSON };
enum light { LIGHT_ON, LIGHT_DIM, LIGHT_OFF };

/* Holds are counted in WAITS. All other acts together take less time than any hold. */
#define USUAL_WAITS	1
#define FOR_EVER	1000

struct deed {
	enum act act;
	enum kind kind;
	int user;
	enum light wish;	/* of a picture that comes through a claim */
	int waits;		/* a message's hold */
	bool persists;		/* a program's picture is a message once the program has gone */
};

/* All that was done and not refused, oldest first. A picture is known by its deed's index. */
struct history {
	struct deed deeds[200];
	int count;
};

#define THE_CONSOLE	(-1)

int rule_picture(const struct history *history);
enum light rule_light(const struct history *history);
bool rule_allows(const struct history *history, const struct deed *deed);

#endif
