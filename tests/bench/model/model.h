/* SPDX-License-Identifier: GPL-2.0 */
/*
 * An OLED module, modelled from the controllers' data sheets. It shares
 * nothing with the driver. The caller serialises, and sets ->now.
 */
#ifndef OLED_MODEL_H
#define OLED_MODEL_H

#include <linux/prandom.h>
#include <linux/time64.h>

#include "types.h"

#define OLED_MS(ms)	((s64)(ms) * NSEC_PER_MSEC)

/* Facts of one controller. */
struct oled_sheet {
	const char *name;
	u16 segments;
	u8 commons;
	u8 columns, pages;		/* addresses; on a grey chip a page is one row */
	u8 depth;			/* bits a pixel */
	u8 min_mux;
	u8 contrast, clock, vcomh;	/* after reset */
	u8 vcomh_field;
	u8 row_clocks;			/* besides the two pre-charge phases */
	u8 reset_us;
	u8 vdd_to_reset_ms;
	u16 vdd_to_command_ms;
	u8 vbat_ms;			/* for that supply to settle, or to discharge the pump */
	u8 outputs_on_ms;		/* after display on */
	u16 oscillator_khz;
	u16 spi_khz;
	u16 scroll_frames[8];
};

enum oled_mode { OLED_HORIZONTAL, OLED_VERTICAL, OLED_PAGED };

/* How far a pixel of RAM can be relied on. */
enum oled_cell { OLED_WRITTEN, OLED_RANDOM, OLED_SCROLLED, OLED_REMAPPED };

struct oled_pointer {
	enum oled_mode mode;
	u8 column, first_column, last_column;
	u8 page, first_page, last_page;
	u8 nibbles;		/* column nibbles received since the last RAM access */
	bool column_lost;	/* no data sheet says where it points */
	bool page_lost;
	bool dummy_read;
	bool modifying;		/* read-modify-write mode */
	u8 modify_column, modify_page;

	/* SSD1322 */
	bool writing;		/* 5C was the last opcode */
	bool half_sent;		/* an address takes two bytes, and ->first_half has come */
	u8 first_half;
};

struct oled_scroll {
	int columns;		/* a step; positive is towards higher column addresses */
	u8 rows;
	u8 first_page, last_page;
	u8 first_column, last_column;
	u16 frames;
	u32 steps;
	u32 risen;
	s64 stepped_at;
};

struct oled_power {
	bool vdd, vbat, in_reset;
	bool vbat_switched;
	bool needs_reset;
	s64 vdd_at, vbat_at, reset_at, pump_at, on_at;
};

/* The part of the scan that reaches the glass. */
struct oled_area {
	int first_line, lines;
	int first_segment, segments;
};

struct oled_frame {
	bool watched;
	bool restless;		/* a pixel has changed twice, or the start line has moved */
	u8 start_line;
	struct oled_area area;
	bool written[OLED_COMMONS];		/* rows of RAM that have changed */
	/* By line and segment of the area. */
	u8 old[OLED_COMMONS][OLED_MAX_WIDTH];
	u16 shown[OLED_COMMONS][OLED_MAX_WIDTH];	/* a bit for each level since then */
};

/* The SSD1322 takes its grey table in two steps, B8 and then 00. */
enum oled_table { OLED_NO_TABLE, OLED_TABLE_SENT, OLED_TABLE_STORED };

struct oled {
	struct oled_module module;
	const struct oled_sheet *sheet;
	s64 now;
	struct rnd_state random;

	struct oled_registers reg;
	struct oled_pointer pointer;
	struct oled_scroll scroll;
	struct oled_power power;
	struct oled_first_commands first_commands;
	u8 command[16];
	u8 received;
	bool last_was_data;
	bool offset_sent;
	enum oled_table table_state;
	u8 table[15];

	/*
	 * A level for each pixel. A row is what one COM shows, which the SH1107 calls a column.
	 * Indexed by segment: the remap acts when a byte is written.
	 */
	u8 ram[OLED_COMMONS][OLED_SEGMENTS];
	u8 cell[OLED_COMMONS][OLED_SEGMENTS];

	u32 sags;		/* times yet that lighting will drag the supply down */
	u32 wrong_statuses;	/* reads yet whose on/off bit is wrong */
	u32 until_loss;		/* counts bytes down to one that is acknowledged and lost */

	struct oled_frame frame;
	bool lit;
	u32 blinks, pump_changes;
	struct oled_reports reports;
};

static inline bool oled_is(const struct oled *oled, enum oled_controller controller)
{
	return oled->module.controller == controller;
}

static inline bool oled_is_grey(const struct oled *oled)
{
	return oled->sheet->depth > 1;
}

/* Libraries drive the CH1115 with the SH1106's commands. */
static inline bool oled_is_like_sh1106(const struct oled *oled)
{
	return oled_is(oled, OLED_SH1106) || oled_is(oled, OLED_CH1115);
}

static inline bool oled_is_sino_wealth(const struct oled *oled)
{
	return oled_is_like_sh1106(oled) || oled_is(oled, OLED_SH1107);
}

/* sheets.c */
const struct oled_sheet *oled_sheet(enum oled_controller controller);
int oled_argument_count(enum oled_controller controller, u8 opcode);

/* module.c */
bool oled_can_be_built(const struct oled_module *module);
void oled_init(struct oled *oled, const struct oled_module *module, u64 seed);
void oled_reset(struct oled *oled);
__printf(3, 4) void oled_report(struct oled *oled, enum oled_report kind, const char *fmt, ...);
void oled_write(struct oled *oled, bool data, u8 byte);
void oled_i2c_write(struct oled *oled, const u8 *bytes, size_t len);
bool oled_i2c_read(struct oled *oled, u8 *bytes, size_t len);

/* command.c */
void oled_command(struct oled *oled, u8 byte);
void oled_data(struct oled *oled, u8 byte);
void oled_expect(struct oled *oled, bool valid);
u8 oled_line_argument(struct oled *oled);
void oled_set_mux(struct oled *oled);
void oled_set_lock(struct oled *oled);

/* mono.c */
void oled_mono_reset(struct oled *oled);
void oled_mono_execute(struct oled *oled, const u8 *command);

/* grey.c */
void oled_grey_reset(struct oled *oled);
void oled_grey_execute(struct oled *oled, const u8 *command);

/* pointer.c */
void oled_pointer_set_mode(struct oled *oled, enum oled_mode mode);
bool oled_pointer_command(struct oled *oled, const u8 *command);
void oled_pointer_advance(struct oled *oled);

/* ram.c */
void oled_ram_scramble(struct oled *oled);
void oled_ram_randomise(struct oled *oled);
void oled_ram_mark(struct oled *oled, enum oled_cell cell);
void oled_ram_remap(struct oled *oled, bool segments, bool nibbles);
void oled_ram_write(struct oled *oled, u16 bits);
u8 oled_ram_read(struct oled *oled);

/* scroll.c */
void oled_scroll_command(struct oled *oled, const u8 *command);
void oled_scroll_advance(struct oled *oled);

/* power.c */
bool oled_awake(const struct oled *oled);
void oled_set_vdd(struct oled *oled, bool on);
void oled_set_vbat(struct oled *oled, bool on);
void oled_set_reset(struct oled *oled, bool asserted);
void oled_set_pump(struct oled *oled, bool on);
void oled_set_regulator(struct oled *oled, bool on);
void oled_may_blink(struct oled *oled);
void oled_set_display(struct oled *oled, bool on);

/* frame.c */
void oled_frame_begin(struct oled *oled);
void oled_frame_note(struct oled *oled, int row, int segment);
void oled_frame_note_all(struct oled *oled);
void oled_frame_end(struct oled *oled);

/* glass.c */
struct oled_area oled_area(const struct oled *oled);
bool oled_shows(const struct oled *oled, enum oled_cell cell);
void oled_watch(struct oled *oled);
void oled_look(struct oled *oled, struct oled_view *view);

#endif
