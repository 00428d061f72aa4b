# SPDX-License-Identifier: GPL-2.0
"""Running the rig's scripts from a test."""

import os
import subprocess
import time
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parents[3]
BENCH, OUT = TOP / "tests/bench", TOP / "out"
RIG = BENCH / "rig"


def run(*command, **variables) -> subprocess.CompletedProcess:
    return subprocess.run(command, env=os.environ | variables, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, encoding="utf-8", errors="replace", check=False)


def boot_guest(name, *arguments, **variables) -> subprocess.CompletedProcess:
    """Run rig/boot. out/logs/NAME.log gets its output with the host's time, to show which tests are slow."""
    start, lines = time.monotonic(), []
    with (OUT / "logs" / f"{name.replace('/', '-')}.log").open("w", buffering=1) as log, \
         subprocess.Popen([RIG / "boot", *arguments], env=os.environ | variables, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", errors="replace") as qemu:
        for line in qemu.stdout:
            lines.append(line)
            log.write(f"{time.monotonic() - start:6.1f} {line}")
    return subprocess.CompletedProcess(qemu.args, qemu.returncode, "".join(lines))


def prepare(*command, **variables) -> None:
    """For what may take minutes. Its progress goes to the terminal."""
    subprocess.run(command, env=os.environ | variables, stdin=subprocess.DEVNULL, stdout=2, check=True)


def work_folder() -> Path:
    return Path(run("bash", "-c", '. "$0"; printf %s "$WORK"', RIG / "lib.sh").stdout)


def group_of(item: pytest.Item) -> str | None:
    mark = item.get_closest_marker("xdist_group")
    return mark.args[0] if mark else None


def batch_of(item: pytest.Item) -> list[pytest.Item]:
    """The chosen tests of its group. One worker has them all, so they can share a boot."""
    return [other for other in item.session.items
            if group_of(other) == group_of(item) and not other.get_closest_marker("skip")]
