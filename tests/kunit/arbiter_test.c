// SPDX-License-Identifier: GPL-2.0
/*
 * Who has the display. This walks every state that the arbiter can reach with a DRM master, two
 * users of /dev/fbN, the console, messages, two programs' claims and two status screens. Beside
 * each state it keeps the facts of what those users did, and judges the arbiter by them alone.
 */

#include <linux/hash.h>
#include <linux/moduleparam.h>
#include <linux/vmalloc.h>

#include "arbiter.h"
#include "tests.h"

static bool skip_walk;
module_param(skip_walk, bool, 0444);
MODULE_PARM_DESC(skip_walk, "Leave out the walk of the arbiter's states, which takes seconds");

#define MAX_WORLDS	500000
#define BUCKET_BITS	20

/* The clock stands still, and a tick moves the arbiter's one time back instead. */
#define TICK_MS		1000
#define USUAL_MS	TICK_MS
#define LONG_MS		(2 * TICK_MS)
#define NOW		ms_to_ktime(10 * TICK_MS)
#define FOREVER		U8_MAX

enum { NO_CLAIM, PROGRAM_1, PROGRAM_2, OLD_STATUS, NEW_STATUS };
#define PROGRAMS	(BIT(PROGRAM_1) | BIT(PROGRAM_2))

/* For facts.picture_flags: the picture was kept, and not drawn on /dev/fbN. */
#define WAS_KEPT	0x80

struct facts {
	u8 claims_drawn;		/* a bit for each claim that has drawn and is still open */
	u8 fbdev_open;
	u8 hold_ticks;			/* what is left of the last drawing's hold, or FOREVER */
	u8 picture_flags;		/* the last picture's SSD1306_KEEP_OFF and _DIM */
	bool has_fbdev:1;
	bool has_master:1;
	bool master_drew:1;
	bool master_wants_off:1;
	bool user_wants_off:1;
	bool program_blanked:1;
	bool console_blanked:1;
	bool fbdev_running:1;		/* a program drew, and /dev/fbN has been open since */
	bool console_hidden:1;		/* a picture was kept since the console last showed */
	bool console_turn:1;
	bool message_stands:1;		/* nothing was drawn or asked for since the last message */
	bool message_unseen:1;		/* and a master has been in front of it all along */
};

union world {
	struct {
		struct ssd1306_arbiter state;
		struct facts facts;
	};
	u64 words[(sizeof(struct ssd1306_arbiter) + sizeof(struct facts) + 7) / 8];
};

struct move {
	enum ssd1306_event_type type;
	u8 claim;
	u32 flags, ms;
};

#define KEEP(claim, flags, ms)	{ SSD1306_EV_KEEP_PICTURE, claim, flags, ms }
#define ASK(claim, flags, ms)	{ SSD1306_EV_ASK_FOR_CONSOLE, claim, flags, ms }
#define CLOSE(claim)		{ SSD1306_EV_CLAIM_CLOSED, claim }

static const struct move moves[] = {
	{ SSD1306_EV_MASTER_SET }, { SSD1306_EV_MASTER_DREW }, { SSD1306_EV_MASTER_OFF },
	{ SSD1306_EV_MASTER_WITHDREW }, { SSD1306_EV_MASTER_DROPPED },
	{ SSD1306_EV_FBDEV_ADDED }, { SSD1306_EV_FBDEV_OPENED }, { SSD1306_EV_FBDEV_DREW },
	{ SSD1306_EV_FBDEV_BLANKED }, { SSD1306_EV_FBDEV_UNBLANKED }, { SSD1306_EV_FBDEV_CLOSED },
	{ SSD1306_EV_CONSOLE_PRINTED }, { SSD1306_EV_CONSOLE_BLANKED },
	{ SSD1306_EV_CONSOLE_UNBLANKED }, { SSD1306_EV_CONSOLE_LEFT },
	KEEP(NO_CLAIM, 0, 0), KEEP(NO_CLAIM, SSD1306_KEEP_OFF, 0),
	KEEP(NO_CLAIM, SSD1306_KEEP_IDLE, 0), KEEP(NO_CLAIM, SSD1306_KEEP_HOLD, 0),
	KEEP(NO_CLAIM, SSD1306_KEEP_HOLD, LONG_MS),
	KEEP(NO_CLAIM, SSD1306_KEEP_HOLD, SSD1306_HOLD_FOREVER),
	ASK(NO_CLAIM, 0, 0), ASK(NO_CLAIM, SSD1306_KEEP_IDLE, 0), { SSD1306_EV_DISMISS },
	KEEP(PROGRAM_1, 0, 0), KEEP(PROGRAM_1, SSD1306_KEEP_IDLE, 0),
	KEEP(PROGRAM_1, SSD1306_KEEP_OFF, 0), KEEP(PROGRAM_1, SSD1306_KEEP_IF_OWN, 0),
	ASK(PROGRAM_1, SSD1306_KEEP_IDLE, 0), CLOSE(PROGRAM_1),
	KEEP(PROGRAM_2, 0, 0), KEEP(PROGRAM_2, SSD1306_KEEP_IDLE, 0),
	KEEP(PROGRAM_2, SSD1306_KEEP_OFF, 0), KEEP(PROGRAM_2, SSD1306_KEEP_IF_OWN, 0),
	ASK(PROGRAM_2, SSD1306_KEEP_IDLE, 0), CLOSE(PROGRAM_2),
	KEEP(OLD_STATUS, 0, USUAL_MS), KEEP(OLD_STATUS, SSD1306_KEEP_DIM, USUAL_MS),
	KEEP(OLD_STATUS, SSD1306_KEEP_OFF, USUAL_MS), ASK(OLD_STATUS, 0, USUAL_MS),
	CLOSE(OLD_STATUS),
	KEEP(NEW_STATUS, 0, USUAL_MS), KEEP(NEW_STATUS, SSD1306_KEEP_DIM, USUAL_MS),
	KEEP(NEW_STATUS, SSD1306_KEEP_OFF, USUAL_MS), ASK(NEW_STATUS, 0, USUAL_MS),
	CLOSE(NEW_STATUS),
	{ SSD1306_EV_BACKLIGHT_OFF }, { SSD1306_EV_BACKLIGHT_ON },
	{ SSD1306_EV_BRIGHTNESS_CHANGED }, { SSD1306_EV_WAKE },
};

#define TICK	ARRAY_SIZE(moves)

/* The worlds in the order in which they were found, and how each was first reached. */
struct walk {
	union world worlds[MAX_WORLDS];
	u32 parents[MAX_WORLDS];
	u8 moves[MAX_WORLDS];
	u32 buckets[1 << BUCKET_BITS];	/* an index into the others, plus 1 */
	u32 count;
};

/* Commits can come at any time, since a flip may complete after its master has gone. */
static bool can_happen(const struct facts *facts, enum ssd1306_event_type type)
{
	switch (type) {
	case SSD1306_EV_MASTER_SET:
		return !facts->has_master;
	case SSD1306_EV_MASTER_DROPPED:
		return facts->has_master;
	case SSD1306_EV_FBDEV_ADDED:
		return !facts->has_fbdev;
	case SSD1306_EV_FBDEV_OPENED:
		return facts->has_fbdev && facts->fbdev_open < 2;
	case SSD1306_EV_FBDEV_DREW:
	case SSD1306_EV_FBDEV_CLOSED:
		return facts->fbdev_open;
	case SSD1306_EV_FBDEV_BLANKED:
	case SSD1306_EV_FBDEV_UNBLANKED:
	case SSD1306_EV_CONSOLE_PRINTED ... SSD1306_EV_CONSOLE_LEFT:
		return facts->has_fbdev;
	default:
		return true;
	}
}

static bool program_runs(const struct facts *facts)
{
	return facts->claims_drawn & PROGRAMS || facts->fbdev_running;
}

static void note_drawing(struct facts *facts, u8 hold_ticks)
{
	facts->hold_ticks = hold_ticks;
	facts->message_stands = false;
	facts->message_unseen = false;
	facts->console_blanked = false;
}

static void note_request(struct facts *facts, const struct move *move)
{
	bool picture = move->type == SSD1306_EV_KEEP_PICTURE;
	bool idle = move->claim >= OLD_STATUS ||
		    (move->flags & SSD1306_KEEP_IDLE && !(move->claim && picture));

	note_drawing(facts, !idle);
	if (move->flags & SSD1306_KEEP_HOLD)
		facts->hold_ticks = move->ms == SSD1306_HOLD_FOREVER ? FOREVER : move->ms / TICK_MS;
	facts->program_blanked = false;
	facts->console_hidden = picture;
	facts->console_turn = !picture && !idle;
	if (picture) {
		facts->picture_flags = WAS_KEPT |
				       (move->flags & (SSD1306_KEEP_OFF | SSD1306_KEEP_DIM));
		facts->message_stands = !move->claim;
		facts->message_unseen = !move->claim && facts->hold_ticks && facts->master_drew;
	}
	facts->claims_drawn &= ~BIT(move->claim);
	if (move->claim && picture)
		facts->claims_drawn |= BIT(move->claim);
}

/* Bring the facts up to date with a move that was granted, while @behind had the display. */
static void note(struct facts *facts, const struct move *move, enum ssd1306_owner behind)
{
	switch (move->type) {
	case SSD1306_EV_MASTER_SET:
		facts->has_master = true;
		break;
	case SSD1306_EV_MASTER_DREW:
		facts->master_drew = facts->has_master;
		facts->master_wants_off = false;
		break;
	case SSD1306_EV_MASTER_OFF:
		facts->master_wants_off = facts->master_drew;
		break;
	case SSD1306_EV_MASTER_DROPPED:
		facts->has_master = false;
		fallthrough;
	case SSD1306_EV_MASTER_WITHDREW:
		facts->master_drew = false;
		facts->master_wants_off = false;
		facts->message_unseen = false;
		break;
	case SSD1306_EV_FBDEV_ADDED:
		facts->has_fbdev = true;
		break;
	case SSD1306_EV_FBDEV_OPENED:
		facts->fbdev_open++;
		break;
	case SSD1306_EV_FBDEV_DREW:
		note_drawing(facts, 1);
		facts->fbdev_running = true;
		facts->picture_flags = 0;
		break;
	case SSD1306_EV_FBDEV_BLANKED:
		facts->program_blanked = true;
		facts->hold_ticks = facts->hold_ticks ?: 1;
		break;
	case SSD1306_EV_WAKE:
		if (facts->master_drew)
			break;
		fallthrough;
	case SSD1306_EV_FBDEV_UNBLANKED:
		facts->program_blanked = false;
		facts->console_blanked = false;
		break;
	case SSD1306_EV_CONSOLE_UNBLANKED:
		facts->program_blanked &= facts->console_hidden;
		facts->console_blanked = false;
		break;
	case SSD1306_EV_FBDEV_CLOSED:
		facts->fbdev_running &= --facts->fbdev_open > 0;
		break;
	case SSD1306_EV_CONSOLE_BLANKED:
		facts->console_blanked = true;
		break;
	case SSD1306_EV_KEEP_PICTURE:
	case SSD1306_EV_ASK_FOR_CONSOLE:
		note_request(facts, move);
		break;
	case SSD1306_EV_DISMISS:
		facts->hold_ticks = 0;
		facts->message_unseen = false;
		facts->console_turn = false;
		break;
	case SSD1306_EV_CONSOLE_LEFT:
		if (behind == SSD1306_OWNER_CONSOLE)
			facts->hold_ticks = 0;
		facts->console_hidden |= facts->picture_flags & WAS_KEPT && program_runs(facts);
		facts->console_turn = false;
		break;
	case SSD1306_EV_CLAIM_CLOSED:
		facts->claims_drawn &= ~BIT(move->claim);
		break;
	case SSD1306_EV_BACKLIGHT_OFF:
	case SSD1306_EV_BACKLIGHT_ON:
		facts->user_wants_off = move->type == SSD1306_EV_BACKLIGHT_OFF;
		break;
	default:
		break;
	}
}

static bool asked_for_off(const struct facts *facts, enum ssd1306_owner front)
{
	if (facts->user_wants_off || front == SSD1306_OWNER_NONE)
		return true;
	if (front == SSD1306_OWNER_MASTER)
		return facts->master_wants_off;
	if (front == SSD1306_OWNER_CONSOLE)
		return facts->program_blanked || facts->console_blanked;
	return facts->program_blanked || facts->picture_flags & SSD1306_KEEP_OFF;
}

/* Each judge returns the promise that was broken, or NULL. */

static const char *judge_state(const union world *world)
{
	enum ssd1306_owner behind = ssd1306_arbiter_behind_master(&world->state);
	enum ssd1306_owner front = ssd1306_arbiter_front(&world->state);
	enum ssd1306_light light = ssd1306_arbiter_light(&world->state);
	const struct facts *facts = &world->facts;

	if (front == SSD1306_OWNER_MASTER && !facts->master_drew)
		return "nothing of a master shows once it has let go";
	if (front != SSD1306_OWNER_MASTER && facts->master_drew)
		return "a master that has drawn is in front";
	if (light == SSD1306_LIGHT_OFF && !asked_for_off(facts, front))
		return "the display is off only if whoever is in front, or the user, wants that";
	if (light != SSD1306_LIGHT_OFF && facts->user_wants_off)
		return "the user can always turn the display off";
	if (light == SSD1306_LIGHT_DIM &&
	    (front != SSD1306_OWNER_STATUS || !(facts->picture_flags & SSD1306_KEEP_DIM)))
		return "only a status screen that has asked for that is dim";
	if (facts->message_stands && behind != SSD1306_OWNER_MESSAGE)
		return "a message stays until something is drawn, or the console is asked for";
	if (facts->console_hidden && behind == SSD1306_OWNER_CONSOLE)
		return "a hidden console stays hidden until it is asked for";
	if (facts->has_fbdev && behind == SSD1306_OWNER_NONE)
		return "where there is a /dev/fbN, there is always something to show";
	return NULL;
}

static const char *judge_status_screen(const struct facts *facts, const struct move *move,
				       bool granted)
{
	bool is_outranked = move->claim == OLD_STATUS && facts->claims_drawn & BIT(NEW_STATUS);

	if (granted && facts->message_stands && facts->hold_ticks)
		return "a held message ends only as the rule says";
	if (granted && (program_runs(facts) || facts->console_turn || is_outranked))
		return "a status screen waits for programs, the console's turn and a newer screen";
	if (!granted && move->type == SSD1306_EV_KEEP_PICTURE && !move->flags &&
	    !program_runs(facts) && !facts->console_turn && !is_outranked && !facts->hold_ticks &&
	    !(facts->program_blanked && facts->fbdev_open))
		return "with the others gone and the holds run out, a status screen may draw";
	return NULL;
}

/* A wish that is only repeated is left out, since the user may have overruled it. */
static const char *judge_wish(const struct facts *before, const struct move *move,
			      const union world *after)
{
	enum ssd1306_owner front = ssd1306_arbiter_front(&after->state);
	enum ssd1306_light light = ssd1306_arbiter_light(&after->state);
	u32 wish = move->flags & (SSD1306_KEEP_OFF | SSD1306_KEEP_DIM);

	if (before->picture_flags & ~WAS_KEPT)
		wish = 0;
	if (front == SSD1306_OWNER_MASTER)
		wish = move->type == SSD1306_EV_MASTER_OFF && !before->master_wants_off ?
		       SSD1306_KEEP_OFF : 0;
	else if (move->type == SSD1306_EV_FBDEV_BLANKED ||
		 (move->type == SSD1306_EV_CONSOLE_BLANKED && front == SSD1306_OWNER_CONSOLE))
		wish = SSD1306_KEEP_OFF;

	if ((wish == SSD1306_KEEP_OFF && light != SSD1306_LIGHT_OFF) ||
	    (wish == SSD1306_KEEP_DIM && light == SSD1306_LIGHT_ON))
		return "the display goes off or dim when whoever is in front asks for that";
	return NULL;
}

static const char *judge_move(const union world *before, const struct move *move,
			      const union world *after)
{
	static const enum ssd1306_owner owners[] = {
		[NO_CLAIM] = SSD1306_OWNER_MESSAGE,
		[PROGRAM_1 ... PROGRAM_2] = SSD1306_OWNER_PROGRAM,
		[OLD_STATUS ... NEW_STATUS] = SSD1306_OWNER_STATUS,
	};
	enum ssd1306_owner was = ssd1306_arbiter_behind_master(&before->state);
	enum ssd1306_owner is = ssd1306_arbiter_behind_master(&after->state);
	enum ssd1306_light light = ssd1306_arbiter_light(&after->state);
	const struct facts *facts = &after->facts;

	switch (move->type) {
	case SSD1306_EV_KEEP_PICTURE:
		return is == owners[move->claim] ? NULL : "a kept picture is behind only a master";
	case SSD1306_EV_FBDEV_DREW:
		return is == SSD1306_OWNER_FBDEV ? NULL : "a drawing on /dev/fbN shows";
	case SSD1306_EV_ASK_FOR_CONSOLE:
		/* judge_state() sees to it that this console is lit. */
		return is == SSD1306_OWNER_CONSOLE || !facts->has_fbdev ?
		       NULL : "asking for the console gives the console";
	case SSD1306_EV_CONSOLE_PRINTED:
		if (!facts->console_hidden && !facts->fbdev_running && was == SSD1306_OWNER_FBDEV)
			return is == SSD1306_OWNER_CONSOLE ? NULL : "text brings the console back";
		break;
	case SSD1306_EV_CONSOLE_LEFT:
		if (was == SSD1306_OWNER_CONSOLE && program_runs(facts))
			return is != was ? NULL : "a running program follows the console";
		break;
	case SSD1306_EV_WAKE:
		if (light != SSD1306_LIGHT_ON && !facts->user_wants_off)
			return "the user can always turn the display on";
		break;
	case SSD1306_EV_BRIGHTNESS_CHANGED:
		if (light == SSD1306_LIGHT_DIM)
			return "a change of brightness ends the dimming";
		break;
	case SSD1306_EV_FBDEV_ADDED:
		return NULL;
	default:
		break;
	}
	return is == was ? NULL : "nothing else changes what is behind a master";
}

static void tick(union world *world)
{
	struct ssd1306_arbiter *state = &world->state;
	u32 hold_ms = state->hold == SSD1306_HOLD_USUAL ? USUAL_MS : state->hold_ms;
	struct facts *facts = &world->facts;

	/* A hold ages only until it has run out, or the walk would have no end. */
	if (hold_ms <= LONG_MS && ktime_add_ms(state->held_from, hold_ms) > NOW)
		state->held_from = ktime_sub_ms(state->held_from, TICK_MS);
	if (facts->hold_ticks && facts->hold_ticks != FOREVER && !facts->message_unseen)
		facts->hold_ticks--;
}

/* The two programs' claims are alike. So of two worlds that mirror each other, walk only one. */
static void put_program_1_first(union world *world)
{
	u8 *drawn = &world->facts.claims_drawn;

	if ((*drawn & PROGRAMS) == BIT(PROGRAM_2))
		*drawn ^= PROGRAMS;
	if (world->state.kept_by == PROGRAM_2)
		world->state.kept_by = PROGRAM_1;
}

static bool same(const union world *a, const union world *b)
{
	for (int i = 0; i < ARRAY_SIZE(a->words); i++)
		if (a->words[i] != b->words[i])
			return false;
	return true;
}

/* Make a move in @after, which starts as a copy of @before. Returns a broken promise, or NULL. */
static const char *make_move(const union world *before, const struct move *move, union world *after)
{
	struct ssd1306_claim claim = {
		.id = move->claim,
		.is_status = move->claim >= OLD_STATUS,
		.has_drawn = before->facts.claims_drawn & BIT(move->claim),
	};
	const struct ssd1306_event event = {
		move->type, move->claim ? &claim : NULL, move->flags, move->ms,
	};
	bool granted = ssd1306_arbiter_step(&after->state, &event, NOW);
	const char *broken = NULL;

	if (claim.is_status && move->type != SSD1306_EV_CLAIM_CLOSED)
		broken = judge_status_screen(&before->facts, move, granted);
	else if (!granted && !(move->flags & SSD1306_KEEP_IF_OWN))
		broken = "only a request that offers to yield is refused";
	if (broken)
		return broken;
	if (!granted)
		return same(before, after) ? NULL : "a refusal changes nothing";

	note(&after->facts, move, ssd1306_arbiter_behind_master(&before->state));
	put_program_1_first(after);
	/* Forget what can no longer matter, or it would only multiply the worlds. */
	if (after->facts.console_hidden || ssd1306_arbiter_behind_master(&after->state) ==
	    SSD1306_OWNER_FBDEV)
		after->facts.console_blanked = false;
	else if (!program_runs(&after->facts))
		after->facts.picture_flags = 0;
	return judge_move(before, move, after) ?: judge_wish(&before->facts, move, after);
}

/* Returns false if the walk has met @world before. */
static bool add(struct walk *walk, const union world *world, u32 parent, u8 move)
{
	u64 sum = 0;
	u32 at;

	for (int i = 0; i < ARRAY_SIZE(world->words); i++)
		sum = (rol64(sum, 29) + world->words[i]) * GOLDEN_RATIO_64;
	for (at = hash_64(sum, BUCKET_BITS); walk->buckets[at];
	     at = (at + 1) % ARRAY_SIZE(walk->buckets))
		if (same(&walk->worlds[walk->buckets[at] - 1], world))
			return false;
	walk->worlds[walk->count] = *world;
	walk->parents[walk->count] = parent;
	walk->moves[walk->count] = move;
	walk->buckets[at] = ++walk->count;
	return true;
}

static void print_move(struct kunit *test, u8 index)
{
	const struct move *move = &moves[index];

	if (index == TICK)
		kunit_err(test, "  %d ms pass\n", TICK_MS);
	else
		kunit_err(test, "  %s: claim %u, flags %#x, %u ms\n",
			  ssd1306_event_names[move->type], move->claim, move->flags, move->ms);
}

/* The walk goes breadth first, so this is a shortest way to the world. */
static void print_way_to(struct kunit *test, const struct walk *walk, u32 index)
{
	if (!index)
		return;
	print_way_to(test, walk, walk->parents[index]);
	print_move(test, walk->moves[index]);
}

/* Returns false if a promise is broken. */
static bool try_every_move(struct kunit *test, struct walk *walk, u32 index)
{
	const union world *before = &walk->worlds[index];

	for (u8 move = 0; move <= TICK; move++) {
		union world after = *before;
		const char *broken = NULL;

		if (move == TICK)
			tick(&after);
		else if (can_happen(&before->facts, moves[move].type))
			broken = make_move(before, &moves[move], &after);
		if (!broken && !same(before, &after) && add(walk, &after, index, move))
			broken = judge_state(&after);
		if (broken) {
			KUNIT_FAIL(test, "broken: %s\n", broken);
			print_way_to(test, walk, index);
			print_move(test, move);
			return false;
		}
	}
	return true;
}

static void every_state_keeps_the_promises(struct kunit *test)
{
	struct walk *walk;
	u32 done = 0;

	if (skip_walk)
		kunit_skip(test, "skip_walk is set");
	walk = vzalloc(sizeof(*walk));
	KUNIT_ASSERT_NOT_NULL(test, walk);
	add(walk, &(union world){ .words = {} }, 0, 0);
	while (done < walk->count && walk->count + TICK < MAX_WORLDS &&
	       try_every_move(test, walk, done)) {
		done++;
		cond_resched();
	}
	kunit_info(test, "walked %u states, with up to %zu moves from each\n", done, TICK + 1);
	KUNIT_EXPECT_EQ(test, done, walk->count);
	vfree(walk);
}

static struct kunit_case arbiter_cases[] = {
	KUNIT_CASE_SLOW(every_state_keeps_the_promises),
	{ }
};

static struct kunit_suite arbiter_suite = {
	.name = "ssd1306-arbiter",
	.test_cases = arbiter_cases,
};

kunit_test_suite(arbiter_suite);
