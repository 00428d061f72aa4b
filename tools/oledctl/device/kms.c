// SPDX-License-Identifier: GPL-2.0
/* Drawing through KMS. */

#include <sys/mman.h>

#include <xf86drm.h>

#include "device/console.h"
#include "device/keep.h"
#include "device/kms.h"

/* Long enough for another oledctl to finish, as when two cron jobs start together. */
#define BUSY_WAIT_MS	1000
#define BUSY_POLL_MS	50

static int open_card(const struct panel *panel)
{
	int fd = open(panel->card, O_RDWR);

	if (fd < 0)
		fail_to_open(panel->card);
	return fd;
}

static _Noreturn void fail_on_card(const struct kms *kms, const char *action)
{
	if (errno == ENODEV)
		fail("%s has gone: its driver was unbound", kms->panel->name);
	fail("cannot %s on %s: %m", action, kms->panel->card);
}

static void read_mode(struct kms *kms)
{
	drmModeRes *card = drmModeGetResources(kms->fd);
	drmModeConnector *connector;

	connector = card ? drmModeGetConnector(kms->fd, *card->connectors) : NULL;
	if (!connector || !connector->count_modes)
		fail_on_card(kms, "find a mode");
	kms->crtc = *card->crtcs;
	kms->connector = connector->connector_id;
	kms->mode = *connector->modes;
	drmModeFreeConnector(connector);
	drmModeFreeResources(card);
}

/* The card is not kept, so that others may draw while a picture is being prepared. */
void kms_measure(const struct panel *panel, int *width, int *height)
{
	struct kms kms = { .panel = panel, .fd = open_card(panel) };

	read_mode(&kms);
	close(kms.fd);
	*width = kms.mode.hdisplay;
	*height = kms.mode.vdisplay;
}

static bool splash_is_master(const struct panel *panel)
{
	g_autofree char *master = read_line(panel->device, "drm_master");

	return !strcmp(master, "plymouthd");
}

/*
 * Open the card as its master, so as to know that no other program's picture is in front. Without
 * root, the only way to become master is to open a card that has none.
 *
 * Plymouth is the exception. Its splash lasts until the boot has ended, and the boot may be waiting
 * for us. So the card is returned without being master, and a kept picture shows after the splash.
 */
int kms_open_to_draw(const struct panel *panel)
{
	for (int waited = 0; waited <= BUSY_WAIT_MS; waited += BUSY_POLL_MS) {
		int fd = open_card(panel);

		if (drmIsMaster(fd) || splash_is_master(panel))
			return fd;
		close(fd);
		g_usleep(BUSY_POLL_MS * 1000);
	}
	fail("%s is busy: %s has %s\n"
	     "Stop that program. If it is a desktop, 'sudo make install' and a reboot keep it off.",
	     panel->name, panel_users(panel) ?: "a program that 'sudo oledctl list' can name",
	     panel->card);
}

static void make_buffer(const struct kms *kms, struct kms_buffer *buffer)
{
	int fd = kms->fd, width = kms->mode.hdisplay, height = kms->mode.vdisplay;
	uint64_t offset;
	uint32_t handle;

	if (drmModeCreateDumbBuffer(fd, width, height, 32, 0, &handle, &buffer->pitch,
				    &buffer->size) ||
	    drmModeAddFB(fd, width, height, 24, 32, buffer->pitch, handle, &buffer->id) ||
	    drmModeMapDumbBuffer(fd, handle, &offset))
		fail_on_card(kms, "make a buffer");
	buffer->pixels = mmap(NULL, buffer->size, PROT_WRITE, MAP_SHARED, fd, offset);
	if (buffer->pixels == MAP_FAILED)
		fail_on_card(kms, "map a buffer");
}

/* So that it keeps no other program out. */
int kms_open_as_guest(const struct panel *panel)
{
	int fd = open_card(panel);

	drmDropMaster(fd);
	return fd;
}

void kms_open(struct kms *kms, const struct panel *panel)
{
	*kms = (struct kms){ .panel = panel, .fd = kms_open_to_draw(panel), .claim = -1 };
	if (!drmIsMaster(kms->fd)) {
		kms->claim = keep_claim(kms->fd, SSD1306_CLAIM_PROGRAM);
		if (kms->claim < 0)
			fail_on_card(kms, "draw behind the splash");
		return;
	}
	read_mode(kms);
	make_buffer(kms, &kms->buffers[0]);
	make_buffer(kms, &kms->buffers[1]);
}

/* The panel is handed back first. Merely closing the card would switch it off and on. */
void kms_close(struct kms *kms)
{
	if (kms->claim >= 0) {
		close(kms->claim);
		close(kms->fd);
		return;
	}
	drmDropMaster(kms->fd);
	console_repaint(kms->panel);
	for (size_t i = 0; i < G_N_ELEMENTS(kms->buffers); i++)
		munmap(kms->buffers[i].pixels, kms->buffers[i].size);
	close(kms->fd);
}

static int set_crtc(struct kms *kms)
{
	return drmModeSetCrtc(kms->fd, kms->crtc, kms->front->id, 0, 0, &kms->connector, 1,
			      &kms->mode);
}

/* The event is sent when the frame has crossed the bus. */
static int flip(struct kms *kms)
{
	drmEventContext events = { .version = 2 };

	return drmModePageFlip(kms->fd, kms->crtc, kms->front->id,
			       DRM_MODE_PAGE_FLIP_EVENT, NULL) ?:
	       drmHandleEvent(kms->fd, &events);
}

/* Returns when the glass shows @picture, which is of the panel's size. */
void kms_show(struct kms *kms, const struct picture *picture)
{
	struct kms_buffer *back = &kms->buffers[kms->front == kms->buffers];
	const uint8_t *grey = picture->pixels;
	bool first = !kms->front;

	if (kms->claim >= 0) {
		keep_picture(kms->panel, kms->claim, picture, SSD1306_KEEP_IDLE);
		return;
	}
	for (int y = 0; y < picture->height; y++) {
		uint32_t *row = (uint32_t *)(back->pixels + y * back->pitch);

		for (int x = 0; x < picture->width; x++)
			row[x] = *grey++ * 0x010101;
	}
	kms->front = back;
	if (first ? set_crtc(kms) : flip(kms))
		fail_on_card(kms, "show a frame");
}
