# SPDX-License-Identifier: GPL-2.0
"""What the status screen shows: addresses, traffic, the time, disks and the owner's own items."""

import os
import shlex
import subprocess

import pytest

from host import Host
from pictures import DARK
from reader import blobs, find, has, lacks
from steps import Guest, Check, expect, holds, prints, shows
from test_status import ADDRESS, status

# Nobody serves it, so whoever touches it waits until it is closed.
DEAD_MOUNT = ("mkdir -p /tmp/dead; sh -c 'mount -t fuse -o fd=0,rootmode=40000,user_id=0,group_id=0,allow_other "
              "dead /tmp/dead; exec sleep 999' <>/dev/fuse & fuse=$!; sleep 1")
TAP = ("python3 -c \"import fcntl, time; tap = open('/dev/net/tun', 'r+b', 0); "
       "fcntl.ioctl(tap, 0x400454ca, b'zt0'.ljust(16, bytes(1)) + bytes([2]) + bytes(23)); time.sleep(999)\"")


def in_order(*texts: str) -> Check:
    def check(step) -> None:
        has(*texts)(step)
        tops = [find(step.glass, text)[1] for text in texts]
        expect(tops == sorted(tops), f"the order is not {texts}")
    return check


def has_item(label: str, *value: str) -> Check:
    """The parts of the value are under the label, or beside it."""
    def check(step) -> None:
        has(label)(step)
        left, top, _, _ = find(step.glass, label)
        cell = step.glass.crop((left, top, step.glass.width, top + 44))
        expect(all(find(cell, part) for part in value), f"{label} is not {value}")
    return check


@pytest.mark.long
def test_the_default_routes_address_is_first(guest: Guest) -> None:
    internal = {"br-3f2a": "172.18.0.1", "cni0": "10.42.0.1", "podman0": "10.88.0.1", "anything": "192.168.122.1"}
    with status(guest, "--items address"):
        guest.do(f"ip address del {ADDRESS}/32 dev lo; add_link flannel.1 dummy 10.42.9.0/32")
        for number, (name, address) in enumerate(internal.items()):
            guest.do(f"add_link {name} bridge {address}/24; add_link port{number} dummy; "
                     f"ip link set port{number} master {name}")
        guest.run("sleep 3", has("no network"))
        guest.do(f"{TAP} & tap=$!; sleep 3; ip link set zt0 up; ip address add 10.147.1.5/24 dev zt0")
        guest.do("add_link wlan0 adapter 192.168.4.7/24; add_link eth0 adapter; add_link lan bridge 169.254.3.3/16")
        guest.do("ip link set eth0 master lan; ip address add 192.168.1.9/24 dev lan")
        guest.run("sleep 3", in_order("192.168.4.7", "192.168.1.9", "10.147.1.5"),
                  lacks("10.42.9.0", *internal.values()))
        guest.do("ip route add default via 192.168.4.1 metric 600; ip route add default via 192.168.1.1 metric 100")
        guest.run("sleep 3", in_order("192.168.1.9", "192.168.4.7", "10.147.1.5"),
                  in_order("192.168.1.9", "169.254.3.3"))
        guest.run("ip link set eth0 down; sleep 4", in_order("192.168.4.7", "10.147.1.5"), lacks("192.168.1.9"))
        # As inside a container.
        guest.run("ip route add default via 10.88.0.254; sleep 3", in_order("10.88.0.1", "192.168.4.7"))
        guest.do(f"kill $tap; remove_links lan eth0 wlan0 flannel.1 port0 port1 port2 port3 {' '.join(internal)}")


@pytest.mark.long
def test_traffic_and_a_chosen_interface(guest: Guest) -> None:
    flow = """n=0; while [ $((n += 1)) -le 6 ]; do
        for way in rx:680000 tx:2400000; do
            echo $((5000000000 + n * ${way#*:})) >/sys/class/net/wlan0/statistics/${way%:*}_bytes; done
        sleep 2; done"""
    for options, (address, received, sent) in (("", ("192.168.1.9", "0.0", "0.0")),
                                               ("--interface wlan0", ("192.168.4.7", "340", "1.2"))):
        with status(guest, f"--items host,address,traffic {options}"):
            guest.do("add_link eth0 adapter 192.168.1.9/24; add_link wlan0 adapter 192.168.4.7/24")
            guest.do("ip route add default via 192.168.1.1; sleep 1")
            guest.run(flow, has(address), has_item("RX", received, "kB/s"), has_item("TX", sent),
                      lacks("192.168.1.9" if options else "340"))
            guest.do("remove_links eth0 wlan0")
    with status(guest, "--interface eth7"):
        guest.run("sleep 2; cat /tmp/said", has("no network"), prints("no interface called 'eth7'"))


def test_the_clock_keeps_to_the_minute(guest: Guest) -> None:
    guest.do("date -us '2026-06-01 21:58:30' >/dev/null; export TZ=EET-2")
    with status(guest, "--items host,clock,address --interval 3600"):
        guest.run("sleep 5", has("23:58"))
        guest.run("sleep 27", has("23:59"), holds("it is in the heading", lambda s: find(s.glass, "23:59")[3] < 16))
    guest.do("unset TZ")


def test_fahrenheit_a_chosen_disk_and_totals(guest: Guest) -> None:
    guest.do("mkdir -p /tmp/disk; mount -t tmpfs -o size=8m tmpfs /tmp/disk; head -c 2097152 /dev/zero >/tmp/disk/a")
    with status(guest, "--items temperature,uptime,disk --fahrenheit --disk /tmp/disk", "ssd1327-128x128"):
        guest.run("sleep 3", has("118", "°F", "25", "DISK", "2.0/8.0M"))
    with status(guest, "--items host,address,memory,cpu"):
        guest.do(r"printf 'MemTotal: 3984588 kB\nMemAvailable: 3040870 kB\n' >/tmp/pi/meminfo")
        guest.run("sleep 3", has_item("MEM", "0.9/3.8G"))
    guest.do("umount /tmp/disk")


def test_own_items(host: Host) -> None:
    def bar(step) -> int:
        return step.glass.crop((0, step.glass.getbbox()[3] - 2, 128, step.glass.getbbox()[3] - 1)).histogram()[255]

    command = "oledctl status --items= --item 'UPS=a=b'"
    for content, percent in ((b"40%\n", 40), (b" 79.6 %\r\nmore", 80), (b"\xef\xbb\xbf20,4%", 20), (b"150%", 100)):
        host.file("a=b", content)
        host.run(command, has("UPS"), holds(f"the bar is at {percent}%",
                                            lambda s, percent=percent: bar(s) == round(1.25 * percent)))
    for content, value in ((b"2400 rpm\nsecond", "2400"), (b"\033[1;31mon\033[m\tline\a", "on line"),
                           (b"%s%n 5%", "%s%n 5%"), (b"a\xffb\0c", "a?b"), (b"x" * 10**8, "xxxx..")):
        host.file("a=b", content)
        host.run(command, has_item("UPS", value), lacks("second"))
    host.run("rm a=b; echo 1 >one; echo alone >two; oledctl status --items cpu --item B=one --item =two --item A=one",
             in_order("CPU", "B", "alone", "A"))
    for make, why in ((":", "No such file"), ("mkfifo a=b", "not a regular file"), ("mkdir a=b", "not a regular"),
                      ("ln -s /dev/zero a=b", "not a regular file")):
        host.run(f"rm -rf a=b; {make}; {command}", has_item("UPS", "?"), says=(f"cannot read a=b: .*{why}",))


def test_a_fraction_gets_a_bar(host: Host) -> None:
    def bar(step) -> int:
        bottom = step.glass.getbbox()[3]
        return step.glass.crop((0, bottom - 2, 128, bottom - 1)).histogram()[255]

    for value, percent in (("3/12", 25), ("12/12", 100), ("14/12", 100), ("0/0", 0), ("3 / 4", 75), ("0.5/2G", 25),
                           ("1,5/2", 75), ("500/1,000", 50), ("1/5 files", 20)):
        host.run(f"oledctl status --items= --item Jobs={host.file('jobs', value.encode())}", has("Jobs", value),
                 holds(f"the bar is at {percent}%", lambda s, percent=percent: bar(s) == int(1.25 * percent + 0.5)))
    for value in ("3/12/2026", "10.0.0.1/24", "500M/2G", "n/a"):
        host.run(f"oledctl status --items= --item Jobs={host.file('jobs', value.encode())}", holds(
            "nothing is under the value", lambda s, value=value: s.glass.getbbox()[3] <= find(s.glass, value)[3]))
    host.file("jobs", b"10/12")
    for glass in ("96x16", "64x32", "72x40", "128x32"):
        host.use_glass(glass)
        host.run("oledctl status --items= --item Containers=jobs", has("10/12"), holds(
            "a bar is under it", lambda s: max(len({x for x, _ in blob}) for blob in blobs(s.glass)) > 45))


def test_own_items_line_up(host: Host) -> None:
    def line_up(step) -> None:
        has("CPU", "MEM", "Fan", "Backup")(step)
        cpu, memory, fan, backup = (find(step.glass, label)[0] for label in ("CPU", "MEM", "Fan", "Backup"))
        expect((fan, backup) == (cpu, memory) and cpu < memory, "they are not in the same two columns")

    host.file("fan", b"900"), host.file("backup", b"42%")
    for glass in ("128x32", "128x64", "128x128"):
        host.use_glass(glass)
        host.run("oledctl status --items cpu,memory --item Fan=fan --item Backup=backup", line_up)


def test_an_empty_file_takes_no_room(host: Host) -> None:
    command = "echo 5% >ups; oledctl status --items host --item UPS=ups"
    without = host.run(command, has("UPS"))
    for content in (b"", b" \r\n"):
        host.run(f"{command} --item Backup={host.file('backup', content)}", shows(without))
    host.run("oledctl status --items= --item Backup=backup", shows(DARK))


def test_sensors_are_shown_in_their_units(host: Host) -> None:
    def show(path: str, raw: str, *checks: Check, options: str = "") -> None:
        host.run(f"mkdir -p $(dirname {path}); echo {raw} >{path}; ln -sf {path} link; "
                 f"oledctl status --items= --item S=link {options}", *checks)

    for path, raw, *value in (
            ("hwmon2/temp1_input", "38850", "39", "°C"), ("thermal_zone1/temp", "-5200", "-5", "°C"),
            ("hwmon2/fan1_input", "2400", "2400", "rpm"), ("hwmon2/in0_input", "5120", "5.12", "V"),
            ("hwmon2/curr1_input", "750", "0.75", "A"), ("hwmon2/pwm1", "102", "40", "%"),
            ("hwmon2/power1_average", "3400000", "3.4", "W"), ("hwmon2/humidity1_input", "61300", "61", "%"),
            ("hwmon2/temp1_label", "38850", "38850"), ("run/temp", "38850", "38850")):
        show(path, raw, has_item("S", *value))
    show("hwmon2/temp1_input", "38850", has_item("S", "102", "°F"), options="--fahrenheit")


def with_mounts(host: Host, script: str, *checks: Check, says: tuple[str, ...] = ()) -> None:
    """The script may mount what it likes. `disk FOLDER SIZE` mounts an empty disk."""
    if subprocess.run(["unshare", "-rm", "true"], check=False).returncode:
        pytest.skip("this machine cannot make a mount namespace")
    script = f"disk() {{ mkdir -p $1; mount -t tmpfs -o size=$2 tmpfs $1; }}; {script}"
    host.run(f"export -f oledctl; unshare -rm bash -ec {shlex.quote(script)}", *checks, says=says)


def test_several_disks(host: Host) -> None:
    command = "disk a/data 1m; disk b/data 1m; disk media 1m; oledctl status --items disk"
    with_mounts(host, f"{command} --disk media", has("DISK", "0.0/1.0M"), lacks("media"))
    with_mounts(host, f"{command} --disk / --disk media/", has("DISK", "media"), lacks("not mounted"))
    with_mounts(host, f"{command} --disk a/data --disk b/data", has("a/data", "b/data"))
    host.refuses("oledctl status" + " --disk /" * 9, "at most 8", status=2)


def test_a_disk_needs_no_mention_in_the_items(host: Host) -> None:
    host.run("oledctl status --items cpu --disk /", has("CPU", "DISK"))
    host.run("oledctl status --items= --disk /", has("DISK"))
    host.run("oledctl status --items disk,cpu --disk /", holds(
        "the disk keeps its place", lambda s: find(s.glass, "DISK") < find(s.glass, "CPU")))


def test_a_disk_that_is_not_mounted(host: Host) -> None:
    for make in (":", "mkdir media", "echo left behind >media/file"):
        host.run(f"{make}; oledctl status --items disk --disk media", has_item("DISK", "not mounted"), lacks("%"),
                 holds("it is said once", lambda s: s.err.count("\n") == 1), says=("no disk is mounted at media",))
    host.run("ln -s loop loop; oledctl status --items disk --disk loop", has_item("DISK", "?"),
             says=("cannot read loop",))
    for device in ("/dev/null", "/dev/disk/by-label/absent"):
        host.refuses(f"oledctl status --disk {device}", f"takes a mount point, not the device {device}", status=2)


def test_a_disk_that_was_pulled_out_while_mounted(host: Host) -> None:
    """An empty list of block devices stands in for that."""
    if not os.major(os.stat("/").st_dev):
        pytest.skip("this machine's root is not on a block device")
    with_mounts(host, "disk /sys/dev/block 1m; oledctl status --items disk --disk /", has("not mounted"),
                says=("no disk is mounted at /;",))


def test_a_disk_drops_out_and_returns(guest: Guest) -> None:
    mount = "mkdir -p /tmp/media; mount -t tmpfs -o size=8m tmpfs /tmp/media"
    guest.do(mount)
    with status(guest, "--items disk --disk /tmp/media"):
        guest.run("sleep 2", has("0.0/8.0M"))
        guest.run("umount /tmp/media; sleep 2.5", has("not mounted"), lacks("%"))
        guest.run(f"{mount}; sleep 2.5; umount /tmp/media", has("0.0/8.0M"), lacks("not mounted"))


def test_a_small_share_keeps_its_decimal(host: Host) -> None:
    for used, total, text in ((512, 24576, "0.5/24G"), (12288, 24576, "12/24G"), (3, 512, "3.0/512M")):
        host.file("meminfo", f"MemTotal: {total << 10} kB\nMemAvailable: {total - used << 10} kB\n".encode())
        with_mounts(host, "mount --bind meminfo /proc/meminfo; oledctl status --items memory", has(text))


def test_a_screen_with_nothing_to_show_says_why(host: Host) -> None:
    command = "disk /sys/class 1m; oledctl status --items"
    for item, lack in (("temperature", "no temperature sensor"), ("power", "no voltage sensor")):
        with_mounts(host, f"{command} {item}", has(lack), says=(rf"\A[^\n]*this machine has {lack}\n\Z",))
        with_mounts(host, f"{command} {item},cpu", has("CPU"), lacks("sensor"))


def test_uptime_is_no_time_of_day(host: Host) -> None:
    def has_its_units(step) -> None:
        times = [divmod(int(float(line.split()[0])) // 60, 60) for line in step.out.splitlines()]
        texts = [f"up {minutes} min" if not hours else f"up {hours}h {minutes:2}m" if hours < 24 else
                 f"up {hours // 24}d {hours % 24:2}h" for hours, minutes in times]
        expect(any(find(step.glass, text) for text in texts), f"the glass lacks {texts}")

    # sysinfo() rounds the seconds up.
    host.run("cat /proc/uptime; oledctl status --items uptime; awk '{ print $1 + 1 }' /proc/uptime", has_its_units)


def test_uptime_in_minutes_hours_and_days(host: Host) -> None:
    """A time namespace gives oledctl another uptime, by an offset from this machine's."""
    if subprocess.run(["unshare", "-r", "--time", "true"], check=False).returncode:
        pytest.skip("this machine cannot make a time namespace")
    for seconds, text in ((3_541, "up 59 min"), (3_601, "up 1h  0m"), (86_341, "up 23h 59m"), (86_401, "up 1d  0h")):
        host.run(f"export -f oledctl; offset=$(({seconds} - $(cut -d. -f1 /proc/uptime))); "
                 "unshare -r --time --boottime=$offset bash -c 'oledctl status --items uptime'", has(text))


@pytest.mark.long
def test_no_file_stalls_the_screen(guest: Guest) -> None:
    guest.do(f"echo 1 >/tmp/fan; {DEAD_MOUNT}")
    with status(guest, "--items disk --disk /tmp/dead --item NAS=/tmp/dead/a --item Fan=/tmp/fan"):
        guest.run("sleep 3", has("DISK"), has_item("NAS", "?"), has_item("Fan", "1"))
        guest.run(": >/tmp/fan; sleep 5", has_item("Fan", "1"))
        guest.run("sleep 10", has("NAS"), lacks("Fan"))
        guest.run("echo 2 >/tmp/fan; sleep 3; cat /tmp/said; ls /proc/$status/task | wc -l", has_item("Fan", "2"),
                  prints("/tmp/dead/a: it does not answer", "^3$"),
                  holds("each is named once", lambda s: s.out.count("cannot read") == 2))
        guest.run("kill $status; sleep 1; ! grep -qs 'State:.[^Z]' /proc/$status/task/*/status", lacks("Fan"))
    guest.do("kill $fuse; sleep 1; umount /tmp/dead")
