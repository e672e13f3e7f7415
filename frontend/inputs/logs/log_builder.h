/* Makes a trace of a scanned log, and notes how it was read and which lines were left out. */
#ifndef INPUTS_LOGS_LOG_BUILDER_H
#define INPUTS_LOGS_LOG_BUILDER_H

#include "inputs/logs/log_text.h"

/* `base_remark` ends the note on how it was read. */
bool log_build_trace(const log_text *log, const char *base_remark, trace *traffic,
                     epd_error *error);

#endif
