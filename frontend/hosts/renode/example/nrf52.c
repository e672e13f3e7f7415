/* An nRF52840. RES# is P1.10, D/C# P1.11, CS# P1.12 and BUSY P1.08. SPIM2 runs at 1 MHz. */
#include "board.h"

enum { PORT = 0x50000800, SPIM = 0x40023000, UARTE = 0x40002000, FIRST_OUTPUT = 10, BUSY_BIT = 8 };

static volatile uint8_t buffer; /* EasyDMA reads only RAM */

uint32_t board_start(void) {
    REGISTER(PORT + 0x18) = 7 << FIRST_OUTPUT;
    REGISTER(PORT + 0x200 + 4 * BUSY_BIT) = 0;
    REGISTER(SPIM + 0x508) = 32 + 15;
    REGISTER(SPIM + 0x50c) = 32 + 13;
    REGISTER(SPIM + 0x524) = 0x10000000;
    REGISTER(SPIM + 0x500) = 7;
    REGISTER(UARTE + 0x50c) = 6;
    REGISTER(UARTE + 0x500) = 8;
    return 64000000;
}

void board_set(output_pin pin, bool level) {
    REGISTER(PORT + (level ? 0x08 : 0x0c)) = 1U << (FIRST_OUTPUT + pin);
}

bool board_is_busy(void) {
    return REGISTER(PORT + 0x10) >> BUSY_BIT & 1;
}

static void send_by_dma(uint32_t port, uint32_t start_task, uint32_t end_event, uint8_t byte) {
    buffer = byte;
    REGISTER(port + 0x544) = (uint32_t)(uintptr_t)&buffer;
    REGISTER(port + 0x548) = 1;
    REGISTER(port + end_event) = 0;
    REGISTER(port + start_task) = 1;
    while (!REGISTER(port + end_event))
        continue;
}

void board_send(uint8_t byte) {
    send_by_dma(SPIM, 0x010, 0x118, byte);
}

void board_print(char letter) {
    send_by_dma(UARTE, 0x008, 0x120, (uint8_t)letter);
}
