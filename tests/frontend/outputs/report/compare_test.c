#include <criterion/criterion.h>
#include <string.h>

#include "outputs/report/compare.h"

#define GRAY(level) ((level)*0x010101)
enum { WHITE = GRAY(255), BLACK = 0, RED = 0xff0000, YELLOW = 0xffff00, BANDS = 4, ROWS = 5 };

/* A column for each colour. */
static image bands(const int colours[BANDS]) {
    image picture = image_create(BANDS, ROWS);
    for (int i = 0; i < 3 * BANDS * ROWS; i++)
        picture.rgb[i] = (uint8_t)(colours[i / 3 % BANDS] >> (16 - 8 * (i % 3)));
    return picture;
}

static comparison compare(const int got[BANDS], const int wanted[BANDS]) {
    image first = bands(got), second = bands(wanted), difference;
    epd_palette palette = epd_palette_for(EPD_INK_BWR, false);
    comparison result = compare_pictures(&first, &second, &palette, &difference);
    image_free(&first);
    image_free(&second);
    image_free(&difference);
    return result;
}

Test(compare, ghosts_pass_and_faded_pixels_do_not) {
    const int wanted[] = {WHITE, WHITE, BLACK, BLACK};
    cr_expect_eq(compare((int[]){WHITE, GRAY(200), GRAY(60), BLACK}, wanted).wrong, 0);
    comparison faded = compare((int[]){WHITE, GRAY(150), GRAY(110), BLACK}, wanted);
    cr_expect_eq(faded.wrong, 2 * ROWS);
    cr_expect(faded.box.x == 1 && faded.box.width == 2 && faded.box.height == ROWS);
}

Test(compare, grays_need_their_order_and_not_their_shade) {
    const int wanted[] = {WHITE, GRAY(170), GRAY(85), BLACK};
    cr_expect_eq(compare((int[]){WHITE, GRAY(130), GRAY(50), BLACK}, wanted).wrong, 0);
    cr_expect_eq(compare((int[]){WHITE, GRAY(85), GRAY(170), BLACK}, wanted).wrong, 2 * ROWS);
    cr_expect_geq(compare((int[]){WHITE, WHITE, BLACK, BLACK}, wanted).wrong, 2 * ROWS);
}

Test(compare, colours_must_be_the_same_ink) {
    const int wanted[] = {RED, RED, RED, WHITE};
    cr_expect_eq(compare((int[]){0xd01010, RED, 0xff3030, WHITE}, wanted).wrong, 0);
    cr_expect_eq(compare((int[]){BLACK, YELLOW, WHITE, RED}, wanted).wrong, BANDS * ROWS);
}
