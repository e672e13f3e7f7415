/* The files that `epdemu lut` writes. */
#ifndef COMMANDS_LUT_FILES_H
#define COMMANDS_LUT_FILES_H

#include "lut/trial.h"
#include "support/arguments.h"

/* Finds a wrong name or language before any work is done. */
bool lut_files_check(const arguments *args, epd_error *error);

/* Where the explanation goes: it steps aside when a file takes standard output. */
FILE *lut_explanation_stream(const arguments *args);

/* The listing is of the first trial. Plots, pictures and the report have them all. */
bool lut_files_write(const arguments *args, const trial *trials, int count, epd_error *error);

#endif
