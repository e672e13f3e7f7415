/* How a sketch talks to epdemu. It appends letters to shared memory, where they outlive a crash,
 * and rings on a socket when the box is full, its deadline has come or it needs an answer. Both
 * ends are built from this file on the same machine, so the format has no version. */
#ifndef ARDUINO_MAILBOX_H
#define ARDUINO_MAILBOX_H

#include <stdint.h>

enum { MAILBOX_DESCRIPTOR = 3, BELL_DESCRIPTOR = 4, MAILBOX_PINS = 128, MAILBOX_LETTERS = 4096 };

enum {
    MAIL_TIME,
    MAIL_DRIVE,        /* pin, and value is a MAIL_FLOATING to MAIL_HIGH */
    MAIL_READ,         /* pin; answered */
    MAIL_SPI_PINS,     /* pin is the clock, and value the data */
    MAIL_SPI_FORMAT,   /* pin is the mode, plus MAIL_LSB_FIRST; value is the clock in Hz */
    MAIL_SPI_BYTE,     /* value; answered */
    MAIL_SERIAL_WRITE, /* value */
    MAIL_SERIAL_READ   /* answered */
};

enum { MAIL_FLOATING, MAIL_PULL_DOWN, MAIL_PULL_UP, MAIL_LOW, MAIL_HIGH };
enum { MAIL_MODE_MASK = 3, MAIL_LSB_FIRST = 4 };

typedef struct {
    uint64_t time;
    uint32_t value;
    uint8_t kind, pin;
} letter;

typedef struct {
    /* From epdemu; see board/board.h. */
    uint64_t deadline;
    uint32_t answer; /* to the last letter */
    uint32_t silent_transfers, serial_left;
    uint8_t steers_answers[MAILBOX_PINS];

    /* From the sketch. */
    volatile uint64_t now;
    volatile uint32_t count;
    letter letters[MAILBOX_LETTERS];
} mailbox;

#endif
