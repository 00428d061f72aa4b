"""With OLEDCTL_OUTPUT, the drawing commands write a file and need no panel."""

from PIL import Image

from host import Host
from pictures import DARK, blocks, gif, gif_frame, levels
from reader import has, has_only
from steps import holds, prints, shows

# The harness gives "oledctl" an --output, so these tests call the program itself.
OLEDCTL = 'OLEDCTL_OUTPUT=glass.png "$OLEDCTL"'


def test_each_drawing_command(host: Host) -> None:
    host.run(f"{OLEDCTL} text -s 8 Hello", has_only("Hello"))
    host.run(f"echo one | {OLEDCTL} text --follow", has_only("one"))
    host.run(f"{OLEDCTL} show {host.file('still.png', blocks(1))}", shows(blocks(1)))
    frames = host.file("two.gif", gif(gif_frame(blocks(2), delay=2), gif_frame(blocks(3), delay=2)))
    host.run(f"{OLEDCTL} play {frames}", shows(blocks(3)))
    host.run(f"{OLEDCTL} status --wait --page 1 --items cpu", has("CPU"))
    pattern = host.run("oledctl test")
    host.run(f"{OLEDCTL} clear", shows(DARK))
    host.run(f"{OLEDCTL} test", shows(pattern))


def test_the_variables_choose_the_display(host: Host) -> None:
    greys = levels(1, (256, 64))
    host.run(f"OLEDCTL_GLASS=256x64 OLEDCTL_LEVELS=16 {OLEDCTL} show {host.file('greys.png', greys)}", shows(greys))
    host.run(f"OLEDCTL_GLASS= OLEDCTL_LEVELS= {OLEDCTL} clear", shows(DARK))
    host.refuses(f"OLEDCTL_GLASS=big {OLEDCTL} clear", "OLEDCTL_GLASS must be WIDTHxHEIGHT", status=2)
    host.refuses(f"OLEDCTL_LEVELS=4 {OLEDCTL} clear", "OLEDCTL_LEVELS cannot be '4'", status=2)


def test_options_overrule_the_variables(host: Host) -> None:
    host.run("OLEDCTL_OUTPUT=other.png OLEDCTL_GLASS=bad OLEDCTL_LEVELS=bad "
             '"$OLEDCTL" clear -o glass.png --glass 72x40 --levels 2 && test ! -e other.png',
             shows(Image.new("1", (72, 40))))
    host.run(f"OLEDCTL_PANEL=9-003c {OLEDCTL} clear", shows(DARK))
    host.refuses(f"{OLEDCTL} clear --panel 9-003c", "panel")


def test_other_commands_ignore_the_variables(host: Host) -> None:
    for command in ("brightness 9", "screenshot", "list"):
        plain = host.refuses(f'"$OLEDCTL" {command}', "panel")
        host.run(f"OLEDCTL_GLASS=bad {OLEDCTL} {command}", holds(
            "it says the same and writes no file", lambda s, plain=plain: s.err == plain.err and not s.film),
            status=1, says=("panel",))


def test_each_frame_replaces_the_file(host: Host) -> None:
    first, second = host.file("first.png", blocks(1)), host.file("second.png", blocks(2))
    # A viewer that has the file open still reads the old picture, whole.
    host.run(f"{OLEDCTL} show {first}; cp glass.png old; chmod 640 glass.png; "
             f"{{ {OLEDCTL} show {second}; cmp - old; }} <glass.png && stat -c %a glass.png*",
             shows(blocks(2)), prints(r"\A640\n\Z"))
    host.run(f'ln -s glass.png link; OLEDCTL_OUTPUT=link "$OLEDCTL" show {first} && test -L link', shows(blocks(1)))
    host.run(f"(trap '' XFSZ; ulimit -f 0; {OLEDCTL} show {second}); echo glass.png*", shows(blocks(1)),
             prints(r"^glass\.png$"), says=("cannot write glass.png: File too large",))
    host.refuses('OLEDCTL_OUTPUT=absent/a.png "$OLEDCTL" clear', "cannot write absent/a.png: No such file")


def test_a_link_to_a_file_that_is_not_there_yet(host: Host) -> None:
    picture = host.file("first.png", blocks(1))
    host.run("mkdir links; ln -s ../glass.png links/inner; ln -s $PWD/links/inner outer; ln -s loop loop; "
             "ln -s absent/a.png lost")
    host.run(f'OLEDCTL_OUTPUT=outer "$OLEDCTL" show {picture} && test -L outer -a -L links/inner', shows(blocks(1)))
    for command in ("clear", "run true"):
        host.refuses(f'OLEDCTL_OUTPUT=loop "$OLEDCTL" {command}', "cannot write loop: Too many levels")
        host.refuses(f'OLEDCTL_OUTPUT=lost "$OLEDCTL" {command}', "cannot write lost: No such file")
