/* The I2C controllers. All reach the board's one bus, whatever their pins. */
#ifndef TwoWire_h
#define TwoWire_h

#include "Arduino.h"

#ifdef ESP32
#define I2C_BUFFER_LENGTH 128
#elif defined(ESP8266)
#define I2C_BUFFER_LENGTH 128
#define BUFFER_LENGTH 128
#else
#define BUFFER_LENGTH 32
#endif
#define WIRE_HAS_END 1

class TwoWire : public Stream {
  public:
    TwoWire(int /*bus_or_data_pin*/ = 0, int /*clock_pin*/ = 0) {
    }

    bool begin(int address_or_data_pin = -1, int clock_pin = -1, uint32_t hertz = 0);
    bool setClock(uint32_t hertz);
    uint32_t getClock() const;
    EPDEMU_IGNORED(end, setWireTimeout, setTimeOut, setClockStretchLimit, setBufferSize, setPins,
                   pins, setSDA, setSCL)
    EPDEMU_GIVES(uint16_t, getTimeOut, 50)
    EPDEMU_STARTS_IDLE(bool, onReceive, "I2C as a target", true)
    EPDEMU_STARTS_IDLE(bool, onRequest, "I2C as a target", true)

    void beginTransmission(int address);
    uint8_t endTransmission(bool stop = true);
    size_t requestFrom(int address, int count, int stop = 1);

    using Print::write;
    size_t write(uint8_t value) override;
    size_t write(int value);
    size_t write(unsigned value);
    size_t write(long value);
    size_t write(unsigned long value);
    int available() override;
    int read() override;
    int peek() override;

  private:
    enum { ROOM = 512 };
    uint8_t sent[ROOM], received[ROOM];
    int target = 0, sent_count = 0, received_count = 0, taken = 0;
    uint32_t clock = 100000;
};

extern TwoWire Wire, Wire1;

#endif
