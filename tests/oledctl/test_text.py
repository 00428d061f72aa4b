# SPDX-License-Identifier: GPL-2.0
"""oledctl text."""

import re
import calendar

import pytest
from PIL import Image, ImageChops

from host import Host
from pictures import DARK
from reader import has, has_only, reads
from shell import TOP
from steps import Check, Guest, Step, expect, holds, same, shows

ADDRESS = "192.168.178.23"


def test_fits_each_glass(guest: Guest) -> None:
    guest.plug("ssd1306-96x16")
    guest.run(f"oledctl text {ADDRESS}", has_only(ADDRESS, 12))
    guest.run(f"oledctl text --lines eth0 {ADDRESS}", has("eth0", ADDRESS))
    for module in ("ssd1306-128x32", "ssd1306-128x64"):
        guest.plug(module)
        guest.run(f"oledctl text {ADDRESS}", reads(ADDRESS, sizes=range(15, 18)))
        guest.run(f"oledctl text --lines eth0 {ADDRESS}", reads("eth0", ADDRESS, sizes=range(14, 18)))
    guest.run("oledctl text -5°C", reads("-5°C", sizes=range(50, 64)))


def test_wraps(host: Host) -> None:
    host.run("oledctl text Backup finished without errors",
             reads("Backup", "finished", "without errors", sizes=range(17, 20)))
    host.run("printf 'CPU 45%%\\nMem 312 of 924 MB\\n' | oledctl text",
             has("CPU 45%", "Mem 312 of 924 MB"))
    host.run(f"oledctl text -s 20 {'0123456789' * 2}",
             reads("012345678", "901234567", "89", sizes=range(20, 21)))
    host.run("seq 11 99 | oledctl text", has_only("\n".join(map(str, range(11, 19)))),
             says=("does not fit on 128x64",))


def test_other_scripts(host: Host) -> None:
    host.run("oledctl text --lines Привет Ελλάδα", reads("Привет", "Ελλάδα", sizes=range(28, 36)))
    host.run("oledctl text -s 20 שלום", reads("שלום"[::-1], sizes=range(20, 21)))
    host.run("oledctl text 温度計", reads("温度計", sizes=range(32, 33), font="unifont.otf"))
    host.run("oledctl text \U0010fffd", says=("no installed font has",))


def test_encodings(host: Host) -> None:
    command = "oledctl text -s 20"
    plain = host.run(f"printf 'Café\\n21' | {command} -", reads("Café", "21", sizes=range(20, 21)))
    for number, content in enumerate((
            "Café \r\n21\r\n\r\n".encode("utf-8-sig"),
            "Café\r\n21\r\n".encode("utf-16"),
            "\ufeffCafé\r21".encode("utf-16-be"),
            "\x1b[1;32mCafe\u0301\x1b(B\x1b[m\n21\a\n".encode())):
        host.run(f"{command} <{host.file(f'{number}.txt', content)}", shows(plain))
    legacy = host.file("legacy.txt", "Café\n21".encode("cp1252"))
    host.run(f"{command} --encoding windows-1252 <{legacy}", shows(plain))
    host.run(f"{command} <{legacy}", shows(plain), status=1,
             says=("not valid UTF-8: byte 4 is 0xe9", "--encoding"))
    host.refuses(f"{command} <{host.file('bare.txt', 'IP'.encode('utf-16-le'))}", "UTF-16LE")
    host.refuses("oledctl text --encoding klingon hi", "no encoding called 'klingon'", status=2)
    host.refuses("yes | oledctl text", "limit is 64 KiB")
    host.run("echo | oledctl text", shows(DARK))


def test_style(host: Host) -> None:
    corner = host.run("oledctl text -s 12 -a right --valign bottom -f 'Monospace Bold' Hi",
                      reads("Hi", sizes=range(12, 13), font="DejaVuSansMono-Bold.ttf"),
                      holds("it is in the corner, above the room for a descender",
                            lambda s: s.glass.getbbox()[2:] == (128, 61)))
    host.run("oledctl text -s 12 -a right --valign bottom -f 'Monospace Bold' --invert Hi",
             holds("it is inverted", lambda s: same(s.glass, ImageChops.invert(corner.glass))))
    host.run("oledctl text -a left --valign top --no-wrap one two three",
             reads("one two three", sizes=range(16, 20)),
             holds("it is at the top left", lambda s: max(s.glass.getbbox()[:2]) <= 2))
    host.run("oledctl text --rotate 90 one two", reads("one", "two", sizes=range(30, 38), turn=90))
    host.refuses("oledctl text --font Nonesuch hi", "no font called 'Nonesuch'", "fc-list")


def test_small_text_is_a_pixel_font(host: Host) -> None:
    for glass, count in (("128x64", 8), ("128x32", 4)):
        lines = "\n".join(f"{number} modern burn, Illgjpqy O" for number in range(count))
        host.use_glass(glass)
        host.run(f"oledctl text '{lines}'", has_only(lines))


def test_the_manuals_example_takes_a_dash(host: Host) -> None:
    example = re.search(r"^oledctl text --lines.*", (TOP / "Documentation/oledctl.md").read_text(), re.M)[0]
    host.run(f"hostname() {{ echo -pi; }}; date() {{ echo --:--; }}; {example}",
             holds("it is drawn", lambda s: s.glass.getbbox()))


def test_holds_still(host: Host) -> None:
    for style in ("-s 8", "-s 20", "-s 20 -f Terminus", "-s 20 -f 'DejaVu Serif'", "",
                  "-s 21 --levels 16"):
        steps = [host.run(f"oledctl text {style} H{figure}") for figure in ("111", "808", "147")]
        if style:
            steps += [host.run(f"oledctl text {style} -a left H{end}") for end in ("..", "gy", "lb")]
        for group in (steps[:3], steps[3:]):
            for step in group:
                left = group[0].glass.getbbox()[0]
                stem = (0, 0, left + 3, 64)
                step.checks.append(holds("the H is where it was", lambda s, first=group[0], box=stem:
                                         same(s.glass.crop(box), first.glass.crop(box))))


def test_columns(host: Host) -> None:
    month = calendar.month(2026, 3).rstrip()
    host.run(f"oledctl text <{host.file('month.txt', month.encode())}", has_only(month))
    table = "eth0\tup\t1000\nwlan0\tdown\t54\nlo\tup\t0"
    host.run(f"oledctl text '{table}'", has_only(table.expandtabs(), 12))


def test_terminal_output(host: Host) -> None:
    for written, seen in ((r"\033]8;;file:///bin\033\\bin\033]8;;\033\\", "bin"),
                          (r"N\bNA\bAM\bME\bE _\bx", "NAME x"),
                          (r"\033]0;title\a\033[?25l\033[38;5;9mred\033[K", "red")):
        host.run(f"printf '{written}' | oledctl text -s 8", has_only(seen))
    host.run("printf %60000s x | oledctl text -s 8", has_only("x"))


@pytest.mark.long
def test_follow(host: Host) -> None:
    host.run("printf 'one\\ntwo\\n' | oledctl text --follow", has_only("one\ntwo"))
    host.run("(ulimit -d 40000; seq 9000000 | oledctl text --follow)",
             has_only("\n".join(map(str, range(8999993, 9000001)))))
    host.run("(head -c 50M /dev/zero | tr '\\0' x; echo; echo end) | "
             "(ulimit -d 40000; oledctl text --follow)", has("end"))
    host.run(r"(printf 'caf\303'; sleep 0.1; printf '\251 \377!') | oledctl text --follow",
             has("caf", "!"))
    host.refuses("oledctl text --follow words", "reads standard input", status=2)


def test_follow_redraws_a_line_after_a_carriage_return(host: Host) -> None:
    for written, seen in ((r"a.iso\n\r 10%%\r100%%\ndone\n", "a.iso\n100%\ndone"),
                          (r"long line\rshort\r", "short"),
                          (r"one\r\ntwo\r\r\nthree\r\033[m\nfour", "one\ntwo\nthree\nfour"),
                          (r"old\r\033[Knew", "new")):
        host.run(f"printf '{written}' | oledctl text --follow", has_only(seen))
    host.run(r"(printf 'one\r'; sleep 0.2; printf '\n1\r\033'; sleep 0.2; printf '[K2') | oledctl text --follow",
             has_only("one\n2"))
    host.run(r"(echo a.iso; seq 99999 | tr '\n' '\r') | oledctl text --follow", has_only("a.iso\n99999"))


def test_a_program_that_redraws_its_output(host: Host) -> None:
    """Each is also sent a byte at a time, so that it is cut at every place."""
    for written, seen in ((r"\e[H\e[2J\e[3JTemp 41\nFan on\n\e[H\e[2J\e[3JTemp 42\n", "Temp 42"),
                          (r"\e[HTemp 41\nFan on\n\e[1;1HTemp 42", "Temp 42"),
                          (r"Temp 41\n\ecTemp 42", "Temp 42"),
                          (r"a.iso\n\e[2K\e[1G100 left\e[2K\e[1G9 left", "a.iso\n9 left"),
                          (r"a 1\nb 1\n\e[2Aa 22\n\e[1B\e[1Fb 3\e[1Edone", "a 22\nb 3\ndone"),
                          (r"CPU \e7100\e8\e[K7\nMem 55\e[2D6\e[1C!", "CPU 7\nMem 65!"),
                          (r"one\ntwo\nthree\e[2;2H\e[Jen\e[1d\e[1K\e[2Gx", " x\nten")):
        bytewise = "while IFS= read -rd '' -n1 byte; do printf %s \"$byte\"; sleep 0.01; done"
        host.run(f"printf '{written}' | oledctl text -s 8 -a left", has_only(seen))
        host.run(f"printf '{written}' | oledctl text --follow", has_only(seen))
        host.run(f"printf '{written}' | {{ sleep 0.1; {bytewise}; }} | oledctl text --follow", has_only(seen))
    host.run(r"printf 'old\n\e[H\e[2J' | oledctl text --follow", shows(DARK))
    host.run(r"printf '\e[99999999999;99999999999Hx\e[Hend' | oledctl text --follow", has_only("end"))


def test_clearing_the_screen_does_not_blink(guest: Guest) -> None:
    def never_dark(step: Step) -> bool:
        return not any(same(view.glass, DARK) for view in step.film)

    guest.plug()
    guest.do("oledctl text before")
    guest.run("for n in 1 2 3; do clear; sleep 0.15; echo Temp 4$n; sleep 1; done | oledctl text --follow",
              has_only("Temp 43"), holds("it was never dark", never_dark), film=True)


def strokes_of(art: str) -> Image.Image:
    """A pixel for each character, lit unless that is a blank."""
    rows = art.split("\n")
    image = Image.new("L", (max(map(len, rows)), len(rows)))
    image.putdata([255 * (character != " ") for row in rows for character in row.ljust(image.width)])
    return image.crop(image.getbbox())


def has_shape_of(art: Step) -> Check:
    """The place of each character is lit unless that is a blank, and the whole has a terminal's proportions."""
    def check(step: Step) -> None:
        wanted, drawn = strokes_of(art.out), step.glass.crop(step.glass.getbbox()).convert("L")
        expect(0.8 < drawn.width / drawn.height / (wanted.width / wanted.height / 2) < 1.3, "it is out of shape")
        expect(drawn.width >= 126 or drawn.height >= 62, "it could be larger")
        cells = drawn.resize(wanted.size, Image.BOX).point(lambda grey: 255 * (grey > 24))
        wrong = ImageChops.difference(cells, wanted).histogram()[255]
        expect(wrong < 0.25 * wanted.width * wanted.height, f"{wrong} characters are out of place")
    return check


def test_art_keeps_its_shape(host: Host) -> None:
    for maker in ("figlet 'Shed Pi 5'", "figlet -f banner 12:45", "toilet -f mono9 Pi5"):
        art = host.run(maker)
        host.run(f"{maker} | oledctl text", has_shape_of(art))
        host.run(f"(echo old; TERM=xterm clear; {maker}) | oledctl text --follow", has_shape_of(art))
    host.run("toilet -f future NAS | oledctl text",
             holds("the N's left stroke is whole", lambda s: any(
                 s.glass.crop((x, 2, x + 1, 58)).getextrema()[0] for x in range(4))))
    host.run("figlet 'Shed Pi 5' | oledctl text -s 8",
             holds("no line is broken", lambda s: s.glass.getbbox()[3] - s.glass.getbbox()[1] <= 40),
             says=("does not fit",))
    # Rules and progress bars are no art, so their words stay legible.
    host.run(f"printf '%s\\n' {'=' * 30} done {'=' * 30} {'-' * 30} | oledctl text", has("done"))
    host.run(f"printf '{'#' * 30} %s\\n' 97 98 99 | oledctl text --follow", has("97", "99"))


@pytest.mark.long
def test_open_pipe(guest: Guest) -> None:
    guest.plug()
    guest.run("(for i in $(seq 10 21); do echo line $i; sleep 1; done) | oledctl text --follow",
              has_only("\n".join(f"line {number}" for number in range(14, 22))),
              holds("lines came one by one", lambda s: any(
                  view.glass.getbbox() and view.glass.getbbox()[3] <= 8 for view in s.film)),
              user="pi", film=True)
    guest.run("(echo hi; sleep 5) | oledctl text -s 8", has_only("hi"), says=("--follow",))
