/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXT_H
#define TEXT_H

#include "text/marquee.h"
#include "text/typeset.h"

#define MAX_FONT_SIZE	192

enum align { ALIGN_START, ALIGN_CENTRE, ALIGN_END, ALIGN_UNSAID };

struct text_style {
	const char *font;	/* NULL for the default */
	int size;		/* in pixels; 0 for the largest that fits */
	enum align align, valign;
	bool no_wrap;
};

void text_draw(struct picture *picture, struct typesetter *setter, const char *text,
	       const struct text_style *style, struct marquee *marquee);
void text_draw_end(struct picture *picture, struct typesetter *setter, const char *text,
		   const struct text_style *style);

#endif
