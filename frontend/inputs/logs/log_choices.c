#include "inputs/logs/log_choices.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/fail.h"
#include "support/phrase_list.h"
#include "traffic/family/family.h"

enum { LEAST_PICTURE_BYTES = 16, LEAST_SHARED_LETTERS = 3 };

typedef struct {
    int64_t commands, known;
    int distinct; /* known codes */
    bool seen[EPD_COMMAND_CODES];
    size_t bytes;          /* that it gives for the current command */
    int64_t alone, beside; /* commands whose data only it gives, and others for which it has some */
} tag_evidence;

/* The base is not known yet, so it is whichever reading is a command of the family. */
static uint8_t likely_code(const log_byte *byte) {
    bool hex_fits =
        byte->as_hex != NO_READING && family_op((uint8_t)byte->as_hex) != EPD_OP_UNKNOWN;
    return (uint8_t)(hex_fits || byte->as_decimal == NO_READING ? byte->as_hex : byte->as_decimal);
}

static void count_commands(const log_text *log, tag_evidence *evidence) {
    for (const log_entry *entry = log->entries; entry < log->entries + log->count; entry++) {
        tag_evidence *tag = &evidence[entry->tag];
        for (size_t index = 0; entry->line.has_command && index < entry->line.count; index++) {
            const log_byte *byte = &log_bytes_of(log, entry)[index];
            if (byte->kind != STEP_COMMAND)
                continue;
            uint8_t code = likely_code(byte);
            bool known = family_op(code) != EPD_OP_UNKNOWN;
            tag->commands++;
            tag->known += known;
            tag->distinct += known && !tag->seen[code];
            tag->seen[code] = true;
        }
    }
}

/* An SD card's commands have some of the same codes, but no driver does without these. */
static int64_t merit_of(const tag_evidence *tag) {
    enum { ESSENTIAL_WEIGHT = 4 };
    int64_t merit = tag->commands ? 1 + (int64_t)tag->distinct * tag->known / tag->commands : 0;
    for (int code = 0; code < EPD_COMMAND_CODES; code++) {
        epd_op op = tag->seen[code] ? family_op((uint8_t)code) : EPD_OP_UNKNOWN;
        if (epd_op_writes_ram(op) || op == EPD_OP_UPDATE_SEQUENCE || op == EPD_OP_COUNTER_Y)
            merit += ESSENTIAL_WEIGHT;
    }
    return merit;
}

/* A driver's commands may come under several labels, such as its functions' names. A library's tag
 * is another module, unless it is named like the panel's or itself draws. */
static bool sends_to_same_panel(const log_tag *tag, const tag_evidence *evidence,
                                const log_tag *main) {
    if (evidence->commands == 0 || 4 * evidence->known < 3 * evidence->commands)
        return false;
    bool named_alike = *main->name && strncasecmp(tag->name, main->name, LEAST_SHARED_LETTERS) == 0;
    return !(tag->is_module || main->is_module) || named_alike ||
           merit_of(evidence) > 1 + evidence->distinct;
}

static void weigh_command_data(const log_text *log, tag_evidence *evidence, uint8_t code) {
    bool has_own = false;
    for (size_t tag = 0; tag < log->tag_count; tag++)
        has_own |= log->tags[tag].is_read && evidence[tag].bytes > 0;
    for (size_t tag = 0; tag < log->tag_count; tag++) {
        size_t bytes = evidence[tag].bytes;
        bool fits = family_fits(code, bytes) &&
                    (!epd_op_writes_ram(family_op(code)) || bytes >= LEAST_PICTURE_BYTES);
        if (bytes > 0)
            *(fits && !has_own ? &evidence[tag].alone : &evidence[tag].beside) += 1;
        evidence[tag].bytes = 0;
    }
}

/* A lower layer may log the data. It shows by giving what the commands otherwise lack. */
static void add_data_tags(log_text *log, tag_evidence *evidence) {
    int code = -1;
    for (const log_entry *entry = log->entries; entry < log->entries + log->count; entry++) {
        const log_tag *tag = &log->tags[entry->tag];
        if (!tag->is_read && evidence[entry->tag].commands > 0)
            continue;
        for (size_t index = 0; index < entry->line.count; index++) {
            const log_byte *byte = &log_bytes_of(log, entry)[index];
            if (byte->kind == STEP_COMMAND && code >= 0)
                weigh_command_data(log, evidence, (uint8_t)code);
            if (byte->kind == STEP_COMMAND)
                code = likely_code(byte);
            else if (code >= 0)
                evidence[entry->tag].bytes += byte->repeat;
        }
        if (code >= 0 && entry->line.count == 0 && !entry->line.reads)
            evidence[entry->tag].bytes += entry->line.length;
    }
    if (code >= 0)
        weigh_command_data(log, evidence, (uint8_t)code);
    for (size_t tag = 0; tag < log->tag_count; tag++)
        log->tags[tag].is_read |= evidence[tag].alone > 4 * evidence[tag].beside;
}

static bool choose_named(log_text *log, const char *wanted, epd_error *error) {
    for (size_t length; *wanted; wanted += length + (wanted[length] == ',')) {
        length = strcspn(wanted, ",");
        phrase_list names = {0};
        bool found = false;
        for (log_tag *tag = log->tags; tag < log->tags + log->tag_count; tag++) {
            const char *name = *tag->name ? tag->name : "none";
            bool is_named = strlen(name) == length && strncasecmp(name, wanted, length) == 0;
            tag->is_read |= is_named;
            found |= is_named;
            phrase_add(&names, "%s", name);
        }
        if (!found)
            return fail(error, "%s: --tag: no line has the tag '%.*s'; the tags are %s", log->name,
                        length < LOG_TAG_SIZE ? (int)length : LOG_TAG_SIZE, wanted, names.text);
    }
    return true;
}

bool log_choose_tags(log_text *log, const char *wanted, epd_error *error) {
    if (wanted)
        return choose_named(log, wanted, error);
    tag_evidence *evidence = allocate(log->tag_count, sizeof *evidence);
    count_commands(log, evidence);
    size_t main = 0;
    for (size_t tag = 1; tag < log->tag_count; tag++)
        if (merit_of(&evidence[tag]) > merit_of(&evidence[main]))
            main = tag;
    for (size_t tag = 0; tag < log->tag_count; tag++)
        log->tags[tag].is_read =
            tag == main || sends_to_same_panel(&log->tags[tag], &evidence[tag], &log->tags[main]);
    if (log->tag_count > 1)
        add_data_tags(log, evidence);
    free(evidence);
    return true;
}

/* What the numbers without "0x" say about their base. */
typedef struct {
    line_tally only_hex, only_decimal, either;
    int64_t known_as_hex; /* commands of the family in hex, less those in decimal */
} base_evidence;

static bool is_known(uint16_t code) {
    return code != NO_READING && family_op((uint8_t)code) != EPD_OP_UNKNOWN;
}

/* A lone number on a line may be anyone's, so it proves nothing. */
static base_evidence gather_base_evidence(const log_text *log) {
    base_evidence base = {0};
    bool started = false;
    for (const log_entry *entry = log->entries; entry < log->entries + log->count; entry++) {
        if (!log->tags[entry->tag].is_read)
            continue;
        started |= entry->line.has_command;
        bool is_lone = entry->line.bare && entry->line.count == 1;
        for (size_t index = 0; started && !entry->fault && index < entry->line.count; index++) {
            const log_byte *byte = &log_bytes_of(log, entry)[index];
            if (byte->as_hex == byte->as_decimal || (is_lone && byte->as_decimal != NO_READING))
                continue;
            tally_line(byte->as_decimal == NO_READING ? &base.only_hex
                       : byte->as_hex == NO_READING   ? &base.only_decimal
                                                      : &base.either,
                       entry->number);
            if (byte->kind == STEP_COMMAND)
                base.known_as_hex += is_known(byte->as_hex) - is_known(byte->as_decimal);
        }
    }
    return base;
}

const char *log_choose_base(log_text *log, epd_error *error) {
    base_evidence base = gather_base_evidence(log);
    bool proven = base.only_hex.count || base.only_decimal.count;
    if (base.only_hex.count && base.only_decimal.count) {
        fail(error, "%s:%u: a decimal number, but line %u has hex without 0x", log->name,
             base.only_decimal.first_line, base.only_hex.first_line);
        return NULL;
    }
    if (!proven && base.either.count && base.known_as_hex == 0) {
        fail(error, "%s:%u: the numbers could be hex or decimal; print them with 0x", log->name,
             base.either.first_line);
        return NULL;
    }
    log->decimal = proven ? base.only_decimal.count > 0 : base.known_as_hex < 0;
    return log->decimal                  ? "; numbers without 0x are read as decimal"
           : proven || base.either.count ? "; numbers without 0x are read as hex"
                                         : "";
}
