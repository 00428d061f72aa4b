/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CARD_H
#define CARD_H

#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "image.h"

/* Newer than Debian 12's libdrm. */
#ifndef DRM_FORMAT_R1
#define DRM_FORMAT_R1	fourcc_code('R', '1', ' ', ' ')
#endif

struct buffer {
	uint32_t id, handle, pitch;
	uint64_t size;
	uint8_t *pixels;
};

struct card {
	int fd;
	uint32_t connector, crtc, plane;
	drmModeModeInfo mode;
	struct buffer buffers[2];
	int front;
	bool shown;
	bool watched;	/* the model in ->slot is told where each frame begins and ends */
	int slot;
};

void card_open(struct card *card, const char *path);
void card_close(struct card *card);
uint32_t card_property(struct card *card, uint32_t object, const char *name);

struct buffer buffer_create(struct card *card, int width, int height, uint32_t format);
struct buffer buffer_import(struct card *card, int dma_buf, int pitch);
void buffer_draw(struct buffer *buffer, const struct image *image, int x, int y);

/* These four return when the driver says that the frame is shown. */
void card_set(struct card *card, struct buffer *buffer, int x, int y);
int card_flip(struct card *card, struct buffer *buffer);
int card_dirty(struct card *card, struct buffer *buffer, drmModeClip *clips, int count);
int card_commit(struct card *card, struct buffer *buffer, int x, int y,
		const struct drm_mode_rect *clips, int count);

struct buffer *card_prepare(struct card *card, const struct image *image);
void card_show(struct card *card, const struct image *image);
void card_power(struct card *card, bool on);
void card_read_screen(struct card *card, struct image *image);

#endif
