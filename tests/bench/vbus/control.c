// SPDX-License-Identifier: GPL-2.0
/* /dev/bench: plug modules in, break them, and look at them. */

#include <linux/fs.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "vbus.h"

union vbus_argument {
	u32 slot;
	s32 fd;
	struct vbus_setup setup;
	struct vbus_plug plug;
	struct vbus_fault fault;
	struct vbus_line line;
	struct vbus_usb usb;
	struct vbus_reports reports;
	struct vbus_meter meter;
};

/* Not under the lock: this probes and removes drivers, which use the buses. */
static int overlay(const __be32 __user *blob)
{
	void *fdt __free(kfree) = NULL;
	static int ids[16], applied;
	__be32 size;
	int ret = 0;

	/* In 6.12, of_overlay_remove_all() works only once. */
	while (!blob && applied && !ret)
		ret = of_overlay_remove(&ids[--applied]);
	if (!blob)
		return ret;

	if (applied == ARRAY_SIZE(ids))
		return -ENOSPC;
	/* The header's second word. Debian's kernel headers lack libfdt. */
	if (get_user(size, blob + 1))
		return -EFAULT;
	fdt = memdup_user(blob, be32_to_cpu(size));
	if (IS_ERR(fdt))
		return PTR_ERR(no_free_ptr(fdt));
#ifdef HAVE_OVERLAY_BASE
	ret = of_overlay_fdt_apply(fdt, be32_to_cpu(size), &ids[applied], NULL);
#else
	ret = of_overlay_fdt_apply(fdt, be32_to_cpu(size), &ids[applied]);
#endif
	applied += !ret;
	return ret;
}

static int plug(struct vbus_slot *slot, const struct vbus_plug *plug)
{
	const struct oled_module *module = &plug->module;
	static u64 seed;

	if (!oled_can_be_built(module) || (module->controller == OLED_SSD1322 && plug->address))
		return -EINVAL;
	slot->plug = *plug;
	slot->used = true;
	slot->cut_pending = false;
	oled_init(&slot->oled, module, ++seed);
	vbus_insert(slot);
	return 0;
}

static int fault(struct vbus_slot *slot, const struct vbus_fault *fault)
{
	struct oled *oled = vbus_oled(slot);

	switch (fault->kind) {
	case VBUS_CUT:
		slot->cut_pending = true;
		slot->cut_after = fault->value;
		return 0;
	case VBUS_UNPLUG:
		vbus_pull_out(slot);
		return 0;
	case VBUS_REPLUG:
		vbus_insert(slot);
		return 0;
	case VBUS_BROWN_OUT:
		oled_reset(oled);
		return 0;
	case VBUS_CORRUPT_RAM:
		oled_ram_scramble(oled);
		return 0;
	case VBUS_STRAY_COMMAND:
		oled_command(oled, fault->value);
		return 0;
	case VBUS_SAG:
		oled->sags = fault->value;
		return 0;
	case VBUS_WRONG_STATUS:
		oled->wrong_statuses = fault->value;
		return 0;
	case VBUS_LOSE:
		oled->until_loss = fault->value + 1;
		return 0;
	case VBUS_SET_STATUS:
		oled->module.status = fault->value;
		return 0;
	}
	return -EINVAL;
}

static int slot_request(unsigned int request, union vbus_argument *arg)
{
	struct vbus_slot *slot;

	if (arg->slot >= VBUS_SLOTS)
		return -EINVAL;
	slot = &vbus.slots[arg->slot];
	if (request == VBUS_PLUG)
		return plug(slot, &arg->plug);
	if (!slot->used)
		return -ENODEV;

	switch (request) {
	case VBUS_FAULT:
		return fault(slot, &arg->fault);
	case VBUS_FRAME_BEGIN:
		oled_frame_begin(&slot->oled);
		return 0;
	case VBUS_FRAME_END:
		oled_frame_end(&slot->oled);
		return 0;
	case VBUS_REPORTS:
		arg->reports.reports = slot->oled.reports;
		slot->oled.reports = (struct oled_reports) {};
		return 0;
	}
	return -ENOTTY;
}

static int locked_request(unsigned int request, union vbus_argument *arg)
{
	guard(mutex)(&vbus.lock);

	switch (request) {
	case VBUS_CLEAR:
		vbus_for_each_slot() {
			slot->used = false;
			slot->present = false;
		}
		return 0;
	case VBUS_SETUP:
		if (arg->setup.adapter > VBUS_SMBUS_BYTE)
			return -EINVAL;
		vbus.setup = arg->setup;
		vbus_i2c_apply_setup();
		return 0;
	case VBUS_LINE:
		if (arg->line.line >= VBUS_LINES)
			return -EINVAL;
		vbus_set_line(arg->line.line, arg->line.high);
		return 0;
	case VBUS_IOMEM:
		arg->fd = vbus_export_iomem();
		return min(arg->fd, 0);
	case VBUS_METER:
		arg->meter = vbus.meter;
		vbus.meter = (struct vbus_meter) {};
		return 0;
	}
	return slot_request(request, arg);
}

static int locked_look(struct vbus_look *look)
{
	struct vbus_slot *slot = &vbus.slots[look->slot];

	guard(mutex)(&vbus.lock);
	if (!slot->used)
		return -ENODEV;
	look->cut_pending = slot->cut_pending;
	oled_look(vbus_oled(slot), &look->view);
	return 0;
}

/* Tests look very often, so only as much as the module's own glass is cleared and copied. */
static int look(struct vbus_look __user *user)
{
	struct vbus_look *look __free(kfree) = kmalloc(sizeof(*look), GFP_KERNEL);
	int ret;

	if (!look)
		return -ENOMEM;
	if (get_user(look->slot, &user->slot))
		return -EFAULT;
	ret = look->slot < VBUS_SLOTS ? locked_look(look) : -EINVAL;
	if (ret)
		return ret;
	if (copy_to_user(user, look, offsetof(struct vbus_look, view.glass)))
		return -EFAULT;
	for (int y = 0; y < look->view.height; y++)
		if (copy_to_user(user->view.glass[y], look->view.glass[y], look->view.width))
			return -EFAULT;
	return 0;
}

static long vbus_ioctl(struct file *file, unsigned int request, unsigned long user)
{
	union vbus_argument *arg __free(kfree) = NULL;
	size_t size = min(_IOC_SIZE(request), sizeof(*arg));
	int ret;

	if (request == VBUS_OVERLAY)
		return overlay((void __user *)user);
	if (request == VBUS_LOOK)
		return look((void __user *)user);

	arg = kzalloc(sizeof(*arg), GFP_KERNEL);
	if (!arg)
		return -ENOMEM;
	if (copy_from_user(arg, (void __user *)user, size))
		return -EFAULT;
	ret = request == VBUS_USB ? vbus_plug_usb(&arg->usb) : locked_request(request, arg);
	if (!ret && _IOC_DIR(request) & _IOC_READ && copy_to_user((void __user *)user, arg, size))
		return -EFAULT;
	return ret;
}

static ssize_t vbus_write(struct file *file, const char __user *user, size_t len, loff_t *at)
{
	u8 *bytes __free(kfree) = memdup_user(user, len);

	if (IS_ERR(bytes))
		return PTR_ERR(no_free_ptr(bytes));
	return vbus_spi_write(bytes, len, READ_ONCE(vbus.setup.spi_hz) ?: 4000000) ?: len;
}

static const struct file_operations vbus_fops = {
	.owner = THIS_MODULE,
	.write = vbus_write,
	.unlocked_ioctl = vbus_ioctl,
};

struct miscdevice vbus_control = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "bench",
	.fops = &vbus_fops,
};
