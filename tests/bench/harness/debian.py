# SPDX-License-Identifier: GPL-2.0
"""The Debian guest of tests/bench/systemd. Its tests run in order, on one disk, over several boots."""

import shlex
import subprocess
from pathlib import Path

from steps import Guest, Check, Step

HERE = Path(__file__).parent
MODULE = "ssd1306-128x64"
# udev is held meanwhile, so that the module is on the bus before any driver looks.
PLUG = f"udevadm control -s; modprobe vbus; benchctl wire {MODULE}; %s; udevadm control -S"


class Debian(Guest):
    def __init__(self, files: Path) -> None:
        super().__init__(files)
        self.boots: list[tuple[str, str, list[str], Step]] = []

    def boot(self, *at_shutdown: Check, described: bool = True, plugged: bool = True,
             late: bool = False, usb: str = "") -> None:
        """Reboot. A bus that is late comes five seconds after cron and the other services."""
        wait = "until systemctl -q is-active cron; do sleep 1; done; sleep 5; " if late else ""
        then = f"benchctl usb {usb}" if usb else ":" if plugged else "benchctl unplug"
        shutdown = Step(len(self.steps), "reboot", list(at_shutdown))
        self.steps.append(shutdown)
        self.script = []
        self.boots.append((MODULE if described else "", wait + PLUG % then, self.script, shutdown))

    def write(self, path: str, text: str) -> None:
        self.do(f"printf %s {shlex.quote(text)} >{path}")

    def unit(self, name: str, *service: str) -> None:
        """As plain as an owner would write it."""
        lines = ["[Service]", "User=pi", *service, "[Install]", "WantedBy=multi-user.target", ""]
        self.write(f"/etc/systemd/system/{name}.service", "\n".join(lines))

    def live(self, stage: Path, log: Path) -> dict[str, str]:
        host, results, consoles = stage / "host", {}, ""
        host.mkdir(exist_ok=True)
        (host / "guest.sh").write_text((HERE / "guest.sh").read_text())
        for overlay, plug, script, shutdown in self.boots:
            (host / "bench.sh").write_text(plug)
            (host / "steps.sh").write_text(
                "\n".join([". /host/guest.sh", "mkdir -p /results", *script, ""]))
            guest = subprocess.run([HERE / "../systemd/boot", overlay], capture_output=True,
                                   encoding="utf-8", errors="replace", check=False)
            consoles += guest.stdout + guest.stderr
            log.write_text(consoles)
            guest.check_returncode()
            results |= {f"{shutdown.number}.{part}": text for part, text in
                        (("status", "0"), ("out", guest.stdout), ("err", ""), ("glass", ""))}
        (stage / "disk").unlink()
        return results | {path.name: path.read_text() for path in (stage / "results").iterdir()}
