/* The end of a replay: what the input missed, and what was assumed in its place. */
#include <stdlib.h>

#include "support/fail.h"
#include "support/text.h"
#include "traffic/playback/early_end.h"
#include "traffic/playback/implied.h"
#include "traffic/playback/run_log.h"

static const struct {
    unsigned implied;
    bool is_guess; /* the picture may be wrong because of it */
    const char *text;
} assumptions[] = {
    {IMPLIED_WINDOW, false,
     "the input missed the RAM window or the entry mode, so they are taken to fit the glass"},
    {IMPLIED_STAGES, false,
     "the first display relies on an init that the input missed, so its 0x22 was given the missing "
     "stages and the OTP's waveform"},
    {IMPLIED_GLASS, false,
     "the input begins with a partial update, so the glass is taken to show the rest of its "
     "picture already"},
    {IMPLIED_TWIN_PLANE, true,
     "the input missed a write to 0x24, or its start, so that is taken from the picture in 0x26"},
    {IMPLIED_BLANK_PLANE, true,
     "the input begins inside a RAM write, so the start of that plane is shown blank"},
    {IMPLIED_GRAY_LUT, true,
     "the input missed the LUT, and the two planes hold four shades, so they are drawn as even "
     "grays with the commoner end as white"},
    {IMPLIED_INVERSION, true,
     "the input missed 0x21, and the red plane is mostly 1s, so it is taken to be inverted"},
};

static void add_gap(run_log *log, epd_severity severity, uint64_t origin, epd_time time,
                    const char *message, const char *advice) {
    run_log_add(log, &(epd_diagnostic){.rule = epd_rule_find("incomplete-input"),
                                       .severity = severity,
                                       .time = time,
                                       .origin = origin,
                                       .message = message,
                                       .advice = advice});
}

static void tell_assumptions(run_log *log, trace *traffic) {
    if (log->implied_resets)
        trace_note(traffic, "%zu reset%s out of deep sleep assumed, as RES# was not recorded",
                   log->implied_resets, text_plural(log->implied_resets));
    for (size_t index = 0; index < sizeof assumptions / sizeof *assumptions; index++) {
        if (!(log->implied & assumptions[index].implied))
            continue;
        if (assumptions[index].is_guess)
            add_gap(log, EPD_WARNING, 0, 0, assumptions[index].text,
                    "Capture from power-up, or from before the reset.");
        else
            trace_note(traffic, "%s", assumptions[index].text);
    }
}

static void tell_lost_words(run_log *log) {
    for (size_t index = 0; index < log->diagnostic_count; index++)
        if (log->diagnostics[index].rule == epd_rule_find("incomplete-input") &&
            log->diagnostics[index].severity == EPD_WARNING)
            return;
    add_gap(
        log, EPD_WARNING, 0, 0,
        "the input has lost some of the traffic, so the picture may not be the one that was drawn",
        "Record every byte.");
}

static void tell_early_end(run_log *log, const early_end *end, epd_time time) {
    const char *input = log->traffic->captured ? "capture" : "input";
    bool unseen = end->has_new_picture || (!end->has_displayed && log->read_count == 0);
    if (!unseen && !end->in_operation && !end->in_write)
        return;
    char *place = end->in_write ? formatted("inside 0x%02X, after %zu of its bytes", end->last.code,
                                            end->last.count)
                  : end->in_operation
                      ? formatted("before BUSY has fallen")
                      : formatted("before %s refresh", end->has_displayed ? "the next" : "any");
    char *message = formatted(
        "the %s ends %s, so %s", input, place,
        end->has_new_picture ? "the picture is the one in the RAM, as a full refresh would draw it"
        : unseen             ? "nothing is displayed"
        : end->in_write
            ? "the picture is that of the last update"
            : "the real length of that operation is not known, nor what the firmware does next");
    add_gap(log, unseen ? EPD_WARNING : EPD_NOTE, end->last.first_step, time, message,
            "Record longer, until the refresh is over and BUSY has fallen.");
    free(message);
    free(place);
}

void run_log_end(run_log *log, trace *traffic, const player *cursor, epd_device *device) {
    tell_assumptions(log, traffic);
    if (traffic->lost_words)
        tell_lost_words(log);
    epd_time quiet_since = cursor->fit.last_action;
    if (log->update_count && log->updates[log->update_count - 1].update.end > quiet_since)
        quiet_since = log->updates[log->update_count - 1].update.end;
    early_end end = early_end_of(traffic, device, log->real_busy_since != EPD_NEVER, quiet_since);
    if (!end.is_early)
        return;
    tell_early_end(log, &end, cursor->time);
    epd_note_missing(device, EPD_MISSING_END);
    if (end.has_new_picture) {
        epd_wait(device);
        show_ram(device, true);
    }
}
