/* A transfer runs when the program next waits or polls, so one that it does not wait for is cut
 * short by CS# as on a Pico. It is over when its last word is in the SPI port's FIFO. */
#include "hardware/dma.h"

#include <string.h>

#include "pico_internal.h"

typedef struct {
    guest_timer timer;
    bool is_claimed, is_busy;
    dma_channel_config config;
    const volatile char *source;
    volatile char *destination;
    uint32_t count, left;
} channel_state;

dma_hw_t pico_dma;
static channel_state channels[NUM_DMA_CHANNELS];

static channel_state *channel_at(uint channel) {
    if (channel >= NUM_DMA_CHANNELS)
        panic("there is no DMA channel %d", (int)channel);
    return &channels[channel];
}

static uint32_t take_word(channel_state *channel) {
    size_t size = (size_t)1 << channel->config.size;
    uint32_t word = 0;
    memcpy(&word, (const char *)channel->source, size);
    channel->source += channel->config.read_increment ? size : 0;
    return channel->config.swaps_bytes ? __builtin_bswap32(word) >> (32 - 8 * size) : word;
}

static void put_word(channel_state *channel, uint32_t word) {
    size_t size = (size_t)1 << channel->config.size;
    memcpy((char *)channel->destination, &word, size);
    channel->destination += channel->config.write_increment ? size : 0;
}

static void finish(channel_state *channel) {
    uint index = (uint)(channel - channels);
    channel->is_busy = false;
    pico_channels_sending &= ~(1U << index);
    if (channel->config.chain_to != index)
        dma_channel_start(channel->config.chain_to);
    for (uint line = 0; line < 2 && !channel->config.is_quiet; line++) {
        io_rw_32 *raised = line ? &pico_dma.ints1 : &pico_dma.ints0;
        *raised |= (line ? pico_dma.inte1 : pico_dma.inte0) & 1U << index;
        if (*raised && irq_is_enabled(DMA_IRQ_0 + line)) {
            irq_set_pending(DMA_IRQ_0 + line);
            *raised = 0;
        }
    }
}

static channel_state *reader_of(int port) {
    for (channel_state *channel = channels; channel < channels + NUM_DMA_CHANNELS; channel++)
        if (channel->is_busy && channel->left && pico_spi_at(channel->source) == port)
            return channel;
    return NULL;
}

static void run(void *argument) {
    channel_state *channel = argument;
    int port = pico_spi_at(channel->destination);
    channel_state *reader = port < 0 ? NULL : reader_of(port);
    if (reader)
        pico_catch_up_spi(true);
    for (; channel->left; channel->left--) {
        uint32_t word = take_word(channel);
        if (port < 0) {
            put_word(channel, word);
        } else if (reader && reader->left) {
            put_word(reader, pico_spi_exchange(port, word, true));
            reader->left--;
        } else {
            pico_spi_queue(port, word);
        }
    }
    finish(channel);
    if (reader && !reader->left)
        finish(reader);
}

void dma_channel_start(uint channel) {
    channel_state *state = channel_at(channel);
    if (!state->config.is_enabled)
        return;
    state->is_busy = true;
    state->left = state->count;
    pico_channels_sending |= (uint32_t)(pico_spi_at(state->destination) >= 0) << channel;
    state->timer.handler = run;
    state->timer.argument = state;
    if (pico_spi_at(state->source) < 0) /* a port's reader is served by its writer */
        guest_timer_start(&state->timer, GUEST_US, 0);
}

void dma_start_channel_mask(uint32_t mask) {
    for (uint channel = 0; channel < NUM_DMA_CHANNELS; channel++)
        if (mask >> channel & 1)
            dma_channel_start(channel);
}

void dma_channel_abort(uint channel) {
    guest_timer_stop(&channel_at(channel)->timer);
    channels[channel].is_busy = false;
    pico_channels_sending &= ~(1U << channel);
}

/* A handler runs where timers do, so one that waits for a transfer must run it itself. */
bool dma_channel_is_busy(uint channel) {
    if (!channel_at(channel)->is_busy)
        return false;
    for (channel_state *each = channels; each < channels + NUM_DMA_CHANNELS; each++)
        if (each->timer.running) {
            guest_timer_stop(&each->timer);
            run(each);
        }
    if (channels[channel].is_busy)
        tight_loop_contents();
    return channels[channel].is_busy;
}

void dma_channel_wait_for_finish_blocking(uint channel) {
    while (dma_channel_is_busy(channel))
        continue;
}

int dma_claim_unused_channel(bool required) {
    for (int channel = 0; channel < NUM_DMA_CHANNELS; channel++)
        if (!channels[channel].is_claimed) {
            channels[channel].is_claimed = true;
            return channel;
        }
    if (required)
        panic("all %d DMA channels have been claimed", NUM_DMA_CHANNELS);
    return -1;
}

void dma_channel_claim(uint channel) {
    channel_at(channel)->is_claimed = true;
}

void dma_channel_unclaim(uint channel) {
    channel_at(channel)->is_claimed = false;
}

bool dma_channel_is_claimed(uint channel) {
    return channel_at(channel)->is_claimed;
}

dma_channel_config dma_channel_get_default_config(uint channel) {
    return (dma_channel_config){
        .size = DMA_SIZE_32, .read_increment = true, .is_enabled = true, .chain_to = channel};
}

dma_channel_config dma_get_channel_config(uint channel) {
    return channel_at(channel)->config;
}

static void start_if(bool trigger, uint channel) {
    if (trigger)
        dma_channel_start(channel);
}

void dma_channel_set_config(uint channel, const dma_channel_config *config, bool trigger) {
    channel_at(channel)->config = *config;
    start_if(trigger, channel);
}

void dma_channel_set_read_addr(uint channel, const volatile void *address, bool trigger) {
    channel_at(channel)->source = address;
    start_if(trigger, channel);
}

void dma_channel_set_write_addr(uint channel, volatile void *address, bool trigger) {
    channel_at(channel)->destination = address;
    start_if(trigger, channel);
}

void dma_channel_set_trans_count(uint channel, uint32_t count, bool trigger) {
    channel_at(channel)->count = count;
    start_if(trigger, channel);
}

void dma_channel_configure(uint channel, const dma_channel_config *config,
                           volatile void *write_address, const volatile void *read_address,
                           uint count, bool trigger) {
    dma_channel_set_write_addr(channel, write_address, false);
    dma_channel_set_read_addr(channel, read_address, false);
    dma_channel_set_trans_count(channel, count, false);
    dma_channel_set_config(channel, config, trigger);
}

void dma_channel_transfer_from_buffer_now(uint channel, const volatile void *address,
                                          uint32_t count) {
    dma_channel_set_read_addr(channel, address, false);
    dma_channel_set_trans_count(channel, count, true);
}

void dma_channel_transfer_to_buffer_now(uint channel, volatile void *address, uint32_t count) {
    dma_channel_set_write_addr(channel, address, false);
    dma_channel_set_trans_count(channel, count, true);
}

void dma_irqn_set_channel_enabled(uint irq_index, uint channel, bool enabled) {
    hw_write_masked(irq_index ? &pico_dma.inte1 : &pico_dma.inte0, enabled ? UINT32_MAX : 0,
                    1U << channel);
}
