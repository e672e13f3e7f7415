/* The command and data logs that people print from firmware. */
#include <stdlib.h>
#include <string.h>

#include "inputs/decoded/line_tally.h"
#include "inputs/logs/log_line.h"
#include "inputs/logs/log_token.h"
#include "inputs/reader.h"
#include "support/fail.h"
#include "support/text.h"
#include "traffic/family/family.h"
#include "traffic/family/infer_dc.h"
#include "traffic/spi_text/spi_text.h"

enum { SAMPLED_LINES = 2000, SAMPLED_BYTES = 1 << 18, ENOUGH_COMMANDS = 8, PIECE = 4096 };

/* What the numbers without "0x" say about their base. */
typedef struct {
    line_tally only_hex, only_decimal, either;
    long known_as_hex; /* commands of the family in hex, less those in decimal */
} base_evidence;

typedef struct {
    trace *traffic;
    bool decimal, has_command;
    epd_op op;
    size_t stated, received; /* bytes of the current stretch of data */
    uint32_t stated_line, command_line;
    bool stated_with_command, has_data;
    line_tally unclaimed, missing;
} log_builder;

static bool is_known(uint16_t code) {
    return code != NO_READING && family_op(code) != EPD_OP_UNKNOWN;
}

static bool has_command(const log_line *line) {
    for (size_t index = 0; index < line->count; index++)
        if (line->bytes[index].kind == STEP_COMMAND)
            return true;
    return false;
}

static bool gather_evidence(source_file *source, base_evidence *base, epd_error *error) {
    line_reader *lines = line_open(source);
    log_line line = {0};
    bool started = false;
    for (char *text; (text = line_next(lines));) {
        log_line_parse(&line, text);
        started |= has_command(&line);
        for (size_t index = 0; started && !line.fault[0] && index < line.count; index++) {
            const log_byte *byte = &line.bytes[index];
            if (byte->as_hex == byte->as_decimal)
                continue;
            tally_line(byte->as_decimal == NO_READING ? &base->only_hex
                       : byte->as_hex == NO_READING   ? &base->only_decimal
                                                      : &base->either,
                       line_number(lines));
            if (byte->kind == STEP_COMMAND)
                base->known_as_hex += is_known(byte->as_hex) - is_known(byte->as_decimal);
        }
    }
    log_line_free(&line);
    return line_close(lines, error);
}

static bool choose_base(source_file *source, log_builder *builder, epd_error *error) {
    base_evidence base = {0};
    if (!gather_evidence(source, &base, error))
        return false;
    if (base.only_hex.count && base.only_decimal.count)
        return fail(error, "%s:%u: a decimal number, but line %u has hex without 0x", source->name,
                    base.only_decimal.first_line, base.only_hex.first_line);
    bool proven = base.only_hex.count || base.only_decimal.count;
    if (!proven && base.either.count && base.known_as_hex == 0)
        return fail(error, "%s:%u: the numbers could be hex or decimal; print them with 0x",
                    source->name, base.either.first_line);
    builder->decimal = proven ? base.only_decimal.count > 0 : base.known_as_hex < 0;
    if (builder->decimal || (!proven && base.either.count))
        trace_note(builder->traffic, "numbers without 0x are read as %s",
                   builder->decimal ? "decimal" : "hex");
    return true;
}

static bool add_bytes(log_builder *builder, step_kind kind, uint8_t value, size_t repeat,
                      uint32_t number, epd_error *error) {
    uint8_t piece[PIECE];
    memset(piece, value, repeat < PIECE ? repeat : PIECE);
    trace_step step = {
        .kind = kind, .line = number, .time = TRACE_FOLLOWS, .span = TRACE_DEFAULT_WORD_TIME};
    for (; repeat > 0; repeat -= step.count) {
        step.count = repeat < PIECE ? repeat : PIECE;
        if (!trace_add(builder->traffic, step, piece, error))
            return false;
    }
    return true;
}

/* Logs often give only the length of a picture. White stands in, so that the rest can be checked.
 * A stated length of 1 on a bare command is that of the transfer. */
static bool settle_length(log_builder *builder, epd_error *error) {
    size_t stated = builder->stated, received = builder->received;
    builder->stated = builder->received = 0;
    if (stated <= received || epd_op_reads(builder->op) ||
        (stated == 1 && builder->stated_with_command))
        return true;
    if (!epd_op_writes_ram(builder->op))
        return fail(error, "%s:%u: the log says that %zu bytes were sent, but shows %zu",
                    builder->traffic->name, builder->stated_line, stated, received);
    tally_line(&builder->missing, builder->stated_line);
    builder->has_data = true;
    return add_bytes(builder, STEP_DATA, builder->op == EPD_OP_WRITE_BW ? 0xff : 0x00,
                     stated - received, builder->stated_line, error);
}

static bool end_command(log_builder *builder, epd_error *error) {
    bool ok = settle_length(builder, error);
    if (epd_op_writes_ram(builder->op) && !builder->has_data)
        tally_line(&builder->missing, builder->command_line);
    return ok;
}

static bool add_item(log_builder *builder, const log_byte *byte, uint32_t number,
                     epd_error *error) {
    uint8_t value = (uint8_t)(builder->decimal ? byte->as_decimal : byte->as_hex);
    if (byte->kind == STEP_COMMAND) {
        if (byte->repeat != 1)
            return fail(error, "%s:%u: a command cannot repeat", builder->traffic->name, number);
        if (!end_command(builder, error))
            return false;
        builder->op = family_op(value);
        builder->has_command = true;
        builder->has_data = false;
        builder->command_line = number;
    } else if (!builder->has_command || (byte->kind == STEP_READ && !epd_op_reads(builder->op))) {
        tally_line(&builder->unclaimed, number);
        return true;
    } else {
        builder->received += byte->repeat;
        builder->has_data = true;
    }
    return add_bytes(builder, byte->kind, value, byte->repeat, number, error);
}

static bool add_line(log_builder *builder, const log_line *line, uint32_t number,
                     epd_error *error) {
    const char *name = builder->traffic->name;
    bool with_command = has_command(line);
    if (!builder->has_command && !with_command)
        return true;
    if (line->fault[0])
        return fail(error, "%s:%u: %s", name, number, line->fault);
    bool within_total = builder->stated_with_command && builder->received < builder->stated;
    bool states_length = line->length && (with_command || !within_total);
    if (states_length && !with_command && !settle_length(builder, error))
        return false;
    for (size_t index = 0; index < line->count; index++)
        if (!add_item(builder, &line->bytes[index], number, error))
            return false;
    if (states_length) {
        builder->stated = line->length;
        builder->stated_line = number;
        builder->stated_with_command = with_command;
    }
    bool has_data = line->count > 0 && line->bytes[line->count - 1].kind == STEP_DATA;
    if (line->cut && has_data && builder->stated == 0)
        return fail(error, "%s:%u: the data is cut short, and its length is not given", name,
                    number);
    if (line->unclaimed)
        tally_line(&builder->unclaimed, number);
    return true;
}

static void note_gaps(const log_builder *builder) {
    note_lines(builder->traffic, builder->missing,
               "the log leaves out picture data, so the picture is not the real one; white stands "
               "in where it gives the length");
    note_lines(builder->traffic, builder->unclaimed,
               "numbers that are not marked as command or data are passed over");
}

static bool read_log(source_file *source, const read_options *options, trace *traffic,
                     epd_error *error) {
    (void)options;
    log_builder builder = {.traffic = traffic};
    if (!choose_base(source, &builder, error))
        return false;
    line_reader *lines = line_open(source);
    log_line line = {0};
    bool ok = true;
    for (char *text; ok && (text = line_next(lines));) {
        log_line_parse(&line, text);
        ok = add_line(&builder, &line, line_number(lines), error);
    }
    log_line_free(&line);
    if (!line_close(lines, error) || !ok || !end_command(&builder, error))
        return false;
    if (!builder.has_command)
        return fail(error, "%s: no line names a command, as in 'cmd 0x12'", source->name);
    note_gaps(&builder);
    mark_reads(traffic);
    traffic->untimed = traffic->reset_unknown = true;
    traffic->starts_late = begins_after_init(traffic);
    return true;
}

/* "C 12" is trace text, while "C: 12" and "D (120) tag: ..." are not. */
static bool is_trace_text(const char *text) {
    const char *start = text + strspn(text, " \t");
    return spi_starts_statement(start) && log_skip_prefix(start) == start &&
           start[log_word_length(start)] != ':' &&
           log_keyword_of(start, log_word_length(start)) == KEYWORD_NONE;
}

/* A log may open with pages of other messages, so this looks further than the head. */
static bool recognises(source_file *source) {
    if (text_ends_with(source->name, ".spi"))
        return false;
    line_reader *lines = line_open(source);
    log_line line = {0};
    size_t commands = 0, statements = 0;
    for (char *text; commands < ENOUGH_COMMANDS && (text = line_next(lines));) {
        if (is_trace_text(text)) {
            statements += log_word_is(text, log_word_length(text), "c d");
        } else {
            log_line_parse(&line, text);
            commands += has_command(&line);
        }
        if (statements > ENOUGH_COMMANDS || line_number(lines) > SAMPLED_LINES ||
            line_offset(lines) > SAMPLED_BYTES)
            break;
    }
    log_line_free(&line);
    epd_error ignored;
    line_close(lines, &ignored);
    return commands > statements;
}

const input_reader log_reader = {
    .name = "log",
    .title = "firmware log",
    .recognises = recognises,
    .read = read_log,
};
