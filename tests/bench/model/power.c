// SPDX-License-Identifier: GPL-2.0
/*
 * Supplies, reset and the pump, and the order that the sheets ask of them.
 * "VBAT" stands for the pump's supply or the external VCC, whichever is wired.
 */

#include "model.h"

static void require(struct oled *oled, bool kept, const char *broken)
{
	if (!kept)
		oled_report(oled, OLED_BAD_POWER, "%s", broken);
}

static bool passed(const struct oled *oled, s64 since, int ms)
{
	return oled->now - since >= OLED_MS(ms);
}

static bool vbat_settled(const struct oled *oled)
{
	return oled->power.vbat && passed(oled, oled->power.vbat_at, oled->sheet->vbat_ms);
}

/* A pulse counts only from when the logic's supply has settled. */
static bool pulse_is_long_enough(const struct oled *oled)
{
	s64 settled_at = oled->power.vdd_at + OLED_MS(oled->sheet->vdd_to_reset_ms);

	return oled->now - max(oled->power.reset_at, settled_at) >=
	       oled->sheet->reset_us * NSEC_PER_USEC;
}

bool oled_awake(const struct oled *oled)
{
	return oled->power.vdd && !oled->power.in_reset;
}

void oled_set_vdd(struct oled *oled, bool on)
{
	struct oled_power *power = &oled->power;
	s64 discharged_at = power->vbat_switched && oled->sheet->vbat_ms ? power->vbat_at :
									   oled->now;

	if (on == power->vdd)
		return;
	if (!on) {
		require(oled, !oled->blinks || discharged_at - power->pump_at >= OLED_MS(100),
			"power cut within 100 ms of pump off");
		require(oled, !oled->reg.display_on, "VDD off while the display is on");
		if (power->vbat_switched)
			require(oled, !power->vbat && passed(oled, power->vbat_at, 100),
				"VDD off before VBAT was off for 100 ms");
	}
	power->vdd = on;
	power->vdd_at = oled->now;
	oled_reset(oled);
}

void oled_set_vbat(struct oled *oled, bool on)
{
	struct oled_power *power = &oled->power;

	if (on == power->vbat)
		return;
	if (on && power->vbat_switched) {
		require(oled, power->vdd, "VBAT on before VDD");
		if (oled_is_grey(oled))
			require(oled, !power->needs_reset ||
				(power->in_reset && pulse_is_long_enough(oled)),
				"VCC on before the reset pulse");
		else if (!oled_is(oled, OLED_SH1107))
			require(oled, !oled_shows(oled, OLED_RANDOM),
				"VBAT on before RAM was filled");
	}
	require(oled, !oled->reg.display_on, "VBAT switched while the display is on");
	require(oled, on || !oled->reg.pump_on, "VBAT off while the pump is on");
	power->vbat = on;
	power->vbat_at = oled->now;
	oled_watch(oled);
}

void oled_set_reset(struct oled *oled, bool asserted)
{
	struct oled_power *power = &oled->power;

	if (asserted == power->in_reset)
		return;
	power->in_reset = asserted;
	if (asserted) {
		power->reset_at = oled->now;
		oled_reset(oled);
	} else if (power->vdd) {
		require(oled, passed(oled, power->vdd_at, oled->sheet->vdd_to_reset_ms),
			"reset too soon after VDD");
		require(oled, pulse_is_long_enough(oled), "the reset pulse is too short");
		power->needs_reset = false;
	}
}

void oled_set_pump(struct oled *oled, bool on)
{
	if (on) {
		require(oled, !oled->module.external_vcc, "pump on against an external VCC");
		require(oled, vbat_settled(oled), "pump on before VBAT was on for 100 ms");
	}
	if (on == oled->reg.pump_on)
		return;
	require(oled, !oled->reg.display_on, "pump switched while the display is on");
	oled->reg.pump_on = on;
	oled->power.pump_at = oled->now;
}

/* No module supplies the core from outside, so without its regulator it has no power. */
void oled_set_regulator(struct oled *oled, bool on)
{
	require(oled, on || !oled->reg.display_on, "core supply off while the display is on");
	oled->reg.regulator_off = !on;
}

/* A call that sends D9, DB and AF is reported to blink a lit SH1106. No report says which does. */
void oled_may_blink(struct oled *oled)
{
	if (!oled->lit || !oled_is(oled, OLED_SH1106))
		return;
	oled_report(oled, OLED_UNDEFINED, "%02X to a lit SH1106, which is reported to blink",
		    oled->command[0]);
	oled->blinks++;
}

void oled_set_display(struct oled *oled, bool on)
{
	if (on)
		oled_may_blink(oled);
	if (on == oled->reg.display_on)
		return;
	/* The SH1107's converter starts and stops with the display. */
	if (oled_is(oled, OLED_SH1107)) {
		oled->reg.pump_on = on && oled->reg.dc_dc & 0x01;
		oled->power.pump_at = oled->now;
	}
	if (on) {
		require(oled, vbat_settled(oled), "display on before VBAT had settled");
		require(oled, !oled->reg.regulator_off, "display on with no core supply");
		require(oled, oled->reg.pump_on != oled->module.external_vcc,
			"display on with the pump set wrongly for this module");
		require(oled, !oled_is_like_sh1106(oled) || !oled->reg.pump_on ||
			passed(oled, oled->power.pump_at, 100),
			"display on within 100 ms of the pump");
		oled->power.on_at = oled->now;
	}
	oled->reg.display_on = on;
	if (on && oled->sags) {
		oled->sags--;
		oled_reset(oled);
	}
}
