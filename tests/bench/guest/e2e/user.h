/* SPDX-License-Identifier: GPL-2.0 */
#ifndef USER_H
#define USER_H

#include "harness.h"
#include "rule.h"

/* The time of one of the rule's WAITS. A hold is set to end this much before its last wait does. */
#define WAIT_MS		15000
#define SPARE_MS	7500

/* In place of an errno: the deed cannot be tried just now. */
#define NOT_NOW		(-1)

/* A program in a process of its own, which does as it is told. */
struct user {
	enum kind kind;
	pid_t pid;	/* 0 unless it is running */
	int commands, answers;
};

void draw_picture(struct image *image, const struct deed *deed, int number);

void user_start(struct user *user, struct panel *panel);
int user_do(struct user *user, const struct deed *deed, int number);
void user_end(struct user *user, bool killed);

#endif
