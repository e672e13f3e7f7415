/* An STM32F103 at 72 MHz or, with -DSTM32F4, an F4 at 84, from an 8 MHz crystal. RES# is PA1, D/C#
 * PA2, BUSY PA3 and CS# PA4. SPI1 divides the core's clock by 64. */
#include "board.h"

#ifdef STM32F4
enum { RCC = 0x40023800, PORT_INPUT = 0x40020010, PORT_SET = 0x40020018, USART = 0x40011000 };
#else
enum { RCC = 0x40021000, PORT_INPUT = 0x40010808, PORT_SET = 0x40010810, USART = 0x40013800 };
#endif
enum { SPI = 0x40013000, PLL_READY = 1 << 25, BUSY_BIT = 3 };

uint32_t board_start(void) {
#ifdef STM32F4
    const uint32_t hertz = 84000000, configuration = RCC + 8;
    REGISTER(0x40023c00) = 2;                             /* flash wait states */
    REGISTER(RCC + 4) = 1 << 22 | 1 << 16 | 336 << 6 | 8; /* the crystal / 8 * 336 / 4 */
    REGISTER(configuration) = 4 << 10;                    /* APB1 at half */
    REGISTER(RCC + 0x30) = 1;                             /* port A */
    REGISTER(RCC + 0x44) = 1 << 12 | 1 << 4;              /* SPI1 and USART1 */
    REGISTER(0x40020000) |= 0x88914;                      /* outputs and alternate functions */
    REGISTER(0x40020020) = 0x50500000;
    REGISTER(0x40020024) = 0x70;
#else
    const uint32_t hertz = 72000000, configuration = RCC + 4;
    REGISTER(0x40022000) = 2;                             /* flash wait states */
    REGISTER(configuration) = 7 << 18 | 1 << 16 | 4 << 8; /* the crystal * 9, and APB1 at half */
    REGISTER(RCC + 0x18) = 1 << 14 | 1 << 12 | 1 << 2;    /* USART1, SPI1 and port A */
    REGISTER(0x40010800) = 0xb4b34334;                    /* outputs and alternate functions */
    REGISTER(0x40010804) = 0x444444b4;
#endif
    REGISTER(RCC) |= 1 << 24 | 1 << 16;
    while (!(REGISTER(RCC) & PLL_READY))
        continue;
    REGISTER(configuration) |= 2;
    REGISTER(SPI) = 0x344 | 5 << 3; /* on, master, CS# by software */
    REGISTER(USART + 8) = hertz / 115200;
    REGISTER(USART + 12) = 1 << 13 | 1 << 3;
    return hertz;
}

void board_set(output_pin pin, bool level) {
    static const int bits[] = {[PIN_RESET] = 1, [PIN_DC] = 2, [PIN_CS] = 4};
    REGISTER(PORT_SET) = 1U << (bits[pin] + (level ? 0 : 16));
}

bool board_is_busy(void) {
    return REGISTER(PORT_INPUT) >> BUSY_BIT & 1;
}

void board_send(uint8_t byte) {
    REGISTER(SPI + 12) = byte;
    while (!(REGISTER(SPI + 8) & 1))
        continue;
    (void)REGISTER(SPI + 12);
}

void board_print(char letter) {
    while (!(REGISTER(USART) & 1 << 7))
        continue;
    REGISTER(USART + 4) = (uint8_t)letter;
}
