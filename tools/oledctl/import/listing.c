// SPDX-License-Identifier: GPL-2.0
/* Making a listing, and complaining about one. */

#include "import/listing.h"

struct listing *listing_new(const char *name)
{
	struct listing listing = {
		.name = name,
		.bytes = g_array_new(true, false, sizeof(struct listed_byte)),
		.unread = g_ptr_array_new(),
	};

	return g_memdup2(&listing, sizeof(listing));
}

/* For bytes that were never text, and so cannot have been misread. */
struct listing *listing_of_bytes(const char *name, const uint8_t *bytes, size_t len)
{
	struct listing *listing = listing_new(name);

	for (size_t i = 0; i < len; i++)
		g_array_append_vals(listing->bytes, &(struct listed_byte){ .value = bytes[i] }, 1);
	return listing;
}

void listing_fail(const struct listing *listing, int line, const char *format, ...)
{
	va_list arguments;
	char *why;

	va_start(arguments, format);
	why = g_strdup_vprintf(format, arguments);
	va_end(arguments);
	if (!line)
		fail("%s: %s", listing->name, why);
	fail("%s, line %d: %s\n"
	     "Mend or delete that line. If this is part of a program that runs on Linux,\n"
	     "'oledctl import --run COMMAND' takes the bytes that the program sends.",
	     listing->name, line, why);
}

/* Such as "a8 1f". */
char *in_hex(const uint8_t *bytes, int len)
{
	GString *text = g_string_new(NULL);

	for (int i = 0; i < len; i++)
		g_string_append_printf(text, i ? " %02x" : "%02x", bytes[i]);
	return g_string_free(text, false);
}
