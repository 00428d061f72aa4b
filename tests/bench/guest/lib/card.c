// SPDX-License-Identifier: GPL-2.0
/* A KMS client, on libdrm. */

#include <sys/mman.h>

#include "bench.h"
#include "card.h"

void card_open(struct card *card, const char *path)
{
	drmModeConnector *connector;
	drmModePlaneRes *planes;
	drmModeRes *resources;

	*card = (struct card){ .fd = must_succeed(open(path, O_RDWR | O_CLOEXEC), path) };
	MUST(drmSetClientCap(card->fd, DRM_CLIENT_CAP_ATOMIC, 1));
	resources = drmModeGetResources(card->fd);
	planes = drmModeGetPlaneResources(card->fd);
	connector = drmModeGetConnector(card->fd, resources->connectors[0]);
	if (connector->count_modes != 1)
		fail("%s has %d modes", path, connector->count_modes);

	card->connector = connector->connector_id;
	card->crtc = resources->crtcs[0];
	card->plane = planes->planes[0];
	card->mode = connector->modes[0];
	for (int i = 0; i < 2; i++)
		card->buffers[i] = buffer_create(card, card->mode.hdisplay, card->mode.vdisplay,
						 DRM_FORMAT_XRGB8888);
	drmModeFreeConnector(connector);
	drmModeFreePlaneResources(planes);
	drmModeFreeResources(resources);
}

void card_close(struct card *card)
{
	for (int i = 0; i < 2; i++)
		munmap(card->buffers[i].pixels, card->buffers[i].size);
	close(card->fd);
}

/* 0 if the object has no such property. */
uint32_t card_property(struct card *card, uint32_t object, const char *name)
{
	drmModeObjectProperties *all =
		drmModeObjectGetProperties(card->fd, object, DRM_MODE_OBJECT_ANY);
	uint32_t id = 0;

	for (int i = 0; all && i < all->count_props && !id; i++) {
		drmModePropertyRes *property = drmModeGetProperty(card->fd, all->props[i]);

		if (property && !strcmp(property->name, name))
			id = property->prop_id;
		drmModeFreeProperty(property);
	}
	drmModeFreeObjectProperties(all);
	return id;
}

struct buffer buffer_create(struct card *card, int width, int height, uint32_t format)
{
	int bpp = format == DRM_FORMAT_R1 ? 1 : format == DRM_FORMAT_R8 ? 8 :
		  format == DRM_FORMAT_RGB565 ? 16 : 32;
	uint32_t handles[4] = {}, pitches[4] = {}, offsets[4] = {};
	struct buffer buffer;
	uint64_t offset;

	MUST(drmModeCreateDumbBuffer(card->fd, width, height, bpp, 0, &buffer.handle,
				     &buffer.pitch, &buffer.size));
	handles[0] = buffer.handle;
	pitches[0] = buffer.pitch;
	MUST(drmModeAddFB2(card->fd, width, height, format, handles, pitches, offsets,
			   &buffer.id, 0));
	MUST(drmModeMapDumbBuffer(card->fd, buffer.handle, &offset));
	buffer.pixels =
		mmap(NULL, buffer.size, PROT_READ | PROT_WRITE, MAP_SHARED, card->fd, offset);
	MUST((long)buffer.pixels);
	return buffer;
}

/* For 32-bit buffers. */
/* XRGB8888, of the mode's size. It is not mapped, and @dma_buf is closed. */
struct buffer buffer_import(struct card *card, int dma_buf, int pitch)
{
	uint32_t handles[4] = {}, pitches[4] = { pitch }, offsets[4] = {};
	struct buffer buffer = {};

	MUST(drmPrimeFDToHandle(card->fd, dma_buf, handles));
	MUST(drmModeAddFB2(card->fd, card->mode.hdisplay, card->mode.vdisplay, DRM_FORMAT_XRGB8888,
			   handles, pitches, offsets, &buffer.id, 0));
	buffer.handle = handles[0];
	close(dma_buf);
	return buffer;
}

void buffer_draw(struct buffer *buffer, const struct image *image, int x, int y)
{
	for (int row = 0; row < image->height; row++)
		memcpy(buffer->pixels + (y + row) * buffer->pitch + 4 * x, image->pixel[row],
		       4 * image->width);
}

static void begin_frame(struct card *card)
{
	if (card->watched)
		bench_frame_begin(card->slot);
}

static int end_frame(struct card *card, int result)
{
	if (card->watched)
		bench_frame_end(card->slot);
	return result;
}

void card_set(struct card *card, struct buffer *buffer, int x, int y)
{
	begin_frame(card);
	MUST(drmModeSetCrtc(card->fd, card->crtc, buffer->id, x, y, &card->connector, 1,
			    &card->mode));
	end_frame(card, 0);
	card->shown = true;
}

int card_flip(struct card *card, struct buffer *buffer)
{
	drmEventContext events = { DRM_EVENT_CONTEXT_VERSION };
	int ret;

	begin_frame(card);
	ret = drmModePageFlip(card->fd, card->crtc, buffer->id, DRM_MODE_PAGE_FLIP_EVENT, NULL);
	return end_frame(card, ret ?: drmHandleEvent(card->fd, &events));
}

int card_dirty(struct card *card, struct buffer *buffer, drmModeClip *clips, int count)
{
	begin_frame(card);
	return end_frame(card, drmModeDirtyFB(card->fd, buffer->id, clips, count));
}

/* A blocking atomic commit. */
int card_commit(struct card *card, struct buffer *buffer, int x, int y,
		const struct drm_mode_rect *clips, int count)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	uint32_t blob = 0;
	size_t size = count * sizeof(*clips);
	int ret = count ? drmModeCreatePropertyBlob(card->fd, clips, size, &blob) : 0;
	const struct {
		const char *name;
		uint64_t value;
	} properties[] = {
		{ "FB_ID", buffer->id }, { "SRC_X", x << 16 }, { "SRC_Y", y << 16 },
		{ "FB_DAMAGE_CLIPS", blob },
	};

	for (int i = 0; i < ARRAY_SIZE(properties); i++)
		drmModeAtomicAddProperty(request, card->plane,
					 card_property(card, card->plane, properties[i].name),
					 properties[i].value);
	begin_frame(card);
	ret = end_frame(card, ret ?: drmModeAtomicCommit(card->fd, request, 0, NULL));
	if (blob)
		drmModeDestroyPropertyBlob(card->fd, blob);
	drmModeAtomicFree(request);
	return ret;
}

/* Draw in the buffer that is to be shown next. */
struct buffer *card_prepare(struct card *card, const struct image *image)
{
	card->front = !card->front;
	buffer_draw(&card->buffers[card->front], image, 0, 0);
	return &card->buffers[card->front];
}

/* By page flip, with no word of what changed. */
void card_show(struct card *card, const struct image *image)
{
	struct buffer *buffer = card_prepare(card, image);

	if (card->shown)
		MUST(card_flip(card, buffer));
	else
		card_set(card, buffer, 0, 0);
}

void card_power(struct card *card, bool on)
{
	MUST(drmModeConnectorSetProperty(card->fd, card->connector,
					 card_property(card, card->connector, "DPMS"),
					 on ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF));
}

/* Copy the 32-bit framebuffer that is on the screen, whoever made it. */
void card_read_screen(struct card *card, struct image *image)
{
	drmModeCrtc *crtc = drmModeGetCrtc(card->fd, card->crtc);
	drmModeFB *fb = drmModeGetFB(card->fd, crtc->buffer_id);
	uint64_t offset;
	uint8_t *pixels;

	if (!fb || fb->bpp != 32)
		fail("no 32-bit framebuffer is on the screen");
	MUST(drmModeMapDumbBuffer(card->fd, fb->handle, &offset));
	pixels = mmap(NULL, fb->pitch * fb->height, PROT_READ, MAP_SHARED, card->fd, offset);
	MUST((long)pixels);
	image_clear(image, card->mode.hdisplay, card->mode.vdisplay);
	for (int y = 0; y < image->height; y++)
		memcpy(image->pixel[y], pixels + (crtc->y + y) * fb->pitch + 4 * crtc->x,
		       4 * image->width);
	munmap(pixels, fb->pitch * fb->height);
	drmModeFreeFB(fb);
	drmModeFreeCrtc(crtc);
}
