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
	int claim;	/* to draw through instead, while another program is the master; or -1 */
	uint32_t crtc, connector;
	drmModeModeInfo mode;
	struct kms_buffer buffers[2], *front;
	int64_t first_shown;	/* in monotonic microseconds */
};

void kms_measure(const struct panel *panel, int *width, int *height);
int kms_open_as_guest(const struct panel *panel);

void kms_open(struct kms *kms, const struct panel *panel);
void kms_show(struct kms *kms, const struct picture *picture);
int kms_keep(const struct kms *kms, const struct picture *picture, uint32_t flags);
void kms_close(struct kms *kms);

#endif
