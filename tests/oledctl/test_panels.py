# SPDX-License-Identifier: GPL-2.0
"""Finding panels, their settings, the test pattern, and what is said when things are wrong."""

import base64
import io

import pytest
from PIL import Image, ImageChops

from pictures import DARK, blocks, boxes
from steps import Guest, Check, Step, expect, holds, prints, same, shows

PICTURE = blocks(21)
DEVICE = "/sys/bus/i2c/devices/1-003c"
SECOND = """&i2c1 { #address-cells = <1>; #size-cells = <0>; oled@3d {
    compatible = "solomon,ssd1306-oled"; reg = <0x3d>; solomon,height = <32>;
    solomon,com-seq; solomon,com-invdir; }; };"""


def start(guest: Guest) -> None:
    guest.plug()
    guest.run(f"oledctl show {guest.file('picture.png', PICTURE)}", shows(PICTURE))


def test_list_and_health(guest: Guest) -> None:
    start(guest)
    guest.run("oledctl list", prints("^1-003c$", "chip +SSD1306$", "size +128x64$", "health +ok$",
                                     "levels +2$", "brightness +127$", "ticker +off$", "errors +0$"),
              user="guest")
    guest.refuses("benchctl unplug; oledctl clear", "1-003c does not answer", "wiring")
    guest.run("oledctl list", prints("health +not answering", "errors +[1-9]"))
    guest.run("benchctl replug; sleep 20; oledctl list", shows(DARK),
              prints("health +ok$", "recoveries +1$"))
    guest.plug("sog12832b3-pump")
    strip = blocks(22, (128, 32))
    guest.run(f"oledctl -p spi0.0 show {guest.file('strip.png', strip)}; oledctl list",
              shows(strip), prints("^spi0.0$", "size +128x32$"))


def test_several(guest: Guest) -> None:
    start(guest)
    guest.do(f"benchctl second ssd1306-128x32; benchctl overlay '{SECOND}'")
    strip = blocks(23, (128, 32))
    name = guest.file("second.png", strip)
    guest.run("oledctl list", prints("^1-003c$", "^1-003d$"))
    guest.refuses("oledctl clear", "several panels", "--panel one of: 1-003c, 1-003d")
    guest.refuses("oledctl clear -p 0", "no panel is called '0'", "1-003c, 1-003d")
    # Binding them again in the other order swaps their numbers.
    guest.do("(cd /sys/bus/i2c/drivers/ssd1306-drm; echo 1-003c >unbind; echo 1-003d >unbind; "
             "echo 1-003d >bind; echo 1-003c >bind)")
    guest.run(f"oledctl show --panel 1-003d {name}; oledctl -p 1-003d get card", shows(strip),
              prints("card0$"), slot=1)
    guest.run("OLEDCTL_PANEL=1-003c oledctl show picture.png", shows(PICTURE))
    guest.run("true", shows(strip), slot=1)


def test_brightness_and_power(guest: Guest) -> None:
    start(guest)
    for word, level in (("200", 200), ("-10%", 174), ("+100", 255), ("40%", 102), ("0", 0)):
        guest.run(f"oledctl brightness {word}; oledctl brightness", prints(f"^{level}$"),
                  holds(f"the contrast is {level}", lambda s, n=level: s.view.contrast == n),
                  user="pi")
    for word in ("256", "101%", "dim", "''"):
        guest.refuses(f"oledctl brightness {word}", "0 to 255", status=2)
    guest.run("oledctl power off; oledctl power", shows(DARK), prints("^off$"))
    guest.run("oledctl show picture.png", shows(DARK), says=("oledctl power on",))
    guest.run("oledctl power on", shows(PICTURE))


def test_controls(guest: Guest) -> None:
    start(guest)
    guest.run("oledctl set invert 1", shows(ImageChops.invert(PICTURE)), user="pi")
    for name, value in (("conversion", "dither"), ("fast_scroll", "0"), ("refresh_seconds", "5"),
                        ("pixel_shift", "2")):
        guest.run(f"oledctl set {name} {value}; cat {DEVICE}/{name}; oledctl get {name}",
                  prints(f"^{value}\n{value}$"))
    guest.run("oledctl set ticker left 0 3; sleep 1; oledctl get ticker", prints("^left 0 3 "),
              holds("the chip scrolls", lambda s: s.view.scrolling))
    guest.refuses("oledctl set pixel-shift 3", "cannot be '3'; give 0, 1 or 2", status=2)
    guest.refuses("oledctl set frames 0", "cannot set 'frames'", "invert, conversion", status=2)


def has_border_and_no_symmetry(step: Step) -> None:
    width, height = size = step.glass.size
    border = ImageChops.invert(boxes((1, 1, width - 1, height - 1), size=size))
    expect(same(ImageChops.logical_and(step.glass, border), border), "the border has gaps")
    for turn in (Image.FLIP_LEFT_RIGHT, Image.FLIP_TOP_BOTTOM, Image.ROTATE_180):
        expect(not same(step.glass, step.glass.transpose(turn)), "it is symmetrical")


def test_pattern(guest: Guest) -> None:
    for module in ("ssd1306-96x16", "ssd1306-64x48", "ssd1306-128x64"):
        guest.plug(module)
        right = guest.run("oledctl test", has_border_and_no_symmetry, prints("oledctl setup"))
    guest.run("mkdir -p /boot/firmware; : >/boot/firmware/config.txt; oledctl test; rm -r /boot",
              prints("the overlay's line"))

    def is_spoilt(step: Step) -> None:
        wrong = ImageChops.logical_xor(step.glass, right.glass).histogram()[255]
        expect(wrong > 128, f"only {wrong} dots give it away")

    for wrong in ("solomon,com-seq;", "solomon,com-lrremap;", "solomon,com-offset = <1>;",
                  "solomon,segment-no-remap;", "/delete-property/ solomon,com-invdir;",
                  "solomon,width = <126>; solomon,col-offset = <2>;"):
        guest.plug(properties=wrong)
        guest.run("oledctl test", is_spoilt)


def test_screenshot(guest: Guest) -> None:
    def is_the_glass(turn: int = 0) -> Check:
        return holds("it is what the glass shows", lambda s: s.glass.getbbox() and same(
            Image.open(io.BytesIO(base64.b64decode(s.out))), s.glass.rotate(turn, expand=True)))

    def as_text(step: Step) -> None:
        rows = [line[1:-1] for line in step.out.splitlines()[1:-1]]
        dots = [255 * (cell in halves) for row in rows for halves in ("▀█", "▄█") for cell in row]
        expect(dots == list(step.glass.getdata()), "the text is not the picture")

    save = "oledctl screenshot /tmp/$$.png && base64 /tmp/$$.png"
    guest.plug()
    guest.do(r"printf 'console\033[?25l' >/dev/tty1; sleep 1")
    guest.run(save, is_the_glass(), user="pi")
    guest.run(f"oledctl show {guest.file('shot.png', blocks(24, side=1))}; oledctl screenshot", as_text)
    guest.run(f"oledctl set invert 1; {save}", is_the_glass())
    guest.refuses("oledctl screenshot", "no permission", user="guest")
    guest.plug("ssd1306-128x32", "rotation = <90>;")
    guest.run(f"oledctl text up; {save}", is_the_glass(90))


@pytest.mark.long
def test_no_panel(guest: Guest) -> None:
    guest.plug()
    guest.refuses("echo 1-003c >/sys/bus/i2c/drivers/ssd1306-drm/unbind; oledctl list",
                  "has not taken 1-003c", "dmesg")
    modules = "/lib/modules/$(uname -r)"
    guest.refuses("rmmod ssd1306_drm_i2c ssd1306_drm_spi; oledctl clear", "driver is not loaded",
                  "on the machine itself")
    guest.refuses(f"mkdir -p {modules}; oledctl clear", "driver is not loaded",
                  r"not been built for this kernel, \d", r"Install linux-headers-\d",
                  "sudo make install")
    guest.refuses(f"mkdir -p {modules}/build /var/lib/dkms/ssd1306-drm/1.2.3/source; oledctl list",
                  r"sudo dkms install ssd1306-drm/1\.2\.3 -k \d", "may be too new", "dkms status")
    guest.refuses(f"mkdir -p {modules}/updates/dkms; touch {modules}/updates/dkms/ssd1306_drm.ko.xz; "
                  "oledctl list", "It is installed")
    guest.do(f"rm -r {modules} /var/lib/dkms")
    guest.do("benchctl clear; insmod /modules/regmap-i2c.ko; insmod /modules/ssd130x.ko; "
             "insmod /modules/ssd130x-i2c.ko; benchctl second ssd1306-128x32")
    guest.do("mkdir -p /boot/firmware; : >/boot/firmware/config.txt")
    guest.refuses("oledctl text hi", "no panel found", "dtoverlay=ssd1306-drm ",
                  "dtoverlay=ssd1306-drm-spi", "config.txt")
    guest.do(f"benchctl overlay '{SECOND.replace('-oled', '')}'")
    guest.refuses("oledctl list", "1-003d belongs to the driver ssd130x", "dtoverlay=ssd1306-drm")
    guest.refuses("rm -r /boot; oledctl list", "1-003d belongs to the driver ssd130x", "The stock drivers")


def fails_after(guest: Guest, command: str, least_ms: int, most_ms: int) -> None:
    before = guest.run("true")
    guest.run(f"! {command} 2>&1", prints("no panel"),
              holds("it waits", lambda s: least_ms <= s.view.ms - before.view.ms <= most_ms))


@pytest.mark.long
def test_waits_only_for_a_panel_that_is_described(guest: Guest) -> None:
    commands = ("oledctl text hi", "python3 -c 'import ssd1306_drm; ssd1306_drm.Oled()'")
    for scene, least_ms, most_ms in (
            ("benchctl bare ssd1306-128x64", 0, 2000),
            (f"""benchctl overlay '{SECOND.replace("reg =", 'status = "disabled"; reg =')}'""", 0, 2000),
            ("benchctl clear; benchctl attach ssd1306-128x64 ssd1306-128x64 ''; rmmod ssd1306_drm_i2c",
             15000, 17000)):
        guest.do(scene)
        for command in commands:
            fails_after(guest, command, least_ms, most_ms)


def test_python_waits_for_setups_rule_only_during_the_boot(guest: Guest) -> None:
    """Other tests share this boot, so the real uptime is unknown. The program sets the uptime that Python sees."""
    rules = "/etc/udev/rules.d/90-oledctl-setup.rules"
    guest.do("rm -rf /boot; benchctl bare ssd1306-128x64; oledctl setup --bus 1 --preset 128x64 --yes; "
             "echo 1 0x3c >/sys/bus/i2c/drivers/ssd1306-drm/remove_display")
    for uptime, least_ms, most_ms in ((0, 15000, 17000), (600, 0, 2000)):
        program = ("import ssd1306_drm, time; now = time.monotonic; start = now(); "
                   f"time.monotonic = lambda: now() - start + {uptime}; ssd1306_drm.Oled()")
        fails_after(guest, f"python3 -c '{program}'", least_ms, most_ms)
    guest.do(f"rm {rules}")


def test_no_permission(guest: Guest) -> None:
    guest.plug()
    for command, path in (("text hi", "/dev/dri/card0"), ("brightness 9", "brightness"),
                          ("set invert 1", "invert"), ("console", "/dev/fb0")):
        guest.refuses(f"oledctl {command}", f"no permission to use .*{path}",
                      "usermod -aG video guest", user="guest")


@pytest.mark.long
def test_behind_a_kms_program(guest: Guest) -> None:
    start(guest)
    guest.do("bounce & sleep 0.5")
    guest.run("oledctl clear", holds("the ball shows", lambda s: s.glass.getbbox()),
              says=("1-003c is in use by bounce",), user="pi")
    guest.run("oledctl list", prints(r"programs +bounce \(pid"))
    guest.do("kill $!; wait $! 2>/dev/null")
    guest.run("true", shows(DARK))
