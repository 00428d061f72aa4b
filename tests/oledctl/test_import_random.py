# SPDX-License-Identifier: GPL-2.0
"""oledctl import, with seeded random nodes and damaged listings."""

import random

from host import Host
from shell import TOP
from steps import holds

BYTE, NIBBLE, FLAG = range(256), range(16), None
EVERY_CHIP = {"com-offset": BYTE, "segment-no-remap": FLAG, "com-invdir": FLAG, "dclk-div": range(1, 17),
              "dclk-frq": NIBBLE, "prechargep1": NIBBLE, "prechargep2": NIBBLE, "vcomh": BYTE, "external-vcc": FLAG}
PINS = {"com-seq": FLAG, "com-lrremap": FLAG}
IREF = {"internal-iref-microamp": (19, 30)}
GREYS = {"com-seq": FLAG, "external-vdd": FLAG, "grayscale-table": 15, "precharge-level": BYTE,
         "second-precharge": BYTE, "gpio-state": BYTE}
# By compatible: the most lines, and the values of each property. A plain number is a count of bytes.
CHIPS = {
    "solomon,ssd1306": (64, PINS | IREF | {"charge-pump-microvolt": (6000000, 7500000, 8500000, 9000000)}),
    "solomon,ssd1315": (64, PINS | IREF | {"charge-pump-microvolt": (7500000, 8500000, 9000000)}),
    "solomon,ssd1316": (32, PINS | {"charge-pump-microvolt": (7500000, 9000000)}),
    "solomon,ssd1309": (64, PINS),
    "solomon,ssd1305": (64, PINS | {"dc-dc-enable": FLAG, "area-color-enable": FLAG, "low-power": FLAG,
                                    "lookup-table": 4, "area-color-brightness": BYTE}),
    "sinowealth,sh1106": (64, PINS | {"charge-pump-microvolt": (6400000, 7400000, 8000000, 9000000)}),
    "chipwealth,ch1115": (64, PINS),
    "sinowealth,sh1107": (128, {"charge-pump-frq": range(8)}),
    "solomon,ssd1327": (128, GREYS | {"function-selection-b": BYTE}),
    "solomon,ssd1322": (128, GREYS | {"single-com": FLAG, "dclk-div": [2 ** n for n in NIBBLE],
                                      "master-current": BYTE, "enhancement-a": 2, "enhancement-b": 2}),
}
NODES_A_CHIP = 15


def random_node(dice: random.Random, compatible: str) -> str:
    most_lines, own = CHIPS[compatible]
    lines = dice.randint(16, most_lines)
    node = [f'compatible = "{compatible}-oled"', f"default-brightness = <{dice.choice(BYTE)}>",
            f"solomon,{'width' if '1107' in compatible else 'height'} = <{dice.randint(1, lines)}>",
            f"solomon,multiplex-ratio = <{lines}>"]
    for name, values in (EVERY_CHIP | own).items():
        value = ("" if values is FLAG else f" = [{dice.randbytes(values).hex(' ')}]" if isinstance(values, int) else
                 f" = <{dice.choice(values)}>")
        node += [f"solomon,{name}{value}"] * (dice.random() < 0.6)
    return ";".join(node) + ";"


def test_importing_init_sequence_gives_the_same_bytes(host: Host) -> None:
    dice = random.Random(1306)
    nodes = [f"{compatible.partition(',')[2]} {random_node(dice, compatible)}\n"
             for compatible in CHIPS for _ in range(NODES_A_CHIP)]
    host.file("nodes", "".join(nodes).encode())
    host.run(f"""objects=${{OLEDCTL%/*}}/objects
                 cc -D_GNU_SOURCE -I'{TOP}/tools/oledctl' -I"$objects" '{TOP}/tests/oledctl/init_sequence.c' \\
                    "$objects"/{{chip/*,driver/*,util}}.o $(pkg-config --cflags --libs glib-2.0) -o init_sequence""")
    host.run(r"""while read -r chip node; do
                     ./init_sequence <<<"$node" >first && oledctl import --chip $chip first >node 2>notes &&
                         ! grep -A 3 'no such\|No property\|again' notes &&
                         sed -n 's/^\t\([^;]*;\).*/\1/p' node | tr -d '\n' | ./init_sequence | diff first - &&
                         echo same || { echo "$node"; cat notes; }
                 done <nodes""", holds("each is the same", lambda s: s.out == "same\n" * len(nodes)))


def test_a_damaged_listing_gives_a_node_or_a_message(host: Host) -> None:
    dice = random.Random(1306)
    whole = ('for c in (0xae, 0xd5, 0x80|0x01): cmd(c) # x\nINIT = b"\\xa8\\x1f"\nU8X8_CA(0x0d3, 0x000), /* y */\n'
             "{ -1, 0x81, 0x7f, -2, 9, -3 };\nWR Byte(0xdb, CMD);\nWR Byte(0x40, CMD);\ndelay(1);\n")
    pieces = [*"()[]{},;|=-'\"#\\\n\r ", "/*", "//", "if ", "0x", "#if\n", "0xb8", "0x26", "\\x", "data(", "é"]
    count = 120
    for number in range(count):
        text = whole
        for _ in range(dice.randint(1, 3) if number else 0):
            at = dice.randrange(len(text))
            text = text[:at] + dice.choice(pieces) + text[at + dice.choice((0, 0, 1, 9)):]
        host.file(f"damaged-{number}", text.encode())
    host.run("for file in damaged-*; do oledctl import $file >node 2>notes; echo $? $(head -c 8 node notes -q); done",
             holds("each ends in order", lambda s: sorted(set(s.out.splitlines())) ==
                   ["0 oled@3c oledctl:", "1 oledctl:"] and s.out.count("\n") == count))
