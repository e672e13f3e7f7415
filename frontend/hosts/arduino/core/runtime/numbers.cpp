/* Arithmetic, and avr-libc's conversions to text. */
#include "../Arduino.h"

/* Our own generator, so that a sketch draws the same picture on every host. */
static uint64_t random_state = 1;

void randomSeed(unsigned long seed) {
    if (seed)
        random_state = seed;
}

/* Espressif's is a hardware generator unless it is seeded, and so differs from boot to boot. */
long random(long limit) {
#ifdef EPDEMU_ESP
    if (random_state == 1)
        return limit ? static_cast<long>(esp_random() >> 1) % limit : 0;
#endif
    random_state = random_state * 6364136223846793005ULL + 1442695040888963407ULL;
    return limit ? static_cast<long>(random_state >> 33) % limit : 0;
}

long random(long least, long limit) {
    return least < limit ? least + random(limit - least) : least;
}

long map(long value, long from_low, long from_high, long to_low, long to_high) {
    if (from_low == from_high)
        return to_low;
    return to_low + (value - from_low) * (to_high - to_low) / (from_high - from_low);
}

static char *copy_out(const String &digits, char *text) {
    digits.toCharArray(text, digits.length() + 1);
    return text;
}

char *itoa(int value, char *text, int base) {
    return copy_out(String(value, base), text);
}

char *utoa(unsigned value, char *text, int base) {
    return copy_out(String(value, base), text);
}

char *ltoa(long value, char *text, int base) {
    return copy_out(String(value, base), text);
}

char *ultoa(unsigned long value, char *text, int base) {
    return copy_out(String(value, base), text);
}

char *dtostrf(double value, signed char width, unsigned char decimals, char *text) {
    sprintf(text, "%*.*f", width, decimals, value);
    return text;
}
