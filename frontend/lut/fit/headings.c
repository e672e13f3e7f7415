#include "lut/fit/headings.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* A word ends at anything but a letter, and before the capital of "pulseMs". */
static size_t word_length(const char *text) {
    size_t length = 0;
    while (isalpha((unsigned char)text[length]) &&
           !(length && islower((unsigned char)text[length - 1]) &&
             isupper((unsigned char)text[length])))
        length++;
    return length;
}

/* The last word of `text` that is among `words`, which have spaces between them; or NULL. */
static const char *find_word(const char *text, const char *words) {
    const char *found = NULL;
    while (*text) {
        size_t length = word_length(text);
        for (const char *word = words; length && *word; word += strspn(word, " ")) {
            size_t size = strcspn(word, " ");
            if (size == length && strncasecmp(text, word, length) == 0)
                found = text;
            word += size;
        }
        text += length ? length : 1;
    }
    return found;
}

/* Of "white to black", the last counts. */
pulse_target pulse_target_in(const char *text) {
    const char *black = find_word(text, "black"), *white = find_word(text, "white");
    if (find_word(text, "red redness yellow colour color accent"))
        return TO_COLOUR_INK;
    if (black && (!white || black > white))
        return TO_BLACK_INK;
    return white ? TO_WHITE_INK : PULSE_TARGETS;
}

/* -1 if the heading names no unit of time. */
static double time_unit(const char *text) {
    if (strstr(text, "µs") || strstr(text, "μs") || find_word(text, "us microseconds"))
        return 0.001;
    if (find_word(text, "ms msec millis milliseconds"))
        return 1;
    if (find_word(text, "s sec seconds"))
        return 1000;
    return find_word(text, "frames pulses") ? 0 : -1;
}

column_heading column_heading_of(const char *text) {
    column_heading heading = {.unit = 1, .target = pulse_target_in(text)};
    if (find_word(text, "darkness dark density"))
        heading.scale = SCALE_DARKNESS;
    else if (find_word(text, "lightness brightness luminance reflectance L"))
        heading.scale = SCALE_LIGHTNESS;

    if (heading.scale || heading.target != PULSE_TARGETS ||
        find_word(text, "shade gray grey reading")) {
        heading.kind = COLUMN_SHADE;
    } else if (find_word(text, "volts volt voltage V mV")) {
        heading.kind = COLUMN_VOLTS;
        heading.unit = find_word(text, "mV") ? 0.001 : 1;
    } else if (find_word(text, "celsius temperature temp")) {
        heading.kind = COLUMN_CELSIUS;
    } else if (time_unit(text) >= 0 || find_word(text, "pulse length time duration")) {
        heading.kind = COLUMN_LENGTH;
        heading.unit = time_unit(text) >= 0 ? time_unit(text) : 1;
    } else if (find_word(text, "to direction target")) {
        heading.kind = COLUMN_TARGET;
    }
    return heading;
}
