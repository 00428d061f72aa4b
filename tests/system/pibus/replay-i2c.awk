# SPDX-License-Identifier: GPL-2.0
# From QEMU's trace of the bus to a script that sends the module the same writes, as far apart.
# Where the sensor at 0x48 was read, it calls "look". A line is "PID@SECONDS:EVENT DETAILS".

BEGIN { FS = "[@: ]" }

/addr:0x48/ && /i2c_recv/ { print "look", ++looks }
!/addr:0x3c/ { next }

/i2c_send/ { bytes = bytes " " $NF; count++ }

/i2c_event/ && count {
	printf "i2ctransfer -y 1 w%d@0x3c%s\n", count, bytes
	bytes = count = ""
}

/i2c_event start/ {
	if (last && $2 - last > 0.001)
		printf "usleep %d\n", ($2 - last) * 1e6
}

{ last = $2 }
