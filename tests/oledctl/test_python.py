# SPDX-License-Identifier: GPL-2.0
"""The Python module ssd1306_drm."""

from PIL import Image

from pictures import DARK, blocks, levels
from steps import Guest, holds, prints, same
from test_run import prints_the_same

PICTURE = blocks(41)
WITHOUT_LUMA = b"""
import os, sys
sys.modules["luma"] = None
import ssd1306_drm
from PIL import Image

for depth in ("1", "16", "32"):
    open("/sys/class/graphics/fb0/bits_per_pixel", "w").write(depth + "\\n")
    device = ssd1306_drm.Oled("1-003c", persist=depth == "32")
    device.display(Image.open("python.png").convert("RGB"))
    os.system("benchctl look 0 >&3")
    device.cleanup()
    os.system("benchctl look 0 >&3")

for mistake in (lambda: ssd1306_drm.Oled("spi9.9"), lambda: ssd1306_drm.Oled(rotate=90),
                lambda: ssd1306_drm.Oled().display(Image.new("1", (5, 5))),
                lambda: ssd1306_drm.Oled().contrast(256), lambda: ssd1306_drm.Oled(mode="P"),
                device.clear):
    try:
        mistake()
    except (OSError, ValueError) as error:
        print(error)
"""
IN_EACH_MODE = b"""
import os, sys
sys.modules["luma"] = None
import ssd1306_drm
from PIL import Image

device = ssd1306_drm.Oled(persist=True)
print(device.mode, device.size, device.levels, ssd1306_drm.Oled(mode="1").mode)
for mode, depth in (("L", 32), ("RGB", 16), ("RGBA", 32), ("1", 32), ("L", 1)):
    open("/sys/class/graphics/fb0/bits_per_pixel", "w").write(f"{depth}\\n")
    device.display(Image.open(f"mode-{mode}.png"))
    os.system("benchctl look 0 >&3")
"""


def test_is_a_luma_device(guest: Guest) -> None:
    for chip, size in (("ssd1306", "128x64"), ("ssd1327", "128x128")):
        guest.do(f"benchctl bare {chip}-{size}")
        alone = guest.run(f"luma_device.py {chip}")
        # With the console on the panel, and writing to it.
        guest.plug(f"{chip}-{size}")
        guest.do("(while :; do echo noise; sleep 0.3; done >/dev/tty1) & noise=$!")
        before = guest.run("true")
        guest.run("luma_device.py module", prints_the_same(alone, 8),
                  holds("it is dark", lambda s: not s.glass.getbbox()),
                  holds("the brightness is back", lambda s, b=before: s.view.contrast == b.view.contrast))
        guest.do("kill $noise; wait $noise 2>/dev/null")


def test_with_pillow_alone(guest: Guest) -> None:
    guest.plug()
    guest.file("python.png", PICTURE)
    wanted = [image.tobytes() for image in (PICTURE, DARK, PICTURE, DARK, PICTURE, PICTURE, PICTURE)]
    guest.run(f"python3 {guest.file('pillow.py', WITHOUT_LUMA)}",
              holds("each depth shows", lambda s: [v.glass.tobytes() for v in s.film] == wanted),
              prints("one of: 1-003c", "rotate must be", r"the image is \(5, 5\)", "0 to 255",
                     "mode must be", "is closed"))


def test_greys(guest: Guest) -> None:
    size = (256, 64)
    grey, other, alpha, dots = levels(1, size), levels(2, size), levels(3, size), blocks(4, size)
    veil = Image.merge("RGBA", [Image.new("L", size, 255)] * 3 + [alpha])
    for image in (grey, other.convert("RGB"), veil, dots):
        guest.file(f"mode-{image.mode}.png", image)
    guest.plug("ssd1322-256x64")
    guest.run(f"python3 {guest.file('modes.py', IN_EACH_MODE)}", prints(r"^RGB \(256, 64\) 16 1$"),
              *(holds(f"image {n} shows", lambda s, n=n, image=image: same(s.film[n].glass, image))
                for n, image in enumerate((grey, other, alpha, dots, grey))))
