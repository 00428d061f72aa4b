/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1306_READBACK_H
#define SSD1306_READBACK_H

#include "../chip/family.h"
#include "link.h"

/* What a bit of the status byte is. A negative number is an error. */
enum { SSD1306_CLEAR, SSD1306_SET, SSD1306_JUNK };

int ssd1306_status_vote(struct ssd1306_link *link, u8 bit);
int ssd1306_status_test(struct ssd1306_link *link, u8 bit);
bool ssd1306_ram_reads_back(struct ssd1306_link *link);

#endif
