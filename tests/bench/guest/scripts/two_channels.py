#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Usage: two_channels.py [BUS BUS]

Lights the top page of one panel and the bottom page of another, behind a multiplexer at 0x70.
Without the numbers of the kernel's buses for the two channels, it switches the multiplexer itself.
"""

import sys

from smbus2 import SMBus

for channel, page in enumerate((0, 7)):
    with SMBus(int(sys.argv[1 + channel]) if sys.argv[1:] else 1) as bus:
        if not sys.argv[1:]:
            bus.write_byte(0x70, 1 << channel)
        bus.write_i2c_block_data(0x3C, 0x00, [0x8D, 0x14, 0xA1, 0xC8, 0xB0 | page, 0xAF])
        for _ in range(4):
            bus.write_i2c_block_data(0x3C, 0x40, [0xFF] * 32)
