/* Two things that can be told from AVR machine code without running it. `code` is a copy of the
 * words around the program counter. */
#ifndef HOSTS_AVR_INSTRUCTIONS_H
#define HOSTS_AVR_INSTRUCTIONS_H

#include "epdemu.h"

enum { AVR_REGISTERS = 32, CODE_WINDOW = 6, WHOLE_PORT = 0xff };

/* code[0] reads a port. Returns the bit that the program goes on to test, or WHOLE_PORT. */
uint8_t tested_bit(const uint16_t code[CODE_WINDOW], const uint8_t registers[AVR_REGISTERS]);

/* A loop that only counts down to zero, as _delay_ms and delayMicroseconds compile to. */
typedef struct {
    int registers[4]; /* the counter's bytes, lowest first */
    int size;
    int cycles; /* of each turn but the last */
} counting_loop;

bool counting_loop_at(const uint16_t code[CODE_WINDOW], counting_loop *loop);

/* Does as many turns as fit in `cycles`, but never the last. Returns the cycles used. */
uint64_t counting_loop_run(const counting_loop *loop, uint8_t registers[AVR_REGISTERS],
                           uint64_t cycles);

#endif
