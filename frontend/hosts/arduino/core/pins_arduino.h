/* The Uno's pin names. They are constants because libraries use the same words for parameters. */
#ifndef Pins_Arduino_h
#define Pins_Arduino_h

#include <stdint.h>

#define NUM_DIGITAL_PINS 128
#define LED_BUILTIN 13

static const uint8_t SS = 10, MOSI = 11, MISO = 12, SCK = 13;
static const uint8_t A0 = 14, A1 = 15, A2 = 16, A3 = 17, A4 = 18, A5 = 19, A6 = 20, A7 = 21;
static const uint8_t SDA = 18, SCL = 19;

#endif
