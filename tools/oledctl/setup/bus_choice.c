// SPDX-License-Identifier: GPL-2.0
/* Choosing the bus to look on. Nothing is sent on any bus until that is done. */

#include "setup/adapter.h"
#include "setup/ask.h"
#include "setup/bus_choice.h"

#define TURN_IT_ON "A board's bus may have to be turned on first; see Documentation/other-boards.md."

static char *list_buses(void)
{
	GString *list = g_string_new(NULL);

	for (const struct adapter *adapter = adapters_all(); adapter->name; adapter++)
		g_string_append_printf(list, "  %s\n", adapter_label(adapter));
	return g_strconcat(list->len ? "This machine has these:\n" : "This machine has none.\n",
			   list->str, TURN_IT_ON, NULL);
}

/* NULL unless there is exactly one. */
static const struct adapter *only_one(enum adapter_kind kind)
{
	const struct adapter *found = NULL;

	for (const struct adapter *adapter = adapters_all(); adapter->name; adapter++) {
		if (adapter->kind == kind && found)
			return NULL;
		if (adapter->kind == kind)
			found = adapter;
	}
	return found;
}

static bool any_is_on_usb(void)
{
	for (const struct adapter *adapter = adapters_all(); adapter->name; adapter++)
		if (adapter->kind == ADAPTER_USB)
			return true;
	return false;
}

/* With nobody to ask, take a bus only if it is the obvious one. */
static int guess_bus(void)
{
	const struct adapter *adapter = only_one(any_is_on_usb() ? ADAPTER_USB : ADAPTER_PLAIN);

	if (!adapter)
		fail("say which I2C bus the module is on, with --bus; or give --spi\n%s",
		     list_buses());
	return adapter->bus;
}

/* Returns -1 for the last answer, which is @otherwise. */
static int ask_for_bus(bool only_usb, const char *otherwise)
{
	GPtrArray *labels = g_ptr_array_new();
	GArray *buses = g_array_new(false, false, sizeof(int));

	for (const struct adapter *adapter = adapters_all(); adapter->name; adapter++) {
		if (only_usb && adapter->kind != ADAPTER_USB)
			continue;
		g_ptr_array_add(labels, adapter_label(adapter));
		g_array_append_val(buses, adapter->bus);
	}
	g_ptr_array_add(labels, (char *)otherwise);
	g_array_append_val(buses, (int){ -1 });
	g_ptr_array_add(labels, NULL);
	return g_array_index(buses, int, ask("Where is the module?", (const char **)labels->pdata));
}

static void choose_on_a_pi(struct setup *setup)
{
	struct module *module = &setup->module;
	const struct adapter *adapter;

	if (module->bus < 0 && !setup->foreign && !setup->yes && any_is_on_usb() &&
	    !answers_are_scripted())
		module->bus = ask_for_bus(true, "On the Pi's own pins");
	if (module->bus < 0)
		module->bus = USUAL_BUS;
	adapter = setup->foreign ? NULL : adapter_find(module->bus);
	if (adapter && adapter->usb)
		setup->path = NULL;
}

static void choose_elsewhere(struct setup *setup)
{
	struct module *module = &setup->module;

	if (module->bus < 0 && setup->yes)
		module->bus = guess_bus();
	if (module->bus < 0) {
		puts(TURN_IT_ON);
		module->bus = ask_for_bus(false, "On SPI; such a module has six or more pins");
		module->spi = module->bus < 0;
	}
	if (!module->spi && !adapter_find(module->bus))
		fail("there is no I2C bus %d\n%s", module->bus, list_buses());
}

/* For a module that is not known to be on SPI. config.txt cannot describe a USB adapter's. */
void bus_choose(struct setup *setup)
{
	if (setup->path)
		choose_on_a_pi(setup);
	else
		choose_elsewhere(setup);
}
