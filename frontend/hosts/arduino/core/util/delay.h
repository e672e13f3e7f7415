/* avr-libc's delays, in virtual time. */
#ifndef Util_Delay_h
#define Util_Delay_h

#include "../Arduino.h"

// NOLINTBEGIN(bugprone-reserved-identifier): avr-libc's names
#define _delay_us(microseconds) delayMicroseconds((unsigned)ceil(microseconds))
#define _delay_ms(milliseconds) _delay_us(1000.0 * (milliseconds))
// NOLINTEND(bugprone-reserved-identifier)

#endif
