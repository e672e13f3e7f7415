/* The Arduino API for a sketch that runs on the host, in virtual time. It also serves C sources. */
#ifndef Arduino_h
#define Arduino_h

/* Leaves out libstdc++'s Bessel functions and their kin, a third of each file's compile time. */
#define _GLIBCXX_BITS_SPECFUN_H 1 // NOLINT(bugprone-reserved-identifier)

#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "avr/pgmspace.h"
#include "binary.h"
#include "pins_arduino.h"

#ifndef F_CPU
#define F_CPU 16000000L
#endif

#define LOW 0
#define HIGH 1

/* Firmware keeps these in variables and sends them as numbers, so each family has its own. */
#ifdef ESP32
#define INPUT 0x01
#define OUTPUT 0x03
#define PULLUP 0x04
#define INPUT_PULLUP 0x05
#define PULLDOWN 0x08
#define INPUT_PULLDOWN 0x09
#define OPEN_DRAIN 0x10
#define OUTPUT_OPEN_DRAIN 0x13
#define ANALOG 0xc0
#define DISABLED 0
#elif defined(ESP8266)
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define OUTPUT_OPEN_DRAIN 3
#define INPUT_PULLDOWN_16 4
#define WAKEUP_PULLUP 5
#else
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define INPUT_PULLDOWN 3
#endif

#ifdef EPDEMU_ESP
#define RISING 1
#define FALLING 2
#define CHANGE 3
#define ONLOW 4
#define ONHIGH 5
#else
#define CHANGE 1
#define FALLING 2
#define RISING 3
#endif

#define PI 3.14159265358979323846
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)
#define EULER 2.71828182845904523536

#define radians(angle) ((angle)*DEG_TO_RAD)
#define degrees(angle) ((angle)*RAD_TO_DEG)
#define sq(x) ((x) * (x))
#define constrain(x, least, most) ((x) < (least) ? (least) : (x) > (most) ? (most) : (x))
#define lowByte(value) ((uint8_t)(value))
#define highByte(value) ((uint8_t)((value) >> 8))
#define bit(n) (1UL << (n))
#define bitRead(value, n) (((value) >> (n)) & 1)
#define bitSet(value, n) ((value) |= bit(n))
#define bitClear(value, n) ((value) &= ~bit(n))
#define bitToggle(value, n) ((value) ^= bit(n))
#define bitWrite(value, n, on) ((on) ? bitSet(value, n) : bitClear(value, n))
#define _BV(n) (1 << (n)) // NOLINT(bugprone-reserved-identifier): avr-libc's name
#define digitalPinToInterrupt(pin) (pin)
#define clockCyclesPerMicrosecond() (F_CPU / 1000000L)
#define clockCyclesToMicroseconds(cycles) ((cycles) / clockCyclesPerMicrosecond())
#define microsecondsToClockCycles(microseconds) ((microseconds)*clockCyclesPerMicrosecond())
#define NOT_AN_INTERRUPT (-1)

typedef bool boolean;
typedef uint8_t byte;

#ifdef EPDEMU_ESP
typedef unsigned word;
#define LSBFIRST 0
#define MSBFIRST 1
#else
typedef uint16_t word;
typedef enum { LSBFIRST, MSBFIRST } BitOrder;

/* Espressif's placement attributes, which portable sketches carry. */
#define IRAM_ATTR
#define ICACHE_RAM_ATTR
#define RTC_DATA_ATTR
#endif

#ifdef __cplusplus
extern "C" {
#endif

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
int analogRead(uint8_t pin);
void analogWrite(uint8_t pin, int value);
void analogReference(uint8_t source);
void analogReadResolution(int bits);
void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value);
uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order);

unsigned long millis(void);
unsigned long micros(void);
void delay(unsigned long milliseconds);
void delayMicroseconds(unsigned int microseconds);
void yield(void);

void attachInterrupt(uint8_t pin, void (*handler)(void), int mode);
void attachInterruptArg(uint8_t pin, void (*handler)(void *), void *argument, int mode);
void detachInterrupt(uint8_t pin);
void interrupts(void);
void noInterrupts(void);
void sei(void);
void cli(void);

char *itoa(int value, char *text, int base);
char *utoa(unsigned value, char *text, int base);
char *ltoa(long value, char *text, int base);
char *ultoa(unsigned long value, char *text, int base);
char *dtostrf(double value, signed char width, unsigned char decimals, char *text);

long map(long value, long from_low, long from_high, long to_low, long to_high);

#ifndef __cplusplus
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#else
}

void setup();
void loop();

/* Functions, because macros of these names would break the C++ library's headers. */
template <class A, class B> constexpr auto min(const A &a, const B &b) {
    return b < a ? b : a;
}

template <class A, class B> constexpr auto max(const A &a, const B &b) {
    return a < b ? b : a;
}

inline uint16_t makeWord(uint16_t value) {
    return value;
}

inline uint16_t makeWord(uint8_t high, uint8_t low) {
    return high << 8 | low;
}

#define word(...) makeWord(__VA_ARGS__)

long random(long limit);
long random(long least, long limit);
void randomSeed(unsigned long seed);
void tone(uint8_t pin, unsigned frequency, unsigned long milliseconds = 0);
void noTone(uint8_t pin);
unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout = 1000000);

#include "HardwareSerial.h"
#include "WCharacter.h"
#include "WString.h"
#endif

#ifdef EPDEMU_ESP
#include <esp_arduino.h>
#elif defined(ARDUINO_ARCH_STM32)
#include "HardwareTimer.h"
#endif

#endif
