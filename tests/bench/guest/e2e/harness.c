// SPDX-License-Identifier: GPL-2.0
/* Usage: run-e2e PATTERN...   Runs the tests whose "file/name" matches. */

#include <fnmatch.h>
#include <sys/wait.h>
#include <syslog.h>

#include "harness.h"

#define KMEMLEAK		"/sys/kernel/debug/kmemleak"
#define TIME_LIMIT_SECONDS	100000	/* of guest time, most of which is skipped */

static struct test *tests, **last_test = &tests;

static struct message {
	int level;
	bool expected;
	char text[200];
} messages[4096];
static int message_count, kmsg;

void test_register(struct test *test)
{
	*last_test = test;
	last_test = &test->next;
}

void check_range(const char *where, const char *what, long long value, long long least,
		 long long most)
{
	if (value >= least && value <= most)
		return;
	fail("%s: %s is %lld, not %s", where, what, value,
	     least == most ? text("%lld", least) : text("%lld to %lld", least, most));
}

void check_text(const char *where, const char *value, const char *expected)
{
	if (strcmp(value, expected))
		fail("%s: '%s' is not '%s'", where, value, expected);
}

static void read_log(void)
{
	char record[2048];
	int len;

	while ((len = read(kmsg, record, sizeof(record) - 1)) > 0) {
		struct message *message = &messages[message_count];

		if (++message_count == ARRAY_SIZE(messages))
			fail("the kernel log is flooded: %s", message[-1].text);
		record[len] = '\0';
		if (sscanf(record, "%d,%*[^;];%199[^\n]", &message->level, message->text) < 1)
			fail("a strange log record: %s", record);
	}
}

static int count_messages(const char *part, bool expected)
{
	int count = 0;

	read_log();
	for (int i = 0; i < message_count; i++) {
		if (strstr(messages[i].text, part)) {
			messages[i].expected |= expected;
			count++;
		}
	}
	return count;
}

int logged(const char *part)
{
	return count_messages(part, false);
}

int expect_log(const char *part)
{
	return count_messages(part, true);
}

static void check_log(void)
{
	int surprises = 0;

	expect_log("taints kernel");
	/* Of ssd130x, in Linux 6.1. */
	expect_log("ssd130x-spi has no spi_device_id");
	/* Counting instructions, QEMU can fire timers closer together than hardware would. */
	expect_log("hrtimer: interrupt took");
	for (int i = 0; i < message_count; i++) {
		if (LOG_PRI(messages[i].level) > LOG_WARNING || messages[i].expected)
			continue;
		if (surprises++ < 40)
			printf("# kernel: %s\n", messages[i].text);
	}
	if (surprises)
		fail("the kernel logged %d warnings", surprises);
}

/* Judge the messages so far, and make room for more. */
void forget_log(void)
{
	check_log();
	message_count = 0;
}

/* For a test that makes things fail: error messages are in order, but no checker's report. */
void expect_plain_errors(void)
{
	if (!logged("Call trace"))
		expect_log("");
	forget_log();
}

/*
 * The model reports each command that may blink a lit SH1106, and counts a blink for it. The driver
 * sends those on purpose if it cannot read the chip, so flaws.c judges them by that count instead.
 */
static bool are_all_blinks(int slot, const struct oled_reports *reports)
{
	return strstr(reports->first[OLED_UNDEFINED], "reported to blink") &&
	       reports->count[OLED_UNDEFINED] <= bench_look(slot)->view.blinks;
}

void check_reports(int slot, unsigned int allowed)
{
	struct oled_reports reports = bench_reports(slot);

	allowed |= are_all_blinks(slot, &reports) ? REPORT(UNDEFINED) : 0;
	for (int kind = 0; kind < OLED_REPORTS; kind++)
		if (reports.count[kind] && !(allowed & 1 << kind))
			fail("the model reports: %s", reports.first[kind]);
}

static void run_in_child(const struct test *test)
{
	alarm(TIME_LIMIT_SECONDS);
	kmsg = MUST(open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC));
	lseek(kmsg, 0, SEEK_END);
	console_enable(false);
	console_write(CLEAR_SCREEN CURSOR_OFF);
	/* On an installed system, which driver was loaded is what is under test. */
	if (access("/dev/oled", F_OK))
		driver_use(OURS);
	test->run();
	context("at the end");
	check_log();
	exit(0);
}

static bool run(const struct test *test)
{
	int status;

	if (!MUST(fork()))
		run_in_child(test);
	wait(&status);
	if (WIFSIGNALED(status))
		printf("# %s\n", strsignal(WTERMSIG(status)));
	bench_clear();
	return !status;
}

/* Once for all the tests, since a scan takes many seconds. */
static void find_leaks(void)
{
	/* It ignores what is under five seconds old, and reports on a second sighting. */
	sleep_ms(6000);
	write_file(KMEMLEAK, "scan");
	write_file(KMEMLEAK, "scan");
	CHECK_TEXT(read_file(KMEMLEAK), "");
}

int main(int argc, char **argv)
{
	bool has_kmemleak = !access(KMEMLEAK, F_OK);
	int ran = 0, failed = 0;

	setlinebuf(stdout);
	if (has_kmemleak)
		write_file(KMEMLEAK, "scan=off");
	for (const struct test *test = tests; test; test = test->next) {
		const char *file = basename(test->file);
		const char *name = text("%.*s/%s", (int)strlen(file) - 2, file, test->name);
		bool wanted = false, passed;

		for (int i = 1; i < argc; i++)
			wanted |= !fnmatch(argv[i], name, 0);
		if (!wanted)
			continue;
		passed = run(test);
		printf("%s %s\n", passed ? "ok" : "not ok", name);
		ran++;
		failed += !passed;
	}
	if (!ran)
		fail("no test matches");
	if (has_kmemleak)
		find_leaks();
	puts("# the run has ended");
	return failed != 0;
}
