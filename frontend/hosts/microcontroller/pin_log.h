/* What firmware did with its pins in a trial run, and the words that a wiring makes of it. */
#ifndef HOSTS_MICROCONTROLLER_PIN_LOG_H
#define HOSTS_MICROCONTROLLER_PIN_LOG_H

#include "hosts/live/wiring.h"

typedef enum {
    LOG_LEVEL,    /* pin went to value, from high at first; detail: it was low only briefly */
    LOG_SPI_BYTE, /* value left the SPI port, clocked on pin; detail: the data pin */
    LOG_READ,     /* pin was read; value: it is pulled up; detail: long after the last output */
    LOG_PORT_READ /* the same, with other pins of its port */
} log_kind;

typedef struct {
    uint8_t kind, pin, value, detail;
} log_entry;

typedef struct {
    log_entry *entries;
    size_t count, capacity;
} pin_log;

void pin_log_add(pin_log *log, log_entry entry);
void pin_log_free(pin_log *log);

/* Steps through a log as the chip would hear it. Set the first two members and zero the rest. */
typedef struct {
    const pin_log *log;
    wiring wires;
    size_t next;
    bool low[BOARD_PINS];
    unsigned shifted;
    int bits; /* of the word in progress */

    /* Whether the last entry completed a word, and which. */
    bool has_word, is_data;
    uint8_t word;
} pin_log_cursor;

/* The next entry, or NULL. */
const log_entry *pin_log_cursor_next(pin_log_cursor *cursor);

#endif
