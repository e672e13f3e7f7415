/* The SPI controllers. Each SPIClass has its own pins and settings. */
#ifndef SPI_h
#define SPI_h

#include "Arduino.h"
#include "spi_names.h"

#define SPI_HAS_TRANSACTION 1

#ifdef EPDEMU_ESP
#define EPDEMU_USUAL_SPI_HERTZ 1000000
#else
#define EPDEMU_USUAL_SPI_HERTZ 4000000
#endif

class SPISettings {
  public:
    constexpr SPISettings(uint32_t clock = EPDEMU_USUAL_SPI_HERTZ, uint8_t bit_order = MSBFIRST,
                          uint8_t data_mode = SPI_MODE0)
        : _clock(clock), _bitOrder(bit_order), _dataMode(data_mode) {
    }

    uint32_t _clock;
    uint8_t _bitOrder, _dataMode;
};

class SPIClass {
  public:
    constexpr SPIClass(int number = 0) : bus(number) {
    }

    /* STM32duino's. */
    constexpr SPIClass(int out_pin, int /*in_pin*/, int clock_pin, int /*select_pin*/ = -1)
        : clock(clock_pin), data_out(out_pin) {
    }

    void begin(int clock_pin = -1, int in_pin = -1, int out_pin = -1, int select_pin = -1);
    void end();
    void beginTransaction(SPISettings wanted);
    void endTransaction();
    EPDEMU_IGNORED(usingInterrupt, notUsingInterrupt)

    bool pins(int clock_pin, int in_pin, int out_pin, int select_pin);
    bool setSCK(int pin);
    bool setSCLK(int pin);
    bool setMOSI(int pin);
    bool setTX(int pin);
    EPDEMU_IGNORED(setMISO, setRX)
    int8_t pinSS() const;
    void setHwCs(bool used); /* the controller then selects the device for each call below */

    void setBitOrder(uint8_t order);
    void setDataMode(uint8_t mode);
    void setClockDivider(uint32_t divider);
    void setFrequency(uint32_t hertz);

    uint8_t transfer(uint8_t value);
    uint16_t transfer16(uint16_t value);
    uint32_t transfer32(uint32_t value);
    void transfer(void *bytes, size_t size);
    void transfer(const void *out, void *in, size_t size);
    void transferBytes(const uint8_t *out, uint8_t *in, size_t size);
    void write(uint8_t value);
    void write16(uint16_t value);
    void write32(uint32_t value);
    void writeBytes(const uint8_t *bytes, size_t size);
    void writePixels(const void *pixels, size_t size);
    void writePattern(const uint8_t *bytes, uint8_t size, uint32_t repeats);

  private:
    uint32_t transfer_word(uint32_t value, int size, bool answered);

    SPISettings settings;
    int bus = 0, clock = -1, data_out = -1, select = -1;
    bool begun = false, selects = false;
};

extern SPIClass SPI, SPI1;

#endif
