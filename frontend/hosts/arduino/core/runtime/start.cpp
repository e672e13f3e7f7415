#include "../Arduino.h"
#include "guest_tasks.h"

void serialEvent() __attribute__((weak));

#ifndef EPDEMU_ESP
/* A board of no particular make has no NTP, so its clock is simply right. */
__attribute__((constructor(102))) static void set_the_clock() {
    guest_set_system_time(guest_true_time());
}
#endif

#ifndef EPDEMU_APP_MAIN
/* Weak, like a board's, for sketches that have a main of their own. */
__attribute__((weak)) int main() {
    setup();
    for (;;) {
        loop();
        guest_poll();
        if (serialEvent && Serial.available())
            serialEvent();
    }
}
#endif
