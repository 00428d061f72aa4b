// SPDX-License-Identifier: GPL-2.0
/*
 * "Who has the display", as Documentation/drawing.md states it. This shares nothing with the
 * driver's state machine, and keeps no state: each answer is looked up in the whole history.
 *
 * A parameter called @now is a count of deeds, so that a question can be asked about the past.
 */

#include "rule.h"

#define ACT(act)	(1u << (act))
#define KEPT		(ACT(MESSAGE) | ACT(PROGRAM_DRAWS) | ACT(PROGRAM_CLEARS) | \
			 ACT(STATUS_DRAWS))
#define DRAWN		(KEPT | ACT(FB_DRAWS))
#define ASKED		(ACT(ASKS_FOR_CONSOLE) | ACT(STATUS_LEAVES))
#define ANYONE		(-1)
#define NEVER		(-1)

static const struct deed *deeds;

static int last_by(int user, unsigned int acts, int now)
{
	while (now--)
		if (acts & ACT(deeds[now].act) && (user == ANYONE || deeds[now].user == user))
			return now;
	return NEVER;
}

static int last(unsigned int acts, int now)
{
	return last_by(ANYONE, acts, now);
}

static bool has_ended_since(int then, int now)
{
	return last_by(deeds[then].user, ACT(ENDS), now) > then;
}

static bool fbdev_is_open(int now)
{
	for (int i = 0; i < now; i++)
		if (deeds[i].act == STARTS && deeds[i].kind == FBDEV && !has_ended_since(i, now))
			return true;
	return false;
}

/* A program on /dev/fbN counts as running until the device is next closed by everybody. */
static bool fbdev_program_runs(int now)
{
	int drew = last(ACT(FB_DRAWS), now);

	for (int moment = now; moment > drew; moment--)
		if (!fbdev_is_open(moment))
			return false;
	return drew != NEVER;
}

static bool some_program_runs(int now)
{
	for (int i = 0; i < now; i++)
		if (deeds[i].act == PROGRAM_DRAWS && !has_ended_since(i, now))
			return true;
	return fbdev_program_runs(now);
}

/* "A KMS program that has drawn is in front of everything, until it ends or drops DRM master." */
static int kms_picture(int now)
{
	int drew = last(ACT(KMS_DRAWS), now);

	if (drew == NEVER ||
	    last_by(deeds[drew].user, ACT(ENDS) | ACT(KMS_DROPS_MASTER), now) > drew)
		return NEVER;
	return drew;
}

static bool brings_the_console(int i)
{
	bool is_hidden = last(KEPT, i) > last(ASKED, i);

	return ASKED & ACT(deeds[i].act) ||
	       (deeds[i].act == PRINTS && !is_hidden && !fbdev_program_runs(i));
}

/* "Otherwise the display shows whatever was drawn last." */
static int picture_behind(int now)
{
	int drawn = last(DRAWN, now);

	for (int i = now - 1; i > drawn; i--) {
		if (deeds[i].act == REMOVES_CONSOLE && some_program_runs(i))
			break;
		if (brings_the_console(i))
			return THE_CONSOLE;
	}
	return drawn == NEVER ? THE_CONSOLE : drawn;
}

/* "oledctl power on" overrules only whoever is in front at the time. */
static bool powered_on_since(int then, int now, bool with_the_console_in_front)
{
	for (int i = then + 1; i < now; i++)
		if (deeds[i].act == POWER_ON && kms_picture(i) == NEVER &&
		    (with_the_console_in_front || picture_behind(i) != THE_CONSOLE))
			return true;
	return false;
}

/* Whether the user has overruled this picture's wish, or the same wish of its program's before. */
static bool is_woken(int picture, int now)
{
	int before = last(DRAWN, picture);

	if (picture == THE_CONSOLE || deeds[picture].wish == LIGHT_ON)
		return false;
	if (powered_on_since(picture, now, false) ||
	    (deeds[picture].wish == LIGHT_DIM && last(ACT(SETS_BRIGHTNESS), now) > picture))
		return true;
	return before != NEVER && deeds[before].user == deeds[picture].user &&
	       !has_ended_since(before, picture) && is_woken(before, picture);
}

/* Turning the display off a second time does not undo "oledctl power on". */
static bool kms_is_off(int picture, int now)
{
	for (int i = picture; i < now; i++)
		if (deeds[i].act == KMS_TURNS_OFF)
			return last(ACT(POWER_ON), now) < i;
	return false;
}

/* Whether the last such @act of blanking is still in force. */
static bool is_blanked_by(enum act act, int now)
{
	int blanked = last(ACT(act), now);

	return blanked > last(ACT(FB_UNBLANKS) | KEPT | ASKED, now) &&
	       !powered_on_since(blanked, now, true);
}

static int waits_since(int then, int now)
{
	int waits = 0;

	for (int i = then; i < now; i++)
		waits += deeds[i].act == WAITS;
	return waits;
}

/* A message that comes behind a KMS program has its time from when it first shows. */
static bool message_is_held(int message, int now)
{
	int shown = message;

	while (shown <= now && kms_picture(shown) != NEVER)
		shown++;
	return waits_since(shown, now) < deeds[message].waits;
}

static bool ends_the_hold(int i)
{
	int picture = picture_behind(i);

	if (deeds[i].act == ENDS && deeds[i].kind == PROGRAM && picture != THE_CONSOLE)
		return deeds[picture].user == deeds[i].user && !has_ended_since(picture, i) &&
		       !deeds[picture].persists;
	return deeds[i].act == PRESSES_BUTTON ||
	       (deeds[i].act == REMOVES_CONSOLE && picture == THE_CONSOLE);
}

static bool is_held(int now)
{
	for (int i = now - 1; i >= 0 && !ends_the_hold(i); i--) {
		bool is_fresh = waits_since(i, now) < USUAL_WAITS;

		if (deeds[i].act == MESSAGE)
			return message_is_held(i, now);
		if (deeds[i].kind == STATUS && (DRAWN | ASKED) & ACT(deeds[i].act))
			return false;
		if ((DRAWN | ASKED) & ACT(deeds[i].act) || (deeds[i].act == FB_BLANKS && is_fresh))
			return is_fresh;
	}
	return false;
}

/* Whether a status screen other than @user's has drawn and still runs, and started after @since. */
static bool another_status_screen(int user, int since, int now)
{
	for (int i = 0; i < now; i++)
		if (deeds[i].act == STATUS_DRAWS && deeds[i].user != user &&
		    !has_ended_since(i, now) && last_by(deeds[i].user, ACT(STARTS), now) > since)
			return true;
	return false;
}

/* "The status screen only fills idle time." */
static bool is_idle_time_for(int user, int now)
{
	bool is_the_consoles_turn = last(ACT(ASKS_FOR_CONSOLE), now) >
				    last(KEPT | ACT(PRESSES_BUTTON) | ACT(REMOVES_CONSOLE), now);

	return !some_program_runs(now) && !is_held(now) && !is_the_consoles_turn &&
	       !(is_blanked_by(FB_BLANKS, now) && fbdev_is_open(now)) &&
	       !another_status_screen(user, last_by(user, ACT(STARTS), now), now);
}

/* The index of the deed whose picture shows, or THE_CONSOLE. */
int rule_picture(const struct history *history)
{
	int now = history->count;

	deeds = history->deeds;
	return kms_picture(now) != NEVER ? kms_picture(now) : picture_behind(now);
}

enum light rule_light(const struct history *history)
{
	int now = history->count, picture = rule_picture(history);

	if (last(ACT(POWER_OFF), now) > last(ACT(POWER_ON), now))
		return LIGHT_OFF;
	if (kms_picture(now) != NEVER)
		return kms_is_off(picture, now) ? LIGHT_OFF : LIGHT_ON;
	if (is_blanked_by(FB_BLANKS, now))
		return LIGHT_OFF;
	if (picture == THE_CONSOLE)
		return is_blanked_by(BLANKS_CONSOLE, now) ? LIGHT_OFF : LIGHT_ON;
	return is_woken(picture, now) ? LIGHT_ON : deeds[picture].wish;
}

/* False if the driver is to refuse @deed with EBUSY. */
bool rule_allows(const struct history *history, const struct deed *deed)
{
	int now = history->count, picture;

	deeds = history->deeds;
	picture = picture_behind(now);
	switch (deed->act) {
	case PROGRAM_CLEARS:
		return picture != THE_CONSOLE && deeds[picture].user == deed->user &&
		       !has_ended_since(picture, now);
	case STATUS_DRAWS:
		return is_idle_time_for(deed->user, now) &&
		       (deed->wish == LIGHT_ON || !is_woken(picture, now));
	case STATUS_LEAVES:
		return is_idle_time_for(deed->user, now) &&
		       !another_status_screen(deed->user, NEVER, now);
	default:
		return true;
	}
}
