#include "inputs/decoded/table_cell.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "support/text_scan.h"

enum { HEX_DIGITS_OF_9_BITS = 3, LONGEST_BINARY = 32 };

static table_cell from_hex(const char *digits, size_t length) {
    return (table_cell){.value = word_from_digits(digits, length, 16),
                        .nine_bits = length == HEX_DIGITS_OF_9_BITS};
}

/* Logic 1 groups the digits: "0b  0001  0010". */
static table_cell from_binary(const char *text) {
    char digits[LONGEST_BINARY];
    size_t length = 0;
    for (; *text; text++) {
        if (length == LONGEST_BINARY)
            return (table_cell){.value = WORD_TOO_WIDE};
        if (*text != ' ')
            digits[length++] = *text;
    }
    return (table_cell){.value = word_from_digits(digits, length, 2), .nine_bits = length == 9};
}

static uint16_t from_escape(const char *text, size_t length) {
    uint8_t byte;
    return scan_string_byte(text, &byte) == text + length ? byte : WORD_UNREADABLE;
}

static uint16_t from_ascii(const char *text, size_t length) {
    /* Logic 2 prints a full stop for every byte that it has no character for. */
    if (length == 1)
        return *text == '.' || !isprint((unsigned char)*text) ? WORD_UNREADABLE : (uint16_t)*text;
    if (*text == '\\')
        return from_escape(text, length);
    if (strcmp(text, "' '") == 0)
        return ' ';
    if (strcmp(text, "COMMA") == 0)
        return ',';
    /* Logic 1 puts the number of such a byte in quotes. */
    bool quoted = text[0] == '\'' && text[length - 1] == '\'';
    return quoted ? word_from_digits(text + 1, length - 2, 10) : WORD_UNREADABLE;
}

table_cell table_cell_parse(const char *text, bool bare_hex) {
    size_t length = strlen(text);
    if (length == 0)
        return (table_cell){.value = WORD_ABSENT};
    if (strncasecmp(text, "0x", 2) == 0)
        return from_hex(text + 2, length - 2);
    if (strspn(text, HEX_DIGITS) == length && length <= HEX_DIGITS_OF_9_BITS &&
        (bare_hex || (length > 1 && (*text == '0' || strspn(text, DECIMAL_DIGITS) < length)))) {
        table_cell cell = from_hex(text, length);
        cell.kind = CELL_BARE_HEX;
        return cell;
    }
    if (strncasecmp(text, "0b", 2) == 0 && length > 2)
        return from_binary(text + 2);
    const char *hex = strcasestr(text, "(0x"); /* "ASCII & Hex" gives "H (0x48)" */
    if (hex && text[length - 1] == ')')
        return from_hex(hex + 3, (size_t)(text + length - 1 - (hex + 3)));
    if (strspn(text, "0123456789") == length && (*text != '0' || length == 1))
        return (table_cell){.value = word_from_digits(text, length, 10),
                            .kind = length == 1 ? CELL_DIGIT : CELL_PLAIN};
    return (table_cell){.value = from_ascii(text, length), .kind = CELL_CHARACTER};
}
