#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Usage: luma_status.py [CHIP [--measure|--forever]]   A status screen as people write them."""

import random
import subprocess
import sys
import time
from pathlib import Path

import luma.oled.device
from luma.core.interface.serial import i2c
from luma.core.render import canvas

FRAMES = 10


def counts():
    frames = Path("/sys/bus/i2c/devices/1-003c/frames")
    clocks = int(subprocess.check_output(["benchctl", "meter"]))
    return clocks, int(frames.read_text()) if frames.exists() else 0


def draw_status(figures):
    with canvas(device) as draw:
        draw.text((0, 0), "IP 192.168.1.23", fill="white")
        draw.text((0, 16), f"CPU {figures.randrange(100):2}% {figures.uniform(45, 53):.1f} C", "white")
        draw.text((0, 32), f"Mem {figures.randrange(200, 260)}/921 MB", fill="white")
        draw.text((0, 48), "Disk 4/29 GB", fill="white")


device = getattr(luma.oled.device, (sys.argv[1:] or ["ssd1306"])[0])(i2c(port=1, address=0x3C))
device.persist = True
seeded = random.Random(1)
draw_status(seeded)
while "--forever" in sys.argv:
    time.sleep(2)
    draw_status(seeded)
before = counts() if "--measure" in sys.argv else None
for _ in range(FRAMES):
    time.sleep(0.2)
    draw_status(seeded)
if before:
    clocks, shown = counts()
    print(f"clocks {clocks // FRAMES}\ndrawn {FRAMES}\nshown {shown - before[1]}")
print("drew every frame")
