/* The serial ports. The first is the console, and nothing is wired to the others. */
#ifndef EPDEMU_DRIVER_UART_H
#define EPDEMU_DRIVER_UART_H

#include <driver/gpio.h>
#include <freertos/FreeRTOS.h>

EPDEMU_BEGIN_C

typedef enum { UART_NUM_0, UART_NUM_1, UART_NUM_2, UART_NUM_MAX } uart_port_t;
typedef enum { UART_DATA_7_BITS = 2, UART_DATA_8_BITS } uart_word_length_t;
typedef enum { UART_PARITY_DISABLE, UART_PARITY_EVEN = 2, UART_PARITY_ODD } uart_parity_t;
typedef enum { UART_STOP_BITS_1 = 1, UART_STOP_BITS_2 = 3 } uart_stop_bits_t;
typedef enum { UART_HW_FLOWCTRL_DISABLE } uart_hw_flowcontrol_t;
typedef enum { UART_SCLK_DEFAULT, UART_SCLK_APB = 0 } uart_sclk_t;
#define UART_PIN_NO_CHANGE (-1)

typedef struct {
    int baud_rate;
    uart_word_length_t data_bits;
    uart_parity_t parity;
    uart_stop_bits_t stop_bits;
    uart_hw_flowcontrol_t flow_ctrl;
    uint8_t rx_flow_ctrl_thresh;
    uart_sclk_t source_clk;
} uart_config_t;

static inline int uart_write_bytes(int port, const void *bytes, size_t count) {
    guest_console_write(bytes, port == UART_NUM_0 ? count : 0);
    return (int)count;
}

static inline int uart_read_bytes(int port, void *bytes, uint32_t room, TickType_t ticks) {
    uint32_t count = 0;
    while (port == UART_NUM_0 && count < room && guest_console_available())
        ((uint8_t *)bytes)[count++] = (uint8_t)guest_console_read();
    vTaskDelay(count < room ? ticks : 0);
    return (int)count;
}

EPDEMU_CALLS_SUCCEED(uart_driver_install, uart_driver_delete, uart_param_config, uart_set_pin,
                     uart_set_baudrate, uart_flush, uart_flush_input, uart_wait_tx_done,
                     uart_wait_tx_idle_polling, uart_set_wakeup_threshold)

EPDEMU_END_C

#endif
