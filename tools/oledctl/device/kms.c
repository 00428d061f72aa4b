// SPDX-License-Identifier: GPL-2.0
/* Drawing through KMS. */

#include <sys/mman.h>

#include <xf86drm.h>

#include "device/keep.h"
#include "device/kms.h"

/* Whoever opens a card that has no master is its master, if only for the moment of a message. */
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

/* Open the card without staying its master, which would keep other programs out. */
int kms_open_as_guest(const struct panel *panel)
{
	int fd = open_card(panel);

	drmDropMaster(fd);
	return fd;
}

/* Without root, the only way to become master is to open a card that has none. */
static bool become_master(struct kms *kms)
{
	int fd = open_card(kms->panel);

	if (!drmIsMaster(fd)) {
		close(fd);
		return false;
	}
	if (kms->fd >= 0)
		close(kms->fd);
	kms->fd = fd;
	read_mode(kms);
	make_buffer(kms, &kms->buffers[0]);
	make_buffer(kms, &kms->buffers[1]);
	return true;
}

/*
 * If another program is the master, draw behind it through a claim, and do not wait for it to end.
 * It may be the boot's splash, and the boot may be waiting for us.
 */
void kms_open(struct kms *kms, const struct panel *panel)
{
	*kms = (struct kms){ .panel = panel, .fd = -1, .claim = -1 };
	for (int waited = 0; waited <= BUSY_WAIT_MS; waited += BUSY_POLL_MS) {
		if (become_master(kms))
			return;
		if (panel_is_covered(panel))
			break;
		g_usleep(BUSY_POLL_MS * 1000);
	}
	kms->fd = kms_open_as_guest(panel);
	kms->claim = keep_claim(panel, kms->fd, SSD1306_CLAIM_PROGRAM);
	panel_say_if_covered(panel);
}

void kms_close(struct kms *kms)
{
	if (kms->claim >= 0)
		close(kms->claim);
	for (size_t i = 0; i < G_N_ELEMENTS(kms->buffers); i++)
		if (kms->buffers[i].pixels)
			munmap(kms->buffers[i].pixels, kms->buffers[i].size);
	close(kms->fd);
}

/*
 * Have the driver keep @picture, to show when we have gone. Returns an errno, which is EBUSY if
 * somebody else has drawn behind us meanwhile: then that picture is the one to show.
 */
int kms_keep(const struct kms *kms, const struct picture *picture, uint32_t flags)
{
	int64_t in_front_ms = (g_get_monotonic_time() - kms->first_shown) / 1000;

	if (kms->claim >= 0)
		return keep_try(kms->claim, picture, flags | SSD1306_KEEP_IF_OWN, 0);
	return keep_try(kms->fd, picture, flags, MIN(in_front_ms, UINT32_MAX));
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

	if (kms->claim >= 0 && (panel_is_covered(kms->panel) || !become_master(kms))) {
		keep_picture(kms->panel, kms->claim, picture, SSD1306_KEEP_IDLE);
		return;
	}
	if (first)
		kms->first_shown = g_get_monotonic_time();
	for (int y = 0; y < picture->height; y++) {
		uint32_t *row = (uint32_t *)(back->pixels + y * back->pitch);

		for (int x = 0; x < picture->width; x++)
			row[x] = *grey++ * 0x010101;
	}
	kms->front = back;
	if (first ? set_crtc(kms) : flip(kms))
		fail_on_card(kms, "show a frame");
	/* The program that we were behind has gone, and we have taken its place. */
	if (kms->claim >= 0)
		close(kms->claim);
	kms->claim = -1;
}
