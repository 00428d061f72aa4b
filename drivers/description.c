// SPDX-License-Identifier: GPL-2.0
/*
 * Parsing the line of text that describes a display where no device tree does:
 *
 *	BUS ADDRESS COMPATIBLE [FLAG | NAME=NUMBER | NAME=BYTE,BYTE...]...
 *
 * This checks only the line's form. chip/config.c checks the values, as it does for any node.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "chip/chip.h"
#include "description.h"

#define LAST_ADDRESS	0x7f

static __printf(2, 3) int refuse(char *why, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(why, SSD1306_WHY_SIZE, format, arguments);
	va_end(arguments);
	return -EINVAL;
}

/* The word is empty at the end of the line. */
static char *next_word(char **rest)
{
	char *word = skip_spaces(*rest);

	*rest = word + strcspn(word, " \t");
	if (**rest)
		*(*rest)++ = '\0';
	return word;
}

static int read_place(struct ssd1306_place *place, char **rest, char *why)
{
	char *word;

	*rest = strim(*rest);
	if (strpbrk(*rest, "\r\n"))
		return refuse(why, "there are several lines; write one at a time");
	word = next_word(rest);
	if (kstrtou16(word, 10, &place->bus))
		return refuse(why, "the line must begin with the bus's number, not '%s'", word);
	word = next_word(rest);
	if (kstrtou8(word, 0, &place->address) || place->address > LAST_ADDRESS)
		return refuse(why, "the address must follow the bus, such as 0x3c, not '%s'", word);
	return 0;
}

static bool is_our_compatible(const char *word)
{
	for (int model = 0; model < SSD1306_MODELS; model++)
		if (!strcmp(word, ssd1306_chips[model].compatible))
			return true;
	return false;
}

static int read_bytes(struct property_entry *property, u8 *bytes, const char *name, char *list,
		      char *why)
{
	int count = 0;

	while (list) {
		const char *word = strsep(&list, ",");

		if (count == SSD1306_MAX_ARGUMENTS)
			return refuse(why, "%s has more than %d bytes", name, count);
		if (kstrtou8(word, 0, &bytes[count++]))
			return refuse(why, "%s has '%s', which is not a byte", name, word);
	}
	*property = PROPERTY_ENTRY_U8_ARRAY_LEN(name, bytes, count);
	return 0;
}

/* Fill in the property at @index from @word. */
static int read_property(struct ssd1306_description *description, int index, char *word, char *why)
{
	struct property_entry *property = &description->properties[index];
	const char *name = strsep(&word, "=");
	u32 number;

	if (index > SSD1306_MAX_DESCRIBED)
		return refuse(why, "there are more than %d properties", SSD1306_MAX_DESCRIBED);
	if (!*name)
		return refuse(why, "a property has no name; put no space before '='");
	for (int i = 0; i < index; i++)
		if (!strcmp(name, description->properties[i].name))
			return refuse(why, "%s is given twice", name);

	if (!word)
		*property = PROPERTY_ENTRY_BOOL(name);
	else if (strchr(word, ','))
		return read_bytes(property, description->bytes[index], name, word, why);
	else if (!kstrtou32(word, 0, &number))
		*property = PROPERTY_ENTRY_U32(name, number);
	else
		return refuse(why, "%s is '%s', which is not a number", name, word);
	return 0;
}

/* For a line that has only the bus and the address. Otherwise as ssd1306_parse_description(). */
int ssd1306_parse_place(struct ssd1306_place *place, char *line, char *why)
{
	return read_place(place, &line, why) ?:
	       (*line ? refuse(why, "nothing may follow the address") : 0);
}
EXPORT_SYMBOL_GPL(ssd1306_parse_place);

/**
 * ssd1306_parse_description - read a display's description from a line of text
 * @description: all zeroes; is filled in
 * @line: is cut up into words
 * @why: on failure, gets up to SSD1306_WHY_SIZE bytes that name the word at fault
 *
 * Return: 0, or -EINVAL if any part of the line is malformed.
 */
int ssd1306_parse_description(struct ssd1306_description *description, char *line, char *why)
{
	int ret;

	ret = read_place(&description->place, &line, why);
	if (ret)
		return ret;
	description->compatible = next_word(&line);
	if (!is_our_compatible(description->compatible))
		return refuse(why, "'%s' is not a compatible such as %s",
			      description->compatible, ssd1306_chips[0].compatible);
	description->properties[0] = PROPERTY_ENTRY_STRING("compatible", description->compatible);

	for (int index = 1; *line && !ret; index++)
		ret = read_property(description, index, next_word(&line), why);
	return ret;
}
EXPORT_SYMBOL_GPL(ssd1306_parse_description);
