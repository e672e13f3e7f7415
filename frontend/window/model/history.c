#include "window/model/history.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

/* Rough costs, in units of one pixel of one display. They only spread the checkpoints. */
enum { STEP_WORK = 20, WORD_WORK = 1, DISPLAYS_PER_CHECKPOINT = 2, WORK_PER_REPORT = 1 << 22 };

static size_t pixel_count(const epd_panel *panel) {
    return (size_t)panel->width * panel->height;
}

static bool is_logged_as(const epd_diagnostic *raised, const logged_diagnostic *entry) {
    return raised->rule == entry->rule && raised->time == entry->time &&
           raised->pixels == entry->pixels && strcmp(raised->message, entry->message) == 0;
}

static void hear(void *context, const epd_device *device, const epd_event *event) {
    history *past = context;
    run_index_listen(&past->log, device, event);
    run_log_listen(&past->findings, device, event);
    const epd_diagnostic *raised = event->kind == EPD_EVENT_DIAGNOSTIC ? event->diagnostic : NULL;
    size_t count = past->findings.diagnostic_count;
    if (raised && raised->mask && count &&
        is_logged_as(raised, &past->findings.diagnostics[count - 1])) {
        past->masks =
            grow(past->masks, &past->mask_capacity, past->mask_count + 1, sizeof(mask_source));
        past->masks[past->mask_count++] = (mask_source){raised->rule, raised->time, raised->pixels,
                                                        past->playing, epd_now(device)};
    }
}

history *history_open(trace *traffic, const epd_device *start, size_t budget) {
    history *past = allocate(1, sizeof *past);
    past->traffic = traffic;
    snapshot_copy(&past->head, &(snapshot){.device = (epd_device *)start});
    past->panel = epd_device_panel(past->head.device);
    run_index_init(&past->log);
    checkpoints_init(&past->saved, &past->head, budget,
                     DISPLAYS_PER_CHECKPOINT * pixel_count(past->panel));
    run_log_init(&past->findings, traffic);
    epd_listen(past->head.device, hear, past);
    return past;
}

void history_close(history *past) {
    if (!past)
        return;
    checkpoints_free(&past->saved);
    snapshot_free(&past->head);
    snapshot_free(&past->bookmark);
    snapshot_free(&past->scratch);
    snapshot_free(&past->ending);
    run_index_free(&past->log);
    run_log_free(&past->findings);
    free(past->masks);
    free(past);
}

void history_play(history *past) {
    snapshot *head = &past->head;
    run_index *log = &past->log;
    run_index_return_to(log, &past->played);
    head->steps_known = past->traffic->step_count;
    uint64_t reported = head->work;
    for (size_t index = head->cursor.step; index < head->steps_known; index++) {
        const trace_step *step = &past->traffic->steps[index];
        size_t displays = log->displays.count;
        past->playing = index;
        run_index_before_step(log, past->traffic, step, past->panel);
        run_log_step(&past->findings, &head->cursor, head->device);
        run_index_after_step(log, step, snapshot_time(head));
        head->work += STEP_WORK + WORD_WORK * step->count +
                      (log->displays.count - displays) * pixel_count(past->panel);
        checkpoints_offer(&past->saved, head);
        if (past->progress.call && head->work - reported > WORK_PER_REPORT) {
            past->progress.call(past->progress.context, "playing",
                                (double)index / (double)head->steps_known);
            reported = head->work;
        }
    }
    past->played = run_index_get_mark(log);
}

void history_settle(history *past, bool complete) {
    run_index *log = &past->log;
    run_index_return_to(log, &past->played);
    snapshot_copy(&past->scratch, &past->head);
    past->playing = past->traffic->step_count;
    if (complete) {
        epd_listen(past->scratch.device, hear, past);
        run_log_end(&past->findings, past->traffic, &past->scratch.cursor, past->scratch.device);
    } else {
        epd_listen(past->scratch.device, run_index_listen, log);
    }
    epd_finish(past->scratch.device);
    epd_listen(past->scratch.device, NULL, NULL);
    past->end = snapshot_time(&past->scratch);
    run_index_reach(log, past->end, snapshot_time(&past->head));
    if (complete) {
        past->ending = past->scratch;
        past->scratch = (snapshot){0};
    }
}

/* One that ran past the end of a trace that has since grown has missed steps. */
static bool leads_to(const history *past, const snapshot *moment, epd_time time) {
    return moment->device && snapshot_time(moment) <= time &&
           (moment->cursor.step < moment->steps_known ||
            moment->steps_known == past->head.steps_known);
}

static void run_to(const history *past, snapshot *moment, epd_time time) {
    moment->steps_known = past->traffic->step_count;
    player_run(&moment->cursor, past->traffic, moment->device, time);
}

void history_seek(history *past, snapshot *moment, epd_time time) {
    if (past->ending.device && time >= past->end) {
        snapshot_copy(moment, &past->ending);
        return;
    }
    const snapshot *best = checkpoints_before(&past->saved, time, SIZE_MAX);
    const snapshot *others[] = {&past->head, &past->bookmark, moment};
    for (size_t i = 0; i < sizeof others / sizeof others[0]; i++)
        if (leads_to(past, others[i], time) && snapshot_time(others[i]) >= snapshot_time(best))
            best = others[i];
    if (best != moment)
        snapshot_copy(moment, best);
    epd_skip_diagnostics(moment->device);

    const span_list *displays = &past->log.displays;
    const display_stage *display = span_item(displays, span_latest(displays, time));
    past->replayed +=
        span_unfinished(displays, time) - span_unfinished(displays, snapshot_time(moment));
    if (display && snapshot_time(moment) < display->span.start) {
        run_to(past, moment, display->span.start);
        snapshot_copy(&past->bookmark, moment);
    }
    run_to(past, moment, time);
}

typedef struct {
    const logged_diagnostic *wanted;
    uint8_t *mask;
} mask_search;

static void catch_mask(void *context, const epd_device *device, const epd_event *event) {
    mask_search *search = context;
    const epd_diagnostic *raised = event->diagnostic;
    if (event->kind != EPD_EVENT_DIAGNOSTIC || search->mask || !raised->mask ||
        !is_logged_as(raised, search->wanted))
        return;
    size_t size = pixel_count(epd_device_panel(device));
    search->mask = memcpy(allocate(size, 1), raised->mask, size);
}

static const mask_source *source_of(const history *past, const logged_diagnostic *wanted) {
    for (size_t i = past->mask_count; i-- > 0;) {
        const mask_source *source = &past->masks[i];
        if (source->rule == wanted->rule && source->time == wanted->time &&
            source->pixels == wanted->pixels)
            return source;
    }
    return NULL;
}

epd_time history_effect_time(const history *past, const logged_diagnostic *wanted) {
    const span_list *displays = &past->log.displays;
    const mask_source *source = source_of(past, wanted);
    const time_span *display =
        source ? span_item(displays, span_latest(displays, source->raised)) : NULL;
    if (!display || display->end < wanted->time)
        display = span_item(displays, span_unfinished(displays, wanted->time));
    return display ? display->end : wanted->time;
}

static void seek_step(history *past, snapshot *moment, size_t step, bool checking) {
    snapshot_copy(moment, checkpoints_before(&past->saved, EPD_NEVER, step));
    if (!checking)
        epd_skip_diagnostics(moment->device);
    const span_list *displays = &past->log.displays;
    size_t before = span_unfinished(displays, snapshot_time(moment));
    while (moment->cursor.step < step)
        player_step(&moment->cursor, past->traffic, moment->device);
    past->replayed += span_unfinished(displays, snapshot_time(moment)) - before;
}

void history_seek_step(history *past, snapshot *moment, size_t step) {
    seek_step(past, moment, step, false);
}

uint8_t *history_mask(history *past, const logged_diagnostic *wanted) {
    const mask_source *source = source_of(past, wanted);
    if (!source)
        return NULL;
    size_t raised_in = source->step;
    mask_search search = {.wanted = wanted};
    snapshot *moment = &past->scratch;
    seek_step(past, moment, raised_in, true);
    epd_listen(moment->device, catch_mask, &search);
    if (raised_in < past->traffic->step_count)
        player_step(&moment->cursor, past->traffic, moment->device);
    else
        epd_finish(moment->device);
    epd_listen(moment->device, NULL, NULL);
    return search.mask;
}
