#include "traffic/find_panel/known_panels.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/phrase_list.h"

enum {
    NAMED_PANELS = 4,
    NEAR_WIDTH = 8, /* one byte: the slip of an X address that is off by one */
    NEAR_HEIGHT = 2,
    RARE = 4, /* a place is, if this many known panels lie elsewhere for each that lies there */
    PING_PONG_BIT = 0x40
};

typedef struct {
    epd_panel_outline outline;
    int mode_at_reset; /* the second byte of 0x21, or -1 if the traffic does not depend on it */
    bool ping_pong;
    int first_source; /* of a guess that shows the same RAM as this panel does */
    int distance;     /* from the guess, in pixels of size and of place */
    int merit; /* among those as near: it explains the displays with no mode, and the old plane */
} known_panel;

static int source_of_mode(const epd_chip *chip, int setting) {
    return chip->source_mode_count
               ? chip->source_modes[setting * chip->source_mode_count >> 8].first_source
               : 0;
}

static bool is_comparable(const epd_panel_outline *outline, const epd_panel *guess) {
    return strcmp(outline->chip, guess->chip.name) == 0 && outline->chips == guess->chips &&
           (outline->ink == EPD_INK_BW) == (guess->ink.kind == EPD_INK_BW) &&
           abs(outline->width - guess->width) <= NEAR_WIDTH * guess->chips &&
           abs(outline->height - guess->height) <= NEAR_HEIGHT;
}

/* A whole panel is slow to load, so that is left out when the outline tells all that matters. */
static known_panel describe(const epd_panel_outline *outline, const survey *facts,
                            const epd_panel *guess, epd_panel *scratch) {
    const epd_chip *chip = &guess->chip;
    known_panel known = {*outline, .mode_at_reset = -1, .first_source = outline->first_source};
    bool by_default = facts->uses_default_source_mode && chip->source_mode_count > 0;
    if ((by_default || facts->leaves_old_plane) &&
        epd_panel_open(outline->name, NULL, scratch, NULL)) {
        known.ping_pong = scratch->otp.display_option[chip->ping_pong_byte] & PING_PONG_BIT;
        if (by_default)
            known.mode_at_reset =
                scratch->chip.commands[epd_op_code(chip, EPD_OP_UPDATE_OPTIONS)].reset[1];
    }
    /* A display that chooses its mode shows where the glass is. Otherwise the panel's own mode
     * does. */
    int shift = known.mode_at_reset < 0 ? 0
                                        : source_of_mode(chip, facts->source_mode) -
                                              source_of_mode(chip, known.mode_at_reset);
    known.first_source += facts->chooses_source_mode ? 0 : shift;
    known.merit = 2 * (facts->chooses_source_mode && shift == 0) + known.ping_pong;
    known.distance = abs(outline->width - guess->width) + abs(outline->height - guess->height) +
                     abs(known.first_source - guess->first_source) +
                     abs(outline->first_gate - guess->first_gate);
    return known;
}

static void start_like(const known_panel *known, epd_panel *panel) {
    if (known->mode_at_reset < 0)
        return;
    panel->chip.commands[epd_op_code(&panel->chip, EPD_OP_UPDATE_OPTIONS)].reset[1] =
        (uint8_t)known->mode_at_reset;
    panel->first_source = known->outline.first_source;
}

/* Glass differs widely in how it fades with the analog left on, and the traffic cannot tell. */
static void fade_like(const known_panel *known, epd_panel *panel) {
    epd_panel *like = allocate(1, sizeof *like);
    if (epd_panel_open(known->outline.name, NULL, like, NULL))
        panel->ink.fade_seconds = like->ink.fade_seconds;
    free(like);
}

static void name_nearest(const known_panel *known, int first_source, epd_panel *panel) {
    epd_panel_guess *guess = &panel->guess;
    snprintf(guess->known, sizeof guess->known, "%s", known->outline.name);
    guess->first_source = first_source;
    guess->first_gate = known->outline.first_gate;
    guess->width = known->outline.width;
    guess->height = known->outline.height;
    guess->ping_pong = known->ping_pong;
}

static void keep_nearer(known_panel *nearest, const known_panel *other) {
    if (nearest->distance < 0 || other->distance < nearest->distance ||
        (other->distance == nearest->distance && other->merit > nearest->merit))
        *nearest = *other;
}

typedef struct {
    known_panel same, other; /* the nearest that is just like the guess, and that is not */
    size_t same_count, elsewhere_count; /* the latter have its size, and another place */
    phrase_list names;                  /* of the former */
} comparison;

static comparison compare(const outline_list *outlines, const survey *facts,
                          const epd_panel *guess) {
    epd_panel *scratch = allocate(1, sizeof *scratch);
    comparison found = {.same.distance = -1, .other.distance = -1};
    for (size_t index = 0; index < outlines->count; index++) {
        epd_panel_outline outline = outlines->items[index];
        if (!is_comparable(&outline, guess))
            continue;
        known_panel known = describe(&outline, facts, guess, scratch);
        keep_nearer(known.distance ? &found.other : &found.same, &known);
        if (known.distance == 0 && found.same_count++ < NAMED_PANELS)
            phrase_add(&found.names, "%s", outline.name);
        found.elsewhere_count +=
            known.distance && outline.width == guess->width && outline.height == guess->height;
    }
    if (found.same_count > NAMED_PANELS)
        phrase_add(&found.names, "and %zu more", found.same_count - NAMED_PANELS);
    free(scratch);
    return found;
}

void compare_with_known_panels(trace *traffic, const survey *facts, const frame *picture,
                               epd_panel *panel) {
    comparison found = compare(&picture->known, facts, panel);
    if (found.same_count)
        trace_note(traffic, "panels like it, for --panel: %s", found.names.text);
    else if (found.other.distance < 0)
        trace_note(traffic, "no built-in panel has this chip, size and ink, so a shifted picture "
                            "would go unnoticed");
    /* A missed init may have moved the picture, and rows wider than the glass cover either place.
     */
    bool has_place = facts->initialises &&
                     8 * area_size(&picture->area, AXIS_X) < panel->width / panel->chips + 8;
    if (has_place && found.other.distance >= 0 &&
        found.elsewhere_count >= RARE * found.same_count) {
        name_nearest(&found.other, found.other.first_source, panel);
    } else if (found.same_count) {
        start_like(&found.same, panel);
        if (facts->leaves_analog_on)
            fade_like(&found.same, panel);
        name_nearest(&found.same, panel->first_source, panel);
    }
}
