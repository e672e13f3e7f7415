/* Puts a mistake into words. A message is a clause: what was sent and what it does.
 * Advice is in sentences. */
#ifndef EPD_DIAGNOSTICS_FINDING_H
#define EPD_DIAGNOSTICS_FINDING_H

#include "device.h"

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

/* The code that sends this command to chip 0, or to chip 1 of a cascade. */
unsigned epd_code_for(const epd_device *device, int chip, epd_op op);

epd_phrase epd_phrase_of(const char *format, ...) __attribute__((format(printf, 1, 2)));
epd_phrase epd_command_phrase(uint8_t code, epd_op op); /* 0x11 (data entry mode) */
epd_phrase epd_register_phrase(const epd_device *device, int chip, epd_op op); /* 0x44 00 18 */
epd_phrase epd_count_phrase(uint64_t count, const char *noun);                 /* 1 byte, 2 bytes */
epd_phrase epd_time_phrase(epd_time time);
epd_phrase epd_marks_phrase(epd_marks marks); /* 64 pixels (x 0 to 7, y 8 to 15) */

#endif
