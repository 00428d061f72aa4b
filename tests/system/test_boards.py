# SPDX-License-Identifier: GPL-2.0
"""The manual's recipes for other boards, on those boards' trees from the kernel's source."""

import re

import pytest

from host import Host
from shell import RIG, TOP, prepare, run
from steps import prints

pytestmark = pytest.mark.long

PAGE = (TOP / "Documentation/other-boards.md").read_text()
# The tree, and the labels that its owner would put into the overlay.
BOARDS = (("allwinner/sun50i-h618-orangepi-zero3", "spi1", "&pio 2 6", "&pio 2 9"),
          ("rockchip/rk3399-rock-pi-4b", "spi1", "&gpio4 21", "&gpio4 22"),
          ("amlogic/meson-sm1-odroid-c4", "spicc0", "&gpio 65", "&gpio 66"))


def recipe(heading: str) -> str:
    """It is run on board.dtb, and what it installs appears under boot/."""
    commands = re.search(rf"### {heading}\n.*?```sh\n(.*?)```", PAGE, re.S)[1]
    return ("rm -rf boot; exec 2>&1; armbian-add-overlay() { mkdir boot; dtc -@ -o boot/oled.dtbo $1; }\n" +
            commands.replace("sudo ", "").replace("/sys/firmware/fdt", "board.dtb").replace("/boot/dtbo", "boot"))


def check_the_recipes(host: Host, tree: str, bus: str, dc: str, reset: str) -> None:
    prepare(RIG / "kernel", "source")
    kernel = run("bash", "-c", '. "$0"; printf %s "$KERNEL_SRC"', RIG / "lib.sh").stdout
    host.run(f"cpp -nostdinc -undef -x assembler-with-cpp -I {kernel}/scripts/dtc/include-prefixes "
             f"{kernel}/arch/arm64/boot/dts/{tree}.dts | dtc -q -@ -o board.dtb")

    for heading in ("Armbian", "extlinux"):
        printed = host.run("oledctl setup --preset ssd1322 --spi --yes", says=("overlay",)).out
        host.file("oled.dts", printed.encode())
        host.run(recipe(heading) + "ls boot", prints("syntax error", "No such file"), status=2)
        host.file("oled.dts", (TOP / "dts/ssd1322-256x64.dtso").read_bytes().replace(b"&gpio", b"&pis_gpio"))
        host.run(recipe(heading) + "ls boot", prints("FDT_ERR_NOTFOUND", "No such file"), status=2)

        named = printed.replace("SPI_BUS", bus).replace("DC_PIN", dc).replace("RESET_PIN", reset)
        host.file("oled.dts", named.encode())
        host.run(recipe(heading) + "fdtoverlay -i board.dtb -o booted.dtb boot/oled.dtbo; "
                 f"bus=$(fdtget booted.dtb /__symbols__ {bus}); "
                 "fdtget booted.dtb $bus status $bus/oled@0 compatible $bus/oled@0 dc-gpios",
                 prints(rf"\Aokay\nsolomon,ssd1322-oled\n\d+ {dc.partition(' ')[2]} 0\n\Z"))


def test_the_recipes(host: Host) -> None:
    for board in BOARDS:
        check_the_recipes(host, *board)
