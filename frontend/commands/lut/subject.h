/* The one LUT that a command line is about, with the panel that it is tried on. */
#ifndef COMMANDS_LUT_SUBJECT_H
#define COMMANDS_LUT_SUBJECT_H

#include "commands/lut/gather.h"
#include "lut/port/port.h"

typedef struct {
    size_t index; /* in the list */
    lut table;
    epd_panel panel;
} subject;

/* Applies --select, --register and --ink. */
bool subject_choose(const arguments *args, const gathered *found, subject *chosen,
                    epd_error *error);

/* Reads --to, --to-mode and --tolerance. `target` points into `panel`. */
bool subject_target(const arguments *args, const subject *chosen, epd_panel *panel,
                    port_target *target, epd_error *error);

#endif
