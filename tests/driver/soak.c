// SPDX-License-Identifier: GPL-2.0
/* Everything at once, from several threads, each with its own seed. */

#include <poll.h>
#include <pthread.h>
#include <sys/mman.h>

#include "../../drivers/uapi.h"
#include "fbdev.h"
#include "harness.h"

#define OPERATIONS 10000

static struct panel *panel, *small;
static struct image scribble;

static void draw(void)
{
	struct card *card = &panel->card;
	struct drm_mode_rect rects[2];
	drmModeClip clips[2];

	for (int i = 0; i < 2; i++) {
		/* Mostly near the glass; sometimes inside out, negative or vast. */
		int range = below(4) ? 80 : 1 << below(31), base = below(8) ? 0 : -range / 2;

		rects[i] = (struct drm_mode_rect){ base + below(range) / 2, base + below(range) / 4,
						   base + below(range), base + below(range) / 2 };
		clips[i] = (struct drm_clip_rect){ rects[i].x1, rects[i].y1,
						   rects[i].x2, rects[i].y2 };
	}
	image_fill(&scribble, below(72), below(40), below(30), below(30), below(1 << 24));

	/* The kernel refuses bad damage, and flips while blanked. It must only not misbehave. */
	switch (below(3)) {
	case 0:
		card_flip(card, card_prepare(card, &scribble));
		break;
	case 1:
		card_commit(card, card_prepare(card, &scribble), 0, 0, rects, 1 + below(2));
		break;
	default:
		buffer_draw(&card->buffers[card->front], &scribble, 0, 0);
		drmModeDirtyFB(card->fd, card->buffers[card->front].id, clips, 1 + below(2));
	}
}

/* The last value of each is the one that the soak ends on. */
static const char *const settings[][4] = {
	{ "conversion", "luma", "dither", "any-channel" },
	{ "invert", "1", "7", "0" },
	{ "ticker", "left", "up-right 1 2", "off" },
	{ "fast_scroll", "0", "x", "1" },
	{ "pixel_shift", "1", "2", "0" },
	{ "refresh_seconds", "1", "0", "60" },
};

static void fiddle(void)
{
	const char *const *setting = settings[below(ARRAY_SIZE(settings))];

	if (below(3))
		try_write_file(control(panel, setting[0]), setting[below(2) ? 3 : 1 + below(2)]);
	else
		write_file(backlight_file(panel, "brightness"), text("%d", below(256)));
}

static void print_and_blank(void)
{
	int choice = below(40);

	if (choice < 4)
		card_power(&panel->card, choice);
	else if (choice < 8)
		write_file(backlight_file(panel, "bl_power"), choice == 4 ? "4" : "0");
	else
		console_write(text("%x%s", below(1 << 20), below(4) ? "" : "\r\n"));
}

/* Map, and only then choose a depth. */
static void use_fbdev(struct panel *on)
{
	struct fbdev fb;
	uint8_t *mapped;

	fbdev_open(&fb, device_node(on->device, "graphics"));
	mapped = fbdev_map(&fb);
	fb.var.bits_per_pixel = fbdev_depths[below(3)];
	ioctl(fb.fd, FBIOPUT_VSCREENINFO, &fb.var);
	if (below(2))
		memset(mapped, below(256), fb.fix.smem_len);
	else
		MUST(pwrite(fb.fd, mapped, fb.fix.smem_len, 0));
	if (below(2))
		MUST(fsync(fb.fd));
	else
		ioctl(fb.fd, below(2) ? FBIOPAN_DISPLAY : FBIO_WAITFORVSYNC, &fb.var);
	munmap(mapped, fb.fix.smem_len);
	close(fb.fd);
}

static void lend_a_buffer(void)
{
	struct card *card = &small->card, *borrower = &panel->card;
	struct buffer theirs, imported;
	int fd;

	panel_open(small);
	theirs = buffer_create(card, IMAGE_MAX, borrower->mode.vdisplay, DRM_FORMAT_XRGB8888);
	MUST(drmPrimeHandleToFD(card->fd, theirs.handle, 0, &fd));
	imported = buffer_import(borrower, fd, theirs.pitch);
	drmModeRmFB(borrower->fd, imported.id);
	MUST(drmCloseBufferHandle(borrower->fd, imported.handle));
	munmap(theirs.pixels, theirs.size);
	card_close(card);
}

/* With a second panel, which is too small for the console's font, and comes and goes. */
static void use_both(void)
{
	int choice = below(16);

	if (choice < 3) {
		CHECK_EQ(panel_keep(panel, below(2) ? "drm" : "graphics", choice ? &scribble : NULL,
				    0, 0), 0);
	} else if (choice < 10) {
		use_fbdev(choice % 2 ? panel : small);
	} else if (choice < 12) {
		console_move(device_node(panel->device, "graphics"));
		console_set_font(below(4) ? "TER16x32" : "VGA8x8");
		console_move(device_node(small->device, "graphics"));
	} else if (choice == 12) {
		shell("fill32 %s", device_node(small->device, "graphics"));
	} else if (choice == 13) {
		lend_a_buffer();
	} else {
		set_bound(small, false);
		set_bound(small, true);
	}
}

/* On the small panel a claim outlives unbinds, and no master is in front of its pictures. */
static void take_turns(void)
{
	static int claims[4];
	static struct image speck;
	int slot = below(ARRAY_SIZE(claims)), *claim = &claims[slot];
	struct panel *on = slot % 2 ? panel : small;
	struct drm_ssd1306_claim kind = { below(2) };
	const char *node;
	int fd;

	image_clear(&speck, on == small ? 96 : scribble.width, on == small ? 16 : scribble.height);
	image_fill(&speck, below(60), below(16), 2, 2, WHITE);
	switch (*claim > 0 ? below(8) : 0) {
	case 0:
		/* The small panel may be unbound at any moment, so any of this may fail. */
		node = device_node(on->device, "graphics");
		fd = node ? open(node, O_RDWR | O_CLOEXEC) : -1;
		if (*claim > 0)
			close(*claim);
		*claim = ioctl(fd, DRM_IOCTL_SSD1306_CLAIM, &kind);
		if (below(2))
			keep_through(fd, &speck, SSD1306_KEEP_HOLD, below(1000));
		close(fd);
		break;
	case 1:
		ioctl(*claim, DRM_IOCTL_SSD1306_DISMISS);
		break;
	case 2:
		poll(&(struct pollfd){ *claim, POLLIN }, 1, 20);
		break;
	case 3:
		try_write_file(control(on, "console_hidden"), "0");
		break;
	case 4:
		try_write_file(control(on, below(4) ? "display_on" : "refresh"), "1");
		break;
	default:
		keep_through(*claim, below(4) ? &speck : NULL, below(16), below(500));
	}
}

static void break_things(void)
{
	static const enum vbus_fault_kind kinds[] = {
		VBUS_CUT, VBUS_CUT, VBUS_CUT, VBUS_UNPLUG, VBUS_REPLUG, VBUS_REPLUG, VBUS_REPLUG,
		VBUS_REPLUG, VBUS_BROWN_OUT, VBUS_CORRUPT_RAM, VBUS_STRAY_COMMAND, VBUS_LOSE,
	};

	bench_fault(0, kinds[below(ARRAY_SIZE(kinds))], below(256));
}

/* The pauses make the threads finish at about the same time. */
static const struct worker {
	void (*operate)(void);
	int percent, pause_ms;
} workers[] = {
	{ draw, 44, 10 }, { fiddle, 25, 20 }, { print_and_blank, 26, 40 }, { use_both, 2, 600 },
	{ break_things, 3, 600 }, { take_turns, 4, 300 },
};

static int round_number;

static void *work(void *argument)
{
	const struct worker *worker = argument;

	seed(100 * round_number + worker - workers + 1);
	for (int i = 0; i < OPERATIONS * worker->percent / 100; i++) {
		worker->operate();
		sleep_ms(below(2 * worker->pause_ms));
	}
	return NULL;
}

static void soak(void)
{
	pthread_t threads[ARRAY_SIZE(workers)];

	context("round %d", ++round_number);
	for (int i = 0; i < ARRAY_SIZE(workers); i++)
		pthread_create(&threads[i], NULL, work, (void *)&workers[i]);
	for (int i = 0; i < ARRAY_SIZE(workers); i++)
		pthread_join(threads[i], NULL);

	for (int i = 0; i < ARRAY_SIZE(settings); i++)
		set_control(panel, settings[i][0], settings[i][3]);
	write_file(backlight_file(panel, "bl_power"), "0");
	card_power(&panel->card, true);
	panel_show_noise(panel);
	bench_fault(0, VBUS_LOSE, -1);
	bench_fault(0, VBUS_REPLUG, 0);

	/* Silent corruption may take a whole refresh period. Faults draw the model's reports. */
	sleep_ms(65000);
	bench_reports(0);
	CHECK_GLASS(panel);
	CHECK_RANGE(counter(panel, "recoveries"), 20 * round_number, OPERATIONS * round_number);
	CHECK_RANGE(counter(panel, "frames"), 1000 * round_number, OPERATIONS * round_number);
	expect_log("transfer failed");
	expect_log("failed to transfer one message");
	expect_log("panel lost");
	expect_log("resets as it lights");
	forget_log();
}

static void begin(const char *preset)
{
	round_number = 0;
	bench_setup((struct vbus_setup){ .i2c_hz = 400000 });
	console_enable(true);
	panel = panel_lit((struct wiring){ preset });
	small = panel_attach_small("");
	scribble = panel->image;
}

static void end(void)
{
	bench_fault(0, VBUS_CUT, 1 << 30);
	console_set_font("VGA8x8");
	panel_detach(panel);
}

TEST(ten_thousand_operations)
{
	begin("ssd1306-72x40");
	soak();
	end();
}

TEST(on_the_large_chips)
{
	static const char *const presets[] = {
		"sh1107-64x128", "ssd1327-128x128", "ssd1322-256x64",
	};

	for (int i = 0; i < ARRAY_SIZE(presets); i++) {
		begin(presets[i]);
		soak();
		end();
	}
}

/* Count live slab objects. The Slab line of meminfo also grows when the caches fragment. */
static long kernel_kib(void)
{
	sleep_ms(10000);
	/* Each commit leaves an unmapped area for later. Unloading a module collects them. */
	module_load("ssd1307fb", "");
	module_unload("ssd1307fb");
	/* slabinfo counts the slab that each CPU is filling as full, so shrink the caches. */
	shell("echo 3 >/proc/sys/vm/drop_caches; sleep 1; %s",
	      "for file in /sys/kernel/slab/*/shrink; do echo 1 >$file; done");
	shell("awk '%s %s END { print int(kib) }' /proc/slabinfo /proc/meminfo >/tmp/kib",
	      "/ slabdata [0-9 ]+$/ { kib += $2 * $4 / 1024 }",
	      "/^(VmallocUsed|Shmem):/ { kib += $2 }");
	return atol(read_file("/tmp/kib"));
}

/* A leak of the smallest allocation in each frame would be about 200 KiB. */
TEST(memory_is_flat_at_ten_times_that)
{
	long first, last;

	begin("ssd1306-72x40");
	soak();
	kernel_kib();
	first = kernel_kib();
	while (round_number < 10)
		soak();
	last = kernel_kib();
	printf("# kernel memory: %ld KiB after 10,000 operations, %ld KiB after 100,000\n", first,
	       last);
	CHECK_RANGE(last - first, -1000, 128);
	end();
}
