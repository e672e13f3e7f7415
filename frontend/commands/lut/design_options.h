/* `epdemu lut --design`. */
#ifndef COMMANDS_LUT_DESIGN_OPTIONS_H
#define COMMANDS_LUT_DESIGN_OPTIONS_H

#include <stdio.h>

#include "commands/lut/gather.h"

/* Designs the waveform, says what it reached, and returns the exit status. */
int gather_designed(const arguments *args, gathered *found, FILE *report);

#endif
