// SPDX-License-Identifier: GPL-2.0
/* An SPI controller that holds its clients to the rules of one with DMA. */

#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>

#include "vbus.h"

static size_t vbus_spi_max_transfer_size(struct spi_device *spi)
{
	return vbus.setup.limit ?: SIZE_MAX;
}

static int deliver(struct vbus_slot *slot, const u8 *bytes, size_t len, u32 hz)
{
	struct oled *oled = vbus_oled(slot);
	bool cut;

	if (vbus.setup.limit && len > vbus.setup.limit) {
		oled_report(oled, OLED_BAD_BUS, "a transfer of %zu bytes", len);
		return -EMSGSIZE;
	}
	if (!virt_addr_valid(bytes) || object_is_on_stack(bytes))
		oled_report(oled, OLED_BAD_BUS, "a buffer that is not safe for DMA");
	if (hz > oled->sheet->spi_khz * 1000)
		oled_report(oled, OLED_BAD_BUS, "a clock of %u Hz", hz);

	cut = vbus_cut(slot, &len);
	vbus.meter.bytes += len;
	for (size_t i = 0; i < len; i++)
		oled_write(oled, test_bit(VBUS_LINE_DC, &vbus.lines), bytes[i]);
	return cut ? -EIO : 0;
}

int vbus_spi_write(const u8 *bytes, size_t len, u32 hz)
{
	ktime_t start = ktime_get();
	int ret = 0;

	vbus_wire_time(8 * len, hz);

	guard(mutex)(&vbus.lock);
	/* SPI has no acknowledgment: with nobody there, the transfer succeeds. */
	vbus_for_each_slot()
		if (slot->present && !slot->plug.address)
			ret = deliver(slot, bytes, len, hz);
	vbus_count(8 * len, start);
	return ret;
}

/* Like some real controllers, this one sets its clock only when a device is set up. */
static int vbus_spi_setup(struct spi_device *spi)
{
	spi_set_ctldata(spi, (void *)(uintptr_t)spi->max_speed_hz);
	return 0;
}

static int vbus_spi_transfer_one(struct spi_controller *host, struct spi_device *spi,
				 struct spi_transfer *xfer)
{
	return vbus_spi_write(xfer->tx_buf, xfer->len, (uintptr_t)spi_get_ctldata(spi));
}

static int vbus_spi_probe(struct platform_device *pdev)
{
	struct spi_controller *host = devm_spi_alloc_host(&pdev->dev, 0);

	if (!host)
		return -ENOMEM;
	host->dev.of_node = pdev->dev.of_node;
	host->bus_num = 0;
	host->num_chipselect = 2;
	/* A Pi's top speed. A node that names no speed gets it, and no module can follow it. */
	host->max_speed_hz = 125000000;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->max_transfer_size = vbus_spi_max_transfer_size;
	host->setup = vbus_spi_setup;
	host->transfer_one = vbus_spi_transfer_one;
	return devm_spi_register_controller(&pdev->dev, host);
}

static int vbus_spi_suspend(struct device *dev)
{
	return vbus_suspend(true);
}

static void vbus_spi_shutdown(struct platform_device *pdev)
{
	vbus_shutdown(true);
}

static DEFINE_SIMPLE_DEV_PM_OPS(vbus_spi_pm, vbus_spi_suspend, NULL);

static const struct of_device_id vbus_spi_match[] = {
	{ .compatible = "test,bench-spi" },
	{ }
};

struct platform_driver vbus_spi_driver = {
	.driver = {
		.name = "bench-spi",
		.of_match_table = vbus_spi_match,
		.pm = &vbus_spi_pm,
		.suppress_bind_attrs = true,
	},
	.probe = vbus_spi_probe,
	.shutdown = vbus_spi_shutdown,
};
