#include "traffic/describe/describe.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "support/text.h"
#include "traffic/describe/fields.h"

static epd_code_meaning meaning_of(const epd_panel *panel, uint8_t code) {
    return epd_look_up_code(&panel->chip, panel->chips, code);
}

epd_op describe_op(const epd_panel *panel, uint8_t code) {
    return meaning_of(panel, code).op;
}

description describe_name(const epd_panel *panel, uint8_t code) {
    description name = {"Unknown command"};
    epd_op op = describe_op(panel, code);
    if (op != EPD_OP_UNKNOWN)
        snprintf(name.text, sizeof name.text, "%s%s", epd_op_title(op),
                 meaning_of(panel, code).chips == EPD_SECOND_CHIP ? ", second chip" : "");
    return name;
}

void add_field(command_fields *command, const char *format, ...) {
    char *text = command->result.text;
    size_t used = strlen(text);
    if (used > 0 && used + 2 < sizeof command->result.text)
        used += (size_t)snprintf(text + used, 3, ", ");
    va_list values;
    va_start(values, format);
    vsnprintf(text + used, sizeof command->result.text - used, format, values);
    va_end(values);
}

static field_describer *describer_for(epd_op op) {
    field_describer *describer = ram_describer(op);
    if (!describer)
        describer = drive_describer(op);
    return describer ? describer : control_describer(op);
}

static void add_length(command_fields *command, epd_op op, uint64_t count, unsigned takes) {
    if (op == EPD_OP_UNKNOWN && count == 0)
        return;
    if (epd_op_writes_ram(op) || op == EPD_OP_READ_RAM || op == EPD_OP_UNKNOWN)
        add_field(command, "%" PRIu64 " byte%s", count, text_plural(count));
    else if (epd_op_reads(op))
        return;
    else if (count < takes)
        add_field(command, "%" PRIu64 " of %u byte%s sent", count, takes, text_plural(takes));
    else if (count > takes)
        add_field(command, "%" PRIu64 " extra byte%s", count - takes, text_plural(count - takes));
}

/* What the describers say of such a byte is only what the emulator makes of it. */
static void add_undocumented(command_fields *command, epd_op op) {
    for (size_t index = 0; index < command->count && index < EPD_REGISTER_SIZE; index++)
        if (!epd_parameter_is_documented(command->chip, op, (int)index, command->bytes[index]))
            add_field(command, "%02x is not in the datasheet", command->bytes[index]);
}

description describe_fields(const epd_panel *panel, uint8_t code, const uint8_t *bytes,
                            uint64_t count) {
    epd_code_meaning meaning = meaning_of(panel, code);
    epd_op op = meaning.op;
    command_fields command = {.chip = &panel->chip};
    if (bytes && count > 0) {
        command.count = count < DESCRIBED_BYTES ? count : DESCRIBED_BYTES;
        memcpy(command.bytes, bytes, command.count);
        field_describer *describer = describer_for(op);
        if (describer)
            describer(&command);
        add_undocumented(&command, op);
    }
    int needed = epd_parameters_needed(meaning, command.bytes[0]);
    int takes = count > 0 && count >= (uint64_t)needed && count < (uint64_t)meaning.parameters
                    ? (int)count
                    : meaning.parameters;
    add_length(&command, op, count, (unsigned)takes);
    return command.result;
}
