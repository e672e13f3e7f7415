#include "traffic/find_panel/identify.h"

#include <stdio.h>
#include <string.h>

#include "support/fail.h"
#include "support/phrase_list.h"
#include "traffic/find_panel/chip_choice.h"

/* Mono updates take up to about 6 s and three-colour ones 10 s or more. */
#define LONGEST_MONO_UPDATE (9 * EPD_SECOND)
#define LEAST_COLOUR_DRIVE (500.0 * EPD_MS)
enum { NAMED_PANELS = 4, X_INCREMENTS = 1, Y_INCREMENTS = 2 };

typedef struct {
    int chips, width, height, first_source, first_gate;
    bool mirror_x, mirror_y, colour, ping_pong;
} glass;

static int at_most(int value, int limit) {
    return value < limit ? value : limit;
}

static const epd_panel_outline *closest_outline(const epd_chip *chip, const frame *picture) {
    for (size_t index = 0; index < picture->fit_count; index++)
        if (strcmp(picture->fit[index].chip, chip->name) == 0)
            return &picture->fit[index];
    return picture->fit_count ? picture->fit : NULL;
}

static void place_columns(const epd_chip *chip, const survey *facts, const frame *picture,
                          glass *found) {
    epd_source_mode mode = {0, chip->sources};
    if (chip->source_mode_count > 0)
        mode = chip->source_modes[facts->source_mode * chip->source_mode_count >> 8];
    const epd_panel_outline *outline = closest_outline(chip, picture);
    int bytes = area_size(&picture->area, AXIS_X);
    int width = outline ? outline->width / outline->chips : bytes ? 8 * bytes : mode.sources;
    int first = mode.first_source + 8 * picture->area.first[AXIS_X];
    if (outline && bytes > outline_bytes(outline) && outline->first_source > first)
        first = outline->first_source;
    width = at_most(width, chip->sources);
    found->width = width * found->chips;
    found->first_source = at_most(first, chip->sources - width);
}

static void place_rows(const epd_chip *chip, const survey *facts, const frame *picture,
                       glass *found) {
    int rows = area_size(&picture->area, AXIS_Y), first = picture->area.first[AXIS_Y];
    found->height = rows ? at_most(rows, chip->gates) : chip->gates;
    if (facts->scan_reversed && facts->gates >= first + found->height)
        first = facts->gates - first - found->height;
    found->first_gate = at_most(first, chip->gates - found->height);
}

/* The bus does not show which way up the glass is. A cascade has no natural way up either, so
 * there the first byte drawn is taken for the top left, as drivers have it. */
static void orient(const epd_chip *chip, const survey *facts, const frame *picture, glass *found) {
    const epd_panel_outline *outline = closest_outline(chip, picture);
    if (found->chips > 1) {
        found->mirror_x = !(facts->ram.drawing_mode & X_INCREMENTS);
        found->mirror_y = !(facts->ram.drawing_mode & Y_INCREMENTS);
    } else if (outline) {
        found->mirror_x = outline->mirror_x;
        found->mirror_y = outline->mirror_y;
    }
}

/* Colour ink rises under a long, weak drive, for which LUTs use VSH2. */
static bool lut_raises_colour(const epd_chip *chip, const transaction *lut) {
    size_t size = epd_lut_size(chip->lut_layout);
    epd_waveform waveform;
    epd_waveform_decode(chip, lut->bytes, lut->count < size ? lut->count : size, 1, chip->gates,
                        &waveform);
    double weak_time = 0;
    for (int index = 0; index < waveform.groups; index++) {
        for (int row = 2; row < EPD_PIXEL_ROWS; row++) {
            const epd_group *group = &waveform.rows[row][index];
            for (int phase = 0; phase < EPD_PHASES; phase++) {
                int frames = group->frames[phase] * group->state_runs[phase / 2];
                if (group->level[phase] == EPD_VSH2)
                    weak_time += (double)waveform.frame_time[index] * frames * group->runs;
            }
        }
    }
    return weak_time >= LEAST_COLOUR_DRIVE;
}

static const char *sign_of_colour(const epd_chip *chip, const survey *facts) {
    if (chip->swaps_every_display)
        return NULL;
    if (facts->sparse_red_from_otp || (facts->dense_red_from_otp && !facts->displays_in_mode_2))
        return "a full update shows a second picture in the red RAM";
    if (facts->red_lut.count && lut_raises_colour(chip, &facts->red_lut))
        return "the red RAM holds a second picture, and the LUT drives it long and weakly";
    if (facts->longest_captured_update > LONGEST_MONO_UPDATE)
        return "an update keeps BUSY high for over 9 s";
    return NULL;
}

static void note_size(trace *traffic, const epd_chip *chip, const frame *picture,
                      const glass *found) {
    phrase_list placing = {0};
    phrase_add(&placing, "%d x %d", found->width, found->height);
    if (found->chips > 1)
        phrase_add(&placing, "two chips in cascade");
    if (found->first_source)
        phrase_add(&placing, "starting at S%d", found->first_source);
    if (found->first_gate)
        phrase_add(&placing, "starting at G%d", found->first_gate);
    if (found->mirror_x || found->mirror_y)
        phrase_add(&placing, "mirrored");
    const epd_panel_outline *outline = closest_outline(chip, picture);
    bool trimmed =
        outline && outline->width != 8 * found->chips * area_size(&picture->area, AXIS_X);
    trace_note(traffic, "size: %s, from %s%s", placing.text, picture->basis,
               trimmed ? " and the width of known glass that high" : "");
}

static void note_panels(trace *traffic, const epd_chip *chip, const frame *picture,
                        const glass *found) {
    phrase_list names = {0};
    size_t alike = 0;
    for (size_t index = 0; index < picture->fit_count; index++) {
        const epd_panel_outline *outline = &picture->fit[index];
        if (strcmp(outline->chip, chip->name) == 0 &&
            (outline->ink != EPD_INK_BW) == found->colour &&
            outline->first_source == found->first_source && alike++ < NAMED_PANELS)
            phrase_add(&names, "%s", outline->name);
    }
    if (alike > NAMED_PANELS)
        phrase_add(&names, "and %zu more", alike - NAMED_PANELS);
    if (alike)
        trace_note(traffic, "panels like it, for --panel: %s", names.text);
}

static const char *json_bool(bool value) {
    return value ? "true" : "false";
}

static bool build_panel(const glass *found, const char *chip, epd_panel *panel, epd_error *error) {
    char json[320];
    int size = snprintf(json, sizeof json,
                        "{\"title\": \"worked out from the traffic\", \"chips\": %d,"
                        "\"width\": %d, \"height\": %d, \"first_source\": %d, \"first_gate\": %d,"
                        "\"mirror_x\": %s, \"mirror_y\": %s, \"ink\": \"%s\", \"ping_pong\": %s}",
                        found->chips, found->width, found->height, found->first_source,
                        found->first_gate, json_bool(found->mirror_x), json_bool(found->mirror_y),
                        found->colour ? "bwr" : "bw", json_bool(found->ping_pong));
    return epd_panel_parse("identified", json, (size_t)size, chip, panel, error);
}

static glass find_glass(trace *traffic, const epd_chip *chip, const survey *facts,
                        const frame *picture) {
    const char *colour = sign_of_colour(chip, facts);
    glass found = {.chips = facts->cascade && chip->cascades ? 2 : 1,
                   .colour = colour != NULL,
                   .ping_pong = facts->leaves_old_plane};
    place_columns(chip, facts, picture, &found);
    place_rows(chip, facts, picture, &found);
    orient(chip, facts, picture, &found);

    note_size(traffic, chip, picture, &found);
    if (facts->source_mode_varies && chip->source_mode_count > 0)
        trace_note(traffic, "updates use different source modes; the glass is placed for the last");
    if (colour)
        trace_note(traffic, "ink: black, white and red (or yellow), as %s", colour);
    else
        trace_note(traffic, "ink: black and white, as no update shows colour");
    if (found.ping_pong)
        trace_note(traffic, "ping-pong: on, as the driver leaves the old picture to the chip");
    note_panels(traffic, chip, picture, &found);
    return found;
}

bool identify_panel(trace *traffic, const char *chip, epd_panel *panel, epd_error *error) {
    epd_chip named;
    if (chip && !epd_chip_open(chip, &named, error))
        return false;
    epd_error reason;
    if (!chip && !is_for_ssd16xx(traffic, &reason))
        return fail(error, "%s: %s. 'epdemu decode' lists its words, and --panel plays it anyway",
                    traffic->name, reason.message);
    survey facts;
    survey_traffic(traffic, &facts);
    frame picture;
    frame_find(&facts, &picture);
    const epd_chip *chosen = chip ? &named : choose_chip(traffic, &facts, &picture);
    glass found = find_glass(traffic, chosen, &facts, &picture);
    frame_free(&picture);
    return build_panel(&found, chip ? chip : chosen->name, panel, error);
}
