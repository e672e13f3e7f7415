/* What only the whole of a log shows: whose lines are the panel's, and the base of its numbers. */
#ifndef INPUTS_LOGS_LOG_CHOICES_H
#define INPUTS_LOGS_LOG_CHOICES_H

#include "inputs/logs/log_text.h"

/* Sets `is_read` of the tags. `wanted` is the user's list of them, joined by commas, or NULL. */
bool log_choose_tags(log_text *log, const char *wanted, epd_error *error);

/* Sets `decimal`, from the lines that are read. Returns what to tell the user of it, or NULL if it
 * fails. */
const char *log_choose_base(log_text *log, epd_error *error);

#endif
