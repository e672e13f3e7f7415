#include "lut/preview/preview.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lut/preview/artwork.h"
#include "support/fail.h"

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

static row_choice stated_rows(const lut *table) {
    row_choice choice = {.tones.count = table->grays};
    for (int gray = 0; gray < table->grays; gray++) {
        choice.tones.rgb[gray] = 0x010101u * (255 * gray / (table->grays - 1));
        choice.rows[gray] = table->gray_rows[gray];
    }
    return choice;
}

/* How one LUT wants a picture put in RAM. */
typedef struct {
    const lut *table;
    row_choice choice;
    bool differential;
    bool wants_old; /* the second plane holds the old picture */
} lut_use;

static lut_use use_of(const lut *table, const epd_panel *panel, double celsius) {
    if (table->grays)
        return (lut_use){table, stated_rows(table), false, false};
    prediction result = prediction_of(table, &panel->ink, celsius);
    if (result.purpose == EPD_PURPOSE_GRAY)
        return (lut_use){table, gray_rows(&result), false, false};
    if (result.purpose == EPD_PURPOSE_COLOUR)
        return (lut_use){table, colour_rows(&result), false, false};
    bool differential = result.purpose == EPD_PURPOSE_DIFFERENTIAL;
    return (lut_use){table, black_and_white, differential, differential || table->mode == 2};
}

/* The tone of each pixel of `given`, or else of a card. The caller frees it. */
static uint8_t *tones_of(const image *given, bool earlier, const epd_panel *panel,
                         const tone_set *tones) {
    image picture = given     ? artwork_fit(given, panel->width, panel->height)
                    : earlier ? artwork_earlier_card(panel->width, panel->height)
                              : artwork_test_card(panel->width, panel->height, tones);
    uint8_t *chosen = artwork_dither(&picture, tones);
    image_free(&picture);
    return chosen;
}

/* `old` has the tones of the picture before, or is NULL for white glass. */
static void send_picture(driver *host, const lut_use *use, const uint8_t *tones,
                         const uint8_t *old) {
    size_t count = (size_t)host->panel->width * host->panel->height;
    uint8_t *rows = allocate(count, 1);
    for (size_t i = 0; i < count; i++)
        rows[i] = use->choice.rows[tones[i]] |
                  (use->wants_old && (!old || old[i] == WHITE_ROW) ? OLD_WHITE : 0);
    driver_write_picture(host, rows);
    free(rows);
}

/* Black and white pictures need no table, as their two tones are also their rows. */
static void send_with_otp(driver *host, const uint8_t *tones) {
    driver_heading(host, "Draw the earlier picture with the OTP's full refresh");
    driver_write_picture(host, tones);
    driver_update(host, FULL_REFRESH);
}

/* `pictures[0]` is drawn last. */
static void send_updates(driver *host, const lut_use *uses, int count, uint8_t *const pictures[2],
                         const uint8_t *old, int updates) {
    for (int left = updates - 1; left >= 0; left--) {
        for (int pass = 0; pass < count; pass++) {
            if (count > 1 || left == updates - 1)
                driver_write_lut(host, uses[pass].table);
            if (updates > 1)
                driver_heading(host, "Draw picture %d of %d with it", updates - left, updates);
            else
                driver_heading(host, "Draw the picture with it");
            send_picture(host, &uses[pass], pictures[left % 2], old);
            driver_update(host, display_sequence(uses[pass].table));
        }
        old = pictures[left % 2];
    }
}

bool preview_make(driver *host, const lut *passes, int count, const preview_request *request,
                  epd_error *error) {
    const epd_panel *panel = request->panel;
    if (!driver_start(host, panel, passes->gates, error))
        return false;
    lut_use uses[LUT_MAX_PASSES] = {use_of(passes, panel, request->celsius)};
    for (int pass = 1; pass < count; pass++)
        uses[pass] = use_of(&passes[pass], panel, request->celsius);
    int updates = request->updates > 1 ? request->updates : 1;
    /* With one plane to write, the other holds noise until something has been displayed. */
    bool has_one_plane = epd_op_code(&panel->chip, EPD_OP_WRITE_RED) < 0;
    uint8_t *before = NULL;
    if (request->previous || uses->differential || has_one_plane) {
        before = tones_of(request->previous, true, panel, &black_and_white.tones);
        send_with_otp(host, before);
    }
    const tone_set *tones = &uses->choice.tones;
    uint8_t *pictures[2] = {tones_of(request->picture, false, panel, tones),
                            updates > 1 ? tones_of(request->previous, true, panel, tones) : NULL};
    if (passes->author != LUT_FOUND && !before)
        driver_load_own_vcom(host);
    driver_set_temperature(host, request->celsius);
    send_updates(host, uses, count, pictures, before, updates);
    driver_sleep(host);
    free(pictures[0]);
    free(pictures[1]);
    free(before);
    return true;
}

bool preview_glass(const driver *host, image *glass, epd_error *error) {
    epd_device *device = driver_play(host);
    if (!device)
        return fail(error, "out of memory");
    epd_finish(device);
    *glass = image_of_glass(device, NULL);
    epd_destroy(device);
    return true;
}

ghost ghost_after(const lut *passes, int count, const epd_panel *panel, double celsius,
                  int updates) {
    enum { STAYS_WHITE, ENDS_WHITE, STAYS_BLACK, ENDS_BLACK, PIXELS };
    epd_panel *strip = allocate(1, sizeof *strip);
    *strip = *panel;
    strip->chips = strip->height = 1;
    strip->width = PIXELS;
    strip->first_gate = 0;
    lut_use uses[LUT_MAX_PASSES] = {0};
    for (int pass = 0; pass < count; pass++)
        uses[pass] = use_of(&passes[pass], strip, celsius);
    uint8_t white = uses->choice.tones.count - 1;
    while (white > 0 && uses->choice.tones.rgb[white] != 0xffffff)
        white--;
    uint8_t last[PIXELS] = {white, white, 0, 0}, other[PIXELS] = {white, 0, 0, white};
    uint8_t first[PIXELS] = {WHITE_ROW, updates % 2 ? BLACK_ROW : WHITE_ROW, BLACK_ROW,
                             updates % 2 ? WHITE_ROW : BLACK_ROW};
    driver host;
    double darkness[PIXELS] = {0};
    epd_error ignored;
    if (driver_start(&host, strip, passes->gates, &ignored)) {
        send_with_otp(&host, first);
        driver_set_temperature(&host, celsius);
        send_updates(&host, uses, count, (uint8_t *[]){last, other}, first, updates);
        epd_device *device = driver_play(&host);
        for (int x = 0; device && x < PIXELS; x++)
            darkness[x] = epd_get_pixel(device, x, 0).shade.darkness;
        epd_destroy(device);
    }
    driver_free(&host);
    free(strip);
    return (ghost){fabs(darkness[ENDS_WHITE] - darkness[STAYS_WHITE]),
                   fabs(darkness[ENDS_BLACK] - darkness[STAYS_BLACK]), darkness[STAYS_WHITE],
                   darkness[STAYS_BLACK]};
}
