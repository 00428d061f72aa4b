# SPDX-License-Identifier: GPL-2.0
"""What oledctl setup does to config.txt."""

from host import Host
from shell import TOP
from steps import holds, prints

# The host is unlikely to have a device there.
MODULE = "--preset 128x32 --address 0x3c --bus 10"
SETUP = f"oledctl setup --config config.txt {MODULE}"
OURS, NEW = "dtoverlay=ssd1306-drm,bus=10", "dtoverlay=ssd1306-drm,128x32,bus=10"
ON_SPI = "oledctl setup --config config.txt --preset sh1106 --spi -y"
BOOT_SH = f"{TOP}/tools/setup/boot.sh"
MARK, PI_4 = "\xef\xbb\xbf", "Raspberry Pi 4 Model B Rev 1.5"
PI_5 = "Raspberry Pi 5 Model B Rev 1.0"


def on(model: str, options: str = "-y", buses: dict[int, str] | None = None, parameter: str = "audio") -> str:
    """
    The command, on a board that boots from this folder and whose serial number ends in 12345678.
    It has no dtoverlay, and only the I2C buses that are given, by their paths in the device tree.
    """
    tree, devices = "/sys/firmware/devicetree/base", "/sys/bus/i2c/devices"
    links = "".join(f"mkdir -p {tree}{path} {devices}/i2c-{bus}; ln -s {tree}{path} {devices}/i2c-{bus}/of_node\n"
                    for bus, path in (buses or {}).items())
    return (f"""unshare -rm sh -ec 'for folder in /sys/firmware /sys/bus /boot; do mount -t tmpfs pi $folder; done
                mkdir -p {tree}/aliases {tree}/__overrides__; : >{tree}/__overrides__/{parameter}
                ln -s "$PWD" /boot/firmware; {links}
                printf "{model}\\0" >{tree}/model; printf "1000000012345678\\0" >{tree}/serial-number
                printf "/soc/i2c@7e205600\\0" >{tree}/aliases/i2c3
                PATH=/nowhere "$OLEDCTL" setup {MODULE} {options}'""")


def becomes(host: Host, before: dict[str, str], after: dict[str, str], command: str = f"{SETUP} -y",
            **expected: object) -> None:
    for path in host.files.glob("*.txt*"):
        path.unlink()
    for name, text in before.items():
        host.file(name, text.encode("latin-1"))
    step = host.run(command, **expected)
    wanted = before | after | {f"{name}.1.bak": before[name] for name in after if name in before}
    found = {path.name: path.read_bytes().decode("latin-1") for path in host.files.glob("*.txt*")}
    step.checks.append(holds(f"{found} is {wanted}", lambda s: found == wanted))


def test_lines(host: Host) -> None:
    long = "reset_pin=17,speed=400000,brightness=200,max_transfer=61,bpp=16"
    for before, after in (
            ("", f"{NEW}\n"),
            ("# caf\xe9\na=1", f"# caf\xe9\na=1\n{NEW}\n"),
            ("a=1\r\n[pi4]\r\nb=2", f"a=1\r\n[pi4]\r\nb=2\r\n[all]\r\n{NEW}\r\n"),
            ("[cm4]\n[all]\n", f"[cm4]\n[all]\n{NEW}\n"),
            (f"a=1\r\n{OURS},sh1106,speed=400000,rotate=90\r\nb=2", f"a=1\r\n{NEW},rotation=90,speed=400000\r\nb=2"),
            (f"{OURS}\n{OURS},72x40", f"#{OURS}\n{NEW}"),
            (f"{OURS} # mine\n", f"# mine\n{NEW}\n"),
            ("dtoverlay=ssd1306,bus=10,inverted\n", f"{NEW}\n"),
            (f"{OURS}\ndtparam=rotation=90,audio=on\ndtparam=normal\ndtoverlay=a\ndtparam=width=1\n",
             f"{NEW},rotation=90\ndtparam=audio=on\n#dtparam=normal\ndtoverlay=a\ndtparam=width=1\n"),
            (f"{OURS},{long}\n", f"{NEW},{long.replace(',bpp', chr(10) + 'dtparam=bpp')}\n")):
        becomes(host, {"config.txt": before}, {"config.txt": after})


def test_the_lines_of_version_1_are_read_whole(host: Host) -> None:
    """Setup wrote these at commit 1616d8b. Told the same preset again, it finds nothing to change."""
    presets = ("128x64 sh1106 128x32 96x16 72x40 64x48 64x32 ssd1309 ssd1305 128x32,external_vcc sh1107-128x128 "
               "sh1107-64x128 ssd1327-128x128").split()
    for options, line in (
            *((f"{name} --address 0x3c --bus 10", f"ssd1306-drm,{name},bus=10") for name in presets),
            ("128x32 --address 0x3d --bus 3", "ssd1306-drm,128x32,bus=3,address=0x3d,rotation=180"),
            ("sh1106 --spi", "ssd1306-drm-spi,sh1106,rotation=90"),
            ("ssd1322-256x64 --spi", "ssd1306-drm-spi,ssd1322-256x64")):
        becomes(host, {"config.txt": f"dtoverlay={line}\n"}, {},
                f"oledctl setup --config config.txt -y --preset {options}")


def test_the_init_sequences_parameters_are_kept(host: Host) -> None:
    tuning = "vcomh=0x30,mux=48,pump_microvolt=7500000,dclk_div=2,dclk_frq=9"
    more = "dtparam=precharge1=1,precharge2=15,iref=30,lookup_table=3f:3f:3f:3f\n"
    becomes(host, {"config.txt": f"{OURS},height=16,{tuning}\n{more}"}, {"config.txt": f"{NEW},{tuning}\n{more}"})


def test_a_parameter_that_would_leave_the_display_dark_is_taken_out(host: Host) -> None:
    becomes(host, {"config.txt": f"{OURS},sh1106,pump_microvolt=6400000,vcomh=0x35\ndtparam=mux=16,dclk_div=2\n"},
            {"config.txt": f"{NEW},vcomh=0x35\ndtparam=dclk_div=2\n"},
            says=("taking out pump_microvolt=6400000, .* the choices are 6000000, 7500000",
                  "taking out mux=16, .* the range is 32 to 64"))


def test_a_new_display_leaves_fb0_to_hdmi(host: Host) -> None:
    reserved = "# oledctl setup: keep fb0, and so the console, for HDMI\ndtparam=drm_fb0_vc4\n"
    for before, after, options in (("a=1\n", f"a=1\n{reserved}{NEW}\n", "-y"),
                                   ("[pi5]\ndtparam=drm_fb0_rp1_dsi0\n", f"[all]\n{reserved}{NEW}\n", "-y"),
                                   ("dtparam=audio=on,drm_fb0_vc4\n", f"{NEW}\n", "-y"),
                                   (f"{OURS}\n", f"{NEW}\n", "-y"), ("", f"{NEW}\n", "-y --config config.txt")):
        becomes(host, {"config.txt": before}, {"config.txt": before * ("dtparam" in before) + after},
                on(PI_4, options, parameter="drm_fb0_vc4"))


def test_other_panels_and_other_pis_are_left(host: Host) -> None:
    for other in (f"#{OURS}\n", f"{OURS},address=0x3d\n", f"{OURS}\ndtparam=address=61\n",
                  "dtoverlay=ssd1306-drm\n", "dtoverlay=ssd1306-drm-spi\n", f"[none]\n{OURS}\n[all]\n",
                  f"[tryboot]\n{OURS}\n[all]\n", f"[0x1]\n{OURS}\n[all]\n"):
        becomes(host, {"config.txt": other}, {"config.txt": f"{other}{NEW}\n"}, on(PI_4))
    for doubtful in ("[gpio4=1]", "[PI4]", "[board-type=0x11]", "[none]\n[ALL]", f"{MARK}[pi4]"):
        other = f"{doubtful}\n{OURS}\n[all]\n"
        becomes(host, {"config.txt": other}, {"config.txt": f"{other}{NEW}\n"}, on("Some other board"),
                says=(r"line \d of .*config.txt is for this panel too",))


def test_sections(host: Host) -> None:
    for model, headers in (("Zero 2 W", "[pi0w]"), ("3 Model B Plus", "[pi3+]"), ("400", "[pi5]\n[pi4]"),
                           ("Compute Module 5 Lite", "[cm5]"), ("4 Model B", "[0x12345678]\n[pi4]")):
        becomes(host, {"config.txt": f"{headers}\n{OURS}\n"}, {"config.txt": f"{headers}\n{NEW}\n"},
                on(f"Raspberry Pi {model} Rev 1.0"))
    theirs = f"[pi5]\n{OURS},speed=400000\n[all]\n"
    becomes(host, {"config.txt": theirs}, {"config.txt": f"{theirs}[pi4]\n{NEW}\n[all]\n"}, on(PI_4))
    each = "".join(f"[pi{n}]\n{NEW if n == 4 else OURS}\n" for n in range(6))
    becomes(host, {"config.txt": f"[pi4]\n{OURS}\n{theirs}{OURS}\n"},
            {"config.txt": f"[pi4]\n#{OURS}\n{theirs}{each}[all]\n"}, on(PI_4))
    becomes(host, {"config.txt": f"{OURS}\n[pi4]\ndtparam=height=16\n"}, {}, on(PI_4), status=1,
            says=("line 3 of .* nothing has been changed", f"needs:\n{NEW}"))


def test_another_card_is_not_judged_by_this_pi(host: Host) -> None:
    for header in ("[pi02]", "[pi5]", "[0x1]", "[0x12345678]"):
        before = f"{header}\n{OURS},rotation=180\n[all]\n"
        becomes(host, {"config.txt": before}, {"config.txt": f"{before}{NEW}\n"}, on(PI_5, "-y --config config.txt"),
                says=("line 2 of .* is for this panel too",))


def test_a_file_that_is_included_twice(host: Host) -> None:
    twice = "[pi4]\ninclude oled.txt\n[pi5]\ninclude oled.txt\n[all]\n"
    before = {"config.txt": twice, "oled.txt": f"{OURS},rotation=180\ndtparam=height=16\n"}
    after = {"oled.txt": f"{NEW},rotation=180\n#dtparam=height=16\n"}
    for command in (on(PI_4), on(PI_5), on(PI_5, "-y --config config.txt")):
        becomes(host, before, after, command)
    becomes(host, before | {"config.txt": "include oled.txt\n" * 2}, after)
    # To make one line of the Pi 5's two would take the Pi 4's away.
    becomes(host, before | {"config.txt": twice.replace("[all]", OURS)}, {}, on(PI_5), status=1,
            says=("line 1 of .*oled.txt is in a file that another Pi may include",))


def test_a_bus_that_the_overlay_has_no_number_for(host: Host) -> None:
    mux, usual = "dtoverlay=i2c-mux,pca9548\n", "dtoverlay=ssd1306-drm"
    first, second = (f"/soc/i2c@7e804000/mux@70/i2c@{channel}" for channel in (0, 1))
    buses = {3: "/soc/i2c@7e205600", 4: second, 22: first, 23: second, 24: "/soc/acme,i2c"}
    for before, options, after in (
            ("", "--bus 22", f"{usual},128x32,bus={first}\n"),
            ("", "--bus 22 --config config.txt", f"{usual},128x32,bus={first}\n"),
            (f"{usual},bus=22,bpp=1\n", "--bus 22", f"{usual},128x32,bus={first},bpp=1\n"),
            (f"{usual},bus={first}\n{usual},bus={second}\n", "--bus 23",
             f"{usual},bus={first}\n{usual},128x32,bus={second}\n"),
            ("", "--bus 3", f"{usual},128x32,bus=3\n"),
            # With the multiplexer's "base", a channel has a number that the overlay takes for another bus.
            ("", "--bus 4", f"{usual},128x32,bus={second}\n")):
        becomes(host, {"config.txt": mux + before}, {"config.txt": mux + after}, on(PI_4, f"-y {options}", buses))
    for options in ("--bus 24", "--bus 25", "--bus 25 --config config.txt"):
        becomes(host, {"config.txt": mux}, {}, on(PI_4, f"-y {options}", buses), status=1,
                says=("cannot name I2C bus 2[45]", f"{usual},bus={first}\n"))


def test_what_the_old_line_had(host: Host) -> None:
    usual, spi = "dtoverlay=ssd1306-drm", "dtoverlay=ssd1306-drm-spi"
    gpio = "dtoverlay=i2c-gpio,bus=10\n"
    for before, options, after in (
            (f"{gpio}{usual},gpio_bus=10", "", f"{gpio}{usual},128x32,gpio_bus=10"),
            (f"{gpio}{OURS}", "", f"{gpio}{usual},128x32,gpio_bus=10"),
            (f"{OURS},address=0x78", "", NEW),
            (f"{OURS},address=122", "--address 0x3d", f"{NEW},address=0x3d"),
            (f"{OURS},adafruit-223", "", f"{NEW},reset_pin=4"),
            (f"{OURS},adafruit-223,reset_pin=5", "", f"{NEW},reset_pin=5"),
            (f"{OURS},pikvm-v4", "", f"{NEW},rotation=180"),
            (f"{OURS},rotation=180", "--rotation 0", NEW),
            (f"{OURS},hs91l02w2c01, height=32, bpp=1", "", f"{NEW},bpp=1"),
            (f"{OURS}\ndtparam=audio=on,brightness=20\n{OURS}", "",
             f"#{OURS}\ndtparam=audio=on\n{NEW},brightness=20"),
            (f"{MARK}{OURS}", "", f"{MARK}\n{NEW}"),
            (f"{OURS},speed=100000", "--speed 400000", f"{NEW},speed=400000"),
            (f"{OURS}\ndtparam=speed=100000", "--speed 400000", f"{NEW},speed=400000\n#dtparam=speed=100000")):
        becomes(host, {"config.txt": before}, {"config.txt": after}, f"{SETUP} -y {options}")
    for before, after in (
            ("dtoverlay=fbtft,spi0-0,sh1106,dc_pin=5,bgr,reset_pin=6", f"{spi},sh1106,dc_pin=5,reset_pin=6"),
            ("dtoverlay=fbtft,ssd1306,dc_pin=5,rotate=180", f"{spi},sh1106,rotation=180,dc_pin=5,no_reset"),
            ("dtoverlay=fbtft,spi0-1,sh1106", f"dtoverlay=fbtft,spi0-1,sh1106\n{spi},sh1106\n"),
            (f"{spi},waveshare-13", f"{spi},sh1106,rotation=180")):
        becomes(host, {"config.txt": before}, {"config.txt": after}, ON_SPI)
    colour = "dtoverlay=fbtft,spi0-0,st7789v\n"
    becomes(host, {"config.txt": colour}, {"config.txt": f"{colour}{spi},sh1106\n"}, ON_SPI,
            says=("line 1 of .* another display",))


def test_speed(host: Host) -> None:
    becomes(host, {"config.txt": ""}, {"config.txt": f"{NEW},speed=400000\n"}, f"{SETUP} -y --speed 400000")
    host.steps[-1].checks.append(prints("400 kHz from the next boot"))
    other = "dtoverlay=i2c10,baudrate=50000\n"
    becomes(host, {"config.txt": other}, {"config.txt": f"{other}{NEW},speed=400000\n"},
            f"{SETUP} -y --speed 400000", says=("line 1 of .* speed too",))
    for before, speed, why in (("", "400k", "whole number"), ("", "400", "in Hz"), ("", "4000000", "at most"),
                               ("dtoverlay=i2c-gpio,bus=10", "400000", "i2c_gpio_delay_us")):
        becomes(host, {"config.txt": before}, {}, f"{SETUP} -y --speed {speed}", status=2, says=(why,))


def test_a_file_that_says_not_to_edit_it(host: Host) -> None:
    head = "# Please DO NOT\n# modify this file.\n\n"
    managed = {"config.txt": f"{head}include syscfg.txt\ninclude usercfg.txt\na=1\n", "syscfg.txt": ""}
    becomes(host, managed, {"usercfg.txt": f"{NEW}\n"})
    becomes(host, managed | {"usercfg.txt": "[pi5]\nb=1"}, {"usercfg.txt": f"[pi5]\nb=1\n[all]\n{NEW}\n[pi5]\n"})
    becomes(host, {"config.txt": "# Don't edit: use mine.txt\ninclude mine.txt\ninclude z.txt", "mine.txt": OURS},
            {"mine.txt": NEW})
    becomes(host, {"config.txt": f"{head}{OURS}\ninclude user.txt"}, {}, status=1,
            says=("line 4 of .* says not to edit it",))
    becomes(host, {"config.txt": head}, {"config.txt": f"{head}{NEW}\n"}, says=("an update may undo",))


def test_a_comment_about_part_of_the_file(host: Host) -> None:
    about = "# See the manual\n# for more.\n\n"
    for head in (f"{about}# Ours - don't change it!\n", "# Do not edit this section\n\n",
                 "# Never modify the next two lines of this file\n"):
        becomes(host, {"config.txt": f"{head}a=1\n"}, {"config.txt": f"{head}a=1\n{NEW}\n"})
    for head in (f"{about}# Do not edit\n\n", f"{about}# Do not edit this file\n",
                 "# DO NOT EDIT\n# Settings are lost\n"):
        becomes(host, {"config.txt": f"{head}a=1\n"}, {"config.txt": f"{head}a=1\n{NEW}\n"},
                says=("an update may undo",))


def test_both_parsers_read_alike(host: Host) -> None:
    """Each file has a setting, which is oledctl's overlay and then boot.sh's os_prefix."""
    for files, is_seen in (
            ({"config.txt": "{key}={value}"}, True),
            ({"config.txt": f"{MARK}{{key}}={{value}}\r\n"}, True),
            ({"config.txt": " \t{key} = {value} \n"}, True),
            ({"config.txt": "{KEY}={value}\n"}, True),
            ({"config.txt": "{key}={value} # caf\xe9\n"}, True),
            ({"config.txt": "{key}={value}#\n"}, True),
            ({"config.txt": "[pi4]\ninclude my own.txt # mine\r\n", "my own.txt": f"{MARK}{{key}}={{value}}"}, True),
            ({"config.txt": "include\ta.txt\ninclude no.txt", "a.txt": "{key}={value}"}, True),
            ({"config.txt": "#{key}={value}\n # {key}={value}\n"}, False),
            ({"config.txt": "x{key}={value}\n{key}x={value}\n{key} {value}\n"}, False),
            ({"config.txt": "#include a.txt\nincludea.txt\n", "a.txt": "{key}={value}"}, False)):
        for key, value, command, sign in (
                ("dtoverlay", "ssd1306-drm,bus=10,bpp=1", on(PI_4, "-n"), f"+ {NEW},bpp=1\n"),
                ("os_prefix", "mine/", f". '{BOOT_SH}'; boot=.; config_values os_prefix | sed 's/.*/<&>/'",
                 "<mine/>")):
            becomes(host, {name: text.format(key=key, KEY=key.upper(), value=value)
                           for name, text in files.items()}, {}, command)
            host.steps[-1].checks.append(holds(f"in {files}, {key} is seen: {is_seen}",
                                               lambda s, a=sign, b=is_seen: (a in s.out) == b))


def test_grey_modules_on_spi(host: Host) -> None:
    setup = "oledctl setup --config config.txt --yes --preset"
    becomes(host, {"config.txt": "dtoverlay=ssd1327-spi,dc_pin=22\n"},
            {"config.txt": "dtoverlay=ssd1306-drm-spi,ssd1327-128x128,dc_pin=22\n"},
            f"{setup} ssd1327-128x128 --spi")
    becomes(host, {"config.txt": "dtoverlay=ssd1306-drm-spi,sh1107-64x128,normal=off\n"},
            {"config.txt": "dtoverlay=ssd1306-drm-spi,ssd1322-256x64\n"}, f"{setup} ssd1322-256x64")
    becomes(host, {"config.txt": "dtoverlay=ssd1306-drm-spi,no_reset\n"}, {}, f"{setup} ssd1322-256x64",
            status=1, says=("needs its reset line",))
    host.refuses(f"{setup} ssd1322-256x64 --address 0x3c", "has only SPI", status=2)


def test_includes(host: Host) -> None:
    becomes(host, {"config.txt": "include absent.txt\ninclude more.txt\n",
                   "more.txt": f"include config.txt\n{OURS}\n"},
            {"more.txt": f"include config.txt\n{NEW}\n"})
    becomes(host, {"config.txt": "include more.txt\n", "more.txt": "[pi4]\n"},
            {"config.txt": f"include more.txt\n[all]\n{NEW}\n"})
    becomes(host, {"config.txt": "[none]\ninclude more.txt\n", "more.txt": f"[all]\n{OURS}\n"},
            {"config.txt": f"[none]\ninclude more.txt\n[all]\n{NEW}\n"})


def test_nothing_changes_unasked(host: Host) -> None:
    before = {"config.txt": f"{OURS}\n"}
    becomes(host, before, {}, f"{SETUP} --yes --dry-run")
    host.steps[-1].checks.append(prints(f"^  - {OURS}$", f"^  \\+ {NEW}$"))
    becomes(host, before, {}, f"echo n | {SETUP}", status=1, says=("nothing has been changed",))
    becomes(host, before, {}, SETUP, status=1, says=("no answer", "--yes"))
    becomes(host, {"config.txt": f"{NEW}\n"}, {})
    becomes(host, {"config.txt": "a\0=\0"}, {}, status=1, says=("UTF-16",))
    becomes(host, {"config.txt": f"a=1\r{OURS}\r"}, {}, status=1, says=("config.txt has lines that end in CR alone",))
    host.refuses(f"{SETUP} --preset '128x32,a=b'", "the choices are .*128x64, ", status=2)


def test_no_backup_is_lost(host: Host) -> None:
    host.run(f"echo first >config.txt; {SETUP} -y; {SETUP} -y --rotation 90; head -n 9 config.txt*",
             prints(f"config.txt <==\nfirst\n{NEW},rotation=90$", "1.bak <==\nfirst\n\n",
                    f"2.bak <==\nfirst\n{NEW}$"))
