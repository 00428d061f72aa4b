// SPDX-License-Identifier: GPL-2.0
/* The ioctls of uapi.h: checking requests for screen.c, and the file behind a claim. */

#include <drm/drm_drv.h>
#include <linux/anon_inodes.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "device.h"

#define KEEP_FLAGS (SSD1306_KEEP_IDLE | SSD1306_KEEP_OFF | SSD1306_KEEP_HOLD | \
		    SSD1306_KEEP_IF_OWN | SSD1306_KEEP_DIM)

/**
 * struct claim_file - the file behind a claim
 * @oled: we hold a reference to its DRM device, since the file may stay open after the unbind
 * @claim: what the arbiter knows of it. The panel's lock guards that.
 * @brightness: the one that was set through it, if any. The panel's lock guards that too.
 * @has_chip: it has borrowed the chip
 * @seen: the screen's count of transitions when the claim last tried to draw
 */
struct claim_file {
	struct ssd1306_device *oled;
	struct ssd1306_claim claim;
	struct ssd1306_brightness brightness;
	bool has_chip;
	unsigned int seen;
};

union request {
	struct drm_ssd1306_keep keep;
	struct drm_ssd1306_claim claim;
	struct drm_ssd1306_brightness brightness;
};

static const struct file_operations claim_fops;

static int keep(struct ssd1306_screen *screen, struct claim_file *file,
		const struct drm_ssd1306_keep *request)
{
	struct ssd1306_claim *claim = file ? &file->claim : NULL;
	const struct ssd1306_bitmap *kept = &screen->kept;
	bool is_message = request->greys && !(request->flags & SSD1306_KEEP_IDLE) && !claim;
	bool is_status = request->greys && claim && claim->is_status;
	u8 *greys = NULL;
	int ret;

	if (request->flags & ~KEEP_FLAGS ||
	    (request->flags & SSD1306_KEEP_HOLD && !is_message) ||
	    (request->flags & SSD1306_KEEP_DIM && !is_status) ||
	    (request->flags & SSD1306_KEEP_IF_OWN && !claim))
		return -EINVAL;
	if (request->greys) {
		if (request->width != kept->width || request->height != kept->height)
			return -EINVAL;
		greys = vmemdup_user(u64_to_user_ptr(request->greys), kept->width * kept->height);
		if (IS_ERR(greys))
			return PTR_ERR(greys);
	}
	ret = ssd1306_screen_keep(screen, claim, request, greys, file ? &file->seen : NULL);
	kvfree(greys);
	return ret;
}

static int set_brightness(struct claim_file *file, const struct drm_ssd1306_brightness *request)
{
	if (!file || file->claim.is_status || request->level > U8_MAX)
		return -EINVAL;
	ssd1306_screen_set_brightness(&file->oled->screen, &file->brightness, request->level);
	return 0;
}

/* Whatever the claim had changed is undone on the display by the time that this returns. */
static void free_claim(struct claim_file *file)
{
	struct ssd1306_device *oled = file->oled;
	bool changed = ssd1306_screen_close_claim(&oled->screen, &file->claim, &file->brightness);

	if (file->has_chip)
		ssd1306_panel_lend(&oled->panel, false);
	if (changed || file->has_chip)
		ssd1306_panel_wait(&oled->panel);
	drm_dev_put(oled->drm);
	kfree(file);
}

/* Returns the new descriptor. */
static int open_claim(struct ssd1306_device *oled, u32 kind)
{
	static atomic_t last_id;
	struct claim_file *file;
	int fd;

	if (kind > SSD1306_CLAIM_CHIP)
		return -EINVAL;
	file = kzalloc(sizeof(*file), GFP_KERNEL_ACCOUNT);
	if (!file)
		return -ENOMEM;
	file->oled = oled;
	file->claim.id = atomic_inc_return(&last_id);
	file->claim.is_status = kind == SSD1306_CLAIM_STATUS;
	file->seen = READ_ONCE(oled->screen.transitions);
	file->has_chip = kind == SSD1306_CLAIM_CHIP;
	INIT_LIST_HEAD(&file->brightness.node);
	drm_dev_get(oled->drm);
	if (file->has_chip)
		ssd1306_panel_lend(&oled->panel, true);

	fd = anon_inode_getfd("ssd1306-claim", &claim_fops, file, O_RDWR | O_CLOEXEC);
	if (fd < 0)
		free_claim(file);
	return fd;
}

static int dispatch(struct ssd1306_device *oled, struct claim_file *file, unsigned int command,
		    const void *request, bool wait)
{
	int idx, ret = 0;

	if (!drm_dev_enter(oled->drm, &idx))
		return -ENODEV;
	if (command == DRM_IOCTL_SSD1306_KEEP)
		ret = keep(&oled->screen, file, request);
	else if (command == DRM_IOCTL_SSD1306_CLAIM)
		ret = open_claim(oled, ((const struct drm_ssd1306_claim *)request)->kind);
	else if (command == DRM_IOCTL_SSD1306_BRIGHTNESS)
		ret = set_brightness(file, request);
	else
		ssd1306_screen_report(&oled->screen, SSD1306_EV_DISMISS);
	drm_dev_exit(idx);

	if (command != DRM_IOCTL_SSD1306_DISMISS && ret >= 0 && wait)
		ssd1306_screen_wait(&oled->screen);
	return ret;
}

static int dispatch_from_user(struct ssd1306_device *oled, struct claim_file *file,
			      unsigned int command, unsigned long arg, bool wait)
{
	union request request;

	if (command != DRM_IOCTL_SSD1306_KEEP && command != DRM_IOCTL_SSD1306_CLAIM &&
	    command != DRM_IOCTL_SSD1306_DISMISS && command != DRM_IOCTL_SSD1306_BRIGHTNESS)
		return -ENOTTY;
	if (copy_from_user(&request, (void __user *)arg, min(_IOC_SIZE(command), sizeof(request))))
		return -EFAULT;
	return dispatch(oled, file, command, &request, wait);
}

/* For the card. DRM has copied the @request already. */
int ssd1306_card_ioctl(struct ssd1306_device *oled, unsigned int command, const void *request)
{
	return dispatch(oled, NULL, command, request, true);
}

/* For /dev/fbN. This does not wait for the display, since the framebuffer's lock is held. */
int ssd1306_fbdev_ioctl(struct ssd1306_device *oled, unsigned int command, unsigned long arg)
{
	return dispatch_from_user(oled, NULL, command, arg, false);
}

static long claim_ioctl(struct file *filp, unsigned int command, unsigned long arg)
{
	struct claim_file *file = filp->private_data;

	return dispatch_from_user(file->oled, file, command, arg, true);
}

static __poll_t claim_poll(struct file *filp, poll_table *wait)
{
	struct claim_file *file = filp->private_data;

	poll_wait(filp, &file->oled->screen.news, wait);
	if (drm_dev_is_unplugged(file->oled->drm))
		return EPOLLHUP;
	if (file->claim.is_status &&
	    READ_ONCE(file->seen) != READ_ONCE(file->oled->screen.transitions))
		return EPOLLIN | EPOLLRDNORM;
	return 0;
}

static int claim_release(struct inode *inode, struct file *filp)
{
	free_claim(filp->private_data);
	return 0;
}

static const struct file_operations claim_fops = {
	.owner = THIS_MODULE,
	.unlocked_ioctl = claim_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
	.poll = claim_poll,
	.release = claim_release,
};
