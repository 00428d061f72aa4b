// SPDX-License-Identifier: GPL-2.0
/* Telling two-colour art from other pictures. */

#include "image/tones.h"

void tones_add(struct tones *tones, const struct picture *picture)
{
	for (size_t i = 0; i < picture_area(picture) && tones->count <= 2; i++) {
		uint8_t grey = picture->pixels[i];

		if (tones->count && (grey == tones->darker || grey == tones->lighter))
			continue;
		tones->darker = tones->count ? MIN(tones->darker, grey) : grey;
		tones->lighter = MAX(tones->lighter, grey);
		tones->count++;
	}
	if (tones->count <= 2)
		grid_add(&tones->grid, picture);
}

/* The least grey that counts as the lighter of two tones. */
int tones_middle(const struct tones *tones)
{
	return (tones->darker + tones->lighter + 1) / 2;
}

/* Make every pixel one of the two tones again, where scaling has mixed them. */
void tones_sharpen(const struct tones *tones, struct picture *picture)
{
	for (size_t i = 0; i < picture_area(picture); i++)
		picture->pixels[i] = picture->pixels[i] >= tones_middle(tones) ? tones->lighter :
										 tones->darker;
}
