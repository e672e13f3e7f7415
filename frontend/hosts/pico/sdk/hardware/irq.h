/* Interrupts, and the processor's instructions that wait for them. */
#ifndef PICO_HARDWARE_IRQ_H
#define PICO_HARDWARE_IRQ_H

#include "pico.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    DMA_IRQ_0 = 11,
    DMA_IRQ_1,
    IO_IRQ_BANK0,
    SPI0_IRQ = 18,
    SPI1_IRQ,
    UART0_IRQ,
    UART1_IRQ,
    NUM_IRQS = 32
};
#define PICO_SHARED_IRQ_HANDLER_DEFAULT_ORDER_PRIORITY 0x80
#define PICO_DEFAULT_IRQ_PRIORITY 0x80
#define PICO_HIGHEST_IRQ_PRIORITY 0x00
#define PICO_LOWEST_IRQ_PRIORITY 0xff

typedef void (*irq_handler_t)(void);

void irq_set_enabled(uint number, bool enabled);
bool irq_is_enabled(uint number);
void irq_set_exclusive_handler(uint number, irq_handler_t handler);
void irq_add_shared_handler(uint number, irq_handler_t handler, uint8_t order);
void irq_remove_handler(uint number, irq_handler_t handler);
void irq_set_pending(uint number);
#define irq_set_priority(number, priority) ((void)0)
#define irq_clear(number) ((void)0)

uint32_t save_and_disable_interrupts(void);
void restore_interrupts(uint32_t saved);
#define restore_interrupts_from_disabled restore_interrupts

// NOLINTBEGIN(bugprone-reserved-identifier): these are the SDK's names
#define __wfi tight_loop_contents
#define __wfe tight_loop_contents
#define __sev() ((void)0)
#define __nop() busy_wait_at_least_cycles(1)
#define __dmb __compiler_memory_barrier
#define __dsb __compiler_memory_barrier
#define __isb __compiler_memory_barrier
// NOLINTEND(bugprone-reserved-identifier)

#ifdef __cplusplus
}
#endif

#endif
