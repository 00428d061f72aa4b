# SPDX-License-Identifier: GPL-2.0
"""The Pi's overlays with their parameters, applied to a running kernel as "oledctl setup" has them applied."""

import subprocess
from pathlib import Path

import pytest

from pi_parameters import with_parameters
from shell import TOP
from steps import Guest, Step, holds, prints, shows

TREE = "/sys/firmware/devicetree/base"
SPI0, I2C1 = "/soc/spi@7e204000", "/soc/i2c@7e804000"
SPI, I2C = "ssd1306-drm-spi", "ssd1306-drm"
ALIASES = ({"spi0": SPI0, "i2c1": I2C1} | {f"spi{bus}": "/other-spi" for bus in range(1, 7)} |
           {f"i2c{bus}": "/other-i2c" for bus in (0, 2, 3, 4, 5, 6, 10)})
ON_SPI0 = "cat /sys/bus/spi/devices/*/modalias | xargs"


def applying(guest: Guest, line: str) -> str:
    """The command that applies what follows "dtoverlay=" in config.txt."""
    overlay, *parameters = line.split(",")
    built = guest.files.with_name(f"{overlay}.dtbo")
    if not built.exists():
        subprocess.run(["make", "-sC", TOP / "dts", f"O={built.parent}", built], check=True)
    name = guest.file(f"{line.replace('/', '_')}.dtsi", with_parameters(built, *parameters).encode())
    return f"""benchctl overlay '/include/ "{name}"'"""


def start_as_a_pi(guest: Guest, module: str = "") -> None:
    aliases = "".join(f'{name} = "{path}";' for name, path in ALIASES.items())
    source = Path(__file__).with_name("pi_tree.dtsi").read_text() + f"&{{/aliases}} {{ {aliases} }};"
    guest.file("pi_tree.dtsi", source.encode())
    guest.do("""benchctl clear; benchctl overlay '/include/ "pi_tree.dtsi"'""")
    if module:
        guest.do(f"benchctl wire {module}")


def drawn_under_its_plain_overlay(guest: Guest, module: str, properties: str = "") -> Step:
    guest.plug(module, properties)
    return guest.run("oledctl test", holds("it is lit", lambda s: s.glass.getbbox()))


def take_all_off(guest: Guest) -> None:
    guest.run("benchctl clear", slot=None)


def test_setup_draws_on_spi_at_once(guest: Guest) -> None:
    right = drawn_under_its_plain_overlay(guest, "sh1106-128x64")
    start_as_a_pi(guest, "sh1106-128x64 spi")
    apply = applying(guest, f"{SPI},sh1106")
    guest.file("pis-dtoverlay", f'#!/bin/sh\n[ "$*" = "{SPI} sh1106" ] && {apply}'.encode())
    guest.do("cp pis-dtoverlay /opt/bin/dtoverlay; chmod +x /opt/bin/dtoverlay")
    guest.do("mkdir -p /boot/firmware; : >/boot/firmware/config.txt")
    guest.run(ON_SPI0, prints("^spi:spidev spi:spidev$"), slot=None)
    guest.run(f"oledctl setup --spi --preset sh1106 --yes && oledctl test; {ON_SPI0}", shows(right),
              prints("The panel is ready", "^spi:sh1106-oled spi:spidev$"))
    guest.do("rm -r /boot /opt/bin/dtoverlay")
    take_all_off(guest)


def test_the_second_chip_select_and_i2c_draw(guest: Guest) -> None:
    right = drawn_under_its_plain_overlay(guest, "ssd1306-128x32", "rotation = <180>;")
    for wiring, line, devices in (("spi", f"{SPI},128x32,rotation=180,cs=1", "spi:spidev spi:ssd1306-oled"),
                                  ("", f"{I2C},128x32,rotation=180,reset_pin=4,speed=400000", "spi:spidev spi:spidev")):
        start_as_a_pi(guest, f"ssd1306-128x32 {wiring}")
        guest.run(f"{applying(guest, line)} && oledctl test; {ON_SPI0}", shows(right), prints(f"^{devices}$"))
        take_all_off(guest)


def test_parameters_reach_the_init_sequence(guest: Guest) -> None:
    for module, words, commands in (
            ("ssd1306-128x32", "128x32,vcomh=0x40,mux=48,pump_microvolt=9000000,dclk_div=2,dclk_frq=9,precharge1=1,"
                               "precharge2=15", "a8 2f .* d5 91 d9 f1 db 40 .* 8d 95 af"),
            ("ssd1305-128x32", "ssd1305,lookup_table=20212223,area_brightness=0xbf,low_power",
             "d8 05 91 20 21 22 23 82 bf")):
        start_as_a_pi(guest, module)
        guest.run(f"{applying(guest, f'{I2C},{words}')} && oledctl clear && benchctl commands", prints(commands))
        take_all_off(guest)


@pytest.mark.long
def test_every_spi_bus_and_chip_select(guest: Guest) -> None:
    """The panel's node is on that bus, and no other spidev than its own is turned off."""
    cases = [(bus, ALIASES[f"spi{bus}"], cs) for bus in range(7) for cs in range(3 if bus else 2)]
    for bus, path, cs in [*cases, ("/other-spi", "/other-spi", 1), (1, "/other-spi", 5)]:
        start_as_a_pi(guest)
        guest.run(f"{applying(guest, f'{SPI},bus={bus},cs={cs}')} && cd {TREE} && "
                  "echo $(find . -name 'oled@*') $(grep -l disabled $(find . -path '*/spidev@*/status'))",
                  prints(rf"\A\.{path}/oled@{cs} \.{path}/spidev@{cs}/status$"), slot=None)
        take_all_off(guest)


@pytest.mark.long
def test_every_i2c_bus(guest: Guest) -> None:
    cases = [(f"bus={name[3:]}", path) for name, path in ALIASES.items() if name.startswith("i2c")]
    for bus, path in [*cases, ("gpio_bus=11", "/i2c@b"), ("bus=/other-i2c", "/other-i2c")]:
        start_as_a_pi(guest)
        guest.run(f"{applying(guest, f'{I2C},{bus},address=0x3d,speed=400000')} && cd {TREE} && "
                  f"find . -name 'oled@*' && od -An -tx1 .{path}/clock-frequency",
                  prints(rf"\A\.{path}/oled@3d\n 00 06 1a 80$"), slot=None)
        take_all_off(guest)


def test_setup_names_a_multiplexers_channel(guest: Guest) -> None:
    channel = f"{I2C1}/mux@70/i2c@1"
    cells = "#address-cells = <1>; #size-cells = <0>;"
    guest.do(f"""benchctl clear; mkdir -p /boot/firmware; : >/boot/firmware/config.txt; benchctl overlay '&i2c1 {{
                 {cells} mux@70 {{ compatible = "nxp,pca9548"; reg = <0x70>; {cells} i2c@1 {{ reg = <1>; }}; }}; }};'
                 export bus=$(basename $(readlink /sys/bus/i2c/devices/1-0070/channel-1) | cut -c 5-)""")
    guest.run("oledctl setup --preset 128x64 --address 0x3c --bus $bus --dry-run", prints(f",bus={channel}$"),
              slot=None)
    guest.run(f"{applying(guest, f'{I2C},128x64,bus={channel}')} && cat /sys/bus/i2c/devices/$bus-003c/name",
              prints("^ssd1306-oled$"), slot=None)
    guest.do("rm -r /boot")
    take_all_off(guest)


def test_the_lines_that_version_1_of_setup_wrote(guest: Guest) -> None:
    """Each form that setup wrote at commit 1616d8b still gives its module the right picture."""
    for line, module, properties in (
            (f"{I2C},128x64", "ssd1306-128x64", ""),
            (f"{I2C},72x40,rotation=180", "ssd1306-72x40", "rotation = <180>;"),
            (f"{I2C},128x32,normal", "ssd1306-128x32", "solomon,segment-no-remap;"),
            (f"{SPI},128x32,external_vcc,rotation=180", "sog12832b3", ""),
            (f"{I2C},sh1107-64x128", "sh1107-64x128", ""),
            (f"{SPI},ssd1322-256x64", "ssd1322-256x64", "")):
        right = drawn_under_its_plain_overlay(guest, module, properties)
        start_as_a_pi(guest, module + " spi" * line.startswith(SPI))
        guest.run(f"{applying(guest, line)} && oledctl test", shows(right))
        take_all_off(guest)
