// SPDX-License-Identifier: GPL-2.0
/*
 * Making way for a program that goes round the wrapper. The kernel lets I2C_RDWR through to a busy
 * address, so such a program drives the real chip. We borrow the chip for it, and the driver then
 * sends nothing until our claim is closed.
 *
 * A program that is likely to draw gets the chip before it starts. Any other may only be a launcher
 * or a helper, such as a static shell. That one gets the chip when a bus is opened and no wrapped
 * process has announced the open.
 */

#include <sys/inotify.h>

#include "device/keep.h"
#include "emulator/bypass.h"

void bypass_open(struct bypass *bypass, const struct panel *panel)
{
	g_auto(GStrv) buses = find_paths("/dev/i2c-*");

	*bypass = (struct bypass){ .panel = panel, .claim = -1 };
	bypass->watch = inotify_init1(IN_NONBLOCK);
	/* With no watch, any bus may have been opened. */
	bypass->stray_open = bypass->watch < 0;
	for (char **bus = buses; *bus; bus++)
		inotify_add_watch(bypass->watch, *bus, IN_OPEN);
}

static void borrow_chip(struct bypass *bypass)
{
	int card = open(bypass->panel->card, O_RDWR);

	if (card < 0)
		return;
	bypass->claim = keep_borrow_chip(card);
	close(card);
}

/*
 * The chip is borrowed only once. Giving it back blinks the display, and a script that draws may
 * well run a static tool for its fan between every two frames.
 */
static void begin(struct bypass *bypass)
{
	if (bypass->has_begun) {
		bypass->needs_repair |= bypass->claim < 0;
		return;
	}
	bypass->has_begun = true;
	notice("%s\n"
	       "It runs all the same, and the driver leaves %s to it meanwhile. It can draw with\n"
	       "I2C_RDWR, as Go programs do. If it asks for the address, it finds that busy.",
	       bypass->suspect, bypass->panel->name);
	borrow_chip(bypass);
}

/* A program that cannot be wrapped, for the reason @why, is about to start. */
void bypass_expect(struct bypass *bypass, const char *why, bool at_once)
{
	g_free(bypass->suspect);
	bypass->suspect = g_strdup(why);
	if (at_once)
		begin(bypass);
}

void bypass_check_watch(struct bypass *bypass)
{
	struct inotify_event event;

	while (read(bypass->watch, &event, sizeof(event)) > 0) {
		if (!(event.mask & IN_OPEN))
			continue;
		if (bypass->announced) {
			bypass->announced--;
			continue;
		}
		bypass->stray_open = true;
		if (bypass->suspect)
			begin(bypass);
	}
}

/* Give the chip back, if it is borrowed. The driver sends its init sequence and picture again. */
void bypass_end(struct bypass *bypass)
{
	if (bypass->claim >= 0)
		close(bypass->claim);
	bypass->claim = -1;
}

/*
 * If a bus was opened and the emulator was shown nothing, a program that we did not hear of may
 * have changed any setting of the chip. Borrowing the chip for a moment puts that right.
 */
void bypass_close(struct bypass *bypass, bool has_drawn)
{
	if (bypass->claim < 0 && (bypass->needs_repair || (bypass->stray_open && !has_drawn)))
		borrow_chip(bypass);
	bypass_end(bypass);
}
