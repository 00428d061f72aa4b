// SPDX-License-Identifier: GPL-2.0
/* The programs that share a display in tests/driver/orders.c. Each can be killed at any step. */

#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include "../../../../drivers/uapi.h"
#include "fbdev.h"
#include "user.h"

struct command {
	struct deed deed;
	int number;
};

/* What a user's process has open. */
static struct card card;
static struct fbdev fb;
static uint8_t *mapped;
static int claim;

/* No two numbers give the same picture, and none of them looks like the console. */
void draw_picture(struct image *image, const struct deed *deed, int number)
{
	image_clear(image, image->width, image->height);
	if (deed->act == PROGRAM_CLEARS)
		return;
	image_fill(image, 0, 0, image->width, 1, WHITE);
	for (int bit = 0; bit < 8; bit++)
		image_fill(image, 8 * bit, 2, 7, image->height, number >> bit & 1 ? WHITE : 0);
}

static void open_devices(enum kind kind, struct panel *panel)
{
	if (kind == KMS) {
		card_open(&card, device_node(panel->device, "drm"));
	} else if (kind == FBDEV) {
		fbdev_open(&fb, device_node(panel->device, "graphics"));
		mapped = fbdev_map(&fb);
	} else if (kind == PROGRAM) {
		claim = panel_claim(panel, "graphics", SSD1306_CLAIM_PROGRAM);
	} else {
		/* As the status service does, it keeps the card open without being its master. */
		int fd = MUST(open(device_node(panel->device, "drm"), O_RDWR));

		drmDropMaster(fd);
		claim = panel_claim(panel, "drm", SSD1306_CLAIM_STATUS);
	}
}

/* Returns NOT_NOW if another program is the master. */
static int use_kms(const struct deed *deed, const struct image *image)
{
	if (deed->act == KMS_DRAWS ? drmSetMaster(card.fd) : !drmIsMaster(card.fd))
		return NOT_NOW;
	if (deed->act == KMS_DRAWS) {
		card_show(&card, image);
		return 0;
	}
	if (deed->act == KMS_DROPS_MASTER)
		MUST(drmDropMaster(card.fd));
	else if (below(2))
		card_power(&card, false);
	else
		MUST(drmModeSetCrtc(card.fd, card.crtc, 0, 0, 0, NULL, 0, NULL));
	card.shown = false;
	return 0;
}

/* Returns an errno, or NOT_NOW. */
static int carry_out(const struct deed *deed, const struct image *image)
{
	static const int wishes[] = {
		[LIGHT_DIM] = SSD1306_KEEP_DIM, [LIGHT_OFF] = SSD1306_KEEP_OFF,
	};
	const int usual_ms = USUAL_WAITS * WAIT_MS - SPARE_MS;
	int flags = wishes[deed->wish] | (deed->persists ? 0 : SSD1306_KEEP_IDLE);

	switch (deed->act) {
	case FB_DRAWS:
		if (below(2))
			fbdev_write(&fb, image);
		else
			fbdev_pack(&fb, image, mapped);
		return 0;
	case FB_BLANKS:
		return MUST(ioctl(fb.fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	case FB_UNBLANKS:
		return MUST(ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK));
	case PROGRAM_DRAWS:
		return keep_through(claim, image, flags, 0);
	case PROGRAM_CLEARS:
		return keep_through(claim, image, SSD1306_KEEP_IDLE | SSD1306_KEEP_IF_OWN, 0);
	case STATUS_DRAWS:
		return keep_through(claim, image, flags, usual_ms);
	case STATUS_LEAVES:
		return keep_through(claim, NULL, SSD1306_KEEP_IDLE, usual_ms);
	default:
		return use_kms(deed, image);
	}
}

static _Noreturn void serve(enum kind kind, struct panel *panel, int commands, int answers)
{
	struct command command;
	int error = 0;

	open_devices(kind, panel);
	while (MUST(write(answers, &error, sizeof(error))) &&
	       MUST(read(commands, &command, sizeof(command))) && command.deed.act != ENDS) {
		draw_picture(&panel->image, &command.deed, command.number);
		error = carry_out(&command.deed, &panel->image);
	}
	/* Some programs remove their buffers themselves, and the rest leave that to the kernel. */
	if (kind == KMS && below(2))
		for (int i = 0; i < ARRAY_SIZE(card.buffers); i++)
			MUST(drmModeRmFB(card.fd, card.buffers[i].id));
	_exit(0);
}

static void tell(struct user *user, const struct command *command)
{
	MUST(write(user->commands, command, sizeof(*command)));
}

static int answer_of(struct user *user)
{
	int error;

	CHECK_EQ(read(user->answers, &error, sizeof(error)), sizeof(error));
	return error;
}

void user_start(struct user *user, struct panel *panel)
{
	int commands[2], answers[2];

	MUST(pipe(commands));
	MUST(pipe(answers));
	user->pid = MUST(fork());
	if (!user->pid) {
		/* If the test fails and ends, its programs must not keep the display. */
		MUST(prctl(PR_SET_PDEATHSIG, SIGKILL));
		serve(user->kind, panel, commands[0], answers[1]);
	}
	close(commands[0]);
	close(answers[1]);
	user->commands = commands[1];
	user->answers = answers[0];
	answer_of(user);
}

/* If the deed draws, it draws the picture with this @number. Returns as carry_out() does. */
int user_do(struct user *user, const struct deed *deed, int number)
{
	tell(user, &(struct command){ *deed, number });
	return answer_of(user);
}

void user_end(struct user *user, bool killed)
{
	int status;

	if (killed)
		MUST(kill(user->pid, SIGKILL));
	else
		tell(user, &(struct command){ .deed.act = ENDS });
	MUST(waitpid(user->pid, &status, 0));
	CHECK_EQ(status, killed ? SIGKILL : 0);
	close(user->commands);
	close(user->answers);
	user->pid = 0;
}
