/* A whole log, scanned once: the lines that hold something, and the tags that wrote them. */
#ifndef INPUTS_LOGS_LOG_TEXT_H
#define INPUTS_LOGS_LOG_TEXT_H

#include "inputs/line_tally.h"
#include "inputs/logs/log_line.h"
#include "support/source_file.h"

enum { MOST_LOG_TAGS = 256, LOG_TAG_SIZE = 48 };

typedef struct {
    char name[LOG_TAG_SIZE]; /* empty for the lines that have none */
    bool is_module;
    bool is_read; /* its lines are the panel's */
} log_tag;

typedef enum {
    ENTRY_VALUES,
    ENTRY_PROSE,
    ENTRY_SAME_ROWS, /* a hex dump's "*" */
    ENTRY_LOSS
} log_entry_kind;

typedef struct {
    log_entry_kind kind;
    uint32_t number;
    uint32_t governing_line; /* as source_governing_line gives it */
    size_t tag;
    log_line line;
    char *fault; /* why it cannot be read, or NULL */
} log_entry;

typedef struct {
    const char *name;
    log_scanner scanner;
    log_entry *entries;
    size_t count, capacity;
    log_tag tags[MOST_LOG_TAGS];
    size_t tag_count;
    line_tally comments; /* that hold numbers */
    bool decimal;        /* numbers without 0x are */
    bool is_forced;      /* the user says that it is a log, however it reads */
} log_text;

/* The caller frees the log, even after a failure. */
bool log_text_read(log_text *log, source_file *source, epd_error *error);
void log_text_free(log_text *log);

static inline const log_byte *log_bytes_of(const log_text *log, const log_entry *entry) {
    return log->scanner.bytes + entry->line.first;
}

#endif
