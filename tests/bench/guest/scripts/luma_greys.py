#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Draw greys on an SSD1327 with luma.oled, which sends only what changes, and print each glass."""

import subprocess
import time
import zlib

from luma.core.interface.serial import i2c
from luma.core.render import canvas
from luma.oled.device import ssd1327


def look():
    time.sleep(2.5)
    *_, contrast, _, _, dots = subprocess.check_output(["benchctl", "look", "0"]).split()
    print(int(contrast), zlib.crc32(dots))


device = ssd1327(i2c(port=1, address=0x3C))
device.persist = True
for frame in range(3):
    with canvas(device) as draw:
        for level in range(16):
            draw.rectangle((7 * level, 0, 7 * level + 6, 9), fill=(17 * level,) * 3)
        draw.text((33 + 9 * frame, 70), "grey", fill=(200, 120, 40))
    device.contrast(50 + frame)
    look()
device.hide()
look()
device.show()
