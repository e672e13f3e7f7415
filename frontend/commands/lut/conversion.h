/* `epdemu lut --to`. */
#ifndef COMMANDS_LUT_CONVERSION_H
#define COMMANDS_LUT_CONVERSION_H

#include <stdio.h>

#include "lut/subject.h"

/* Replaces the subject by its conversion, says what changed, and returns the exit status. */
int convert_subject(const arguments *args, subject *chosen, FILE *report);

#endif
