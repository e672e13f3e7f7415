#include "traffic/playback/busy_fit.h"

#include <math.h>

enum { STEPS_AHEAD = 64, ROOM_CELSIUS = 25 };
#define LONGEST_GLITCH (10 * EPD_US)

/* The least wait that we believe, by how long our own refresh takes. For a delay in a program it is
 * the shortest that GxEPD2's author measured for that kind of refresh. For a wait in a capture it
 * is a guess that leaves room for quicker panels. */
static const struct {
    epd_time ours_from, programmed, captured;
} refreshes[] = {
    {8000 * EPD_MS, 15000 * EPD_MS, 8000 * EPD_MS}, /* three-colour */
    {1900 * EPD_MS, 2000 * EPD_MS, 1100 * EPD_MS},  /* full */
    {1000 * EPD_MS, 1100 * EPD_MS, 800 * EPD_MS},   /* fast */
    {0, 300 * EPD_MS, 200 * EPD_MS},                /* partial */
};

epd_time busy_fit_least_wait(const epd_device *device, bool captured) {
    epd_status status = epd_get_status(device);
    epd_time ours = status.busy_until - epd_now(device);
    if (!status.will_display)
        return captured ? ours / 3 : EPD_NEVER;
    epd_time tolerated = captured ? ours - ours / 10 : EPD_NEVER;
    if (!status.duration_is_guess)
        return tolerated;

    const epd_ink *ink = &epd_device_panel(device)->ink;
    double chill = fmax(0, ROOM_CELSIUS - epd_get_environment(device).celsius);
    double slowdown = fmin(100, pow(1 + ink->slowdown_per_degree, chill));
    size_t kind = ink->kind == EPD_INK_BW ? 1 : 0; /* only colour glass has the first */
    while ((double)ours < (double)refreshes[kind].ours_from * slowdown)
        kind++;
    epd_time at_room = captured ? refreshes[kind].captured : refreshes[kind].programmed;
    epd_time least = (epd_time)((double)at_room * slowdown);
    return least < tolerated ? least : tolerated;
}

static epd_op op_of(const trace *traffic, const trace_step *step, const epd_device *device) {
    const epd_panel *panel = epd_device_panel(device);
    return epd_look_up_code(&panel->chip, panel->chips, traffic->bytes[step->offset]).op;
}

static bool cuts_short(const trace_step *step) {
    return step->kind == STEP_PIN && !step->level;
}

/* True if the host would not do this unless it took the chip to be ready. */
static bool is_action(const trace *traffic, const trace_step *step, const epd_device *device) {
    if (step->kind != STEP_COMMAND)
        return step->kind == STEP_DATA || cuts_short(step);
    epd_op op = op_of(traffic, step, device);
    return op != EPD_OP_NOP && op != EPD_OP_READ_STATUS && op != EPD_OP_UNKNOWN;
}

void busy_fit_follow(busy_fit *fit, const trace *traffic, const trace_step *step, epd_time end,
                     const epd_device *device) {
    if (step->kind == STEP_BUSY_SEEN)
        fit->real_busy = step->level;
    else if (is_action(traffic, step, device))
        fit->last_action = end;
}

/* The first step from `index` on that is no delay, if it starts within `window` of `time`. */
static const trace_step *step_within(const trace *traffic, size_t index, epd_time time,
                                     epd_time window) {
    epd_time at = time;
    for (size_t limit = index + STEPS_AHEAD; index < limit && index < traffic->step_count;
         index++) {
        const trace_step *step = &traffic->steps[index];
        at = step_start_after(step, at);
        if (at - time > window)
            break;
        if (step->kind != STEP_DELAY)
            return step;
        at += step_length(step);
    }
    return NULL;
}

static bool is_busy_edge(const trace_step *step, bool level) {
    return step && step->kind == STEP_BUSY_SEEN && step->level == level;
}

/* True if the step is BUSY falling because the real chip had finished. A fall that is undone at
 * once is a glitch, and one in the same sample as a reset may have been caused by the reset. */
static bool ends_real_operation(const trace *traffic, size_t index, epd_time time) {
    const trace_step *at_once = step_within(traffic, index + 1, time, 0);
    return is_busy_edge(&traffic->steps[index], false) && !(at_once && cuts_short(at_once)) &&
           !is_busy_edge(step_within(traffic, index + 1, time, LONGEST_GLITCH), true);
}

/* True if the host has waited long enough, and quietly enough, for a real panel to have finished.
 */
static bool follows_plausible_wait(const busy_fit *ahead, const trace *traffic, size_t index,
                                   epd_time time) {
    bool ready =
        !ahead->real_busy || (cuts_short(&traffic->steps[index]) &&
                              is_busy_edge(step_within(traffic, index + 1, time, 0), false));
    return ready && time - ahead->start >= ahead->least_wait &&
           time - ahead->last_action >= ahead->least_wait / 2;
}

/* When the trace says that the running operation was over, or EPD_NEVER. */
static epd_time find_end(busy_fit *fit, const trace *traffic, size_t index, epd_time time,
                         const epd_device *device) {
    busy_fit ahead = *fit;
    for (size_t limit = index + STEPS_AHEAD; index < limit && index < traffic->step_count;
         index++) {
        const trace_step *step = &traffic->steps[index];
        fit->looked_until = index + 1;
        time = step_start_after(step, time);
        if (step->kind == STEP_WAIT || time >= fit->end)
            break;
        if (ahead.real_busy && ends_real_operation(traffic, index, time))
            return time;
        if (is_action(traffic, step, device) &&
            follows_plausible_wait(&ahead, traffic, index, time))
            return time;
        if (cuts_short(step) ||
            (step->kind == STEP_COMMAND && op_of(traffic, step, device) == EPD_OP_SOFT_RESET))
            break;
        time += step_length(step);
        busy_fit_follow(&ahead, traffic, step, time, device);
    }
    return EPD_NEVER;
}

void busy_fit_look_ahead(busy_fit *fit, const trace *traffic, size_t next, epd_time now,
                         epd_device *device) {
    if (epd_next_change(device) == EPD_NEVER)
        return;
    epd_time end = epd_get_status(device).busy_until;
    if (end != fit->end) {
        fit->start = now;
        fit->end = end;
        fit->least_wait = busy_fit_least_wait(device, traffic->captured);
    } else if (next < fit->looked_until) {
        return;
    }
    epd_time real_end = find_end(fit, traffic, next, now, device);
    if (real_end != EPD_NEVER) {
        epd_fit_busy(device, real_end);
        fit->end = epd_get_status(device).busy_until;
    }
}

epd_time captured_busy_after(const trace *traffic, const transaction *sent) {
    epd_time rise = EPD_NEVER;
    for (size_t index = sent->first_step; index < sent->end_step; index++) {
        const trace_step *step = &traffic->steps[index];
        if (step->kind != STEP_BUSY_SEEN || step->time == TRACE_FOLLOWS)
            continue;
        if (step->level)
            rise = step->time;
        else if (rise < step->time)
            return step->time - rise;
    }
    return 0;
}
