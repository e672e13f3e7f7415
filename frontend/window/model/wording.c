#include "window/model/wording.h"

#include <inttypes.h>

#include "lut/lut.h"

enum { STRAY_BYTES_SHOWN = 32 };

const uint8_t *traffic_data(const history *past, const command_span *command, size_t *count) {
    const uint8_t *kept = run_index_bytes(&past->log, command);
    *count = command->count < DESCRIBED_BYTES ? (size_t)command->count : DESCRIBED_BYTES;
    if (kept)
        return kept;
    const trace *traffic = past->traffic;
    const word_span *words = span_item(&past->log.words, command->first_words);
    size_t start = traffic->steps[words->step].offset + 1, left = traffic->byte_count - start;
    *count = command->count < left ? (size_t)command->count : left;
    return traffic->bytes + start;
}

description traffic_bytes(const history *past, const command_span *command, size_t most) {
    size_t count;
    const uint8_t *bytes = traffic_data(past, command, &count);
    return hex_bytes(bytes, count, most);
}

description traffic_name(const history *past, const command_span *command) {
    static const description others[] = {[TRAFFIC_STRAY_DATA] = {"Data without a command"},
                                         [TRAFFIC_RESET] = {"Hardware reset"},
                                         [TRAFFIC_POWER_ON] = {"Power on"},
                                         [TRAFFIC_POWER_OFF] = {"Power off"}};
    return command->kind == TRAFFIC_COMMAND ? describe_name(past->panel, command->code)
                                            : others[command->kind];
}

description traffic_fields(const history *past, const command_span *command) {
    const uint8_t *bytes = run_index_bytes(&past->log, command);
    if (command->kind == TRAFFIC_COMMAND)
        return describe_fields(past->panel, command->code, bytes, command->count);
    description fields = hex_bytes(bytes, command->count, STRAY_BYTES_SHOWN);
    if (command->kind == TRAFFIC_RESET && command->span.end > command->span.start)
        snprintf(fields.text, sizeof fields.text, "RES# low for %s",
                 text_duration(command->span.end - command->span.start).text);
    return fields;
}

description hex_bytes(const uint8_t *bytes, uint64_t count, size_t most) {
    description hex = {""};
    size_t used = 0;
    for (size_t i = 0; i < count && i < most; i++)
        used += snprintf(hex.text + used, sizeof hex.text - used, i ? " %02x" : "%02x", bytes[i]);
    if (count > most)
        snprintf(hex.text + used, sizeof hex.text - used, " …");
    return hex;
}

const epd_update *update_of(const history *past, const display_stage *display) {
    return &((const update_span *)span_item(&past->log.updates, display->update))->facts;
}

const char *row_name(const history *past, const display_stage *display, int row) {
    return layout_row_name(&past->panel->chip, update_of(past, display)->mode, row);
}

short_text lut_origin(epd_lut_source source, int otp_set) {
    short_text origin = {"no LUT"};
    if (source == EPD_LUT_WRITTEN)
        origin = (short_text){"written LUT"};
    else if (source == EPD_LUT_FROM_OTP)
        snprintf(origin.text, sizeof origin.text, "OTP set %d", otp_set);
    return origin;
}

const char *update_kind(const update_span *update) {
    return !update->facts.displayed ? "no display" : update->partial ? "partial" : "full";
}

short_text command_place(const document *input, const command_span *command) {
    short_text place = text_clock(command->span.start);
    if (command->line && !input->live)
        snprintf(place.text, sizeof place.text, "line %u", (unsigned)command->line);
    return place;
}

description writer_text(const document *input, ram_writer writer) {
    const command_span *command = span_item(&input->past->log.commands, writer.command);
    description words;
    int used = snprintf(words.text, sizeof words.text, "%02x at %s", command->code,
                        command_place(input, command).text);
    if (command->writes_ram)
        snprintf(words.text + used, sizeof words.text - used, ", byte %" PRIu64, writer.byte);
    return words;
}
