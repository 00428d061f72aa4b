# SPDX-License-Identifier: GPL-2.0
"""Runs each TEST() in this folder's C files, on each kernel; and checks the display at shutdown."""

import pytest

from kernels import STRESS, SWEEPS, boot, c_tests, cases, check, judge_c_test, matches

END_TO_END = [name for name in c_tests("driver") if not name.startswith("installed/")]
SHUTDOWN = [f"shutdown/{module}" for module in ("ssd1306-128x64", "sh1106-128x64", "sog12832b3-pump")]

# These are left to "make test-long". Each has a quicker relative that stays in "make test".
LONG = f"""{STRESS}
    console/on_every_module_* console/rotation console/every_pair_of_colours_*
    fbdev/every_write_* orders/* modules/every_overlay_* power/light_blank_wake_and_unbind
    flaws/a_stuck_bus_* flaws/a_replug_heals_* flaws/a_wrong_status_bit_*
    flaws/a_lost_byte_* flaws/a_junk_status_* flaws/a_supply_that_sags_as_* flaws/a_supply_that_stays_*
    heal/silent_corruption heal/background_traffic heal/unplugged heal/brown_out heal/corruption_that_leaves_*
    mislabelled/an_sh1106_under_every_* mislabelled/an_sh1106_whose_* mislabelled/an_sh1106_on_smbus_*
    old_drivers/ssd1307fbs_boards_* old_drivers/the_installer_* ticker/every_rate
    speed/scrolling_sends_* speed/drawing_on_a_blank_* speed_large/noise_* speed_large/the_sh1107_*
    stock/mainline_trees_* stock/our_compatibles_* shutdown/sh1106-* shutdown/sog*"""
# Memory is measured without KASAN, which holds back what is freed.
WITH_CHECKERS = "lifetime/* soak/ten_*"


def boot_for(name):
    """A test that takes minutes has a boot to itself. The rest share two, so as to use two cores."""
    if matches(name, "lifetime/*"):
        return "lifetime"
    if matches(name, f"{SWEEPS} soak/* shutdown/*"):
        return name
    return "faults" if matches(name, "heal/* flaws/* mislabelled/* power/*") else "drawing"


@pytest.mark.parametrize("prefix, name", [*cases(END_TO_END, boot_for, LONG)])
def test_end_to_end(request, prefix, name):
    judge_c_test(request, prefix, name, boot_for(name), "debug" if matches(name, WITH_CHECKERS) else "plain")


@pytest.mark.parametrize("prefix, name", [*cases(SHUTDOWN, boot_for, LONG)])
def test_shutdown(prefix, name):
    """The bench reports after the driver's hook, once it has outwaited any timer. The console scrolls on."""
    module = name.removeprefix("shutdown/")
    log = boot(prefix, name, f"benchctl plug {module}; echo 90 >/sys/module/vbus/parameters/linger; "
                             "while seq 9; do sleep 1; done >/dev/tty1 & sleep 1.01", "-o", module)
    check("display 0, pump 0, reports 0, late transfers 0" in log, log)
