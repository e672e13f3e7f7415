#include "diagnostics/finding.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "commands/chip_table.h"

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
