/* A serial port over Bluetooth, which is idle: nobody connects. */
#ifndef EPDEMU_BLUETOOTHSERIAL_H
#define EPDEMU_BLUETOOTHSERIAL_H

#include <Arduino.h>

class BluetoothSerial : public Stream {
  public:
    EPDEMU_STARTS_IDLE(bool, begin, "Bluetooth", true)
    EPDEMU_ZERO(hasClient, connected, connect)
    EPDEMU_IGNORED(end, disconnect, setPin, enableSSP, register_callback)

    using Print::write;

    size_t write(uint8_t /*value*/) override {
        return 1;
    }

    int available() override {
        yield();
        return 0;
    }

    int read() override {
        return -1;
    }

    int peek() override {
        return -1;
    }
};

#endif
