// SPDX-License-Identifier: GPL-2.0
/* Users share the display in seeded random orders. After each step it must be as the rule says. */

#include "../../drivers/uapi.h"
#include "user.h"

#define ORDERS		25
#define STEPS		30
/* Long enough for the driver to notice the console's text, or a write to mapped memory. */
#define SETTLE_MS	30

/* What each kind of user does, and how often. */
static const struct choice {
	const char *name;
	enum kind kind;
	int weight;
} choices[] = {
	[STARTS] = { "starts" },
	[ENDS] = { "ends" },
	[KMS_DRAWS] = { "draws through KMS", KMS, 3 },
	[KMS_TURNS_OFF] = { "turns the CRTC off", KMS, 1 },
	[KMS_DROPS_MASTER] = { "drops master", KMS, 2 },
	[FB_DRAWS] = { "draws on fbdev", FBDEV, 3 },
	[FB_BLANKS] = { "blanks fbdev", FBDEV, 1 },
	[FB_UNBLANKS] = { "unblanks fbdev", FBDEV, 1 },
	[PROGRAM_DRAWS] = { "draws through a claim", PROGRAM, 1 },
	[PROGRAM_CLEARS] = { "clears its picture", PROGRAM },
	[STATUS_DRAWS] = { "offers a status screen", STATUS, 1 },
	[STATUS_LEAVES] = { "lets the console back", STATUS },
	[MESSAGE] = { "leaves a message", PERSON, 4 },
	[ASKS_FOR_CONSOLE] = { "asks for the console", PERSON, 3 },
	[REMOVES_CONSOLE] = { "removes the console", PERSON, 2 },
	[PRINTS] = { "prints on the console", PERSON, 3 },
	[BLANKS_CONSOLE] = { "blanks the console", PERSON, 1 },
	[PRESSES_BUTTON] = { "presses the button", PERSON, 2 },
	[POWER_OFF] = { "turns the power off", PERSON },
	[POWER_ON] = { "turns the power on", PERSON, 2 },
	[SETS_BRIGHTNESS] = { "sets the brightness", PERSON, 1 },
	[SETS_CONVERSION] = { "sets the conversion", PERSON, 1 },
	[WAITS] = { "waits", PERSON, 4 },
};

static struct user users[] = {
	{ STATUS }, { STATUS }, { KMS }, { KMS }, { FBDEV }, { FBDEV }, { PROGRAM }, { PROGRAM },
	{ PERSON },
};

#define THE_PERSON	(ARRAY_SIZE(users) - 1)

static struct panel *panel;
static struct history history;
static bool has_console;
static int brightness;
static int done[ARRAY_SIZE(choices)];

static void print_history(void)
{
	for (int i = 0; i < history.count; i++) {
		const struct deed *deed = &history.deeds[i];

		printf("# %2d: user %d %s (wish %d, waits %d, persists %d)\n", i, deed->user,
		       choices[deed->act].name, deed->wish, deed->waits, deed->persists);
	}
}

/* Returns an errno, or NOT_NOW. */
static int do_in_person(const struct deed *deed)
{
	const char *framebuffer = device_node(panel->device, "graphics");
	uint32_t hold_ms = deed->waits ? deed->waits * WAIT_MS - SPARE_MS : 0;
	int fd;

	switch (deed->act) {
	case MESSAGE:
		draw_picture(&panel->image, deed, history.count);
		if (deed->waits == USUAL_WAITS)
			return panel_keep(panel, "drm", &panel->image, 0, 0);
		return panel_keep(panel, "drm", &panel->image, SSD1306_KEEP_HOLD,
				  deed->waits == FOR_EVER ? SSD1306_HOLD_FOREVER : hold_ms);
	case ASKS_FOR_CONSOLE:
		console_move(framebuffer);
		has_console = true;
		return panel_keep(panel, below(2) ? "drm" : "graphics", NULL, 0, 0);
	case REMOVES_CONSOLE:
		if (!has_console)
			return NOT_NOW;
		console_remove();
		has_console = false;
		return 0;
	case PRINTS:
	case BLANKS_CONSOLE:
		if (!has_console || console_is_blank())
			return NOT_NOW;
		if (deed->act == PRINTS)
			console_write(text("\r\n%d", history.count));
		else
			console_blank();
		return 0;
	case PRESSES_BUTTON:
		fd = MUST(open(device_node(panel->device, "drm"), O_RDWR));
		MUST(ioctl(fd, DRM_IOCTL_SSD1306_DISMISS));
		return close(fd);
	case POWER_OFF:
		return try_write_file(backlight_file(panel, "bl_power"), "4");
	case POWER_ON:
		return try_write_file(control(panel, "display_on"), "1");
	case SETS_BRIGHTNESS:
		brightness = brightness % 200 + 7;
		return try_write_file(backlight_file(panel, "brightness"), text("%d", brightness));
	case SETS_CONVERSION:
		return try_write_file(control(panel, "conversion"),
				      below(2) ? "luma" : "any-channel");
	default:
		sleep_ms(WAIT_MS);
		return 0;
	}
}

static void compare_with_the_rule(void)
{
	static const char *const owners[] = {
		[KMS] = "master", [FBDEV] = "fbdev", [PROGRAM] = "program", [STATUS] = "status",
		[PERSON] = "message",
	};
	enum light light = rule_light(&history);
	int picture = rule_picture(&history);

	sleep_ms(SETTLE_MS);
	/* Reading this file waits for the display. */
	read_file(control(panel, "chip"));
	CHECK_TEXT(read_file(control(panel, "owner")),
		   picture == THE_CONSOLE ? "console" : owners[history.deeds[picture].kind]);
	if (light == LIGHT_OFF) {
		CHECK_DARK(panel);
		return;
	}
	image_clear(&panel->image, panel->image.width, panel->image.height);
	if (picture != THE_CONSOLE)
		draw_picture(&panel->image, &history.deeds[picture], picture);
	else if (has_console)
		console_render(&panel->image);
	CHECK(registers(panel)->display_on);
	CHECK_EQ(registers(panel)->contrast, light == LIGHT_DIM ? brightness / 2 : brightness);
	CHECK_GLASS(panel);
}

static void perform(struct deed deed, bool killed)
{
	bool allowed = rule_allows(&history, &deed), was_lit = rule_light(&history) != LIGHT_OFF;
	int blinks = bench_look(0)->view.blinks, error = 0;
	struct user *user = &users[deed.user];

	deed.kind = user->kind;
	if (deed.act == STARTS)
		user_start(user, panel);
	else if (deed.act == ENDS)
		user_end(user, killed);
	else if (deed.kind == PERSON)
		error = do_in_person(&deed);
	else
		error = user_do(user, &deed, history.count);
	if (error == NOT_NOW)
		return;

	CHECK(history.count < ARRAY_SIZE(history.deeds));
	history.deeds[history.count++] = deed;
	CHECK_EQ(error, allowed ? 0 : EBUSY);
	history.count -= !allowed;
	done[deed.act] += allowed;
	compare_with_the_rule();
	if (was_lit && rule_light(&history) != LIGHT_OFF)
		CHECK_EQ(bench_look(0)->view.blinks, blinks);
}

/* Ending normally, the Python module and oledctl status each have a last word. */
static void end(int user, bool killed)
{
	if (!killed && users[user].kind == PROGRAM)
		perform((struct deed){ PROGRAM_CLEARS, .user = user }, false);
	if (!killed && users[user].kind == STATUS)
		perform((struct deed){ STATUS_LEAVES, .user = user }, false);
	perform((struct deed){ ENDS, .user = user }, killed);
}

static struct deed choose_deed(int user)
{
	static const int holds[] = { 0, USUAL_WAITS, USUAL_WAITS, 2, FOR_EVER };
	struct deed deed = { .user = user };

	do
		deed.act = below(ARRAY_SIZE(choices));
	while (choices[deed.act].kind != users[user].kind || below(4) >= choices[deed.act].weight);

	/* This is rare, since nothing can be seen until the power is on again. */
	if (deed.act == POWER_ON && !below(4))
		deed.act = POWER_OFF;
	if (deed.act == MESSAGE)
		deed.waits = holds[below(ARRAY_SIZE(holds))];
	if (deed.act == STATUS_DRAWS && below(2))
		deed.wish = below(2) ? LIGHT_DIM : LIGHT_OFF;
	if (deed.act == PROGRAM_DRAWS) {
		deed.wish = below(4) ? LIGHT_ON : LIGHT_OFF;
		deed.persists = below(2);
	}
	return deed;
}

/* The cast is the status service, two to four other programs, and the person at the machine. */
static void play_one_order(void)
{
	int cast[7] = { 0, THE_PERSON, THE_PERSON }, size = 3, others = 2 + below(3);
	unsigned int chosen = 0;

	while (size < 3 + others) {
		cast[size] = 1 + below(THE_PERSON - 1);
		if (!(chosen & 1 << cast[size]))
			chosen |= 1 << cast[size++];
	}
	for (int step = 0; step < STEPS; step++) {
		int user = cast[below(size)];

		if (user != THE_PERSON && !users[user].pid)
			perform((struct deed){ STARTS, .user = user }, false);
		if (user != THE_PERSON && !below(user ? 3 : 10))
			end(user, below(2));
		else
			perform(choose_deed(user), false);
		/* The service tries again whenever something has happened. */
		if (users[0].pid && below(2))
			perform(choose_deed(0), false);
	}
	for (int user = THE_PERSON - 1; user >= 0; user--)
		if (users[user].pid)
			end(user, below(2));
}

TEST(follow_the_rule)
{
	bench_setup((struct vbus_setup){ .no_wire_time = true });
	console_enable(true);
	panel = panel_attach((struct wiring){ "ssd1306-64x32" });
	atexit(print_history);
	for (int order = 1; order <= ORDERS; order++) {
		context("order %d", order);
		seed(order);
		set_bound(panel, false);
		set_bound(panel, true);
		set_control(panel, "background_traffic", "0");
		has_console = true;
		brightness = atoi(read_file(backlight_file(panel, "brightness")));
		play_one_order();

		history.count = 0;
		console_move(device_node(panel->device, "graphics"));
		set_control(panel, "console_hidden", "0");
	}
	panel_detach(panel);
	for (int act = 0; act < ARRAY_SIZE(choices); act++) {
		context("how often a user %s", choices[act].name);
		CHECK_RANGE(done[act], 3, ORDERS * STEPS);
	}
}
