#include "outputs/driver/tones.h"

#include <math.h>
#include <string.h>

#define SAME_SHADE 0.03
#define HALF 0.5

enum { BLACK = 0, COLOUR = 1, WHITE_OF_FOUR = 3 };

typedef struct {
    const refresh_evidence *seen;
    epd_shade ends[EPD_PIXEL_ROWS][2]; /* from white and from black */
    bool reachable[EPD_PIXEL_ROWS];
} row_facts;

bool planes_for_rows(const uint8_t *rows, int tones, const int row_of_bits[4],
                     plane_rule planes[2]) {
    planes[0] = planes[1] = (plane_rule){0};
    for (int tone = 0; tone < tones; tone++) {
        int bits = 0;
        while (bits < 4 && row_of_bits[bits] != rows[tone])
            bits++;
        if (bits == 4)
            return false;
        planes[EPD_PLANE_BW].ones |= (uint16_t)((bits & 1) << tone);
        planes[EPD_PLANE_RED].ones |= (uint16_t)((bits >> 1) << tone);
    }
    return true;
}

static bool all_rows_reachable(const row_facts *facts) {
    return memchr(facts->reachable, false, sizeof facts->reachable) == NULL;
}

/* The new picture's bit is the low one of a row, and the old picture's the high one. */
static row_meanings as_differential(const row_facts *facts, bool has_one_plane,
                                    refresh_plan *refresh) {
    const int *rows = facts->seen->row_of_bits;
    refresh->kind = PICTURE_MONO;
    refresh->bits = 1;
    refresh->is_partial = true;
    for (int plane = 0; plane < (has_one_plane ? 1 : 2); plane++) {
        int moved = rows[0] ^ rows[1 << plane];
        refresh->passes[0].planes[plane] = (plane_rule){moved == 2, rows[0] & moved ? 1 : 2};
    }
    return (row_meanings){{0, 1, 0, 1}, {0, 0, 1, 1}, false};
}

static int class_of(const row_facts *facts, int row) {
    const epd_shade *ends = facts->ends[row];
    return ends[0].accent > HALF                              ? COLOUR
           : (ends[0].darkness + ends[1].darkness) > 2 * HALF ? BLACK
                                                              : WHITE_OF_FOUR;
}

static bool rows_end_alike(const row_facts *facts, int a, int b) {
    bool alike = true;
    for (int from = 0; from < 2; from++) {
        epd_shade first = facts->ends[a][from], second = facts->ends[b][from];
        alike &= fabs(first.darkness - second.darkness) * (1 - first.accent) < SAME_SHADE &&
                 fabs(first.accent - second.accent) < 3 * SAME_SHADE;
    }
    return alike;
}

/* The row of that class that was used most, or -1. A tie keeps 0x26 as it is for `other`. */
static int usual_row(const row_facts *facts, int class, int other) {
    int best = -1;
    for (int i = 0; i < EPD_PIXEL_ROWS; i++) {
        int row = i ^ (other > 0 ? other & 2 : 0);
        if (facts->reachable[row] && class_of(facts, row) == class &&
            (best < 0 || facts->seen->row_uses[row] > facts->seen->row_uses[best]))
            best = row;
    }
    return best;
}

/* Black, white and perhaps a colour. False if rows that were used would be merged, and differ. */
static bool as_solid(const row_facts *facts, refresh_plan *refresh, row_meanings *meanings) {
    int white = usual_row(facts, WHITE_OF_FOUR, -1), black = usual_row(facts, BLACK, white);
    int colour = usual_row(facts, COLOUR, -1);
    if (white < 0 || black < 0 || (colour < 0 && facts->seen->planes_are_one_picture))
        return false;
    refresh->kind = colour < 0 ? PICTURE_MONO : PICTURE_COLOUR;
    refresh->bits = colour < 0 ? 1 : 2;
    for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
        int class = class_of(facts, row);
        int chosen = class == BLACK ? black : class == COLOUR ? colour : white;
        if (facts->seen->row_uses[row] && (chosen < 0 || !rows_end_alike(facts, row, chosen)))
            return false;
        meanings->tone[row] = (uint8_t)(colour < 0 ? class != BLACK : class);
    }
    uint8_t rows[4] = {black, colour < 0 ? white : colour, colour, white};
    return planes_for_rows(rows, 1 << refresh->bits, facts->seen->row_of_bits,
                           refresh->passes[0].planes);
}

/* Every pair of RAM bits is a tone of its own, so nothing is lost whatever the waveform is for. */
static row_meanings as_gray(const row_facts *facts, refresh_plan *refresh) {
    const int *rows = facts->seen->row_of_bits;
    row_meanings meanings = {0};
    refresh->kind = PICTURE_GRAY;
    refresh->bits = 2;
    plane_rule *planes = refresh->passes[0].planes;
    planes[0] = planes[1] = (plane_rule){0};
    for (int bits = 0; bits < 4; bits++) {
        double darkness = facts->ends[rows[bits]][0].darkness;
        int tone = 0;
        for (int other = 0; other < 4; other++) {
            double more = facts->ends[rows[other]][0].darkness - darkness;
            tone += more > 0 || (more == 0 && other < bits);
            meanings.order_is_guess |= other != bits && fabs(more) < SAME_SHADE / 3;
        }
        planes[EPD_PLANE_BW].ones |= (uint16_t)((bits & 1) << tone);
        planes[EPD_PLANE_RED].ones |= (uint16_t)((bits >> 1) << tone);
        meanings.tone[rows[bits]] = (uint8_t)tone;
    }
    return meanings;
}

/* A waveform that also refreshes the pixels that stay can pass for one of grays. Then the trace
 * settles it, by having kept the old picture in 0x26. */
static bool was_used_as_differential(const row_facts *facts) {
    const refresh_evidence *seen = facts->seen;
    bool acts_so = true;
    for (int row = 0; row < EPD_PIXEL_ROWS; row++)
        acts_so &= fabs(facts->ends[row][row < 2].darkness - !(row & 1)) < HALF / 2;
    return acts_so && seen->changes > 0 &&
           seen->changes_from_glass > seen->changes / 2 + seen->changes / 4;
}

/* True if the trace drew black and white by 0x24 alone. The rows that it never chose may then do
 * anything, such as make grays. */
static bool was_used_as_mono(const row_facts *facts) {
    const uint64_t *uses = facts->seen->row_uses;
    int first = uses[0] ? 0 : 2;
    return uses[first] && uses[first + 1] && !uses[2 - first] && !uses[3 - first] &&
           fabs(facts->ends[first][0].darkness - facts->ends[first + 1][0].darkness) > 1 - HALF / 4;
}

row_meanings choose_tones(const driver_plan *plan, const refresh_evidence *seen,
                          refresh_plan *refresh) {
    const epd_ink *ink = &plan->panel.ink;
    row_facts facts = {.seen = seen};
    uint64_t frames = epd_waveform_frames(&seen->waveform);
    for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
        facts.reachable[seen->row_of_bits[row]] = true;
        for (int from = 0; from < 2; from++)
            facts.ends[row][from] = epd_ink_drive(ink, seen->celsius, &seen->waveform, row, frames,
                                                  (epd_shade){.darkness = from});
    }
    refresh->pass_count = 1;
    epd_purpose purpose = epd_waveform_purpose(&seen->waveform, ink, seen->celsius);
    bool has_one_plane = plan_has_one_plane(plan),
         differential = purpose == EPD_PURPOSE_DIFFERENTIAL ||
                        (purpose == EPD_PURPOSE_GRAY && was_used_as_differential(&facts));
    if (has_one_plane || (differential && all_rows_reachable(&facts))) {
        row_meanings meanings = as_differential(&facts, has_one_plane, refresh);
        refresh->is_partial = differential;
        return meanings;
    }
    row_meanings meanings = {0};
    if ((purpose != EPD_PURPOSE_GRAY || was_used_as_mono(&facts)) &&
        as_solid(&facts, refresh, &meanings))
        return meanings;
    return as_gray(&facts, refresh);
}
