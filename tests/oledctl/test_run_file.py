# SPDX-License-Identifier: GPL-2.0
"""oledctl run with OLEDCTL_OUTPUT, on the host: Debian's own luma.oled, python3-smbus and i2c-tools."""

import textwrap

import pytest

from golang import build_go
from host import Host
from pictures import DARK, LIT, blocks, boxes, levels
from steps import Guest, holds, prints, shows

RUN = "OLEDCTL_OUTPUT=glass.png oledctl run"
LUMA = """
    import luma.oled.device, sys, time
    from luma.core.interface.serial import i2c
    from PIL import Image

    def connect(chip="ssd1306", size=(128, 64)):
        return getattr(luma.oled.device, chip)(i2c(port=1, address=0x3C), width=size[0], height=size[1])

    def saved():
        return Image.open("glass.png").convert("1").tobytes()
"""
SMBUS = """
    import os, smbus, sys, time

    bus = smbus.SMBus(1)

    def command(*words):
        bus.write_i2c_block_data(0x3C, 0x00, list(words))

    def data(value, count):
        for _ in range(count // 8):
            bus.write_i2c_block_data(0x3C, 0x40, [value] * 8)
"""


def python(host: Host, *parts: str) -> str:
    """The command that runs these pieces as one program."""
    source = "".join(map(textwrap.dedent, parts)).encode()
    return f"/usr/bin/python3 {host.file(f'program-{len(host.steps)}.py', source)}"


def test_luma_at_each_size(host: Host) -> None:
    """luma turns the display off and clears it as it exits."""
    program = python(host, LUMA, """
        picture = Image.open("wanted.png")
        device = connect(sys.argv[1], picture.size)
        device.display(picture.convert(device.mode))
    """)
    for width, height in ((128, 64), (128, 32), (64, 48), (64, 32)):
        picture = blocks(width + height, (width, height), side=1)
        host.file("wanted.png", picture)
        host.run(f"OLEDCTL_GLASS={width}x{height} {RUN} {program} ssd1306", shows(picture))
    # These five survive luma's own conversion to greys.
    greys = levels(1, (128, 128)).point(lambda grey: (0, 17, 51, 85, 255)[grey % 5])
    host.file("wanted.png", greys)
    host.run(f"OLEDCTL_GLASS=128x128 OLEDCTL_LEVELS=16 {RUN} {program} ssd1327", shows(greys))


def test_a_program_for_an_sh1106(host: Host) -> None:
    picture = blocks(3, side=1)
    host.file("wanted.png", picture)
    host.run(f"{RUN} " + python(host, LUMA, 'connect("sh1106").display(Image.open("wanted.png"))'), shows(picture))
    for drawing, lit in (
            # For an SH1106: a whole row, and a few bytes after its converter has been set.
            ("command(0x02); data(0xFF, 128)", [(0, 0, 128, 8)]),
            ("command(0xAD, 0x8B, 0x02); data(0xFF, 8)", [(0, 0, 8, 8)]),
            # For an SSD1306: a few bytes, a line of text that is too long, and a listing with a stray command.
            ("command(0x02); data(0xFF, 8)", [(2, 0, 10, 8)]),
            ("command(0x0A, 0x17); data(0xFF, 8)", [(122, 0, 128, 8), (0, 0, 2, 8)]),
            ("command(0xAD, 0x8B, 0x20, 0, 0x21, 2, 127); data(0xFF, 8)", [(2, 0, 10, 8)])):
        host.run(f"{RUN} {python(host, SMBUS, f'command(0xA1, 0xC8, 0xAF); {drawing}')}", shows(boxes(*lit)))


def test_wired_as_the_preset(host: Host) -> None:
    """The sizes that luma lacks or places otherwise, set up as their data sheets say."""
    for (width, height), pins, column in (((72, 40), 0x12, 28), ((96, 16), 0x02, 0)):
        program = python(host, SMBUS, f"""
            command(0xA8, {height - 1}, 0xDA, {pins}, 0xA1, 0xC8, 0x20, 0, 0x21, {column}, 127, 0x22, 1, 1, 0xAF)
            data(0x03, 16)
        """)
        host.run(f"OLEDCTL_GLASS={width}x{height} {RUN} {program}", shows(boxes((0, 8, 16, 10), size=(width, height))))


def test_each_frame_replaces_the_file(host: Host) -> None:
    """A reader that has the file open keeps its whole picture, and the next frame is there at once."""
    for seed in range(8):
        host.file(f"{seed}.png", blocks(seed, side=1))
    host.run(f"{RUN} " + python(host, LUMA, """
        device, earlier = connect(), None
        for seed in range(8):
            picture = Image.open(f"{seed}.png")
            device.display(picture)
            assert saved() == picture.tobytes()
            assert not earlier or Image.open(earlier[0]).convert("1").tobytes() == earlier[1]
            earlier = open("glass.png", "rb"), picture.tobytes()
    """) + "; echo glass*", shows(blocks(7, side=1)), prints("^glass.png$"))


def test_a_dark_frame_that_lasts_is_saved(host: Host) -> None:
    host.run(f"{RUN} " + python(host, LUMA, """
        device = connect()
        for darken in (device.clear, device.hide):
            device.display(Image.new("1", device.size, 1))
            assert any(saved())
            darken()
            while any(saved()):
                time.sleep(0.02)
    """), shows(LIT))
    host.run(f"{RUN} {python(host, LUMA, 'connect()')}", shows(DARK))


def test_no_clean_up_blanks_the_file(host: Host) -> None:
    """The picture is no sweep of the whole glass, and the clean-up follows it with no pause."""
    draw = """
        command(0xA1, 0xC8, 0x20, 0, 0xAF)
        data(0xFF, 384)
        command(0x21, 0, 127, 0x22, 0, 7)
    """
    endings = ("command(0xAE)", "command(0x8D, 0x10, 0xAE)", "data(0, 1024)", "data(0, 1024); command(0xAE)",
               "data(0, 200); time.sleep(0.03); data(0, 824)")
    for ending in endings:
        host.run(f"rm -f glass.png; {RUN} {python(host, SMBUS, draw, ending)}", shows(boxes((0, 0, 128, 24))))
    # The picture is back before the next command starts.
    slow = python(host, SMBUS, draw, "command(0xAE); time.sleep(0.4)")
    host.run(f"{RUN} sh -c '{slow}; cp glass.png copy.png' && cmp glass.png copy.png", shows(boxes((0, 0, 128, 24))))
    killed = python(host, SMBUS, draw, "data(0, 1024); os.kill(os.getpid(), 9)")
    host.run(f"rm glass.png; {RUN} {killed}", shows(boxes((0, 0, 128, 24))), status=137, says=("Killed",))
    for ending in ("command(0xAE)", "time.sleep(0.4); data(0, 896)"):
        erased = python(host, SMBUS, draw, f"data(0, 128); {ending}")
        host.run(f"{RUN} {erased}", shows(boxes((0, 8, 128, 24))))


def test_the_bus_has_only_the_panel(host: Host) -> None:
    host.run(f"PATH=$PATH:/usr/sbin {RUN} i2cdetect -y 1 | sed 1d | cut -c 4- | tr -d ' \\n-'", prints("^3c$"))
    host.run(f"{RUN} {python(host, SMBUS, 'bus.write_byte(0x1A, 10)')}", status=1, says=("Remote I/O error",))
    host.run(f"PATH=$PATH:/usr/sbin {RUN} sh -c 'i2cset -y 3 0x3c 0 0xa5 && i2ctransfer -y 0 w2@0x3c 0 0xaf r1'",
             prints("^0x06$"), shows(LIT))


def test_every_way_to_find_the_bus(host: Host) -> None:
    host.run(f"{RUN} " + python(host, """
        import ctypes, fcntl, os

        libc, bus, here, status = ctypes.CDLL(None), b"/dev/i2c-1", -100, ctypes.create_string_buffer(512)
        libc.fopen.restype = libc.fopen64.restype = ctypes.c_void_p
        files = [libc[name](bus, os.O_RDWR) for name in ("open", "open64", "__open_2", "__open64_2")]
        files += [libc[name](here, bus, os.O_RDWR) for name in ("openat", "openat64", "__openat_2", "__openat64_2")]
        files += [libc.fileno(ctypes.c_void_p(call(bus, b"r+"))) for call in (libc.fopen, libc.fopen64)]
        files += [libc.syscall({"x86_64": 257, "aarch64": 56}[os.uname().machine], here, bus, os.O_RDWR)]  # openat
        for file in files:
            fcntl.ioctl(file, 0x0703, 0x3C)
            assert os.read(file, 1) == b"\\x46"
        assert not (libc.access(bus, os.W_OK) or libc.faccessat(here, bus, os.W_OK, 0) or libc.stat(bus, status) or
                    libc.stat64(bus, status) or libc["__xstat64"](1, bus, status) or
                    libc.fstatat(here, bus, status, 0) or libc.fstatat64(here, bus, status, 0) or
                    libc.statx(here, bus, 0, 1, status))
        assert not (libc.lstat(bus, status) or libc.lstat64(bus, status) or libc.eaccess(bus, os.W_OK) or
                    libc.euidaccess(bus, os.W_OK))
        # By number, as Node calls the first: statx, faccessat and newfstatat.
        numbers = {"x86_64": (332, 269, 262), "aarch64": (291, 48, 79)}[os.uname().machine]
        for number, *rest in zip(numbers, (0, os.W_OK, status), (1, 0, 0)):
            assert not libc.syscall(number, here, bus, *rest, status)
        assert libc.statx(0, None, 0, 1, None) < 0 and libc.open(None, 0) < 0
        assert not any(map(os.path.exists, ("/dev/i2c-", "/dev/i2c-1x", "/dev/i2c-1/x")))
        os.umask(0)
        print(oct(os.fstat(os.open("made", os.O_CREAT, 0o641)).st_mode), os.read(os.open("/dev/full", 0), 1))
    """), prints(r"^0o100641 b'\\x00'$"))


def test_says_what_is_wrong(host: Host) -> None:
    host.refuses(f"OLEDCTL_GLASS=100x50 {RUN} touch ran", "no I2C module of 100x50", "128x32, ", status=2)
    host.refuses(f"OLEDCTL_GLASS=256x64 {RUN} touch ran", "no I2C module of 256x64", status=2)
    host.refuses(f"OLEDCTL_LEVELS=3 {RUN} touch ran", "OLEDCTL_LEVELS cannot be '3'", status=2)
    host.refuses("OLEDCTL_OUTPUT=nowhere/f.png oledctl run touch ran", "cannot write nowhere/f.png: No such file")
    for path in ("-", ".", "/dev/null"):
        host.refuses(f"OLEDCTL_OUTPUT={path} oledctl run touch ran", "must name a regular file", status=2)
    host.run(f"test ! -e ran && {RUN} sh -c 'exit 7'", status=7)
    host.run(f"{RUN} /sbin/ldconfig --version", prints(r"\A\Z"), status=1,
             says=("statically linked\nIt has not been run",))


@pytest.mark.long
def test_refuses_go(host: Host) -> None:
    """Either import makes a dynamic program: "net" with Go's own linker, and "C" with the system's.

    A release that is built to be reproducible has no build ID.
    """
    for package in ('_ "net"', '"C"'):
        source = f'package main\nimport {package}\nfunc main() {{ println("ran") }}\n'
        for options in ((), ("-ldflags=-s -w -buildid=",), ("-buildmode=pie", "-ldflags=-buildid=")):
            build_go(host.files / "tool", source, *options)
            host.refuses(f"{RUN} ./tool", "tool cannot be wrapped: it is written in Go", "has not been run")


def test_refuses_a_child_that_would_drive_a_real_bus(host: Host) -> None:
    """However it is started. The tool only prints the name of a bus, so that a failure does no harm."""
    source = host.file("tool.c", b'#include <stdio.h>\nint main(void) { return puts("ran on /dev/i2c-1") < 0; }\n')
    refusal = "tool cannot be wrapped: it is statically linked\nIt has not been run"
    host.run(f"cc -static -o tool {source} && cc -o dynamic {source}")
    host.run(f"{RUN} sh -c './tool; ./dynamic; /sbin/ldconfig --version >/dev/null'",
             prints(r"\Aran on \S+\n\Z"), says=(refusal,))
    host.refuses(f"{RUN} env -i ./dynamic", "dynamic cannot be wrapped: it is started without", status=126)
    host.refuses(f"{RUN} env /sbin/ldconfig --version /dev/i2c-1", "has not been run", status=126)
    program = python(host, """
        import ctypes, os, sys

        libc, name = ctypes.CDLL(None), sys.argv[1].encode()
        words, environment = (ctypes.c_char_p * 3)(name, b"word"), ctypes.c_void_p.in_dll(libc, "environ")
        listed, spawned = (name, b"word", None), (None, None, words, environment)
        for call, *arguments in (("execve", words, environment), ("execv", words), ("execvp", words),
                                 ("execvpe", words, environment), ("execl", *listed), ("execlp", *listed),
                                 ("execle", *listed, environment), ("posix_spawn", *spawned),
                                 ("posix_spawnp", *spawned)):
            path = name if "p" in call[4:].replace("spawn", "") else b"bin/" + name
            if not os.fork():
                if "spawn" not in call:
                    libc[call](path, *arguments)
                elif not libc[call](None, path, *arguments):
                    os.wait()
                os._exit(0)
            os.wait()
    """)
    host.run("mkdir bin; mv tool bin; cp /bin/echo bin/harmless")
    host.run(f"PATH=absent:bin:$PATH {RUN} {program} tool 2>&1 | sort | uniq -c",
             prints(r"\A +9 It has not been run.*\n +9 .*bin/tool cannot be wrapped.*\n\Z"))
    host.run(f"PATH=absent:bin:$PATH {RUN} {program} harmless", prints(r"\A(word\n){9}\Z"))


def test_a_daemon_that_closes_its_files_and_starts_a_program(host: Host) -> None:
    draw = python(host, SMBUS, "command(0xA5, 0xAF)")
    source = host.file("daemon.c", b"#include <unistd.h>\nint main(int count, char **words) "
                                   b"{ if (!fork()) { usleep(50000); closefrom(0); execv(words[1], words + 1); } }\n")
    host.run(f"cc -o daemon {source}")
    for _ in range(5):
        host.run(f"rm -f glass.png; {RUN} ./daemon {draw}", shows(LIT))


@pytest.mark.long
def test_the_file_is_what_the_model_shows(guest: Guest) -> None:
    """For each module that is offered. The file is read by putting it on that module."""
    for product in ("ssd1306-128x64", "ssd1306-128x32", "ssd1306-96x16", "ssd1306-72x40", "ssd1306-64x48",
                    "ssd1306-64x32", "sh1107-128x128", "sh1107-64x128", "ssd1327-128x128"):
        chip, size = product.split("-")
        guest.do(f"benchctl bare {product}")
        alone = guest.run(f"client noise {product} && sleep 0.5", holds("it is lit", lambda s: s.glass.getbbox()))
        guest.plug(product)
        guest.run(f"OLEDCTL_OUTPUT=/tmp/frame.png OLEDCTL_GLASS={size} OLEDCTL_LEVELS={16 if chip == 'ssd1327' else 2} "
                  f"NO_SENSOR=1 oledctl run client noise {product} && oledctl show /tmp/frame.png", shows(alone))


def test_leaves_a_real_bus_alone(guest: Guest) -> None:
    """Also with no privileges, and when the program has another name for the bus."""
    guest.do("benchctl bare ssd1306-128x64; ln -sf /dev/i2c-1 /tmp/bus; chmod 600 /dev/i2c-1; benchctl meter")
    guest.run("OLEDCTL_OUTPUT=/tmp/pi.png NO_SENSOR=1 oledctl run client no_pump", shows(DARK), user="guest")
    guest.run("BUS=/tmp/bus OLEDCTL_OUTPUT=/tmp/root.png NO_SENSOR=1 oledctl run client no_pump; benchctl meter",
              prints("^0$"), shows(DARK))
    guest.do("cp /host/usr/bin/progress /tmp/like-sudo; chmod 4755 /tmp/like-sudo")
    guest.refuses("OLEDCTL_OUTPUT=/tmp/pi.png oledctl run python3 -c 'import os; os.execl(\"/tmp/like-sudo\", \"x\")'",
                  "like-sudo cannot be wrapped: it is setuid", "has not been run", user="guest")
    guest.plug()
    guest.run("cmp /tmp/pi.png /tmp/root.png && oledctl show /tmp/pi.png", shows(LIT))


def test_dlopen_still_searches_the_programs_own_path(host: Host) -> None:
    host.file("opener.c", b'#include <dlfcn.h>\nint main(void) { return !dlopen("libplugin.so", RTLD_NOW); }\n')
    host.run("mkdir plugins && cc -shared -xc /dev/null -o plugins/libplugin.so && "
             f"cc opener.c -Wl,--enable-new-dtags,-rpath,'$ORIGIN/plugins' -o opener && {RUN} ./opener")
