/* The list of numbers after a keyword, or on a line of a hex dump. */
#ifndef INPUTS_LOGS_LOG_VALUES_H
#define INPUTS_LOGS_LOG_VALUES_H

#include "inputs/logs/log_line.h"

/* These add to `line` what they find at `text`, and return where they stopped. After a command's
 * code, further values are its data. */
const char *log_take_values(log_line *line, const char *text, step_kind kind);
const char *log_take_length(log_line *line, const char *text);

/* "0x1f", or exactly two hex digits. */
bool log_is_plain_byte(const char *word, size_t length);

#endif
