// SPDX-License-Identifier: GPL-2.0
/* Telling the user what a node assumes, and what became of each command that it does not show. */

#include "import/describe.h"

#define MOST_UNREAD	8

enum fate { IN_THE_NODE, DRIVERS_OWN, BY_DEFAULT, SET_AGAIN, NO_SUCH_COMMAND, NO_PROPERTY, FATES };

static bool is_pump(const struct ssd1306_row *row)
{
	return !row->foreign && (row->step == SSD1306_PUMP_ON || row->step == SSD1306_PUMP_OFF);
}

static bool is_setting(const struct ssd1306_row *row)
{
	return row->fields || row->only_without || row->step == SSD1306_CONTRAST || is_pump(row);
}

/* The two grayscale tables are one setting, and so are "pump on" and "pump off". */
static bool set_the_same(const struct ssd1306_row *a, const struct ssd1306_row *b)
{
	return a == b || (is_pump(a) && is_pump(b)) ||
	       (a->only_with && a->only_with == b->only_without) ||
	       (b->only_with && b->only_with == a->only_without);
}

static bool is_set_again(const struct listed_command *command)
{
	for (const struct listed_command *later = command + 1; later->len; later++)
		if (later->row && set_the_same(later->row, command->row))
			return true;
	return false;
}

/* Whether the chip ends up as @command leaves it. A row that is not sent stays as at reset. */
static bool is_sent(const struct listed_command *command, const struct sent_command *sent)
{
	return !memcmp(command->bytes, sent ? sent->bytes : command->row->bytes, command->len);
}

static bool only_packing_differs(const struct listed_command *command,
				 const struct sent_command *sent)
{
	return command->row->packing_bits &&
	       !((command->bytes[1] ^ sent->bytes[1]) & ~command->row->packing_bits) &&
	       !memcmp(command->bytes + 2, sent->bytes + 2, command->len - 2);
}

static enum fate fate_of(const struct description *description,
			 const struct listed_command *command)
{
	const struct ssd1306_row *row = command->row;
	const struct sent_command *sent;

	if (!row)
		return NO_SUCH_COMMAND;
	if (row->step == SSD1306_UNUSED || row->step == SSD1306_INVERSE)
		return NO_PROPERTY;
	sent = description_sends(description, row);
	if (!is_setting(row))
		return (row->step == SSD1306_INIT || row->step == SSD1306_START_LINE) &&
		       !is_sent(command, sent) ? NO_PROPERTY : DRIVERS_OWN;
	if (is_set_again(command))
		return is_pump(row) ? DRIVERS_OWN : SET_AGAIN;
	if (!is_sent(command, sent))
		return only_packing_differs(command, sent) ? DRIVERS_OWN : NO_PROPERTY;
	return g_ptr_array_find(description->used, command, NULL) ? IN_THE_NODE : BY_DEFAULT;
}

static bool repeats_an_earlier_one(const struct description *description,
				   const struct listed_command *command, enum fate fate)
{
	for (const struct listed_command *other = description->commands; other < command; other++)
		if (!memcmp(other->bytes, command->bytes, sizeof(other->bytes)) &&
		    fate_of(description, other) == fate)
			return true;
	return false;
}

static void add_command(GString *text, const struct description *description,
			const struct listed_command *command, enum fate fate)
{
	const struct sent_command *sent = description_sends(description, command->row);

	g_string_append(text, "\n    ");
	if (command->line)
		g_string_append_printf(text, "line %-4d ", command->line);
	g_string_append(text, in_hex(command->bytes, command->len));
	if (command->row)
		g_string_append_printf(text, "%*s  %s", MAX(3 * (2 - command->len), 0), "",
				       command->row->meaning);
	if (sent && (fate == NO_PROPERTY || (fate == DRIVERS_OWN && command->row->packing_bits)))
		g_string_append_printf(text, "; the driver sends %s",
				       in_hex(sent->bytes, command->len));
}

static void report_commands(const struct description *description)
{
	const char *const reasons[FATES] = {
		[DRIVERS_OWN] = "The driver looks after these:",
		[BY_DEFAULT] = "The driver sends these by default:",
		[SET_AGAIN] = "A later command sets each of these again:",
		[NO_SUCH_COMMAND] = g_strdup_printf("The %s has no such command; is --chip right?",
						    description->chip->name),
		[NO_PROPERTY] = "No property covers these, or some bits of them:",
	};
	GString *text = g_string_new(NULL);

	for (enum fate fate = DRIVERS_OWN; fate < FATES; fate++) {
		const char *reason = reasons[fate];

		for (const struct listed_command *one = description->commands; one->len; one++) {
			if (fate_of(description, one) != fate ||
			    repeats_an_earlier_one(description, one, fate))
				continue;
			if (reason)
				g_string_append_printf(text, "\n  %s", reason);
			reason = NULL;
			add_command(text, description, one, fate);
		}
	}
	if (text->len)
		notice("these commands are left out.%s", text->str);
}

static void report_unread(const struct listing *listing)
{
	GString *names = g_string_new(NULL);

	for (guint i = 0; i < MIN(listing->unread->len, MOST_UNREAD); i++)
		g_string_append_printf(names, "%s%s()", i ? ", " : "",
				       (char *)listing->unread->pdata[i]);
	if (listing->unread->len > MOST_UNREAD)
		g_string_append(names, ", and more");
	if (names->len)
		notice("these calls have no bytes, so any commands that they send are missing:\n"
		       "  %s", names->str);
}

static void report_size(const struct description *description)
{
	const struct ssd1306_glass *glass = &description->config.glass;

	if (!description->width)
		notice("a listing gives no width, so this assumes %dx%d pixels, from column %d.\n"
		       "For any other display, give --glass WIDTHxHEIGHT.",
		       glass->width, glass->height, glass->col_offset);
	else if (glass->width < description->chip->segments &&
		 !description->chip->family->packing.transposed)
		notice("a listing gives no first column, so this assumes column %d.\n"
		       "If the picture is shifted sideways, change the column offset.",
		       glass->col_offset);
}

static bool has_step(const struct description *description, enum ssd1306_step step)
{
	for (const struct listed_command *one = description->commands; one->len; one++)
		if (one->row && one->row->step == step)
			return true;
	return false;
}

/* What matters most comes last, where the eye falls. */
void description_report(const struct description *description)
{
	report_commands(description);
	report_unread(description->listing);
	report_size(description);
	if (description->config.external_vcc && !has_step(description, SSD1306_PUMP_OFF))
		notice("the listing never starts the charge pump, so this leaves the pump off.\n"
		       "That is right only for a module that has a supply of its own.");
	if (!has_step(description, SSD1306_DISPLAY_ON))
		notice("the listing has no display-on (af), so its end may be missing.\n"
		       "Check that no command was cut off, or lost in a comment.");
}
