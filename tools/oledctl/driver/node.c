// SPDX-License-Identifier: GPL-2.0
/* A module's node: making one, having the driver's code parse it, and printing it. */

#include "driver/node.h"

#define WHY_SIZE	128
#define COMMENT_COLUMN	44

struct node *node_new(const struct ssd1306_chip *chip)
{
	return g_memdup2(&(struct node){ chip, g_ptr_array_new() }, sizeof(struct node));
}

/* From the properties of an overlay in dts/, which the build has checked. */
struct node *node_read(const char *source)
{
	struct node *node = node_new(NULL);

	for (char **line = g_strsplit(source, ";", 0); **line; line++) {
		char **sides = g_strsplit(*line, " = ", 2);

		if (!strcmp(sides[0], "compatible"))
			node->chip = chip_named_in(sides[1]);
		else
			node_set(node, sides[0], sides[1] ?: "");
	}
	return node;
}

/* NULL if it has no such property. */
struct property *node_get(const struct node *node, const char *name)
{
	for (guint i = 0; i < node->properties->len; i++)
		if (!strcmp(((struct property *)node->properties->pdata[i])->name, name))
			return node->properties->pdata[i];
	return NULL;
}

struct property *node_set(struct node *node, const char *name, const char *value)
{
	struct property *property = node_get(node, name);

	if (!property) {
		property = g_new(struct property, 1);
		g_ptr_array_add(node->properties, property);
	}
	*property = (struct property){ name, value, NULL };
	return property;
}

struct property *node_set_number(struct node *node, const char *name, unsigned int number)
{
	return node_set(node, name, g_strdup_printf("<%u>", number));
}

void node_set_flag(struct node *node, const char *name, bool present)
{
	if (present)
		node_set(node, name, "");
	else
		g_ptr_array_remove(node->properties, node_get(node, name));
}

/* Parse it as the driver would. Returns NULL, or the driver's reason for refusing it. */
const char *node_configure(const struct node *node, struct ssd1306_config *config)
{
	struct device dev = { node };
	char why[WHY_SIZE];

	return ssd1306_parse_properties(config, &dev, node->chip, why, sizeof(why)) ?
	       g_strdup(why) : NULL;
}

/* The compatible and the properties, as the driver's file add_display takes them. */
char *node_as_words(const struct node *node)
{
	GString *words = g_string_new(node->chip->compatible);

	for (guint i = 0; i < node->properties->len; i++) {
		const struct property *property = node->properties->pdata[i];
		char *value = g_strstrip(g_strdelimit(g_strdup(property->value), "<>[]", ' '));

		g_string_append_printf(words, " %s", property->name);
		if (*property->value == '[')
			g_string_append_printf(words, "=0x%s",
					       g_strjoinv(",0x", g_strsplit(value, " ", 0)));
		else if (*value)
			g_string_append_printf(words, "=%s", value);
	}
	return g_string_free(words, false);
}

void node_print(const struct node *node, int reg, const char *indent)
{
	printf("%soled@%x {\n", indent, reg);
	printf("%s\tcompatible = \"%s\";\n", indent, node->chip->compatible);
	printf("%s\treg = <%#x>;\n", indent, reg);
	for (guint i = 0; i < node->properties->len; i++) {
		const struct property *property = node->properties->pdata[i];
		char *line = g_strconcat(property->name, *property->value ? " = " : "",
					 property->value, ";", NULL);

		if (property->comment)
			printf("%s\t%-*s /* %s */\n", indent, COMMENT_COLUMN, line,
			       property->comment);
		else
			printf("%s\t%s\n", indent, line);
	}
	printf("%s};\n", indent);
}
