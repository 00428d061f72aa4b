// SPDX-License-Identifier: GPL-2.0
/*
 * When to show what a program has sent, since nothing on the wire marks the end of a frame.
 *
 * Most libraries sweep the whole glass in order. Such a frame is shown at its last byte,
 * however slowly it comes. Any other drawing is shown when the program pauses, which also
 * hides the blank frame of a program that clears and then draws.
 */

#include "emulator/frames.h"

#define PAUSE_US	10000
#define LATEST_US	50000	/* for a program that never pauses */
#define STALLED_US	500000	/* a sweep that rests for this long was not a frame */
/* One sweep could be a program clearing the glass. */
#define SWEEPS_TO_TRUST	2

static void break_sweep(struct frames *frames)
{
	frames->swept = 0;
	frames->sweeps_to_trust = SWEEPS_TO_TRUST;
}

void frames_note_byte(struct frames *frames, int page, int column)
{
	int x = column - frames->columns.first, y = page - frames->pages.first;
	int width = frames->columns.last - frames->columns.first + 1;
	int height = frames->pages.last - frames->pages.first + 1;

	if (x < 0 || x >= width || y < 0 || y >= height)
		return;
	/* Along the pages, or down the columns. */
	if (frames->swept != y * width + x && frames->swept != x * height + y) {
		break_sweep(frames);
		if (x || y)
			return;
	}
	if (++frames->swept < width * height)
		return;
	frames->swept = 0;
	frames->sweeps++;
	frames->sweeps_to_trust -= frames->sweeps_to_trust > 0;
	frames->whole = !frames->sweeps_to_trust;
}

void frames_note_message(struct frames *frames)
{
	frames->newest = g_get_monotonic_time();
	frames->oldest = frames->oldest ?: frames->newest;
}

static bool in_mid_frame(const struct frames *frames)
{
	return frames->swept && !frames->sweeps_to_trust;
}

void frames_note_shown(struct frames *frames)
{
	if (in_mid_frame(frames) && !frames->whole)
		frames->sweeps_to_trust = SWEEPS_TO_TRUST;
	frames->whole = false;
	frames->oldest = 0;
}

int64_t frames_due(const struct frames *frames)
{
	if (!frames->oldest)
		return NEVER;
	if (frames->whole)
		return 0;
	if (in_mid_frame(frames))
		return frames->newest + STALLED_US;
	return MIN(frames->newest + PAUSE_US, frames->oldest + LATEST_US);
}
