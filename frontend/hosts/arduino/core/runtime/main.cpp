#include "../Arduino.h"
#include "host_link.h"

void serialEvent() __attribute__((weak));

/* Weak, like a board's, for sketches that have a main of their own. */
__attribute__((weak)) int main() {
    setvbuf(stdout, nullptr, _IOLBF, 0);
    setup();
    for (;;) {
        loop();
        epdemu::idle();
        if (serialEvent && Serial.available())
            serialEvent();
    }
}
