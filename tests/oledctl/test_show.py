# SPDX-License-Identifier: GPL-2.0
"""oledctl show."""

import random
import struct
import textwrap

from PIL import Image, ImageChops, ImageOps

from bench import Bench, encode, shows
from desk import Desk
from pictures import DARK, SIZE, blocks, boxes, gif, gif_frame, has_greys, placed, png, ramp

PICTURE = blocks(1)


def test_formats(desk: Desk) -> None:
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
        desk.run(f"oledctl show {desk.file(f'{mode}.{suffix}', source, **options)}",
                 shows(picture))

    digits = " ".join("0" if dot else "1" for dot in PICTURE.getdata())
    plain = desk.file("plain.pbm", f"P1\n# a comment\n128 64\n{digits}\n".encode())
    desk.run(f"oledctl show {plain}", shows(PICTURE))
    row = b"\0" + b"\xff\x00" * 3 * 64 + b"\x00\xff" * 3 * 64
    desk.run(f"oledctl show {desk.file('deep.png', png(SIZE, 16, 2, row * 64))}",
             shows(boxes((0, 0, 64, 64))))
    desk.run(f"cat {desk.file('misnamed.jpg', encode(PICTURE, 'PNG'))} | oledctl show -",
             shows(PICTURE))
    frames = gif(gif_frame(blocks(2)), gif_frame(PICTURE))
    desk.run(f"oledctl show {desk.file('two.gif', frames)}", shows(blocks(2)))


def test_more_formats(desk: Desk) -> None:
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
        desk.run(f"oledctl show {desk.file(name, content)}", shows(picture))
    for seed, stored_as in enumerate(("png", "bmp")):
        icon = blocks(seed, (64, 64), 1)
        name = desk.file(f"{stored_as}.ico", icon.convert("RGBA"), bitmap_format=stored_as,
                         sizes=[(16, 16), (64, 64)])
        desk.run(f"oledctl show {name}", shows(placed(icon, (32, 0))))
    drawing = b"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 2">
                  <rect x="1" width="1" height="1" fill="white"/></svg>"""
    desk.run(f"oledctl show {desk.file('drawing.svg', drawing)}", shows(boxes((32, 0, 64, 32))))


def test_art_grows_by_whole_multiples(desk: Desk) -> None:
    for size, zoom in (((120, 60), 1), ((48, 48), 1), ((20, 20), 3), ((50, 10), 2)):
        art = blocks(size[0], size, 1)
        large = art.resize((zoom * art.width, zoom * art.height), Image.NEAREST)
        for dark, light in (("black", "white"), ("navy", "orange")):
            name = desk.file("art.png", ImageOps.colorize(art.convert("L"), dark, light))
            desk.run(f"oledctl show {name}",
                     shows(placed(large, (64 - large.width // 2, 32 - large.height // 2))))


def test_memory(desk: Desk) -> None:
    """Under a limit on its data, so that it would fail on a small board. Sizes are in the bench."""
    photo = desk.file("photo.jpg", PICTURE.convert("L").resize((15488, 7744)), progressive=True)
    desk.run(f"ulimit -d 190000; oledctl show {photo}", shows(PICTURE))
    desk.refuses(f"oledctl show --fit none {photo}", "would need 239 MB", "baseline")
    large = desk.file("large.png", png((8000, 4000), 1, 0, bytes(1001 * 4000)))
    desk.refuses(f"ulimit -d 60000; oledctl show {large}", "not enough free memory")


def test_scales(desk: Desk) -> None:
    square = blocks(3, (32, 32), 2)
    name = desk.file("square.png", square)
    desk.run(f"oledctl show {name}", shows(placed(square.resize((64, 64)), (32, 0))))
    desk.run(f"oledctl show --fit cover {name}", shows(placed(square.resize((128, 128)), (0, -32))))
    desk.run(f"oledctl show --fit stretch {name}", shows(square.resize(SIZE)))
    desk.run(f"oledctl show --fit none -b white {name}", shows(placed(square, (48, 16), 255)))
    photo = desk.file("photo.jpg", PICTURE.resize((2048, 1024)).convert("L"), quality=100)
    desk.run(f"oledctl show {photo}", shows(PICTURE))
    # Lines that sampling would miss, or take for the whole.
    fine = boxes(*((x, 0, x + 1, 256) for x in range(0, 512, 4)), size=(512, 256))
    desk.run(f"oledctl show {desk.file('fine.png', fine)}", has_greys(64))


def test_dithers(desk: Desk) -> None:
    name = desk.file("ramp.png", ramp())
    desk.run(f"oledctl show {name}", has_greys(*range(16, 256, 32)))
    desk.run(f"oledctl show --dither none {name}", shows(boxes((64, 0, 128, 64))))
    desk.run(f"oledctl show --dither ordered {name}", has_greys(*range(16, 256, 32)))
    desk.run(f"oledctl show --threshold 208 --invert {name}", shows(boxes((0, 0, 96, 64))))
    colours = Image.frombytes("RGB", (4, 1), bytes.fromhex("ff0000 00ff00 0000ff ffff00"))
    desk.run(f"oledctl show --fit stretch {desk.file('colours.png', colours)}",
             has_greys(*colours.convert("L").getdata()))


def test_transparency(desk: Desk) -> None:
    white, black = Image.new("RGBA", SIZE, "white"), Image.new("RGBA", SIZE, "black")
    white.putalpha(ramp())
    desk.run(f"oledctl show {desk.file('veil.png', white)}", has_greys(*range(16, 256, 32)))
    black.putalpha(PICTURE)
    name = desk.file("logo.png", black)
    desk.run(f"oledctl show {name}", shows(DARK), says=("all dark", "--background white"))
    desk.run(f"oledctl show --background white {name}", shows(ImageChops.invert(PICTURE)))
    for suffix, seed in (("png", 4), ("gif", 5)):
        keyed = Image.frombytes("P", SIZE, bytes(map(bool, blocks(seed).getdata())))
        keyed.putpalette(b"\xff\xff\xfe\xff\xff\xff")
        name = desk.file(f"keyed.{suffix}", keyed, transparency=0)
        desk.run(f"oledctl show {name}", shows(blocks(seed)))


def test_exif_orientation(desk: Desk) -> None:
    for suffix, orientation in [*(("jpg", n) for n in range(1, 9)), ("png", 6), ("webp", 6), ("webp", 3)]:
        exif = Image.Exif()
        exif[0x112] = orientation
        stored = blocks(orientation, SIZE if orientation < 5 else SIZE[::-1]).convert("L")
        name = desk.file(f"exif{orientation}.{suffix}", stored, exif=exif, quality=100, lossless=True)
        desk.run(f"oledctl show {name}",
                 shows(ImageOps.exif_transpose(Image.open(desk.files / name))))


def test_webp_as_other_writers_make_it(desk: Desk) -> None:
    exif = Image.Exif()
    exif[0x112] = 3
    bare = encode(PICTURE.convert("L"), "WEBP", exif=exif, lossless=True)
    head, _, chunk = bare.rpartition(b"EXIF")
    tiff = chunk[4:].removeprefix(b"Exif\0\0")
    for data in (tiff, b"Exif\0\0" + tiff):
        body = head[8:] + b"EXIF" + struct.pack("<I", len(data)) + data
        name = desk.file("turned.webp", b"RIFF" + struct.pack("<I", len(body)) + body)
        desk.run(f"oledctl show {name}", shows(PICTURE.rotate(180)))
    name = desk.file("moving.webp", PICTURE.convert("RGB"), save_all=True, append_images=[DARK.convert("RGB")])
    desk.refuses(f"oledctl show {name}", "is an animated WebP", "convert it to GIF")


def test_xbm_from_a_sketch(desk: Desk) -> None:
    arrow = placed(Image.frombytes("1", (8, 4), b"\x04\xfe\xfe\x04"), (60, 30))
    size = "#define arrow_width 8\n#define arrow_height 4\n"
    for text in (size + "static const uint8_t arrow_bits[] PROGMEM = {\n 0x20, 0x7F, 0x7F, 0x20 };",
                 size + "const uint8_t PROGMEM arrow[4] =\r\n{0x20,0x7f,0x7f,0x20};\r\n",
                 "#include <Arduino.h>\n#define a_height 4\n#define a_width 8\n"
                 "const byte a[] U8X8_PROGMEM = { // 'face', 8x4px\n0x20, 0x7f, /* bad */ 0x7f, 0x20, };"):
        desk.run(f"rm -f glass.png; oledctl show --fit none {desk.file('arrow.xbm', text.encode())}", shows(arrow))


def test_broken_files(desk: Desk) -> None:
    desk.run(f"oledctl show {desk.file('good.png', PICTURE)}", shows(PICTURE))
    noise = Image.frombytes("L", SIZE, random.Random(0).randbytes(128 * 64))
    for kind, mode in (("PNG", "L"), ("JPEG", "L"), ("BMP", "RGB"), ("GIF", "L"), ("PPM", "1")):
        whole = encode(noise.convert(mode), kind)
        name = desk.file(f"cut.{kind}", whole[:len(whole) * 2 // 3])
        desk.run(f"oledctl show {name}", shows(PICTURE), status=1,
                 says=(f"{name} is broken", "Copy it again"))
    # A camera's file has a thumbnail, with an end of its own, and may have a video after it.
    whole = encode(PICTURE.convert("L"), "JPEG", quality=100,
                   exif=b"Exif\0\0" + encode(DARK, "JPEG"))
    desk.refuses(f"oledctl show {desk.file('camera-cut.jpg', whole[:-20])}", "ends too soon")
    desk.run(f"rm glass.png; oledctl show {desk.file('camera.jpg', whole + b'video')}",
             shows(PICTURE))
    spoilt = bytearray(encode(noise, "PNG"))
    spoilt[100:110] = bytes(10)
    desk.refuses(f"oledctl show {desk.file('spoilt.png', bytes(spoilt))}", "is broken")
    desk.refuses(f"oledctl show {desk.file('page.png', b'<html>')}", "not a PNG, JPEG", "convert")
    desk.refuses("oledctl show -", "standard input is empty")
    desk.refuses("oledctl show absent.png", "absent.png: No such file")
    desk.refuses("oledctl show /tmp", "Is a directory")


def test_oversized_files(desk: Desk) -> None:
    jpeg = encode(PICTURE, "JPEG").replace(struct.pack(">BHH", 8, 64, 128),
                                           struct.pack(">BHH", 8, 12000, 12000))
    bmp = encode(PICTURE, "BMP").replace(struct.pack("<II", *SIZE), struct.pack("<II", 8000, 4001))
    for name, content, size, limit in (
            ("huge.png", png((8000, 4001), 1, 0, b"\0"), "8000x4001", 32),
            ("huge.jpg", jpeg, "12000x12000", 128),
            ("huge.bmp", bmp, "8000x4001", 32),
            ("huge.pbm", b"P4\n32769 1\n" + bytes(4097), "32769x1", 32),
            ("huge.gif", gif(gif_frame(PICTURE), size=(9000, 9000)), "9000x9000", 32)):
        desk.refuses(f"oledctl show {desk.file(name, content)}", size,
                     f"limit is {limit} megapixels and 32768 a side", "Scale it down")
    desk.refuses("truncate -s 65M /tmp/long; oledctl show /tmp/long", "limit is 64 MiB")
    desk.refuses("oledctl show /dev/zero", "limit is 64 MiB")


def test_turned_panel(bench: Bench) -> None:
    bench.plug(properties="rotation = <90>;")
    tall = blocks(6, (64, 128))
    # The module is mounted anticlockwise, so an upright picture lies clockwise on its glass.
    bench.run(f"oledctl show {bench.file('tall.png', tall)}", shows(tall.rotate(-90, expand=True)))
    bench.run(f"oledctl show -r 270 {bench.file('wide.png', PICTURE)}", shows(PICTURE))


def test_on_the_glass(bench: Bench) -> None:
    bench.plug()
    for seed, suffix in enumerate(("png", "jpg", "bmp", "gif", "pgm")):
        name = bench.file(f"glass.{suffix}", blocks(seed).convert("L"), quality=100)
        bench.run(f"oledctl show {name}", shows(blocks(seed)))
    bench.run("head -c 50 glass.png | oledctl show -", shows(blocks(seed)), status=1,
              says=("is broken",))
    # The guest has neither loader.
    bench.refuses(f"oledctl show {bench.file('glass.webp', PICTURE)}", "webp-pixbuf-loader")
    bench.refuses("echo '<svg/>' | oledctl show -", "install the package librsvg2-common")
