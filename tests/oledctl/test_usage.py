# SPDX-License-Identifier: GPL-2.0
"""The command line, and its descriptions."""

import re

from host import Host
from pictures import blocks
from shell import TOP
from steps import holds, prints, shows

SOURCE = TOP / "tools/oledctl"


def test_help_and_manual(host: Host) -> None:
    manual = host.run(f"LC_ALL=C MANWIDTH=80 man --warnings -E ascii -l '{SOURCE}/oledctl.1'").out
    commands = re.findall(r"^  ([a-z]+) ", host.run("oledctl --help", prints("^  status ")).out, re.M)
    for command in commands:
        step = host.run(f"oledctl {command} --help", prints(f"^Usage: oledctl {command} "))
        for word in (f"\n       {command}", *re.findall(r"^ +(?:-., )?(--[a-z-]+)", step.out, re.M)):
            step.checks.append(holds(f"the manual has {word}", lambda s, word=word: re.search(rf"{word}\b", manual)))
    host.run("oledctl show --help", prints("64 MiB"), holds("it is show's", lambda s: "--fps" not in s.out))
    version = re.match(r"\S+ \((.+?)\)", (TOP / "debian/changelog").read_text())[1]
    host.run(f"oledctl --version; . '{TOP}/dkms.conf'; echo $PACKAGE_VERSION",
             prints(f"^oledctl {version}\n{version}$"))


def test_completion(host: Host) -> None:
    for line, offered in (("s", "setup status show screenshot set"), ("text --f", "--follow --font"),
                          ("-p 1-003c play --f", "--fps --frame --fit"), ("power o", "on off"),
                          ("show --fit c", "contain cover"), ("status --dim n", "never"), ("show pic", "")):
        host.run(f"""source '{SOURCE}/completion.sh'; COMP_WORDS=("$OLEDCTL" {line})
                     COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
                     _oledctl "$OLEDCTL" "${{COMP_WORDS[-1]}}" "${{COMP_WORDS[-2]}}"
                     echo "<${{COMPREPLY[*]}}>" """, prints(f"^<{offered}>$"))


def test_output(host: Host) -> None:
    name = host.file("in.png", blocks(1))
    host.run(f'"$OLEDCTL" show {name} -o - >glass.png', shows(blocks(1)))
    host.run("oledctl show absent.png", shows(blocks(1)), status=1, says=("absent.png",))
    host.refuses('"$OLEDCTL" test -o absent/a.png', "cannot write absent/a.png")
    host.refuses('"$OLEDCTL" test -o /dev/full', "No space left")
    host.refuses('"$OLEDCTL" test --glass 64x48', "goes with --output", status=2)
    host.refuses('"$OLEDCTL" test --levels 16', "goes with --output", status=2)
    host.refuses('"$OLEDCTL" status --page 1', "goes with --output", status=2)
    host.use_glass("72x40")
    for command in ("test", "status", "text --rotate 90 hi"):
        host.run(f"rm glass.png; oledctl {command}",
                 holds("it fits the glass", lambda s: s.glass.size == (72, 40) and s.glass.getbbox()))


def test_abbreviations(host: Host) -> None:
    """Which option a prefix means shows in getopt's complaint that it lacks a value, or takes none."""
    for case in "show --di dither, setup --p preset, status --dis disk, status --interf interface".split(","):
        command, prefix, name = case.split()
        host.refuses(f"oledctl {command} {prefix}", f"^oledctl: option '--{name}' requires an argument", status=2)
    host.refuses("oledctl text --n=1", "option '--no-wrap' doesn't allow an argument", status=2)
    for words, names in (("status --int", "'--interface' '--interval'"), ("--f text", "'--follow' '--font'")):
        host.refuses(f"oledctl {words}", f"is ambiguous; possibilities: {names}", status=2)
    host.refuses("oledctl status --item cpu", "LABEL=FILE", status=2)


def test_options_before_the_command(host: Host) -> None:
    wanted = host.run("oledctl text --size 9 --no-wrap show")
    for words in ("--si 9 --n text show", "--si=9 text --no show", "-ls9 --n -- text show"):
        host.run(f'rm glass.png; "$OLEDCTL" --o glass.png {words}', shows(wanted))
    host.run('"$OLEDCTL" --output list text --size 9 --no-wrap show; mv list glass.png', shows(wanted))
    host.run("oledctl --pa show help text", prints("^Usage: oledctl text "))


def test_mistakes(host: Host) -> None:
    for words, complaint in (
            ("", "Usage: oledctl"),
            ("paint", "no command called 'paint'"),
            ("paint text", "no command called 'paint'"),
            ("show", "too few arguments; usage: oledctl show FILE"),
            ("clear now", "too many arguments"),
            ("text --colour", "unrecognized option '--colour'\n.*see 'oledctl text --help'"),
            ("text --size", "'--size' requires an argument"),
            ("text --size big", "from 4 to 192, not 'big'"),
            ("show --fps 5 a", "unrecognized option '--fps'"),
            ("show --fit tight a", "the choices are contain, cover"),
            ("show -d ordered -t 9 a", "only with --dither none"),
            ("test --levels 4", "the choices are 2, 16"),
            ("play --frame 128", "WIDTHxHEIGHT"),
            ("status --items cpu,fan", "no 'fan'; the choices are host,"),
            ("status --items cpu,cpu", "twice"),
            ("status --item /run/fan", "LABEL=FILE"),
            ("status" + " --item a=b" * 17, "at most 16"),
            ("status --dim 0", "--dim must be never, or seconds from 1 to 86400, not '0'"),
            ("status --dim 10m", "--dim must be never"),
            ("status --night 22-7", "HH:MM-HH:MM"),
            ("status --night 25:00-07:00", "HH:MM-HH:MM"),
            ("status --night 07:00-07:00", "ends as it begins"),
            ("status --button /dev/null", "not an input device"),
            ("status --items cpu --page 2", "no page 2; there is 1"),
            ("play --fps 0", "from 0.01 to 1000")):
        host.refuses(f"oledctl {words}", complaint, status=2)
