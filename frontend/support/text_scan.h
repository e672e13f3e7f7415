/* The small things that every reader of text needs: words, digits and escapes. */
#ifndef SUPPORT_TEXT_SCAN_H
#define SUPPORT_TEXT_SCAN_H

#include "epdemu.h"

#define DECIMAL_DIGITS "0123456789"
#define HEX_DIGITS "0123456789abcdefABCDEF"
#define BLANKS " \t"

static inline bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

/* 0 to 15, or -1. */
static inline int hex_value(char letter) {
    int lower = letter | 0x20;
    if (is_digit(letter))
        return letter - '0';
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

static inline bool has_hex_prefix(const char *word, size_t length) {
    return length > 2 && word[0] == '0' && (word[1] | 0x20) == 'x';
}

/* Of the letters, digits and underscores at `text`. */
size_t word_length(const char *text);

/* `choices` are separated by spaces, and letter case is free. */
bool word_is(const char *word, size_t length, const char *choices);
bool word_ends_in(const char *word, size_t length, const char *choices);

/* Whether all `length` digits are of that base, and there is one. A value past `most` gives
 * `most` + 1, and `most` is below 2^56. */
bool scan_digits(const char *digits, size_t length, int base, uint64_t most, uint64_t *value);

/* Takes a number such as -12, 1.5, 1,5 or 2e+06, times 10^`decimals` and rounded. It does not
 * depend on the locale. Returns where it ends, or NULL if there is none or it passes 2^62. */
const char *scan_decimal(const char *text, int decimals, int64_t *number);

/* Takes one character or escape of a Python or C string, as in b'\x27\n', and returns where it
 * ends; NULL if it is a broken escape. */
const char *scan_string_byte(const char *text, uint8_t *byte);

#endif
