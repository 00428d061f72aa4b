# SPDX-License-Identifier: GPL-2.0
"""Each wrong setting spoils the test pattern as the troubleshooting page says. This draws its pictures."""

import base64
import io

import pytest
from PIL import Image, ImageChops, ImageOps

from steps import Guest, holds, same


def rows(image: Image.Image, first: int) -> Image.Image:
    """Every other one."""
    half = Image.new("1", (image.width, image.height // 2))
    for y in range(half.height):
        half.paste(image.crop((0, 2 * y + first, image.width, 2 * y + first + 1)), (0, y))
    return half


def columns(image: Image.Image, left: int, right: int) -> Image.Image:
    return image.crop((left, 0, right, image.height))


# The preset, the module that is really there, more properties, and how the glass relates to the pattern.
SYMPTOMS = {
    "right": ("ssd1306-128x64", "ssd1306-128x64", "", same),
    "striped": ("ssd1306-128x32", "ssd1306-128x64", "", lambda glass, pattern:
                same(rows(glass, 1), pattern) and not rows(glass, 0).getbbox()),
    "half-rows": ("ssd1306-128x64", "ssd1306-128x32", "", lambda glass, pattern: same(glass, rows(pattern, 1))),
    "interleaved": ("ssd1306-128x64", "ssd1306-128x64", "solomon,com-seq;", lambda glass, pattern: all(
        same(rows(glass, half), pattern.crop((0, 32 * half, 128, 32 * half + 32))) for half in (0, 1))),
    "mirrored": ("ssd1306-128x64", "ssd1306-128x64", "solomon,segment-no-remap;", lambda glass, pattern:
                 same(glass, ImageOps.mirror(pattern))),
    "upside-down": ("ssd1306-128x64", "ssd1306-128x64", "rotation = <180>;", lambda glass, pattern:
                    same(glass, pattern.rotate(180))),
    "shifted": ("ssd1306-64x48", "ssd1306-64x48", "solomon,col-offset = <38>;", lambda glass, pattern:
                same(columns(glass, 6, 64), columns(pattern, 0, 58))),
    "wrapped": ("ssd1306-128x64", "ssd1306-128x64", "solomon,com-offset = <8>;", lambda glass, pattern:
                same(glass, ImageChops.offset(pattern, 0, -8))),
    "noisy": ("ssd1306-128x64", "sh1106-128x64", "", lambda glass, pattern:
              same(columns(glass, 0, 126), columns(pattern, 2, 128)) and columns(glass, 126, 128).getbbox()),
    "dark": ("ssd1306-72x40", "ssd1306-72x40", "/delete-property/ solomon,internal-iref-microamp;",
             lambda glass, pattern: pattern.getbbox() and not glass.getbbox()),
}


@pytest.mark.long
def test_pictures(guest: Guest) -> None:
    guest.do("mkdir -p /out/images")
    for name, (preset, really, properties, relates) in SYMPTOMS.items():
        # On I2C the driver would find the SH1106 out.
        guest.do(f"benchctl clear; "
                 f"benchctl {'attach-spi' if name == 'noisy' else 'attach'} {preset} {really} '{properties}'")
        guest.run(f"oledctl test >/dev/null; sleep 0.2; benchctl show /out/images/{name}.png >/dev/null; "
                  f"oledctl test --glass {preset.partition('-')[2]} -o - | base64",
                  holds(f"the glass is {name}", lambda s, relates=relates: relates(
                      s.glass, Image.open(io.BytesIO(base64.b64decode(s.out))).convert("1"))))
