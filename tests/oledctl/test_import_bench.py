# SPDX-License-Identifier: GPL-2.0
"""From a vendor's listing to the picture: the imported node leaves the model as the listing itself does."""

import pytest

from pictures import blocks, levels
from steps import Guest, holds, prints, shows

INIT_SEQUENCE = "/sys/kernel/debug/dri/0/init_sequence"


def boots(guest: Guest, module: str, chip: str, commands: str, size: tuple[int, int] | None = None,
          name: str = "") -> None:
    """A byte with + before it is sent as data. With a @size, the picture must be right too."""
    name = name or module
    calls = "".join(f"Write_{'Data' if '+' in byte else 'Command'}(0x{byte[-2:]});\n" for byte in commands.split())
    guest.file(f"{name}.c", calls.encode())
    by_listing = guest.run(f"benchctl send {module} {commands}; benchctl registers", prints("^0=01$"), slot=None)
    guest.do(f"benchctl clear; benchctl plug {module}")
    bus = "spi0" if "+" in commands else "i2c1"
    guest.run(f"oledctl import --chip {chip} {name}.c >node && "
              f'benchctl overlay "&{bus} {{ #address-cells = <1>; #size-cells = <0>; $(cat node) }};"',
              says=("a listing gives no width",), slot=None)
    picture = size and (levels(1, size) if chip in ("ssd1327", "ssd1322") else blocks(1, size))
    draw = f"show {guest.file(f'{name}-picture.png', picture)}" if picture else "test"
    guest.run(f"oledctl {draw} >/dev/null; benchctl registers", *([shows(picture)] if picture else []),
              holds("the registers are as the listing leaves them", lambda s: s.out == by_listing.out))
    guest.run(f"oledctl import --chip {chip} {INIT_SEQUENCE} 2>/dev/null >again; sed -i 's|/\\*.*||' node again; "
              "cmp node again", slot=None)


def test_an_ssd1306(guest: Guest) -> None:
    boots(guest, "hs91l02w2c01", "ssd1306",
          "ae 00 10 00 b0 81 ff a1 a6 a8 1f c8 d3 00 d5 80 d9 1f da 00 db 40 8d 14 af", (128, 32))


def test_an_ssd1327(guest: Guest) -> None:
    boots(guest, "ssd1327-128x128", "ssd1327", "ae 15 00 7f 75 00 7f 81 80 a0 51 a1 00 a2 00 a4 a8 7f b1 f1 b3 00 "
          "ab 01 b6 0f be 0f bc 08 d5 62 fd 12 af", (128, 128))


@pytest.mark.long
def test_the_other_vendors(guest: Guest) -> None:
    boots(guest, "ssd1322-256x64", "ssd1322",
          "fd +12 ae b3 +f3 ca +3f a2 +00 a1 +00 a0 +14 +11 ab +01 b4 +a0 +fd c1 +ff c7 +0f b1 +f0 d1 +82 +20 bb +0d "
          "be +00 a6 af b8 +07 +08 +09 +0a +0b +0d +0f +12 +15 +19 +1d +22 +27 +2d +33 00", (256, 64))
    boots(guest, "ssd1305-128x32", "ssd1305", "ae d5 10 a8 1f d3 00 40 ad 8e d8 05 20 02 a1 c8 da 12 91 3f 3f 3f 3f "
          "81 bf 82 bf d9 d2 db 08 a4 a6 af", (128, 32))
    boots(guest, "ssd1305-128x32", "ssd1305", "ae d5 f0 a8 3f d3 40 40 20 00 a1 c8 da 12 81 32 82 80 d9 f1 db 40 2e "
          "a4 a6 af", name="u8g2")
    boots(guest, "ssd1309-128x64", "ssd1309", "ae 00 10 20 00 ff a6 a8 3f d3 00 d5 80 d9 22 da 12 db 40 af")
    boots(guest, "096-4pin", "ssd1315", "80 8d 14 20 00 40 c8 a1 af", (128, 64))
    boots(guest, "ssd1316-128x32", "ssd1316", "ae 40 81 45 a6 a8 1f a1 c0 d3 00 d5 80 d9 22 da 12 db 20 8d 15 2e af",
          (128, 32))
    boots(guest, "sh1107-128x128", "sh1107",
          "ae dc 00 81 2f 20 02 a0 c0 a4 a6 a8 7f d3 60 d5 51 d9 22 db 35 ad 8a af")


@pytest.mark.long
def test_what_a_listing_omits_is_as_after_a_reset(guest: Guest) -> None:
    """Not the CH1115, whose state after a reset is in no source."""
    for module, chip, commands in (("ssd1306-128x64", "ssd1306", "af"), ("096-4pin", "ssd1315", "af"),
                                   ("ssd1316-128x32", "ssd1316", "a8 1f 8d 14 af"),
                                   ("ssd1309-128x64", "ssd1309", "af"), ("ssd1305-128x32", "ssd1305", "af"),
                                   ("sh1106-128x64", "sh1106", "af"), ("sh1107-128x128", "sh1107", "af"),
                                   ("ssd1327-128x128", "ssd1327", "af"), ("ssd1322-256x64", "ssd1322", "fd +12 af")):
        boots(guest, module, chip, commands, name=f"reset-{chip}")
