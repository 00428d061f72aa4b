# SPDX-License-Identifier: GPL-2.0
"""Usage: oledctl_host.py OLEDCTL   On the host: memory and time for inputs at oledctl's limits."""

import random
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image


def photo(width: int, height: int, mode: str = "RGB") -> Image.Image:
    return Image.frombytes("RGB", (64, 48), random.Random(0).randbytes(64 * 48 * 3)).convert(
        mode).resize((width, height), Image.BILINEAR)


def row(what: str, path: Path, *words: str) -> None:
    with path.open("rb") as stream:
        done = subprocess.run(["/usr/bin/time", "-f", "%M %e", sys.argv[1], *words, "-o", "-"],
                              stdin=stream, capture_output=True, check=False)
    kib, seconds = done.stderr.split()[-2:]
    print(f"| {what} | `{' '.join(words)}` | {int(kib) * 1024 // 10**6} | {seconds.decode()} | "
          f"{'refused' if done.returncode else 'shown'} |", flush=True)


print("\n### oledctl at its limits\n\n| Input | Command | Memory, MB | Seconds | Result |")
print("|---|---|--:|--:|---|")
with tempfile.TemporaryDirectory() as folder:
    file = Path(folder, "input")
    for what, size, mode, kind, options in (
            ("128 MP JPEG", (13000, 9800), "RGB", "JPEG", {}),
            ("120 MP progressive JPEG", (12600, 9500), "RGB", "JPEG", {"progressive": True}),
            ("54 MP progressive JPEG", (8500, 6400), "RGB", "JPEG", {"progressive": True}),
            ("32 MP PNG with alpha", (8000, 4000), "RGBA", "PNG", {"compress_level": 1}),
            ("32 MP GIF", (8000, 4000), "L", "GIF", {}),
            ("22 MP BMP", (5500, 4000), "RGB", "BMP", {}),
            ("16 MP TIFF", (4000, 4000), "RGBA", "TIFF", {}),
            ("16 MP WebP", (4000, 4000), "RGBA", "WEBP", {"lossless": True, "method": 0})):
        photo(*size, mode).save(file, kind, **options)
        row(what, file, "show", "-")
        if kind in ("JPEG", "PNG"):
            row(what, file, "show", "--fit", "none", "-")
    for what, text in (("65,000 blanks", " " * 65000 + "x"), ("13,000 words", "word " * 13000),
                       ("32,000 accents", "e" + "\u0301" * 32000)):
        file.write_text(text)
        row(what, file, "text")
    file.write_text("a line of a log\n" * 10**7)
    row("10 million lines", file, "text", "--follow")
