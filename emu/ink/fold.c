#include "ink/fold.h"

#include <math.h>

#include "waveform/timing.h"

enum { FIRST_WINDOW = 1024, MOST_WINDOW_STEPS = 512 };
#define FORGOTTEN 1e-6

typedef struct {
    const epd_response *response;
    const epd_waveform *waveform;
    epd_feed feed;
    long steps, most_steps;
} folding;

/* What the rows that matter to a feed are doing at one frame. */
typedef struct {
    double volts;
    epd_time frame_time;
    uint64_t steady_until;
    epd_repeat repeats[EPD_REPEAT_KINDS];
} moment;

static uint64_t least(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

static uint64_t common_period(uint64_t a, uint64_t b) {
    if (a == 1 || b == 1)
        return a * b;
    uint64_t divisor = a;
    for (uint64_t rest = b; rest;) {
        uint64_t next = divisor % rest;
        divisor = rest;
        rest = next;
    }
    return least(a / divisor * b, UINT32_MAX);
}

static bool group_is_steady(const epd_waveform *waveform, int row, int index, epd_level level) {
    const epd_group *group = &waveform->rows[row][index];
    for (int phase = 0; phase < EPD_PHASES; phase++)
        if (group->frames[phase] && group->level[phase] != level)
            return false;
    return row != EPD_ROW_VCOM || waveform->xon[index][0] == waveform->xon[index][1];
}

static epd_waveform_position watch_row(const epd_waveform *waveform, int row, uint64_t frame,
                                       moment *now) {
    epd_row_cursor cursor = epd_row_cursor_at(waveform, row, frame);
    epd_waveform_position *position = &cursor.position;
    if (!position->finished && group_is_steady(waveform, row, position->group, position->level)) {
        position->end_frame = cursor.repeats[EPD_REPEAT_GROUP].end;
        for (int kind = 0; kind < EPD_REPEAT_KINDS; kind++)
            cursor.repeats[kind] = (epd_repeat){1, position->end_frame};
    }
    now->steady_until = least(now->steady_until, position->end_frame);
    for (int kind = 0; kind < EPD_REPEAT_KINDS; kind++) {
        epd_repeat *repeat = &now->repeats[kind];
        repeat->period = common_period(repeat->period, cursor.repeats[kind].period);
        repeat->end = least(repeat->end, cursor.repeats[kind].end);
    }
    return *position;
}

static double row_volts(const epd_waveform *waveform, int row, uint64_t frame, moment *now) {
    return epd_waveform_volts(waveform, row, watch_row(waveform, row, frame, now).level);
}

static moment moment_at(const epd_waveform *waveform, epd_feed feed, uint64_t frame) {
    moment now = {.steady_until = UINT64_MAX, .repeats = {{1, UINT64_MAX}, {1, UINT64_MAX}}};
    epd_waveform_position vcom = watch_row(waveform, EPD_ROW_VCOM, frame, &now);
    now.frame_time = epd_frame_time_at(waveform, &vcom);
    bool connected = feed.row != EPD_FEED_NOTHING;
    double source = 0;
    if (connected) {
        epd_level level =
            feed.row >= 0 ? watch_row(waveform, feed.row, frame, &now).level : feed.level;
        source = epd_waveform_volts(waveform, 0, level);
        connected =
            !(level == EPD_VSS && feed.vss_is_vcom) && !(level == EPD_VSH2 && feed.vsh2_is_vcom);
    }

    const bool *xon = waveform->xon[vcom.group];
    if (feed.column && !vcom.finished && (xon[0] || xon[1])) {
        double mean = 0;
        for (int row = 0; row < EPD_PIXEL_ROWS; row++)
            if (feed.column[row] > 0)
                mean += feed.column[row] * row_volts(waveform, row, frame, &now);
        if (xon[vcom.phase / 2]) {
            source = mean;
            connected = true;
        }
    }
    if (connected)
        now.volts = source - epd_waveform_volts(waveform, EPD_ROW_VCOM, vcom.level);
    return now;
}

double epd_feed_volts(const epd_waveform *waveform, epd_feed feed, uint64_t frame) {
    return moment_at(waveform, feed, frame).volts;
}

/* The first kind of repeat, from `kind` on, that comes round at least twice before `to`. */
static int usable_repeat(const moment *now, int kind, uint64_t frame, uint64_t to) {
    for (; kind < EPD_REPEAT_KINDS; kind++) {
        const epd_repeat *repeat = &now->repeats[kind];
        if (repeat->period > 1 && (least(repeat->end, to) - frame) / repeat->period >= 2)
            break;
    }
    return kind;
}

/* Calls itself at most once for each kind of repeat, and gives up past `most_steps`. */
static epd_ink_map fold_frames(folding *job, uint64_t frame, uint64_t to, int first_kind) {
    epd_ink_map total = epd_map_identity();
    while (frame < to && job->steps <= job->most_steps) {
        moment now = moment_at(job->waveform, job->feed, frame);
        int kind = usable_repeat(&now, first_kind, frame, to);
        epd_ink_map part;
        uint64_t frames;
        if (kind < EPD_REPEAT_KINDS) {
            uint64_t period = now.repeats[kind].period;
            uint64_t runs = (least(now.repeats[kind].end, to) - frame) / period;
            part = epd_map_power(fold_frames(job, frame, frame + period, kind + 1), runs);
            frames = runs * period;
        } else {
            frames = least(now.steady_until, to) - frame;
            part = epd_map_drive(job->response, now.volts, (double)(frames * now.frame_time) / 1e9);
        }
        total = epd_map_then(total, part);
        frame += frames;
        job->steps++;
    }
    return total;
}

static bool hides_the_past(const epd_ink *ink, const epd_ink_map *map) {
    double shaken_ms = 1000 * fmin(map->to_black, map->to_white);
    return map->darkness.keep < FORGOTTEN &&
           (ink->kind == EPD_INK_BW || map->accent.keep < FORGOTTEN) &&
           exp(-shaken_ms / ink->residue_clear_ms) < FORGOTTEN;
}

/* Works back from the end, in windows that grow while they are cheap and shrink when not. */
epd_ink_map epd_fold(const epd_response *response, const epd_waveform *waveform, epd_feed feed,
                     uint64_t from, uint64_t to, long budget) {
    epd_ink_map total = epd_map_identity();
    uint64_t window = FIRST_WINDOW;
    long most_steps = (long)least(MOST_WINDOW_STEPS, (uint64_t)budget / 10);
    while (to > from && budget > 0 && !hides_the_past(&response->ink, &total)) {
        folding job = {response, waveform, feed, 0, most_steps};
        window = least(window, to - from);
        epd_ink_map part = fold_frames(&job, to - window, to, 0);
        if (job.steps > most_steps) {
            window /= 2;
            continue;
        }
        total = epd_map_then(part, total);
        to -= window;
        budget -= job.steps;
        if (job.steps <= most_steps / 2)
            window *= 2;
    }
    return total;
}

epd_shade epd_ink_drive(const epd_ink *ink, double celsius, const epd_waveform *waveform, int row,
                        uint64_t frames, epd_shade start) {
    epd_response response = epd_response_at(ink, celsius);
    epd_ink_map map = epd_fold(&response, waveform, (epd_feed){.row = row}, 0,
                               least(frames, epd_waveform_frames(waveform)), EPD_FOLD_BUDGET);
    return (epd_shade){epd_shade_after(&response.darkness, map.darkness, start.darkness),
                       epd_shade_after(&response.accent, map.accent, start.accent)};
}

double epd_waveform_balance(const epd_waveform *waveform, int row) {
    epd_response inert = epd_response_at(&(epd_ink){.response_ms = INFINITY}, 25);
    return epd_fold(&inert, waveform, (epd_feed){.row = row}, 0, epd_waveform_frames(waveform),
                    EPD_FOLD_BUDGET)
        .volt_seconds;
}
