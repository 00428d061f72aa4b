// SPDX-License-Identifier: GPL-2.0
/* 4-wire SPI: a GPIO tells commands from data, and nothing comes back. */

#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#include "../chip/ids.h"
#include "../core.h"
#include "bus.h"

#define BYTE_CLOCKS	8
#define MAX_PAYLOAD	1056	/* a whole frame of 132x64 at one bit */
/* An estimate of the time that the host spends on a message and on the D/C line. */
#define MESSAGE_US	15

struct ssd1306_spi {
	struct ssd1306_bus bus;
	struct spi_device *device;
	struct gpio_desc *dc;
};

static int ssd1306_spi_write(struct ssd1306_bus *bus, bool data, size_t len)
{
	struct ssd1306_spi *spi = container_of(bus, struct ssd1306_spi, bus);

	gpiod_set_value_cansleep(spi->dc, data);
	return spi_write(spi->device, bus->buffer, len);
}

static int ssd1306_spi_probe(struct spi_device *device)
{
	const struct ssd1306_chip *chip = spi_get_device_match_data(device);
	struct device *dev = &device->dev;
	struct ssd1306_spi *spi;
	int ret;

	spi = devm_kzalloc(dev, sizeof(*spi), GFP_KERNEL);
	if (!spi)
		return -ENOMEM;
	/* Allocated apart, so that it shares no cache line and is safe for DMA. */
	spi->bus.buffer = devm_kmalloc(dev, MAX_PAYLOAD, GFP_KERNEL);
	if (!spi->bus.buffer)
		return -ENOMEM;
	spi->dc = devm_gpiod_get(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(spi->dc))
		return dev_err_probe(dev, PTR_ERR(spi->dc), "cannot get dc-gpios\n");
	/* A board may have an inverter on the line, so this is no reason to refuse the node. */
	if (gpiod_is_active_low(spi->dc))
		dev_warn(dev, "dc-gpios is active low, but the chip's pin is high for data; unless the board inverts it, commands are taken for pixels\n");

	/*
	 * With no speed in the tree, the SPI core would use the controller's top speed.
	 * A module may hold a slower chip than its label says, and SPI gives us no way to tell.
	 * So take a speed that suits both chips.
	 */
	if (chip && !device_property_present(dev, "spi-max-frequency")) {
		device->max_speed_hz = min_not_zero(device->max_speed_hz,
						    (chip->readable_twin ?: chip)->max_spi_hz);
		ret = spi_setup(device);
		if (ret)
			return dev_err_probe(dev, ret, "cannot set the SPI clock\n");
	}

	spi->device = device;
	spi->bus.write = ssd1306_spi_write;
	spi->bus.max_len = min_t(size_t, MAX_PAYLOAD, spi_max_transfer_size(device));
	spi->bus.spare_hz = device->max_speed_hz;
	spi->bus.byte_clocks = BYTE_CLOCKS;
	spi->bus.message_clocks = max(2 * BYTE_CLOCKS, device->max_speed_hz / 1000000 * MESSAGE_US);
	return ssd1306_probe(dev, chip, &spi->bus);
}

static void ssd1306_spi_shutdown(struct spi_device *device)
{
	ssd1306_shutdown(&device->dev);
}

static const struct of_device_id ssd1306_spi_of_match[] = SSD1306_SPI_OF_IDS;
MODULE_DEVICE_TABLE(of, ssd1306_spi_of_match);

static const struct spi_device_id ssd1306_spi_ids[] = SSD1306_BUS_IDS;
MODULE_DEVICE_TABLE(spi, ssd1306_spi_ids);

static struct spi_driver ssd1306_spi_driver = {
	.driver = {
		.name = "ssd1306-drm",
		.of_match_table = ssd1306_spi_of_match,
		.dev_groups = ssd1306_groups,
		.pm = pm_sleep_ptr(&ssd1306_pm_ops),
	},
	.id_table = ssd1306_spi_ids,
	.probe = ssd1306_spi_probe,
	.shutdown = ssd1306_spi_shutdown,
};
module_spi_driver(ssd1306_spi_driver);

MODULE_DESCRIPTION("DRM driver for SSD1306-family OLED modules on SPI");
MODULE_LICENSE("GPL");
