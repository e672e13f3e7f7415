#include "diagnostics/finding.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "commands/chip_table.h"
#include "diagnostics/doubt.h"
#include "diagnostics/scratch.h"

epd_place epd_place_of(const epd_event *event) {
    return (epd_place){event->time, event->origin};
}

epd_place epd_place_of_op(const epd_device *device, epd_op op, epd_place otherwise) {
    return device->diagnostics.sent[op] ? device->diagnostics.places[op] : otherwise;
}

epd_finding epd_finding_at(epd_rule_id rule, epd_severity severity, epd_place place) {
    return (epd_finding){.open = true,
                         .rule = rule,
                         .severity = severity,
                         .assumes = epd_rule_assumptions(rule),
                         .place = place};
}

__attribute__((format(printf, 3, 0))) static void append(char *text, size_t size,
                                                         const char *format, va_list values) {
    size_t used = strlen(text);
    vsnprintf(text + used, size - used, format, values);
}

void epd_say(epd_finding *finding, const char *format, ...) {
    va_list values;
    va_start(values, format);
    append(finding->message, sizeof finding->message, format, values);
    va_end(values);
}

void epd_advise(epd_finding *finding, const char *format, ...) {
    va_list values;
    va_start(values, format);
    append(finding->advice, sizeof finding->advice, format, values);
    va_end(values);
}

epd_phrase epd_phrase_of(const char *format, ...) {
    epd_phrase phrase = {""};
    va_list values;
    va_start(values, format);
    append(phrase.text, sizeof phrase.text, format, values);
    va_end(values);
    return phrase;
}

void epd_defer_to(const epd_device *device, epd_finding *finding, uint64_t causes) {
    causes &= device->diagnostics.errors & ~RULE_BIT(finding->rule);
    if (!causes)
        return;
    size_t cause = 0;
    while (!(causes & RULE_BIT(cause)))
        cause++;
    finding->severity = EPD_NOTE;
    finding->advice[0] = '\0';
    epd_advise(finding, "This follows from the %s error: fix that first.",
               epd_rule_at(cause)->name);
    finding->assumes = 0;
}

static void send(const epd_device *device, epd_diagnostics *state, const epd_finding *finding,
                 epd_marks marks) {
    state->told_rules |= RULE_BIT(finding->rule);
    if (finding->severity == EPD_ERROR) {
        state->errors |= RULE_BIT(finding->rule);
        state->display_has_error = true;
    }
    if (state->muted || !device->listener)
        return;
    epd_diagnostic diagnostic = {
        .rule = epd_rule_at(finding->rule),
        .severity = finding->severity,
        .time = finding->place.time,
        .origin = finding->place.origin,
        .message = finding->message,
        .advice = finding->advice,
        .pixels = marks.count,
        .box = marks.box,
        .mask = marks.count ? device->diagnostics_scratch : NULL,
    };
    epd_event event = {.kind = EPD_EVENT_DIAGNOSTIC,
                       .time = device->now,
                       .origin = device->origin,
                       .diagnostic = &diagnostic};
    device->listener(device->listener_context, device, &event);
}

static void emit(const epd_device *device, epd_diagnostics *state, const epd_finding *finding,
                 epd_marks marks) {
    if (!(finding->assumes & state->doubted)) {
        send(device, state, finding, marks);
        return;
    }
    epd_finding softened = *finding, gap;
    if (epd_gap_hides_error(state, finding, &gap) && !epd_has_told(state, RULE_INCOMPLETE_INPUT))
        send(device, state, &gap, (epd_marks){0});
    if (epd_soften(state, &softened))
        send(device, state, &softened, marks);
}

void epd_tell_marked(const epd_device *device, epd_diagnostics *state, const epd_finding *finding,
                     epd_marks marks) {
    /* A setting that never reached the chip is the likeliest cause of these. */
    const uint64_t of_settings = RULE_BIT(RULE_NO_LUT) | RULE_BIT(RULE_UNWRITTEN_RAM) |
                                 RULE_BIT(RULE_COUNTER_OUTSIDE_WINDOW) |
                                 RULE_BIT(RULE_FRAME_MISALIGNED) | RULE_BIT(RULE_FRAME_SIZE);
    epd_finding *lost = &state->lost_command;
    if (lost->open && finding->severity == EPD_ERROR && RULE_BIT(finding->rule) & of_settings) {
        lost->open = false;
        lost->severity = EPD_ERROR;
        emit(device, state, lost, (epd_marks){0});
    }
    emit(device, state, finding, marks);
}

void epd_tell(const epd_device *device, epd_diagnostics *state, const epd_finding *finding) {
    epd_tell_marked(device, state, finding, (epd_marks){0});
}

void epd_keep_marks(const epd_device *device, epd_finding *finding, epd_marks marks,
                    epd_kept_mask mask) {
    size_t pixels = epd_pixel_count(&device->panel);
    uint8_t *bits = memset(epd_kept_bits(device, mask), 0, pixels / 8 + 1);
    for (size_t pixel = 0; pixel < pixels; pixel++)
        bits[pixel / 8] |= (uint8_t)(device->diagnostics_scratch[pixel] << pixel % 8);
    finding->marks = marks;
    finding->mask = mask;
}

void epd_release(const epd_device *device, epd_diagnostics *state, epd_finding *held,
                 epd_severity severity) {
    if (!held->open)
        return;
    held->open = false;
    held->severity = severity;
    const uint8_t *bits = epd_kept_bits(device, held->mask);
    for (size_t pixel = 0; held->marks.count && pixel < epd_pixel_count(&device->panel); pixel++)
        device->diagnostics_scratch[pixel] = bits[pixel / 8] >> pixel % 8 & 1;
    epd_tell_marked(device, state, held, held->marks);
}

bool epd_first_time(epd_diagnostics *state, epd_once kind, uint8_t code) {
    uint8_t *told = &state->told[code];
    bool first = !(*told >> kind & 1);
    *told |= (uint8_t)(1 << kind);
    return first;
}

epd_phrase epd_command_phrase(uint8_t code, epd_op op) {
    if (op == EPD_OP_UNKNOWN)
        return epd_phrase_of("0x%02X", code);
    const char *title = epd_op_title(op);
    int first = islower((unsigned char)title[1]) ? tolower((unsigned char)title[0]) : title[0];
    int length = (int)strcspn(title + 1, "(");
    length -= title[length] == ' ';
    return epd_phrase_of("0x%02X (%c%.*s)", code, first, length, title + 1);
}

unsigned epd_code_for(const epd_device *device, int chip, epd_op op) {
    return (unsigned)epd_op_code(&device->panel.chip, op) | (chip ? EPD_SECOND_CHIP_BIT : 0U);
}

epd_phrase epd_register_phrase(const epd_device *device, int chip, epd_op op) {
    const epd_chip *type = &device->panel.chip;
    epd_phrase phrase = epd_phrase_of("0x%02X", epd_code_for(device, chip, op));
    for (int index = 0; index < epd_lesser(epd_op_parameters(type, op), EPD_REGISTER_SIZE); index++)
        phrase =
            epd_phrase_of("%s %02X", phrase.text, device->controllers[chip].registers[op][index]);
    return phrase;
}

epd_phrase epd_count_phrase(uint64_t count, const char *noun) {
    return epd_phrase_of("%" PRIu64 " %s%s", count, noun, count == 1 ? "" : "s");
}

epd_phrase epd_time_phrase(epd_time time) {
    if (time >= 100 * EPD_SECOND)
        return epd_phrase_of("%" PRIu64 " s", time / EPD_SECOND);
    if (time >= EPD_SECOND - EPD_MS / 2)
        return epd_phrase_of("%.3g s", (double)time / 1e9);
    if (time >= EPD_MS - EPD_US / 2)
        return epd_phrase_of("%.3g ms", (double)time / 1e6);
    return epd_phrase_of("%.3g us", (double)time / 1e3);
}

epd_phrase epd_marks_phrase(epd_marks marks) {
    epd_box box = marks.box;
    return epd_phrase_of("%s (x %d to %d, y %d to %d)", epd_count_phrase(marks.count, "pixel").text,
                         box.x, box.x + box.width - 1, box.y, box.y + box.height - 1);
}
