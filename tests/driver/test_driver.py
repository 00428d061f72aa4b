# SPDX-License-Identifier: GPL-2.0
"""The driver's tests in C, which are KUnit's and the end-to-end ones, on each kernel; and shutdown."""

import functools
import os
import re
from fnmatch import fnmatch

import pytest

from shell import RIG, TOP, batch_of, prepare, run

END_TO_END = [f"{path.stem}/{name}" for path in sorted(TOP.glob("tests/driver/*.c")) if path.stem != "installed"
              for name in re.findall(r"^TEST\((\w+)\)", path.read_text(), re.M)]
KUNIT = [f"kunit/{path.stem.removesuffix('_test')}/{name}" for path in sorted(TOP.glob("tests/kunit/*_test.c"))
         for name in re.findall(r"KUNIT_CASE\w*\((\w+)", path.read_text())]
SHUTDOWN = [f"shutdown/{module}" for module in ("ssd1306-128x64", "sh1106-128x64", "sog12832b3-pump")]

SWEEPS = "heal/*frame_cut_* heal/*sleep_and_init_cut_*"
LONG = f"{SWEEPS} lifetime/* soak/*"
# Memory is measured without KASAN, which holds back what is freed.
WITH_CHECKERS = "lifetime/* soak/ten_*"
NO_KERNEL_CHANGES = f"{LONG} model* speed_large/*"

# A prefix for the name: the variables, the tests that it is for, and those of them that it is not for.
VARIANTS = {
    "": ({}, "*", ""),
    "6.1/": ({"KERNEL_SERIES": "6.1"}, "*", NO_KERNEL_CHANGES),
    # The oldest kernel and the usual one are enough for what the chips get up to.
    "7.3/": ({"KERNEL_SERIES": "7.3"}, "*", f"{NO_KERNEL_CHANGES} flaws/* heal/* mislabelled/* ticker/*"),
    "7.3-own-pipe/": ({"KERNEL_SERIES": "7.3", "OWN_PIPE": "1"}, "draw/* fbdev/* keep/* power/*", ""),
    # Many an "SSD1306" is one. It has another ticker, no contrast 0, and not one vendor's VCOMH.
    "ssd1315/": ({"REALLY_SSD1315": "1"}, "*",
                 "kunit/* shutdown/* lifetime/* soak/* model* stock/* old_drivers/* ticker/* greys/* speed_large/* "
                 "*/vendor_values *large_chips* */an_ssd132* controls/under_the_console power/backlight */sysrq_* "
                 "*_every_module_* */every_overlay_*"),
}
CANNOT_RUN = (
    ("*mainlines_*", r"(?!6\.12$).*", "it compares with the ssd130x of Linux 6.12"),
    ("*/sysrq_*", r"6\..*", "Linux 6 offers that key only to DRM's own fbdev"),
    ("*/who_gets_a_grey_panel", r"6\.[16]", "this kernel's ssd130x has no grey chips"),
    ("*_io_memory_*", r"6\.[16]", "this kernel's shmem helper may warn as it refuses I/O memory"),
    ("speed/*_targets", r"6\.6", "this kernel's ssd130x, which they are measured against, warns as it is closed"),
)


def matches(name, patterns):
    return any(fnmatch(name, pattern) for pattern in patterns.split())


def boot_for(name):
    """Tests that give the same word share a boot. A slow one has a boot to itself."""
    return next((word for word in ("kunit", "lifetime", "heal") if matches(name, f"{word}/*") and
                 not matches(name, SWEEPS)), name if matches(name, f"{LONG} shutdown/*") else "rest")


def cases(names):
    for prefix, (variables, included, excluded) in VARIANTS.items():
        series = (os.environ | variables).get("KERNEL_SERIES", "6.12")
        for name in (name for name in names if matches(name, included) and not matches(name, excluded)):
            marks = [pytest.mark.named(prefix + name), pytest.mark.xdist_group(prefix + boot_for(name))]
            marks += [pytest.mark.long] if prefix or matches(name, LONG) else []
            marks += [pytest.mark.skip(why) for pattern, kernels, why in CANNOT_RUN
                      if matches(name, pattern) and re.fullmatch(kernels, series)]
            yield pytest.param(prefix, name, marks=marks, id=prefix + name)


@functools.cache
def boot(prefix, command, *options, flavour="plain"):
    variables = VARIANTS[prefix][0]
    flavour = flavour if prefix else os.environ.get("FLAVOUR", flavour)
    prepare(RIG / "build", flavour, **variables)
    exports = "".join(f"export {name}={value}; " for name, value in variables.items())
    return run(RIG / "boot", "-k", flavour, *options, exports + command, **variables).stdout


def check(truth, log):
    if not truth:
        pytest.fail(log, pytrace=False)


@pytest.mark.parametrize("prefix, name", [*cases(END_TO_END)])
def test_end_to_end(request, prefix, name):
    names = [item.callspec.params["name"] for item in batch_of(request.node)]
    log = boot(prefix, f"run-e2e {' '.join(names)}", flavour="debug" if matches(name, WITH_CHECKERS) else "plain")
    *parts, rest = re.split(r"^((?:not )?ok) (\S+)\n", log, flags=re.M)
    results = {test: (verdict, said) for said, verdict, test in zip(*[iter(parts)] * 3)}
    verdict, said = results.get(name, ("", f"the guest stopped early:\n{rest}"))
    check(verdict == "ok", said)
    # Leaks are looked for once, after all the tests of a boot.
    check(name != names[-1] or "# the run has ended" in rest, rest)


@pytest.mark.parametrize("prefix, name", [*cases(KUNIT)])
def test_kunit(prefix, name):
    log = boot(prefix, "insmod /modules/ssd1306_drm.ko && insmod /modules/ssd1306_drm_test.ko && dmesg")
    check(re.search(rf"\]     ok \d+ (- )?{name.rpartition('/')[2]}$", log, re.M) and "Call trace" not in log,
          log[log.find("TAP version"):])


@pytest.mark.parametrize("prefix, name", [*cases(SHUTDOWN)])
def test_shutdown(prefix, name):
    """The bench reports after the driver's hook, once it has outwaited any timer. The console scrolls on."""
    module = name.removeprefix("shutdown/")
    log = boot(prefix, f"benchctl plug {module}; echo 90 >/sys/module/vbus/parameters/linger; "
                       "while seq 9; do sleep 1; done >/dev/tty1 & sleep 1.01", "-o", module)
    check("display 0, pump 0, reports 0, late transfers 0" in log, log)
