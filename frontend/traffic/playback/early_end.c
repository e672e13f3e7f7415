#include "traffic/playback/early_end.h"

#include <string.h>

/* Firmware that is silent for longer than this is taken to have finished. */
#define LONGEST_PAUSE EPD_SECOND

enum { REMEMBERED_WRITES = 64 };

/* The last RAM writes that came before a display, and were not blank. */
typedef struct {
    transaction writes[REMEMBERED_WRITES];
    size_t count;
} write_history;

/* Drivers write a picture again after its update, so that both banks have it. */
static bool repeats_shown_write(const write_history *history, transaction sent) {
    for (size_t index = 0; index < history->count && index < REMEMBERED_WRITES; index++) {
        const transaction *shown = &history->writes[index];
        if (shown->count >= sent.count && memcmp(shown->bytes, sent.bytes, sent.count) == 0)
            return true;
    }
    return false;
}

static void follow_pictures(const trace *traffic, const epd_panel *panel, early_end *end) {
    write_history history = {0};
    uint8_t sequence = EPD_SEQUENCE_DISPLAY; /* as after a reset */
    size_t last_display = 0;
    for (transaction sent = {0}; transaction_next(traffic, &sent); end->last = sent) {
        epd_op op = epd_look_up_code(&panel->chip, panel->chips, sent.code).op;
        if (op == EPD_OP_UPDATE_SEQUENCE && sent.count > 0) {
            sequence = sent.bytes[0];
        } else if (op == EPD_OP_ACTIVATE && sequence & EPD_SEQUENCE_DISPLAY) {
            end->has_displayed = true;
            last_display = sent.first_step;
        }
    }
    for (transaction sent = {0}; transaction_next(traffic, &sent);) {
        if (!epd_op_writes_ram(epd_look_up_code(&panel->chip, panel->chips, sent.code).op) ||
            sent.count < 2 || memcmp(sent.bytes, sent.bytes + 1, sent.count - 1) == 0)
            continue;
        if (sent.first_step < last_display) {
            history.writes[history.count++ % REMEMBERED_WRITES] = sent;
        } else {
            end->has_new_picture |= !repeats_shown_write(&history, sent);
        }
    }
}

static bool stops_short(const trace *traffic, const epd_device *device, transaction last) {
    const epd_panel *panel = epd_device_panel(device);
    epd_code_meaning meaning = epd_look_up_code(&panel->chip, panel->chips, last.code);
    if (!epd_op_writes_ram(meaning.op))
        return false;
    epd_ram_view ram = epd_get_ram(device, meaning.chips == EPD_SECOND_CHIP,
                                   meaning.op == EPD_OP_WRITE_BW ? EPD_PLANE_BW : EPD_PLANE_RED);
    return traffic->ends_early || last.count == 0 || ram.x != ram.x_start || ram.y != ram.y_start;
}

early_end early_end_of(const trace *traffic, const epd_device *device, bool real_busy,
                       epd_time quiet_since) {
    early_end end = {0};
    if ((!traffic->captured && !traffic->ends_early) || epd_get_status(device).sleep_mode ||
        !epd_get_status(device).powered)
        return end;
    epd_time now = epd_now(device),
             until = traffic->recorded_until > now ? traffic->recorded_until : now;
    end.in_operation = real_busy || epd_get_status(device).busy_until > until;
    end.is_early = traffic->ends_early || end.in_operation || until < quiet_since + LONGEST_PAUSE;
    if (!end.is_early)
        return end;
    follow_pictures(traffic, epd_device_panel(device), &end);
    end.in_write = stops_short(traffic, device, end.last);
    return end;
}
