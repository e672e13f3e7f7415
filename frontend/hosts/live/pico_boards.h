/* The Raspberry Pi Picos, which have the same pins. */
#ifndef HOSTS_LIVE_PICO_BOARDS_H
#define HOSTS_LIVE_PICO_BOARDS_H

#include "hosts/live/wiring.h"

#define PICO_BOARD_NAMES "pico, pico-w, pico2, pico2-w"

/* Its usual wiring is that of Waveshare's Pico-ePaper modules. */
extern const pinout pico_pins;

/* Our name for "pico_w", "RPI_PICO2" and the like. NULL if it is none of them. */
const char *pico_board_named(const char *name);

#endif
