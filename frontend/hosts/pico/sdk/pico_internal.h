/* Between the sources of this folder. */
#ifndef PICO_INTERNAL_H
#define PICO_INTERNAL_H

#include "guest_tasks.h"
#include "pico.h"

/* Set while an SPI port may hold words that it has not sent. Before a pin changes, only one that
 * was written to the port's register goes out; when time passes, all do. */
extern void (*pico_catch_up_spi)(bool time_passes);

/* The board's time at a time of the SDK's. */
uint64_t pico_deadline(absolute_time_t time);

/* From now on time passes in a loop that makes no call, such as one that waits for a handler. */
void pico_watch_for_empty_loops(void);

/* ---- For DMA: `address` is a port's data register, if pico_spi_at gives its index ---- */

extern uint32_t pico_channels_sending; /* a bit for each that has an SPI port still to feed */

int pico_spi_at(const volatile void *address);
uint32_t pico_spi_exchange(int port, uint32_t word, bool wants_answer);
void pico_spi_queue(int port, uint32_t word); /* through the FIFO */

#endif
