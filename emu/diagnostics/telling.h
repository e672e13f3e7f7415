/* Tells a finding to the listener: at once, once only, or when a later event shows what it does. */
#ifndef EPD_DIAGNOSTICS_TELLING_H
#define EPD_DIAGNOSTICS_TELLING_H

#include "diagnostics/finding.h"

#define RULE_BIT(rule) ((uint64_t)1 << (rule))

/* Rules whose errors leave the RAM without the picture that the firmware meant. */
#define RULES_OF_LOST_DATA                                                                         \
    (RULE_BIT(RULE_WINDOW_RANGE) | RULE_BIT(RULE_COUNTER_OUTSIDE_WINDOW) |                         \
     RULE_BIT(RULE_FRAME_MISALIGNED) | RULE_BIT(RULE_FRAME_SIZE) | RULE_BIT(RULE_WRONG_FAMILY) |   \
     RULE_BIT(RULE_ASLEEP) | RULE_BIT(RULE_WHILE_BUSY) | RULE_BIT(RULE_CUT_WORD) |                 \
     RULE_BIT(RULE_BANKS_EXCHANGED) | RULE_BIT(RULE_OVERWRITTEN_PICTURE))

/* Rules whose errors keep an update from showing what is in the RAM. */
#define RULES_OF_LOST_UPDATES                                                                      \
    (RULE_BIT(RULE_CLOCK_OFF) | RULE_BIT(RULE_ANALOG_OFF) | RULE_BIT(RULE_ASLEEP) |                \
     RULE_BIT(RULE_NO_TEMPERATURE_RANGE) | RULE_BIT(RULE_WHILE_BUSY) |                             \
     RULE_BIT(RULE_INTERRUPTED_UPDATE))

/* Makes it a note if an error of one of `causes`, a mask of RULE_BITs, already explains it. */
void epd_defer_to(const epd_device *device, epd_finding *finding, uint64_t causes);

void epd_tell(const epd_device *device, epd_diagnostics *state, const epd_finding *finding);
void epd_tell_marked(const epd_device *device, epd_diagnostics *state, const epd_finding *finding,
                     epd_marks marks);

static inline bool epd_has_told(const epd_diagnostics *state, epd_rule_id rule) {
    return state->told_rules & RULE_BIT(rule);
}

/* Keeps the pixels just marked, for a finding that will be held. */
void epd_keep_marks(const epd_device *device, epd_finding *finding, epd_marks marks,
                    epd_kept_mask mask);

/* Tells a held finding, if there is one, and empties its slot. */
void epd_release(const epd_device *device, epd_diagnostics *state, epd_finding *held,
                 epd_severity severity);

typedef enum {
    EPD_ONCE_SHORT,
    EPD_ONCE_EXTRA,
    EPD_ONCE_UNKNOWN,
    EPD_ONCE_RANGE,
    EPD_ONCE_FAMILY,
    EPD_ONCE_DRIVEN,
    EPD_ONCE_RESERVED,
    EPD_ONCE_SHIPPED
} epd_once;

/* True the first time that it is asked about this kind of mistake in this command. */
bool epd_first_time(epd_diagnostics *state, epd_once kind, uint8_t code);

#endif
