# SPDX-License-Identifier: GPL-2.0
"""Running the rig's scripts from a test."""

import os
import subprocess
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parents[3]
BENCH, OUT = TOP / "tests/bench", TOP / "out"
RIG = BENCH / "rig"


def run(*command, **variables) -> subprocess.CompletedProcess:
    return subprocess.run(command, env=os.environ | variables, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, encoding="utf-8", errors="replace", check=False)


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
