/* An IPv4 address. */
#ifndef EPDEMU_IPADDRESS_H
#define EPDEMU_IPADDRESS_H

#include "Print.h"

class IPAddress : public Printable {
  public:
    IPAddress(uint32_t word = 0) : IPAddress(word, word >> 8, word >> 16, word >> 24) {
    }

    IPAddress(int word) : IPAddress(static_cast<uint32_t>(word)) {
    }

    IPAddress(unsigned long word) : IPAddress(static_cast<uint32_t>(word)) {
    }

    IPAddress(uint8_t a, uint8_t b, uint8_t c, uint8_t d) : bytes{a, b, c, d} {
    }

    IPAddress(const uint8_t *four) : IPAddress(four[0], four[1], four[2], four[3]) {
    }

    explicit IPAddress(const char *text) {
        fromString(text);
    }

    bool fromString(const String &text) {
        return sscanf(text.c_str(), "%hhu.%hhu.%hhu.%hhu", bytes, bytes + 1, bytes + 2,
                      bytes + 3) == 4;
    }

    String toString() const {
        return String(bytes[0]) + '.' + bytes[1] + '.' + bytes[2] + '.' + bytes[3];
    }

    operator uint32_t() const {
        return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | uint32_t{bytes[3]} << 24;
    }

    bool isSet() const {
        return *this != 0;
    }

    uint8_t operator[](int index) const {
        return bytes[index & 3];
    }

    uint8_t &operator[](int index) {
        return bytes[index & 3];
    }

    size_t printTo(Print &output) const override {
        return output.print(toString());
    }

  private:
    uint8_t bytes[4] = {};
};

#endif
