#include "commands/lut/files.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "lut/listing.h"
#include "lut/plot/plot.h"
#include "outputs/export/animation.h"
#include "support/fail.h"
#include "support/output_file.h"

enum { GAP = 8, GAP_GRAY = 0xa0 };

/* `path` is NULL for a listing that follows the explanation. */
static bool choose_language(const arguments *args, const char *path, listing_language *language,
                            epd_error *error) {
    static const struct {
        const char *name, *ending;
        listing_language language;
    } known[] = {{"c", ".c", LISTING_C},
                 {"c", ".h", LISTING_C_HEADER},
                 {"c", ".cpp", LISTING_C_HEADER},
                 {"arduino", ".ino", LISTING_ARDUINO},
                 {"python", ".py", LISTING_PYTHON},
                 {"spi", ".spi", LISTING_SPI},
                 {"text", ".lut", LISTING_TEXT},
                 {"text", ".txt", LISTING_TEXT}};
    const char *name = arguments_value(args, "language");
    if (!name && (!path || strcmp(path, "-") == 0))
        name = "c";
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        *language = known[i].language;
        if (name ? strcasecmp(name, known[i].name) == 0 : text_ends_with(path, known[i].ending))
            return true;
    }
    return name ? fail(error, "--language: '%.60s' is not text, c, python, arduino or spi", name)
                : fail(error, "%s: end the name in .lut, .c, .h, .py or .spi, or give --language",
                       path);
}

bool lut_files_check(const arguments *args, epd_error *error) {
    listing_language language;
    const char *path = NULL;
    for (size_t i = 0; (path = arguments_nth(args, "output", i)); i++)
        if (!choose_language(args, path, &language, error))
            return false;
    for (size_t i = 0; (path = arguments_nth(args, "plot", i)); i++)
        if (!text_ends_with(path, ".png") && !text_ends_with(path, ".svg") &&
            strcmp(path, "-") != 0)
            return fail(error, "%s: the name of a plot must end in .svg or .png", path);
    for (size_t i = 0; (path = arguments_nth(args, "preview", i)); i++) {
        if (text_ends_with(path, ".png"))
            continue;
        if (!text_ends_with(path, ".gif") && !text_ends_with(path, ".spi"))
            return fail(error, "%s: the name of a preview must end in .png, .gif or .spi", path);
        if (arguments_has(args, "compare") || arguments_has(args, "temperatures"))
            return fail(error, "%s: only a .png can show several previews side by side", path);
    }
    return choose_language(args, NULL, &language, error);
}

FILE *lut_explanation_stream(const arguments *args) {
    static const char *const outputs[] = {"output", "plot", "report"};
    const char *path = NULL;
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++)
        for (size_t n = 0; (path = arguments_nth(args, outputs[i], n)); n++)
            if (strcmp(path, "-") == 0)
                return stderr;
    return stdout;
}

static bool write_listings(const arguments *args, const trial *tried, epd_error *error) {
    listing_language language = LISTING_C;
    const char *path = NULL;
    if (!arguments_has(args, "output") &&
        (arguments_has(args, "to") || arguments_has(args, "language"))) {
        choose_language(args, NULL, &language, error);
        fputc('\n', lut_explanation_stream(args));
        listing_write_all(lut_explanation_stream(args), tried->table, tried->passes, tried->panel,
                          language);
    }
    for (size_t i = 0; (path = arguments_nth(args, "output", i)); i++) {
        output_file file;
        if (!choose_language(args, path, &language, error) || !output_open(&file, path, error))
            return false;
        listing_write_file(file.stream, path, tried->table, tried->passes, tried->panel, language);
        if (!output_commit(&file, error))
            return false;
    }
    return true;
}

static bool write_plot(const char *path, const trial *trials, int count, epd_error *error) {
    if (text_ends_with(path, ".png")) {
        image picture = {0};
        bool ok =
            plot_picture(trials, count, &picture, error) && image_write_png(&picture, path, error);
        image_free(&picture);
        return ok;
    }
    output_file file;
    if (!output_open(&file, path, error))
        return false;
    plot_write_svg(file.stream, trials, count);
    return output_commit(&file, error);
}

static bool write_report(const char *path, const trial *trials, int count, epd_error *error) {
    output_file file;
    if (!output_open(&file, path, error))
        return false;
    if (trials_write_json(file.stream, trials, count, error))
        return output_commit(&file, error);
    output_abandon(&file);
    return false;
}

/* Puts `right` beside `left`, and takes it over. */
static void append_picture(image *left, image *right) {
    if (!left->rgb) {
        *left = *right;
        return;
    }
    image both = image_create(left->width + GAP + right->width,
                              left->height > right->height ? left->height : right->height);
    size_t stride = 3 * (size_t)both.width;
    memset(both.rgb, GAP_GRAY, stride * both.height);
    for (size_t y = 0; y < (size_t)left->height; y++)
        memcpy(both.rgb + y * stride, left->rgb + 3 * y * left->width, 3 * (size_t)left->width);
    for (size_t y = 0; y < (size_t)right->height; y++)
        memcpy(both.rgb + y * stride + 3 * (size_t)(left->width + GAP),
               right->rgb + 3 * y * right->width, 3 * (size_t)right->width);
    image_free(left);
    image_free(right);
    *left = both;
}

static bool write_traffic(const char *path, const driver *host, epd_error *error) {
    if (text_ends_with(path, ".gif")) {
        epd_device *start = epd_create(host->panel);
        bool ok = start ? animation_write(path, &host->traffic, start, NULL, 1, error)
                        : fail(error, "out of memory");
        epd_destroy(start);
        return ok;
    }
    output_file file;
    if (!output_open(&file, path, error))
        return false;
    driver_write_text(file.stream, host);
    return output_commit(&file, error);
}

static bool write_preview(const char *path, const trial *trials, int count, preview_request request,
                          epd_error *error) {
    bool ok = true, is_picture = text_ends_with(path, ".png");
    image all = {0};
    for (const trial *tried = trials; ok && tried < trials + count; tried++) {
        request.panel = tried->panel;
        request.celsius = tried->result.celsius;
        request.updates = tried->ghost_updates;
        driver host;
        image glass = {0};
        ok = preview_make(&host, tried->table, tried->passes, &request, error) &&
             (is_picture ? preview_glass(&host, &glass, error) : write_traffic(path, &host, error));
        if (glass.rgb)
            append_picture(&all, &glass);
        driver_free(&host);
    }
    ok = ok && (!is_picture || image_write_png(&all, path, error));
    image_free(&all);
    return ok;
}

static bool write_previews(const arguments *args, const trial *trials, int count,
                           epd_error *error) {
    const char *picture_path = arguments_value(args, "picture"), *path = NULL;
    const char *previous_path = arguments_value(args, "previous");
    image picture = {0}, previous = {0};
    bool ok = (!picture_path || image_read_png(&picture, picture_path, error)) &&
              (!previous_path || image_read_png(&previous, previous_path, error));
    preview_request request = {.picture = picture_path ? &picture : NULL,
                               .previous = previous_path ? &previous : NULL};
    for (size_t i = 0; ok && (path = arguments_nth(args, "preview", i)); i++)
        ok = write_preview(path, trials, count, request, error);
    image_free(&picture);
    image_free(&previous);
    return ok;
}

bool lut_files_write(const arguments *args, const trial *trials, int count, epd_error *error) {
    const char *path = NULL;
    bool ok = write_listings(args, trials, error);
    for (size_t i = 0; ok && (path = arguments_nth(args, "plot", i)); i++)
        ok = write_plot(path, trials, count, error);
    for (size_t i = 0; ok && (path = arguments_nth(args, "report", i)); i++)
        ok = write_report(path, trials, count, error);
    return ok && write_previews(args, trials, count, error);
}
