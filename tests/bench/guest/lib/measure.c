// SPDX-License-Identifier: GPL-2.0
/* Play the same frames through any driver, check each on the glass, and count the cost. */

#include <sys/mman.h>

#include "card.h"
#include "console.h"
#include "fbdev.h"
#include "measure.h"

const struct subject usual_ssd1306 = { "ssd1306-128x64" };
const struct subject sh1107_square = { "sh1107-128x128" };
const struct subject sh1107_turned = { "sh1107-64x128", 90 };
const struct subject ssd1327 = { "ssd1327-128x128" };
const struct subject ssd1322 = { "ssd1322-256x64" };

struct session {
	const struct subject *subject;
	enum player player;
	struct card card;
	struct fbdev fb;
	FILE *luma, *luma_done;
};

/* Mainline's drivers are given only the SSD1306. */
static const char *attach(const struct subject *subject, enum player player)
{
	static const struct {
		enum driver driver;
		const char *compatible;
	} drivers[] = {
		[PLAY_OURS] = { OURS },
		[PLAY_SSD130X] = { SSD130X, "ssd1306" },
		[PLAY_SSD130X_DAMAGE] = { SSD130X, "ssd1306" },
		[PLAY_SSD1307FB] = { SSD1307FB, "ssd1306fb-i2c" },
		[PLAY_LUMA] = { NO_DRIVER },
	};
	struct wiring wiring = { subject->preset };
	const char *device = wiring_plug(wiring);

	driver_use(drivers[player].driver);
	if (drivers[player].compatible)
		wiring.properties = text("compatible = \"solomon,%s\"; solomon,page-offset = <0>;",
					 drivers[player].compatible);
	else if (subject->rotation)
		wiring.properties = text("rotation = <%d>;", subject->rotation);
	if (player != PLAY_LUMA)
		wiring_describe(wiring);
	return device;
}

static bool has_greys(const struct product *product)
{
	return product->module.controller == OLED_SSD1327 ||
	       product->module.controller == OLED_SSD1322;
}

/* Every pixel in one message, with no addressing. */
double whole_frame_clocks(const struct subject *subject)
{
	const struct product *product = product_find(subject->preset);
	int bytes = product->module.width * product->module.height / (has_greys(product) ? 2 : 8);

	return product->spi ? 8 * bytes : 9 * (bytes + 2) + 2;
}

void measure_load_font(void)
{
	attach(&usual_ssd1306, PLAY_OURS);
	console_enable(true);
	image_load_font();
	console_enable(false);
	bench_clear();
}

/* luma.oled names its classes as the presets begin. */
static FILE *start_luma(const struct product *product)
{
	return popen(text("python3 /opt/bin/luma_player.py %.*s %d %d %s >/tmp/done",
			  (int)strcspn(product->name, "-"), product->name, product->module.width,
			  product->module.height,
			  product->spi ? text("%u", (unsigned int)VBUS_LINE) : ""), "w");
}

static void session_open(struct session *session)
{
	const char *device = attach(session->subject, session->player);

	if (session->player == PLAY_LUMA) {
		shell("rm -f /tmp/done; mkfifo /tmp/done");
		session->luma = start_luma(product_find(session->subject->preset));
		session->luma_done = fopen("/tmp/done", "r");
	} else if (session->player == PLAY_SSD1307FB) {
		fbdev_open(&session->fb, device_node(device, "graphics"));
	} else {
		card_open(&session->card, device_node(device, "drm"));
	}
}

static void session_close(struct session *session)
{
	if (session->player == PLAY_LUMA) {
		pclose(session->luma);
		fclose(session->luma_done);
	} else if (session->player == PLAY_SSD1307FB) {
		close(session->fb.fd);
	} else {
		card_close(&session->card);
	}
	bench_clear();
}

static drmModeClip box_of_changes(const struct image *old, const struct image *new)
{
	drmModeClip box = { new->width, new->height, 0, 0 };

	for (int y = 0; y < new->height; y++)
		for (int x = 0; x < new->width; x++)
			if (old->pixel[y][x] != new->pixel[y][x])
				box = (drmModeClip){ MIN(box.x1, x), MIN(box.y1, y),
						     MAX(box.x2, x + 1), MAX(box.y2, y + 1) };
	return box;
}

/* Returns the time that the driver took; getting the frame ready is not counted. */
static int64_t play(struct session *session, const struct image *old, const struct image *new)
{
	struct card *card = &session->card;
	uint8_t bits[1024];
	long long ns;

	if (session->player == PLAY_LUMA) {
		for (int y = 0; y < new->height; y++) {
			for (int x = 0; x < new->width; x++)
				bits[x] = new->pixel[y][x];
			fwrite(bits, new->width, 1, session->luma);
		}
		fflush(session->luma);
		if (fscanf(session->luma_done, "%lld", &ns) != 1)
			fail("luma.oled stopped");
		return ns;
	} else if (session->player == PLAY_SSD1307FB) {
		fbdev_pack(&session->fb, new, bits);
		ns = now_ns();
		MUST(pwrite(session->fb.fd, bits, sizeof(bits), 0));
		MUST(fsync(session->fb.fd));
	} else if (!card->shown) {
		ns = now_ns();
		card_show(card, new);
	} else if (session->player == PLAY_SSD130X_DAMAGE) {
		drmModeClip box = box_of_changes(old, new);

		buffer_draw(&card->buffers[card->front], new, 0, 0);
		ns = now_ns();
		if (box.x2)
			MUST(drmModeDirtyFB(card->fd, card->buffers[card->front].id, &box, 1));
	} else {
		struct buffer *buffer = card_prepare(card, new);

		ns = now_ns();
		MUST(card_flip(card, buffer));
	}
	return now_ns() - ns;
}

static void check(const struct image *wanted, int rotation)
{
	struct image glass;

	bench_glass(0, &glass);
	image_turn(&glass, rotation);
	if (image_differences(&glass, wanted))
		fail("%d pixels are wrong", image_differences(&glass, wanted));
}

static void check_no_report(void)
{
	struct oled_reports reports = bench_reports(0);

	for (int kind = 0; kind < OLED_REPORTS; kind++)
		if (reports.count[kind])
			fail("the model reports: %s", reports.first[kind]);
}

struct result measure_scene(const struct subject *subject, enum player player,
			    const struct scene *scene, struct vbus_setup setup)
{
	const struct product *product = product_find(subject->preset);
	struct session session = { subject, player };
	struct result result = {};
	struct image old, new;

	bench_setup(setup);
	session_open(&session);
	/* ssd130x garbles its first frame, and the glass takes a moment to light. */
	image_clear(&old, product->module.width, product->module.height);
	image_turn(&old, subject->rotation);
	old.greys = has_greys(product);
	image_copy(&new, &old);
	image_invert(&new);
	play(&session, &old, &new);
	play(&session, &new, &old);
	sleep_ms(200);

	for (int frame = 0; frame <= FRAMES; frame++, image_copy(&old, &new)) {
		struct vbus_meter meter;
		int64_t ns;

		context("%s, player %d, %s, frame %d", subject->preset, player,
			scene->name, frame);
		scene_draw(scene, &new, frame);
		/* Each is a lone frame, which the driver has no reason to hold back. */
		sleep_ms(20);
		bench_frame_begin(0);
		bench_meter();
		ns = play(&session, &old, &new);
		meter = bench_meter();
		bench_frame_end(0);
		check(&new, subject->rotation);
		if (!frame)
			continue;
		result.clocks += (double)(meter.clocks - meter.health_clocks) / FRAMES;
		result.longest = MAX(result.longest, meter.longest);
		result.ns += (double)ns / FRAMES;
		result.own_ns += (double)(ns - (int64_t)meter.bench_ns) / FRAMES;
		result.changed_bytes += (double)changed_bytes(&old, &new) / FRAMES;
	}
	if (player == PLAY_OURS)
		check_no_report();
	session_close(&session);
	return result;
}

/* The longest that one pixel takes to reach the glass, over every phase of the kernel's tick. */
double measure_fbdev_ms(int depth, bool by_mmap)
{
	struct wiring wiring = { .properties = text("solomon,fbdev-bpp = <%d>;", depth) };
	const char *device = wiring_plug(wiring);
	int64_t longest = 0;
	uint8_t *mapped;
	struct fbdev fb;

	driver_use(OURS);
	wiring_describe(wiring);
	sleep_ms(1000);
	fbdev_open(&fb, device_node(device, "graphics"));
	mapped = fbdev_map(&fb);
	for (int y = 0; y < 64; y++) {
		int64_t start;

		usleep(1000000 + 137 * y);
		start = now_ns();
		if (by_mmap)
			mapped[y * fb.fix.line_length] = 0x81;
		else
			MUST(pwrite(fb.fd, "\x81", 1, y * fb.fix.line_length));
		while (!bench_look(0)->view.glass[y][0])
			usleep(200);
		longest = MAX(longest, now_ns() - start);
	}
	munmap(mapped, fb.fix.smem_len);
	close(fb.fd);
	bench_clear();
	return longest / 1e6;
}

static double clocks_each(int count)
{
	struct vbus_meter meter = bench_meter();

	return (double)(meter.clocks - meter.health_clocks) / count;
}

static void write_and_check(const char *string)
{
	struct image wanted;

	console_write(string);
	sleep_ms(300);
	image_clear(&wanted, 128, 64);
	console_render(&wanted);
	check(&wanted, 0);
}

/* All within a minute, so that no refresh is counted. */
struct console_result measure_console(enum player player)
{
	struct console_result result;

	context("player %d, console", player);
	console_enable(true);
	attach(&usual_ssd1306, player);
	console_write(CLEAR_SCREEN CURSOR_OFF "\n\n\n\n\n\n\n");
	sleep_ms(500);

	seed(1);
	for (int line = -8; line < 40; line++) {
		if (!line)
			bench_meter();
		write_and_check(text("\r\n%07x %07x", below(1 << 28), below(1 << 28)));
	}
	result.line = clocks_each(40);

	write_and_check("\r\n");
	bench_meter();
	for (const char *key = "sudo apt update"; *key; key++)
		write_and_check(text("%c", *key));
	result.key = clocks_each(15);

	console_write(CURSOR_ON);
	sleep_ms(1000);
	bench_meter();
	sleep_ms(20000);
	result.blink = clocks_each(20);

	console_write(CURSOR_OFF);
	console_enable(false);
	bench_clear();
	return result;
}
