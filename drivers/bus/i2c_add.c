// SPDX-License-Identifier: GPL-2.0
/*
 * The driver's sysfs files add_display and remove_display, for a bus that no device tree describes.
 * An added display is an ordinary I2C client, whose properties come from a software node.
 */

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/slab.h>

#include "../description.h"
#include "i2c_add.h"

/**
 * struct added - what an added display's client needs for as long as it exists
 * @list: in added_displays
 * @node: has the properties of @description
 * @description: points into @line
 * @line: as it was written
 *
 * This is the client's platform data. We keep no pointer to the client, because the I2C core
 * removes that by itself when its adapter is unplugged.
 */
struct added {
	struct list_head list;
	struct software_node node;
	struct ssd1306_description description;
	char line[];
};

static LIST_HEAD(added_displays);
static DEFINE_MUTEX(added_lock);

/* NULL if the device was not added here. */
static struct added *added_of(struct device *dev)
{
	struct added *added;

	guard(mutex)(&added_lock);
	list_for_each_entry(added, &added_displays, list)
		if (added == dev_get_platdata(dev))
			return added;
	return NULL;
}

static struct added *new_added(const char *line, size_t len)
{
	struct added *added = kzalloc(struct_size(added, line, len + 1), GFP_KERNEL);

	if (!added)
		return NULL;
	memcpy(added->line, line, len);
	added->node.properties = added->description.properties;
	guard(mutex)(&added_lock);
	list_add(&added->list, &added_displays);
	return added;
}

static void free_added(struct added *added)
{
	scoped_guard(mutex, &added_lock)
		list_del(&added->list);
	kfree(added);
}

static int note_removal(struct notifier_block *block, unsigned long action, void *dev)
{
	struct added *added = action == BUS_NOTIFY_REMOVED_DEVICE ? added_of(dev) : NULL;

	if (added)
		free_added(added);
	return NOTIFY_DONE;
}

static struct notifier_block removals = { .notifier_call = note_removal };

/* Matches the added display that is at @data's bus and address, or with no @data, any. */
static int is_added_at(struct device *dev, const void *data)
{
	const struct ssd1306_place *place = data;
	struct i2c_client *client = i2c_verify_client(dev);

	return client && added_of(dev) &&
	       (!place || (client->adapter->nr == place->bus && client->addr == place->address));
}

/* The same, if no driver has it. */
static int is_refused_at(struct device *dev, const void *place)
{
	return is_added_at(dev, place) && !dev->driver;
}

/* Returns whether there was a client to remove. */
static bool remove_client(int (*match)(struct device *dev, const void *place),
			  const struct ssd1306_place *place)
{
	struct device *dev = bus_find_device(&i2c_bus_type, NULL, place, match);

	if (dev)
		i2c_unregister_device(to_i2c_client(dev));
	put_device(dev);
	return dev;
}

/* If this succeeds, @added belongs to the client, and may be gone at any moment. */
static int add_client(struct added *added, struct ssd1306_place *place, char *why)
{
	struct i2c_board_info info = { .swnode = &added->node, .platform_data = added };
	struct ssd1306_description *description = &added->description;
	struct i2c_adapter *adapter;
	int ret;

	ret = ssd1306_parse_description(description, added->line, why);
	if (ret)
		return ret;
	*place = description->place;
	adapter = i2c_get_adapter(place->bus);
	if (!adapter) {
		snprintf(why, SSD1306_WHY_SIZE, "there is no I2C bus %u", place->bus);
		return -ENODEV;
	}
	info.addr = place->address;
	strscpy(info.type, strchr(description->compatible, ',') + 1, sizeof(info.type));
	ret = PTR_ERR_OR_ZERO(i2c_new_client_device(adapter, &info));
	i2c_put_adapter(adapter);
	strscpy(why, ret == -EBUSY ? "that address is in use" : "the I2C core refuses it",
		SSD1306_WHY_SIZE);
	return ret;
}

static ssize_t add_display_store(struct device_driver *driver, const char *line, size_t len)
{
	struct added *added = new_added(line, len);
	struct ssd1306_place place;
	char why[SSD1306_WHY_SIZE];
	int ret;

	if (!added)
		return -ENOMEM;
	ret = add_client(added, &place, why);
	if (ret) {
		pr_err("ssd1306-drm: cannot add a display: %s\n", why);
		free_added(added);
		return ret;
	}
	/* The probe checks the values, and logs its refusal. It may run in the background. */
	wait_for_device_probe();
	return remove_client(is_refused_at, &place) ? -EINVAL : len;
}
static DRIVER_ATTR_WO(add_display);

static ssize_t remove_display_store(struct device_driver *driver, const char *buf, size_t len)
{
	char *line __free(kfree) = kmemdup_nul(buf, len, GFP_KERNEL);
	struct ssd1306_place place;
	char why[SSD1306_WHY_SIZE];

	if (!line)
		return -ENOMEM;
	if (ssd1306_parse_place(&place, line, why)) {
		pr_err("ssd1306-drm: cannot remove a display: %s\n", why);
		return -EINVAL;
	}
	return remove_client(is_added_at, &place) ? len : -ENOENT;
}
static DRIVER_ATTR_WO(remove_display);

static struct attribute *add_attrs[] = {
	&driver_attr_add_display.attr,
	&driver_attr_remove_display.attr,
	NULL
};

static const struct attribute_group add_group = { .attrs = add_attrs };

const struct attribute_group *ssd1306_i2c_add_groups[] = { &add_group, NULL };

int ssd1306_i2c_add_init(void)
{
	return bus_register_notifier(&i2c_bus_type, &removals);
}

void ssd1306_i2c_add_exit(void)
{
	while (remove_client(is_added_at, NULL))
		;
	bus_unregister_notifier(&i2c_bus_type, &removals);
}
