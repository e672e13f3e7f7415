/* The words by which a firmware's log marks what it sends. */
#ifndef INPUTS_LOGS_LOG_KEYWORD_H
#define INPUTS_LOGS_LOG_KEYWORD_H

#include "support/text_scan.h"

typedef enum {
    KEYWORD_NONE,
    KEYWORD_COMMAND,
    KEYWORD_DATA,
    KEYWORD_READ,
    KEYWORD_LENGTH,
    KEYWORD_DC
} log_keyword;

log_keyword log_keyword_of(const char *word, size_t length);

/* Whether the line is a logger's own word that it dropped or folded messages. */
bool log_says_lines_are_lost(const char *line);

#endif
