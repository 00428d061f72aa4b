// SPDX-License-Identifier: GPL-2.0
/* Holding the panel for a stream of pictures, and handing it back. */

#include "commands/live.h"
#include "device/keep.h"
#include "signals.h"

/* From here on, a signal waits until the frame in flight has landed. */
void live_start(struct live *live)
{
	if (live->target.panel)
		kms_open(&live->kms, live->target.panel);
	signals_defer();
}

/* Takes @picture, which has been turned. */
void live_show(struct live *live, struct picture *picture)
{
	if (!live->target.panel)
		target_show(&live->target, picture);
	else
		kms_show(&live->kms, picture);
	if (live->target.panel && !live->shown)
		panel_check_health(live->target.panel);
	g_free(live->shown);
	live->shown = picture;
}

/* A message that came while we were in front takes the place of our last picture. */
static void leave_picture(struct live *live)
{
	int error = kms_keep(&live->kms, live->shown, 0);

	if (error && error != EBUSY)
		keep_fail(live->target.panel, error);
	/* One request cannot both yield and give a hold. */
	if (!error && live->target.hold_ms != USUAL_HOLD)
		keep_message(live->target.panel, live->kms.fd, live->shown, live->target.hold_ms);
}

void live_finish(struct live *live, bool keep)
{
	if (live->target.panel && keep && live->shown)
		leave_picture(live);
	if (live->target.panel)
		kms_close(&live->kms);
	signals_deliver();
}
