#include "lut/design/nudges.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lut/prediction.h"
#include "support/fail.h"

#define FINE_STEP 0.025 /* of a mid gray, in one weak frame */

enum { STRENGTHS = 3, LONGEST = 40, GRID = 64, MAX_MIXES = 256, RESTARTS = 4, STEPS = 6000 };

/* Below 9 V, coloured ink would rise, and most chips do not go there. */
static const double strengths[STRENGTHS] = {9, 12, 15};

typedef struct {
    int strength;
    int frames[EPD_PIXEL_ROWS]; /* towards black, or if negative towards white */
} nudge_pass;

typedef struct {
    nudge_pass passes[LUT_MAX_PASSES]; /* from 1 */
    double cost;
    int mixes[LUT_MAX_GRAYS]; /* each gray's rows, as digits with the first pass on top */
} nudge_plan;

typedef struct {
    const nudge_request *request;
    drive_setting settings[STRENGTHS];
    int longest;
    double bases[EPD_PIXEL_ROWS]; /* the darkness of each row of the clearing pass */
    /* What a pulse makes of each darkness. The search reads between these points; what it finds is
     * then measured exactly. */
    float after[STRENGTHS][2 * LONGEST + 1][GRID + 1];
    uint32_t random;
} nudge_search;

static pulse pulse_of(int frames) {
    return (pulse){frames > 0 ? EPD_VSH1 : EPD_VSL, abs(frames)};
}

/* The slowest frame rate whose weakest pulse is a fine step, or else the quickest. */
static void choose_settings(const nudge_request *request, int mode,
                            drive_setting chosen[STRENGTHS]) {
    drive_setting *settings = allocate(MAX_SETTINGS, sizeof *settings);
    int index = 0;
    for (int strength = 0; strength < STRENGTHS; strength++) {
        int count =
            list_settings(request->panel, request->celsius, mode, strengths[strength], 5, settings);
        while (strength == 0 && index + 1 < count &&
               shade_after_pulse(&settings[index], pulse_of(1), (epd_shade){.darkness = 0.5})
                       .darkness > 0.5 + FINE_STEP)
            index++;
        chosen[strength] = settings[index];
    }
    free(settings);
}

epd_time usual_nudge_time(const nudge_request *request) {
    drive_setting *settings = allocate(STRENGTHS, sizeof *settings);
    choose_settings(request, 1, settings);
    const drive_setting *strong = &settings[STRENGTHS - 1];
    double reach = request->rows == 4 ? 0.4 : 0.7;
    int frames = 4;
    while (frames < LONGEST &&
           shade_after_pulse(strong, pulse_of(frames), (epd_shade){0}).darkness < reach)
        frames++;
    epd_time time = strong->frame_time * (epd_time)(frames + closing_frames(strong));
    free(settings);
    return time;
}

static double nudged(const nudge_search *job, int strength, int frames, double darkness) {
    const float *after = job->after[strength][LONGEST + frames];
    double place = darkness * GRID;
    int below = place < GRID ? (int)place : GRID - 1;
    return after[below] + (place - below) * (after[below + 1] - after[below]);
}

/* Gives each gray its best mix of rows. The cost is in squares of a step between grays. */
static void judge(const nudge_search *job, nudge_plan *plan) {
    const nudge_request *request = job->request;
    double darkness[MAX_MIXES], charge[MAX_MIXES] = {0}, pulses[MAX_MIXES] = {0},
                                least[LUT_MAX_GRAYS];
    int rows = request->rows, count = rows, last = request->grays - 1;
    memcpy(darkness, job->bases, sizeof job->bases);
    for (int pass = 1; pass < request->passes; pass++, count *= rows) {
        const nudge_pass *nudge = &plan->passes[pass];
        const drive_setting *setting = &job->settings[nudge->strength];
        double volt_seconds = setting->volts.vsh1 * (double)setting->frame_time / EPD_SECOND;
        for (int mix = count * rows - 1; mix >= 0; mix--) {
            int frames = nudge->frames[mix % rows];
            darkness[mix] = nudged(job, nudge->strength, frames, darkness[mix / rows]);
            charge[mix] = charge[mix / rows] + frames * volt_seconds;
            pulses[mix] = pulses[mix / rows] + (frames != 0);
        }
    }
    double black = job->bases[0], step = fmax(black - job->bases[rows - 1], 0.01) / last;
    for (int gray = 0; gray <= last; gray++) {
        least[gray] = 4;
        plan->mixes[gray] = count - 1;
    }
    for (int mix = 0; mix < count; mix++) {
        double place = fmin(fmax((black - darkness[mix]) / step, 0), last);
        for (int gray = (int)place; gray <= last && gray <= (int)place + 1; gray++) {
            double miss = (black - darkness[mix]) / step - gray;
            double cost =
                miss * miss + (0.02 * charge[mix] * charge[mix] + 0.002 * pulses[mix]) * last / 15;
            if (cost < least[gray]) {
                least[gray] = cost;
                plan->mixes[gray] = mix;
            }
        }
    }
    plan->cost = 0;
    for (int gray = 0; gray <= last; gray++)
        plan->cost += least[gray];
}

static int random_below(nudge_search *job, int limit) {
    job->random = job->random * 1664525 + 1013904223;
    return (int)((job->random >> 8) % (uint32_t)limit);
}

static void change_one(nudge_search *job, nudge_plan *plan) {
    nudge_pass *pass = &plan->passes[1 + random_below(job, job->request->passes - 1)];
    int *frames = &pass->frames[random_below(job, job->request->rows - 1)],
        kind = random_below(job, 8);
    if (kind < 2)
        pass->strength = random_below(job, STRENGTHS);
    if (kind > 0)
        *frames = kind < 5 ? random_below(job, 2 * job->longest + 1) - job->longest
                           : *frames + 2 * random_below(job, 2) - 1;
    *frames = *frames > job->longest    ? job->longest
              : *frames < -job->longest ? -job->longest
                                        : *frames;
}

/* Threshold accepting: a change may make things worse, by less and less. The seed is fixed, so the
 * same request gives the same LUTs. */
static nudge_plan search(nudge_search *job) {
    nudge_plan best = {.cost = INFINITY};
    for (int restart = 0; restart < RESTARTS; restart++) {
        nudge_plan now = {.cost = INFINITY};
        for (int step = 0; step < STEPS; step++) {
            nudge_plan next = now;
            change_one(job, &next);
            judge(job, &next);
            if (next.cost <= now.cost * (1 + 0.6 * (STEPS - step) / STEPS))
                now = next;
            if (next.cost < best.cost)
                best = next;
        }
    }
    return best;
}

static void prepare(nudge_search *job, const lut *first) {
    const nudge_request *request = job->request;
    prediction cleared = prediction_of(first, &request->panel->ink, request->celsius);
    for (int row = 0; row < request->rows; row++)
        job->bases[row] =
            (cleared.ends[row][FROM_WHITE].darkness + cleared.ends[row][FROM_BLACK].darkness) / 2;
    for (int strength = 0; strength < STRENGTHS; strength++)
        for (int frames = -job->longest; frames <= job->longest; frames++)
            for (int point = 0; point <= GRID; point++)
                job->after[strength][LONGEST + frames][point] =
                    (float)shade_after_pulse(&job->settings[strength], pulse_of(frames),
                                             (epd_shade){.darkness = (double)point / GRID})
                        .darkness;
}

static bool write_passes(const nudge_search *job, const nudge_plan *plan, lut *tables) {
    const nudge_request *request = job->request;
    bool fits = true;
    for (int pass = request->passes - 1, digit = 1; pass >= 0; pass--, digit *= request->rows) {
        pass_sketch sketch = {0};
        for (int row = 0; row < EPD_PIXEL_ROWS; row++)
            sketch.rows[row].pulses[0] = pulse_of(plan->passes[pass].frames[row % request->rows]);
        if (pass > 0)
            fits &=
                sketch_to_lut(&sketch, &job->settings[plan->passes[pass].strength], &tables[pass]);
        tables[pass].pass = pass + 1;
        tables[pass].passes = request->passes;
        tables[pass].grays = request->grays;
        for (int gray = 0; gray < request->grays; gray++)
            tables[pass].gray_rows[gray] = (uint8_t)(plan->mixes[gray] / digit % request->rows);
    }
    return fits;
}

bool design_nudges(const nudge_request *request, lut *tables) {
    nudge_search *job = allocate(1, sizeof *job);
    job->request = request;
    job->random = 1;
    choose_settings(request, tables->mode, job->settings);
    epd_time frames = request->longest / job->settings->frame_time;
    job->longest = (int)(frames < LONGEST ? frames : LONGEST) - closing_frames(job->settings);
    bool found = job->longest > 0;
    if (found) {
        prepare(job, tables);
        nudge_plan plan = search(job);
        found = write_passes(job, &plan, tables);
    }
    free(job);
    return found;
}
