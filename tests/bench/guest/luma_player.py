# SPDX-License-Identifier: GPL-2.0
"""Usage: luma_player.py CHIP WIDTH HEIGHT [LINE_REQUEST]

Show frames from standard input, a byte a pixel, with luma.oled; print the nanoseconds of each.
The module is on I2C, or on SPI if the number of the bench's VBUS_LINE request is given.
"""

import fcntl
import os
import struct
import sys
import time

import luma.oled.device
from luma.core.interface.serial import i2c, spi
from PIL import Image


class Bench:
    """Stands in for spidev and RPi.GPIO, which the guest's kernel has no devices for."""

    LOW, HIGH, OUT = 0, 1, 0

    def __init__(self, line_request):
        self.line_request = line_request
        self.fd = os.open("/dev/bench", os.O_RDWR)

    def output(self, line, high):
        fcntl.ioctl(self.fd, self.line_request, struct.pack("II", line, high))

    def writebytes(self, data):
        os.write(self.fd, bytes(data))

    def open(self, *_):
        """The bench's bus and lines need no setting up."""

    setup = close = open


if len(sys.argv) > 4:
    bench = Bench(int(sys.argv[4]))
    serial = spi(spi=bench, gpio=bench)
else:
    serial = i2c(port=1, address=0x3C)
width, height = int(sys.argv[2]), int(sys.argv[3])
device = getattr(luma.oled.device, sys.argv[1])(serial, width=width, height=height)
while frame := sys.stdin.buffer.read(width * height):
    image = Image.frombytes("L", device.size, frame).convert(device.mode, dither=Image.NONE)
    start = time.monotonic_ns()
    device.display(image)
    print(time.monotonic_ns() - start, flush=True)
