# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2016
# How many compilers the installer runs at once.

set -euo pipefail

# jobs_are COUNT CORES FREE_MEGABYTES [MAKEFLAGS]
jobs_are() {
	[[ $(OMP_NUM_THREADS=$2 MAKEFLAGS=${4:-} unshare -rm bash -ec '
		mount -t tmpfs memory /proc
		echo "MemAvailable: ${1}000 kB" >/proc/meminfo
		. tools/setup/lib.sh
		count_jobs 160' bash "$3") == "$1" ]]
}

test_every_core_is_used() { jobs_are 4 4 3500; }
test_little_memory_means_fewer() { jobs_are 2 4 320; }
test_there_is_always_one() { jobs_are 1 4 40; }
test_the_users_number_comes_first() { jobs_are 3 4 320 's -j3 --jobserver-auth=3,4'; }
