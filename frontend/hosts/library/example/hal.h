/* All that the driver needs of a microcontroller. */
#ifndef HAL_H
#define HAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { HAL_CS, HAL_DC, HAL_RESET, HAL_BUSY } hal_pin;

void hal_spi_write(const uint8_t *bytes, size_t count);
void hal_pin_write(hal_pin pin, bool level);
bool hal_pin_read(hal_pin pin);
void hal_delay_ms(uint32_t milliseconds);

#endif
