#ifndef PICO_STDLIB_H
#define PICO_STDLIB_H

#include "hardware/gpio.h"
#include "hardware/uart.h"
#include "pico/time.h"

#ifdef __cplusplus
extern "C" {
#endif

bool stdio_init_all(void);
#define stdio_usb_init stdio_init_all
#define stdio_uart_init stdio_init_all
#define stdio_usb_connected stdio_init_all
#define stdio_deinit_all stdio_init_all
#define stdio_flush stdio_init_all
#define setup_default_uart stdio_init_all
#define stdio_set_translate_crlf(driver, translate) ((void)0)
int getchar_timeout_us(uint32_t timeout_us);
int putchar_raw(int character);
int puts_raw(const char *text);

bool set_sys_clock_khz(uint32_t kilohertz, bool required);
#define set_sys_clock_48mhz() set_sys_clock_khz(48000, true)

#ifdef __cplusplus
}
#endif

#endif
