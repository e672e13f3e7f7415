/* What loggers put before a message: colours, times, levels, and the tag that says whose it is. */
#ifndef INPUTS_LOGS_LOG_PREFIX_H
#define INPUTS_LOGS_LOG_PREFIX_H

#include "epdemu.h"

typedef struct {
    const char *message;
    const char *tag; /* not terminated */
    size_t tag_length;
    bool tag_is_module; /* a logging library wrote it; otherwise it may be any label, as "Init:" */
} log_prefix;

log_prefix log_prefix_of(const char *line);

#endif
