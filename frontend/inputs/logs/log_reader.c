/* The command and data logs that people print from firmware. docs/logs.md lists their shapes. */
#include <stdlib.h>
#include <string.h>

#include "inputs/logs/log_builder.h"
#include "inputs/logs/log_choices.h"
#include "inputs/logs/log_keyword.h"
#include "inputs/logs/log_prefix.h"
#include "inputs/reader.h"
#include "support/fail.h"
#include "support/text.h"
#include "traffic/family/family.h"
#include "traffic/family/infer_dc.h"
#include "traffic/spi_text/spi_text.h"

enum { SAMPLED_LINES = 20000, SAMPLED_BYTES = 1 << 21, ENOUGH_COMMANDS = 8 };

static bool read_log(source_file *source, const read_options *options, trace *traffic,
                     epd_error *error) {
    log_text *log = allocate(1, sizeof *log);
    log->is_forced = options->format != NULL;
    const char *base_remark = NULL;
    if (log_text_read(log, source, error) && log_choose_tags(log, options->log_tag, error))
        base_remark = log_choose_base(log, error);
    bool ok = base_remark && log_build_trace(log, base_remark, traffic, error);
    log_text_free(log);
    free(log);
    if (!ok)
        return false;
    mark_reads(traffic);
    traffic->untimed = traffic->reset_unknown = true;
    traffic->starts_late = begins_after_init(traffic);
    return true;
}

/* "C 12" is trace text, while "C: 12" and "D (120) tag: ..." are not. */
static bool is_trace_text(const char *start, const char *message) {
    size_t length = word_length(start);
    return message == start && spi_starts_statement(start) && start[length] != ':' &&
           start[length] != '=' && log_keyword_of(start, length) == KEYWORD_NONE;
}

/* A log may open with pages of other messages, so this looks further than the head. */
static bool recognises(source_file *source) {
    if (text_ends_with(source->name, ".spi"))
        return false;
    line_reader *lines = line_open_noisy(source);
    log_scanner scanner = {0};
    size_t commands = 0, statements = 0;
    for (char *text; commands < ENOUGH_COMMANDS && (text = line_next(lines));) {
        text += strspn(text, BLANKS);
        const char *message = log_prefix_of(text).message;
        if (is_trace_text(text, message)) {
            statements += word_is(text, word_length(text), "c d");
        } else {
            scanner.count = 0;
            log_scan_line(&scanner, message);
            commands += scanner.line.has_command;
        }
        if (statements > ENOUGH_COMMANDS || line_number(lines) > SAMPLED_LINES ||
            line_offset(lines) > SAMPLED_BYTES)
            break;
    }
    free(scanner.bytes);
    line_close(lines, NULL);
    return commands > statements;
}

const input_reader log_reader = {
    .name = "log",
    .title = "firmware log",
    .uses = USES_LOG_TAG,
    .recognises = recognises,
    .read = read_log,
};
