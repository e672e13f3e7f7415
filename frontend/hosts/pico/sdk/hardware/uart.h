/* Both ports read --serial-input. The first writes to the console, and the second to nothing. */
#ifndef PICO_HARDWARE_UART_H
#define PICO_HARDWARE_UART_H

#include "pico.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct uart_inst {
    bool is_console;
} uart_inst_t;

extern uart_inst_t pico_uarts[2];
#define uart0 (&pico_uarts[0])
#define uart1 (&pico_uarts[1])
#define uart_default uart0
#define UART_FUNCSEL_NUM(uart, gpio) GPIO_FUNC_UART

typedef enum { UART_PARITY_NONE, UART_PARITY_EVEN, UART_PARITY_ODD } uart_parity_t;

uint uart_init(uart_inst_t *uart, uint baudrate);
#define uart_set_baudrate uart_init
#define uart_deinit(uart) ((void)(uart))
#define uart_set_format(uart, data_bits, stop_bits, parity) ((void)(uart))
#define uart_set_hw_flow(uart, cts, rts) ((void)(uart))
#define uart_set_fifo_enabled(uart, enabled) ((void)(uart))
#define uart_set_translate_crlf(uart, translate) ((void)(uart))
#define uart_set_irq_enables(uart, rx, tx) ((void)(uart))
#define uart_tx_wait_blocking(uart) ((void)(uart))
#define uart_default_tx_wait_blocking() ((void)0)
#define uart_is_writable(uart) true

void uart_write_blocking(uart_inst_t *uart, const uint8_t *source, size_t count);
void uart_putc(uart_inst_t *uart, char character);
#define uart_putc_raw uart_putc
void uart_puts(uart_inst_t *uart, const char *text);
bool uart_is_readable(uart_inst_t *uart);
char uart_getc(uart_inst_t *uart);
void uart_read_blocking(uart_inst_t *uart, uint8_t *destination, size_t count);

#ifdef __cplusplus
}
#endif

#endif
