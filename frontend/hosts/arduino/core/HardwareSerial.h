/* Every serial port is epdemu's standard output and its --serial-input. */
#ifndef HardwareSerial_h
#define HardwareSerial_h

#include "Stream.h"
#include "epdemu_members.h"

#define SERIAL_8N1 0x06
#define SERIAL_8N2 0x0e
#define SERIAL_8E1 0x26
#define SERIAL_8O1 0x36
#define SERIAL_7E1 0x24

enum { SERIAL_FULL, SERIAL_RX_ONLY, SERIAL_TX_ONLY };

class HardwareSerial : public Stream {
  public:
    explicit HardwareSerial(int /*port*/ = 0, int /*other_pin*/ = 0) {
    }

    void begin(unsigned long baud = 115200, uint32_t format = SERIAL_8N1, int rx = -1, int tx = -1,
               bool invert = false);
    void end();
    operator bool();

    int available() override;
    int peek() override;
    int read() override;
    size_t read(void *bytes, size_t room);

    using Print::write;
    size_t write(uint8_t value) override;
    size_t write(int value); /* or write(0) could also mean a null pointer */
    size_t write(unsigned value);
    size_t write(long value);
    size_t write(unsigned long value);
    int availableForWrite() override;
    void flush() override;

    unsigned long baudRate() const {
        return rate;
    }

    void updateBaudRate(unsigned long baud) {
        begin(baud);
    }

    EPDEMU_IGNORED(setDebugOutput, setRxBufferSize, setTxBufferSize, setTxTimeoutMs, setRxTimeout,
                   setPins, setRx, setTx, swap)

  private:
    unsigned long rate = 0;
    uint64_t byte_time = 0, sent_at = 0; /* nanoseconds */
};

extern HardwareSerial Serial, Serial1, Serial2, Serial3;

#endif
