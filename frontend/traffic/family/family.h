/* What all the built-in chips have in common, and whether some traffic is meant for one of them. */
#ifndef TRAFFIC_FAMILY_FAMILY_H
#define TRAFFIC_FAMILY_FAMILY_H

#include "traffic/trace/trace.h"

typedef struct {
    epd_op op;
    uint32_t lengths; /* bit n is set if some chip takes n parameters */
    bool second_chip; /* the form that addresses the second chip of a cascade */
} family_command;

typedef struct {
    epd_chip *chips;
    size_t chip_count;
    family_command commands[EPD_COMMAND_CODES];
} chip_family;

/* Loaded at the first call and kept. */
const chip_family *ssd16xx_family(void);

typedef enum { FAMILY_OTHER, FAMILY_SSD16XX, FAMILY_ULTRACHIP } traffic_family;

traffic_family family_of(const trace *traffic);

/* A stricter test, for commands that were guessed, and so fit the family whatever they are. */
bool has_ssd16xx_marks(const trace *traffic);

/* Fails, saying what the traffic looks like instead, unless it is for an SSD16xx. */
bool is_for_ssd16xx(const trace *traffic, epd_error *reason);

/* True if RAM is written or an update started before any reset or gate setting. */
bool begins_after_init(const trace *traffic);

#endif
