#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""A clock. With no panel at hand, try: OLEDCTL_OUTPUT=frame.png python3 clock.py"""

import time
from datetime import datetime

import ssd1306_drm
from PIL import Image, ImageDraw, ImageFont

oled = ssd1306_drm.Oled()
font = ImageFont.truetype("DejaVuSans.ttf", min(oled.width // 5, oled.height))
while True:
    image = Image.new(oled.mode, oled.size)
    ImageDraw.Draw(image).text((oled.width / 2, oled.height / 2), f"{datetime.now():%T}", "white", font, "mm")
    oled.display(image)  # The driver sends only what has changed.
    time.sleep(1 - time.time() % 1)
