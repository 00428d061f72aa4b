#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""A status screen in Pillow, for people coming from luma.oled.

Usage: status.py [PANEL]

Oled stands in for luma's device: it has size, mode and display(). Bus, address and
rotation are in config.txt instead. If the console is on the panel, it will draw here too:
run "sudo oledctl console off" first.
"""

import fcntl
import os
import socket
import struct
import sys
import time
from pathlib import Path

from PIL import Image, ImageDraw

LINE_HEIGHT = 10
SIOCGIFADDR = 0x8915


class Oled:
    """A panel, through /dev/fbN. The picture stays when the program ends."""

    mode = "1"

    def __init__(self, name: str = "*") -> None:
        # The N changes from boot to boot; a name such as 1-003c does not.
        found = sorted(Path("/sys/bus").glob(f"*/drivers/ssd1306-drm/{name}/graphics/fb*"))
        if not found:
            raise OSError("found no such panel; 'oledctl list' names them, or says why not")
        if (found[0] / "bits_per_pixel").read_text().strip() != "32":
            raise OSError("the framebuffer is not 32-bit; take video= out of cmdline.txt")
        width, height = (found[0] / "virtual_size").read_text().split(",")
        self.size = (int(width), int(height))
        self.stride = int((found[0] / "stride").read_text())
        self.fd = os.open(f"/dev/{found[0].name}", os.O_WRONLY)

    def display(self, image: Image.Image) -> None:
        """Show an image of the panel's size. Only what has changed crosses the bus."""
        pixels = image.convert(self.mode).convert("RGB")
        os.pwrite(self.fd, pixels.tobytes("raw", "BGRX", self.stride), 0)


def address() -> str:
    """The first IPv4 address that is not the loopback's."""
    for _, interface in socket.if_nameindex():
        try:
            with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as asker:
                reply = fcntl.ioctl(asker, SIOCGIFADDR, struct.pack("40s", interface.encode()))
        except OSError:
            continue
        if interface != "lo":
            return socket.inet_ntoa(reply[20:24])
    return "no network"


def memory_used() -> float:
    rows = (line.split() for line in Path("/proc/meminfo").read_text().splitlines())
    kib = {row[0]: int(row[1]) for row in rows}
    return 1 - kib["MemAvailable:"] / kib["MemTotal:"]


def draw_status(oled: Oled) -> None:
    image = Image.new(oled.mode, oled.size)
    draw = ImageDraw.Draw(image)
    lines = [
        address(),
        socket.gethostname(),
        f"load {os.getloadavg()[0]:.2f} mem {memory_used():.0%}",
        time.strftime("%a %d %b %H:%M:%S"),
    ]
    for row, line in enumerate(lines[: image.height // LINE_HEIGHT]):
        draw.text((0, row * LINE_HEIGHT), line, fill="white")
    oled.display(image)


def main() -> None:
    try:
        oled = Oled(*sys.argv[1:2])
        while True:
            draw_status(oled)
            time.sleep(1)
    except PermissionError as error:
        sys.exit(f"status.py: {error}; join group video, or use sudo")
    except OSError as error:
        sys.exit(f"status.py: {error}")
    except KeyboardInterrupt:
        pass


if __name__ == "__main__":
    main()
