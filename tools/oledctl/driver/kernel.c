// SPDX-License-Identifier: GPL-2.0
/* The kernel's functions that drivers/chip/ calls. */

#include "driver/node.h"

void seq_buf_init(struct seq_buf *text, char *buffer, size_t size)
{
	*text = (struct seq_buf){ buffer, size };
	*buffer = '\0';
}

void seq_buf_printf(struct seq_buf *text, const char *format, ...)
{
	size_t used = seq_buf_used(text);
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text->buffer + used, text->size - used, format, arguments);
	va_end(arguments);
}

bool device_is_compatible(struct device *dev, const char *compatible)
{
	return !strcmp(dev->node->chip->compatible, compatible);
}

/* No command depends on the reset line, and a module's description does not name its pins. */
bool device_property_present(struct device *dev, const char *name)
{
	return node_get(dev->node, name) || !strcmp(name, "reset-gpios");
}

int device_property_read_u32(struct device *dev, const char *name, u32 *value)
{
	const char *text = node_get(dev->node, name)->value;
	unsigned long long number;
	char *end;

	if (*text != '<')
		return -EINVAL;
	number = strtoull(text + 1, &end, 0);
	*value = number;
	return end > text + 1 && *end == '>' && number == *value ? 0 : -EINVAL;
}

int device_property_count_u32(struct device *dev, const char *name)
{
	return device_property_read_u32(dev, name, &(u32){ 0 }) ?: 1;
}

/* Returns how many bytes there are. Up to @room of them are stored. */
static size_t read_bytes(const char *text, u8 *bytes, size_t room)
{
	size_t count = 0;
	int used;
	u8 byte;

	for (text += *text == '['; sscanf(text, "%2hhx%n", &byte, &used) == 1; text += used)
		if (count++ < room)
			bytes[count - 1] = byte;
	return count;
}

int device_property_count_u8(struct device *dev, const char *name)
{
	return read_bytes(node_get(dev->node, name)->value, NULL, 0);
}

int device_property_read_u8_array(struct device *dev, const char *name, u8 *bytes, size_t count)
{
	return read_bytes(node_get(dev->node, name)->value, bytes, count) < count ? -EINVAL : 0;
}
