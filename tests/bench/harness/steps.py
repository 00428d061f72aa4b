# SPDX-License-Identifier: GPL-2.0
"""How oledctl's tests are written. A test on the guest does not run commands: it records them.

Booting takes seconds, so the harness first calls every chosen test, which only lists its steps. It
then runs all those steps in one boot, and only afterwards judges each test by its checks. While a
test function runs there are no results yet, so a plain `assert` in it has nothing to look at:

    def test_wrong(guest):
        step = guest.run("oledctl power")
        assert step.out == "on\\n"              # AttributeError: the step has not run yet

Give run() the checks instead. Each is a function of the finished step, and may use earlier steps:

    def test_right(guest):
        guest.plug("ssd1306-128x64")
        hello = guest.run("oledctl text Hello")
        guest.run("oledctl power off; oledctl power", prints("^off$"))
        guest.run("oledctl power on", shows(hello), holds("it is lit", lambda step: step.view.on))

A step also fails if its status is not 0 or it writes to standard error, unless run() is told to
expect that. The name of the test's parameter chooses the machine: `guest` is the emulated Pi,
`debian` is Debian with systemd, and `host` is this machine, where each step does run at once.
"""

import io
import re
import shlex
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from PIL import Image


def as_glass(image: Image.Image) -> Image.Image:
    """In mode "1" if every pixel is dark or fully lit, and otherwise in "L"."""
    grey = image.convert("L")
    return grey if any(grey.histogram()[1:255]) else grey.convert("1")


@dataclass
class View:
    """The model at one moment."""

    ms: int
    glass: Image.Image
    blinks: int
    contrast: int
    scrolling: bool
    on: bool

    @staticmethod
    def parse(line: str) -> "View":
        *numbers, dots = line.split(" ")
        ms, width, height, blinks, contrast, scrolling, on = map(int, numbers)
        if len(dots) == width * height:
            glass = as_glass(Image.frombytes("L", (width, height), bytes.fromhex(dots), "raw", "L;4"))
        else:
            glass = Image.frombytes("1", (width, height), bytes.fromhex(dots))
        return View(ms, glass, blinks, contrast, bool(scrolling), bool(on))


Check = Callable[["Step"], object]


class Step:
    """A shell command. In the guest, its results are there once read() has been called."""

    def __init__(self, number: int, command: str, checks: list[Check]) -> None:
        self.number, self.command, self.checks = number, command, checks

    def read(self, results: dict[str, str]) -> None:
        self.status = int(results[f"{self.number}.status"])
        self.out = results[f"{self.number}.out"]
        self.err = results[f"{self.number}.err"]
        self.film = [View.parse(line) for line in results[f"{self.number}.glass"].splitlines()]

    @property
    def view(self) -> View:
        """When the command had ended."""
        return self.film[-1]

    @property
    def glass(self) -> Image.Image:
        return self.view.glass


def expect(truth: object, complaint: str) -> None:
    if not truth:
        raise AssertionError(complaint)


def same(a: Image.Image, b: Image.Image) -> bool:
    return a.size == b.size and a.convert("L").tobytes() == b.convert("L").tobytes()


def shows(wanted: Image.Image | Step) -> Check:
    """The glass is exactly this picture, or as it was after an earlier step."""
    return lambda step: expect(
        same(step.glass, wanted.glass if isinstance(wanted, Step) else wanted),
        "the glass shows something else")


def prints(*patterns: str) -> Check:
    return lambda step: [expect(re.search(pattern, step.out, re.M), f"no output like {pattern}")
                         for pattern in patterns]


def holds(what: str, truth: Check) -> Check:
    return lambda step: expect(truth(step), f"it is not so that {what}")


class Guest:
    """The emulated Pi."""

    runs_at_once = False

    def __init__(self, files: Path) -> None:
        self.files = files
        self.script: list[str] = []
        self.steps: list[Step] = []

    def file(self, name: str, content: bytes | Image.Image, **options: object) -> str:
        """Put a file in the guest's working directory, which all the tests of a boot share."""
        path = self.files / name
        earlier = path.read_bytes() if path.exists() else None
        if isinstance(content, bytes):
            path.write_bytes(content)
        else:
            content.save(path, **options)
        # All the files are written before the boot, so the earlier step would get the later content.
        expect(self.runs_at_once or earlier in (None, path.read_bytes()),
               f"another test of this boot has a different {name}: choose another name")
        return name

    def do(self, command: str) -> None:
        """Set the scene, unjudged."""
        self.script.append(command)

    def plug(self, preset: str = "ssd1306-128x64", properties: str = "", really: str = "") -> None:
        """Start afresh, with one panel and the console on it."""
        self.do(f"benchctl clear; benchctl attach {preset} {really or preset} {shlex.quote(properties)}")
        self.do("let_video_in; echo 1 >/sys/class/vtconsole/vtcon1/bind")

    def run(self, command: str, *checks: Check, status: int = 0, says: tuple[str, ...] = (),
            user: str = "", slot: int | None = 0, film: bool = False) -> Step:
        """Standard error must match each of @says, or be empty if there is none."""
        def ends_well(step: Step) -> None:
            expect(step.status == status, f"the status is {step.status}, not {status}")
            expect(says or not step.err, "it complains")
            for pattern in says:
                expect(re.search(pattern, step.err), f"no message like {pattern}")

        step = Step(len(self.steps), command, [ends_well, *checks])
        self.steps.append(step)
        if user:
            command = f"su {user} -c {shlex.quote(f'PATH=/host/usr/bin:$PATH; {command}')}"
        self.take(step, command, slot, film)
        return step

    def take(self, step: Step, command: str, slot: int | None, film: bool) -> None:
        shell = "benchctl film" if film else "sh -c"
        self.do(f"step {step.number} {slot} {shell} {shlex.quote(command)}")

    def refuses(self, command: str, *says: str, status: int = 1, user: str = "") -> Step:
        return self.run(command, status=status, says=says, user=user, slot=None)


def encode(image: Image.Image, kind: str, **options: object) -> bytes:
    stream = io.BytesIO()
    image.save(stream, kind, **options)
    return stream.getvalue()
