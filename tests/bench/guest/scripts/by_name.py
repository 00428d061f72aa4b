#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Lights the whole glass through a libc that it has opened by name."""

import ctypes
import os

libc = ctypes.CDLL("libc.so.6", use_errno=True)
bus = libc.open(b"/dev/i2c-1", os.O_RDWR)
if libc.ioctl(bus, 0x0703, 0x3C) or libc.write(bus, b"\x00\x8d\x14\xa5\xaf", 5) != 5:
    raise SystemExit(os.strerror(ctypes.get_errno()))
