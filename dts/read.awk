# SPDX-License-Identifier: GPL-2.0
# Reads each plain overlay, and calls module(), which another file supplies. It then has:
#   name      the file's, which is also a preset
#   head[]    "Module", and perhaps "Chip" and a short "Preset", from the opening comment
#   chip      as the compatible has it
#   count     of the properties that describe the module, and not its wiring
#   line[], key[] and value[]  each as it is written, its name, and what that name is set to

FNR == 1 {
	name = FILENAME
	gsub(/.*\/|\.dtso$/, "", name)
	count = 0
	split("", head)
	split("", value)
}

/^ \* (Module|Chip|Preset): / {
	head[substr($2, 1, length($2) - 1)] = substr($0, length($2) + 5)
}

in_node && /^\t\t/ && !/^\t\t(reg|spi-max-frequency|[a-z]+-gpios) / {
	line[++count] = substr($0, 3, index($0, ";") - 2)
	split(line[count], part, / = |;/)
	gsub(/[][<>" ]/, "", part[2])
	key[count] = part[1]
	value[part[1]] = part[2]
}

/^\toled: oled@/ && FILENAME !~ /raspberrypi/ { in_node = 1 }

in_node && /^\t};/ {
	in_node = 0
	chip = value["compatible"]
	gsub(/.*,|-oled$/, "", chip)
	if (!head["Module"] || taken[name]++ || (head["Preset"] && taken[head["Preset"]]++)) {
		print FILENAME ": it needs a Module line, and names that no other has" >"/dev/stderr"
		exit 1
	}
	module()
}
