# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: print the tables of tests/bench/benchmark/run.

# shellcheck source=tests/bench/harness/guest.sh
. /host/guest.sh
set_up

figure() {
	sed -n "s/^$1 //p" "$2"
}

cat <<END

### A luma.oled status screen, unmodified

| Chip | I2C clocks a frame, alone | Under \`oledctl run\` | Share | Frames drawn | Frames shown | Back after a replug, ms |
|---|--:|--:|--:|--:|--:|--:|
END
for chip in ssd1306 sh1106; do
	benchctl bare $chip-128x64
	luma_status.py $chip --measure >/tmp/alone
	benchctl clear
	benchctl attach $chip-128x64 $chip-128x64 ''
	oledctl run luma_status.py $chip --measure >/tmp/wrapped
	sleep 1
	alone=$(figure clocks /tmp/alone) wrapped=$(figure clocks /tmp/wrapped)
	echo "| $chip | $alone | $wrapped | $((100 * wrapped / alone))% |" \
		"$(figure drawn /tmp/wrapped) | $(figure shown /tmp/wrapped) |" \
		"$(oledctl run client replug $chip-128x64) |"
done

# In hundredths of a second.
cpu_time() {
	awk '{ print $14 + $15 }' "/proc/$1/stat"
}

memory() {
	awk '/^VmRSS/ { print $2 }' "/proc/$1/status"
}

# status_row NAME LONG_SECONDS COMMAND...: for ten minutes every figure changes at every reading.
status_row() {
	local name=$1 long=$2 pid before early tick=0

	shift 2
	"$@" &
	pid=$!
	sleep 20
	before=$(cpu_time $pid)
	benchctl meter >/dev/null
	while [ $((tick += 1)) -le 300 ]; do
		figures $((tick * 100)) $((tick * 30 + tick * 7 % 25)) $((tick * 170 % 900)) \
			$((40000 + tick * 3000 % 29000))
		sleep 2
	done
	awk -v name="$name" -v cpu=$(($(cpu_time $pid) - before)) -v clocks="$(benchctl meter)" \
		'BEGIN { printf "| %s | %.2f%% | %.2f%% | ", name, cpu / 600, clocks / 600 / 1000 }'
	early=$(memory $pid)
	sleep "$long"
	echo "$early | $([ "$long" = 0 ] || memory $pid) |"
	kill $pid
	wait $pid 2>/dev/null || true
}

cat <<END

### A status screen, redrawn every 2 s

| Program | Of a core | Of a 100 kHz bus | Memory after 10 minutes, KiB | After a day |
|---|--:|--:|--:|--:|
END
be_a_pi
benchctl clear
benchctl attach ssd1306-128x64 ssd1306-128x64 ''
status_row "\`oledctl status\`" 86400 oledctl status
status_row "With \`history\` as well" 0 oledctl status \
	--items host,uptime,power,address,cpu,temperature,memory,disk,history
echo Готово >/tmp/backup
status_row "With an item in Cyrillic" 0 oledctl status --item Backup=/tmp/backup
benchctl bare ssd1306-128x64
status_row "The like in luma.oled" 0 luma_status.py ssd1306 --forever
# luma was killed with its display on. The bench would report that module at shutdown.
benchctl clear
