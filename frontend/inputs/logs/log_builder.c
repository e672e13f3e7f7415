#include "inputs/logs/log_builder.h"

#include <string.h>

#include "inputs/logs/log_context.h"
#include "support/fail.h"
#include "support/phrase_list.h"
#include "support/text.h"
#include "traffic/family/family.h"

enum { PIECE = 4096, LONGEST_GAP = 1 << 17 };

/* Why a line is left out, or what is wrong at it. From NO_PICTURE on, traffic is lost. */
typedef enum {
    PROSE,
    FOREIGN,
    UNCLAIMED,
    ECHO,
    STRANGER,
    SURPLUS,
    NO_PICTURE,
    LOSS,
    GAP,
    DAMAGED,
    REMARKS
} remark;

static const char *const remarks[REMARKS] = {
    [PROSE] = "left out: lines that name no command or data",
    [UNCLAIMED] = "left out: numbers that are not marked as command or data",
    [ECHO] = "left out: lines that only speak again of a command that was sent",
    [STRANGER] = "left out: values in other words than the rest of the data, and not wanted there",
    [SURPLUS] = "commands have more bytes than any chip takes; check that those are all data",
    [NO_PICTURE] = ("the log leaves out picture data, so the picture is not the real one; white "
                    "stands in where it gives the length"),
    [LOSS] = "the log lost lines, so commands or data may be missing",
    [DAMAGED] = "left out: bytes after something that is no byte, as line noise makes",
    [GAP] = "the offsets show that the log lost rows; in a picture, white stands in for them",
};

typedef struct {
    log_context context;
    trace *traffic;
    line_tally lines[REMARKS], read;
    size_t commands, overlong;
    uint32_t stated_line;
    bool stated_with_command, after_loss, after_same_rows;
} log_builder;

static bool add_bytes(log_builder *builder, step_kind kind, uint8_t value, size_t repeat,
                      uint32_t number, epd_error *error) {
    uint8_t piece[PIECE];
    memset(piece, value, repeat < PIECE ? repeat : PIECE);
    trace_step step = {
        .kind = kind, .line = number, .time = TRACE_FOLLOWS, .span = TRACE_DEFAULT_WORD_TIME};
    builder->context.total += kind == STEP_COMMAND ? 0 : repeat;
    builder->context.received += kind == STEP_COMMAND ? 0 : repeat;
    for (; repeat > 0; repeat -= step.count) {
        step.count = repeat < PIECE ? repeat : PIECE;
        if (!trace_add(builder->traffic, step, piece, error))
            return false;
    }
    return true;
}

static bool add_white(log_builder *builder, size_t count, uint32_t number, epd_error *error) {
    return add_bytes(builder, STEP_DATA,
                     family_op(builder->context.code) == EPD_OP_WRITE_BW ? 0xff : 0x00, count,
                     number, error);
}

/* Logs often give only the length of a picture. White stands in, so that the rest can be checked.
 * A stated length of 1 on a bare command is that of the transfer. */
static bool settle_length(log_builder *builder, epd_error *error) {
    size_t stated = builder->context.stated, received = builder->context.received;
    bool ok = true;
    if (stated > received && !epd_op_reads(family_op(builder->context.code)) &&
        !(stated == 1 && builder->stated_with_command)) {
        if (log_writes_ram(&builder->context)) {
            tally_line(&builder->lines[NO_PICTURE], builder->stated_line);
            ok = add_white(builder, stated - received, builder->stated_line, error);
        } else if (!builder->after_loss) {
            ok = fail(error, "%s:%u: the log says that %zu bytes were sent, but shows %zu",
                      builder->context.log->name, builder->stated_line, stated, received);
        }
    }
    builder->context.stated = builder->context.received = 0;
    return ok;
}

static bool end_command(log_builder *builder, epd_error *error) {
    bool ok = settle_length(builder, error);
    if (log_writes_ram(&builder->context) && builder->context.total == 0)
        tally_line(&builder->lines[NO_PICTURE], builder->context.command->number);
    if (builder->context.command && builder->context.total > 0 &&
        log_is_overlong(builder->context.code, builder->context.total)) {
        tally_line(&builder->lines[SURPLUS], builder->context.command->number);
        builder->overlong++;
    }
    builder->context.total = 0;
    builder->after_loss = false;
    return ok;
}

static bool add_item(log_builder *builder, const log_entry *entry, const log_byte *byte,
                     epd_error *error) {
    step_kind kind = entry->line.bare && builder->context.last->line.reads ? STEP_READ : byte->kind;
    if (kind == STEP_COMMAND) {
        if (byte->repeat != 1)
            return fail(error, "%s:%u: a command cannot repeat", builder->context.log->name,
                        entry->number);
        if (!end_command(builder, error))
            return false;
        builder->context.command = entry;
        builder->context.code = log_value_of(&builder->context, byte);
        builder->context.is_announced[builder->context.code] |= !entry->line.reports;
        builder->commands++;
    } else if (!builder->context.command ||
               (kind == STEP_READ && !epd_op_reads(family_op(builder->context.code)))) {
        tally_line(&builder->lines[UNCLAIMED], entry->number);
        return true;
    }
    return add_bytes(builder, kind, log_value_of(&builder->context, byte), byte->repeat,
                     entry->number, error);
}

/* A row's offset should be that of the row before plus its length. If it is whole rows further on,
 * they were lost, or after a "*" they are the same as that row. */
static bool fill_skipped_rows(log_builder *builder, const log_entry *entry, epd_error *error) {
    const log_entry *last = builder->context.last;
    size_t row = last ? last->line.count : 0;
    if (row < FULL_ROW || !entry->line.has_offset || !last->line.has_offset ||
        entry->line.has_command || last->line.has_command)
        return true;
    size_t as_hex = entry->line.offset_as_hex - last->line.offset_as_hex;
    size_t as_decimal = entry->line.offset_as_decimal - last->line.offset_as_decimal;
    bool counts_in_decimal = last->line.offset_as_hex != last->line.offset_as_decimal &&
                             last->line.offset_as_decimal + row == builder->context.total;
    size_t step = counts_in_decimal || as_hex % row ? as_decimal : as_hex;
    if (as_hex == row || as_decimal == row || step % row || step == 0 || step > LONGEST_GAP)
        return true;
    for (size_t index = 0; builder->after_same_rows && index < step - row; index++)
        if (!add_item(builder, last, &log_bytes_of(builder->context.log, last)[index % row], error))
            return false;
    if (builder->after_same_rows)
        return true;
    tally_line(&builder->lines[GAP], entry->number);
    builder->after_loss = true;
    return !log_writes_ram(&builder->context) ||
           add_white(builder, step - row, entry->number, error);
}

static bool add_entry(log_builder *builder, const log_entry *entry, size_t skipped,
                      epd_error *error) {
    const log_line *line = &entry->line;
    bool within_total =
        builder->stated_with_command && builder->context.received < builder->context.stated;
    bool states_length = line->length && (line->has_command || !within_total);
    if (states_length && !line->has_command && !settle_length(builder, error))
        return false;
    if (!fill_skipped_rows(builder, entry, error))
        return false;
    for (size_t index = skipped; index < line->count; index++)
        if (!add_item(builder, entry, &log_bytes_of(builder->context.log, entry)[index], error))
            return false;
    if (states_length) {
        builder->context.stated = line->length;
        builder->stated_line = entry->number;
        builder->stated_with_command = line->has_command;
    }
    bool has_data = line->count > 0 &&
                    log_bytes_of(builder->context.log, entry)[line->count - 1].kind == STEP_DATA;
    if (line->cut && has_data && builder->context.stated == 0)
        return fail(error, "%s:%u: the data is cut short, and its length is not given",
                    builder->context.log->name, entry->number);
    tally_line(&builder->read, entry->number);
    builder->context.last =
        line->bare && builder->context.last->line.reads ? builder->context.last : entry;
    builder->context.after_prose = builder->after_same_rows = false;
    return true;
}

static bool leave_out(log_builder *builder, const log_entry *entry, remark why) {
    tally_line(&builder->lines[why], entry->number);
    return true;
}

static bool take_values(log_builder *builder, const log_entry *entry, epd_error *error) {
    const log_text *log = builder->context.log;
    if (!builder->context.command && !entry->line.has_command)
        return leave_out(builder, entry, entry->line.count || entry->fault ? UNCLAIMED : PROSE);
    if (entry->line.bare && !log_continues_data(&builder->context, entry))
        return leave_out(builder, entry, UNCLAIMED);
    if (builder->context.command && log_is_stranger(&builder->context, entry))
        return leave_out(builder, entry, STRANGER);
    if (entry->fault)
        return fail(error, "%s:%u: %s", log->name, entry->number, entry->fault);
    if (entry->governing_line && entry->line.count)
        return fail(error,
                    "%s:%u: whether and how often this is sent depends on line %u; give a log of "
                    "the run, or run the program with 'epdemu run'",
                    log->name, entry->number, entry->governing_line);
    if (entry->line.unclaimed || entry->line.damaged)
        leave_out(builder, entry, entry->line.damaged ? DAMAGED : UNCLAIMED);
    bool echo = log_is_echo(&builder->context, entry);
    if (echo && entry->line.count == 1 && !entry->line.length)
        return leave_out(builder, entry, ECHO);
    return add_entry(builder, entry, echo, error);
}

static bool take_entry(log_builder *builder, const log_entry *entry, epd_error *error) {
    if (entry->kind == ENTRY_LOSS) {
        builder->after_loss = true;
        return leave_out(builder, entry, LOSS);
    }
    if (!builder->context.log->tags[entry->tag].is_read)
        return leave_out(builder, entry, entry->line.count ? FOREIGN : PROSE);
    if (entry->kind == ENTRY_VALUES)
        return take_values(builder, entry, error);
    builder->after_same_rows |= entry->kind == ENTRY_SAME_ROWS;
    builder->context.after_prose |= entry->kind == ENTRY_PROSE;
    if (entry->line.damaged && builder->context.command && log_takes_more(&builder->context, 1))
        return leave_out(builder, entry, DAMAGED);
    return entry->kind == ENTRY_SAME_ROWS ||
           leave_out(builder, entry, entry->line.unclaimed ? UNCLAIMED : PROSE);
}

/* The tags that have values, and are read or are not. */
static phrase_list tag_names(const log_text *log, bool read) {
    bool listed[MOST_LOG_TAGS] = {0};
    phrase_list names = {0};
    for (const log_entry *entry = log->entries; entry < log->entries + log->count; entry++) {
        const log_tag *tag = &log->tags[entry->tag];
        if (entry->line.count && tag->is_read == read && !listed[entry->tag]) {
            listed[entry->tag] = true;
            phrase_add(&names, "%s", *tag->name ? tag->name : "none");
        }
    }
    return names;
}

static void note_reading(const log_builder *builder, const char *base_remark) {
    trace *traffic = builder->traffic;
    phrase_list read = tag_names(builder->context.log, true),
                others = tag_names(builder->context.log, false);
    bool tagged = strcmp(read.text, "none") != 0;
    size_t bytes = traffic->byte_count - builder->commands;
    trace_note(traffic, "read as %zu command%s and %zu byte%s of data, from %zu line%s%s%s%s",
               builder->commands, text_plural(builder->commands), bytes, text_plural(bytes),
               builder->read.count, text_plural(builder->read.count), tagged ? " tagged " : "",
               tagged ? read.text : "", base_remark);
    char foreign[sizeof others.text + 80];
    snprintf(foreign, sizeof foreign, "left out: values tagged %s; --tag says whose to read",
             others.text);
    note_lines(traffic, &builder->context.log->comments, "left out: comments");
    for (remark why = PROSE; why < REMARKS; why++)
        note_lines(traffic, &builder->lines[why], why == FOREIGN ? foreign : remarks[why]);
}

bool log_build_trace(const log_text *log, const char *base_remark, trace *traffic,
                     epd_error *error) {
    log_builder builder = {.context = {.log = log, .data_wording = log_commonest_data_wording(log)},
                           .traffic = traffic};
    for (const log_entry *entry = log->entries; entry < log->entries + log->count; entry++)
        if (!take_entry(&builder, entry, error))
            return false;
    if (!builder.context.command)
        return fail(error, "%s: no line names a command, as in 'cmd 0x12'", log->name);
    if (!end_command(&builder, error))
        return false;
    /* A driver has a surplus byte or two. With more, some numbers of the log are not data. */
    if (!log->is_forced && builder.overlong >= 3 && 2 * builder.overlong > builder.commands &&
        family_of(traffic) != FAMILY_ULTRACHIP)
        return fail(
            error,
            "%s:%u: this command, like most in the log, has more bytes than an SSD16xx takes, "
            "so some numbers may be counts or times; '--format log' reads it as it is",
            log->name, builder.lines[SURPLUS].first_line);
    note_reading(&builder, base_remark);
    for (remark why = NO_PICTURE; why < REMARKS; why++)
        traffic->lost_words |= builder.lines[why].count > 0;
    return true;
}
