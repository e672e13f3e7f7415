/* The simple peripherals: the console, UARTs, I2C, the ADC, PWM and a Pico W's radio. */
#include <stdio.h>
#include <string.h>

#include "hardware/adc.h"
#include "hardware/i2c.h"
#include "hardware/pwm.h"
#include "pico/cyw43_arch.h"
#include "pico/stdlib.h"
#include "pico_internal.h"

enum { ADC_STEPS = 4096, ADC_MILLIVOLTS = 3300, MILLIVOLTS_AT_27_C = 706, CONNECTING_MS = 1500 };

uart_inst_t pico_uarts[2] = {{.is_console = true}, {.is_console = false}};
i2c_inst_t i2c0_inst = {0}, i2c1_inst = {1};
static uint adc_input;

bool stdio_init_all(void) {
    return true;
}

int getchar_timeout_us(uint32_t timeout_us) {
    if (guest_console_available())
        return guest_console_read();
    sleep_us(timeout_us);
    return PICO_ERROR_TIMEOUT;
}

int putchar_raw(int character) {
    return putchar(character);
}

int puts_raw(const char *text) {
    return puts(text);
}

uint uart_init(uart_inst_t *uart, uint baudrate) {
    if (!uart->is_console)
        guest_idle_part("UART1's output");
    return baudrate;
}

void uart_write_blocking(uart_inst_t *uart, const uint8_t *source, size_t count) {
    if (uart->is_console)
        guest_console_write(source, count);
}

void uart_putc(uart_inst_t *uart, char character) {
    uart_write_blocking(uart, (const uint8_t *)&character, 1);
}

void uart_puts(uart_inst_t *uart, const char *text) {
    uart_write_blocking(uart, (const uint8_t *)text, strlen(text));
}

bool uart_is_readable(uart_inst_t *uart) {
    (void)uart;
    tight_loop_contents();
    return guest_console_available() != 0;
}

char uart_getc(uart_inst_t *uart) {
    if (!uart_is_readable(uart))
        sleep_until(at_the_end_of_time);
    return (char)guest_console_read();
}

void uart_read_blocking(uart_inst_t *uart, uint8_t *destination, size_t count) {
    for (size_t i = 0; i < count; i++)
        destination[i] = (uint8_t)uart_getc(uart);
}

uint i2c_init(i2c_inst_t *i2c, uint baudrate) {
    (void)i2c;
    return baudrate;
}

int i2c_write_blocking(i2c_inst_t *i2c, uint8_t address, const uint8_t *source, size_t count,
                       bool no_stop) {
    (void)i2c, (void)no_stop;
    return guest_i2c_write(address, source, count) ? (int)count : PICO_ERROR_GENERIC;
}

int i2c_read_blocking(i2c_inst_t *i2c, uint8_t address, uint8_t *destination, size_t count,
                      bool no_stop) {
    (void)i2c, (void)no_stop;
    return guest_i2c_read(address, destination, count) ? (int)count : PICO_ERROR_GENERIC;
}

void adc_select_input(uint input) {
    adc_input = input;
}

uint adc_get_selected_input(void) {
    return adc_input;
}

uint16_t adc_read(void) {
    int pin = ADC_BASE_PIN + (int)adc_input;
    tight_loop_contents();
    uint32_t millivolts = adc_input == ADC_TEMPERATURE_CHANNEL_NUM ? MILLIVOLTS_AT_27_C
                          : pin == PICO_VSYS_PIN                   ? guest_battery_millivolts() / 3
                                                                   : guest_analog_millivolts(pin);
    return (uint16_t)MIN(millivolts * ADC_STEPS / ADC_MILLIVOLTS, ADC_STEPS - 1);
}

pwm_config pwm_get_default_config(void) {
    return (pwm_config){.top = UINT16_MAX};
}

void pwm_set_enabled(uint slice, bool enabled) {
    (void)slice;
    if (enabled)
        guest_idle_part("PWM");
}

int cyw43_arch_init(void) {
    return PICO_OK;
}

int cyw43_arch_wifi_connect_blocking(const char *name, const char *password, uint32_t kind) {
    (void)name, (void)password, (void)kind;
    sleep_ms(CONNECTING_MS);
    return guest_wifi_in_reach() ? PICO_OK : PICO_ERROR_CONNECT_FAILED;
}
