// SPDX-License-Identifier: GPL-2.0
/* What the buses share: the wires to each module, the meter and time. */

#include <linux/delay.h>
#include <linux/module.h>

#include "vbus.h"

struct vbus vbus = {
	.lock = __MUTEX_INITIALIZER(vbus.lock),
	.lines = BIT(VBUS_LINE_RESET),	/* pulled up */
};

/* The slot's model, with its clock set. */
struct oled *vbus_oled(struct vbus_slot *slot)
{
	slot->oled.now = ktime_get_ns();
	return &slot->oled;
}

static bool level(const struct vbus_slot *slot, u32 wire, int line)
{
	return !(slot->plug.wires & wire) || test_bit(line, &vbus.lines);
}

static void follow_lines(struct vbus_slot *slot)
{
	struct oled *oled = vbus_oled(slot);
	bool vdd = level(slot, VBUS_WIRE_VDD, VBUS_LINE_VDD);
	bool was_pulsed = oled->power.vdd && oled->power.in_reset;

	if (!slot->present)
		return;
	if (vdd && !oled->power.vdd)
		oled->power.needs_reset = slot->plug.wires & VBUS_WIRE_RESET;
	oled_set_vdd(oled, vdd);
	oled_set_vbat(oled, level(slot, VBUS_WIRE_VBAT, VBUS_LINE_VBAT));
	oled_set_reset(oled, !level(slot, VBUS_WIRE_RESET, VBUS_LINE_RESET));
	/* Resetting the model takes longer than a pulse has to, and must not count towards one. */
	if (oled->power.in_reset && !was_pulsed)
		oled->power.reset_at = ktime_get_ns();
}

void vbus_set_line(unsigned int line, bool high)
{
	assign_bit(line, &vbus.lines, high);
	vbus_for_each_slot()
		follow_lines(slot);
}

void vbus_insert(struct vbus_slot *slot)
{
	struct oled_power *power = &slot->oled.power;

	slot->present = true;
	/* The order in which a plug's pins meet is not the driver's doing. */
	power->vbat_switched = false;
	follow_lines(slot);
	power->vbat_switched = slot->plug.wires & VBUS_WIRE_VBAT;
}

void vbus_pull_out(struct vbus_slot *slot)
{
	slot->present = false;
	slot->oled.power = (struct oled_power) {};
	oled_reset(vbus_oled(slot));
}

/* Shorten @len to the bytes that get through. True if the transfer is to fail. */
bool vbus_cut(struct vbus_slot *slot, size_t *len)
{
	if (!slot->cut_pending)
		return false;
	if (slot->cut_after > *len) {
		slot->cut_after -= *len;
		return false;
	}
	*len = slot->cut_after;
	slot->cut_pending = false;
	return true;
}

void vbus_count(u64 clocks, ktime_t start)
{
	vbus.meter.clocks += clocks;
	vbus.meter.transfers++;
	vbus.meter.longest = max(vbus.meter.longest, clocks);
	vbus.meter.bench_ns += ktime_get() - start;
}

void vbus_wire_time(u64 clocks, u32 hz)
{
	unsigned long us = DIV_ROUND_UP_ULL(clocks * USEC_PER_SEC, hz);

	might_sleep();
	if (!READ_ONCE(vbus.setup.no_wire_time))
		usleep_range(us, us);
}

static bool on_bus(const struct vbus_slot *slot, bool spi)
{
	return slot->present && spi == !slot->plug.address;
}

/* A bus suspends after its devices, so by now their drivers have had their turn. */
int vbus_suspend(bool spi)
{
	guard(mutex)(&vbus.lock);

	vbus_for_each_slot() {
		if (!on_bus(slot, spi) || !vbus.setup.cut_in_suspend)
			continue;
		if (slot->oled.lit)
			oled_report(&slot->oled, OLED_BAD_POWER, "lit when the system slept");
		vbus_pull_out(slot);
		vbus_insert(slot);
	}
	return 0;
}

static unsigned int linger;
module_param(linger, uint, 0644);
MODULE_PARM_DESC(linger, "Seconds to watch the bus after the driver's shutdown");

/* No program runs this late, so the host reads the outcome from the console. */
void vbus_shutdown(bool spi)
{
	u64 before = READ_ONCE(vbus.meter.transfers);

	vbus_for_each_slot() {
		struct oled *oled = &slot->oled;
		u32 reports = 0;

		if (!on_bus(slot, spi))
			continue;
		ssleep(linger);
		for (int i = 0; i < OLED_REPORTS; i++)
			reports += oled->reports.count[i];
		pr_crit("bench: at shutdown: display %d, pump %d, reports %u, late transfers %llu\n",
			oled->reg.display_on, oled->reg.pump_on, reports,
			READ_ONCE(vbus.meter.transfers) - before);
	}
}

static int __init vbus_init(void)
{
	static struct platform_driver *const drivers[] = {
		&vbus_gpio_driver, &vbus_i2c_driver, &vbus_spi_driver,
	};

	return platform_register_drivers(drivers, ARRAY_SIZE(drivers)) ?:
	       misc_register(&vbus_control);
}
module_init(vbus_init);

MODULE_DESCRIPTION("Virtual buses and OLED modules for testing");
MODULE_LICENSE("GPL");
