/* Espressif's encoder, as for a password in a header. */
#ifndef EPDEMU_BASE64_H
#define EPDEMU_BASE64_H

#include <Arduino.h>

class base64 {
  public:
    static String encode(const uint8_t *bytes, size_t count, bool /*breaks_lines*/ = false) {
        static const char digits[] =
            "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
        String text;
        for (size_t bit = 0; bit < 8 * count; bit += 6) {
            unsigned pair = bytes[bit / 8] << 8 | (bit / 8 + 1 < count ? bytes[bit / 8 + 1] : 0);
            text += digits[pair >> (10 - bit % 8) & 63];
        }
        while (text.length() % 4)
            text += '=';
        return text;
    }

    static String encode(const String &text, bool /*breaks_lines*/ = false) {
        return encode(reinterpret_cast<const uint8_t *>(text.c_str()), text.length());
    }
};

#endif
