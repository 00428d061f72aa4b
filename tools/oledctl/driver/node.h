/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DRIVER_NODE_H
#define DRIVER_NODE_H

#include "driver/chips.h"

struct property {
	const char *name;
	const char *value;	/* as in a tree's source, such as <32>; empty for a flag */
	const char *comment;	/* may be NULL */
};

/* A module's node in the device tree. */
struct node {
	const struct ssd1306_chip *chip;
	GPtrArray *properties;	/* all but the compatible */
};

struct node *node_new(const struct ssd1306_chip *chip);
struct node *node_read(const char *source);
struct property *node_get(const struct node *node, const char *name);
struct property *node_set(struct node *node, const char *name, const char *value);
struct property *node_set_number(struct node *node, const char *name, unsigned int number);
void node_set_flag(struct node *node, const char *name, bool present);
const char *node_configure(const struct node *node, struct ssd1306_config *config);
char *node_as_words(const struct node *node);
void node_print(const struct node *node, int reg, const char *indent);

#endif
