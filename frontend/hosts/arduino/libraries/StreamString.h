/* A String that can be printed to and read from. */
#ifndef EPDEMU_STREAMSTRING_H
#define EPDEMU_STREAMSTRING_H

#include <Arduino.h>

class StreamString : public Stream, public String {
  public:
    using Print::write;

    size_t write(uint8_t value) override {
        return concat(&value, 1);
    }

    int available() override {
        return static_cast<int>(length());
    }

    int peek() override {
        return length() ? static_cast<uint8_t>(charAt(0)) : -1;
    }

    int read() override {
        int value = peek();
        remove(0, 1);
        return value;
    }
};

#endif
