#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Usage: luma_device.py ssd1306 | ssd1327 | module

Use a luma device in every way, and print each glass.
"""

import subprocess
import sys
import time

import luma.core.device
from luma.core.render import canvas
from luma.core.virtual import terminal, viewport

if sys.argv[1] == "module":
    from ssd1306_drm import Oled as Device
else:
    import luma.oled.device
    Device = getattr(luma.oled.device, sys.argv[1])


def look():
    time.sleep(0.5)
    print(subprocess.check_output(["benchctl", "look", "0"], text=True).split(" ", 4)[4], end="")


for rotate in (0, 1):
    device = Device(rotate=rotate)
    assert isinstance(device, luma.core.device.device)
    device.contrast(40 + rotate)
    with canvas(device) as draw:
        draw.rectangle(device.bounding_box, outline="white")
        draw.text((4, 4), "canvas", fill="white")
        if device.mode == "RGB":
            for row, colour in enumerate(("red", "yellow", "teal", "#0f0f0f", "#101010", "gray")):
                draw.rectangle((4, 20 + 8 * row, 60, 26 + 8 * row), fill=colour)
    look()
    device.hide()
    look()
    device.show()
    look()

    virtual = viewport(device, 200, 200)
    with canvas(virtual) as draw:
        draw.ellipse((10, 10, 150, 150), outline="white")
    virtual.set_position((30, 20))
    look()

    screen = terminal(device, animate=False)
    screen.println("one")
    screen.println("two")
    look()
    device.cleanup()
