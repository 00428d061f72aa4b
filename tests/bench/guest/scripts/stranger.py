#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Another user at the socket of "oledctl run". It asks for the display to be turned off."""

import re
import socket
from pathlib import Path

name = re.search(r"@(oledctl-run-[^@]+)", Path("/proc/net/unix").read_text())[1]
address = f"\0{name}".encode().ljust(108, b"\0")
connected = sum(not socket.socket(socket.AF_UNIX, kind).connect_ex(address)
                for kind in (socket.SOCK_STREAM, socket.SOCK_SEQPACKET))
sender = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM | socket.SOCK_NONBLOCK)
sender.connect(address)
# Far more than a queue holds, so one that was let in would block.
for _ in range(1000):
    sender.send(b"")
    socket.send_fds(sender, [b"0" * 36 + b"\0\0\2\0" + b"\x00\xae"], [0])
print(f"{connected} connections")
