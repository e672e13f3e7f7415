/* The SPI controller. Every SPIClass drives the one bus. */
#ifndef SPI_h
#define SPI_h

#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1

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

/* Espressif's buses. */
enum { FSPI = 1, HSPI, VSPI };

class SPISettings {
  public:
    constexpr SPISettings(uint32_t clock = 4000000, uint8_t bit_order = MSBFIRST,
                          uint8_t data_mode = SPI_MODE0)
        : hertz(clock), order(bit_order), mode(data_mode) {
    }

  private:
    friend class SPIClass;
    uint32_t hertz;
    uint8_t order, mode;
};

class SPIClass {
  public:
    constexpr SPIClass(int /*bus*/ = 0) {
    }

    void begin(int clock_pin = -1, int in_pin = -1, int out_pin = -1, int select_pin = -1);
    void end();
    void beginTransaction(SPISettings wanted);
    void endTransaction();
    void usingInterrupt(int number);
    void notUsingInterrupt(int number);

    void setBitOrder(uint8_t order);
    void setDataMode(uint8_t mode);
    void setClockDivider(uint8_t divider);
    void setFrequency(uint32_t hertz);

    uint8_t transfer(uint8_t value);
    uint16_t transfer16(uint16_t value);
    void transfer(void *bytes, size_t size);
    void transferBytes(const uint8_t *out, uint8_t *in, size_t size);
    void write(uint8_t value);
    void writeBytes(const uint8_t *bytes, size_t size);

  private:
    SPISettings settings;
    int clock = SCK, data_out = MOSI;
    bool begun = false;
};

extern SPIClass SPI, SPI1;

#endif
