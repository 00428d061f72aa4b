# SPDX-License-Identifier: GPL-2.0
# With dts/read.awk: what setup needs to know of dts/, as C macros. The Pi's overlays come last.

function quoted(text)
{
	gsub(/["\\]/, "\\\\&", text)
	return "\"" text "\""
}

function module(	i, source)
{
	for (i = 1; i <= count; i++)
		source = source line[i]
	presets = presets sprintf("{ %s, %s, %s, %s }, ", quoted(name),
		head["Preset"] ? quoted(head["Preset"]) : "NULL", quoted(head["Module"]),
		quoted(source))
}

FILENAME ~ /parameters/ && /^\t\t[a-z0-9_]+ = <&oled>, "[^"]*(:0|\?|\[)";$/ {
	match($4, /:|\?|\[/)
	properties = properties sprintf("{ %s, %s, '%s' }, ", quoted($1),
		quoted(substr($4, 2, RSTART - 2)), substr($4, RSTART, 1))
}

# A parameter with a dash in its name is a product.
FILENAME ~ /raspberrypi/ {
	in_overrides = /__overrides__/ || (in_overrides && FNR > 1)
	if (in_overrides && /^\t\t[a-z0-9_-]+ = /) {
		parameters = parameters (parameters ? "|" : "") $1
		product = $1 ~ /-/ ? $1 : ""
		if (product)
			implied[product] = ""
	}
	if (product && match($0, /rotation:0=[0-9]+/))
		implied[product] = implied[product] ",rotation" substr($0, RSTART + 10, RLENGTH - 10)
	if (product && match($0, /reset-gpios:4=[0-9]+/))
		implied[product] = implied[product] ",reset_pin" substr($0, RSTART + 13, RLENGTH - 13)
}

END {
	for (product in implied)
		products = products "{ " quoted(product) ", " quoted(implied[product]) " }, "
	print "#define DTS_PRESETS", presets
	print "#define DTS_PRODUCTS", products
	print "#define DTS_PROPERTIES", properties
	print "#define DTS_PARAMETERS", quoted(parameters)
}
