/* Every serial port is epdemu's standard output and its --serial-input. */
#ifndef HardwareSerial_h
#define HardwareSerial_h

#include "Stream.h"

#define SERIAL_8N1 0x06

class HardwareSerial : public Stream {
  public:
    void begin(unsigned long baud, uint32_t format = SERIAL_8N1, int rx = -1, int tx = -1);
    void end();
    operator bool();

    int available() override;
    int peek() override;
    int read() override;

    using Print::write;
    size_t write(uint8_t value) override;
    size_t write(int value); /* or write(0) could also mean a null pointer */
    size_t write(unsigned value);
    size_t write(long value);
    size_t write(unsigned long value);
    int availableForWrite() override;
    void flush() override;

  private:
    uint64_t byte_time = 0, sent_at = 0; /* nanoseconds */
};

extern HardwareSerial Serial, Serial1, Serial2, Serial3;

#endif
