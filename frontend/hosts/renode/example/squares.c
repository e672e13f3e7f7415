/* Draws squares on a 2.13 inch SSD1680 panel, with no library. For an STM32F103:
 *
 *     clang --target=thumbv7m-none-eabi -Os -nostdlib -ffreestanding -T flash.ld \
 *         -Wl,--defsym=FLASH=0x08000000 squares.c stm32.c -o squares.elf
 *     epdemu run squares.elf --panel waveshare-2in13-v4 --stop-after 4 --image squares.png */
#include "board.h"

#define SYSTICK_CONTROL REGISTER(0xe000e010)
#define SYSTICK_RELOAD REGISTER(0xe000e014)
#define SYSTICK_CURRENT REGISTER(0xe000e018)

enum { ROWS = 250, ROW_BYTES = 16 };

static volatile uint32_t milliseconds;

static void count_millisecond(void) {
    milliseconds++;
}

static void wait(uint32_t span) {
    for (uint32_t start = milliseconds; milliseconds - start <= span;)
        __asm__ volatile("wfi");
}

static void send(uint8_t command, const char *data, int count) {
    while (board_is_busy())
        wait(0);
    board_set(PIN_CS, false);
    board_set(PIN_DC, false);
    board_send(command);
    board_set(PIN_DC, true);
    for (int i = 0; i < count; i++)
        board_send(data ? (uint8_t)data[i] : (i / 2 + i / ROW_BYTES / 16) % 2 * 0xff);
    board_set(PIN_CS, true);
}

static void print_time_since(const char *what, uint32_t start) {
    uint32_t span = milliseconds - start;
    while (*what)
        board_print(*what++);
    for (uint32_t unit = 1000; unit; unit /= 10)
        board_print((char)('0' + span / unit % 10));
    board_print('\n');
}

void start(void);

void start(void) {
    milliseconds = 0;
    SYSTICK_RELOAD = board_start() / 1000 - 1;
    SYSTICK_CURRENT = 0;
    SYSTICK_CONTROL = 7;
    board_set(PIN_CS, true);
    wait(10);
    board_set(PIN_RESET, true);
    wait(10);
    send(0x12, "", 0);             /* soft reset */
    send(0x01, "\xf9\x00\x00", 3); /* 250 gates */
    send(0x44, "\x00\x0f", 2);     /* the RAM window */
    send(0x45, "\x00\x00\xf9\x00", 4);
    send(0x18, "\x80", 1); /* the internal temperature sensor */
    uint32_t began = milliseconds;
    send(0x24, 0, ROWS * ROW_BYTES);
    print_time_since("frame, ms: ", began);
    send(0x22, "\xf7", 1); /* a full refresh */
    send(0x20, "", 0);
    began = milliseconds;
    send(0x10, "\x01", 1); /* deep sleep */
    print_time_since("refresh, ms: ", began);
    for (;;)
        wait(1000);
}

/* flash.ld puts the stack pointer before these. */
__attribute__((section(".vectors"), used)) static void (*const vectors[])(void) = {
    start, [14] = count_millisecond};
