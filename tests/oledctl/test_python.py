# SPDX-License-Identifier: GPL-2.0
"""The Python module ssd1306_drm."""

import pytest
from PIL import Image

from host import Host
from pictures import DARK, blocks, levels
from shell import TOP
from steps import Check, Guest, holds, prints, same, shows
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


@pytest.mark.long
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


def test_the_users_brightness_returns_after_a_signal(guest: Guest) -> None:
    program = guest.file("dim.py", b"import os, sys; sys.modules['luma'] = None; import ssd1306_drm as o\n"
                                   b"d = o.Oled(); d.contrast(9); d.clear()\n"
                                   b"os.system('benchctl look 0 >&3'); os.kill(os.getpid(), int(sys.argv[1]))")
    guest.plug()
    guest.do("oledctl brightness 99")
    for signal in (15, 9):
        guest.run(f"python3 {program} {signal} & wait $! 2>/dev/null", status=128 + signal).checks.append(
            holds("it was dim, and is not now", lambda s: [view.contrast for view in s.film] == [9, 99]))


@pytest.mark.long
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


def run_python(host: Host, code: str, *checks: Check, variables: str = "", **expected) -> None:
    """With no panel. The code has the device as "oled"."""
    start = "import os, ssd1306_drm\nfrom PIL import Image\noled = ssd1306_drm.Oled()\n"
    name = host.file("program.py", (start + code).encode())
    host.run(f"OLEDCTL_OUTPUT=glass.png PYTHONPATH='{TOP}/tools/python' {variables} /usr/bin/python3 -B {name}",
             *checks, **expected)


def test_with_no_panel(host: Host) -> None:
    host.file("first.png", PICTURE), host.file("second.png", blocks(42))
    run_python(host, """
oled.contrast(9)
oled.display(Image.open("first.png"))
second, folder = Image.open("second.png"), os.getcwd()
with open("glass.png", "rb") as viewer:
    os.chdir("/")
    oled.display(second)
    assert Image.open(viewer).convert("1").tobytes() == Image.open(f"{folder}/first.png").tobytes()
oled.hide()
assert not Image.open(f"{folder}/glass.png").getbbox()
oled.show()
print(oled.size, oled.mode, [name for name in os.listdir(folder) if "glass" in name])
""", shows(blocks(42)), prints(r"^\(128, 64\) 1 \['glass.png'\]$"))
    run_python(host, "oled.display(Image.open('first.png')); oled.clear(); oled.hide()", shows(PICTURE))
    run_python(host, "oled.persist = True; oled.display(Image.open('first.png')); oled.clear()", shows(DARK))
    run_python(host, "oled.clear(); oled.display(Image.open('first.png'))", shows(PICTURE),
               variables="OLEDCTL_PANEL=9-003c")

    host.run("rm glass.png; ln -s glass.png link")
    run_python(host, "oled.display(Image.open('first.png')); assert os.path.islink('link')", shows(PICTURE),
               variables="OLEDCTL_OUTPUT=link")

    greys = levels(5, (256, 64))
    run_python(host, f"oled.display(Image.open('{host.file('greys.png', greys)}'))", shows(greys),
               variables="OLEDCTL_GLASS=256x64 OLEDCTL_LEVELS=16")
    for variables, complaint in (("OLEDCTL_GLASS=128x0", "OLEDCTL_GLASS must be WIDTHxHEIGHT"),
                                 ("OLEDCTL_LEVELS=4", "OLEDCTL_LEVELS must be 2 or 16"),
                                 ("OLEDCTL_OUTPUT=absent/a.png", "No such file or directory: '.*/absent/a.png'")):
        run_python(host, "oled.clear()", variables=variables, status=1, says=(complaint,))


def test_transparent_pixels_are_dark(host: Host) -> None:
    white = Image.new("L", PICTURE.size, 255)
    keyed = Image.frombytes("P", PICTURE.size, bytes(map(bool, PICTURE.getdata())))
    keyed.putpalette(b"\xff" * 6)
    host.file("RGBA.png", Image.merge("RGBA", [white] * 3 + [PICTURE.convert("L")]))
    host.file("LA.png", Image.merge("LA", [white, PICTURE.convert("L")]))
    host.file("P.png", keyed, transparency=0)
    for count in (2, 16):
        for image in ("'RGBA.png')", "'LA.png')", "'P.png')", "'RGBA.png').quantize()"):
            run_python(host, f"oled.display(Image.open({image})", shows(PICTURE), variables=f"OLEDCTL_LEVELS={count}")
