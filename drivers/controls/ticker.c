// SPDX-License-Identifier: GPL-2.0
/* The ticker setting as text: "off", or "DIRECTION [FIRST_PAGE LAST_PAGE [FRAMES]]". */

#include <linux/kstrtox.h>
#include <linux/math.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "ticker.h"

static const char *const directions[] = {
	[SSD1306_STILL] = "off",
	[SSD1306_LEFT] = "left",
	[SSD1306_RIGHT] = "right",
	[SSD1306_UP_LEFT] = "up-left",
	[SSD1306_UP_RIGHT] = "up-right",
};

static bool parse_rate(struct ssd1306_ticker *ticker, const struct ssd1306_chip *chip,
		       const char *word)
{
	u16 frames;

	if (kstrtou16(word, 10, &frames) || !frames)
		return false;
	for (ticker->rate = 0; ticker->rate < SSD1306_SCROLL_RATES; ticker->rate++)
		if (chip->scroll_frames[ticker->rate] == frames)
			return true;
	return false;
}

static bool parse_words(struct ssd1306_ticker *ticker, const struct ssd1306_config *config,
			char **words, int count)
{
	int direction = count ? match_string(directions, ARRAY_SIZE(directions), words[0]) : -1;
	u8 pages = DIV_ROUND_UP(config->glass.height, 8);

	*ticker = (struct ssd1306_ticker){};
	if (direction <= SSD1306_STILL)
		return direction == SSD1306_STILL && count == 1;
	/* On a glass that is turned sideways, "left" would move the picture up or down. */
	if (ssd1306_config_sideways(config))
		return false;

	ticker->direction = direction;
	ticker->last_page = pages - 1;
	if (count == 1)
		return true;
	if (count == 2 || count > 4 || kstrtou8(words[1], 10, &ticker->first_page) ||
	    kstrtou8(words[2], 10, &ticker->last_page))
		return false;
	return ticker->first_page <= ticker->last_page && ticker->last_page < pages &&
	       (count == 3 || parse_rate(ticker, config->chip, words[3]));
}

int ssd1306_ticker_parse(struct ssd1306_ticker *ticker, const struct ssd1306_config *config,
			 const char *text)
{
	char **words;
	bool valid;
	int count;

	words = argv_split(GFP_KERNEL, text, &count);
	if (!words)
		return -ENOMEM;
	valid = parse_words(ticker, config, words, count);
	argv_free(words);
	return valid ? 0 : -EINVAL;
}

int ssd1306_ticker_emit(char *buf, const struct ssd1306_ticker *ticker,
			const struct ssd1306_config *config)
{
	if (ticker->direction == SSD1306_STILL)
		return sysfs_emit(buf, "%s\n", directions[SSD1306_STILL]);
	return sysfs_emit(buf, "%s %u %u %u\n", directions[ticker->direction], ticker->first_page,
			  ticker->last_page, config->chip->scroll_frames[ticker->rate]);
}
