#include "traffic/find_panel/identify.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "support/fail.h"
#include "support/phrase_list.h"
#include "traffic/find_panel/chip_choice.h"
#include "traffic/find_panel/known_panels.h"

/* Mono updates take up to about 6 s and three-colour ones 10 s or more. */
#define LONGEST_MONO_UPDATE (9 * EPD_SECOND)
#define LONGEST_GRAY_UPDATE (5 * EPD_SECOND)
/* See colour_fit. Red is the commoner, so yellow must fit better by this much. */
#define LEAST_FIT 0.25

enum { X_INCREMENTS = 1, Y_INCREMENTS = 2 };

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
                          epd_panel_outline *found) {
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
                       epd_panel_outline *found) {
    int rows = area_size(&picture->area, AXIS_Y), first = picture->area.first[AXIS_Y];
    found->height = rows ? at_most(rows, chip->gates) : chip->gates;
    if (facts->scan_reversed && facts->gates >= first + found->height)
        first = facts->gates - first - found->height;
    found->first_gate = at_most(first, chip->gates - found->height);
}

/* The bus does not show which way up the glass is. A cascade has no natural way up either, so
 * there the first byte drawn is taken for the top left, as drivers have it. */
static void orient(const epd_chip *chip, const survey *facts, const frame *picture,
                   epd_panel_outline *found) {
    const epd_panel_outline *outline = closest_outline(chip, picture);
    if (found->chips > 1) {
        found->mirror_x = !(facts->ram.drawing_mode & X_INCREMENTS);
        found->mirror_y = !(facts->ram.drawing_mode & Y_INCREMENTS);
    } else if (outline) {
        found->mirror_x = outline->mirror_x;
        found->mirror_y = outline->mirror_y;
    }
}

/* How well the LUT of a second picture draws three colours on this ink: the contrast between its
 * black and its white, or 0 if it raises no colour there. */
static double colour_fit(const epd_chip *chip, const survey *facts, epd_ink_kind kind) {
    if (!facts->red_lut.count)
        return 0;
    epd_ink ink = epd_default_ink(kind);
    epd_waveform waveform = waveform_on(chip, &facts->red_lut, 1);
    if (facts->red_voltages.count >= 3 && !chip->single_source_voltage) {
        waveform.volts.vsh1 = epd_vsh_volts(chip, facts->red_voltages.bytes[0]);
        waveform.volts.vsh2 = epd_vsh_volts(chip, facts->red_voltages.bytes[1]);
        waveform.volts.vsl = epd_vsl_volts(chip, facts->red_voltages.bytes[2]);
    }
    if (epd_waveform_purpose(&waveform, &ink, ROOM_CELSIUS) != EPD_PURPOSE_COLOUR)
        return 0;
    epd_shade black = epd_ink_drive(&ink, ROOM_CELSIUS, &waveform, 0,
                                    epd_waveform_frames(&waveform), (epd_shade){0});
    epd_shade white = epd_ink_drive(&ink, ROOM_CELSIUS, &waveform, 1,
                                    epd_waveform_frames(&waveform), (epd_shade){0});
    return fmax(LEAST_FIT,
                black.darkness * (1 - black.accent) - fmax(white.darkness, white.accent));
}

static const char *sign_of_colour(const epd_chip *chip, const survey *facts) {
    if (epd_op_code(chip, EPD_OP_WRITE_RED) < 0)
        return NULL;
    if (facts->sparse_red_from_otp || (facts->dense_red_from_otp && !facts->displays_in_mode_2))
        return "a full update shows a second picture in the red RAM";
    if (colour_fit(chip, facts, EPD_INK_BWR) > 0 || colour_fit(chip, facts, EPD_INK_BWY) > 0)
        return "the red RAM holds a second picture, and the LUT raises colour there";
    /* With its LUT missed, a second picture is colour or grays, and grays are quick. */
    if (facts->red_with_missed_lut && (facts->longest_captured_update == 0 ||
                                       facts->longest_captured_update > LONGEST_GRAY_UPDATE))
        return "an update shows a second picture in the red RAM";
    if (facts->longest_captured_update > LONGEST_MONO_UPDATE)
        return "an update keeps BUSY high for over 9 s";
    return NULL;
}

static void note_size(trace *traffic, const epd_chip *chip, const frame *picture,
                      const epd_panel_outline *found) {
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

static epd_panel_outline find_glass(trace *traffic, const epd_chip *chip, const survey *facts,
                                    const frame *picture) {
    const char *colour = sign_of_colour(chip, facts);
    bool yellow = colour && colour_fit(chip, facts, EPD_INK_BWY) >=
                                colour_fit(chip, facts, EPD_INK_BWR) + LEAST_FIT;
    epd_panel_outline found = {.name = "identified",
                               .chips = facts->cascade && chip->cascades ? 2 : 1,
                               .ink = yellow   ? EPD_INK_BWY
                                      : colour ? EPD_INK_BWR
                                               : EPD_INK_BW};
    place_columns(chip, facts, picture, &found);
    place_rows(chip, facts, picture, &found);
    orient(chip, facts, picture, &found);

    note_size(traffic, chip, picture, &found);
    if (facts->source_mode_varies && chip->source_mode_count > 0)
        trace_note(traffic, "updates use different source modes; the glass is placed for the last");
    if (colour)
        trace_note(traffic, "ink: black, white and %s, as %s",
                   yellow ? "yellow" : "red (or yellow)", colour);
    else
        trace_note(traffic, "ink: black and white, as no update shows colour");
    if (facts->leaves_old_plane)
        trace_note(traffic, "ping-pong: on, as the driver leaves the old picture to the chip");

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
    epd_panel_outline found = find_glass(traffic, chosen, &facts, &picture);

    bool built = epd_panel_from_outline(&found, chip ? chip : chosen->name, facts.leaves_old_plane,
                                        panel, error);
    if (built) {
        snprintf(panel->title, sizeof panel->title, "worked out from the traffic");
        panel->guess = (epd_panel_guess){.glass = true, .chip = !chip};
        compare_with_known_panels(traffic, &facts, &picture, panel);
    }
    frame_free(&picture);
    return built;
}
