# SPDX-License-Identifier: GPL-2.0
"""oledctl show."""

import random
import struct

from PIL import Image, ImageChops, ImageOps

from bench import Bench, encode, shows
from pictures import DARK, SIZE, blocks, boxes, gif, gif_frame, has_greys, placed, png, ramp

PICTURE = blocks(1)


def test_formats(bench: Bench) -> None:
    bench.plug()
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
        bench.run(f"oledctl show {bench.file(f'{mode}.{suffix}', source, **options)}",
                  shows(picture))

    digits = " ".join("0" if dot else "1" for dot in PICTURE.getdata())
    plain = bench.file("plain.pbm", f"P1\n# a comment\n128 64\n{digits}\n".encode())
    bench.run(f"oledctl show {plain}", shows(PICTURE))
    row = b"\0" + b"\xff\x00" * 3 * 64 + b"\x00\xff" * 3 * 64
    bench.run(f"oledctl show {bench.file('deep.png', png(SIZE, 16, 2, row * 64))}",
              shows(boxes((0, 0, 64, 64))))
    bench.run(f"cat {bench.file('misnamed.jpg', encode(PICTURE, 'PNG'))} | oledctl show -",
              shows(PICTURE))
    frames = gif(gif_frame(blocks(2)), gif_frame(PICTURE))
    bench.run(f"oledctl show {bench.file('two.gif', frames)}", shows(blocks(2)))


def test_scales(bench: Bench) -> None:
    bench.plug()
    square = blocks(3, (32, 32), 2)
    name = bench.file("square.png", square)
    bench.run(f"oledctl show {name}", shows(placed(square.resize((64, 64)), (32, 0))))
    bench.run(f"oledctl show --fit cover {name}", shows(placed(square.resize((128, 128)), (0, -32))))
    bench.run(f"oledctl show --fit stretch {name}", shows(square.resize(SIZE)))
    bench.run(f"oledctl show --fit none -b white {name}", shows(placed(square, (48, 16), 255)))
    photo = bench.file("photo.jpg", PICTURE.resize((2048, 1024)).convert("L"), quality=100)
    bench.run(f"oledctl show {photo}", shows(PICTURE))
    # Lines that sampling would miss, or take for the whole.
    fine = boxes(*((x, 0, x + 1, 256) for x in range(0, 512, 4)), size=(512, 256))
    bench.run(f"oledctl show {bench.file('fine.png', fine)}", has_greys(64))


def test_dithers(bench: Bench) -> None:
    bench.plug()
    name = bench.file("ramp.png", ramp())
    bench.run(f"oledctl show {name}", has_greys(*range(16, 256, 32)))
    bench.run(f"oledctl show --dither none {name}", shows(boxes((64, 0, 128, 64))))
    bench.run(f"oledctl show --dither ordered {name}", has_greys(*range(16, 256, 32)))
    bench.run(f"oledctl show --threshold 208 --invert {name}", shows(boxes((0, 0, 96, 64))))
    colours = Image.frombytes("RGB", (4, 1), bytes.fromhex("ff0000 00ff00 0000ff ffff00"))
    bench.run(f"oledctl show --fit stretch {bench.file('colours.png', colours)}",
              has_greys(*colours.convert("L").getdata()))


def test_transparency(bench: Bench) -> None:
    bench.plug()
    white, black = Image.new("RGBA", SIZE, "white"), Image.new("RGBA", SIZE, "black")
    white.putalpha(ramp())
    bench.run(f"oledctl show {bench.file('veil.png', white)}", has_greys(*range(16, 256, 32)))
    black.putalpha(PICTURE)
    name = bench.file("logo.png", black)
    bench.run(f"oledctl show {name}", shows(DARK), says=("all dark", "--background white"))
    bench.run(f"oledctl show --background white {name}", shows(ImageChops.invert(PICTURE)))
    for suffix, seed in (("png", 4), ("gif", 5)):
        keyed = Image.frombytes("P", SIZE, bytes(map(bool, blocks(seed).getdata())))
        keyed.putpalette(b"\xff\xff\xfe\xff\xff\xff")
        name = bench.file(f"keyed.{suffix}", keyed, transparency=0)
        bench.run(f"oledctl show {name}", shows(blocks(seed)))


def test_exif_orientation(bench: Bench) -> None:
    bench.plug()
    for suffix, orientation in [*(("jpg", n) for n in range(1, 9)), ("png", 6)]:
        exif = Image.Exif()
        exif[0x112] = orientation
        stored = blocks(orientation, SIZE if orientation < 5 else SIZE[::-1]).convert("L")
        name = bench.file(f"exif{orientation}.{suffix}", stored, exif=exif, quality=100)
        bench.run(f"oledctl show {name}",
                  shows(ImageOps.exif_transpose(Image.open(bench.files / name))))


def test_turned_panel(bench: Bench) -> None:
    bench.plug(properties="rotation = <90>;")
    tall = blocks(6, (64, 128))
    # The module is mounted anticlockwise, so an upright picture lies clockwise on its glass.
    bench.run(f"oledctl show {bench.file('tall.png', tall)}", shows(tall.rotate(-90, expand=True)))
    bench.run(f"oledctl show -r 270 {bench.file('wide.png', PICTURE)}", shows(PICTURE))


def test_broken_files(bench: Bench) -> None:
    bench.plug()
    bench.run(f"oledctl show {bench.file('good.png', PICTURE)}", shows(PICTURE))
    noise = Image.frombytes("L", SIZE, random.Random(0).randbytes(128 * 64))
    for kind, mode in (("PNG", "L"), ("JPEG", "L"), ("BMP", "RGB"), ("GIF", "L"), ("PPM", "1")):
        whole = encode(noise.convert(mode), kind)
        name = bench.file(f"cut.{kind}", whole[:len(whole) * 2 // 3])
        bench.run(f"oledctl show {name}", shows(PICTURE), status=1,
                  says=(f"{name} is broken", "Copy it again"))
    # A camera's file has a thumbnail, with an end of its own, and may have a video after it.
    whole = encode(PICTURE.convert("L"), "JPEG", quality=100,
                   exif=b"Exif\0\0" + encode(DARK, "JPEG"))
    bench.refuses(f"oledctl show {bench.file('camera-cut.jpg', whole[:-20])}", "ends too soon")
    bench.run(f"oledctl clear; oledctl show {bench.file('camera.jpg', whole + b'video')}",
              shows(PICTURE))
    spoilt = bytearray(encode(noise, "PNG"))
    spoilt[100:110] = bytes(10)
    bench.refuses(f"oledctl show {bench.file('spoilt.png', bytes(spoilt))}", "is broken")
    bench.refuses(f"oledctl show {bench.file('page.png', b'<html>')}", "not a PNG, JPEG", "convert")
    bench.refuses("oledctl show -", "standard input is empty")
    bench.refuses("oledctl show absent.png", "absent.png: No such file")
    bench.refuses("oledctl show /tmp", "Is a directory")


def test_oversized_files(bench: Bench) -> None:
    bench.plug()
    jpeg = encode(PICTURE, "JPEG").replace(struct.pack(">BHH", 8, 64, 128),
                                           struct.pack(">BHH", 8, 12000, 12000))
    bmp = encode(PICTURE, "BMP").replace(struct.pack("<II", *SIZE), struct.pack("<II", 8000, 4001))
    for name, content, size, limit in (
            ("huge.png", png((8000, 4001), 1, 0, b"\0"), "8000x4001", 32),
            ("huge.jpg", jpeg, "12000x12000", 128),
            ("huge.bmp", bmp, "8000x4001", 32),
            ("huge.pbm", b"P4\n32769 1\n" + bytes(4097), "32769x1", 32),
            ("huge.gif", gif(gif_frame(PICTURE), size=(9000, 9000)), "9000x9000", 32)):
        bench.refuses(f"oledctl show {bench.file(name, content)}", size,
                      f"limit is {limit} megapixels and 32768 a side", "Scale it down")
    bench.refuses("truncate -s 65M /tmp/long; oledctl show /tmp/long", "limit is 64 MiB")
    bench.refuses("oledctl show /dev/zero", "limit is 64 MiB")
