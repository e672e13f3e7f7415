#include "support/text_scan.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const int64_t LARGEST_NUMBER = (int64_t)1 << 62;

size_t word_length(const char *text) {
    size_t length = 0;
    while (is_digit(text[length]) || text[length] == '_' ||
           ((text[length] | 0x20) >= 'a' && (text[length] | 0x20) <= 'z'))
        length++;
    return length;
}

static bool matches(const char *word, size_t length, const char *choices, bool as_ending) {
    for (size_t size; *choices; choices += size + (choices[size] == ' ')) {
        for (size = 0; choices[size] && choices[size] != ' ';)
            size++;
        if ((as_ending ? size <= length : size == length) &&
            strncasecmp(word + length - size, choices, size) == 0)
            return true;
    }
    return false;
}

bool word_is(const char *word, size_t length, const char *choices) {
    return matches(word, length, choices, false);
}

bool word_ends_in(const char *word, size_t length, const char *choices) {
    return matches(word, length, choices, true);
}

bool scan_digits(const char *digits, size_t length, int base, uint64_t most, uint64_t *value) {
    *value = 0;
    for (size_t index = 0; index < length; index++) {
        int digit = hex_value(digits[index]);
        if (digit < 0 || digit >= base)
            return false;
        *value = *value * (uint64_t)base + (uint64_t)digit;
        *value = *value > most ? most + 1 : *value;
    }
    return length > 0;
}

/* Multiplies by a power of ten, rounding to the nearest. */
static bool scale(int64_t *number, long power) {
    for (; power > 0 && *number != 0; power--) {
        if (*number > LARGEST_NUMBER / 10)
            return false;
        *number *= 10;
    }
    for (; power < 0 && *number != 0; power++)
        *number = (*number + (power == -1 ? 5 : 0)) / 10;
    return true;
}

const char *scan_decimal(const char *text, int decimals, int64_t *number) {
    enum { LARGEST_EXPONENT = 999 };
    bool negative = *text == '-', in_fraction = false, any_digit = false;
    text += negative || *text == '+';
    int64_t digits = 0;
    long power = decimals;
    for (; is_digit(*text) || (!in_fraction && (*text == '.' || *text == ',')); text++) {
        if (!is_digit(*text)) {
            in_fraction = true;
        } else if (digits < LARGEST_NUMBER / 10) {
            digits = digits * 10 + (*text - '0');
            power -= in_fraction;
            any_digit = true;
        } else {
            power += !in_fraction;
        }
    }
    if ((*text == 'e' || *text == 'E') && is_digit(text[1 + (text[1] == '-' || text[1] == '+')])) {
        char *end;
        long exponent = strtol(text + 1, &end, 10);
        if (exponent < -LARGEST_EXPONENT || exponent > LARGEST_EXPONENT)
            return NULL;
        power += exponent;
        text = end;
    }
    if (!any_digit || !scale(&digits, power))
        return NULL;
    *number = negative ? -digits : digits;
    return text;
}

const char *scan_string_byte(const char *text, uint8_t *byte) {
    static const char letters[] = "abfnrtv\\'\"", values[] = "\a\b\f\n\r\t\v\\'\"";
    *byte = (uint8_t)*text;
    if (*text++ != '\\')
        return text;
    const char *letter = *text ? strchr(letters, *text) : NULL;
    if (letter) {
        *byte = (uint8_t)values[letter - letters];
        return text + 1;
    }
    bool is_hex = *text == 'x' || *text == 'X';
    size_t length = 0;
    while (!is_hex && length < 3 && text[length] >= '0' && text[length] <= '7')
        length++;
    length = is_hex ? 2 : length;
    uint64_t value;
    if (!scan_digits(text + is_hex, length, is_hex ? 16 : 8, UINT8_MAX, &value) ||
        value > UINT8_MAX)
        return NULL;
    *byte = (uint8_t)value;
    return text + is_hex + length;
}
