# SPDX-License-Identifier: GPL-2.0
"""oledctl show."""

import random
import struct
import textwrap

import pytest
from PIL import Image, ImageChops, ImageOps

from host import Host
from pictures import DARK, SIZE, blocks, boxes, gif, gif_frame, has_greys, placed, png, ramp
from steps import Guest, encode, holds, prints, shows

PICTURE = blocks(1)


def test_formats(host: Host) -> None:
    kinds = [("png", "1", {}), ("png", "P", {}), ("png", "RGB", {}), ("png", "LA", {}),
             ("jpg", "L", {}), ("jpg", "RGB", {"progressive": True}), ("jpg", "CMYK", {}),
             ("bmp", "1", {}), ("bmp", "P", {}), ("bmp", "RGB", {}),
             ("gif", "P", {"interlace": True}), ("pbm", "1", {}), ("pgm", "L", {})]
    # Each differs from the last, so that drawing nothing cannot pass.
    for seed, (suffix, mode, options) in enumerate(kinds):
        picture = blocks(seed, side=8 if suffix == "jpg" else 1)
        source = picture.convert("RGB").convert(mode, dither=Image.NONE)
        if suffix == "jpg":
            options["quality"] = 100
        host.run(f"oledctl show {host.file(f'{mode}.{suffix}', source, **options)}",
                 shows(picture))

    digits = " ".join("0" if dot else "1" for dot in PICTURE.getdata())
    plain = host.file("plain.pbm", f"P1\n# a comment\n128 64\n{digits}\n".encode())
    host.run(f"oledctl show {plain}", shows(PICTURE))
    row = b"\0" + b"\xff\x00" * 3 * 64 + b"\x00\xff" * 3 * 64
    host.run(f"oledctl show {host.file('deep.png', png(SIZE, 16, 2, row * 64))}",
             shows(boxes((0, 0, 64, 64))))
    host.run(f"cat {host.file('misnamed.jpg', encode(PICTURE, 'PNG'))} | oledctl show -",
             shows(PICTURE))
    frames = gif(gif_frame(blocks(2)), gif_frame(PICTURE))
    host.run(f"oledctl show {host.file('two.gif', frames)}", shows(blocks(2)))


def test_more_formats(host: Host) -> None:
    art = [blocks(seed, side=1) for seed in range(20, 30)]
    digits = "".join("0" if dot else "1" for dot in art[0].getdata())
    greys = "\n".join(map(str, art[1].getdata()))
    arduino = encode(art[3], "XBM").replace(b"static char", b"static const unsigned char")
    colours = b"".join(b"\xff\xff" if dot else b"\0\0" for dot in ImageOps.flip(art[6]).getdata())
    bmp = (struct.pack("<2sI4xI", b"BM", 1090 + len(colours), 1090) +
           struct.pack("<IiiHHI12xII3I", 40, *SIZE, 1, 16, 3, 256, 0, 0xf800, 0x7e0, 0x1f) +
           b"\x80" * 1024 + colours)
    for picture, (name, content) in zip(art, {
            "gimp.pbm": ("P1\n# By GIMP\n128 64\n" + textwrap.fill(digits, 70)).encode(),
            "gimp.pgm": f"P2\n# By GIMP\n128 64\n255\n{greys}".encode(),
            "x11.xbm": encode(art[2], "XBM"),
            "arduino.xbm": arduino.replace(b"[] =", b"[] PROGMEM ="),
            "plain.tiff": encode(art[4], "TIFF"),
            "lossless.webp": encode(art[5].convert("RGB"), "WEBP", lossless=True),
            "palette16.bmp": bmp,
            "fax.tiff": encode(art[7], "TIFF", compression="group4")}.items()):
        host.run(f"oledctl show {host.file(name, content)}", shows(picture))
    for seed, stored_as in enumerate(("png", "bmp")):
        icon = blocks(seed, (64, 64), 1)
        name = host.file(f"{stored_as}.ico", icon.convert("RGBA"), bitmap_format=stored_as,
                         sizes=[(16, 16), (64, 64)])
        host.run(f"oledctl show {name}", shows(placed(icon, (32, 0))))
    drawing = b"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 2">
                  <rect x="1" width="1" height="1" fill="white"/></svg>"""
    host.run(f"oledctl show {host.file('drawing.svg', drawing)}", shows(boxes((32, 0, 64, 32))))


def svg(body: str, before: str = "") -> bytes:
    return f'{before}<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 128 64">{body}</svg>'.encode("latin-1")


def test_an_svg_after_a_long_preamble(host: Host) -> None:
    """The comment also mentions what other kinds of file have. The declaration and the DOCTYPE still count."""
    comment = "<!-- #define width <html> " + "licence " * 2000 + "-->\n"
    declaration = '<?xml version="1.0" encoding="ISO-8859-1"?>\n'
    box = '<rect width="32" height="8" fill="white"/>'
    for before, body in ((comment, box), ("\xef\xbb\xbf" + comment + "<?editor x?>" + comment, box),
                         (declaration + comment + f"<!DOCTYPE svg [<!ENTITY box '{box}'>]>", "<desc>é</desc>&box;")):
        host.run(f"rm -f glass.png; oledctl show {host.file('long.svg', svg(body, before))}",
                 shows(boxes((0, 0, 32, 8))))
    host.refuses(f"oledctl show {host.file('page.html', svg(box, '<!-- a page --><html>'))}", "is not a PNG")


def test_an_svgs_edges_are_not_dithered(host: Host) -> None:
    """Its strokes lie between pixels, as those of small text do. Its areas of grey are still dithered."""
    strokes = "".join(f'<rect x="{x}" y="8" width="1" height="16" fill="{colour}"/>'
                      for x, colour in ((8.25, "white"), (16.5, "white"), (24.75, "white"), (32, "red")))
    host.run(f"oledctl show {host.file('strokes.svg', svg(strokes))}",
             shows(boxes((8, 8, 9, 24), (16, 8, 18, 24), (25, 8, 26, 24), (32, 8, 33, 24))))
    host.run("oledctl show --dither diffuse strokes.svg",
             holds("the option still dithers them", lambda s: len(s.glass.crop((16, 8, 18, 24)).getcolors()) == 2))
    grey = svg('<rect width="128" height="64" fill="#404040"/>')
    host.run(f"oledctl show {host.file('grey.svg', grey)}",
             holds("a quarter is lit", lambda s: 1900 < s.glass.histogram()[255] < 2200))


def test_art_grows_by_whole_multiples(host: Host) -> None:
    for size, zoom in (((120, 60), 1), ((48, 48), 1), ((20, 20), 3), ((50, 10), 2)):
        art = blocks(size[0], size, 1)
        large = art.resize((zoom * art.width, zoom * art.height), Image.NEAREST)
        for dark, light in (("black", "white"), ("navy", "orange")):
            name = host.file("art.png", ImageOps.colorize(art.convert("L"), dark, light))
            host.run(f"oledctl show {name}",
                     shows(placed(large, (64 - large.width // 2, 32 - large.height // 2))))


def test_enlarged_art_shrinks_by_whole_dots(host: Host) -> None:
    for size, enlarged, zoom in (((40, 30), 5, 2), ((100, 50), 3, 1), ((25, 9), 7, 5)):
        art = blocks(size[0], size, 1)
        wanted = art.resize((zoom * art.width, zoom * art.height))
        wanted = placed(wanted, ((128 - wanted.width) // 2, (64 - wanted.height) // 2))
        large = art.resize((enlarged * art.width, enlarged * art.height))
        host.run(f"oledctl show {host.file('art.png', large)}", shows(wanted))
        name = host.file("art.gif", gif(gif_frame(large, delay=2), size=large.size))
        host.run(f'rm glass.png; "$OLEDCTL" play -o glass.png {name}', shows(wanted))


def test_qr_codes_can_be_read(host: Host) -> None:
    seeded = random.Random(3)
    for glass, longest in (("128x64", 130), ("128x32", 53)):
        host.use_glass(glass)
        for length in range(14, longest + 1, (longest - 14) // 6):
            url = "http://" + "".join(seeded.choices("abcdefgh./123", k=length - 7))
            host.run(f"qrencode -s {seeded.choice((3, 3, 4, 10))} -o - {url} | oledctl show - && "
                     "zbarimg -q --raw --nodbus glass.png", prints(f"^{url}$"))
    host.run(f"qrencode -o - {'x' * 54} | oledctl show -", says=("41x41 dots, too many for 128x32",))


@pytest.mark.long
def test_memory(host: Host) -> None:
    """Under a limit on its data, so that it would fail on a small board. Sizes are in the guest."""
    photo = host.file("photo.jpg", PICTURE.convert("L").resize((15488, 7744)), progressive=True)
    host.run(f"ulimit -d 190000; oledctl show {photo}", shows(PICTURE))
    host.refuses(f"oledctl show --fit none {photo}", "would need 239 MB", "baseline")
    large = host.file("large.png", png((8000, 4000), 1, 0, bytes(1001 * 4000)))
    host.refuses(f"ulimit -d 60000; oledctl show {large}", "not enough free memory")


def test_scales(host: Host) -> None:
    square = blocks(3, (32, 32), 2)
    name = host.file("square.png", square)
    host.run(f"oledctl show {name}", shows(placed(square.resize((64, 64)), (32, 0))))
    host.run(f"oledctl show --fit cover {name}", shows(placed(square.resize((128, 128)), (0, -32))))
    host.run(f"oledctl show --fit stretch {name}", shows(square.resize(SIZE)))
    host.run(f"oledctl show --fit none -b white {name}", shows(placed(square, (48, 16), 255)))
    photo = host.file("photo.jpg", PICTURE.resize((2048, 1024)).convert("L"), quality=100)
    host.run(f"oledctl show {photo}", shows(PICTURE))
    # Lines that sampling would miss, or take for the whole.
    fine = boxes(*((x, 0, x + 1, 256) for x in range(0, 512, 4)), size=(512, 256))
    host.run(f"oledctl show {host.file('fine.png', fine)}", has_greys(64))


def test_dithers(host: Host) -> None:
    name = host.file("ramp.png", ramp())
    host.run(f"oledctl show {name}", has_greys(*range(16, 256, 32)))
    host.run(f"oledctl show --dither none {name}", shows(boxes((64, 0, 128, 64))))
    host.run(f"oledctl show --dither ordered {name}", has_greys(*range(16, 256, 32)))
    host.run(f"oledctl show --threshold 208 --invert {name}", shows(boxes((0, 0, 96, 64))))
    colours = Image.frombytes("RGB", (4, 1), bytes.fromhex("ff0000 00ff00 0000ff ffff00"))
    host.run(f"oledctl show --fit stretch {host.file('colours.png', colours)}",
             has_greys(*colours.convert("L").getdata()))


def test_transparency(host: Host) -> None:
    white, black = Image.new("RGBA", SIZE, "white"), Image.new("RGBA", SIZE, "black")
    white.putalpha(ramp())
    host.run(f"oledctl show {host.file('veil.png', white)}", has_greys(*range(16, 256, 32)))
    black.putalpha(PICTURE)
    name = host.file("logo.png", black)
    host.run(f"oledctl show {name}", shows(DARK), says=("all dark", "--background white"))
    host.run(f"oledctl show --background white {name}", shows(ImageChops.invert(PICTURE)))
    for suffix, seed in (("png", 4), ("gif", 5)):
        keyed = Image.frombytes("P", SIZE, bytes(map(bool, blocks(seed).getdata())))
        keyed.putpalette(b"\xff\xff\xfe\xff\xff\xff")
        name = host.file(f"keyed.{suffix}", keyed, transparency=0)
        host.run(f"oledctl show {name}", shows(blocks(seed)))


def test_exif_orientation(host: Host) -> None:
    for suffix, orientation in [*(("jpg", n) for n in range(1, 9)), ("png", 6), ("webp", 6), ("webp", 3)]:
        exif = Image.Exif()
        exif[0x112] = orientation
        stored = blocks(orientation, SIZE if orientation < 5 else SIZE[::-1]).convert("L")
        name = host.file(f"exif{orientation}.{suffix}", stored, exif=exif, quality=100, lossless=True)
        host.run(f"oledctl show {name}",
                 shows(ImageOps.exif_transpose(Image.open(host.files / name))))


def test_webp_as_other_writers_make_it(host: Host) -> None:
    exif = Image.Exif()
    exif[0x112] = 3
    bare = encode(PICTURE.convert("L"), "WEBP", exif=exif, lossless=True)
    head, _, chunk = bare.rpartition(b"EXIF")
    tiff = chunk[4:].removeprefix(b"Exif\0\0")
    for data in (tiff, b"Exif\0\0" + tiff):
        body = head[8:] + b"EXIF" + struct.pack("<I", len(data)) + data
        name = host.file("turned.webp", b"RIFF" + struct.pack("<I", len(body)) + body)
        host.run(f"oledctl show {name}", shows(PICTURE.rotate(180)))
    name = host.file("moving.webp", PICTURE.convert("RGB"), save_all=True, append_images=[DARK.convert("RGB")])
    host.refuses(f"oledctl show {name}", "is an animated WebP", "convert it to GIF")


def test_xbm_from_a_sketch(host: Host) -> None:
    arrow = placed(Image.frombytes("1", (8, 4), b"\x04\xfe\xfe\x04"), (60, 30))
    size = "#define arrow_width 8\n#define arrow_height 4\n"
    for text in (size + "static const uint8_t arrow_bits[] PROGMEM = {\n 0x20, 0x7F, 0x7F, 0x20 };",
                 size + "const uint8_t PROGMEM arrow[4] =\r\n{0x20,0x7f,0x7f,0x20};\r\n",
                 "#include <Arduino.h>\n#define a_height 4\n#define a_width 8\n"
                 "const byte a[] U8X8_PROGMEM = { // 'face', 8x4px\n0x20, 0x7f, /* bad */ 0x7f, 0x20, };"):
        host.run(f"rm -f glass.png; oledctl show --fit none {host.file('arrow.xbm', text.encode())}", shows(arrow))


def test_broken_files(host: Host) -> None:
    host.run(f"oledctl show {host.file('good.png', PICTURE)}", shows(PICTURE))
    noise = Image.frombytes("L", SIZE, random.Random(0).randbytes(128 * 64))
    for kind, mode in (("PNG", "L"), ("JPEG", "L"), ("BMP", "RGB"), ("GIF", "L"), ("PPM", "1")):
        whole = encode(noise.convert(mode), kind)
        name = host.file(f"cut.{kind}", whole[:len(whole) * 2 // 3])
        host.run(f"oledctl show {name}", shows(PICTURE), status=1,
                 says=(f"{name} is broken", "Copy it again"))
    # A camera's file has a thumbnail, with an end of its own, and may have a video after it.
    whole = encode(PICTURE.convert("L"), "JPEG", quality=100,
                   exif=b"Exif\0\0" + encode(DARK, "JPEG"))
    host.refuses(f"oledctl show {host.file('camera-cut.jpg', whole[:-20])}", "ends too soon")
    host.run(f"rm glass.png; oledctl show {host.file('camera.jpg', whole + b'video')}",
             shows(PICTURE))
    spoilt = bytearray(encode(noise, "PNG"))
    spoilt[100:110] = bytes(10)
    host.refuses(f"oledctl show {host.file('spoilt.png', bytes(spoilt))}", "is broken")
    host.refuses(f"oledctl show {host.file('page.png', b'<html>')}", "not a PNG, JPEG", "convert")
    host.refuses("oledctl show -", "standard input is empty")
    host.refuses("oledctl show absent.png", "absent.png: No such file")
    host.refuses("oledctl show /tmp", "Is a directory")


def test_oversized_files(host: Host) -> None:
    jpeg = encode(PICTURE, "JPEG").replace(struct.pack(">BHH", 8, 64, 128),
                                           struct.pack(">BHH", 8, 12000, 12000))
    bmp = encode(PICTURE, "BMP").replace(struct.pack("<II", *SIZE), struct.pack("<II", 8000, 4001))
    for name, content, size, limit in (
            ("huge.png", png((8000, 4001), 1, 0, b"\0"), "8000x4001", 32),
            ("huge.jpg", jpeg, "12000x12000", 128),
            ("huge.bmp", bmp, "8000x4001", 32),
            ("huge.pbm", b"P4\n32769 1\n" + bytes(4097), "32769x1", 32),
            ("huge.gif", gif(gif_frame(PICTURE), size=(9000, 9000)), "9000x9000", 32)):
        host.refuses(f"oledctl show {host.file(name, content)}", size,
                     f"limit is {limit} megapixels and 32768 a side", "Scale it down")
    host.refuses("truncate -s 65M /tmp/long; oledctl show /tmp/long", "limit is 64 MiB")
    host.refuses("oledctl show /dev/zero", "limit is 64 MiB")


def test_turned_panel(guest: Guest) -> None:
    guest.plug(properties="rotation = <90>;")
    tall = blocks(6, (64, 128))
    # The module is mounted anticlockwise, so an upright picture lies clockwise on its glass.
    guest.run(f"oledctl show {guest.file('tall.png', tall)}", shows(tall.rotate(-90, expand=True)))
    guest.run(f"oledctl show -r 270 {guest.file('wide.png', PICTURE)}", shows(PICTURE))


def test_on_the_glass(guest: Guest) -> None:
    guest.plug()
    for seed, suffix in enumerate(("png", "jpg", "bmp", "gif", "pgm")):
        name = guest.file(f"glass.{suffix}", blocks(seed).convert("L"), quality=100)
        guest.run(f"oledctl show {name}", shows(blocks(seed)))
    guest.run("head -c 50 glass.png | oledctl show -", shows(blocks(seed)), status=1,
              says=("is broken",))
    # The guest has neither loader.
    guest.refuses(f"oledctl show {guest.file('glass.webp', PICTURE)}", "webp-pixbuf-loader")
    guest.refuses("echo '<svg/>' | oledctl show -", "install the package librsvg2-common")
