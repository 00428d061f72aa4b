# SPDX-License-Identifier: GPL-2.0
"""A PNG file in place of a panel, as OLEDCTL_OUTPUT, OLEDCTL_GLASS and OLEDCTL_LEVELS describe it."""

import contextlib
import io
import os
import re
import shutil
import sys
import time
from pathlib import Path

from PIL import Image

# As in oledctl.
_MAX_SIDE = 1024
# As on a panel, so that a program which draws in a loop does not spin.
_FRAME_SECONDS = 1 / 60


def _size_wanted() -> tuple[int, int]:
    glass = os.environ.get("OLEDCTL_GLASS") or "128x64"
    sides = re.fullmatch(r"([0-9]+)x([0-9]+)", glass)
    if not sides or not all(1 <= int(side) <= _MAX_SIDE for side in sides.groups()):
        raise ValueError(f"OLEDCTL_GLASS must be WIDTHxHEIGHT, such as 128x64, with sides from 1 to {_MAX_SIDE}, "
                         f"not {glass!r}")
    return int(sides[1]), int(sides[2])


def _levels_wanted() -> int:
    levels = os.environ.get("OLEDCTL_LEVELS") or "2"
    if levels not in ("2", "16"):
        raise ValueError(f"OLEDCTL_LEVELS must be 2 or 16, not {levels!r}")
    return int(levels)


def _replace(path: Path, content: bytes) -> None:
    """By renaming, so that a viewer never reads half a picture."""
    draft = path.with_name(f"{path.name}.{os.urandom(4).hex()}")
    try:
        with draft.open("xb") as stream:
            stream.write(content)
        with contextlib.suppress(FileNotFoundError):
            shutil.copymode(path, draft)
        draft.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        draft.unlink(missing_ok=True)


class File:
    """Has the methods of the module's _Framebuffer. A name of "-" is standard output."""

    def __init__(self, name: str) -> None:
        self.size, self.levels = _size_wanted(), _levels_wanted()
        # Absolute, since the program may change its folder.
        self._path = None if name == "-" else Path(name).absolute()
        self._last_picture: Image.Image | None = None
        self._is_dark = False
        self._next_frame = 0.0

    def _save(self, image: Image.Image) -> None:
        png = io.BytesIO()
        image.convert("RGB").save(png, "PNG")
        if self._path is None:
            sys.stdout.buffer.write(png.getvalue())
            sys.stdout.buffer.flush()
        elif self._path.exists() and not self._path.is_file():
            self._path.write_bytes(png.getvalue())
        else:
            _replace(self._path.resolve(), png.getvalue())

    def draw(self, image: Image.Image, hidden: bool, persist: bool) -> None:
        time.sleep(max(self._next_frame - time.monotonic(), 0))
        self._next_frame = time.monotonic() + _FRAME_SECONDS
        self._is_dark = hidden or not image.getbbox()
        if not self._is_dark:
            self._last_picture = image
        self._save(Image.new("1", self.size) if hidden else image)

    def set_brightness(self, level: int) -> None:
        """A file does not show the brightness."""

    def leave(self, image: Image.Image | None, hidden: bool) -> None:
        """Where a panel would be cleared, the file keeps the last picture, even if the program cleared it itself."""
        if image is None and self._is_dark and self._last_picture is not None:
            self._save(self._last_picture)

    def close(self) -> None:
        pass
