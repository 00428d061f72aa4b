# SPDX-License-Identifier: GPL-2.0
"""oledctl text, in fonts of every kind."""

import random
import shlex

import pytest

from host import Host
from reader import FONTS, blobs, cells, dots_of, find, has, has_only, reads
from steps import Step, expect, holds, same, shows

ADDRESS, LONG = "192.168.1.23", "192.168.178.123:80"


def test_bitmap_fonts(host: Host) -> None:
    terminus = next(FONTS.rglob("terminus-normal.otb"))
    by_name = host.run(f"oledctl text -f Terminus {ADDRESS}",
                       reads(ADDRESS, sizes=range(20, 21), font=terminus.name))
    host.run(f"oledctl text -f {terminus} {ADDRESS}", shows(by_name))
    host.run(f"oledctl text -s 16 -f Spleen {ADDRESS}", has_only(ADDRESS, 16))
    host.run(f"oledctl text -s 12 -f {next(FONTS.rglob('spleen-6x12.pcf.gz'))} {ADDRESS}",
             has_only(ADDRESS, 12))


def test_font_files(host: Host) -> None:
    host.use_fonts("opentype/unifont")
    host.run(f"oledctl text -s 20 -f {next(FONTS.rglob('DejaVuSerif-Bold.ttf'))} Serif",
             reads("Serif", sizes=range(20, 21), font="DejaVuSerif-Bold.ttf"))
    host.refuses("oledctl text -f ./absent.ttf hi", "absent.ttf: No such file")
    host.refuses(f"oledctl text -f {host.file('notes.ttf', b'notes')} hi", "not a TrueType")


def test_a_symbol_leaves_the_words_whole(host: Host) -> None:
    def has_a_symbol(step: Step) -> None:
        before = step.glass.crop((0, 0, find(step.glass, LONG)[0], step.glass.height))
        expect(8 < len(dots_of(before)) < 120, "there is no symbol, or it is a block")

    host.use_glass("128x16")
    for fallback in ("opentype/unifont", "truetype/noto/NotoColorEmoji.ttf"):
        host.use_fonts("truetype/dejavu", fallback)
        for symbol in "✅🌐":
            host.run(f"oledctl text {symbol} {LONG}", has(LONG), has_a_symbol)


def test_letters_that_spleen_leaves_blank(host: Host) -> None:
    for options in ("-s 8", "-s 8 -f Spleen", "-s 12 -f Spleen", "--follow"):
        for character in "é°łß":
            host.run(f"echo {character} | oledctl text {options}",
                     holds("it has ink", lambda s: s.glass.getbbox()))


def test_small_letters_keep_their_accents(host: Host) -> None:
    def has_its_accent(step: Step, plain: str, parts: int) -> None:
        top = find(step.glass, plain, (8,))
        expect(top and len(blobs(step.glass)) == len(blobs(cells(plain, 8))) + parts,
               f"it is not {plain} with an accent of {parts} parts, clear of the letter")

    for letter, plain, parts in (("Ü", "U", 2), ("ñ", "n", 1), ("é", "e", 1), ("Å", "A", 1), ("č", "c", 1)):
        host.run(f"oledctl text -s 8 {letter}", lambda s, plain=plain, parts=parts: has_its_accent(s, plain, parts))
    pictures = [host.run(f"oledctl text -s 8 {letter}").glass.tobytes() for letter in "aàáâãäåāăąiíï"]
    expect(len(set(pictures)) == len(pictures), "two accents look alike")

    host.use_glass("128x32")
    plain = len(blobs(cells("Ano grande Uber Buhnen Unico nino", 8)))
    host.run("oledctl text --lines 'Año grande' 'Über Bühnen' 'Único niño'", has("grande", "ber B", "nico ni"),
             holds("seven more parts are clear of the rest", lambda s: len(blobs(s.glass)) == plain + 7))
    host.run("oledctl text -s 8 Größe", has("Gr"), holds("ö is Spleen's o", lambda s: find(s.glass, "o")))


def test_the_smallest_m_has_three_stems(host: Host) -> None:
    def stems(step: Step) -> int:
        box = step.glass.crop(step.glass.getbbox())
        return max(len(blobs(box.crop((0, y, box.width, y + 1)))) for y in range(box.height))

    for letter in "mM":
        host.run(f"oledctl text -s 8 {letter}", holds("a row crosses three strokes", lambda s: stems(s) == 3))
    host.run("oledctl text -s 8 up 34 min", has_only("up 34 min"))


def test_no_two_latin_letters_look_alike(host: Host) -> None:
    letters = "LŁlłOØoødđðDÐÞþPpßBÆæŒœEe€£µuıiíHĦhħzźżžsșśaą"
    for size in (8, 12):
        host.use_glass(f"{size * len(letters)}x24")
        glass = host.run(f"oledctl text -f Spleen -s {size} -a left {letters}X").glass
        width = cells("0", size).width
        drawn = {glass.crop((width * i, 0, width * (i + 1), 24)).tobytes() for i in range(len(letters))}
        expect(len(drawn) == len(letters), f"at size {size}, two letters look alike")
        expect(find(glass, "X")[0] == width * len(letters), f"at size {size}, a letter is from another font")


def test_a_script_that_needs_its_own_font(host: Host) -> None:
    words = {"fonts-lohit-taml": "கோடை", "fonts-lohit-mlym": "കേരളം", "fonts-lohit-beng-bengali": "দেশ"}
    for package, word in words.items():
        host.run(f"oledctl text {word}", says=(f"sudo apt install {package}'",))
    host.run(f"(echo {word}; sleep 0.3; echo {word}) | oledctl text --follow",
             holds("it warns once", lambda s: s.err.count("\n") == 1), says=(package,))
    host.use_fonts("truetype/dejavu", "opentype/unifont", "truetype/lohit-tamil", "truetype/lohit-malayalam",
                   "truetype/lohit-bengali")
    host.run(f"oledctl text --lines {' '.join(words.values())}", holds("it has ink", lambda s: s.glass.getbbox()))


def test_colour_emoji_keep_their_shape(host: Host) -> None:
    def share_lit(step: Step) -> float:
        box = step.glass.crop(step.glass.getbbox())
        return len(dots_of(box)) / box.width / box.height if box.width > 20 else 0

    for symbol in "✅❌⚫😀":
        host.run(f"oledctl text -s 40 -f 'Noto Color Emoji' {symbol}",
                 holds("it is neither a block nor a speck", lambda s: 0.15 < share_lit(s) < 0.85))


def check_no_character_is_lost(host: Host, glasses: tuple[str, ...], levels: int, count: int) -> None:
    """With any one character changed, the picture changes too, unless a warning says it is cut."""
    seeded = random.Random(11)
    fonts = ("", "Terminus", "Spleen", "Unifont", "Monospace Bold", "DejaVu Serif",
             "Noto Color Emoji", str(next(FONTS.rglob("spleen-5x8.pcf.gz"))))
    whole = 0
    for number in range(count):
        font, size = fonts[number % len(fonts)], seeded.choice((0, 0, 0, 8, 11, 16, 25))
        characters = seeded.choices("Wj19_Ågf|Жλ温✅😀", k=seeded.randint(1, 9))
        options = f"{f'-f {shlex.quote(font)}' if font else ''} {f'-s {size}' if size else ''}"
        host.use_glass(seeded.choice(glasses), levels)

        def draw(text: list[str], options: str = options) -> Step:
            return host.run(f"oledctl text {options} -- '{''.join(text)}' 2>&1")

        step = draw(characters)
        if "is cut" in step.out:
            continue
        whole += 1
        at = seeded.randrange(len(characters))
        other = draw([*characters[:at], "#", *characters[at + 1:]])
        # On a glass that is far too large, nothing can be cut, so a fixed size shows all the ink.
        host.use_glass("512x256", levels)
        roomy = draw(characters)
        alone = draw([characters[at]])
        step.checks.append(lambda s, other=other, roomy=roomy, alone=alone, size=size: (
            expect(not s.out, "it complains"),
            expect(alone.glass.getbbox(), "a character has no ink"),
            expect(not same(s.glass, other.glass), "a character makes no difference"),
            expect(not size or len(dots_of(s.glass)) == len(dots_of(roomy.glass)), "ink is lost")))
    step.checks.append(holds("most of them fitted", lambda s: whole > count * 5 / 8))


@pytest.mark.long
def test_no_character_is_lost(host: Host) -> None:
    check_no_character_is_lost(host, ("128x64", "128x32", "96x16", "64x48"), 2, 64)


@pytest.mark.long
def test_no_character_is_lost_in_greys(host: Host) -> None:
    check_no_character_is_lost(host, ("128x128", "256x64", "64x256"), 16, 24)
