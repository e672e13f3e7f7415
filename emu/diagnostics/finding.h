/* Puts a mistake into words, and tells it. A message is a clause: what was sent and what it does.
 * Advice is in sentences. */
#ifndef EPD_DIAGNOSTICS_FINDING_H
#define EPD_DIAGNOSTICS_FINDING_H

#include "device.h"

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

typedef struct {
    char text[112];
} epd_phrase;

epd_place epd_place_of(const epd_event *event);

/* Where the command was last sent, or `otherwise` if not since the registers were reset. */
epd_place epd_place_of_op(const epd_device *device, epd_op op, epd_place otherwise);

epd_finding epd_finding_at(epd_rule_id rule, epd_severity severity, epd_place place);

/* These append. */
void epd_say(epd_finding *finding, const char *format, ...) __attribute__((format(printf, 2, 3)));
void epd_advise(epd_finding *finding, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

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

/* The code that sends this command to chip 0, or to chip 1 of a cascade. */
unsigned epd_code_for(const epd_device *device, int chip, epd_op op);

epd_phrase epd_phrase_of(const char *format, ...) __attribute__((format(printf, 1, 2)));
epd_phrase epd_command_phrase(uint8_t code, epd_op op); /* 0x11 (data entry mode) */
epd_phrase epd_register_phrase(const epd_device *device, int chip, epd_op op); /* 0x44 00 18 */
epd_phrase epd_count_phrase(uint64_t count, const char *noun);                 /* 1 byte, 2 bytes */
epd_phrase epd_time_phrase(epd_time time);
epd_phrase epd_marks_phrase(epd_marks marks); /* 64 pixels (x 0 to 7, y 8 to 15) */

#endif
