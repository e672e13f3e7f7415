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

static inline epd_op family_op(uint8_t code) {
    return ssd16xx_family()->commands[code].op;
}

/* Whether some chip takes that command with that many bytes after it. */
bool family_fits(uint8_t code, size_t count);

/* How well some commands fit the family. It starts zeroed. */
typedef struct {
    int64_t commands, known, fitting; /* in all, with a code of the family, and with its length */

    /* These count each code once. A mark is a code and length that other devices seldom have. */
    int codes, fitting_codes, marks;
    uint32_t ultrachip_signs;
    uint8_t counted[EPD_COMMAND_CODES];
} family_score;

void family_score_add(family_score *score, uint8_t code, size_t count);
family_score family_score_of(const trace *traffic);

typedef enum { FAMILY_OTHER, FAMILY_SSD16XX, FAMILY_ULTRACHIP } traffic_family;

traffic_family family_verdict(const family_score *score);
traffic_family family_of(const trace *traffic);

/* A stricter verdict, for a reading that is itself a guess: of the wiring, the packing or D/C#.
 * Enough guesses give some known commands by chance. */
bool family_is_evident(const family_score *score);

/* Fails, saying what the traffic looks like instead, unless it is for an SSD16xx. */
bool is_for_ssd16xx(const trace *traffic, epd_error *reason);

/* True if data comes, RAM is written or an update starts before any reset or gate setting. */
bool begins_after_init(const trace *traffic);

#endif
