#include "outputs/report/expect.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/text.h"

bool expect_open(expectation *expected, const arguments *args, epd_error *error) {
    *expected = (expectation){.path = arguments_value(args, "expect")};
    if (!expected->path && arguments_has(args, "diff"))
        return fail(error, "--diff needs --expect");
    return !expected->path || image_read_png(&expected->wanted, expected->path, error);
}

void expect_free(expectation *expected) {
    image_free(&expected->wanted);
    image_free(&expected->difference);
    free(expected->difference_path);
}

/* Paper colours hold neither 0 nor 255, and nearly any picture in pure colours holds one. */
static bool is_in_paper_colours(const image *picture) {
    size_t size = 3 * (size_t)picture->width * picture->height;
    return !memchr(picture->rgb, 0, size) && !memchr(picture->rgb, 255, size);
}

void expect_compare(expectation *expected, const epd_device *device, const image_style *style) {
    if (!expected->path)
        return;
    const epd_panel *panel = epd_device_panel(device);
    const image *wanted = &expected->wanted;
    image_style alike = *style;
    alike.paper = style->paper && is_in_paper_colours(wanted);
    image got = image_of_glass(device, &alike);
    if ((got.width != wanted->width || got.height != wanted->height) &&
        panel->width == wanted->width && panel->height == wanted->height) {
        image_free(&got);
        got = image_of_glass(device, &(image_style){.paper = alike.paper});
    }
    epd_palette palette = epd_palette_for(panel->ink.kind, alike.paper);
    expected->result = compare_pictures(&got, wanted, &palette, &expected->difference);
    expected->width = got.width;
    expected->height = got.height;
    image_free(&got);
}

bool expect_failed(const expectation *expected) {
    return expected->path && (!expected->result.same_size || expected->result.wrong > 0);
}

/* Not beside the expected picture, whose folder is usually under version control. */
static char *default_difference_path(const expectation *expected, const arguments *args) {
    const char *base = arguments_value(args, "image");
    if (!base || !text_ends_with(base, ".png")) {
        const char *slash = strrchr(expected->path, '/');
        base = slash ? slash + 1 : expected->path;
    }
    size_t length = strlen(base) - (text_ends_with(base, ".png") ? strlen(".png") : 0);
    return formatted("%.*s.diff.png", (int)length, base);
}

bool expect_write_difference(expectation *expected, const arguments *args, epd_error *error) {
    const char *named = arguments_value(args, "diff");
    if (!expected->difference.rgb || (!named && !expect_failed(expected)))
        return true;
    char *path = named ? duplicate(named) : default_difference_path(expected, args);
    if (!image_write_png(&expected->difference, path, error)) {
        free(path);
        return false;
    }
    expected->difference_path = path;
    return true;
}

char *expect_describe(const expectation *expected) {
    const image *wanted = &expected->wanted;
    const comparison *result = &expected->result;
    if (!result->same_size) {
        bool turned = wanted->width == expected->height && wanted->height == expected->width;
        return formatted("the picture is %dx%d, and the glass is %dx%d%s", wanted->width,
                         wanted->height, expected->width, expected->height,
                         turned ? "; try --rotate 90 or --rotate 270" : "");
    }
    return formatted("%zu of %d pixels differ%s from the glass, within x %d to %d, y %d to %d%s%s",
                     result->wrong, wanted->width * wanted->height, result->wrong == 1 ? "s" : "",
                     result->box.x, result->box.x + result->box.width - 1, result->box.y,
                     result->box.y + result->box.height - 1,
                     expected->difference_path ? "; see " : "",
                     expected->difference_path ? expected->difference_path : "");
}
