# SPDX-License-Identifier: GPL-2.0
"""Building a Go program for a test, with Debian's compiler."""

from pathlib import Path

from shell import RIG, prepare, work_folder


def build_go(program: Path, source: str, *options: str, **variables: str) -> None:
    file = program.with_suffix(".go")
    file.write_text(source)
    prepare(RIG / "deps", "golang-go")
    prepare("/usr/bin/go", "build", "-o", program, *options, file, GOCACHE=work_folder() / "go", **variables)
