# SPDX-License-Identifier: GPL-2.0
"""oledctl text."""

from PIL import ImageChops

from bench import Bench, holds, same, shows
from pictures import DARK
from reader import reads

ADDRESS = "192.168.178.23"


def test_fits_each_glass(bench: Bench) -> None:
    for module, one_line, two_lines in (("ssd1306-96x16", 11, 8), ("ssd1306-128x32", 15, 15),
                                        ("ssd1306-128x64", 15, 15)):
        bench.plug(module)
        bench.run(f"oledctl text {ADDRESS}", reads(ADDRESS, sizes=range(one_line, 18)))
        bench.run(f"oledctl text --lines eth0 {ADDRESS}",
                  reads("eth0", ADDRESS, sizes=range(two_lines, 18)))
    bench.run("oledctl text -5°C", reads("-5°C", sizes=range(50, 64)))


def test_wraps(bench: Bench) -> None:
    bench.plug()
    bench.run("oledctl text Backup finished without errors",
              reads("Backup", "finished", "without errors", sizes=range(17, 20)))
    bench.run("printf 'CPU 45%%\\nMem 312 of 924 MB\\n' | oledctl text",
              reads("CPU 45%", "Mem 312 of 924 MB", sizes=range(11, 14)))
    bench.run(f"oledctl text -s 20 {'0123456789' * 2}",
              reads("012345678", "901234567", "89", sizes=range(20, 21)))
    bench.run("seq 11 99 | oledctl text", reads(*map(str, range(11, 19)), sizes=range(8, 9)),
              says=("does not fit on 128x64",))


def test_other_scripts(bench: Bench) -> None:
    bench.plug()
    bench.run("oledctl text --lines Привет Ελλάδα", reads("Привет", "Ελλάδα", sizes=range(28, 36)))
    bench.run("oledctl text -s 20 שלום", reads("שלום"[::-1], sizes=range(20, 21)))
    bench.run("oledctl text 温度計", reads("温度計", sizes=range(32, 33), font="unifont.otf"))
    bench.run("oledctl text \U0010fffd", says=("no installed font has",))


def test_encodings(bench: Bench) -> None:
    bench.plug()
    command = "oledctl text -s 20"
    plain = bench.run(f"printf 'Café\\n21' | {command} -", reads("Café", "21", sizes=range(20, 21)))
    for number, content in enumerate((
            "Café \r\n21\r\n\r\n".encode("utf-8-sig"),
            "Café\r\n21\r\n".encode("utf-16"),
            "\ufeffCafé\r21".encode("utf-16-be"),
            "\x1b[1;32mCafe\u0301\x1b(B\x1b[m\n21\a\n".encode())):
        bench.run(f"{command} <{bench.file(f'{number}.txt', content)}", shows(plain))
    legacy = bench.file("legacy.txt", "Café\n21".encode("cp1252"))
    bench.run(f"{command} --encoding windows-1252 <{legacy}", shows(plain))
    bench.run(f"{command} <{legacy}", shows(plain), status=1,
              says=("not valid UTF-8: byte 4 is 0xe9", "--encoding"))
    bench.refuses(f"{command} <{bench.file('bare.txt', 'IP'.encode('utf-16-le'))}", "UTF-16LE")
    bench.refuses("oledctl text --encoding klingon hi", "no encoding called 'klingon'", status=2)
    bench.refuses("yes | oledctl text", "limit is 64 KiB")
    bench.run("echo | oledctl text", shows(DARK))


def test_style(bench: Bench) -> None:
    bench.plug()
    corner = bench.run("oledctl text -s 12 -a right --valign bottom -f 'Monospace Bold' Hi",
                       reads("Hi", sizes=range(12, 13), font="DejaVuSansMono-Bold.ttf"),
                       holds("it is in the corner", lambda s: s.glass.getbbox()[2:] == (128, 64)))
    bench.run("oledctl text -s 12 -a right --valign bottom -f 'Monospace Bold' --invert Hi",
              holds("it is inverted", lambda s: same(s.glass, ImageChops.invert(corner.glass))))
    bench.run("oledctl text -a left --valign top --no-wrap one two three",
              reads("one two three", sizes=range(16, 20)),
              holds("it is at the top left", lambda s: s.glass.getbbox()[:2] <= (2, 0)))
    bench.run("oledctl text --rotate 90 one two", reads("one", "two", sizes=range(30, 38), turn=90))
    bench.refuses("oledctl text --font Nonesuch hi", "no font called 'Nonesuch'", "fc-list")
