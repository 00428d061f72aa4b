# SPDX-License-Identifier: GPL-2.0
# With read.awk: a row of the manual's table for each module.

function module()
{
	printf "| %s | %s | %sx%s | `%s` | `%s` |\n", head["Module"],
	       head["Chip"] ? head["Chip"] : toupper(chip), value["solomon,width"],
	       value["solomon,height"], head["Preset"] ? head["Preset"] : name, name
}
