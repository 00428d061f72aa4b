# SPDX-License-Identifier: GPL-2.0
"""Show 128x64 one-bit frames from standard input with luma.oled; print the nanoseconds of each."""

import sys
import time

from luma.core.interface.serial import i2c
from luma.oled.device import ssd1306
from PIL import Image

device = ssd1306(i2c(port=1, address=0x3C))
while frame := sys.stdin.buffer.read(1024):
    image = Image.frombytes("1", (128, 64), frame, "raw", "1;R")
    start = time.monotonic_ns()
    device.display(image)
    print(time.monotonic_ns() - start, flush=True)
