/* The cores take turns, where one waits or polls. */
#ifndef PICO_MULTICORE_H
#define PICO_MULTICORE_H

#include "pico/sync.h"

#ifdef __cplusplus
extern "C" {
#endif

void multicore_launch_core1(void (*entry)(void));
#define multicore_launch_core1_with_stack(entry, stack, size) multicore_launch_core1(entry)
void multicore_reset_core1(void);

bool multicore_fifo_rvalid(void);
bool multicore_fifo_wready(void);
bool multicore_fifo_push_timeout_us(uint32_t value, uint64_t timeout_us);
bool multicore_fifo_pop_timeout_us(uint64_t timeout_us, uint32_t *value);
void multicore_fifo_push_blocking(uint32_t value);
uint32_t multicore_fifo_pop_blocking(void);
void multicore_fifo_drain(void);

#define multicore_lockout_victim_init() ((void)0)
#define multicore_lockout_start_blocking() ((void)0)
#define multicore_lockout_end_blocking() ((void)0)

#ifdef __cplusplus
}
#endif

#endif
