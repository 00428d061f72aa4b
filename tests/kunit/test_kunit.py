# SPDX-License-Identifier: GPL-2.0
"""Each KUnit case as a test of its own, on each kernel; and "make kunit"."""

import re

import pytest

from kernels import boot, cases, check
from shell import TOP, run

KUNIT = [f"kunit/{path.stem.removesuffix('_test')}/{name}" for path in sorted(TOP.glob("tests/kunit/*_test.c"))
         for name in re.findall(r"KUNIT_CASE\w*\((\w+)", path.read_text())]


@pytest.mark.parametrize("prefix, name", [*cases(KUNIT, lambda name: "kunit", "ONLY=")])
def test_case(prefix, name):
    log = boot(prefix, "kunit", "insmod /modules/ssd1306_drm.ko && "
                                f"insmod /modules/ssd1306_drm_test.ko skip_walk={int(bool(prefix))} && dmesg")
    check(re.search(rf"\]     ok \d+ (- )?{name.rpartition('/')[2]}$", log, re.M) and "Call trace" not in log,
          log[log.find("TAP version"):])


@pytest.mark.long
@pytest.mark.xdist_group("make-kunit")
def test_make_kunit_prints_every_suite():
    done = run("make", "-sC", TOP, "kunit")
    assert done.returncode == 0, done.stdout
    for suite in {name.split("/")[1] for name in KUNIT}:
        assert f"[PASSED] ssd1306-{suite} =" in done.stdout
    assert re.search(r"Ran (\d+) tests: passed: \1$", done.stdout, re.M)


@pytest.mark.long
@pytest.mark.xdist_group("make-kunit")
def test_make_kunit_fails_when_none_ran():
    done = run("make", "-sC", TOP, "kunit", "ONLY=nothing")
    assert done.returncode and "Ran 0 tests" in done.stdout, done.stdout
