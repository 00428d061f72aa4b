# SPDX-License-Identifier: GPL-2.0
"""The pytest plugin that runs the steps of oledctl's tests and judges them. See steps.py first."""

import functools
import tarfile

import pytest

from debian import Debian
from host import Host
from shell import BENCH, OUT, RIG, TOP, batch_of, boot_guest, group_of, prepare, work_folder
from steps import Guest

STEPS = pytest.StashKey()


@functools.cache
def built_for_the_host():
    prepare(RIG / "oledctl-for-host")
    return work_folder() / "oledctl-host/oledctl"


@pytest.fixture
def host(tmp_path):
    return Host(tmp_path, built_for_the_host())


def boot_the_guest(guest, name):
    prepare(RIG / "oledctl")
    prepare(RIG / "build", "plain")
    script, archive = guest.files.with_name("steps.sh"), OUT / f"{name}.tar.gz"
    script.write_text("\n".join([". /host/guest.sh", "set_up", *guest.script, f"hand_over {archive.name}", ""]))
    files = (work_folder() / "oledctl/usr", script, guest.files, BENCH / "harness/guest.sh")
    done = boot_guest(f"guest-{name}", "-r", "oledctl-runtime", *(f"-f{path}" for path in files), "sh /host/steps.sh")
    assert not done.returncode, done.stdout
    with tarfile.open(archive) as tar:
        results = {member.name.removeprefix("./"): tar.extractfile(member).read().decode(errors="replace")
                   for member in tar if member.isfile()}
    archive.unlink()
    return results


def boot_debian(debian, name):
    prepare(BENCH / "systemd/prepare")
    return debian.live(work_folder() / "systemd", OUT / f"logs/{name}.log")


def machine_of(item):
    """None for a test that lists no steps."""
    return next((name for name in ("guest", "debian", "host") if name in getattr(item, "fixturenames", ())), None)


def steps_of(item, kind, boot, folder):
    """The first test of a group boots for them all."""
    if STEPS not in item.stash:
        # Text is read off the glass with the host's copy of the fonts.
        prepare(RIG / "deps", *(TOP / "tools/run-depends").read_text().split())
        batch = [other for other in batch_of(item) if machine_of(other)]
        machine, lists = kind(folder / "files"), {}
        machine.files.mkdir()
        for other in batch:
            other.stash[STEPS] = []
        for other in batch:
            first = len(machine.steps)
            other.function(machine)
            machine.run("! dmesg -c | grep -A 20 'Call trace'", slot=None)
            machine.do(f"echo ran {other.nodeid.partition('@')[0]}")
            lists[other] = machine.steps[first:]
        results = boot(machine, group_of(item))
        for step in machine.steps:
            step.read(results)
        for other in batch:
            other.stash[STEPS] = lists[other]
    return item.stash[STEPS]


@pytest.fixture
def guest(request, tmp_path):
    return steps_of(request.node, Guest, boot_the_guest, tmp_path)


@pytest.fixture
def debian(request, tmp_path):
    return steps_of(request.node, Debian, boot_debian, tmp_path)


def pytest_itemcollected(item):
    """Each set of tests takes two boots, so as to use two cores."""
    if machine_of(item) == "guest":
        part = "status" if "status" in item.path.stem or "turns" in item.path.stem else "rest"
        part += "-long" if item.get_closest_marker("long") else ""
        item.add_marker(pytest.mark.boots)
        item.add_marker(pytest.mark.xdist_group(f"oledctl-{part}"))


def pytest_pyfunc_call(pyfuncitem):
    if not machine_of(pyfuncitem):
        return None
    if host := pyfuncitem.funcargs.get("host"):
        pyfuncitem.function(host)
    steps = host.steps if host else pyfuncitem.stash[STEPS]
    complaints = [] if steps else ["no step was run: the boot that it shares has failed"]
    for step in steps:
        try:
            for check in step.checks:
                check(step)
        except AssertionError as error:
            complaints.append(f"{step.command}: {error}\n{step.out[:2000]}{step.err}")
            if step.film:
                step.glass.save(OUT / f"failed-{pyfuncitem.name}-{step.number}.png")
    if complaints:
        pytest.fail("\n".join(complaints), pytrace=False)
    return True
