# SPDX-License-Identifier: GPL-2.0
"""The status screen reads and draws an item as `oledctl text` does."""

import unicodedata

from PIL import Image

from host import Host
from reader import dots_of, has, lacks
from steps import Check, Guest, Step, expect, holds, prints, shows
from test_status import status


def has_picture(wanted: list[Image.Image], times: int = 1) -> Check:
    """The glass has one or other of these so many times, whole, and with nothing else in its box."""
    def count(glass: Image.Image, picture: Image.Image) -> int:
        picture = picture.crop(picture.getbbox())
        first_x, first_y = min(dots_of(picture))
        corners = [(x - first_x, y - first_y) for x, y in dots_of(glass)]
        return sum(glass.crop((x, y, x + picture.width, y + picture.height)).tobytes() == picture.tobytes()
                   for x, y in corners)

    return lambda step: expect(sum(count(step.glass, picture) for picture in wanted) >= times,
                               "the glass lacks the text")


def as_text_draws(host: Host, text: str, options: str = "") -> list[Image.Image]:
    """In each size. Unifont comes out the same in several."""
    host.use_glass("256x64")
    steps = [host.run(f"oledctl text {options} -s {size} '{text}'") for size in (8, 12, 16, 24, 32)]
    return list({step.glass.crop(step.glass.getbbox()).tobytes(): step.glass for step in steps}.values())


def test_any_script(host: Host) -> None:
    for text, options in (("Łódź €5", "-f Spleen"), ("Готово", ""), ("完了", ""), ("✓", ""), ("▁▃▇", "")):
        pictures = as_text_draws(host, text, options)
        if text == "▁▃▇":
            pictures += as_text_draws(host, text, "-f Spleen")
        for glass in ("128x64", "128x32", "96x16", "128x128"):
            host.use_glass(glass)
            host.run(f"oledctl status --items= --item '{text}={host.file('value', text.encode())}'",
                     has_picture(pictures, times=2))


def test_a_disks_name(host: Host) -> None:
    pictures = as_text_draws(host, "Фото")
    host.run("oledctl status --items= --disk / --disk Фото", has_picture(pictures), says=("no disk is mounted",))


def test_long_text_is_broken_by_its_width(host: Host) -> None:
    first, last = (as_text_draws(host, character) for character in "完了")
    for glass in ("72x40", "128x64"):
        host.use_glass(glass)
        host.run(f"oledctl status --items= --item ={host.file('value', ('完' + '雨' * 6 + '了').encode())}",
                 has_picture(first), has_picture(last))
        host.run(f"oledctl status --items= --item ={host.file('value', ('完' * 50).encode())}",
                 has_picture(first, times=7), has(".."))


def test_a_character_that_no_font_has(host: Host) -> None:
    command = f"oledctl status --items= --item A={host.file('value', '完了'.encode())}"
    host.run(command)
    host.use_fonts("truetype/dejavu")
    host.run(command, lacks("?"), holds("it warns once", lambda s: s.err.count("\n") == 1), says=("fonts-unifont",))


def test_files_as_they_are_saved(host: Host) -> None:
    def show(content: bytes, *checks: Check) -> Step:
        return host.run(f"oledctl status --items= --item Backup={host.file('value', content)}", *checks)

    clean = show(b"90%\n", has("90"))
    meter = "".join(f"\r{n % 90}%" for n in range(9999)) + "\r90%"
    for text in ("90%", "90%\r\nmore\r\n", "\r\n \n90%\n", "10%\r50%\r90%", "10%\r90%\r", "10%\r\033[K90%\ndone",
                 meter, meter + " \n", "90%\n" + "😀" * 999):
        show(text.encode(), shows(clean))
        for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le"):
            show(f"\ufeff{text}".encode(encoding), shows(clean))
    show(unicodedata.normalize("NFD", "Łódź").encode(), shows(show("Łódź".encode())))


def test_latin_text_loads_no_other_font(guest: Guest) -> None:
    """The typesetter is what takes the memory, and it maps the fonts that it uses."""
    words = "Łódź €5", "Größe Ærø", "l’œuvre – £3", "Đorđe Ștefan", "Þórður ılık 5µs 4°C"
    fonts = "sleep 3; grep -c DejaVu /proc/$status/maps || true"
    guest.do("echo 1 >/tmp/word")
    for module in ("ssd1306-64x32", "ssd1327-128x128"):
        with status(guest, "--items= --item Čas=/tmp/word", module):
            for word in words:
                guest.run(f"echo '{word}' >/tmp/word; {fonts}", prints("^0$"))
            guest.run(f"echo Готово >/tmp/word; {fonts}; echo 1 >/tmp/word", prints("^[1-9]"))
