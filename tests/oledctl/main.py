# SPDX-License-Identifier: GPL-2.0
"""Usage: main.py guest|host|systemd [PATTERN]...   Collect the tests, run them, and judge the results."""

import fnmatch
import importlib
import os
import shutil
import subprocess
import sys
import tarfile
from collections.abc import Callable, Iterator
from pathlib import Path

from bench import Bench, Step
from day import Day
from desk import Desk

HERE = Path(__file__).parent
TOP, OUT, STAGE = (Path(os.environ[name]) for name in ("TOP", "OUT", "STAGE"))


def is_chosen(title: str, patterns: list[str]) -> bool:
    """A pattern that starts with ! excludes."""
    return (any(fnmatch.fnmatch(title, pattern) for pattern in patterns) and
            not any(fnmatch.fnmatch(f"!{title}", p) for p in patterns if p.startswith("!")))


def find(kind: type, patterns: list[str]) -> Iterator[tuple[str, Callable[[Bench], None]]]:
    """A test says where it runs by what it takes: a Bench, a Day or a Desk."""
    for path in sorted(HERE.glob("test_*.py")):
        for name, function in vars(importlib.import_module(path.stem)).items():
            title = f"{path.stem.removeprefix('test_')}/{name.removeprefix('test_')}"
            if (name.startswith("test_") and kind in function.__annotations__.values() and
                    is_chosen(title, patterns)):
                yield title, function


def boot(bench: Bench) -> dict[str, str]:
    archive = OUT / "oledctl-results.tar.gz"
    archive.unlink(missing_ok=True)
    lines = [". /host/guest.sh", "set_up", *bench.script, "hand_over"]
    (STAGE / "steps.sh").write_text("\n".join(lines) + "\n")
    files = [STAGE / "usr", STAGE / "steps.sh", bench.files, HERE / "guest.sh"]
    guest = subprocess.run(
        [TOP / "tests/rig/boot", "-r", "oledctl-runtime", *(f"-f{path}" for path in files),
         "sh /host/steps.sh"], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
    comment(guest.stdout.decode(errors="replace"))
    if guest.returncode:
        sys.exit("not ok oledctl/the_guest_finishes")
    with tarfile.open(archive) as tar:
        results = {Path(member.name).name: stream.read().decode(errors="replace")
                   for member in tar if (stream := tar.extractfile(member))}
    archive.unlink()
    return results


def comment(text: str) -> None:
    for line in text.splitlines():
        print("#", line)


def judge(title: str, steps: list[Step]) -> bool:
    passed = bool(steps)
    for step in steps:
        try:
            for check in step.checks:
                check(step)
        except AssertionError as error:
            comment(f"{step.command}: {error}\n{step.out}{step.err}")
            if step.film:
                step.glass.save(OUT / f"failed-oledctl-{title.replace('/', '-')}-{step.number}.png")
            passed = False
    print("ok" if passed else "not ok", f"oledctl/{title}")
    return passed


def in_a_guest(bench: Bench, patterns: list[str], run: Callable[[], dict[str, str]]) -> list[bool]:
    tests = {}
    for title, function in find(type(bench), patterns):
        first = len(bench.steps)
        function(bench)
        tests[title] = bench.steps[first:]
    tests["no_kernel_warning"] = [bench.run("! dmesg | grep -A 20 'Call trace'", slot=None)]
    results = run()
    for step in bench.steps:
        step.read(results)
    return [judge(title, steps) for title, steps in tests.items()]


def in_the_guest(files: Path, patterns: list[str]) -> list[bool]:
    bench = Bench(files)
    return in_a_guest(bench, patterns, lambda: boot(bench))


def under_systemd(files: Path, patterns: list[str]) -> list[bool]:
    day = Day(files)
    return in_a_guest(day, patterns, lambda: day.live(STAGE, OUT / "logs/systemd-console.log"))


def on_the_host(files: Path, patterns: list[str]) -> list[bool]:
    verdicts = []
    for title, function in find(Desk, patterns):
        (files / title).mkdir(parents=True)
        desk = Desk(files / title, STAGE / "oledctl")
        function(desk)
        verdicts.append(judge(title, desk.steps))
    return verdicts


def main() -> None:
    files = STAGE / "files"
    shutil.rmtree(files, ignore_errors=True)
    files.mkdir()
    run = {"guest": in_the_guest, "host": on_the_host, "systemd": under_systemd}[sys.argv[1]]
    sys.exit(not all(run(files, sys.argv[2:] or ["*"])))


main()
