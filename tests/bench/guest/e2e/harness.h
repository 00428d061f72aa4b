/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Each test runs in a process of its own, on an empty bench with our driver loaded.
 * It fails on any report of the model, and any kernel warning, that it did not expect.
 */
#ifndef HARNESS_H
#define HARNESS_H

#include "card.h"
#include "console.h"
#include "device.h"

struct test {
	const char *file, *name;
	void (*run)(void);
	struct test *next;
};

void test_register(struct test *test);

#define TEST(name)								\
	static void test_##name(void);						\
	static __attribute__((constructor)) void register_##name(void)		\
	{									\
		static struct test test = { __FILE__, #name, test_##name };	\
										\
		test_register(&test);						\
	}									\
	static void test_##name(void)

void check_range(const char *where, const char *what, long long value, long long least,
		 long long most);
void check_text(const char *where, const char *value, const char *expected);

#define HERE				text("%s:%d", __FILE__, __LINE__)
#define CHECK_RANGE(value, least, most)	check_range(HERE, #value, value, least, most)
#define CHECK(condition)		check_range(HERE, #condition, !!(condition), 1, 1)
#define CHECK_EQ(a, b)			check_range(HERE, #a " - " #b, (long long)(a) - (b), 0, 0)
#define CHECK_TEXT(value, expected)	check_text(HERE, value, expected)

/* The number of kernel messages so far in this test that have @part in them. */
int logged(const char *part);
/* The same, and they do not fail the test. */
int expect_log(const char *part);
void expect_plain_errors(void);
void forget_log(void);

/* Take the model's reports, and fail on any whose kind is not in the mask @allowed. */
void check_reports(int slot, unsigned int allowed);
#define REPORT(kind)	(1 << OLED_##kind)

/* panel.c: a module with our driver on it. */
struct panel {
	int slot;
	char device[80];
	int rotation;
	bool unlisted_vcomh;
	struct card card;
	struct image image;	/* what ought to be on the screen */
};

extern const char *const one_of_each_chip[];
/* Declares "preset". */
#define for_each_chip() for (const char *const *preset = one_of_each_chip; *preset; preset++)

bool has_status(const char *preset);

extern const int fbdev_depths[];
/* Declares "depth". */
#define for_each_depth() for (const int *depth = fbdev_depths; *depth; depth++)
#define at_depth(bits) text("solomon,fbdev-bpp = <%d>;", bits)

struct panel *panel_at(const char *device, int slot);
struct panel *panel_attach(struct wiring wiring);
struct panel *panel_lit(struct wiring wiring);
struct panel *panel_attach_small(const char *properties);
void panel_open(struct panel *panel);
void panel_show_noise(struct panel *panel);
int keep_through(int fd, const struct image *image, int flags, int yield_ms);
int panel_claim(struct panel *panel, const char *class, int kind);
int panel_keep(struct panel *panel, const char *class, const struct image *image, int flags,
	       int yield_ms);
void panel_detach(struct panel *panel);

const struct oled_registers *registers(struct panel *panel);
const char *control(struct panel *panel, const char *name);
const char *backlight_file(struct panel *panel, const char *name);
long long counter(struct panel *panel, const char *name);
void set_control(struct panel *panel, const char *name, const char *value);
void set_bound(struct panel *panel, bool bound);

bool panel_shows(struct panel *panel);
void check_glass(const char *where, struct panel *panel, int within_ms);
void check_dark(const char *where, struct panel *panel);
#define CHECK_GLASS(panel)		check_glass(HERE, panel, 0)
#define CHECK_GLASS_WITHIN(panel, ms)	check_glass(HERE, panel, ms)
#define CHECK_DARK(panel)		check_dark(HERE, panel)

#endif
