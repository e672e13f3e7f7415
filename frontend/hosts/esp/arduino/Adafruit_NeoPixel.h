/* In place of the library of this name, which times its bits with the RMT. The lamps are idle. */
#ifndef EPDEMU_ADAFRUIT_NEOPIXEL_H
#define EPDEMU_ADAFRUIT_NEOPIXEL_H

#include <Arduino.h>

enum neoPixelType {
    NEO_KHZ800,
    NEO_RGB = 0x06,
    NEO_RGBW = 0xc6,
    NEO_GRB = 0x52,
    NEO_GRBW = 0xd2,
    NEO_KHZ400 = 0x100
};

class Adafruit_NeoPixel {
  public:
    Adafruit_NeoPixel(uint16_t count = 0, int /*pin*/ = 0, int /*kind*/ = 0) : lamps(count) {
    }

    uint16_t numPixels() const {
        return lamps;
    }

    static uint32_t Color(uint8_t red, uint8_t green, uint8_t blue, uint8_t white = 0) {
        return uint32_t{white} << 24 | red << 16 | green << 8 | blue;
    }

    EPDEMU_STARTS_IDLE(bool, begin, "NeoPixels", true)
    EPDEMU_GIVES(void, show, yield())
    EPDEMU_ZERO(ColorHSV, gamma8, gamma32, getPixelColor, getBrightness)
    EPDEMU_IGNORED(setPixelColor, setBrightness, setPin, fill, clear, rainbow, updateLength,
                   updateType)

  private:
    uint16_t lamps;
};

#endif
