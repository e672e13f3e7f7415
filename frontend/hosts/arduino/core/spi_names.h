/* SPI's constants, which an ESP32's Arduino.h has without SPI.h. */
#ifndef EPDEMU_SPI_NAMES_H
#define EPDEMU_SPI_NAMES_H

#define SPI_MODE0 0
#define SPI_MODE1 1
#define SPI_MODE2 2
#define SPI_MODE3 3

#define SPI_CLOCK_DIV2 2
#define SPI_CLOCK_DIV4 4
#define SPI_CLOCK_DIV8 8
#define SPI_CLOCK_DIV16 16
#define SPI_CLOCK_DIV32 32
#define SPI_CLOCK_DIV64 64
#define SPI_CLOCK_DIV128 128

#ifdef ESP32
#define SPI_LSBFIRST 0
#define SPI_MSBFIRST 1
#endif

/* Espressif's buses. Only the first ESP32 has VSPI. */
#if !defined(ESP32)
enum { FSPI = 1, HSPI, VSPI };
#elif defined(CONFIG_IDF_TARGET_ESP32)
#define FSPI 1
#define HSPI 2
#define VSPI 3
#else
#define FSPI 0
#define HSPI 1
#endif

#endif
