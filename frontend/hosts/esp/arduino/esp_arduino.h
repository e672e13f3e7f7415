/* What Arduino.h goes on to bring on Espressif's boards. */
#ifndef EPDEMU_ESP_ARDUINO_H
#define EPDEMU_ESP_ARDUINO_H

#include <guest_pads.h>
#include <sys/time.h>
#include <time.h>

// NOLINTBEGIN(bugprone-reserved-identifier): the cores' names
#define _min(a, b) ((a) < (b) ? (a) : (b))
#define _max(a, b) ((a) > (b) ? (a) : (b))
#define _abs(x) ((x) > 0 ? (x) : -(x))
#define _round(x) lround(x)
#define _NOP() ((void)0)
// NOLINTEND(bugprone-reserved-identifier)

#define ICACHE_RAM_ATTR
#define ICACHE_FLASH_ATTR
#define ICACHE_RODATA_ATTR
#define NOT_A_PIN (-1)
#define digitalPinIsValid(pin) ((pin) < NUM_DIGITAL_PINS)
#define digitalPinCanOutput digitalPinIsValid
#define digitalPinToPort(pin) ((pin) / 32)
#define digitalPinToBitMask(pin) (1U << (pin) % 32)
#define portOutputRegister guest_port_output
#define portInputRegister guest_port_input
#define printf_P printf

#ifdef __cplusplus
#include <Client.h>

#ifndef EPDEMU_LAYER
#include <algorithm> /* sketches rely on it */
#endif

extern "C" bool getLocalTime(struct tm *time, uint32_t patience_ms = 5000);
extern "C" void configTzTime(const char *zone, const char *server, const char *second = nullptr,
                             const char *third = nullptr);
void configTime(long utc_offset, int summer_offset, const char *server,
                const char *second = nullptr, const char *third = nullptr);
#endif

#ifdef ESP8266
#include "esp8266_sdk.h"
#else
#include "esp32_hal.h"
#endif

#ifdef __cplusplus
#include "Esp.h"
#endif

#endif
