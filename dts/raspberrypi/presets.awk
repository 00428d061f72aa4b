# SPDX-License-Identifier: GPL-2.0
# With read.awk: make each module a parameter of the Pi's overlays that sets the same properties.

# How a parameter sets a flag, a cell, some bytes or a string.
function operator(property)
{
	return property !~ /=/ ? "?=1" : property ~ /</ ? ":0=" : property ~ /\[/ ? "[=" : "="
}

function module(	i, targets)
{
	# The one flag that is set when no preset is given.
	targets = "<&oled>, \"solomon,com-invdir?=0\""
	for (i = 1; i <= count; i++)
		targets = targets ",\n\t\t\t<&oled>, \"" key[i] operator(line[i]) value[key[i]] "\""
	printf "\t\t%s = %s;\n", name, targets
	if (head["Preset"])
		printf "\t\t%s = %s;\n", head["Preset"], targets
}

BEGIN { print "/ {\n\t__overrides__ {" }
END { print "\t};\n};" }
