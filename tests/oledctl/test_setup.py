# SPDX-License-Identifier: GPL-2.0
"""oledctl setup, with a module on the guest."""

import re
import pytest

from pictures import DARK
from shell import BENCH, TOP
from steps import Guest, Check, holds, prints, same, shows

PRODUCTS = sorted(path.stem for path in (TOP / "dts").glob("*.dtso"))
LARGER = ("sh1107-128x128", "sh1107-64x128", "ssd1327-128x128", "ssd1322-256x64")
CONFIG = "/boot/firmware/config.txt"


def start(guest: Guest) -> None:
    guest.file("owner.py", (BENCH / "guest/scripts/owner.py").read_bytes())
    guest.file("dtoverlay", (BENCH / "guest/scripts/dtoverlay").read_bytes())
    guest.do("cp dtoverlay /opt/bin; chmod +x /opt/bin/dtoverlay")


def set_up_as_owner(guest: Guest, cases: list[tuple[str, str, int]], *checks: Check,
                    environment: str = "") -> None:
    start(guest)
    guest.run(f"{environment} python3 owner.py " + " ".join(":".join(map(str, case)) for case in cases),
              prints(*(f"^{name} {bus} {degrees} .* right$" for name, bus, degrees in cases)),
              *checks, slot=None)


@pytest.mark.long
def test_every_glass_both_ways(guest: Guest) -> None:
    cases = [(name, "spi" if name.startswith("sog") else "i2c", degrees)
             for name in PRODUCTS if name not in LARGER for degrees in (0, 180)]
    cases += [("ssd1306-128x64", "spi", 0), ("sh1106-128x64", "spi", 180), ("ssd1305-128x32", "spi", 0)]
    set_up_as_owner(guest, cases,
                    prints("^ssd1306-128x64 i2c 0 dtoverlay=ssd1306-drm,128x64 3 ",
                           "^sh1106-128x64 i2c 0 dtoverlay=ssd1306-drm,sh1106 3 ",
                           "^ssd1309-128x64 i2c 180 dtoverlay=ssd1306-drm,ssd1309,rotation=180 "))


@pytest.mark.long
def test_larger_glass_every_way(guest: Guest) -> None:
    """The model would complain of another chip's command, of haste, or of a read from an SSD1327."""
    cases = [("sh1107-128x128", "i2c", 0), ("sh1107-128x128", "spi", 180),
             ("sh1107-64x128", "i2c", 180), ("sh1107-64x128", "i2c", 90), ("sh1107-64x128", "spi", 0),
             ("ssd1327-128x128", "i2c", 0), ("ssd1327-128x128", "i2c", 270), ("ssd1327-128x128", "spi", 180),
             ("ssd1322-256x64", "spi", 0), ("ssd1322-256x64", "spi", 180)]
    set_up_as_owner(guest, cases,
                    prints("^sh1107-64x128 i2c 90 dtoverlay=ssd1306-drm,sh1107-64x128,rotation=90 ",
                           "^ssd1327-128x128 i2c 0 dtoverlay=ssd1306-drm,ssd1327-128x128 3 16 ",
                           "^ssd1322-256x64 spi 0 dtoverlay=ssd1306-drm-spi,ssd1322-256x64 4 16 "),
                    holds("the model has no complaint", lambda s: "complains" not in s.out),
                    # With every pixel lit, neither RAM nor the offset matters.
                    holds("the first commands suit every chip",
                          lambda s: not re.search("flooded: (?!no D3|the glass shows RAM)", s.out)),
                    environment="COMPLAINTS=1")


def test_by_its_label_on_spi(guest: Guest) -> None:
    """A line described the panel at boot, so no trial is possible."""
    start(guest)
    for answers, product, degrees, preset in (
            ("1 2 2", "sh1106-128x64", 180, "sh1106"), ("2 2 3", "sh1107-64x128", 90, "sh1107-64x128"),
            ("4 1", "ssd1322-256x64", 0, "ssd1322-256x64")):
        guest.do(f"benchctl clear; benchctl attach-spi {product} {product} 'rotation = <{degrees}>;'")
        right = guest.run("oledctl test", holds("it is lit", lambda s: s.glass.getbbox()))
        guest.do(f"benchctl clear; benchctl attach-spi ssd1306-128x32 {product} ''; mkdir -p /boot/firmware; "
                 f"echo dtoverlay=ssd1306-drm-spi,128x32 >{CONFIG}")
        line = f"dtoverlay=ssd1306-drm-spi,{preset}" + (f",rotation={degrees}" if degrees else "")
        guest.run(f"printf '%s\\n' 2 {answers} y | oledctl setup; cat {CONFIG}",
                  prints("when you reboot", f"Hello\n{line}\n\\Z"))
        guest.run(f"PRODUCT={product} dtoverlay $(sed 's/dtoverlay=//; s/,/ /g' {CONFIG}); oledctl test",
                  shows(right))
    guest.do("rm -r /boot")


def test_mirror_writing(guest: Guest) -> None:
    """The line must give what the trial showed, whichever way the preset has the remap."""
    start(guest)
    for product, answers, word in (("sh1107-128x128", "3 3", "normal=off"), ("ssd1327-128x128", "2 3", "normal")):
        guest.do(f"benchctl bare {product}; mkdir -p /boot/firmware; : >{CONFIG}")
        trial = guest.run(f"(printf '%s\\n' {answers}; sleep 6; benchctl look 0 >&3; echo 1; echo y) | "
                          f"PRODUCT={product} oledctl setup; oledctl test", prints(f"{product},{word}$"))
        trial.checks.append(holds("the two are alike", lambda s: same(s.film[0].glass, s.glass)))
    guest.do("rm -r /boot")


def test_finding_the_module(guest: Guest) -> None:
    guest.do(f"benchctl clear; mkdir -p /boot/firmware; : >{CONFIG}")
    guest.refuses("echo 1 | oledctl setup", "no module was found", "SDA +pin 3")
    guest.do("benchctl second ssd1306-128x32")
    guest.run("oledctl setup --preset 128x32 -n", prints("answers at 0x3d", "128x32,address=0x3d$"), slot=None)
    guest.do("benchctl bare ssd1306-128x64; benchctl second ssd1306-128x32")
    guest.refuses("oledctl setup --yes", "0x3c and at 0x3d", "--address")
    guest.run("printf '1\\n1\\n' | oledctl setup --address 0x3c -n", prints("ssd1306-drm,128x64$"), shows(DARK))
    guest.refuses("yes 4 | sed 1s/4/1/ | oledctl setup --address 0x3c", "every module that setup knows")
    guest.run("oledctl setup --preset SSD1306 --address 0x3c -n", prints("ssd1306-drm,128x64$"), slot=None)
    guest.do("rm -r /boot")


def test_other_buses(guest: Guest) -> None:
    node = "/sys/bus/i2c/devices/i2c-11/of_node"
    setup = "oledctl setup --preset 128x64 --address 0x3c --dry-run --bus"
    guest.do(f"benchctl clear; mkdir -p /boot/firmware; : >{CONFIG}; mount -t tmpfs i2c /sys/bus/i2c/devices")
    guest.run(f"{setup} 10", prints(",bus=10$"), slot=None)
    guest.refuses(f"{setup} 11", "config.txt cannot name I2C bus 11")
    guest.run(f"mkdir -p {node}; echo i2c-gpio >{node}/compatible; {setup} 11", prints(",gpio_bus=11$"),
              slot=None)
    guest.do("umount /sys/bus/i2c/devices; rm -r /boot")


def test_a_program_that_has_the_bus_open(guest: Guest) -> None:
    setup = f"benchctl meter >/dev/null; oledctl setup --preset 128x64 %s; echo status $? $(wc -l <{CONFIG})"
    guest.do(f"benchctl bare ssd1306-128x64; mkdir -p /boot/firmware; : >{CONFIG}; rm -f /opt/bin/dtoverlay")
    guest.do("sleep 999 </dev/i2c-1 & holder=$!")
    guest.run(f"{setup % '--yes'} $(benchctl meter)", prints(r"^  sleep 999 \(process \d+\)$", "^status 1 0 0$"),
              says=("nothing has been changed",), slot=None)
    guest.run(f"echo n | {{ {setup % ''}; }}", prints("only you can stop it", "status 1 0$"),
              says=("nothing has been changed",), slot=None)
    guest.run(setup % "--yes --force", prints("fan", "^status 0 1$"), slot=None)
    guest.do(f"kill $holder; wait $holder; : >{CONFIG}")
    guest.run(setup % "--yes", prints("^status 0 1$"), holds("no fan is mentioned", lambda s: "fan" not in s.out),
              slot=None)
    guest.do("rm -r /boot")


def test_turns_i2c_on(guest: Guest) -> None:
    guest.do(f"benchctl bare ssd1306-128x64; mkdir -p /boot/firmware; : >{CONFIG}")
    guest.do("mv /dev/i2c-1 /dev/off; printf '#!/bin/sh\\n[ $1 = i2c_arm=on ] && mv /dev/off /dev/i2c-1' "
             ">/opt/bin/dtparam; chmod +x /opt/bin/dtparam; rm -f /opt/bin/dtoverlay")
    guest.do("echo '#!/bin/sh' >/opt/bin/modprobe; chmod +x /opt/bin/modprobe")
    guest.refuses("oledctl setup --preset 128x64 --yes --dry-run", "no module was found")
    guest.refuses("oledctl setup", "needs root", user="pi")
    guest.run(f"oledctl setup --preset 128x64 --yes; cat {CONFIG}",
              prints("I2C was off", "when you reboot", "^dtoverlay=ssd1306-drm,128x64$"))
    guest.do("rm -r /boot /opt/bin/dtparam /opt/bin/modprobe")


@pytest.mark.long
def test_after_a_wrong_guess(guest: Guest) -> None:
    before = "[pi3]\\ndtoverlay=ssd1306-drm,128x32,speed=400000\\n[all]\\n"
    guest.plug("ssd1306-128x32", really="ssd1306-128x64")
    guest.do(f"mkdir -p /boot/firmware; printf '{before}' >{CONFIG}")
    guest.run("mkfifo /tmp/keys; exec 4<>/tmp/keys; echo 1 >&4; (sleep 3; kill -INT $$) & "
              "exec oledctl setup <&4", status=130, says=("stopped",), film=True)
    guest.run(f"printf '{before}' | cmp - {CONFIG} && oledctl get health", prints("^ok$"))
    guest.run(f"printf '1\\n1\\ny\\n' | oledctl setup; cat {CONFIG}; oledctl get health",
              prints(r"^\[pi3]\ndtoverlay=ssd1306-drm,128x64,speed=400000\n\[all]\nok$", "when you reboot"))
    guest.do("echo dtoverlay=ssd1306-drm,address=0x3d >" + CONFIG)
    guest.run(f"oledctl setup --preset sh1106 --yes >/dev/null; cat {CONFIG}",
              holds("the line for 0x3d is gone", lambda s: s.out == "dtoverlay=ssd1306-drm,sh1106\n"))
    guest.do("rm -r /boot")


@pytest.mark.long
def test_a_dark_square_after_a_wrong_guess(guest: Guest) -> None:
    """The driver took it for an SH1107, and it is one or is not."""
    for product in ("sh1107-128x128", "ssd1327-128x128"):
        guest.plug(product)
        right = guest.run("oledctl test")
        guest.plug("sh1107-64x128", really=product)
        guest.run("(sleep 1; echo 2; sleep 5; benchctl look 0 >&3; echo 1) | oledctl setup --bus 1",
                  prints(f",{product.split('-')[0]}-oled"),
                  holds("its trial was right", lambda s, right=right: same(s.film[0].glass, right.glass)))


def test_offers_400_khz(guest: Guest) -> None:
    def answers(keys: str, before: str, *checks: Check) -> None:
        guest.do(f"printf '{before}' >{CONFIG}")
        guest.run(f"for key in {keys}; do sleep 2; echo $key; done | oledctl setup --preset 128x64; "
                  f"tail -n 1 {CONFIG}", *checks, slot=None)

    slow, fast = (prints(f"^dtoverlay=ssd1306-drm,128x64{words}\n\\Z") for words in ("", ",speed=400000"))
    unasked = holds("it does not ask", lambda s: "kHz" not in s.out)
    guest.do("benchctl bare ssd1306-128x64; mkdir -p /boot/firmware; rm -f /opt/bin/dtoverlay")
    answers("'' y", "", prints("another device is on it, at 0x48", "Enter is n"), slow)
    answers("y y", "", fast, prints("400 kHz from the next boot"))
    guest.do("benchctl alone")
    answers("'' y", "", prints("Nothing else is on it", "Enter is y"), fast)
    answers("n y", "", slow)
    answers("y", "dtparam=i2c_arm=on,i2c_arm_baudrate=50000\\n", unasked, slow)
    answers("y", "dtoverlay=ssd1306-drm,speed=100000\\n", unasked, prints(",128x64,speed=100000$"))
    guest.run(f": >{CONFIG}; (echo y; sleep 1) | oledctl setup --preset 128x64; cat {CONFIG}", unasked, slow,
              slot=None)
    guest.do("rm -r /boot")


def test_the_file_keeps_its_owner_and_mode(guest: Guest) -> None:
    setup = "oledctl setup --config /tmp/card/config.txt --preset 128x32 --address 0x3c --yes"
    guest.do("mkdir -m 777 /tmp/card; : >/tmp/card/config.txt; chown 1001:44 /tmp/card/*; chmod 664 /tmp/card/*")
    guest.run(f"umask 077; {setup} >/dev/null; stat -c '%u:%g %a' /tmp/card/*", prints(r"\A(1001:44 664\n){2}\Z"),
              slot=None)
    guest.run(f"{setup} --rotation 180", says=("config.txt cannot keep its owner",), user="pi", slot=None)
    guest.do("rm -r /tmp/card")


@pytest.mark.long
def test_full_or_read_only_partition(guest: Guest) -> None:
    setup = "oledctl setup --preset 128x32 --address 0x3c --yes"
    unchanged = f"echo $?; ls /boot/firmware; cat {CONFIG}"
    guest.do("benchctl clear; mkdir -p /boot/firmware")
    # Room for no more files, and for the backup alone.
    for size, options, why in (("4k", "rw", "No space"), ("8k", "rw", "No space"), ("1m", "ro", "Read-only")):
        guest.do(f"mount -t tmpfs -o size={size} boot /boot/firmware; echo arm_boost=1 >{CONFIG}; "
                 f"mount -o remount,{options} /boot/firmware")
        guest.run(f"{setup} >/dev/null; {unchanged}", prints(r"\A1\nconfig.txt\narm_boost=1\n\Z"),
                  says=(why, "is as it was"), slot=None)
        guest.do("umount /boot/firmware")
    guest.run(f": >/boot/config.txt; {setup} -n", prints("change to /boot/config.txt"), slot=None)
    guest.refuses(f"echo '/dev/a /boot/firmware vfat' >/etc/fstab; {setup}", "is not mounted")
    guest.do("rm -r /boot /etc/fstab")
