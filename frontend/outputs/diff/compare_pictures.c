/* Differences in the glass and in the RAM planes. */
#include <stdlib.h>
#include <string.h>

#include "outputs/diff/differences.h"
#include "outputs/report/likeness.h"
#include "support/text.h"

enum { OTHER_SHADE = 6, OTHER_INK = 90 }; /* of 255 */

typedef struct {
    size_t count;
    int left, right, top, bottom;
} extent;

static void include(extent *box, int x, int y) {
    if (box->count++ == 0)
        *box = (extent){1, x, x, y, y};
    box->left = x < box->left ? x : box->left;
    box->right = x > box->right ? x : box->right;
    box->bottom = y;
}

static void add_likeness(difference_list *list, const image *a, const image *b, epd_ink_kind ink) {
    epd_palette palette = epd_palette_for(ink, false);
    char *likeness = describe_likeness(b, a, &palette);
    if (likeness)
        difference_more(list, "B is A %s", likeness);
    free(likeness);
}

static bool is_blank(const image *picture) {
    for (size_t i = 0; i < 3 * (size_t)picture->width * picture->height; i++)
        if (picture->rgb[i] < 255 - OTHER_INK)
            return false;
    return true;
}

static const char *ink_of(const epd_panel *panel, epd_shade shade) {
    return shade.accent > 0.5     ? (panel->ink.kind == EPD_INK_BWY ? "yellow" : "red")
           : shade.darkness > 0.7 ? "black"
           : shade.darkness > 0.3 ? "gray"
                                  : "white";
}

void compare_glass(difference_list *list, bool shades_count) {
    const image *a = &list->a->glass, *b = &list->b->glass;
    extent inks = {0}, shades = {0};
    int widest = 0;
    for (int i = 0; i < a->width * a->height; i++) {
        const uint8_t *first = a->rgb + 3 * (size_t)i, *second = b->rgb + 3 * (size_t)i;
        int red = abs(first[0] - second[0]), blue = abs(first[2] - second[2]),
            gap = red > blue ? red : blue;
        if (gap > OTHER_SHADE)
            include(gap > OTHER_INK ? &inks : &shades, i % a->width, i / a->width);
        widest = gap > widest ? gap : widest;
    }
    if (inks.count) {
        difference_add(list, "picture", true,
                       "%zu of %d pixels differ, at x %d to %d and y %d to %d", inks.count,
                       a->width * a->height, inks.left, inks.right, inks.top, inks.bottom);
        if (is_blank(a) || is_blank(b))
            difference_more(list, "%s is blank", is_blank(a) ? "A" : "B");
        else
            add_likeness(list, a, b, list->panel->ink.kind);
    } else if (shades.count && shades_count) {
        difference_add(
            list, "picture", true,
            "it is the same picture, but %zu pixel%s differ in shade, by up to %.0f points",
            shades.count, text_plural(shades.count), widest / 2.55);
    }
    const char *first = ink_of(list->panel, list->a->border),
               *second = ink_of(list->panel, list->b->border);
    if (strcmp(first, second) != 0)
        difference_add(list, "border", true, "%s in A, %s in B", first, second);
}

/* With white where nothing was written. */
static image image_of_plane(const ram_plane *plane) {
    image picture = image_create(8 * plane->stride, plane->rows);
    for (size_t bit = 0; bit < 8 * (size_t)plane->stride * plane->rows; bit++)
        memset(picture.rgb + 3 * bit,
               !plane->written[bit / 8] || plane->bytes[bit / 8] << bit % 8 & 0x80 ? 0xff : 0, 3);
    return picture;
}

static bool byte_differs(const ram_plane *a, const ram_plane *b, int at) {
    return !a->written[at] != !b->written[at] || (a->written[at] && a->bytes[at] != b->bytes[at]);
}

/* Whether each written byte of one is that of the other, with these bits flipped. */
static bool planes_match(const ram_plane *a, const ram_plane *b, uint8_t flipped) {
    bool match = a->bytes && b->bytes;
    for (int at = 0; match && at < a->stride * a->rows; at++)
        match = !a->written[at] == !b->written[at] &&
                (!a->written[at] || a->bytes[at] == (b->bytes[at] ^ flipped));
    return match;
}

/* Says so if the plane is unwritten, or one byte throughout. */
static bool describe_plain(difference_list *list, const ram_plane *plane, const char *whose) {
    int first = -1;
    for (int at = 0; at < plane->stride * plane->rows; at++) {
        if (plane->written[at] && first >= 0 && plane->bytes[at] != first)
            return false;
        first = plane->written[at] ? plane->bytes[at] : first;
    }
    if (first < 0)
        difference_more(list, "%s has not written it, so it holds noise", whose);
    else
        difference_more(list, "all that %s has written is %02X", whose, first);
    return true;
}

static void describe_addressing(difference_list *list, const ram_write *a, const ram_write *b) {
    if (!a->happened || !b->happened)
        return;
    if (a->entry_mode != b->entry_mode)
        difference_more(list, "the last write had entry mode (0x11) %02X in A, %02X in B",
                        a->entry_mode, b->entry_mode);
    if (a->x_start != b->x_start || a->x_end != b->x_end)
        difference_more(
            list, "the last write had the X window (0x44) at bytes %d to %d in A, %d to %d in B",
            a->x_start, a->x_end, b->x_start, b->x_end);
    if (a->y_start != b->y_start || a->y_end != b->y_end)
        difference_more(
            list, "the last write had the Y window (0x45) at rows %d to %d in A, %d to %d in B",
            a->y_start, a->y_end, b->y_start, b->y_end);
    if (a->x != b->x || a->y != b->y)
        difference_more(
            list,
            "the last write began (0x4E, 0x4F) at byte %d of row %d in A, byte %d of row %d in B",
            a->x, a->y, b->x, b->y);
    if (a->count != b->count)
        difference_more(list, "the last write had %llu bytes in A, %llu in B",
                        (unsigned long long)a->count, (unsigned long long)b->count);
}

static void compare_plane(difference_list *list, int chip, epd_plane plane) {
    const ram_plane *a = &list->a->planes[chip][plane], *b = &list->b->planes[chip][plane];
    extent box = {0};
    for (int at = 0; at < a->stride * a->rows; at++)
        if (byte_differs(a, b, at))
            include(&box, at % a->stride, at / a->stride);
    if (!box.count)
        return;
    char topic[16];
    int code =
        epd_op_code(&list->panel->chip, plane == EPD_PLANE_BW ? EPD_OP_WRITE_BW : EPD_OP_WRITE_RED);
    snprintf(topic, sizeof topic, "RAM 0x%02X", (code | (chip ? EPD_SECOND_CHIP_BIT : 0)) & 0xff);
    difference_add(list, topic, true, "%zu byte%s, in bytes %d to %d of rows %d to %d", box.count,
                   box.count == 1 ? " differs" : "s differ", box.left, box.right, box.top,
                   box.bottom);
    bool a_is_plain = describe_plain(list, a, "A"), b_is_plain = describe_plain(list, b, "B");
    if (planes_match(a, &list->b->planes[chip][!plane], 0) &&
        planes_match(b, &list->a->planes[chip][!plane], 0)) {
        difference_more(list, "the two planes are exchanged");
    } else if (!a_is_plain && !b_is_plain && planes_match(a, b, 0xff)) {
        difference_more(list, "B is A inverted");
    } else if (!a_is_plain && !b_is_plain) {
        image first = image_of_plane(a), second = image_of_plane(b);
        add_likeness(list, &first, &second, EPD_INK_BW);
        image_free(&first);
        image_free(&second);
    }
    describe_addressing(list, &a->last_write, &b->last_write);
}

void compare_ram(difference_list *list) {
    for (int chip = 0; chip < list->panel->chips; chip++) {
        compare_plane(list, chip, EPD_PLANE_BW);
        compare_plane(list, chip, EPD_PLANE_RED);
    }
}
