# SPDX-License-Identifier: GPL-2.0
"""A panel of the ssd1306-drm driver, for Pillow and luma programs.

    device = ssd1306_drm.Oled()     # in place of ssd1306(i2c(...)) or ssd1322(spi(...))

Chip, bus, pins and mounting are in config.txt. Where luma.core is installed this is one of its
devices, so canvas, viewport and terminal work with it.

If OLEDCTL_OUTPUT names a PNG file, each frame goes there, and no panel is needed.
"""

import array
import atexit
import contextlib
import errno
import fcntl
import os
import re
import stat
import struct
import time
import warnings
from pathlib import Path
from typing import TYPE_CHECKING

from PIL import Image

from ._file import File

__all__ = ["Oled"]

if TYPE_CHECKING:
    _Base = object
else:
    try:
        from luma.core.device import device as _Base
    except ImportError:
        _Base = object

# As in the driver's uapi.h.
_KEEP = 0x40186440
_KEEP_IDLE = 1
_KEEP_OFF = 2
_KEEP_IF_OWN = 8
_CLAIM = 0x40046441
_BRIGHTNESS = 0x40046443
_FRAME_SECONDS = 1 / 60

_CHIPS = re.compile(rb"ssd130[569]|ssd131[56]|ssd132[27]|sh110[67]|ch1115")
_WAIT_SECONDS = 15
_BOOT_SECONDS = 120
_SETUP_RULES = Path("/etc/udev/rules.d/90-oledctl-setup.rules")


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError:
        return b""


def _count_described(node: Path) -> int:
    """How many panels are enabled at this node of the device tree, and below it."""
    if not (_read(node / "status") or b"ok").startswith(b"ok"):
        return 0
    below = sum(_count_described(child) for child in node.glob("*") if child.is_dir())
    return below + bool(_CHIPS.search(_read(node / "compatible")))


def _is_expected(found: int) -> bool:
    """Whether a panel is described that is neither among those found nor another driver's."""
    # After the boot, an adapter that is missing has most likely been unplugged.
    if time.monotonic() < _BOOT_SECONDS:
        found -= _read(_SETUP_RULES).count(b"\nACTION")
    for bus in ("i2c", "spi"):
        for driver in Path("/sys/bus", bus).glob("devices/*/driver"):
            if _CHIPS.search(_read(driver.parent / "modalias")):
                found += driver.resolve().name != "ssd1306-drm"
    return _count_described(Path("/sys/firmware/devicetree/base")) > found


def _udev_has_finished(panel: Path) -> bool:
    """Our last udev rule opens the controls to group video."""
    return bool((panel / "invert").stat().st_mode & stat.S_IWGRP) or not os.path.exists(
        "/run/udev/queue")


def _find_panel(name: str | None) -> Path:
    """Whatever starts at boot races the bus's driver, ours, and udev."""
    deadline = time.monotonic() + _WAIT_SECONDS
    expected = False
    while True:
        found = [chip.parent for chip in Path("/sys/bus").glob("*/drivers/ssd1306-drm/*/chip")]
        chosen = [panel for panel in found if name is None or panel.name == name]
        expected = expected or bool(chosen) or _is_expected(len(found))
        ready = chosen and all(map(_udev_has_finished, chosen))
        if ready or not expected or time.monotonic() > deadline:
            break
        time.sleep(0.05)
    if len(chosen) == 1:
        return chosen[0]
    if not found:
        raise OSError("found no panel; 'oledctl list' says why")
    names = ", ".join(sorted(panel.name for panel in found))
    raise OSError(f"name the panel as one of: {names}")


def _find_node(panel: Path, framebuffer: Path) -> str:
    """The kernel's own name for it, unless this is a container that was given only udev's."""
    number = os.makedev(*map(int, (framebuffer / "dev").read_text().split(":")))
    paths = (f"/dev/{framebuffer.name}", f"/dev/oled/{panel.name}/fb", "/dev/oled/fb")
    return next((path for path in paths if os.path.exists(path) and os.stat(path).st_rdev == number),
                paths[0])


def _over_black(image: Image.Image) -> Image.Image:
    """Pillow's conversions drop transparency, which would light whatever colour it hides."""
    mode = image.palette.mode if image.mode == "P" and image.palette else image.mode
    if mode in ("RGBA", "RGBa", "LA", "PA") or "transparency" in image.info:
        return Image.alpha_composite(Image.new("RGBA", image.size, "black"), image.convert("RGBA"))
    return image


def _to_greys(image: Image.Image) -> Image.Image:
    """In mode "L". As in luma.oled, the top four bits of a grey are its level."""
    return image.convert("L").point([17 * (grey >> 4) for grey in range(256)])


class _Framebuffer:
    """Has the driver keep each picture, and needs only /dev/fbN."""

    def __init__(self, panel: Path) -> None:
        found = list(panel.glob("graphics/fb*"))
        if not found:
            raise OSError(f"{panel.name} has no framebuffer; the kernel needs DRM_FBDEV_EMULATION")
        width, height = (found[0] / "virtual_size").read_text().split(",")
        self.size = (int(width), int(height))
        self.levels = int((panel / "levels").read_text())
        # Once we have drawn through a claim, the status screen waits until that is closed.
        framebuffer = os.open(_find_node(panel, found[0]), os.O_WRONLY)
        try:
            self._fd = fcntl.ioctl(framebuffer, _CLAIM, bytearray(4))
        finally:
            os.close(framebuffer)
        self._next_frame = 0.0

    def _keep(self, image: Image.Image, flags: int) -> None:
        """Returns when the display shows the image."""
        greys = array.array("B", image.convert("L").tobytes())
        fcntl.ioctl(self._fd, _KEEP, struct.pack("=QIIII", greys.buffer_info()[0], *image.size, flags, 0))

    def draw(self, image: Image.Image, hidden: bool, persist: bool) -> None:
        # Like a page flip, so that a program which draws in a loop does not spin.
        time.sleep(max(self._next_frame - time.monotonic(), 0))
        self._next_frame = time.monotonic() + _FRAME_SECONDS
        self._keep(image, (_KEEP_OFF if hidden else 0) | (0 if persist else _KEEP_IDLE))

    def set_brightness(self, level: int) -> None:
        """The driver puts the user's brightness back when our claim is closed, however we end."""
        try:
            fcntl.ioctl(self._fd, _BRIGHTNESS, struct.pack("=I", level))
        except OSError as error:
            if error.errno != errno.ENOTTY:
                raise
            warnings.warn("cannot set the brightness: the driver that is loaded is older than this module; "
                          "reboot to finish the upgrade")

    def leave(self, image: Image.Image | None, hidden: bool) -> None:
        """Leave this image as a message, or with None clear; unless somebody else has drawn since."""
        flags = _KEEP_IDLE if image is None else _KEEP_OFF if hidden else 0
        try:
            self._keep(image or Image.new("1", self.size), flags | _KEEP_IF_OWN)
        except OSError as error:
            if error.errno != errno.EBUSY:
                raise

    def close(self) -> None:
        os.close(self._fd)


class Oled(_Base):
    """The only panel, or the one with this name, such as "1-003c" or "spi0.0".

    rotate is in quarter turns clockwise, as in luma. Unless persist is true, the panel is
    cleared when the program ends. Brightness is put back either way. mode is that of the images
    which luma makes for the device: by default "RGB" on a grey panel, and otherwise "1".
    """

    def __init__(self, name: str | None = None, rotate: int = 0, persist: bool = False,
                 mode: str | None = None) -> None:
        if mode not in (None, "1", "L", "RGB", "RGBA"):
            raise ValueError(f'mode must be "1", "L", "RGB" or "RGBA", not {mode!r}')
        if rotate not in range(4):
            raise ValueError(f"rotate must be 0, 1, 2 or 3, not {rotate!r}")
        self._output: File | _Framebuffer
        if os.environ.get("OLEDCTL_OUTPUT"):
            self._output = File(os.environ["OLEDCTL_OUTPUT"])
        else:
            self._output = _Framebuffer(_find_panel(name or os.environ.get("OLEDCTL_PANEL") or None))
        self._frame = Image.new("1", self._output.size)
        self._drawn = self._hidden = self._closed = False

        self._w, self._h = self._output.size
        self.size = self.width, self.height = (self._h, self._w) if rotate % 2 else self._frame.size
        self.bounding_box = (0, 0, self.width - 1, self.height - 1)
        self.levels = self._output.levels
        self.mode = mode or ("RGB" if self.levels > 2 else "1")
        self.rotate = rotate
        self.persist = persist
        atexit.register(self._clean_up_at_exit)

    def _check_open(self) -> None:
        if self._closed:
            raise OSError("the device is closed")

    def _draw(self) -> None:
        self._check_open()
        self._drawn = True
        self._output.draw(self._frame, self._hidden, self.persist)

    def display(self, image: Image.Image) -> None:
        """Show an image of the device's size. On a 1-bit panel its greys are dithered."""
        if image.size != self.size:
            raise ValueError(f"the image is {image.size}, and the device is {self.size}")
        image = _over_black(image)
        reduced = _to_greys(image) if self.levels > 2 else image.convert("1")
        self._frame = reduced.rotate(-90 * self.rotate, expand=True)
        self._draw()

    def clear(self) -> None:
        self.display(Image.new("1", self.size))

    def hide(self) -> None:
        """Switch the panel off, and remember the picture."""
        self._hidden = True
        self._draw()

    def show(self) -> None:
        self._hidden = False
        self._draw()

    def contrast(self, level: int) -> None:
        """Set the brightness, from 0 to 255, until the program ends."""
        if not 0 <= level <= 255:
            raise ValueError(f"contrast must be from 0 to 255, not {level}")
        self._check_open()
        self._output.set_brightness(int(level))

    def command(self, *commands: int) -> None:
        raise NotImplementedError("the driver owns the chip; on I2C, 'oledctl run' takes commands")

    def data(self, data: list[int]) -> None:
        self.command(*data)

    def cleanup(self) -> None:
        """Give the panel up. This is done for you when the program ends."""
        if self._closed:
            return
        with contextlib.ExitStack() as stack:
            stack.callback(setattr, self, "_closed", True)
            stack.callback(self._output.close)
            if self._drawn:
                self._output.leave(self._frame if self.persist else None, self._hidden)

    def _clean_up_at_exit(self) -> None:
        # If the panel has gone, the program has heard already.
        with contextlib.suppress(OSError):
            self.cleanup()
            # Many luma programs keep their picture by replacing cleanup() with a function that does nothing.
            if self._drawn and not self._closed:
                self._output.leave(self._frame, self._hidden)
