# SPDX-License-Identifier: GPL-2.0
"""oledctl import, on the host. The listings have vendors' bytes, in the spellings that vendors use."""

import re
import textwrap

from host import Host
from steps import Check, Step, holds, prints

NOTES = ("a listing gives no",)
SMALL = "ae d5 90 a8 1f a1 c8 da 02 81 8f d9 f1 db 30 8d 14 af".split()
SMALL_NODE = ("width = <128>; height = <32>; com-invdir; com-seq; dclk-frq = <9>; prechargep1 = <1>; "
              "prechargep2 = <15>; vcomh = <0x30>; default-brightness = <0x8f>;")
COMMANDS = "ae,d5 90,a8 1f,a1,c8,da 02,81 8f,d9 f1,db 30,8d 14,af".split(",")


def listing(host: Host, text: str | bytes) -> str:
    content = textwrap.dedent(text).lstrip("\n").encode() if isinstance(text, str) else text
    return host.file(f"listing-{len(host.steps)}", content)


def properties(step: Step) -> str:
    """Without the compatible, the address, the comments and the vendor's prefix."""
    lines = re.findall(r"^\t(?:solomon,)?(.*?;)", step.out, re.M)
    return " ".join(lines[2:])


def gives(wanted: str) -> Check:
    return holds(f"the node has just: {wanted}", lambda step: properties(step) == wanted)


def each(form: str, joint: str = "\n") -> str:
    return joint.join(form % byte for byte in SMALL)


def by_command(form: str, byte: str = "0x%s", joint: str = ", ") -> str:
    return "\n".join(form % joint.join(byte % one for one in command.split()) for command in COMMANDS)


def test_the_node_and_its_notes(host: Host) -> None:
    name = listing(host, "ae\n20 00\nff\na8 1f\nda 00\nd3 00\ndb 00\ndb 40\nd6 01\na7\n8d 14\naf\n")
    step = host.run(f"oledctl import {name}", says=NOTES)
    step.checks.append(holds("the node is as wanted", lambda s: s.out == textwrap.dedent("""\
        oled@3c {
        \tcompatible = "solomon,ssd1306-oled";
        \treg = <0x3c>;
        \tsolomon,width = <128>;
        \tsolomon,height = <32>;                       /* a8 1f  multiplex ratio */
        \tsolomon,segment-no-remap;                    /* a0  segment remap, as after a reset */
        \tsolomon,com-seq;                             /* da 02  COM pins */
        \tsolomon,vcomh = <0x40>;                      /* db 40  VCOMH level */
        };
        """)))
    step.checks.append(holds("the notes are as wanted", lambda s: s.err == textwrap.dedent("""\
        oledctl: these commands are left out.
          The driver looks after these:
            line 1    ae     display off
            line 2    20 00  addressing mode
            line 12   af     display on
          The driver sends these by default:
            line 6    d3 00  display offset
            line 11   8d 14  charge pump on
          A later command sets each of these again:
            line 7    db 00  VCOMH level
          The SSD1306 has no such command; is --chip right?
            line 3    ff
          No property covers these, or some bits of them:
            line 5    da 00  COM pins; the driver sends da 02
            line 9    d6 01  zoom; the driver sends d6 00
            line 10   a7     inverse video
        oledctl: a listing gives no width, so this assumes 128x32 pixels, from column 0.
        For any other display, give --glass WIDTHxHEIGHT.
        """)))


def test_every_spelling_gives_the_same_node(host: Host) -> None:
    u8g2 = "\n".join(f"U8X8_C{'A' * command.count(' ')}(0x0{command.replace(' ', ', 0x0')}), /* 0x00 */"
                     for command in COMMANDS)
    for text in (
            " ".join(SMALL), ",".join(COMMANDS).upper(), each("%sh  # 0x20"),
            "void init(void)\n{\n\tuint8_t i, j;\n\tdelay_ms(0x64);\n" + each("\tWrite_Command(0x%s); // 32") + "\n}",
            "OLED RES Clr();\n" + each("OLED WR Byte(0x%s,OLED CMD);").replace(" WR ", "_WR_", 4) + "\n```\n- 14 -",
            each("oled(0X%sU, 0);"), by_command("write_reg(par, %s);") + "\nOLED_Fill(0xff);",
            "static const uint8_t init[18] = {\n" + by_command("%s,") + "\n};\nsend(dev, init, sizeof(init));",
            each("0x%s", ", "), "{ " + each("0x%s", "\n, ") + " }",
            "{\n" + "\n".join(", ".join(f"0x{b}" for b in SMALL[i:i + 4]) + "," for i in range(0, 18, 4)) + "\n}",
            f"{{ U8X8_START_TRANSFER(),\nU8X8_DLY(0x10),\n{u8g2}\nU8X8_DLY(1), U8X8_END() }}".replace(
                "0x0f1", "0x0f0|0x001"),
            "int init[] = {\n" + by_command("-1, %s,") + " -2, 0x64, -3 };",
            'def Init(self):\n    """Sends 0x20."""\n    if self.open() != 0:\n        return -1\n'
            + each("    self.command(0x%s)  # it's 0x21") + "\n    time.sleep(0.1)",
            "for cmd in (\n" + by_command("    %s,")[:-6] + "\n):\n    self.write_cmd(cmd)\nself.write_cmd(0xaf)",
            "INIT = (\n" + by_command('    b"%s"', r"\x%s", "") + "\n)", "INIT = b'" + each(r"\x%s", "") + "'",
            "pub const INIT: &'static [u8] = &[\n" + by_command("    %s,", "0x%s_u8") + "\n];",
            "fn init(&mut self) -> Result<(), E> {\n" + by_command("    self.send(&[%s])?;") + "\n    Ok(())\n}",
            by_command("bus.write_i2c_block_data(ADDRESS, 0, [%s])")):
        host.run(f"oledctl import - <{listing(host, text)}", gives(SMALL_NODE), says=NOTES)


def test_files_as_people_save_them(host: Host) -> None:
    text = each("Write_Byte(0x%s, OLED_CMD);\u00a0// 显示 0x20").replace("_", "\u00a0", 6) + "\n"
    for content in (text.encode(), text.encode("utf-8-sig"), text.encode("utf-16"), text.upper().encode(),
                    text.replace("\u00a0", " ").encode("gbk"), text.replace("\n", "\r\n\r\n").encode(),
                    text.replace("\n", "\r").encode(), each("%s").encode("utf-8-sig")):
        host.run(f"oledctl import {listing(host, content)}", gives(SMALL_NODE), says=NOTES)
    name = listing(host, text.encode("utf-16-le"))
    host.refuses(f"oledctl import {name}", "--encoding UTF-16LE")
    host.run(f"oledctl import --encoding UTF-16LE {name}", gives(SMALL_NODE), says=NOTES)


def test_what_could_be_misread_is_refused_with_its_line(host: Host) -> None:
    calls, table = each("cmd(0x%s);"), "[\n" + by_command("%s,") + "\n]"
    for text, line, why in (
            (table.replace("0x8f", "self.contrast"), 8, "'self.contrast' stands where a byte"),
            (table.replace("0xc8", "SCAN_DOWN"), 6, "'SCAN_DOWN' stands"),
            (table.replace("0x1f", "31"), 4, "'31' stands"),
            (table.replace("0x1f", "0x20 - 1"), 4, "'0x20 - 1' stands"),
            (table.replace("0x1f", "(0x20) - 1"), 4, "stands"),
            (table.replace("0x1f", "rows(glass)"), 4, "stands"),
            (table.replace("0x1f", "0x11f"), 4, "'0x11f' stands"),
            (table.replace("0x8f", "对比度"), 8, "a byte is missing"),
            (table.replace("0xa1", "0xa0 if flip else 0xa1"), 5, "this condition"),
            (calls.replace("0x8f", "level"), 11, r"cmd\(\) is given 'level'"),
            (calls.replace("cmd(0x8f)", "write_data(level)"), 11, r"write_data\(\) is given 'level'"),
            (calls.replace("cmd(0x8f)", "cmd(levels[0x02])"), 11, "stands"),
            (by_command("cmd(%s);").replace("0x8f", "level"), 7, "'level' stands"),
            (by_command("cmd(dev, %s);").replace("0x1f", "0").replace("0x02", "0"), 3, "'0' stands"),
            (calls + "\nSet_Contrast(0x20);", 19, r"no telling what Set_Contrast\(\) sends"),
            ("Set_Display_Clock(0x10);\nSet_Multiplex_Ratio(0x1f);", 1, "no telling"),
            ("void init(void) {\nwrite(DISPLAY_OFF);\n}", 2, "is given 'DISPLAY_OFF'"),
            ("DISPLAY_OFF = const(0xae)\nCONTRAST = const(0x81)", 1, "no telling"),
            (calls + "\nlevel = 0x20;", 19, "stands"),
            (calls + "\nif (flip) {\n\tdelay(1);\n\tcmd(0xa0);\n}", 19, "decides whether 0xa0 on line 21"),
            (calls + "\nif (flip)\ncmd(0xa0);", 19, "this condition"),
            (calls + "\n#ifdef FLIP\ncmd(0xa0);\n#endif", 19, "this condition"),
            (calls + "\nwrite_data(0xa0);", 19, "a0 is sent as data"),
            (calls.replace("cmd(0xc8)", "/* cmd(0xc8)"), 7, "never ends"),
            ("ae\n0xd5, 0x80", 1, "'ae' stands"), ("ae\nd5 8O", 2, "'8O' is not a byte"),
            ('b"\\xae@\\xaf"', 1, "something other than"),
            # Lengths, addresses and control bytes.
            ("\n".join(f'b"\\x{c[:2]}\\x0{c.count(" ")}{c[2:]}"'.replace(" ", "\\x") for c in COMMANDS), 1,
             "00 is the length"),
            ("\n".join(f"0{len(c.split())} {c}" for c in COMMANDS), 1, "01 is the length"),
            (each("i2c.write([0x00, 0x%s])"), 1, "00 comes with every byte"),
            (each("bus.write_byte_data(0x3c, 0x00, 0x%s)"), 1, "3c comes with every byte"),
            (each("i2cset -y 1 0x3c 0x00 0x%s"), 1, "stands"),
            ("send(0x00, 0xa8);\nsend(0x00, 0x1f);", 1, "a8 .* lacks an argument"),
            # A command that lacks its argument.
            (calls + "\ncmd(0xd3);", 19, r"d3 \(display offset\) lacks an argument; on the SSD1306 it takes 1"),
            (table.replace("0x1f, ", "").replace(", 0x1f", ""), 4, "a8 .* lacks"),
            (calls.replace("cmd(0x8f);\n", "").replace("0xf1", "0x1f"), 10, "81 .* lacks"),
            ("{ -1, 0xae, -1, 0x81, -1, 0xaf, -3 }", 1, "81 .* lacks")):
        host.refuses(f"oledctl import {listing(host, text)}", f"^oledctl: listing-\\d+, line {line}: .*{why}",
                     "import --run").checks.append(holds("no node is printed", lambda s: not s.out))


def test_a_scan_that_lost_its_last_commands_in_a_comment(host: Host) -> None:
    text = each("Write Command(0x%s);//set").replace("0x30);//set\n", "0x30);//set ").replace("0x8d);//set\n", "0x8d);")
    text = text[:text.index("0x8d")] + text[text.index("0x8d"):].replace("\n", " ")
    host.run(f"oledctl import {listing(host, text)}", gives(f"{SMALL_NODE} external-vcc;"),
             says=("has no display-on", "never starts the charge pump"))
    host.run(f"oledctl import {listing(host, each('cmd(0x%s);') + 'Set_Remap(1); reset();')}",
             says=(r"any commands that they send are missing:\n  Set_Remap\(\), reset\(\)\n",))


def test_other_chips(host: Host) -> None:
    for options, text, node in (
            ("--chip SSD1309", "ae 00 10 20 00 ff a6 a8 3f d3 00 d5 80 d9 22 da 12 db 40 af",
             "width = <128>; height = <64>; segment-no-remap; dclk-frq = <8>; vcomh = <0x40>;"),
            ("--chip ssd1305", "ae d5 10 a8 1f d3 00 40 ad 8e d8 05 20 02 a1 c8 da 12 91 3f 3f 3f 3f 81 bf 82 bf "
                               "d9 d2 db 08 a4 a6 af",
             "width = <128>; height = <32>; col-offset = <4>; com-invdir; dclk-frq = <1>; prechargep2 = <13>; "
             "vcomh = <0x08>; area-color-brightness = <0xbf>; low-power; lookup-table = [3f 3f 3f 3f]; "
             "default-brightness = <0xbf>;"),
            ("--chip sh1106", "ae a1 c8 33 db 40 81 7f ad 8b 8d 10 af",
             "width = <128>; height = <64>; col-offset = <2>; com-invdir; charge-pump-microvolt = <9000000>;"),
            ("--chip sh1107 --glass 128x64", "ae dc 00 81 7f 20 02 a0 c0 a8 7f d3 60 ad 8a af",
             "width = <64>; height = <128>; rotation = <90>; multiplex-ratio = <128>; com-offset = <96>; "
             "segment-no-remap; charge-pump-frq = <5>; external-vcc;"),
            ("--chip ssd1322", "cmd(0xca); data(0x3f); cmd(0xa0); data(0x14); data(0x01); cmd(0xb3); data(0xf3);"
                               "cmd(0xb1); data(0xe2); cmd(0xbb); data(0x1f); cmd(0xbe); data(0x07);",
             "width = <256>; height = <64>; col-offset = <112>; segment-no-remap; com-invdir; com-seq; single-com; "
             "dclk-div = <8>; dclk-frq = <15>; enhancement-a = [a2 b5]; dc-gpios = <&gpio 24 0>; "
             "reset-gpios = <&gpio 25 1>;")):
        host.run(f"oledctl import {options} {listing(host, text)}", gives(node), says=("left out",))
    host.run(f"oledctl import --chip ssd1327 {listing(host, 'a0 51 af')}",
             says=("looks after these:\n.* a0 51  remap; the driver sends a0 53",))


def test_the_size(host: Host) -> None:
    for options, text, size in (("", "a8 27 a1", "72 40 28"), ("", "a8 0f da 02 a1", "96 16"),
                                ("", "a8 0f da 02 a0", "96 16 32"), ("--glass 64x32", "a8 1f a1", "64 32 32"),
                                ("--glass 100x30", "a8 3f a1", "100 30 14 64")):
        host.run(f"oledctl import {options} {listing(host, text)}",
                 holds(f"the size is {size}", lambda s, size=size: re.findall(r"<(\d+)>", s.out) == size.split()),
                 says=("assumes column" if options else f"assumes {'x'.join(size.split()[:2])} pixels",))
    host.refuses(f"oledctl import --glass 128x64 {listing(host, 'a8 1f')}", "multiplex-ratio is 32; the range is 64")
    host.refuses(f"oledctl import {listing(host, 'a8 7f')}", "height is 128; .*\nCheck --chip")


def test_lines_for_the_pi(host: Host) -> None:
    host.run(f"oledctl import --pi {listing(host, 'a1 c8 8d 14 af')}", prints(r"\Adtoverlay=ssd1306-drm\n\Z"),
             says=NOTES)
    text = "b3 f3 ca 3f a0 06 11 b4 a0 fd b1 f0 d1 82 20 bb 0d be 00 b8 07 08 09 0a 0b 0d 0f 12 15 19 1d 22 27 2d 33"
    host.run(f"oledctl import --pi --chip ssd1322 {listing(host, text)}", says=NOTES).checks += [
        holds("every line fits", lambda s: max(map(len, s.out.splitlines())) <= 98),
        holds("they have these words", lambda s: s.out.replace("\ndtparam=", ",").strip() == (
            "dtoverlay=ssd1306-drm-spi,chip=ssd1322,width=256,col_offset=112,sequential,dclk_div=8,dclk_frq=15,"
            "precharge1=0,precharge2=15,precharge_level=0x0d,vcomh=0x00,"
            "grayscale_table=0708090a0b0d0f1215191d22272d33,enhancement_b=8220,inverted=off"))]


def test_limits_and_misuse(host: Host) -> None:
    host.refuses("yes ae | oledctl import -", "standard input is too big: the limit is 1 MiB")
    host.run(f"({{ echo {' '.join(SMALL)}; yes '# comment'; }} | head -c 1048576) | oledctl import -",
             gives(SMALL_NODE), says=NOTES)
    host.refuses("yes 0xe3, | head -n 2000 | oledctl import -", "line 1025: there are more than 1024 bytes")
    host.refuses("yes '(' | head -n 99999 | oledctl import -", "line 32: more than 31 brackets")
    host.refuses("echo '// 0xae' | oledctl import -", "has no bytes")
    host.refuses("oledctl import absent.c", "cannot open absent.c")
    host.refuses("oledctl import a b", "too many arguments", status=2)
    host.refuses("oledctl import --chip ssd1351 -", "the choices are ssd1306, ssd1315", status=2)


def test_run_takes_what_a_program_sends(host: Host) -> None:
    """luma turns the display off as it exits. The endless program is stopped at its first picture."""
    luma = listing(host, """
        import sys
        from luma.core.interface.serial import i2c
        from luma.oled.device import ssd1306

        print("starting")
        device = ssd1306(i2c(port=1), height=32)
        device.contrast(0x10)
        while "--pi" in sys.argv:
            device.clear()
    """)
    for arguments in ("", "--pi"):
        host.run(f"oledctl import --run /usr/bin/python3 -u {luma} {arguments}", prints(r"\Aoled@3c"),
                 gives("width = <128>; height = <32>; com-invdir; com-seq; prechargep1 = <1>; prechargep2 = <15>; "
                       "vcomh = <0x40>; default-brightness = <0x10>;"), says=("^starting",))
    send = "for byte in %s; do /usr/sbin/i2cset -y 1 0x3c 0 0x$byte || exit; done"
    for ending in ("; " + send % "8d 10 ae", "; sleep 600"):
        host.run(f"oledctl import --run sh -c '{send % ' '.join(['af', *SMALL])}{ending}'", gives(SMALL_NODE),
                 says=NOTES)
    host.refuses(f"oledctl import --run sh -c '{send.replace('0x3c', '0x3d') % 'ae'}'", "failed before .*\n.* 0x3c")
    host.refuses("oledctl import --run true", "true sent no command")
    host.refuses("oledctl import --run /sbin/ldconfig -V", "statically linked\nIt has not been run")
    host.refuses("oledctl import --chip ssd1322 --run true", "has only SPI", status=2)
