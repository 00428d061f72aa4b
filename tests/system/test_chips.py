# SPDX-License-Identifier: GPL-2.0
"""Every chip and every property in the driver's table is in each other place that must name it."""

import re

from host import Host
from shell import TOP
from steps import holds, prints

BINDING = TOP / "Documentation/devicetree/bindings/display/solomon,ssd1306-oled.yaml"
PARAMETERS = TOP / "dts/raspberrypi/parameters.dtsi"
COMPATIBLES = re.findall(r'\.compatible = "(.*)"', (TOP / "drivers/chip/table.c").read_text())
CHIPS = [re.search(r",(\w+)-oled", compatible)[1] for compatible in COMPATIBLES]
PROPERTIES = re.findall(r'"(solomon,[\w-]+)"', (TOP / "drivers/chip/rows.c").read_text())


def test_the_binding_the_ids_and_the_overlays_have_every_chip() -> None:
    plain = "".join(path.read_text() for path in TOP.glob("dts/*.dtso"))
    ids = {f"{vendor},{part}" for part, vendor in re.findall(r'"(\w+-oled)", "(\w+)"',
                                                             (TOP / "drivers/chip/ids.h").read_text())}
    binding = re.findall(r"^      - (\S+-oled)$", BINDING.read_text(), re.M)
    assert len(COMPATIBLES) >= 10
    assert set(COMPATIBLES) == ids == set(binding) == set(re.findall(r'compatible = "(.*-oled)"', plain))
    assert set(zip(CHIPS, COMPATIBLES)) == set(re.findall(r"(\w+)='(.*?)'", PARAMETERS.read_text()))


def test_oledctl_and_the_python_module_have_every_chip(host: Host) -> None:
    for chip, compatible in zip(CHIPS, COMPATIBLES):
        host.run(f"echo af | oledctl import --chip {chip} --glass 128x32 - 2>&1 || "
                 f"echo a8 1f | oledctl import --chip {chip} - 2>&1", prints(f'compatible = "{compatible}"'))
    host.run(f"PYTHONPATH='{TOP}/tools/python' /usr/bin/python3 -c 'import os, sys, ssd1306_drm; "
             f"print(*(c for c in sys.argv[1:] if ssd1306_drm._CHIPS.search(os.fsencode(c))))' {' '.join(COMPATIBLES)}",
             holds("the module knows them all", lambda s: s.out.split() == COMPATIBLES))


def test_the_binding_and_the_pis_overlays_have_every_property() -> None:
    assert len(PROPERTIES) >= 29
    for name in (*PROPERTIES, "solomon,external-vcc", "default-brightness"):
        assert f"\n  {name}:\n" in BINDING.read_text()
        parameters = re.findall(rf'(\w+) = <&oled>, "{name}(?::0|\?|\[)";', PARAMETERS.read_text())
        assert len(parameters) == 1, name
        assert f"`{parameters[0]}`" in (TOP / "Documentation/modules.md").read_text()
