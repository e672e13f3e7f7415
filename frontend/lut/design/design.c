#include "lut/design/design.h"

#include <math.h>
#include <stdlib.h>

#include "lut/design/clearing.h"
#include "lut/design/nudges.h"
#include "lut/trial.h"
#include "support/fail.h"

#define PARTIAL_SATURATED 0.015
#define EVEN_ENOUGH 0.015
#define LEAST_STEP 0.35 /* of an even step between grays */

enum { PARTIAL_SPLITS = 8, TO_WHITE = 1, TO_BLACK = 2 };

const char *design_name(design_kind kind) {
    static const char *const names[DESIGN_KINDS] = {"full", "partial", "gray4", "gray16"};
    return names[kind];
}

static int grays_of(design_kind kind) {
    return kind == DESIGN_GRAY16 ? 16 : kind == DESIGN_GRAY4 ? 4 : 0;
}

static bool has_contrast(const design_figures *reached) {
    return reached->black >= 1 - WORST_END && reached->white <= WORST_END;
}

static void measure_partial(const design_request *request, const trial *tried,
                            design_figures *reached) {
    const prediction *result = &tried->result;
    reached->white = result->ends[TO_WHITE][FROM_BLACK].darkness;
    reached->black = result->ends[TO_BLACK][FROM_WHITE].darkness;
    if (!has_contrast(reached))
        return;
    ghost left = ghost_after(tried->table, 1, request->panel, request->celsius, GHOST_UPDATES);
    reached->ghost = fmax(left.on_white, left.on_black);
    reached->imbalance = fabs(epd_waveform_balance(&result->waveform, TO_WHITE) +
                              epd_waveform_balance(&result->waveform, TO_BLACK));
}

static void measure_levels(const trial *tried, design_figures *reached) {
    int grays = tried->table->grays, count = grays ? grays : 2;
    const epd_shade(*ends)[2] = grays ? tried->grays : tried->result.ends;
    reached->black = fmin(ends[0][FROM_WHITE].darkness, ends[0][FROM_BLACK].darkness);
    reached->white =
        fmax(ends[count - 1][FROM_WHITE].darkness, ends[count - 1][FROM_BLACK].darkness);
    reached->least_step = 1;
    double black = ends[0][FROM_WHITE].darkness, white = ends[count - 1][FROM_WHITE].darkness;
    for (int i = 0; i < count; i++) {
        double darkness = ends[i][FROM_WHITE].darkness;
        reached->ghost = fmax(reached->ghost, fabs(darkness - ends[i][FROM_BLACK].darkness));
        reached->uneven =
            fmax(reached->uneven, fabs(darkness - black - (white - black) * i / (count - 1)));
        if (i > 0)
            reached->least_step =
                fmin(reached->least_step, ends[i - 1][FROM_WHITE].darkness - darkness);
        reached->imbalance = fmax(reached->imbalance,
                                  fabs(grays ? tried->gray_balance[i]
                                             : epd_waveform_balance(&tried->result.waveform, i)));
    }
    if (tried->result.purpose == EPD_PURPOSE_COLOUR) {
        reached->colour = tried->result.ends[2][FROM_WHITE].accent;
        reached->imbalance =
            fmax(reached->imbalance, fabs(epd_waveform_balance(&tried->result.waveform, 2)));
    }
}

static void measure(const design_request *request, design *result) {
    trial tried = trial_of(result->tables, result->passes, request->panel, request->celsius, 0);
    design_figures *reached = &result->reached;
    *reached = (design_figures){.duration = tried.duration};
    if (request->kind == DESIGN_PARTIAL)
        measure_partial(request, &tried, reached);
    else
        measure_levels(&tried, reached);
    int grays = result->tables->grays;
    result->is_usable = has_contrast(reached) &&
                        (request->kind == DESIGN_PARTIAL || reached->ghost <= WORST_GHOST) &&
                        (!grays || reached->least_step >= LEAST_STEP / (grays - 1));
}

/* Keeps the better of two designs in `best`. */
static void keep_better(design *best, double *least, const design *other, double cost) {
    cost += other->is_usable ? 0 : 10;
    if (cost < *least) {
        *least = cost;
        *best = *other;
    }
}

/* Pixels that stay get no drive. One that changes may first be pushed further the way it already
 * is, which does not show and works against the ghost. There and back, the two rows cancel. */
static void design_partial(const design_request *request, design *best, design *other) {
    drive_setting *settings = allocate(MAX_SETTINGS, sizeof *settings);
    int mode = request->panel->chip.single_display_mode ? 1 : 2;
    int count = list_settings(request->panel, request->celsius, mode, 15, 5, settings);
    double least = INFINITY;
    for (const drive_setting *setting = settings; setting < settings + count; setting++) {
        int draw = frames_to_saturate(setting, PARTIAL_SATURATED,
                                      (int)(10 * EPD_SECOND / setting->frame_time));
        int frames = request->duration
                         ? (int)(request->duration / setting->frame_time) - closing_frames(setting)
                         : draw * 3 / 2;
        frames = frames < 3 * draw ? frames : 3 * draw;
        for (int split = 0, last_lead = -1; frames > 0 && split <= PARTIAL_SPLITS; split++) {
            int lead = frames * split / (2 * PARTIAL_SPLITS);
            pass_sketch sketch = {0};
            sketch.rows[TO_WHITE] = (row_sketch){{{EPD_VSH1, lead}, {EPD_VSL, frames - lead}}};
            sketch.rows[TO_BLACK] = (row_sketch){{{EPD_VSL, lead}, {EPD_VSH1, frames - lead}}};
            other->passes = 1;
            if (lead == last_lead || !sketch_to_lut(&sketch, setting, other->tables))
                continue;
            last_lead = lead;
            measure(request, other);
            const design_figures *reached = &other->reached;
            keep_better(best, &least, other,
                        1 - reached->black + reached->white + 2 * reached->ghost +
                            0.01 * fabs(log2((double)setting->frame_time / (20 * EPD_MS))));
        }
    }
    free(settings);
}

static void design_full(const design_request *request, design *result) {
    const epd_chip *chip = &request->panel->chip;
    bool can_colour = request->panel->ink.kind != EPD_INK_BW && !chip->single_source_voltage;
    for (int in_colour = can_colour; in_colour >= 0 && !result->is_usable; in_colour--) {
        clearing_request clearing = {request->panel, request->celsius, 1, 2,
                                     in_colour,      request->duration};
        result->passes = design_clearing(&clearing, result->tables);
        if (result->passes)
            measure(request, result);
        result->is_usable &= !in_colour || result->reached.colour >= 1 - WORST_END;
    }
}

/* A chip with one plane to write tells only two rows apart. In the 227-byte layout, only display
 * mode 2 has four. */
static bool design_gray_passes(const design_request *request, int passes, int rows,
                               design *result) {
    const epd_panel *panel = request->panel;
    nudge_request nudges = {panel, request->celsius, grays_of(request->kind), passes, rows, 0};
    epd_time later = (epd_time)passes - 1;
    nudges.longest = later ? usual_nudge_time(&nudges) : 0;
    if (request->duration && later * nudges.longest > request->duration / 2)
        nudges.longest = request->duration / 2 / later;
    clearing_request clearing = {panel,
                                 request->celsius,
                                 limits_of(&panel->chip).own_timing ? 2 : 1,
                                 rows,
                                 false,
                                 request->duration ? request->duration - later * nudges.longest
                                                   : 0};
    if (!design_clearing(&clearing, result->tables))
        return false;
    result->passes = 1;
    result->tables->grays = rows;
    for (int row = 0; row < rows; row++)
        result->tables->gray_rows[row] = (uint8_t)row;
    measure(request, result);
    if (later && result->is_usable) {
        if (!design_nudges(&nudges, result->tables))
            return false;
        result->passes = passes;
        measure(request, result);
    }
    return true;
}

static void design_gray(const design_request *request, design *best, design *other) {
    int rows = epd_op_code(&request->panel->chip, EPD_OP_WRITE_RED) < 0 ? 2 : 4;
    bool is_many = request->kind == DESIGN_GRAY16;
    int fewest = rows == 4 ? (is_many ? 3 : 1) : (is_many ? 6 : 3),
        most = rows == 4 ? 4 : fewest + 2;
    double least = INFINITY;
    for (int passes = fewest; passes <= most; passes++) {
        if (!design_gray_passes(request, passes, rows, other))
            break;
        keep_better(best, &least, other,
                    other->reached.uneven + other->reached.ghost + 0.002 * passes);
        /* Where time is what lacks, another pass would only take more of it. Four grays in one
         * pass are worth some unevenness. */
        bool lacks_time = !other->is_usable && request->duration && passes > 1;
        if (!has_contrast(&other->reached) || lacks_time ||
            (best->is_usable && (best->passes == 1 || best->reached.uneven <= EVEN_ENOUGH)))
            break;
    }
}

static void design_once(const design_request *request, design *result) {
    design *other = allocate(1, sizeof *other);
    result->passes = 0;
    result->is_usable = false;
    if (request->kind == DESIGN_FULL)
        design_full(request, result);
    else if (request->kind == DESIGN_PARTIAL)
        design_partial(request, result, other);
    else
        design_gray(request, result, other);
    free(other);
}

/* Halves the range between a time that is too short and one that is enough. */
static epd_time least_duration(const design_request *request) {
    const epd_time grain = 10 * EPD_MS;
    design *tried = allocate(1, sizeof *tried);
    design_request longer = *request;
    longer.duration = 0;
    design_once(&longer, tried);
    epd_time too_short = request->duration / grain, enough = 0;
    epd_time next = tried->is_usable ? 3 * tried->reached.duration / 2 / grain + 1 : 0;
    for (int round = 0; round < 6 && next > too_short && next != enough; round++) {
        longer.duration = next * grain;
        design_once(&longer, tried);
        *(tried->is_usable ? &enough : &too_short) = next;
        next = enough ? (epd_time)ceil(sqrt((double)(too_short + 1) * (double)enough)) : 0;
    }
    free(tried);
    return enough * grain;
}

void design_waveform(const design_request *request, design *result) {
    design_once(request, result);
    result->least_duration = !result->is_usable && request->duration ? least_duration(request) : 0;
    for (int pass = 0; pass < result->passes; pass++) {
        lut *table = &result->tables[pass];
        snprintf(table->name, sizeof table->name, result->passes > 1 ? "%s_pass_%d" : "%s",
                 design_name(request->kind), pass + 1);
        snprintf(table->origin, sizeof table->origin, "designed for %g C", request->celsius);
    }
}

static void explain_failure(FILE *stream, const design_request *request, const design *result) {
    const design_figures *reached = &result->reached;
    if (request->duration && result->least_duration)
        fprintf(stream, "%s is too short for a %s waveform at %g C: ",
                text_duration(request->duration).text, design_name(request->kind),
                request->celsius);
    else
        fprintf(stream,
                "The %s has no %s waveform for this ink at %g C: ", request->panel->chip.name,
                design_name(request->kind), request->celsius);
    if (!result->passes)
        fputs("the frames that it needs do not fit.\n", stream);
    else if (!has_contrast(reached))
        fprintf(stream,
                "the ink gets only to %.0f%% for black and %.0f%% for white, where %.0f%% and "
                "%.0f%% are the least of use.\n",
                100 * reached->black, 100 * reached->white, 100 * (1 - WORST_END), 100 * WORST_END);
    else if (reached->ghost > WORST_GHOST)
        fprintf(stream,
                "the picture before still shows by %.0f points, where %.0f is the most of use.\n",
                100 * reached->ghost, 100 * WORST_GHOST);
    else
        fprintf(stream, "two of its grays would be only %.1f points apart.\n",
                100 * fmax(reached->least_step, 0));
    if (result->least_duration)
        fprintf(stream, "--duration %gms would do.\n", (double)result->least_duration / EPD_MS);
}

void design_explain(FILE *stream, const design_request *request, const design *result) {
    if (!result->is_usable) {
        explain_failure(stream, request, result);
        return;
    }
    const design_figures *reached = &result->reached;
    epd_ink_kind ink = request->panel->ink.kind;
    fprintf(stream,
            "Designed a %s waveform for %g C: %s in %d pass%s. In epdemu's ink model it reaches:\n",
            design_name(request->kind), request->celsius, text_duration(reached->duration).text,
            result->passes, result->passes > 1 ? "es" : "");
    fprintf(stream, "  Shades    black %.1f%%, white %.1f%%", 100 * reached->black,
            100 * reached->white);
    if (reached->colour > 0)
        fprintf(stream, ", %s %.1f%%", ink == EPD_INK_BWY ? "yellow" : "red",
                100 * reached->colour);
    if (result->tables->grays)
        fprintf(stream, "; %d grays within %.1f points of even, and at least %.1f apart",
                result->tables->grays, 100 * reached->uneven, 100 * reached->least_step);
    fprintf(stream, "\n  Ghost     %.1f points", 100 * reached->ghost);
    if (request->kind == DESIGN_PARTIAL)
        fprintf(stream, " after %d updates; a full refresh clears it", GHOST_UPDATES);
    fprintf(stream, "\n  DC        %.2f Vs at most, %s\n", reached->imbalance,
            request->kind == DESIGN_PARTIAL ? "for a pixel that changes and changes back"
                                            : "on any shade");
    if (ink != EPD_INK_BW && reached->colour == 0)
        fprintf(stream, "It draws no colour%s, and may not clear any that the glass shows.\n",
                request->kind == DESIGN_FULL && request->duration ? " in so short a time" : "");
    fputs(
        "It has never been tried on real glass. It sets no VCOM, and so keeps the panel's own.\n\n",
        stream);
}
