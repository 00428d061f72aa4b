# SPDX-License-Identifier: GPL-2.0
"""How tests are named, chosen and reported, and how a function in a test_*.sh is one."""

import os
import re
import subprocess
from fnmatch import fnmatch

import pytest

from shell import OUT, TOP

pytest_plugins = ["machines"]
SKIPPED = 77  # as in Automake


class ShellFile(pytest.File):
    """Its marks are on a line "# pytest: MARK... [group=NAME]". It may have set_up and tear_down."""

    def collect(self):
        self.text, group = self.path.read_text(), self.path.stem
        for mark in "".join(re.findall(r"^# pytest:(.*)", self.text, re.M)).split():
            if mark.startswith("group="):
                group = mark.removeprefix("group=")
            else:
                self.add_marker(mark)
        self.add_marker(pytest.mark.xdist_group(group))
        return [ShellTest.from_parent(self, name=name) for name in re.findall(r"^(test_\w+)\(\)", self.text, re.M)]

    def call(self, function, stderr=None):
        if f"\n{function}()" not in self.text:
            return
        log = OUT / "logs" / f"{self.path.stem}-{function}.log".replace("test_", "")
        with log.open("w") as stream:
            status = subprocess.call(["bash", "-c", '. "$0"; "$1"', self.path, function], cwd=TOP, stdout=stream,
                                     stderr=stderr, stdin=subprocess.DEVNULL, env=os.environ | {"LOG": log})
        lines = log.read_text(errors="replace").splitlines()
        if status == SKIPPED:
            pytest.skip(lines[-1])
        if status:
            pytest.fail("\n".join([*lines[-40:], f"{function} ended with {status}; its log is {log}"]), pytrace=False)

    def setup(self):
        self.call("set_up")

    def teardown(self):
        self.call("tear_down")


class ShellTest(pytest.Item):
    def runtest(self):
        self.parent.call(self.name, subprocess.STDOUT)

    def reportinfo(self):
        return self.path, 0, self.name


def pytest_collect_file(file_path, parent):
    return ShellFile.from_parent(parent, path=file_path) if file_path.match("test_*.sh") else None


def pytest_addoption(parser):
    parser.addoption("--set", choices=("quick", "long", "programs"), default="quick")
    parser.addoption("--only", default="", help="names, folders or patterns, from any set")


def name_of(item):
    """tests/oledctl/test_text.py::test_wraps is oledctl/text/wraps. The folder system/ is left out."""
    if mark := item.get_closest_marker("named"):
        return mark.args[0]
    folders = item.path.relative_to(TOP / "tests").with_suffix("").parts
    folders = [part for part in folders if part != "system"]
    return "/".join([*dict.fromkeys(part.removeprefix("test_") for part in folders), item.name.removeprefix("test_")])


def is_named_by(item, pattern):
    """Whether an ONLY= pattern gives the test's name, the leading parts of that name, or its folder in tests/.

    A folder's name does not choose the repeats of a test on another kernel or chip, such as
    7.3/draw/formats. Nor does it choose the tests that are marked by_name.
    """
    if pattern in ("driver", "system"):
        is_a_repeat = hasattr(item, "callspec") and item.callspec.params.get("prefix")
        return TOP / "tests" / pattern in item.path.parents and not (is_a_repeat or item.get_closest_marker("by_name"))
    return fnmatch(item.nodeid, pattern) or fnmatch(item.nodeid, f"{pattern}/*")


def choose(config, items):
    if not config.option.only:
        return [item for item in items if config.option.set ==
                next((name for name in ("long", "programs", "by_name") if item.get_closest_marker(name)), "quick")]
    matches = [[item for item in items if is_named_by(item, pattern.rstrip("/"))]
               for pattern in re.sub(r"@\S*", "", config.option.only).split()]
    # One pattern that matches nothing must fail the run, as no test at all does.
    return sum(matches, []) if all(matches) else []


def turn_of(item):
    """Long chains of tests start first. Then come those that are likely to have the least to wait for: the linters
    and oledctl may have packages to install, and a boot needs a kernel. oledctl's boots are the longest."""
    if item.get_closest_marker("in_order"):
        return 0
    if item.get_closest_marker("boots"):
        return 3 if "guest" in item.fixturenames else 4
    return 1 if TOP / "tests/system" in item.path.parents else 2


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    for item in items:
        item._nodeid = name_of(item)
    chosen, begun = set(choose(config, items)), set()
    for item in reversed(items):
        if item.get_closest_marker("in_order") and (item in chosen or item.path in begun):
            chosen.add(item)
            begun.add(item.path)
    items[:] = sorted((item for item in items if item in chosen), key=turn_of)


def pytest_report_teststatus(report):
    """A line for each test, without the "@group" that xdist adds to its name."""
    if report.passed and report.when != "call":
        return None
    why = ": " + report.longrepr[2].removeprefix("Skipped: ") if report.skipped else ""
    return report.outcome, f"{report.outcome} {report.nodeid.partition('@')[0]}{why}\n", report.outcome.upper()
