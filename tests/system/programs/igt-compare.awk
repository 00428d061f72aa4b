# SPDX-License-Identifier: GPL-2.0
# From the logs of igt-guest.sh to a verdict, and to a Markdown table in the file named by "table".

function totals(driver) {
	return sprintf("%d pass, %d skip, %d fail", count[driver, "pass"], count[driver, "skip"],
		       rows - count[driver, "pass"] - count[driver, "skip"])
}

$1 == "IGT-Version:" { version = $2 }
$1 == "@kernel" { kernel = $2 }
$1 == "@result" {
	name = $3 ($4 == "-" ? "" : "/" $4)
	if (!(name in seen))
		names[seen[name] = ++rows] = name
	outcome[$2, name] = $5
	count[$2, $5]++
}

END {
	printf "IGT %s on Linux %s\n\n", version, kernel >table
	print "| Test | ssd130x | ssd1306 |\n|---|---|---|" >table
	for (row = 1; row <= rows; row++) {
		name = names[row]
		theirs = outcome["ssd130x", name]
		ours = outcome["ssd1306", name]
		printf "| %s | %s | %s |\n", name, theirs, ours >table
		if (ours != "pass" && (theirs == "pass" || (ours != "skip" && ours != "fail"))) {
			printf "%s: %s under ssd130x, %s under ssd1306\n", name, theirs, ours
			failed = 1
		}
	}
	printf "| All %d | %s | %s |\n", rows, totals("ssd130x"), totals("ssd1306") >table
	# If IGT cannot run at all, there is no difference between the drivers either.
	if (!count["ssd130x", "pass"]) {
		print "ssd130x passes nothing"
		failed = 1
	}
	exit failed
}
