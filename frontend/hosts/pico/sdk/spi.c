#include "hardware/spi.h"

#include <string.h>

#include "hardware/dma.h"
#include "hardware/gpio.h"
#include "pico/system.h"
#include "pico_internal.h"

#define NOTHING_WRITTEN 0x80000000U /* in the data register; no word is that wide */

enum { PORTS = 2, FIFO_DEPTH = 8, LARGEST_DIVIDER = 254 * 256 };

/* The pins go in fours with these roles, and in eights to each port in turn. */
typedef enum { ROLE_RX, ROLE_SELECT, ROLE_CLOCK, ROLE_TX } pin_role;

typedef struct {
    bool is_on;
    uint hertz, bits;
    int mode;
    uint32_t fifo[FIFO_DEPTH];
    size_t queued;
} port_state;

spi_inst_t pico_spi_ports[PORTS] = {{{.dr = NOTHING_WRITTEN}}, {{.dr = NOTHING_WRITTEN}}};
uint32_t pico_channels_sending;
static port_state ports[PORTS];

uint spi_get_index(const spi_inst_t *spi) {
    return spi == spi1;
}

int pico_spi_at(const volatile void *address) {
    return address == &spi0_hw->dr ? 0 : address == &spi1_hw->dr ? 1 : -1;
}

static int pin_for(int port, pin_role role) {
    for (int gpio = (int)role; gpio < NUM_BANK0_GPIOS; gpio += 4)
        if (gpio / 8 % PORTS == port && gpio_get_function((uint)gpio) == GPIO_FUNC_SPI)
            return gpio;
    return -1;
}

/* For words that are no whole number of bytes, such as a 3-wire panel's nine bits. */
static uint32_t shift_by_hand(int port, uint32_t word, bool wants_answer) {
    int clock = pin_for(port, ROLE_CLOCK), data = pin_for(port, ROLE_TX);
    uint32_t answer = 0;
    for (uint bit = ports[port].bits; bit-- > 0;) {
        guest_drive(data, word >> bit & 1 ? GUEST_HIGH : GUEST_LOW);
        guest_drive(clock, GUEST_HIGH);
        answer = answer << 1 | (wants_answer && guest_read(pin_for(port, ROLE_RX)));
        guest_drive(clock, GUEST_LOW);
    }
    return answer;
}

uint32_t pico_spi_exchange(int port, uint32_t word, bool wants_answer) {
    const port_state *state = &ports[port];
    int clock = pin_for(port, ROLE_CLOCK), data = pin_for(port, ROLE_TX);
    int select = pin_for(port, ROLE_SELECT);
    if (!state->is_on)
        panic("SPI%d is used before spi_init, and a Pico would wait for ever", port);
    if (clock < 0 || data < 0)
        guest_warn("an SPI port sends, but lacks a pin for SCK or TX with GPIO_FUNC_SPI");
    if (select >= 0)
        guest_drive(select, GUEST_LOW);
    uint32_t answer;
    if (state->bits % 8) {
        answer = shift_by_hand(port, word, wants_answer);
    } else {
        uint8_t bytes[] = {(uint8_t)(word >> 8), (uint8_t)word};
        uint8_t *first = bytes + (state->bits == 8);
        guest_spi(clock, data, state->hertz, state->mode, false, first, wants_answer ? first : NULL,
                  state->bits / 8);
        answer = (uint32_t)bytes[0] << 8 | bytes[1];
    }
    if (select >= 0)
        guest_drive(select, GUEST_HIGH);
    return (pico_spi_ports[port].hw.cr1 & SPI_SSPCR1_LBM_BITS ? word : answer) &
           ((1U << state->bits) - 1);
}

static void send_oldest(int port) {
    port_state *state = &ports[port];
    pico_spi_exchange(port, state->fifo[0], false);
    memmove(state->fifo, state->fifo + 1, --state->queued * sizeof *state->fifo);
}

static void catch_up(bool time_passes) {
    for (int port = 0; port < PORTS; port++) {
        uint32_t written = pico_spi_ports[port].hw.dr;
        pico_spi_ports[port].hw.dr = NOTHING_WRITTEN;
        if ((ports[port].queued || pico_channels_sending) && !time_passes)
            guest_warn("a pin changes while SPI is still sending a DMA transfer. If it is CS# or "
                       "D/C#, first wait for the channel, and then until spi_is_busy is false");
        while (ports[port].queued && time_passes)
            send_oldest(port);
        if (written != NOTHING_WRITTEN)
            pico_spi_exchange(port, written, false);
    }
}

void pico_spi_queue(int port, uint32_t word) {
    if (ports[port].queued == FIFO_DEPTH)
        send_oldest(port);
    ports[port].fifo[ports[port].queued++] = word;
}

uint spi_init(spi_inst_t *spi, uint baudrate) {
    ports[spi_get_index(spi)] = (port_state){.is_on = true, .bits = 8};
    spi->hw = (spi_hw_t){.dr = NOTHING_WRITTEN, .sr = SPI_SSPSR_TFE_BITS | SPI_SSPSR_TNF_BITS};
    pico_catch_up_spi = catch_up;
    return spi_set_baudrate(spi, baudrate);
}

void spi_deinit(spi_inst_t *spi) {
    ports[spi_get_index(spi)] = (port_state){0};
}

/* The peripherals' clock over an even divider, and no faster than was asked. */
uint spi_set_baudrate(spi_inst_t *spi, uint baudrate) {
    uint32_t source = clock_get_hz(clk_peri), divider = (source - 1) / MAX(baudrate, 1U) + 1;
    return ports[spi_get_index(spi)].hertz = source / MIN(divider + divider % 2, LARGEST_DIVIDER);
}

uint spi_get_baudrate(const spi_inst_t *spi) {
    return ports[spi_get_index(spi)].hertz;
}

/* The port has no other order than MSB first. */
void spi_set_format(spi_inst_t *spi, uint data_bits, spi_cpol_t cpol, spi_cpha_t cpha,
                    spi_order_t order) {
    (void)order;
    catch_up(true);
    ports[spi_get_index(spi)].bits = MIN(MAX(data_bits, 4U), 16U);
    ports[spi_get_index(spi)].mode = (int)cpol << 1 | (int)cpha;
}

uint spi_get_dreq(spi_inst_t *spi, bool is_tx) {
    return DREQ_SPI0_TX + 2 * spi_get_index(spi) + !is_tx;
}

spi_hw_t *spi_get_hw(spi_inst_t *spi) {
    catch_up(true);
    return &spi->hw;
}

bool spi_is_busy(const spi_inst_t *spi) {
    (void)spi;
    tight_loop_contents();
    catch_up(true); /* what DMA has queued meanwhile */
    return false;
}

bool spi_is_writable(const spi_inst_t *spi) {
    return !spi_is_busy(spi);
}

bool spi_is_readable(const spi_inst_t *spi) {
    return spi_is_busy(spi);
}

/* A `step` of 0 repeats the source's one word. */
static int transfer(spi_inst_t *spi, const void *source, size_t step, void *destination,
                    size_t size, size_t count) {
    catch_up(true);
    for (size_t i = 0; i < count; i++) {
        uint32_t word = 0;
        memcpy(&word, (const char *)source + i * step, size);
        word = pico_spi_exchange((int)spi_get_index(spi), word, destination != NULL);
        if (destination)
            memcpy((char *)destination + i * size, &word, size);
    }
    return (int)count;
}

int spi_write_blocking(spi_inst_t *spi, const uint8_t *source, size_t count) {
    return transfer(spi, source, 1, NULL, 1, count);
}

int spi_read_blocking(spi_inst_t *spi, uint8_t repeated, uint8_t *destination, size_t count) {
    return transfer(spi, &repeated, 0, destination, 1, count);
}

int spi_write_read_blocking(spi_inst_t *spi, const uint8_t *source, uint8_t *destination,
                            size_t count) {
    return transfer(spi, source, 1, destination, 1, count);
}

int spi_write16_blocking(spi_inst_t *spi, const uint16_t *source, size_t count) {
    return transfer(spi, source, 2, NULL, 2, count);
}

int spi_read16_blocking(spi_inst_t *spi, uint16_t repeated, uint16_t *destination, size_t count) {
    return transfer(spi, &repeated, 0, destination, 2, count);
}

int spi_write16_read16_blocking(spi_inst_t *spi, const uint16_t *source, uint16_t *destination,
                                size_t count) {
    return transfer(spi, source, 2, destination, 2, count);
}
