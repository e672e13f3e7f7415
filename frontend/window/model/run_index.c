#include "window/model/run_index.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

enum { WAVEFORMS_COMPARED = 8 };

void run_index_init(run_index *log) {
    *log = (run_index){.commands.item_size = sizeof(command_span),
                       .words.item_size = sizeof(word_span),
                       .ram_writes.item_size = sizeof(ram_write),
                       .stages.item_size = sizeof(stage_span),
                       .busy.item_size = sizeof(busy_span),
                       .captured_busy.item_size = sizeof(time_span),
                       .updates.item_size = sizeof(update_span),
                       .displays.item_size = sizeof(display_stage)};
    log->bytes = grow(NULL, &log->byte_capacity, 1, 1);
}

void run_index_free(run_index *log) {
    free(log->captured_busy.items);
    free(log->waveforms);
    free(log->bytes);
    free(log->commands.items);
    free(log->words.items);
    free(log->ram_writes.items);
    free(log->stages.items);
    free(log->busy.items);
    free(log->updates.items);
    free(log->displays.items);
}

static void end_last(span_list *list, epd_time time) {
    time_span *last = span_last(list);
    if (last)
        last->end = time;
}

/* ---- Traffic, from the steps: the list also shows what the chip never heard ---- */

static command_span *add_traffic(run_index *log, traffic_kind kind, const trace_step *step) {
    command_span *added = span_add(&log->commands, EPD_NEVER);
    added->kind = kind;
    added->line = step->line;
    added->word_time = step_has_words(step) ? step->span : 0;
    added->bytes_at = log->byte_count;
    added->first_words = log->words.count;
    return added;
}

static void add_bytes(run_index *log, const uint8_t *bytes, size_t count) {
    command_span *command = span_last(&log->commands);
    if (!command)
        return;
    if (!command->writes_ram && command->count < DESCRIBED_BYTES) {
        size_t room = DESCRIBED_BYTES - command->count, kept = count < room ? count : room;
        log->bytes = grow(log->bytes, &log->byte_capacity, log->byte_count + kept, 1);
        memcpy(log->bytes + log->byte_count, bytes, kept);
        log->byte_count += kept;
    }
    command->count += count;
}

static void add_words(run_index *log, const trace *traffic, const trace_step *step) {
    word_span *words = span_add(&log->words, EPD_NEVER);
    words->step = (size_t)(step - traffic->steps);
    words->command = log->commands.count - 1;
    words->first_byte = ((const command_span *)span_last(&log->commands))->count;
}

void run_index_before_step(run_index *log, const trace *traffic, const trace_step *step,
                           const epd_panel *panel) {
    const command_span *last = span_last(&log->commands);
    if (step->kind == STEP_COMMAND) {
        command_span *command = add_traffic(log, TRAFFIC_COMMAND, step);
        command->code = traffic->bytes[step->offset];
        epd_code_meaning meaning = epd_look_up_code(&panel->chip, panel->chips, command->code);
        command->op = (uint8_t)meaning.op;
        command->chips = (uint8_t)meaning.chips;
        command->writes_ram = epd_op_writes_ram(meaning.op);
        add_words(log, traffic, step);
    } else if (step->kind == STEP_DATA || step->kind == STEP_READ) {
        if (!last || last->kind > TRAFFIC_STRAY_DATA)
            add_traffic(log, TRAFFIC_STRAY_DATA, step);
        add_words(log, traffic, step);
        if (step->kind == STEP_DATA)
            add_bytes(log, traffic->bytes + step->offset, step->count);
    } else if (step->kind == STEP_PIN && step->pin == EPD_PIN_VCI) {
        add_traffic(log, step->level ? TRAFFIC_POWER_ON : TRAFFIC_POWER_OFF, step);
    } else if (step->kind == STEP_PIN && step->pin == EPD_PIN_RES && !step->level) {
        add_traffic(log, TRAFFIC_RESET, step);
    }
}

static void log_captured_busy(run_index *log, bool level, epd_time time) {
    if (log->in_captured_busy)
        end_last(&log->captured_busy, time);
    else if (level)
        span_add(&log->captured_busy, time);
    log->in_captured_busy = level;
}

void run_index_after_step(run_index *log, const trace_step *step, epd_time time) {
    if (step->kind == STEP_BUSY_SEEN)
        log_captured_busy(log, step->level, time);
    command_span *last = span_last(&log->commands);
    if (!last)
        return;
    if (step_has_words(step))
        *(time_span *)span_last(&log->words) =
            (time_span){time > step_length(step) ? time - step_length(step) : 0, time};
    bool is_new = last->span.start == EPD_NEVER;
    bool has_words = step->kind == STEP_DATA || step->kind == STEP_READ;
    bool ends_reset = step->kind == STEP_PIN && last->kind == TRAFFIC_RESET;
    if (is_new)
        last->span.start = time - (step->count ? (step->count - 1) * step->span : 0);
    if (is_new || has_words || ends_reset)
        last->span.end = time;
}

const uint8_t *run_index_bytes(const run_index *log, const command_span *command) {
    return command->writes_ram ? NULL : log->bytes + command->bytes_at;
}

/* ---- What the chip did, from its events ---- */

static void log_stage(run_index *log, const epd_event *event) {
    if (log->in_stage)
        end_last(&log->stages, event->time);
    log->in_stage = event->stage != EPD_STAGE_IDLE;
    if (log->in_stage)
        ((stage_span *)span_add(&log->stages, event->time))->stage = event->stage;
}

static void log_busy(run_index *log, epd_time time, bool level, bool asleep) {
    const busy_span *last = span_last(&log->busy);
    if (log->in_busy && level && last->asleep)
        return;
    if (log->in_busy)
        end_last(&log->busy, time);
    log->in_busy = level;
    if (level)
        ((busy_span *)span_add(&log->busy, time))->asleep = asleep;
}

static size_t keep_waveform(run_index *log, const epd_waveform *waveform) {
    size_t count = log->waveform_count;
    for (size_t back = 1; back <= WAVEFORMS_COMPARED && back <= count; back++)
        /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): a miss only costs a copy */
        if (!memcmp(&log->waveforms[count - back], waveform, sizeof *waveform))
            return count - back;
    log->waveforms = grow(log->waveforms, &log->waveform_capacity, count + 1, sizeof *waveform);
    memcpy(&log->waveforms[count], waveform, sizeof *waveform);
    return log->waveform_count++;
}

static void begin_display(run_index *log, const epd_device *device, const epd_event *event) {
    display_stage *display = span_add(&log->displays, event->time);
    display->update = log->updates.count - 1;
    display->waveform = keep_waveform(log, event->waveform);
    epd_status status = epd_get_status(device);
    display->whole_end = status.stage_end;
    display->own_length = status.display_length;
    update_span *update = span_last(&log->updates);
    const display_stage *before = span_item(&log->displays, log->displays.count - 2);
    if (update && before && before->waveform == display->waveform)
        update->partial = ((const update_span *)span_item(&log->updates, before->update))->partial;
    else if (update)
        update->partial =
            epd_waveform_purpose(event->waveform, &epd_device_panel(device)->ink,
                                 epd_get_environment(device).celsius) == EPD_PURPOSE_DIFFERENTIAL;
}

static void end_display(run_index *log, const epd_event *event) {
    display_stage *display = span_last(&log->displays);
    if (!display)
        return;
    display->span.end = event->time;
    if (!event->update->interrupted || display->whole_end < event->time)
        display->whole_end = event->time;
}

static void log_update(run_index *log, const epd_event *event) {
    if (event->update->ignored)
        return;
    if (event->kind == EPD_EVENT_UPDATE_BEGIN)
        span_add(&log->updates, event->time);
    update_span *update = span_last(&log->updates);
    if (update) {
        update->facts = *event->update;
        update->span.end = event->time;
    }
}

static void log_refusal(run_index *log, const epd_event *event) {
    command_span *command = span_last(&log->commands);
    bool being_sent = command && command->span.start == EPD_NEVER;
    if (being_sent && command->kind == TRAFFIC_COMMAND && event->code == command->code &&
        event->refusal <= EPD_REFUSED_BUSY)
        command->refused = true;
}

static void log_ram_write(run_index *log, const epd_device *device, const epd_event *event) {
    const command_span *command = span_last(&log->commands);
    bool fills = event->op == EPD_OP_FILL_BW || event->op == EPD_OP_FILL_RED;
    if (!command || command->code != event->code || !(fills || command->writes_ram))
        return;
    epd_plane plane = event->op == EPD_OP_WRITE_RED || event->op == EPD_OP_FILL_RED;
    int chip = event->chips == EPD_SECOND_CHIP;
    epd_ram_view ram = epd_get_ram(device, chip, plane);
    *(ram_write *)span_add(&log->ram_writes, event->time) =
        (ram_write){{event->time, event->time},
                    log->commands.count - 1,
                    ram.x,
                    ram.y,
                    ram.x_start,
                    ram.x_end,
                    ram.y_start,
                    ram.y_end,
                    epd_register(device, chip, EPD_OP_ENTRY_MODE)[0],
                    (uint8_t)(plane ^ epd_get_status(device).banks_swapped)};
}

void run_index_listen(void *context, const epd_device *device, const epd_event *event) {
    run_index *log = context;
    switch (event->kind) {
    case EPD_EVENT_COMMAND:
        log_ram_write(log, device, event);
        break;
    case EPD_EVENT_READ:
        add_bytes(log, event->bytes, 1);
        break;
    case EPD_EVENT_REFUSED:
        log_refusal(log, event);
        break;
    case EPD_EVENT_SLEEP:
        log_busy(log, event->time, true, true);
        break;
    case EPD_EVENT_BUSY:
        log_busy(log, event->time, event->level, false);
        break;
    case EPD_EVENT_STAGE:
        log_stage(log, event);
        break;
    case EPD_EVENT_UPDATE_BEGIN:
    case EPD_EVENT_UPDATE_END:
        log_update(log, event);
        break;
    case EPD_EVENT_DISPLAY_BEGIN:
        begin_display(log, device, event);
        break;
    case EPD_EVENT_DISPLAY_END:
        end_display(log, event);
        break;
    default:
        break;
    }
}

void run_index_reach(run_index *log, epd_time end, epd_time input_end) {
    if (log->in_busy)
        end_last(&log->busy, end);
    if (log->in_captured_busy)
        end_last(&log->captured_busy, input_end);
}

run_index_mark run_index_get_mark(const run_index *log) {
    return (run_index_mark){log->stages.count,   log->busy.count,     log->updates.count,
                            log->displays.count, log->waveform_count, log->in_stage,
                            log->in_busy};
}

void run_index_return_to(run_index *log, const run_index_mark *mark) {
    log->stages.count = mark->stages;
    log->busy.count = mark->busy;
    log->updates.count = mark->updates;
    log->displays.count = mark->displays;
    log->waveform_count = mark->waveforms;
    log->in_stage = mark->in_stage;
    log->in_busy = mark->in_busy;
}
