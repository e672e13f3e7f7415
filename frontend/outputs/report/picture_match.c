#include "outputs/report/picture_match.h"

#include <stdlib.h>
#include <string.h>

#include "outputs/report/likeness.h"
#include "support/fail.h"

/* Paper colours hold neither 0 nor 255, and nearly any picture in pure colours holds one. */
static bool is_in_paper_colours(const image *picture) {
    size_t size = 3 * (size_t)picture->width * picture->height;
    return !memchr(picture->rgb, 0, size) && !memchr(picture->rgb, 255, size);
}

picture_match match_glass(const epd_device *device, const image_style *style, const image *wanted,
                          uint32_t update) {
    const epd_panel *panel = epd_device_panel(device);
    image_style alike = *style;
    alike.paper = style->paper && is_in_paper_colours(wanted);
    picture_match match = {.update = update,
                           .got = image_of_glass(device, &alike),
                           .palette = epd_palette_for(panel->ink.kind, alike.paper)};
    if ((match.got.width != wanted->width || match.got.height != wanted->height) &&
        panel->width == wanted->width && panel->height == wanted->height) {
        image_free(&match.got);
        match.got = image_of_glass(device, &(image_style){.paper = alike.paper});
    }
    match.result = compare_pictures(&match.got, wanted, &match.palette, &match.difference);
    return match;
}

bool match_is_right(const picture_match *match) {
    return match->result.same_size && match->result.wrong == 0;
}

char *match_describe(const picture_match *match, const image *wanted) {
    const comparison *result = &match->result;
    if (!result->same_size) {
        bool turned = wanted->width == match->got.height && wanted->height == match->got.width;
        return formatted("the picture is %dx%d, and the glass is %dx%d%s", wanted->width,
                         wanted->height, match->got.width, match->got.height,
                         turned ? "; try --rotate 90 or --rotate 270" : "");
    }
    char *likeness = describe_likeness(&match->got, wanted, &match->palette);
    char *text =
        formatted("%zu of %d pixels differ%s from the glass, within x %d to %d, y %d to %d%s%s",
                  result->wrong, wanted->width * wanted->height, result->wrong == 1 ? "s" : "",
                  result->box.x, result->box.x + result->box.width - 1, result->box.y,
                  result->box.y + result->box.height - 1,
                  likeness ? "; the glass shows the picture " : "", likeness ? likeness : "");
    free(likeness);
    return text;
}

void match_free(picture_match *match) {
    image_free(&match->got);
    image_free(&match->difference);
    *match = (picture_match){0};
}
