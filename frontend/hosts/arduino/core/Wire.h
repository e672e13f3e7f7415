/* An I2C bus with nothing on it: no address is acknowledged. */
#ifndef TwoWire_h
#define TwoWire_h

#include "Arduino.h"

#define BUFFER_LENGTH 32
#define WIRE_HAS_END 1

class TwoWire : public Stream {
  public:
    bool begin(int address_or_data_pin = -1, int clock_pin = -1, uint32_t hertz = 0);
    void end();
    void setClock(uint32_t hertz);
    void setWireTimeout(uint32_t microseconds = 0, bool reset = false);

    void beginTransmission(int address);
    uint8_t endTransmission(bool stop = true);
    uint8_t requestFrom(int address, int count, int stop = 1);

    using Print::write;
    size_t write(uint8_t value) override;
    size_t write(int value);
    int available() override;
    int read() override;
    int peek() override;
};

extern TwoWire Wire, Wire1;

#endif
