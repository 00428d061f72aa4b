# SPDX-License-Identifier: GPL-2.0
"""dts/ is the one description of a module."""

import re

from host import Host
from shell import TOP
from steps import holds, prints


def test_setup_takes_every_name_in_the_manual(host: Host) -> None:
    rows = re.findall(r"^\|.*\| `(\S+)` \| `(\S+)` \|$", (TOP / "Documentation/modules.md").read_text(), re.M)
    host.file("config.txt", b"")
    for name in {name for row in rows for name in row} | {"128x32,external_vcc"}:
        host.run(f"oledctl setup --config config.txt --spi -n --preset {name}",
                 prints(f"dtoverlay=ssd1306-drm-spi,{name}$"))
    host.refuses("oledctl setup --preset other", "the choices are", status=2).checks.append(holds(
        "it names each module once",
        lambda s: sorted(s.err.partition("choices are ")[2].strip().split(", ")) == sorted(row[0] for row in rows)))
    host.run("true", holds("the manual has a row for each", lambda s: len(rows) == len([*TOP.glob("dts/*.dtso")])))


def test_a_module_is_added_with_one_file(host: Host) -> None:
    """Its short name is not taken from an older module, though its file comes first."""
    text = (TOP / "dts/sh1106-128x64.dtso").read_text().replace("<64>", "<48>")
    text = re.sub(r"Module: .*\n.*\n.*Preset: .*", "Module: New glass\n * Preset: new", text)
    # As oledctl import prints a table. This chip ignores it.
    text = text.replace("solomon,com-invdir;", "solomon,com-invdir;\n\t\tsolomon,lookup-table = [20 21]; /* 91 = 1 */")
    host.file("sh1106-128x48.dtso", text.encode())
    host.run(f"""set -e; mkdir build; cp -r '{TOP}/dts' '{TOP}/Documentation/modules.md' .
                 cp -a "${{OLEDCTL%/*}}/objects" build; cp sh1106-128x48.dtso dts
                 make -sC dts all manual MANUAL=../modules.md
                 make -sC '{TOP}/tools' DTS="$PWD/dts" O="$PWD/build" "$PWD/build/oledctl" """)
    host.run("grep New modules.md", prints(r"^\| New glass \| SH1106 \| 128x48 \| `new` \| `sh1106-128x48` \|$"))
    host.run("fdtget -p dts/ssd1306-drm.dtbo /__overrides__ | grep -xE 'new|sh1106.*' | xargs",
             prints("^sh1106-128x48 new sh1106-128x64 sh1106$"))
    host.run("strings dts/ssd1306-drm.dtbo", prints(r"solomon,lookup-table\[=2021$"))
    host.run(f"""source '{TOP}/tools/oledctl/completion.sh'; COMP_WORDS=(build/oledctl setup --preset ne)
                 COMP_CWORD=3; _oledctl build/oledctl ne --preset; echo "<${{COMPREPLY[*]}}>" """, prints("^<new>$"))
    host.file("config.txt", b"dtoverlay=ssd1306-drm-spi,new\n")
    # With no dtoverlay to try modules with, setup lists them.
    host.run("printf '1\\n' | build/oledctl setup --config config.txt --spi 2>&1; true",
             prints(r"^  3  New glass, 128x48$"))
    host.run("build/oledctl setup --config config.txt --spi -n --preset sh1106",
             prints(r"\+ dtoverlay=ssd1306-drm-spi,sh1106$"))
