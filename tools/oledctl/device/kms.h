/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KMS_H
#define KMS_H

#include <xf86drmMode.h>

#include "device/panel.h"
#include "picture.h"

struct kms_buffer {
	uint32_t id, pitch;
	uint64_t size;
	uint8_t *pixels;
};

/* A panel's card, and two buffers on it. */
struct kms {
	const struct panel *panel;
	int fd;
	int claim;	/* to draw through instead, if a splash had the card; otherwise -1 */
	uint32_t crtc, connector;
	drmModeModeInfo mode;
	struct kms_buffer buffers[2], *front;
};

void kms_measure(const struct panel *panel, int *width, int *height);
int kms_open_to_draw(const struct panel *panel);
int kms_open_as_guest(const struct panel *panel);

void kms_open(struct kms *kms, const struct panel *panel);
void kms_show(struct kms *kms, const struct picture *picture);
void kms_close(struct kms *kms);

#endif
