# SPDX-License-Identifier: GPL-2.0
"""No panel: steps run at once on the host, and --output stands for the glass."""

import os
import subprocess
from pathlib import Path

from PIL import Image

from steps import Guest, Step, View, as_glass

# Only these, whatever else the host has.
FONTS = ("truetype/dejavu", "opentype/unifont", "truetype/noto/NotoColorEmoji.ttf",
         "opentype/terminus")


class Host(Guest):
    runs_at_once = True

    def __init__(self, files: Path, program: Path) -> None:
        super().__init__(files)
        self.program, self.picture = program, files / "glass.png"
        self.use_fonts(*FONTS)
        self.use_glass()

    def use_fonts(self, *paths: str) -> None:
        folder = self.files / f"fonts-{len(self.steps)}"
        folder.mkdir(exist_ok=True)
        for path in (Path("/usr/share/fonts", path) for path in paths):
            for font in path.iterdir() if path.is_dir() else [path]:
                (folder / font.name).unlink(missing_ok=True)
                (folder / font.name).symlink_to(font)
        # By name, since another test may be installing a font, whose link appears before its file.
        rules = "".join(f"<include>{path}</include>" for path in sorted(Path("/etc/fonts/conf.d").glob("*.conf"))
                        if path.exists())
        self.file("fonts.conf", f"<fontconfig><dir>{folder}</dir><cachedir>{folder}-cache</cachedir>{rules}"
                                "</fontconfig>".encode())

    def use_glass(self, size: str = "128x64", levels: int = 2) -> None:
        self.options = f"--glass {size}" + (f" --levels {levels}" if levels != 2 else "")

    def take(self, step: Step, command: str, slot: int | None, film: bool) -> None:
        wrapper = f"""oledctl() {{
            case $1 in text | show | test | status)
                set -- --output glass.png {self.options} "$@"
            esac
            "$OLEDCTL" "$@"
        }}"""
        environment = {"OLEDCTL": self.program, "FONTCONFIG_FILE": self.files / "fonts.conf"}
        done = subprocess.run(["bash", "-c", f"{wrapper}\n{command}"], cwd=self.files, check=False,
                              env=os.environ | environment, stdin=subprocess.DEVNULL,
                              capture_output=True, text=True, errors="replace", timeout=120)
        step.status, step.out, step.err, step.film = done.returncode, done.stdout, done.stderr, []
        if self.picture.exists():
            with Image.open(self.picture) as picture:
                step.film = [View(0, as_glass(picture), 0, 0, False, True)]
