# SPDX-License-Identifier: GPL-2.0
"""
A stand-in for the part of the Pi's dtoverlay that gives an overlay its parameters, since Debian has
no dtoverlay. It knows the forms that our overlays use, from Raspberry Pi's manual of device trees.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path

import libfdt

WORDS = {"on": 1, "off": 0}


@dataclass
class Node:
    name: str
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)
    # By a property's name: the offsets of its cells that refer to the board's labels, and those labels.
    labels: dict[str, dict[int, str]] = field(default_factory=dict)

    def find(self, path: str) -> "Node":
        name, _, rest = path.strip("/").partition("/")
        child = next(child for child in self.children if child.name == name)
        return child.find(rest) if rest else child

    def walk(self) -> list["Node"]:
        return [self, *(node for child in self.children for node in child.walk())]

    def source(self) -> str:
        lines = []
        for name, value in self.properties.items():
            labels = self.labels.get(name, {})
            parts = [f"<&{labels[at]}>" if at in labels else f"[{value[at:at + 4].hex()}]"
                     for at in range(0, len(value), 4)]
            lines.append(f"{name} = {', '.join(parts)};" if parts else f"{name};")
        return "\n".join([*lines, *(f"{child.name} {{\n{child.source()}\n}};" for child in self.children)])


def read(tree: libfdt.Fdt, offset: int = 0) -> Node:
    node, quiet = Node(tree.get_name(offset)), libfdt.QUIET_NOTFOUND
    at = tree.first_property_offset(offset, quiet)
    while at >= 0:
        value = tree.get_property_by_offset(at)
        node.properties[value.name] = bytes(value)
        at = tree.next_property_offset(at, quiet)
    at = tree.first_subnode(offset, quiet)
    while at >= 0:
        node.children.append(read(tree, at))
        at = tree.next_subnode(at, quiet)
    return node


def number(value: str) -> int:
    return WORDS[value] if value in WORDS else int(value, 0)


def look_up(table: str, value: str) -> str:
    """An entry with no key is the default, and an empty one passes the value through."""
    entries = {key: result.strip("'") if equals else value
               for key, equals, result in re.findall(r"([^=,]*)(=?)('[^']*'|[^,]*)(?:,|$)", table)[:-1]}
    return entries[value] if value in entries else entries[""]


def set_property(node: Node, target: str, value: str) -> None:
    name, kind, offset, literal, table = re.fullmatch(r"([^:?!\[={]+)([:?!\[]?)(\d*)(?:=(.*)|\{(.*)\})?",
                                                      target).groups()
    value = literal or (look_up(table, value) if table else value)
    if name == "name":
        node.name = value
    elif not kind:
        node.properties[name] = value.encode() + b"\0"
    elif kind == "[":
        node.properties[name] = bytes.fromhex(value.replace(":", ""))
    elif kind == ":":
        old, at = node.properties.get(name, b""), int(offset)
        if name == "reg":
            node.name = f"{node.name.partition('@')[0]}@{number(value):x}"
        if name != "reg" or old:
            node.properties[name] = old[:at] + number(value).to_bytes(4, "big") + old[at + 4:]
    elif bool(number(value)) == (kind == "?"):
        node.properties[name] = b""
    else:
        node.properties.pop(name, None)


def switch_fragments(root: Node, target: str, value: str) -> None:
    for sign, fragment in re.findall(r"([+!])(\d+)", target):
        is_on = sign == "+" or not number(value)
        root.find(f"fragment@{fragment}").children[0].name = "__overlay__" if is_on else "__dormant__"


def with_parameters(overlay: Path, *parameters: str) -> str:
    """The source of the overlay that dtoverlay would give to the kernel."""
    root = read(libfdt.Fdt(overlay.read_bytes()))
    by_phandle = {node.properties["phandle"]: node for node in root.walk() if "phandle" in node.properties}
    for label, places in root.find("__fixups__").properties.items():
        for path, name, offset in (place.split(":") for place in places.decode().split("\0")[:-1]):
            root.find(path).labels.setdefault(name, {})[int(offset)] = label

    for name, _, value in (parameter.partition("=") for parameter in parameters):
        for phandle, target in re.findall(rb"(?s)(....)(.*?)\0", root.find("__overrides__").properties[name]):
            if any(phandle):
                set_property(by_phandle[phandle], target.decode(), value or "on")
            else:
                switch_fragments(root, target.decode(), value or "on")

    root.children = [node for node in root.children
                     if node.name.startswith("fragment@") and node.children[0].name == "__overlay__"]
    # The kernel cannot apply a fragment whose target is in the overlay itself.
    for fragment in root.children[:]:
        if "target" in fragment.properties and "target" not in fragment.labels:
            target = by_phandle[fragment.properties["target"]]
            target.properties |= {name: value for name, value in fragment.children[0].properties.items()
                                  if name != "phandle"}
            target.labels |= fragment.children[0].labels
            root.children.remove(fragment)
    return f"/ {{\n{root.source()}\n}};\n"
