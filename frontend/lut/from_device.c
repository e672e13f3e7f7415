#include "lut/from_device.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lut/recognise.h"
#include "support/fail.h"
#include "traffic/playback/player.h"

enum { MAX_LUTS = 2000 };

typedef struct {
    const trace *traffic;
    lut_list *list;
    uint32_t uses[MAX_LUTS];
    bool written_ops[EPD_OP_COUNT];
    lut unused; /* written, and not yet displayed with */
    bool has_unused, has_written, overflowed;
    uint32_t written_line;
} collector;

static void read_registers(const collector *job, const epd_device *device, int mode, lut *table) {
    const epd_chip *chip = &epd_device_panel(device)->chip;
    *table = (lut){0};
    lut_init(table, chip, mode, epd_get_status(device).scanned_gates);
    epd_get_waveform_set(device, table->set);
    tail_register tail[EPD_MAX_SET_TAIL];
    for (int i = 0, count = lut_tail(&table->chip, tail); i < count; i++) {
        const uint8_t *bytes = epd_register(device, 0, tail[i].op);
        lut_set_register(table, tail[i].op, bytes, tail[i].size);
        table->given[tail[i].op] =
            job->written_ops[tail[i].op] ||
            memcmp(bytes, chip->commands[tail[i].code].reset, tail[i].size) != 0;
    }
}

static bool same_lut(const lut *a, const lut *b) {
    return a->mode == b->mode && a->gates == b->gates && !memcmp(a->set, b->set, sizeof a->set);
}

static void add_once(collector *job, const lut *table, bool written) {
    size_t index = 0;
    while (index < job->list->count && !same_lut(&job->list->items[index], table))
        index++;
    if (index == MAX_LUTS) {
        job->overflowed = true;
        return;
    }
    if (index == job->list->count)
        *lut_list_add(job->list) = *table;
    job->uses[index] += table != &job->unused;
    /* What the firmware wrote is of more interest than what the OTP holds. */
    if (written && !job->has_written)
        job->list->preferred = index;
    job->has_written |= written;
}

static void describe_written(const collector *job, lut *table, const char *use) {
    if (job->written_line)
        snprintf(table->origin, sizeof table->origin, "written at line %u, %s", job->written_line,
                 use);
    else
        snprintf(table->origin, sizeof table->origin, "written, %s", use);
}

/* Registers written after a LUT still belong to it, so this is redone at each of them. */
static void remember_unused(collector *job, const epd_device *device) {
    lut *table = &job->unused;
    bool mode_2 = epd_register(device, 0, EPD_OP_UPDATE_SEQUENCE)[0] & EPD_SEQUENCE_MODE_2;
    read_registers(job, device, mode_2 ? 2 : 1, table);
    int arranged = job->written_ops[EPD_OP_UPDATE_SEQUENCE] ? 0 : recognise_mode(table);
    table->mode = arranged ? arranged : table->mode;
    describe_written(job, table, "never displayed with");
    job->has_unused = true;
}

static void flush_unused(collector *job) {
    if (job->has_unused)
        add_once(job, &job->unused, true);
    job->has_unused = false;
}

static void add_displayed(collector *job, const epd_device *device, const epd_update *update) {
    if (update->lut_source == EPD_LUT_NONE)
        return;
    lut table;
    read_registers(job, device, update->mode, &table);
    char use[32];
    snprintf(use, sizeof use, "update %u", update->index + 1);
    bool written = update->lut_source == EPD_LUT_WRITTEN;
    if (written) {
        job->has_unused = false;
        describe_written(job, &table, use);
    } else {
        snprintf(table.origin, sizeof table.origin, "OTP set %d, %s", update->otp_set, use);
        table.author = update->stand_in ? LUT_STAND_IN : LUT_FOUND;
    }
    add_once(job, &table, written);
}

static void end_command(collector *job, const epd_device *device, const epd_event *event) {
    job->written_ops[event->op] |= event->count > 0;
    if (event->op == EPD_OP_WRITE_LUT && event->origin < job->traffic->step_count)
        job->written_line = job->traffic->steps[event->origin].line;
    bool still_there = epd_get_status(device).lut_source == EPD_LUT_WRITTEN;
    bool matters = event->op != EPD_OP_WRITE_BW && event->op != EPD_OP_WRITE_RED;
    if (still_there && matters && (event->op == EPD_OP_WRITE_LUT || job->has_unused))
        remember_unused(job, device);
    else if (!still_there)
        flush_unused(job);
}

static void on_event(void *context, const epd_device *device, const epd_event *event) {
    collector *job = context;
    if (event->kind == EPD_EVENT_COMMAND &&
        (event->op == EPD_OP_WRITE_LUT || event->op == EPD_OP_SOFT_RESET))
        flush_unused(job);
    if (event->kind == EPD_EVENT_STAGE && event->stage == EPD_STAGE_LOAD_LUT)
        flush_unused(job);
    if (event->kind == EPD_EVENT_COMMAND_END)
        end_command(job, device, event);
    if (event->kind == EPD_EVENT_DISPLAY_BEGIN)
        add_displayed(job, device, event->update);
}

bool luts_from_trace(const trace *traffic, epd_device *device, lut_list *list, epd_error *error) {
    collector *job = allocate(1, sizeof *job);
    job->traffic = traffic;
    job->list = list;
    epd_listen(device, on_event, job);
    player cursor = {0};
    player_run(&cursor, traffic, device, EPD_NEVER);
    epd_finish(device);
    epd_listen(device, NULL, NULL);
    flush_unused(job);
    for (size_t i = 0; i < list->count; i++) {
        char *origin = list->items[i].origin;
        size_t used = strlen(origin);
        if (job->uses[i] > 1)
            snprintf(origin + used, LUT_TEXT_SIZE - used, " and %u more", job->uses[i] - 1);
    }
    bool overflowed = job->overflowed;
    free(job);
    if (overflowed)
        return fail(error, "%s: it uses more than %d different LUTs", traffic->name, MAX_LUTS);
    return list->count > 0 ||
           fail(error, "%s: it neither writes a LUT nor displays with one from the OTP",
                traffic->name);
}

bool luts_from_otp(const epd_device *device, int mode, lut_list *list, epd_error *error) {
    const epd_panel *panel = epd_device_panel(device);
    const epd_otp *otp = epd_get_otp(device);
    double celsius = epd_get_environment(device).celsius;
    int match = epd_otp_search(&panel->chip, otp, mode, celsius);
    size_t size = epd_waveform_set_size(&panel->chip);
    static const uint8_t blank[LUT_SET_SIZE];
    for (int set = 0; set < panel->chip.otp_sets; set++) {
        const uint8_t *bytes = otp->waveforms + set * size;
        if (set != match && memcmp(bytes, blank, size) == 0)
            continue;
        if (set == match)
            list->preferred = list->count;
        lut *table = lut_list_add(list);
        lut_init(table, &panel->chip, epd_otp_set_mode(otp, set),
                 panel->first_gate + panel->height);
        lut_fill(table, bytes, size);
        epd_range range = epd_otp_range(&panel->chip, otp, set);
        snprintf(table->name, sizeof table->name, "WS%d", set);
        const char *kind = otp->stand_in ? "stand-in OTP" : "OTP";
        if (set == 0 && panel->chip.first_set_is_default)
            snprintf(table->origin, sizeof table->origin, "%s, where no other range matches", kind);
        else
            snprintf(table->origin, sizeof table->origin, "%s, above %g and up to %g C", kind,
                     range.min, range.max);
        table->author = otp->stand_in ? LUT_STAND_IN : LUT_FOUND;
    }
    return match >= 0 || fail(error,
                              "the OTP has no waveform for display mode %d at %g C; --list shows "
                              "what it has",
                              mode, celsius);
}
