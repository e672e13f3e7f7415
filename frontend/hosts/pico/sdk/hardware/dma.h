/* DMA from memory to memory, and to and from the SPI ports. */
#ifndef PICO_HARDWARE_DMA_H
#define PICO_HARDWARE_DMA_H

#include "hardware/irq.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { DREQ_SPI0_TX = 16, DREQ_SPI0_RX, DREQ_SPI1_TX, DREQ_SPI1_RX, DREQ_FORCE = 63 };
typedef enum dma_channel_transfer_size {
    DMA_SIZE_8,
    DMA_SIZE_16,
    DMA_SIZE_32
} dma_channel_transfer_size_t;

typedef struct {
    dma_channel_transfer_size_t size;
    bool read_increment, write_increment, swaps_bytes, is_quiet, is_enabled;
    uint chain_to;
} dma_channel_config, dma_channel_config_t;

/* Only what interrupt handlers use. The bits of `ints0` and `ints1` clear when a handler returns.
 */
typedef struct {
    io_rw_32 inte0, ints0, inte1, ints1;
} dma_hw_t;

extern dma_hw_t pico_dma;
#define dma_hw (&pico_dma)

#define channel_config_set_transfer_data_size(config, value) ((void)((config)->size = (value)))
#define channel_config_set_read_increment(config, value)                                           \
    ((void)((config)->read_increment = (value)))
#define channel_config_set_write_increment(config, value)                                          \
    ((void)((config)->write_increment = (value)))
#define channel_config_set_bswap(config, value) ((void)((config)->swaps_bytes = (value)))
#define channel_config_set_irq_quiet(config, value) ((void)((config)->is_quiet = (value)))
#define channel_config_set_enable(config, value) ((void)((config)->is_enabled = (value)))
#define channel_config_set_chain_to(config, value) ((void)((config)->chain_to = (value)))
#define channel_config_set_dreq(config, value) ((void)(value))
#define channel_config_set_high_priority(config, value) ((void)(value))

int dma_claim_unused_channel(bool required);
void dma_channel_claim(uint channel);
void dma_channel_unclaim(uint channel);
bool dma_channel_is_claimed(uint channel);

dma_channel_config dma_channel_get_default_config(uint channel);
dma_channel_config dma_get_channel_config(uint channel);
void dma_channel_set_config(uint channel, const dma_channel_config *config, bool trigger);
void dma_channel_set_read_addr(uint channel, const volatile void *address, bool trigger);
void dma_channel_set_write_addr(uint channel, volatile void *address, bool trigger);
void dma_channel_set_trans_count(uint channel, uint32_t count, bool trigger);
#define dma_channel_set_transfer_count dma_channel_set_trans_count
#define dma_encode_transfer_count(count) (count)
void dma_channel_configure(uint channel, const dma_channel_config *config,
                           volatile void *write_address, const volatile void *read_address,
                           uint count, bool trigger);
void dma_channel_transfer_from_buffer_now(uint channel, const volatile void *address,
                                          uint32_t count);
void dma_channel_transfer_to_buffer_now(uint channel, volatile void *address, uint32_t count);

void dma_channel_start(uint channel);
void dma_start_channel_mask(uint32_t mask);
void dma_channel_abort(uint channel);
#define dma_channel_cleanup dma_channel_abort
bool dma_channel_is_busy(uint channel);
void dma_channel_wait_for_finish_blocking(uint channel);

void dma_irqn_set_channel_enabled(uint irq_index, uint channel, bool enabled);
#define dma_channel_set_irq0_enabled(channel, enabled)                                             \
    dma_irqn_set_channel_enabled(0, channel, enabled)
#define dma_channel_set_irq1_enabled(channel, enabled)                                             \
    dma_irqn_set_channel_enabled(1, channel, enabled)
#define dma_channel_get_irq0_status(channel) ((bool)(pico_dma.ints0 >> (channel)&1))
#define dma_channel_get_irq1_status(channel) ((bool)(pico_dma.ints1 >> (channel)&1))
#define dma_channel_acknowledge_irq0(channel) hw_clear_bits(&pico_dma.ints0, 1U << (channel))
#define dma_channel_acknowledge_irq1(channel) hw_clear_bits(&pico_dma.ints1, 1U << (channel))

#ifdef __cplusplus
}
#endif

#endif
