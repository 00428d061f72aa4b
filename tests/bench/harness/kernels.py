# SPDX-License-Identifier: GPL-2.0
"""Which of the driver's tests in C run on which kernel, and booting that kernel."""

import functools
import os
import re
from fnmatch import fnmatch

import pytest

from shell import RIG, TOP, batch_of, boot_guest, prepare

SWEEPS = "heal/*frame_cut_* heal/*sleep_and_init_cut_*"
STRESS = f"{SWEEPS} lifetime/* soak/*"
NO_KERNEL_CHANGES = f"{STRESS} model* speed_large/* kunit/arbiter/*"

# A prefix for the name: the variables, the tests that it is for, and those of them that it is not for.
VARIANTS = {
    "": ({}, "*", ""),
    "6.1/": ({"KERNEL_SERIES": "6.1"}, "*", NO_KERNEL_CHANGES),
    # The oldest kernel and the usual one are enough for what the chips get up to.
    "7.3/": ({"KERNEL_SERIES": "7.3"}, "*", f"{NO_KERNEL_CHANGES} flaws/* heal/* mislabelled/* ticker/*"),
    "7.3-own-pipe/": ({"KERNEL_SERIES": "7.3", "OWN_PIPE": "1"}, "draw/* fbdev/* keep/* orders/* power/* turns/*", ""),
    # Many an "SSD1306" is one. It has another ticker, no contrast 0, and not one vendor's VCOMH.
    "ssd1315/": ({"REALLY_SSD1315": "1"}, "*",
                 "kunit/* shutdown/* lifetime/* soak/* model* stock/* old_drivers/* ticker/* greys/* speed_large/* "
                 "*/vendor_values *large_chips* */an_ssd132* controls/under_the_console power/backlight */sysrq_* "
                 "*_every_module_* */every_overlay_* orders/* turns/*"),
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


def cases(names, boot_for, long=""):
    """pytest's parameters for these tests on each kernel. Those with the same boot_for(name) share a boot."""
    for prefix, (variables, included, excluded) in VARIANTS.items():
        series = (os.environ | variables).get("KERNEL_SERIES", "6.12")
        for name in (name for name in names if matches(name, included) and not matches(name, excluded)):
            marks = [pytest.mark.named(prefix + name), pytest.mark.xdist_group(prefix + boot_for(name)),
                     pytest.mark.boots]
            marks += [pytest.mark.long] if prefix or matches(name, long) else []
            marks += [pytest.mark.skip(why) for pattern, kernels, why in CANNOT_RUN
                      if matches(name, pattern) and re.fullmatch(kernels, series)]
            yield pytest.param(prefix, name, marks=marks, id=prefix + name)


@functools.cache
def boot(prefix, log, command, *options, flavour="plain"):
    variables = VARIANTS[prefix][0]
    flavour = flavour if prefix else os.environ.get("FLAVOUR", flavour)
    prepare(RIG / "build", flavour, **variables)
    exports = "".join(f"export {name}={value}; " for name, value in variables.items())
    return boot_guest(f"guest-{prefix}{log}", "-k", flavour, *options, exports + command, **variables).stdout


def check(truth, log):
    if not truth:
        pytest.fail(log, pytrace=False)


def c_tests(folder):
    """The name of each TEST() in the C files of this folder of tests/."""
    return [f"{path.stem}/{name}" for path in sorted(TOP.glob(f"tests/{folder}/*.c"))
            for name in re.findall(r"^TEST\((\w+)\)", path.read_text(), re.M)]


def judge_c_test(request, prefix, name, log_name, flavour="plain"):
    """The first test of a group runs them all, in one boot."""
    names = [item.callspec.params["name"] for item in batch_of(request.node)]
    log = boot(prefix, log_name, f"run-e2e {' '.join(names)}", flavour=flavour)
    *parts, rest = re.split(r"^((?:not )?ok) (\S+)\n", log, flags=re.M)
    results = {test: (verdict, said) for said, verdict, test in zip(*[iter(parts)] * 3)}
    verdict, said = results.get(name, ("", f"the guest stopped early:\n{rest}"))
    check(verdict == "ok", said)
    # Leaks are looked for once, after all the tests of a boot.
    check(name != names[-1] or "# the run has ended" in rest, rest)
