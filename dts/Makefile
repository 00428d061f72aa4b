# SPDX-License-Identifier: GPL-2.0
# Usage: make [O=directory], or make manual

O ?= .
MANUAL ?= ../Documentation/modules.md
PLAIN := $(sort $(wildcard *.dtso))
PI := $(notdir $(wildcard raspberrypi/*.dtso))

all: $(patsubst %.dtso,$(O)/%.dtbo,$(PLAIN) $(PI))

$(O)/%.dtbo: %.dtso
	dtc -@ -I dts -O dtb -o $@ $<

# dtc knows neither dormant fragments, nor that a disabled spidev may share our address.
$(O)/%.dtbo: raspberrypi/%.dtso raspberrypi/parameters.dtsi $(O)/presets.dtsi
	dtc -@ -I dts -O dtb -i $(O) -Wno-unit_address_vs_reg -Wno-unique_unit_address -o $@ $<

$(O)/presets.dtsi: read.awk raspberrypi/presets.awk $(PLAIN)
	awk -f read.awk -f raspberrypi/presets.awk $(PLAIN) >$@

# Writes the rows of the table of modules afresh.
manual:
	rows=$$(awk -f read.awk -f manual.awk $(PLAIN)) && echo "$$rows" | LC_ALL=C sort | \
		sed -i -e '/^|---|---|---|---|---|$$/r /dev/stdin' -e '/^|.*| `[^|]*` | `[^|]*` |$$/d' \
		$(MANUAL)

clean:
	rm -f $(O)/*.dtbo $(O)/presets.dtsi

.DELETE_ON_ERROR:
.PHONY: all manual clean
