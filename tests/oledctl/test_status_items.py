# SPDX-License-Identifier: GPL-2.0
"""What the status screen shows: addresses, traffic, the time, disks and the owner's own items."""

from host import Host
from reader import find, has, lacks
from steps import Guest, Check, expect, holds, prints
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


def test_traffic_and_a_chosen_interface(guest: Guest) -> None:
    flow = """n=0; while [ $((n += 1)) -le 6 ]; do
        for way in rx:680000 tx:2400000; do
            echo $((5000000000 + n * ${way#*:})) >/sys/class/net/wlan0/statistics/${way%:*}_bytes; done
        sleep 2; done"""
    for options, wanted in (("", ("192.168.1.9", "RX 0.0kB/s", "TX 0.0kB/s")),
                            ("--interface wlan0", ("192.168.4.7", "RX 340kB/s", "TX 1.2MB/s"))):
        with status(guest, f"--items host,address,traffic {options}"):
            guest.do("add_link eth0 adapter 192.168.1.9/24; add_link wlan0 adapter 192.168.4.7/24")
            guest.do("ip route add default via 192.168.1.1; sleep 1")
            guest.run(flow, has(*wanted), lacks("192.168.1.9" if options else "340"))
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
        guest.run("sleep 3", has("118", "°F", "25", "DISK 2.0/8.0M"))
    with status(guest, "--items host,address,memory,cpu"):
        guest.do(r"printf 'MemTotal: 3984588 kB\nMemAvailable: 3040870 kB\n' >/tmp/pi/meminfo")
        guest.run("sleep 3", has("MEM 0.9/3.8G"))
    guest.do("umount /tmp/disk")


def test_own_items(host: Host) -> None:
    def bar(step) -> int:
        return step.glass.crop((0, step.glass.getbbox()[3] - 2, 128, step.glass.getbbox()[3] - 1)).histogram()[255]

    command = "oledctl status --items= --item 'UPS=a=b'"
    for content, percent in ((b"40%\n", 40), (b" 79.6 %\r\nmore", 80), (b"\xef\xbb\xbf20,4%", 20), (b"150%", 100)):
        host.file("a=b", content)
        host.run(command, has("UPS"), holds(f"the bar is at {percent}%",
                                            lambda s, percent=percent: bar(s) == round(1.25 * percent)))
    for content, text in ((b"2400 rpm\nsecond", "UPS: 2400 rpm"), (b"\033[1;31mon\033[m\tline\a", "UPS: on line"),
                          (b"%s%n 5%", "UPS: %s%n 5%"), (b"a\xffb\0c", "UPS: a?b"), ("雨 3".encode(), "UPS: ? 3"),
                          (b"x" * 10**8, "xxxx..")):
        host.file("a=b", content)
        host.run(command, has(text), lacks("second"))
    host.run("rm a=b; echo 1 >one; oledctl status --items cpu --item B=one --item =one --item A=one",
             in_order("CPU", "B: 1", "A: 1"))
    for make, why in ((":", "No such file"), ("mkfifo a=b", "not a regular file"), ("mkdir a=b", "not a regular"),
                      ("ln -s /dev/zero a=b", "not a regular file"), ("touch a=b", "is empty")):
        host.run(f"rm -rf a=b; {make}; {command}", has("UPS: ?"), says=(f"cannot read a=b: .*{why}",))


def test_no_file_stalls_the_screen(guest: Guest) -> None:
    guest.do(f"echo 1 >/tmp/fan; {DEAD_MOUNT}")
    with status(guest, "--items disk --disk /tmp/dead --item NAS=/tmp/dead/a --item Fan=/tmp/fan"):
        guest.run("sleep 3", has("DISK", "NAS: ?", "Fan: 1"))
        guest.run(": >/tmp/fan; sleep 5", has("Fan: 1"))
        guest.run("sleep 10", has("Fan: ?"))
        guest.run("echo 2 >/tmp/fan; sleep 3; cat /tmp/said; ls /proc/$status/task | wc -l", has("Fan: 2"),
                  prints("/tmp/dead/a: it does not answer", "^3$"),
                  holds("each is named once", lambda s: s.out.count("cannot read") == 3))
        guest.run("kill $status; sleep 1; ! grep -qs 'State:.[^Z]' /proc/$status/task/*/status", lacks("Fan"))
    guest.do("kill $fuse; sleep 1; umount /tmp/dead")
