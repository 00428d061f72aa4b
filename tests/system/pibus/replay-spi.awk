# SPDX-License-Identifier: GPL-2.0
# From QEMU's trace of writes to registers to a script that gives the module the same bytes and
# the same levels of DC and RES, as far apart. Where GPIO 21 was set, it calls "look".
# A line is "PID@SECONDS:EVENT ... addr ADDRESS value VALUE ...".

function from_hex(text,	i, number)
{
	for (i = 3; i <= length(text); i++)
		number = 16 * number + index("0123456789abcdef", substr(text, i, 1)) - 1
	return number
}

function has_bit(bit)
{
	return int(value / 2 ^ bit) % 2
}

function send()
{
	if (bytes)
		printf "printf '%s' >/dev/bench\n", bytes
	bytes = ""
}

BEGIN {
	FS = "[@: ]"
	FIFO = "0x3f204004"; SET = "0x3f20001c"; CLEAR = "0x3f200028"
	CS = 8; MARK = 21; DC = 24; RES = 25
}

$8 != "addr" || ($9 != FIFO && $9 != SET && $9 != CLEAR) { next }

{
	value = from_hex($11)
	if (last && $2 - last > 0.001) {
		send()
		printf "usleep %d\n", ($2 - last) * 1e6
	}
	last = $2
}

# A module that is not selected does not listen.
$9 == FIFO {
	if (selected)
		bytes = bytes sprintf("\\%03o", value)
	next
}

{ send() }
has_bit(CS) { selected = $9 == CLEAR }
has_bit(DC) { print "set_line bench-gpio", DC, ($9 == SET) }
has_bit(RES) { print "set_line bench-gpio", RES, ($9 == SET) }
has_bit(MARK) && $9 == SET { print "look", ++looks }

END { send() }
