#include "lut/design/clearing.h"

#include <math.h>
#include <stdlib.h>

#include "support/fail.h"

#define SATURATED 0.004
#define STRONG_COLOUR 0.97
#define USELESS 10.0
#define LONGEST_PULSE (20 * EPD_SECOND)

enum { MOST_SHAKES = 4, LONGEST_TRIM = 3, SPLITS = 12, STARTS = 3 };

typedef struct {
    const clearing_request *request;
    const drive_setting *setting;
    int frames;               /* that the time allows, or 0 */
    epd_shade shaken[STARTS]; /* white, black and coloured glass after the shakes */
} designer;

/* Where a row ends, and how much that depends on where it began. */
typedef struct {
    double darkness, accent, spread;
} row_end;

static row_end end_of(const designer *job, const row_sketch *row) {
    epd_shade least = {1, 1}, most = {0, 0};
    for (int start = 0; start < (job->setting->clears_colour ? STARTS : 2); start++) {
        epd_shade end = shade_after_row(job->setting, row, job->shaken[start]);
        least = (epd_shade){fmin(least.darkness, end.darkness), fmin(least.accent, end.accent)};
        most = (epd_shade){fmax(most.darkness, end.darkness), fmax(most.accent, end.accent)};
    }
    return (row_end){
        (least.darkness + most.darkness) / 2, least.accent,
        fmax((most.darkness - least.darkness) * (1 - least.accent), most.accent - least.accent)};
}

static void shake(designer *job, const pass_sketch *sketch) {
    const row_sketch once = {{{EPD_VSH1, sketch->shake_frames}, {EPD_VSL, sketch->shake_frames}}};
    for (int start = 0; start < STARTS; start++) {
        job->shaken[start] = (epd_shade){.darkness = start == 1, .accent = start == 2};
        for (int i = 0; i < sketch->shakes; i++)
            job->shaken[start] = shade_after_row(job->setting, &once, job->shaken[start]);
    }
}

/* Whole frames are too coarse for a gray, so a few of the white ones may move to its end. Returns
 * what the row costs. */
static double find_gray(const designer *job, int lead, int draw, double wanted, row_sketch *best) {
    double least = USELESS;
    for (int trim = 0; trim <= LONGEST_TRIM && trim < draw; trim++) {
        /* Halving ends having tried the lengths on both sides of the gray. */
        for (int shortest = 1, longest = lead; shortest <= longest;) {
            int dark = (shortest + longest) / 2;
            row_sketch row = {{{EPD_VSH1, lead - dark},
                               {EPD_VSL, draw - trim},
                               {EPD_VSH1, dark},
                               {EPD_VSL, trim}}};
            row_end end = end_of(job, &row);
            /* A trim leans harder on the ink model, so it must earn its place. */
            double cost = 2 * fabs(end.darkness - wanted) + end.spread + 0.012 * trim;
            if (cost < least) {
                least = cost;
                *best = row;
            }
            if (end.darkness > wanted)
                longest = dark - 1;
            else
                shortest = dark + 1;
        }
    }
    return least;
}

/* Weak drive raises the colour from white, after as many volt-seconds the other way. */
static double find_colour(const designer *job, int draw, int frames, row_sketch *best) {
    const epd_voltages *volts = &job->setting->volts;
    int most = (int)(LONGEST_PULSE / job->setting->frame_time);
    row_end end = {0};
    for (int weak = 1; weak < most && end.accent < STRONG_COLOUR; weak += 1 + weak / 16) {
        int balance = (int)lround(weak * volts->vsh2 / -volts->vsl);
        row_sketch row = {{{EPD_VSH1, draw}, {EPD_VSL, draw + balance}, {EPD_VSH2, weak}}};
        if (frames && row_frames(&row) > frames)
            break;
        *best = row;
        end = end_of(job, &row);
    }
    return 1 - end.accent + (end.accent < 1 - WORST_END ? USELESS : 0);
}

/* Fills the rows for `lead` frames of the opposite drive and `draw` of the true one, and returns
 * what they cost. */
static double fill_rows(designer *job, int lead, int draw, pass_sketch *sketch) {
    const clearing_request *request = job->request;
    row_sketch *rows = sketch->rows;
    shake(job, sketch);
    rows[0] = rows[2] = (row_sketch){{{EPD_VSL, lead}, {EPD_VSH1, draw}}};
    rows[1] = rows[3] = (row_sketch){{{EPD_VSH1, lead}, {EPD_VSL, draw}}};
    row_end black = end_of(job, &rows[0]), white = end_of(job, &rows[1]);
    double spread = fmax(black.spread, white.spread);
    double imbalance =
        (draw - lead) * (double)job->setting->frame_time / EPD_SECOND * job->setting->volts.vsh1;
    double cost = 1 - black.darkness + white.darkness + 2 * spread + 0.3 * imbalance;
    if (black.darkness - black.spread / 2 < 1 - WORST_END ||
        white.darkness + white.spread / 2 > WORST_END || spread > WORST_GHOST)
        return 2 * USELESS + cost - 0.3 * imbalance;
    for (int gray = 1; request->levels == 4 && gray < 3; gray++) {
        cost +=
            find_gray(job, lead, draw,
                      black.darkness + (white.darkness - black.darkness) * gray / 3, &rows[gray]);
        cost += end_of(job, &rows[gray]).spread > WORST_GHOST ? USELESS : 0;
    }
    if (request->in_colour) {
        cost += find_colour(
            job, draw, job->frames ? job->frames - 2 * sketch->shakes * sketch->shake_frames : 0,
            &rows[2]);
        rows[3] = rows[2];
    }
    return cost;
}

typedef struct {
    double cost;
    lut table, trial;
} best_design;

/* False if it would be the best so far, but the layout cannot hold it. */
static bool try_design(designer *job, int shakes, int lead, int draw, double penalty,
                       best_design *best) {
    pass_sketch sketch = {.shakes = shakes, .shake_frames = draw};
    double cost = fill_rows(job, lead, draw, &sketch) + penalty - 0.01 * shakes;
    if (cost >= best->cost)
        return true;
    if (!sketch_to_lut(&sketch, job->setting, &best->trial))
        return false;
    best->cost = cost;
    best->table = best->trial;
    return true;
}

/* Spare time goes to shakes, which real ink needs more than the model's. Where there is too little,
 * the drive that balances gives way first. */
static void try_setting(designer *job, double penalty, best_design *best) {
    const clearing_request *request = job->request;
    epd_time frame_time = job->setting->frame_time;
    int draw = frames_to_saturate(job->setting, SATURATED, (int)(LONGEST_PULSE / frame_time));
    job->frames = request->duration
                      ? (int)(request->duration / frame_time) - closing_frames(job->setting)
                      : 0;
    if (request->duration && job->frames < 1)
        return;
    int shakes = !request->duration ? 1 : job->frames / (2 * draw) - 1;
    bool fits = false;
    for (shakes = shakes < MOST_SHAKES ? shakes : MOST_SHAKES;
         shakes >= 0 && (!fits || request->in_colour); shakes--)
        fits |= try_design(job, shakes, draw, draw, penalty, best);
    if (fits && !request->in_colour)
        return;
    int frames = request->duration && job->frames < 2 * draw ? job->frames : 2 * draw;
    for (int half = frames / 2; half > 0 && (!fits || request->in_colour); half = half * 4 / 5)
        fits = try_design(job, 0, half, half, penalty, best);
    for (int split = 0; request->duration && split <= SPLITS; split++) {
        int lead = frames / 2 * split / SPLITS;
        try_design(job, 0, lead, frames - lead < draw ? frames - lead : draw, penalty, best);
    }
}

static double colour_volts(const epd_ink *ink) {
    return fmin(
        6, fmax(ink->accent_max_volts - 1, (ink->accent_min_volts + ink->accent_max_volts) / 2));
}

bool design_clearing(const clearing_request *request, lut *table) {
    /* Weaker drive gives finer steps on quick ink. */
    static const double volts[] = {15, 12, 10};
    const epd_panel *panel = request->panel;
    drive_setting *settings = allocate(MAX_SETTINGS, sizeof *settings);
    best_design *best = allocate(1, sizeof *best);
    best->cost = INFINITY;
    for (int choice = 0; choice < (request->levels > 2 ? 3 : 1); choice++) {
        int count = list_settings(panel, request->celsius, request->mode, volts[choice],
                                  request->in_colour ? colour_volts(&panel->ink) : 5, settings);
        for (int i = 0; i < count; i++) {
            settings[i].clears_colour = request->in_colour;
            /* Other things being equal, keep to the 50 Hz and 15 V that vendors mostly use. */
            double unusual = fabs(log2((double)settings[i].frame_time / (20 * EPD_MS)));
            try_setting(&(designer){request, &settings[i], .frames = 0},
                        0.006 * unusual + 0.02 * choice, best);
        }
    }
    bool found = isfinite(best->cost);
    if (found)
        *table = best->table;
    free(settings);
    free(best);
    return found;
}
