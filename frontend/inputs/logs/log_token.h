/* The words and numbers of a firmware's log. */
#ifndef INPUTS_LOGS_LOG_TOKEN_H
#define INPUTS_LOGS_LOG_TOKEN_H

#include "epdemu.h"

typedef enum {
    KEYWORD_NONE,
    KEYWORD_COMMAND,
    KEYWORD_DATA,
    KEYWORD_READ,
    KEYWORD_LENGTH,
    KEYWORD_DC
} log_keyword;

/* Letters, digits and underscores. */
size_t log_word_length(const char *text);

/* `choices` are lower case and separated by spaces. */
bool log_word_is(const char *word, size_t length, const char *choices);

log_keyword log_keyword_of(const char *word, size_t length);

/* Skips colours, times, levels and tags. The start-up chatter of a boot loader is skipped whole. */
const char *log_skip_prefix(const char *line);

#endif
