# SPDX-License-Identifier: GPL-2.0
"""Collect the tests, boot the bench once, and judge what came back."""

import fnmatch
import importlib
import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

from bench import Bench, Step

HERE = Path(__file__).parent
TOP, OUT, STAGE = (Path(os.environ[name]) for name in ("TOP", "OUT", "STAGE"))


def collect(bench: Bench, patterns: list[str]) -> dict[str, list[Step]]:
    tests = {}
    for path in sorted(HERE.glob("test_*.py")):
        for name, function in vars(importlib.import_module(path.stem)).items():
            title = f"{path.stem.removeprefix('test_')}/{name.removeprefix('test_')}"
            if name.startswith("test_") and any(fnmatch.fnmatch(title, p) for p in patterns):
                first = len(bench.steps)
                function(bench)
                tests[title] = bench.steps[first:]
    return tests


def boot(bench: Bench) -> dict[str, str]:
    archive = OUT / "oledctl-results.tar.gz"
    archive.unlink(missing_ok=True)
    lines = [". /host/guest.sh", "set_up", *bench.script, "hand_over"]
    (STAGE / "steps.sh").write_text("\n".join(lines) + "\n")
    files = [STAGE / "usr", STAGE / "steps.sh", bench.files, HERE / "guest.sh"]
    guest = subprocess.run(
        [TOP / "tests/rig/boot", "-r", "oledctl-runtime", *(f"-f{path}" for path in files),
         "sh /host/steps.sh"], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
    comment(guest.stdout.decode(errors="replace"))
    if guest.returncode:
        sys.exit("not ok oledctl/the_guest_finishes")
    with tarfile.open(archive) as tar:
        results = {Path(member.name).name: stream.read().decode(errors="replace")
                   for member in tar if (stream := tar.extractfile(member))}
    archive.unlink()
    return results


def comment(text: str) -> None:
    for line in text.splitlines():
        print("#", line)


def judge(title: str, steps: list[Step], results: dict[str, str]) -> bool:
    passed = bool(steps)
    for step in steps:
        step.read(results)
        try:
            for check in step.checks:
                check(step)
        except AssertionError as error:
            comment(f"{step.command}: {error}\n{step.out}{step.err}")
            if step.film:
                step.glass.save(OUT / f"failed-oledctl-{title.replace('/', '-')}-{step.number}.png")
            passed = False
    print("ok" if passed else "not ok", f"oledctl/{title}")
    return passed


def main() -> None:
    files = STAGE / "files"
    shutil.rmtree(files, ignore_errors=True)
    files.mkdir()
    bench = Bench(files)
    tests = collect(bench, sys.argv[1:] or ["*"])
    tests["no_kernel_warning"] = [bench.run("! dmesg | grep -A 20 'Call trace'", slot=None)]
    results = boot(bench)
    verdicts = [judge(title, steps, results) for title, steps in tests.items()]
    sys.exit(not all(verdicts))


main()
