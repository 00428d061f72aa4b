// SPDX-License-Identifier: GPL-2.0
/* The reset line and the supplies, with the waits that the data sheets ask for. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "power.h"

#define VDD_TO_RESET_MS		20
#define RESET_PULSE_US		100
#define RESET_TO_COMMAND_MS	10
#define SUPPLY_MS		100	/* to settle, or to discharge */

static int supply_get(struct ssd1306_supply *supply, struct device *dev, const char *name)
{
	char property[16];

	/* Without the property, the regulator core would give us any regulator of this name. */
	snprintf(property, sizeof(property), "%s-supply", name);
	if (!device_property_present(dev, property))
		return 0;
	supply->regulator = devm_regulator_get(dev, name);
	if (IS_ERR(supply->regulator))
		return dev_err_probe(dev, PTR_ERR(supply->regulator), "cannot get %s\n", property);
	return 0;
}

static int supply_set(struct ssd1306_supply *supply, bool on)
{
	int ret = 0;

	if (supply->regulator && supply->on != on)
		ret = on ? regulator_enable(supply->regulator) :
			   regulator_disable(supply->regulator);
	if (!ret)
		supply->on = on;
	return ret;
}

int ssd1306_power_init(struct ssd1306_power *power, struct device *dev,
		       const struct ssd1306_config *config)
{
	int ret;

	ret = supply_get(&power->vdd, dev, "vdd");
	if (ret)
		return ret;
	ret = supply_get(&power->vbat, dev, "vbat");
	if (ret)
		return ret;
	ret = supply_get(&power->vcc, dev, "vcc");
	if (ret)
		return ret;
	/*
	 * In two cases a supply with another name feeds the whole module, so we treat it as VDD.
	 * A stock driver's node has only one supply, which is "vbat" for ssd1307fb and "vcc" for
	 * the others. And a module that runs on its charge pump has no VCC pin, so if "vcc" is its
	 * only supply, that is the pin which the module's maker has labelled VCC.
	 */
	if (!power->vdd.regulator && config->dialect == SSD1306_SSD1307FB)
		swap(power->vdd, power->vbat);
	else if (!power->vdd.regulator && (config->dialect != SSD1306_OWN ||
					   (ssd1306_config_pump(config) && !power->vbat.regulator)))
		swap(power->vdd, power->vcc);

	power->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(power->reset))
		return dev_err_probe(dev, PTR_ERR(power->reset), "cannot get reset-gpios\n");
	/* A board may have an inverter on the line, so this is no reason to refuse the node. */
	if (power->reset && !gpiod_is_active_low(power->reset))
		dev_warn(dev, "reset-gpios is active high, but the chip's pin is active low; unless the board inverts it, the chip stays in reset\n");
	return 0;
}

/* Power the logic, and pulse its reset line. If it may be @newly_plugged, let VDD settle. */
int ssd1306_power_reset(struct ssd1306_power *power, bool newly_plugged)
{
	bool switched = power->vdd.regulator && !power->vdd.on;
	int ret = supply_set(&power->vdd, true);

	if (ret)
		return ret;
	gpiod_set_value_cansleep(power->reset, 1);
	if (switched || (power->reset && newly_plugged))
		ssd1306_wait_ms(VDD_TO_RESET_MS);
	else if (power->reset)
		fsleep(RESET_PULSE_US);
	if (power->reset) {
		gpiod_set_value_cansleep(power->reset, 0);
		ssd1306_wait_ms(RESET_TO_COMMAND_MS);
	}
	return 0;
}

static bool has_panel_supply(const struct ssd1306_power *power)
{
	return power->vbat.regulator || power->vcc.regulator;
}

/*
 * Turn the panel's supply on, and let it settle. If we cannot switch it, it has been settling
 * since the module was @found, and only the rest of that time is left to wait.
 */
int ssd1306_panel_supply_on(struct ssd1306_power *power, ktime_t found)
{
	s64 settling_ms = has_panel_supply(power) ? 0 : ktime_ms_delta(ktime_get(), found);
	int ret;

	ret = supply_set(&power->vbat, true);
	if (ret)
		return ret;
	ret = supply_set(&power->vcc, true);
	if (ret)
		return ret;
	if (settling_ms < SUPPLY_MS)
		ssd1306_wait_ms(SUPPLY_MS - settling_ms);
	return 0;
}

void ssd1306_panel_supply_off(struct ssd1306_power *power)
{
	if (!has_panel_supply(power) || !power->vbat.on)
		return;
	ssd1306_wait_ms(SUPPLY_MS);
	supply_set(&power->vcc, false);
	supply_set(&power->vbat, false);
}

void ssd1306_supplies_off(struct ssd1306_power *power)
{
	struct regulator *vdd = power->vdd.regulator;

	ssd1306_panel_supply_off(power);
	if (vdd && power->vdd.on)
		ssd1306_wait_ms(SUPPLY_MS);
	supply_set(&power->vdd, false);
	/*
	 * With VDD off, a high reset line would power the chip, so pull it low. With VDD on,
	 * leave it high, because a reset turns an SH1106's pump on.
	 */
	if (vdd && !regulator_is_enabled(vdd))
		gpiod_set_value_cansleep(power->reset, 1);
}
