# SPDX-License-Identifier: GPL-2.0
"""Setup on seeded, random config.txt files, judged by what a model of the firmware makes of them."""

import random

import pytest

from host import Host
from steps import holds
from test_config_txt import NEW, OURS, on

BOARDS = {"3 Model B": "[pi3]", "4 Model B": "[pi4]", "5 Model B": "[pi5]"}
HEADERS = ("[all]", "[all]", "[all]", "[none]", "[tryboot]", *BOARDS.values())
OF_PANELS = {"bus", "address", "speed", "brightness", "rotation", "height", "sh1106", "128x32"}
PARAMETERS = {"ssd1306-drm": OF_PANELS, "fan": {"speed", "temp"}}
LINES = (OURS, f"{OURS},sh1106,speed=400000", f"{OURS},rotation=180 # mine", f"{OURS},address=0x3d",
         f"{OURS}\ndtparam=brightness=20,audio=on", f"{OURS}\ndtparam=height=16", "dtoverlay=ssd1306-drm",
         "dtoverlay=fan\ndtparam=speed=3", "dtoverlay=fan,temp=1", "dtparam=audio=off", "dtparam=brightness=9",
         "arm_boost=1", "# a note", "")


def obeyed(files, name, filters, board):
    for line in files.get(name, "").splitlines():
        line = line.partition("#")[0].strip()
        if line == "[all]":
            filters.clear()
        elif line.startswith("["):
            filters["model" if line.startswith("[pi") else line] = line
        elif line and all(header in board for header in filters.values()):
            yield from obeyed(files, line.split()[1], filters, board) if line.startswith("include") else [line]


def boot(files, *board):
    """The overlays for our panel, and everything else. A stray parameter changes nothing."""
    overlays, settings = [], []
    for line in obeyed(files, "config.txt", {}, board):
        key, _, value = line.partition("=")
        if key == "dtoverlay":
            overlays.append(value.split(","))
        for word in value.split(",") if key == "dtparam" else []:
            if overlays and word.partition("=")[0] in PARAMETERS[overlays[-1][0]]:
                overlays[-1].append(word)
            elif word.startswith("audio"):
                settings.append(word)
        settings += [line] * (not key.startswith("dt"))
    ours = [words for words in overlays if "bus=10" in words and "address=0x3d" not in words]
    return ours, ([words for words in overlays if words not in ours], settings)


def make_files(dice):
    def lines(most):
        return [dice.choice(HEADERS if dice.random() < 0.3 else LINES) for _ in range(dice.randrange(most))]

    main, end = lines(12), dice.choice(("\n", "\r\n"))
    main.insert(dice.randint(0, len(main)), "include more.txt")
    return {name: "\n".join(text).replace("\n", end) for name, text in (("config.txt", main), ("more.txt", lines(5)))}


def faults(before, after, board):
    ours, rest = boot(after, board)
    if (len(ours) != 1 or ours[0][:3] != NEW.partition("=")[2].split(",") or
            {"sh1106", "height=16"} & set(ours[0])):
        yield f"this Pi gets {ours}"
    if rest != boot(before, board)[1]:
        yield "its other devices change"
    # Boards that had the same lines for the panel may share the new one.
    shared = all(boot(before, other)[0] == boot(before, board)[0] for other in BOARDS.values())
    for other in set(BOARDS.values()) - {board}:
        if boot(after, other)[1] != boot(before, other)[1]:
            yield f"the other devices of {other} change"
        if not shared and boot(after, other)[0] != boot(before, other)[0]:
            yield f"the panel of {other} changes"
    if boot(after, board, "[tryboot]")[1] != boot(before, board, "[tryboot]")[1]:
        yield "the other devices of a tryboot change"


@pytest.mark.long
def test_only_this_panel_on_this_pi_changes(host: Host) -> None:
    def read():
        return {name: (host.files / name).read_bytes().decode() for name in before}

    refusals = 0
    for seed in range(200):
        dice = random.Random(seed)
        before, model = make_files(dice), dice.choice(list(BOARDS))
        for name, text in before.items():
            host.file(name, text.encode())
        command = f"{on(f'Raspberry Pi {model}')} 2>&1 || true"
        step, after = host.run(command), read()
        if "nothing has been changed" in step.out:
            refusals += 1
            found = ["it refused, and yet wrote"] * (after != before)
        else:
            found = list(faults(before, after, BOARDS[model]))
        host.run(command)
        found += ["a second run changes it"] * (read() != after)
        step.checks.append(holds(f"seed {seed} is right on a Pi {model}: {found}\n{before}\n{after}",
                                 lambda s, found=found: not found))
    step.checks.append(holds(f"it seldom refuses ({refusals})", lambda s: refusals < 30))
