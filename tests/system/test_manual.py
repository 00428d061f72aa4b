# SPDX-License-Identifier: GPL-2.0
"""What the manual shows is what the product does: its programs, its command bytes, its names and its links."""

import re

import pytest
from PIL import Image, ImageDraw

from host import Host
from reader import has
from shell import RIG, TOP, prepare
from steps import Guest, holds, prints, shows

PAGES = [TOP / "README.md", *sorted(TOP.glob("Documentation/*.md"))]
BINDING = TOP / "Documentation/devicetree/bindings/display/solomon,ssd1306-oled.yaml"
ON_I2C = "benchctl clear; benchctl plug %s; benchctl overlay '&i2c1 { #address-cells = <1>; #size-cells = <0>; %s };'"


def text_of(page: str) -> str:
    return (TOP / page).read_text()


def prose_of(text: str) -> str:
    return re.sub(r"^ *```.*?^ *```", "", text, flags=re.M | re.S)


def test_the_example_programs_are_the_files() -> None:
    copies = re.findall(r"\(\.\./(tools/examples/\S+)\)[^\n]*:\n\n```\w+\n(.*?)```",
                        text_of("Documentation/drawing.md"), re.S)
    assert [name.rpartition("/")[2] for name, _ in copies] == ["clock.py", "progress.c", "squares.c"]
    for name, copy in copies:
        assert copy == re.sub(r"^(#!|# SPDX|// SPDX).*\n", "", text_of(name), flags=re.M), name


def test_every_link_leads_somewhere() -> None:
    for page in PAGES:
        for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", prose_of(page.read_text())):
            target = page.parent / path if path else page
            assert target.exists(), f"{page.name}: {path}"
            headings = re.findall(r"^#+ (.*)", prose_of(target.read_text()), re.M) if anchor else []
            anchors = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
            assert not anchor or anchor in anchors, f"{page.name}: {path}#{anchor}"


def test_the_readmes_map_names_real_functions() -> None:
    rows = re.findall(r"^\|[^|]*\| \[`[^`]*`\]\((\S+)\) \| (.*) \|$", text_of("README.md"), re.M)
    assert len(rows) >= 5
    for path, functions in rows:
        for function in re.findall(r"`(\w+)\(\)`", functions):
            assert re.search(rf"^\w.*\b{function}\(", text_of(path), re.M), f"{path} lacks {function}()"


def test_every_property_is_in_the_tables() -> None:
    listed = re.findall(r"`([\w,-]+)`", " ".join(re.findall(
        r"^\| (`.*?) \|", text_of("Documentation/embedded.md").partition("## The device tree")[2], re.M)))
    properties = BINDING.read_text().partition("\nproperties:\n")[2].partition("\nrequired:")[0]
    assert set(listed) == set(re.findall(r"^  ([\w,-]+):", properties, re.M))


def test_every_sysfs_file_and_status_item_is_described() -> None:
    files = re.findall(r"&(?:(?:dev|bin)_attr_)?(\w+?)(?:\.attr)*,$", text_of("drivers/controls/sysfs.c"), re.M)
    described = re.findall(r"<device>/(\w+)$", text_of("Documentation/ABI/testing/sysfs-driver-ssd1306-drm"), re.M)
    assert sorted(files) == sorted(described)
    items = re.search(r'ITEM_NAMES\s+((?:\\\n|.)*)', text_of("tools/oledctl/status/items.h"))[1]
    for item in set(re.findall(r"\w+", items)) - {"and"}:
        assert f"| `{item}` |" in text_of("Documentation/oledctl.md")


def test_the_status_screens_recipes_are_accepted(host: Host) -> None:
    """Warnings are dropped, since the recipes name a file and a button that this machine lacks."""
    recipes = re.findall(r'Environment="OPTIONS=(.*)"', text_of("Documentation/oledctl.md"))
    assert len(recipes) >= 4
    for options in recipes:
        host.run(f"oledctl status {options} 2>/dev/null")


def test_the_listing_imports_as_shown(host: Host) -> None:
    page = text_of("Documentation/import.md")
    host.file("init.c", re.search(r"```c\n(.*?)```", page, re.S)[1].encode())
    command, line = re.search(r"\$ (oledctl import .*)\n +(.*\n)", page).groups()
    node = re.search(r"```dts\n(.*?)```", text_of("README.md"), re.S)[1]
    host.run(command, holds("it prints the page's line", lambda s: s.out == line), says=("left out",))
    host.run("oledctl import init.c", holds("it prints the README's node", lambda s: s.out == node), says=("left out",))


def test_the_readmes_node_sends_its_bytes(guest: Guest) -> None:
    node = re.search(r"```dts\n(.*?)```", text_of("README.md"), re.S)[1]
    commands = re.findall(r"/\* ((?:[0-9a-f]{2} )+) ", node)
    assert len(commands) >= 4
    guest.do(ON_I2C % ("gom09101", re.sub(r"/\*.*?\*/|\s", " ", node)))
    guest.run("oledctl clear; benchctl commands", prints(*(rf"\b{command.strip()}\b" for command in commands)))


@pytest.mark.long
def test_each_property_sends_its_bytes(guest: Guest) -> None:
    rows = re.findall(r"^\| `(\S+)` \|.*\| (?:(S\w+\d): )?(?:On|`(.*)`) \| `([0-9a-f ]+)` \|$",
                      text_of("Documentation/embedded.md"), re.M)
    assert len(rows) >= 32
    modules = {"": "ssd1306-128x64", "SSD1305": "ssd1305-128x32", "SH1106": "sh1106-128x64",
               "SH1107": "sh1107-128x128", "SSD1327": "ssd1327-128x128", "SSD1322": "ssd1322-256x64"}

    def commands_with(chip: str, properties: str):
        if chip == "SSD1322":
            # The model's record has only opcodes, since this chip takes its arguments as data.
            guest.plug(modules[chip], "/delete-property/ solomon,segment-no-remap; "
                                      f"/delete-property/ solomon,com-invdir; {properties}")
            return guest.run("cat /sys/kernel/debug/dri/0/init_sequence")
        vendor = "sinowealth" if chip.startswith("SH") else "solomon"
        node = f'oled@3c {{ compatible = "{vendor},{chip.lower() or "ssd1306"}-oled"; reg = <0x3c>; {properties} }};'
        guest.do(ON_I2C % (modules[chip], node))
        return guest.run("oledctl clear; benchctl commands")

    plain = {chip: commands_with(chip, "") for chip in modules}
    for name, chip, value, sent in rows:
        needs = "solomon,height = <32>; " if name.endswith("multiplex-ratio") else ""
        commands_with(chip, needs + (f"{name} = {value};" if value else f"{name};")).checks += [
            prints(rf"\b{sent}\b"),
            holds(f"{sent} is sent only with {name}", lambda s, c=chip, sent=sent: sent not in plain[c].out)]


def blocks_of(page: str, language: str) -> list[str]:
    return re.findall(rf"```{language}\n(.*?)```", text_of(page), re.S)


def test_the_readmes_program_draws(host: Host) -> None:
    wanted = Image.new("1", (128, 64))
    ImageDraw.Draw(wanted).ellipse((0, 0, 127, 63), outline="white")
    host.file("oval.py", blocks_of("README.md", "python")[0].encode())
    host.run(f"OLEDCTL_OUTPUT=glass.png PYTHONPATH={TOP}/tools/python /usr/bin/python3 -B oval.py", shows(wanted))


def test_the_svg_examples_draw(host: Host) -> None:
    bar, plot, _ = blocks_of("Documentation/scripts.md", "sh")
    host.run(bar, holds("the bar is 42% full", lambda s: s.glass.crop((1, 41, 127, 55)).getbbox() == (0, 0, 52, 14)),
             holds("it has words", lambda s: s.glass.crop((0, 0, 128, 30)).getbbox()))
    host.run(plot, holds("it peaks at the seventh number", lambda s: s.glass.crop((0, 0, 128, 6)).getbbox()[0] in
                         range(93, 97)))


@pytest.mark.long
def test_the_raw_frames_draw_in_each_language(host: Host) -> None:
    prepare(RIG / "deps", "golang-go", "nodejs", "rustc")
    page, wanted = "Documentation/scripts.md", Image.new("1", (128, 64))
    wanted.paste(255, (0, 24, 128, 40))
    for language, name in (("js", "bar.js"), ("go", "bar.go"), ("rust", "bar.rs")):
        host.file(name, blocks_of(page, language)[0].encode())
    for command in blocks_of(page, "sh")[-1].splitlines():
        host.run(f"rm -f glass.png; export OLEDCTL_OUTPUT=glass.png GOCACHE=$PWD/go PATH=/usr/bin; {command}",
                 shows(wanted))


@pytest.mark.long
def test_the_checks_for_a_real_display_run(guest: Guest) -> None:
    checks = [block.replace("sudo systemctl", ": ").replace("sudo ", "")
              for block in blocks_of("Documentation/first-display.md", "sh")]
    guest.plug()
    pattern = guest.run(checks[0], holds("it is lit", lambda s: s.glass.getbbox()))
    guest.run(checks[1], holds("they differ by 0x40",
                               lambda s: int(s.out.split()[0], 0) - int(s.out.split()[1], 0) == 64))
    guest.run(checks[2], prints(r"\A0\n\Z"), shows(pattern))
    guest.run(checks[3], has("Line", "40"))
    for check in checks[4:6]:
        guest.run(check, shows(pattern))
    guest.run(f"cd /tmp; {checks[7]}cat report.txt",
              prints("health +ok", "multiplex ratio", "keep-picture", r"^0x0.\n\Z"))
    guest.plug("sh1106-128x64")
    guest.run(f"oledctl test; {checks[6]}", shows(pattern))
