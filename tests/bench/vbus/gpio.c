// SPDX-License-Identifier: GPL-2.0
/* The header's GPIO lines. */

#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>

#include "vbus.h"

static int vbus_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	return test_bit(line, &vbus.lines);
}

static int vbus_gpio_output(struct gpio_chip *chip, unsigned int line, int value)
{
	guard(mutex)(&vbus.lock);

	vbus_set_line(line, value);
	return 0;
}

/* void in 6.12, and int in later kernels. */
#define SET_RESULT typeof(((struct gpio_chip *)NULL)->set(NULL, 0, 0))

static SET_RESULT vbus_gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
	return (SET_RESULT)vbus_gpio_output(chip, line, value);
}

static int vbus_gpio_probe(struct platform_device *pdev)
{
	struct gpio_chip *chip = devm_kzalloc(&pdev->dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;
	*chip = (struct gpio_chip) {
		.label = "bench",
		.parent = &pdev->dev,
		.base = -1,
		.ngpio = VBUS_LINES,
		.can_sleep = !device_property_present(&pdev->dev, "test,never-sleeps"),
		.get = vbus_gpio_get,
		.set = vbus_gpio_set,
		.direction_output = vbus_gpio_output,
	};
	return devm_gpiochip_add_data(&pdev->dev, chip, NULL);
}

static const struct of_device_id vbus_gpio_match[] = {
	{ .compatible = "test,bench-gpio" },
	{ }
};

struct platform_driver vbus_gpio_driver = {
	.driver = { .name = "bench-gpio", .of_match_table = vbus_gpio_match },
	.probe = vbus_gpio_probe,
};
