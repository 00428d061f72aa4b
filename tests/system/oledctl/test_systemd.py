# SPDX-License-Identifier: GPL-2.0
"""A day on Debian, with its systemd, udev, logind, getty and cron. Each test goes on from the last."""

import base64
import io
import re
from textwrap import dedent

import pytest
from PIL import Image

from debian import Debian
from pictures import DARK
from reader import find, has, lacks
from shell import TOP
from steps import Check, Step, holds, prints, same, shows
from test_status import shows_in_turn
from test_stays import CONSOLE_MARK, NONE_LEFT, is_steady, shows_console

# That group makes the packages.
pytestmark = [pytest.mark.long, pytest.mark.in_order, pytest.mark.xdist_group("packages")]

HOST = "raspberrypi"
LUMA = "ExecStart=oledctl run luma_status.py ssd1306 --forever"
SETUP = "oledctl setup --preset 128x64 --address 0x3c"
BOUND = "until [ -e /dev/oled/card ]; do sleep 0.1; done"
IS_LATE = f"[ ! -e /dev/dri ] && {BOUND}"
STATUS_LOG = "systemctl show -p NRestarts -p ActiveState oledctl-status; journalctl -b -u oledctl-status"

goes_dark = prints("at shutdown: display 0, pump 0, reports 0")
never_failed = (prints("^NRestarts=0$", "^ActiveState=active$"),
                holds("the build is not blamed", lambda s: not re.search(r"\bbuilt\b", s.out)))


def then_shows(debian: Debian, command: str, text: str) -> Step:
    """As oledctl draws it to a file, since this system's FreeType is not the reader's."""
    def as_drawn(step: Step) -> bool:
        return same(step.glass, Image.open(io.BytesIO(base64.b64decode(step.out))))

    return debian.run(f"{command} && oledctl text {text} -o /tmp/text.png && base64 /tmp/text.png",
                      holds(f"the glass says {text}", as_drawn))


def from_the_manual(page: str, pattern: str) -> str:
    return re.search(pattern, (TOP / "Documentation" / page).read_text(), re.M | re.S)[0] + "\n"


def contrast_is(level: int) -> Check:
    return holds(f"the contrast is {level}", lambda s: s.view.contrast == level)


def test_with_no_panel_described(debian: Debian) -> None:
    debian.boot(described=False)
    debian.refuses("timeout 5 oledctl text Hello", "no panel found", "oledctl setup", user="pi")
    debian.run("grep -rlx 'i2c.dev' /etc/modules* /usr/lib/modules-load.d; ls /dev/i2c-1",
               prints(r"\A/usr/lib/modules-load.d/ssd1306-drm.conf\n/dev/i2c-1\n\Z"), slot=None)


def test_setup_finds_a_vendors_services(debian: Debian) -> None:
    """One draws, with quotes, a sign and a second line in its command. The other only has the bus open."""
    states = "systemctl is-active case idle; systemctl is-enabled case idle; wc -c </boot/firmware/config.txt"
    debian.unit("case", "Environment=CHIP=ssd1306", "ExecStart=false", "ExecStart=",
                "ExecStart=-sh -c 'exec luma_status.py $CHIP \"$$1\"' 100%% \\", "  --forever")
    debian.unit("idle", "ExecStart=sh -c 'exec sleep 9999 </dev/i2c-1'")
    debian.do("systemctl -q enable --now case idle; sleep 8")
    debian.run(f"{SETUP} --yes; echo $?; {states}", says=("nothing has been changed", "--force"),
               slot=None).checks.append(prints(r"luma_status.py ssd1306 --forever \(process \d+, in case.service\)",
                                               r"sleep 9999 \(process \d+, in idle.service\)",
                                               r"^1\nactive\nactive\nenabled\nenabled\n0$"))
    debian.run(f"printf '3\\n2\\nn\\n' | {SETUP}; sleep 8; {states}", says=("nothing has been changed",),
               slot=None).checks.append(prints(r"active\nactive\nenabled\nenabled\n0$"))
    debian.run(f"printf '3\\n2\\ny\\n1\\n' | {SETUP} 2>&1; {states}; systemctl is-enabled oledctl-status",
               prints("case.service now runs under", "when you reboot",
                      r"^active\ninactive\nenabled\ndisabled\n\d\d\nenabled$"), slot=None)


def test_the_wrapped_service_draws_after_a_reboot(debian: Debian) -> None:
    debian.boot(goes_dark)
    debian.run(f"{BOUND}; sleep 10; oledctl list; {SETUP} --yes", prints("oledctl-run", "right line already"),
               lacks(HOST), holds("it draws", lambda s: s.glass.crop((0, 48, 128, 64)).getbbox()),
               holds("setup has nothing to say of it", lambda s: "fan" not in s.out))


def test_undoing_setup(debian: Debian) -> None:
    debian.run("/usr/share/ssd1306-drm/undo-setup; systemctl stop case; systemctl -q disable case; "
               "systemctl cat case; find /etc/systemd -name '*oledctl*' -o -name 'case*.d' | wc -l",
               prints("case.service no longer runs under", r"reboot:\n +dtoverlay=ssd1306-drm,128x64$", "^0$"),
               holds("the command is the vendor's", lambda s: "oledctl run" not in s.out))
    debian.run(f"{SETUP} --yes --status; sleep 3; {STATUS_LOG}", has(HOST, "CPU"), *never_failed)


def test_between_an_upgrade_and_the_reboot(debian: Debian) -> None:
    """A folder of links to all but the file "owner" stands in for the sysfs of the last release's driver."""
    drivers, state = "/sys/bus/i2c/drivers/ssd1306-drm", "systemctl show -P %s oledctl-status"
    said_once = holds("it says so once", lambda s: s.out.count("reboot to finish the upgrade") == 1)
    debian.do(f"real=$(readlink -f {drivers}/1-003c); mount -t tmpfs tmpfs {drivers}; mkdir {drivers}/1-003c; "
              f"ln -s $real/* {drivers}/1-003c; rm {drivers}/1-003c/owner")
    debian.run(f"before=$({state % 'MainPID'}); export DPKG_MAINTSCRIPT_PACKAGE=ssd1306-drm; "
               "/var/lib/dpkg/info/ssd1306-drm.postinst configure 1.3.0 >/dev/null; "
               f"[ $({state % 'MainPID'}) = $before ]", has(HOST))
    debian.run("oledctl list 2>&1", prints("chip +SSD1306"), said_once)
    debian.run(f"systemctl restart oledctl-status; until [ $({state % 'MainPID'}) = 0 ]; do sleep 1; done; sleep 1; "
               f"{state % 'SubState'}; journalctl -b -u oledctl-status", prints(r"\Afailed$"), said_once)
    debian.run(f"umount {drivers}; systemctl restart oledctl-status; sleep 3", has(HOST))


def test_logind_makes_no_seat_for_the_panel(debian: Debian) -> None:
    """A display manager would start a session on it. logind looks at devices as they come, and as it starts."""
    seats = "loginctl --no-legend list-seats"
    debian.run(f"udevadm settle; {seats}; systemctl restart systemd-logind; {seats}", prints(r"\Aseat0\nseat0\n\Z"))
    debian.run("for device in /sys/class/drm/card0* /sys/class/graphics/fb0; do udevadm info $device; done",
               holds("the card, its connector and the framebuffer are off seat0",
                     lambda s: s.out.count("E: ID_SEAT=seat-oled") == 3))


def test_the_services_options(debian: Debian) -> None:
    """The manual's recipes: a clock, an item of one's own, and night with a button."""
    folder = "/etc/systemd/system/oledctl-status.service.d"
    restart = "systemctl daemon-reload; systemctl restart oledctl-status"
    manual = (TOP / "Documentation/oledctl.md").read_text()
    clock, item, button = (dedent(block) for block in re.findall(r"```ini\n( +\[Service\].*?) +```", manual, re.S))
    make_file = dedent(re.search(r"```sh\n( +sudo install -d.*?) +```", manual, re.S)[1]).replace("sudo ", "")

    debian.do(f"mkdir {folder}; modprobe uinput; USER=pi; {make_file}")
    debian.write(f"{folder}/override.conf", clock)
    debian.run(f"until [ $(date +%-S) -lt 50 ]; do sleep 1; done; {restart}; sleep 2; date +%R", has(HOST),
               holds("it shows the time", lambda s: find(s.glass, s.out.strip())))
    debian.write(f"{folder}/override.conf", item)
    debian.run(f"{restart}; sleep 9", shows_in_turn("Backup", "42"), film=True)

    debian.do("benchctl button & export button=$!; sleep 1; node=$(ls -t /dev/input/event* | head -n 1)")
    debian.write(f"{folder}/override.conf", button)
    debian.do(f"sed -i \"s|/dev/input/by-path/.*event|$node --sleep 3|\" {folder}/override.conf")
    debian.run(f"{restart}; sleep 6", shows(DARK))
    debian.run(f"kill -USR1 $button; sleep 1; {STATUS_LOG}", has(HOST), *never_failed)
    debian.run("sleep 5; systemctl kill -s USR1 oledctl-status; sleep 1", has(HOST))
    for interface, complaints in (("lo", 0), ("absent0", 1)):
        debian.write(f"{folder}/override.conf", f'[Service]\nEnvironment="OPTIONS=--interface {interface}"\n')
        debian.run("systemctl daemon-reload; systemctl restart oledctl-status; sleep 3; "
                   "journalctl -b -u oledctl-status | grep -c 'no interface called' || true", prints(f"^{complaints}$"))
    debian.do(f"kill $button; rm -r {folder}; systemctl daemon-reload; systemctl restart oledctl-status; sleep 2")


def test_a_service_for_each_display(debian: Debian) -> None:
    """The item shows that other fonts load in the sandbox, and the disk shows that it sees an unmount."""
    unit, bus = "oledctl-status@1-003d", "/sys/bus/i2c/devices/i2c-1"
    folder = f"/etc/systemd/system/{unit}.service.d"
    debian.do(f"benchctl second ssd1306-128x64; echo ssd1306-oled 0x3d >{bus}/new_device; udevadm settle")
    debian.do(f"mkdir -p {folder} /mnt/media; echo 完了 >/var/lib/done; mount -t tmpfs tmpfs /mnt/media")
    debian.write(f"{folder}/override.conf",
                 '[Service]\nEnvironment="OPTIONS=--items= --disk /mnt/media --item B=/var/lib/done"\n')
    debian.run(f"systemctl daemon-reload; systemctl restart oledctl-status; systemctl -q enable --now {unit}; "
               f"sleep 5; {STATUS_LOG}", has(HOST, "CPU"), *never_failed)
    debian.run(STATUS_LOG.replace("oledctl-status", unit), has("DISK", "%"), lacks(HOST, "CPU", "?"),
               *never_failed, holds("it has no complaint", lambda s: "oledctl[" not in s.out), slot=1)
    debian.run("umount /mnt/media; sleep 3", has("not mounted"), slot=1)
    debian.run(f"systemctl -q disable --now {unit}; rm -r {folder}; echo 0x3d >{bus}/delete_device; "
               "udevadm trigger --settle -s drm -s graphics; sleep 1", has(HOST))


def test_text_from_a_oneshot_unit(debian: Debian) -> None:
    debian.unit("done", "Type=oneshot", "ExecStart=oledctl text Done")
    done = then_shows(debian, "systemctl start done; sleep 5", "Done")
    debian.run("sleep 28", has(HOST))
    debian.run("systemctl stop oledctl-status; sleep 1; grep -c Debian /dev/vcs1", prints("^1$"),
               holds("the console is back", lambda s: s.glass.getbbox()), lacks("CPU"),
               holds("the old message is not", lambda s: not same(s.glass, done.glass)))
    debian.run(f"systemctl start done; {NONE_LEFT}", shows(done))
    debian.run("sleep 2", is_steady, film=True)


def test_a_login_on_the_console(debian: Debian) -> None:
    debian.write("/usr/local/bin/mark", CONSOLE_MARK.replace("%d", "1") + "; read line")
    debian.do("oledctl console; benchctl type pi; sleep 2; benchctl type raspberry; sleep 5")
    debian.run("benchctl type 'sh /usr/local/bin/mark'; sleep 2; loginctl", shows_console,
               prints(" pi +seat0 .*tty1"))
    then_shows(debian, "benchctl type ''; benchctl type 'oledctl text Hi'; sleep 4", "Hi")
    debian.run("benchctl type exit; sleep 3", is_steady, film=True)


def test_a_luma_script_in_a_unit(debian: Debian) -> None:
    debian.unit("stats", LUMA)
    before = debian.run("oledctl brightness 40", contrast_is(40), user="pi")
    running = debian.run("systemctl start stats; sleep 6", lacks(HOST), holds(
        "it draws, at its own contrast",
        lambda s: not same(s.glass, before.glass) and s.view.contrast != 40))
    lumas = holds("its picture shows", lambda s: same(
        s.glass.crop((0, 48, 128, 64)), running.glass.crop((0, 48, 128, 64))))
    debian.run("systemctl restart stats; sleep 6", lumas)
    debian.run(f"systemctl stop stats; {NONE_LEFT}", lumas, contrast_is(40))
    debian.run("sleep 2", is_steady, film=True)
    debian.run("oledctl text Old; systemctl start stats; sleep 6; systemctl kill -s KILL stats; sleep 1",
               shows(DARK))
    debian.do("oledctl brightness 3")
    debian.run(f"echo 1 | {SETUP}; sleep 3", has(HOST))
    debian.run("systemctl start stats; sleep 6", lumas)
    debian.run("systemctl stop stats; sleep 0.5", has(HOST))


def test_a_wrapped_program_may_draw_as_it_is_stopped(debian: Debian) -> None:
    # systemd goes on signalling for as long as it finds new processes.
    debian.write("/usr/local/bin/last", """trap 'trap "" TERM; sleep 0.5; client patches; exit' TERM
              client never_on; sleep 99 & wait""")
    debian.unit("last", "ExecStart=oledctl run sh /usr/local/bin/last")
    debian.do("systemctl stop oledctl-status; chmod 666 /dev/bench")
    debian.run(f"systemctl start last; sleep 2; systemctl stop last; journalctl -u last; {NONE_LEFT}",
               holds("its last picture shows", lambda s: s.glass.histogram()[255] > 3000))


def test_cron_at_reboot_when_the_bus_is_late(debian: Debian) -> None:
    debian.do("systemctl -q disable oledctl-status; echo '@reboot oledctl text Up' | crontab -u pi -")
    debian.write("/etc/udev/rules.d/99-oled.rules", from_the_manual("console.md", "^SUBSYSTEM==[^\\n]*"))
    debian.boot(goes_dark, late=True)
    then_shows(debian, f"{IS_LATE} && sleep 3", "Up")


def test_settings_outlast_a_reboot(debian: Debian) -> None:
    debian.run("oledctl get pixel_shift", contrast_is(3), prints("^1$"))


def test_units_when_the_bus_is_late(debian: Debian) -> None:
    debian.unit("size", "Type=oneshot",
                "ExecStart=python3 -c 'import ssd1306_drm; d = ssd1306_drm.Oled(); d.contrast(9); print(d.size)'")
    debian.do("crontab -u pi -r; systemctl -q enable stats size oledctl-status")
    debian.boot(goes_dark, late=True)
    debian.run(f"{IS_LATE} && sleep 10 && journalctl -b -u size; {STATUS_LOG}",
               prints(r"\(128, 64\)"), *never_failed, lacks(HOST),
               holds("the script draws", lambda s: s.glass.crop((0, 48, 128, 64)).getbbox()))


def test_the_status_screen_tells_of_a_shutdown(debian: Debian) -> None:
    # Units stop in the reverse order, so this one looks at the glass after the status service has gone.
    debian.write("/etc/systemd/system/witness.service", """[Unit]\nBefore=oledctl-status.service\n[Service]
              RemainAfterExit=yes\nExecStart=true\nExecStop=sh -c 'sleep 0.5; benchctl look 0 >/last-glass'\n""")
    debian.do("systemctl -q disable stats size; systemctl stop stats; systemctl start witness")
    debian.boot(goes_dark, plugged=False)
    debian.run("cat /last-glass >&3", has("Shutting down"), slot=None)


def test_with_the_module_unplugged(debian: Debian) -> None:
    debian.run(f"{BOUND}; systemctl is-system-running --wait; sleep 2; oledctl get health",
               prints("^running$", "not answering"), shows(DARK))
    debian.run(f"benchctl replug; sleep 10; {STATUS_LOG}", has(HOST), *never_failed)


def test_the_console_from_boot(debian: Debian) -> None:
    """The console starts out elsewhere, as it does when fb0 is kept for a monitor."""
    debian.run(f"{SETUP} --yes --console; systemctl is-enabled oledctl-status oledctl-console || true",
               prints("^disabled\nenabled$"))
    debian.write("/etc/systemd/system/elsewhere.service",
                 "[Unit]\nBefore=oledctl-console.service\n[Service]\nType=oneshot\nExecStart=oledctl console off\n"
                 "[Install]\nWantedBy=multi-user.target\n")
    debian.do("systemctl -q enable elsewhere")
    debian.boot(goes_dark)
    # getty starts last, and clears the screen.
    debian.run(f"systemctl is-system-running --wait; sleep 8; {CONSOLE_MARK.replace('%d', '1')}; sleep 1",
               prints("^running$"), shows_console)
    debian.run(f"echo 3 | {SETUP}; systemctl is-enabled oledctl-status oledctl-console || true",
               prints("disabled\ndisabled$"), shows(DARK))


def test_a_usb_adapter_on_a_machine_that_is_no_pi(debian: Debian) -> None:
    """The adapter's name has its hidraw device's number, which changes with the bus's."""
    rules, name = "/etc/udev/rules.d/90-oledctl-setup.rules", "oledctl get name"
    debian.do("rm -r /boot/firmware; systemctl -q disable elsewhere")
    debian.boot(described=False, usb="cp2112 7")
    debian.run(f"printf '2\\ny\\n1\\n' | oledctl setup --preset 128x64 && sleep 3 && {name} && {STATUS_LOG}",
               prints("Bus 7: CP2112", "The panel is ready", "^7-003c$"), has(HOST), *never_failed)
    then_shows(debian, "oledctl text --hold 1 Hello", "Hello")
    debian.run(f"benchctl usb none; sleep 2; benchctl usb cp2112 9; sleep 5; {name}; {STATUS_LOG}",
               prints("^9-003c$"), has(HOST), *never_failed)
    debian.run("benchctl usb ft260 9; udevadm settle; ls /sys/bus/i2c/devices",
               holds("another adapter gets no display", lambda s: "003c" not in s.out), slot=None)

    awkward = "benchctl usb ft260 %d 'a\"b|c* $x %%k \\ [d]'\\''`e`'; udevadm settle"
    debian.run(f"{awkward % 5}; {SETUP} --yes >/dev/null; udevadm verify {rules} >/dev/null; {awkward % 6}; sleep 5; "
               f"{name}; grep -c ^ACTION {rules}", prints(r"\A6-003c\n2\n\Z"), has(HOST))

    debian.boot(described=False, usb="cp2112 4", late=True)
    # The first rule's adapter is absent, and at boot the status screen waits up to 15 s for it.
    debian.run(f"{BOUND}; sleep 20; {name}; {STATUS_LOG}", prints("^4-003c$"), has(HOST), *never_failed)
    debian.run(f"/usr/share/ssd1306-drm/undo-setup; [ ! -e {rules} ]", slot=None)
