/* SPDX-License-Identifier: GPL-2.0 */
/* What the core offers a bus driver. */
#ifndef SSD1306_CORE_H
#define SSD1306_CORE_H

#include <linux/device.h>
#include <linux/pm.h>

struct ssd1306_bus;
struct ssd1306_chip;

int ssd1306_probe(struct device *dev, const struct ssd1306_chip *chip, struct ssd1306_bus *bus);
void ssd1306_shutdown(struct device *dev);

extern const struct dev_pm_ops ssd1306_pm_ops;
extern const struct attribute_group *ssd1306_groups[];

#endif
