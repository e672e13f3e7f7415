#include "lut/preview/preview.h"

#include <stdlib.h>

#include "lut/listing.h"
#include "lut/preview/artwork.h"
#include "lut/preview/driver.h"
#include "outputs/export/animation.h"
#include "support/fail.h"
#include "support/output_file.h"
#include "traffic/spi_text/spi_text.h"

enum { FULL_REFRESH = 0xf7, BLACK_ROW = 0, WHITE_ROW = 1, OLD_WHITE = 2 };

/* The tones that a LUT can draw, and the row for each. */
typedef struct {
    tone_set tones;
    uint8_t rows[MAX_TONES];
} row_choice;

static const row_choice black_and_white = {{{0x000000, 0xffffff}, 2}, {BLACK_ROW, WHITE_ROW}};

/* Darkest first, evenly spaced as a driver would take them to be. */
static row_choice gray_rows(const prediction *result) {
    row_choice choice = {0};
    for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
        epd_shade end = result->ends[row][FROM_WHITE];
        bool repeated = false;
        for (int i = 0; i < choice.tones.count; i++)
            repeated |= shades_alike(end, result->ends[choice.rows[i]][FROM_WHITE]);
        if (repeated)
            continue;
        int place = choice.tones.count++;
        for (;
             place > 0 && result->ends[choice.rows[place - 1]][FROM_WHITE].darkness < end.darkness;
             place--)
            choice.rows[place] = choice.rows[place - 1];
        choice.rows[place] = row;
    }
    for (int i = 1; i < choice.tones.count; i++)
        choice.tones.rgb[i] = 0x010101u * (255 * i / (choice.tones.count - 1));
    return choice;
}

static row_choice colour_rows(const prediction *result) {
    row_choice choice = black_and_white;
    int strongest = EPD_PIXEL_ROWS - 1;
    for (int row = strongest - 1; row >= 0; row--)
        if (result->ends[row][FROM_WHITE].accent > result->ends[strongest][FROM_WHITE].accent)
            strongest = row;
    choice.rows[choice.tones.count] = strongest;
    choice.tones.rgb[choice.tones.count++] = result->ink.kind == EPD_INK_BWY ? 0xffff00 : 0xff0000;
    return choice;
}

static row_choice rows_for(const prediction *result) {
    return result->purpose == PURPOSE_GRAY     ? gray_rows(result)
           : result->purpose == PURPOSE_COLOUR ? colour_rows(result)
                                               : black_and_white;
}

/* Takes `picture` over. */
static uint8_t *rows_of(image picture, const row_choice *choice) {
    uint8_t *rows = artwork_dither(&picture, &choice->tones);
    for (int i = 0; i < picture.width * picture.height; i++)
        rows[i] = choice->rows[rows[i]];
    image_free(&picture);
    return rows;
}

static uint8_t *rows_of_file(const char *path, const epd_panel *panel, const row_choice *choice,
                             epd_error *error) {
    image read;
    if (!image_read_png(&read, path, error))
        return NULL;
    image fitted = artwork_fit(&read, panel->width, panel->height);
    image_free(&read);
    return rows_of(fitted, choice);
}

/* `before` is NULL for white glass. */
static void send_pictures(driver *host, const lut *table, const prediction *result,
                          const uint8_t *before, uint8_t *rows) {
    const epd_panel *panel = epd_device_panel(host->device);
    driver_start(host, table->gates);
    if (before) {
        driver_write_picture(host, before);
        driver_update(host, FULL_REFRESH);
    }
    bool wants_old =
        result->purpose == PURPOSE_DIFFERENTIAL ||
        (result->purpose != PURPOSE_GRAY && result->purpose != PURPOSE_COLOUR && table->mode == 2);
    for (int i = 0; wants_old && i < panel->width * panel->height; i++)
        rows[i] |= !before || before[i] == WHITE_ROW ? OLD_WHITE : 0;
    driver_set_temperature(host, result->celsius);
    driver_write_lut(host, table);
    driver_write_picture(host, rows);
    driver_update(host, display_sequence(table));
    driver_sleep(host);
}

static bool build_trace(driver *host, const lut *table, const prediction *result,
                        const preview_request *request, epd_error *error) {
    const epd_panel *panel = request->panel;
    uint8_t *before = NULL;
    if (request->previous) {
        before = rows_of_file(request->previous, panel, &black_and_white, error);
        if (!before)
            return false;
    } else if (result->purpose == PURPOSE_DIFFERENTIAL || panel->chip.swaps_every_display) {
        before = rows_of(artwork_earlier_card(panel->width, panel->height), &black_and_white);
    }
    row_choice choice = rows_for(result);
    uint8_t *rows =
        request->picture
            ? rows_of_file(request->picture, panel, &choice, error)
            : rows_of(artwork_test_card(panel->width, panel->height, &choice.tones), &choice);
    bool ok = rows != NULL;
    if (ok)
        send_pictures(host, table, result, before, rows);
    free(rows);
    free(before);
    return ok;
}

static bool write_glass(const char *path, driver *host, epd_error *error) {
    player_run(&host->cursor, host->traffic, host->device, EPD_NEVER);
    epd_finish(host->device);
    image glass = image_of_glass(host->device, NULL);
    bool ok = image_write_png(&glass, path, error);
    image_free(&glass);
    return ok;
}

static bool write_traffic(const char *path, trace *traffic, const epd_panel *panel,
                          epd_error *error) {
    output_file file;
    if (!output_open(&file, path, error))
        return false;
    epd_panel built_in;
    if (epd_panel_open(panel->name, NULL, &built_in, NULL))
        traffic->panel = duplicate(panel->name);
    traffic->chip = duplicate(panel->chip.name);
    spi_write(file.stream, traffic);
    return output_commit(&file, error);
}

bool preview_write(const char *path, const lut *table, const prediction *result,
                   const preview_request *request, epd_error *error) {
    bool gif = text_ends_with(path, ".gif"), spi = text_ends_with(path, ".spi");
    if (!gif && !spi && !text_ends_with(path, ".png"))
        return fail(error, "%s: the name of a preview must end in .png, .gif or .spi", path);
    trace traffic;
    trace_init(&traffic, path);
    epd_device *start = epd_create(request->panel);
    driver host = {.traffic = &traffic, .device = start ? epd_clone(start) : NULL};
    bool ok = host.device ? build_trace(&host, table, result, request, error)
                          : fail(error, "out of memory");
    if (ok)
        ok = gif   ? animation_write(path, &traffic, start, NULL, 1, error)
             : spi ? write_traffic(path, &traffic, request->panel, error)
                   : write_glass(path, &host, error);
    epd_destroy(host.device);
    epd_destroy(start);
    trace_free(&traffic);
    return ok;
}
