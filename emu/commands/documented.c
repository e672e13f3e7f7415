/* Which parameter values a chip's datasheet gives a meaning to. */
#include <stdlib.h>
#include <string.h>

#include "commands/chip_table.h"

enum { MALFORMED = -1 };

static int hex_byte(const char *text) {
    if (strspn(text, "0123456789abcdefABCDEF") < 2)
        return MALFORMED;
    return (int)strtol((char[]){text[0], text[1], 0}, NULL, 16);
}

static bool pattern_holds(const char *pattern, uint8_t byte) {
    for (int bit = 0; bit < 8; bit++)
        if (pattern[bit] != 'x' && pattern[bit] - '0' != (byte >> (7 - bit) & 1))
            return false;
    return true;
}

/* One of "0000xx00", "17", "07-17" and "0a-3a/2". */
static int item_holds(const char *item, size_t length, uint8_t byte) {
    if (length == 8 && strspn(item, "01x") == 8)
        return pattern_holds(item, byte);
    bool stepped = length == 7 && item[5] == '/';
    bool ranged = (length == 5 || stepped) && item[2] == '-';
    int first = hex_byte(item);
    int last = ranged ? hex_byte(item + 3) : first;
    int step = stepped ? item[6] - '0' : 1;
    if ((!ranged && length != 2) || first < 0 || last < first || step < 1 || step > 9)
        return MALFORMED;
    return byte >= first && byte <= last && (byte - first) % step == 0;
}

int epd_values_hold(const char *values, uint8_t byte) {
    int found = 0;
    for (values += strspn(values, " "); *values; values += strspn(values, " ")) {
        size_t length = strcspn(values, " ");
        int holds = item_holds(values, length, byte);
        if (holds == MALFORMED)
            return MALFORMED;
        found |= holds;
        values += length;
    }
    return found;
}

const char *epd_documented_values(const epd_chip *chip, epd_op op, int index) {
    for (int entry = 0; op != EPD_OP_UNKNOWN && entry < EPD_MAX_DOCUMENTED; entry++)
        if (chip->documented[entry].op == op && chip->documented[entry].index == index)
            return chip->documented[entry].values;
    return NULL;
}

bool epd_parameter_is_documented(const epd_chip *chip, epd_op op, int index, uint8_t byte) {
    const char *values = epd_documented_values(chip, op, index);
    return !values || epd_values_hold(values, byte) != 0;
}

/* Code 0 is in no datasheet. */
bool epd_frame_rate_is_documented(const epd_chip *chip, int code) {
    return chip->frame_rate_codes[0] ? epd_values_hold(chip->frame_rate_codes, (uint8_t)code) != 0
                                     : code != 0;
}
