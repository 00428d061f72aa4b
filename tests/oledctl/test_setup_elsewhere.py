# SPDX-License-Identifier: GPL-2.0
"""oledctl setup on a machine that is no Raspberry Pi, and on a USB adapter."""

import pytest

from host import Host
from steps import Guest, Step, holds, prints, shows

RULES = "/etc/udev/rules.d/90-oledctl-setup.rules"
LEAVE = f"benchctl clear; echo 1 0x3c >/sys/bus/i2c/drivers/ssd1306-drm/remove_display; rm -rf {RULES} /boot"
no_complaint = holds("the model has no complaint", lambda s: " on USB" not in s.out.rpartition("complaints:")[2])
COMPLAINTS = "echo complaints:; client complaints"


def right_picture(guest: Guest, product: str, properties: str = "") -> Step:
    guest.plug(product, properties)
    right = guest.run("oledctl test", holds("it is lit", lambda s: s.glass.getbbox()))
    guest.do(f"rm -rf /boot; benchctl bare {product}")
    return right


def test_it_asks_for_the_bus_and_adds_the_display(guest: Guest) -> None:
    right = right_picture(guest, "ssd1306-128x32")
    guest.do("benchctl usb cp2112 7")
    guest.run(f"printf '%s\\n' 2 1 4 1 y | oledctl setup && oledctl test && {COMPLAINTS}", shows(right), no_complaint,
              prints("1  Bus 1: bench$", "2  Bus 7: CP2112 SMBus Bridge on hidraw7, on USB$", "The panel is ready"))
    guest.run(f"cat {RULES}", prints(
        r'ATTR\{name\}=="CP2112 SMBus Bridge on hidraw\*", ATTRS\{idVendor\}=="10c4", ATTRS\{idProduct\}=="ea90", '
        r'ATTRS\{serial\}=="00A1B2C3", RUN', r"echo \$number 0x3c solomon,ssd1306-oled .*solomon,height=32 "))
    guest.do(LEAVE)


def test_a_second_run_replaces_the_rule(guest: Guest) -> None:
    right = right_picture(guest, "ssd1306-72x40", "rotation = <180>;")
    guest.run(f"oledctl setup --preset 72x40 --yes --dry-run; ls {RULES} /sys/bus/i2c/devices/1-003c 2>&1 | wc -l",
              prints(r'\+ ACTION=="add".*"bench", KERNELS=="[^"]+", RUN', "^2$"),
              holds("nothing is written", lambda s: "Written" not in s.out), slot=None)
    guest.run(f"oledctl setup --preset 128x64 --rotation 180 --yes && echo '# mine' >>{RULES}", slot=None)
    guest.run(f"oledctl setup --preset 72x40 --yes && oledctl test && grep -c . {RULES}", shows(right),
              prints("^  - .*width=128", r"^  \+ .*width=72.*rotation=180", "^3$"))
    guest.run("oledctl setup --preset 72x40 --yes && oledctl test", prints("right rule already"), shows(right))
    guest.refuses("oledctl setup --preset 72x40 --yes", "needs root", user="pi")
    guest.refuses("oledctl setup --preset 72x40 --yes --speed 400000", "cannot set this bus", status=2)
    guest.do(LEAVE)


def test_it_replaces_a_display_from_new_device(guest: Guest) -> None:
    right = right_picture(guest, "ssd1306-128x32")
    guest.run("echo ssd1306-oled 0x3c >/sys/bus/i2c/devices/i2c-1/new_device; sleep 1; "
              "oledctl setup --preset 128x32 --yes && oledctl test", shows(right))
    guest.do(LEAVE)


def test_a_usb_adapter_on_a_pi(guest: Guest) -> None:
    """Setup reads an SH1106 to recognise it, and looks for it with whatever request the adapter has."""
    right = right_picture(guest, "sh1106-128x64")
    for adapter in ("ft260", "mcp2221"):
        guest.do(f"benchctl bare sh1106-128x64; benchctl usb {adapter} 7; mkdir -p /boot/firmware; "
                 ": >/boot/firmware/config.txt")
        guest.run("{ sleep 1; printf '%s\\n' 1 3 1 y; } | oledctl setup && oledctl test && "
                  f"[ ! -s /boot/firmware/config.txt ] && {COMPLAINTS}", shows(right), no_complaint,
                  prints("2  On the Pi's own pins", "That makes it an SH1106", r"\+ .*sinowealth,sh1106-oled"))
        guest.do(LEAVE)


def test_only_a_twin_ties_an_adapter_to_its_port(guest: Guest) -> None:
    """The bench has one USB port, so the second adapter is only its folder in sysfs."""
    devices, setup = "/sys/bus/usb/devices", "oledctl setup --bus 7 --preset 128x64 --yes --dry-run"
    guest.do("rm -rf /boot; benchctl bare ssd1306-128x64; benchctl usb cp2112 7; "
             f"mount -t tmpfs usb {devices}; ln -s /sys/devices/1-7 {devices}; mkdir {devices}/1-8; "
             f"cp /sys/devices/1-7/id* /sys/devices/1-7/serial {devices}/1-8")
    guest.run(setup, prints(r'ATTRS\{serial\}=="00A1B2C3", KERNELS=="1-7", RUN'), slot=None)
    guest.run(f"echo 00FFFFFF >{devices}/1-8/serial; {setup}", prints(r'=="00A1B2C3", RUN'), slot=None)
    guest.do(f"umount {devices}; {LEAVE}")


def test_an_adapter_with_only_smbus_bytes(guest: Guest) -> None:
    right = right_picture(guest, "ssd1306-128x64")
    guest.do("benchctl smbus")
    guest.run("(echo 1; sleep 8; benchctl look 0 >&3; echo 1) | oledctl setup --bus 1 --dry-run",
              holds("its trial was right", lambda s: s.film[0].glass.tobytes() == right.glass.tobytes()))
    guest.do(LEAVE)


def test_it_sends_nothing_on_a_bus_unasked(guest: Guest) -> None:
    guest.do("rm -rf /boot; benchctl bare ssd1306-128x64; benchctl meter >/dev/null")
    for name, remark in (("SMBus I801 adapter at efa0", "the PC's own"), ("DesignWare HDMI", "a monitor")):
        guest.do(f"benchctl usb ft260 7 '{name}'; mount -t tmpfs i2c /sys/bus/i2c/devices; "
                 "ln -s /sys/devices/1-7/i2c-7 /sys/bus/i2c/devices")
        guest.run("oledctl setup --preset 128x64 --yes; benchctl meter", prints(r"\A0\n\Z"),
                  says=("--bus", f"Bus 7: {name}, which is for {remark}"), slot=None)
        guest.do("umount /sys/bus/i2c/devices")
    guest.do(LEAVE)


def test_advice_is_for_this_machine(guest: Guest) -> None:
    guest.do("benchctl clear; rm -rf /boot")
    for command, cause in (("setup --bus 7", r"\Aoledctl: there is no I2C bus 7\nThis machine has these:\n  Bus 1"),
                           ("setup --bus 1", "nothing answers at 0x3c or 0x3d on I2C bus 1"),
                           ("text hi", "no panel found\nRun 'sudo oledctl setup'")):
        guest.refuses(f"oledctl {command}", cause).checks.append(
            holds("it says nothing of a Pi", lambda s: not any(word in s.out + s.err
                                                               for word in ("Pi", "config.txt", "pin "))))


def test_another_boards_boot_file_is_refused(host: Host) -> None:
    for name, text in (("armbianEnv.txt", b"verbosity=1\n"), ("extlinux.conf", b"LABEL a\n"),
                       ("copy.txt", b"overlay_prefix=sun50i-h616\nrootdev=UUID=1\n")):
        host.refuses(f"oledctl setup --config {host.file(name, text)} --preset 128x64 --address 0x3c --yes",
                     "is not a Raspberry Pi's config.txt", status=2)
        assert (host.files / name).read_bytes() == text


def test_the_overlay_for_spi_draws(guest: Guest) -> None:
    names = r"s/SPI_BUS/spi0/; s/DC_PIN/\&gpio 24/; s/RESET_PIN/\&gpio 25/; 1,/plugin/d"
    right = right_picture(guest, "sog12832b3", "rotation = <180>;")
    guest.run("oledctl setup --preset sog12832b3 --spi --rotation 180 --yes | tee /tmp/oled.dts", says=("overlay",),
              slot=None).checks.append(holds("it has no pin", lambda s: "&gpio 2" not in s.out))
    guest.run(f"""benchctl overlay "$(sed '{names}' /tmp/oled.dts)"; sleep 1; oledctl test""", shows(right))
    guest.do(LEAVE)


@pytest.mark.long
def test_every_preset_on_i2c(guest: Guest) -> None:
    for product in ("sh1106-128x64", "ssd1305-128x32", "ssd1316-128x32", "hs91l02w2c01", "sh1107-128x128",
                    "sh1107-64x128", "ssd1327-128x128"):
        right = right_picture(guest, product, "rotation = <180>;")
        guest.do("benchctl usb cp2112 7")
        guest.run(f"oledctl setup --preset {product} --rotation 180 --yes && oledctl test && {COMPLAINTS}",
                  shows(right), no_complaint)
        guest.do(LEAVE)
