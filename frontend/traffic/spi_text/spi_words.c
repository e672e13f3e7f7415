#include "traffic/spi_text/spi_words.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/fail.h"
#include "support/text_scan.h"

const spi_field spi_flags[] = {
    {"captured", offsetof(trace, captured)},
    {"untimed", offsetof(trace, untimed)},
    {"dc-unknown", offsetof(trace, dc_unknown)},
    {"reset-unknown", offsetof(trace, reset_unknown)},
    {"starts-late", offsetof(trace, starts_late)},
    {"ends-early", offsetof(trace, ends_early)},
    {"lost-words", offsetof(trace, lost_words)},
    {0},
};

const spi_field spi_timings[] = {
    {"clock-period", offsetof(epd_bus_timing, clock_period)},
    {"clock-high", offsetof(epd_bus_timing, clock_high)},
    {"clock-low", offsetof(epd_bus_timing, clock_low)},
    {"cs-setup", offsetof(epd_bus_timing, cs_setup)},
    {"cs-hold", offsetof(epd_bus_timing, cs_hold)},
    {"cs-high", offsetof(epd_bus_timing, cs_high)},
    {"data-setup", offsetof(epd_bus_timing, data_setup)},
    {"data-hold", offsetof(epd_bus_timing, data_hold)},
    {0},
};

enum { MAX_QUOTED = 40, MAX_NUMBER_LENGTH = 40 };

/* Commas come with bytes pasted from C, and no-break spaces with text pasted from a web page. */
static int separator_length(const char *text) {
    if (*text == ' ' || (*text >= '\t' && *text <= '\r') || *text == ',' || *text == ';' ||
        *text == '\x1a')
        return 1;
    return text[0] == '\xc2' && text[1] == '\xa0' ? 2 : 0;
}

static const char *skip_separators(const char *text) {
    for (int length; (length = separator_length(text)) > 0;)
        text += length;
    return text;
}

static bool at_line_end(const char *text) {
    return !*text || *text == '#' || (text[0] == '/' && text[1] == '/');
}

static bool is_sign(char letter) {
    return letter == '*' || letter == '=';
}

spi_word spi_next_word(const char **text) {
    const char *start = skip_separators(*text), *end = start;
    if (is_sign(*end))
        end++;
    else
        while (!at_line_end(end) && !separator_length(end) && !is_sign(*end))
            end++;
    *text = end;
    return (spi_word){start, (int)(end - start)};
}

bool spi_word_is(spi_word word, const char *name) {
    return strncasecmp(word.start, name, word.length) == 0 && name[word.length] == '\0';
}

bool spi_take_word(const char **text, const char *word) {
    const char *after = *text;
    if (!spi_word_is(spi_next_word(&after), word))
        return false;
    *text = after;
    return true;
}

bool spi_expected(const char *text, const char *wanted, epd_error *error) {
    spi_word word = spi_next_word(&text);
    if (word.length == 0)
        return fail(error, "expected %s, but the line ends", wanted);
    return fail(error, "expected %s, not '%.*s'", wanted,
                word.length < MAX_QUOTED ? word.length : MAX_QUOTED, word.start);
}

static bool drop_hex_prefix(spi_word *word) {
    if (!has_hex_prefix(word->start, (size_t)word->length))
        return false;
    *word = (spi_word){word->start + 2, word->length - 2};
    return true;
}

bool spi_take_byte(const char **text, uint8_t *byte) {
    const char *after = *text;
    spi_word word = spi_next_word(&after);
    bool prefixed = drop_hex_prefix(&word);
    if (!prefixed && word.length == 3 && (word.start[2] | 0x20) == 'h')
        word.length--;
    /* A lone letter is never a byte, because C and D mean something else. */
    if (word.length != 2 && !(word.length == 1 && (prefixed || is_digit(word.start[0]))))
        return false;
    int high = word.length == 2 ? hex_value(word.start[0]) : 0;
    int low = hex_value(word.start[word.length - 1]);
    if (high < 0 || low < 0)
        return false;
    *byte = (uint8_t)(high << 4 | low);
    *text = after;
    return true;
}

bool spi_take_count(const char **text, const char *what, size_t max, size_t *count,
                    epd_error *error) {
    const char *before = *text;
    spi_word word = spi_next_word(text);
    int base = drop_hex_prefix(&word) ? 16 : 10;
    uint64_t value;
    if (!scan_digits(word.start, (size_t)word.length, base, max, &value))
        return spi_expected(before, what, error);
    *count = (size_t)value;
    return value <= max || fail(error, "%s may be %zu at most", what, max);
}

/* Copies a number such as 12, 1.5 or 1,5 into `digits`, with a point. */
static bool take_decimal(const char **text, char digits[MAX_NUMBER_LENGTH + 1], const char *wanted,
                         epd_error *error) {
    const char *start = skip_separators(*text);
    const char *whole = start + (*start == '-' || *start == '+');
    const char *mark = whole + strspn(whole, DECIMAL_DIGITS);
    size_t decimals = *mark == '.' || *mark == ',' ? strspn(mark + 1, DECIMAL_DIGITS) : 0;
    int length = (int)(mark - start + (decimals ? decimals + 1 : 0));
    if (mark == whole && !decimals)
        return spi_expected(start, wanted, error);
    if (length > MAX_NUMBER_LENGTH)
        return fail(error, "a number may have %d digits at most", MAX_NUMBER_LENGTH);
    if (*mark == ',' && decimals == 3 && *whole != '0')
        return fail(error,
                    "the comma in '%.*s' may mark thousands or decimals; leave it out, "
                    "or write a point",
                    length, start);
    memcpy(digits, start, length);
    digits[length] = '\0';
    if (decimals)
        digits[mark - start] = '.';
    *text = start + length;
    return true;
}

bool spi_take_duration(const char **text, epd_time *duration, epd_error *error) {
    static const struct {
        const char *name;
        int decimals;
    } units[] = {{"ns", 0},    {"us", 3}, {"\xc2\xb5s", 3}, {"\xce\xbcs", 3},
                 {"\xb5s", 3}, {"ms", 6}, {"s", 9}};
    char digits[MAX_NUMBER_LENGTH + 1] = "";
    if (!take_decimal(text, digits, "a time such as 10ms", error))
        return false;
    if (digits[0] == '-')
        return fail(error, "a time cannot be negative");
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        if (!spi_take_word(text, units[i].name))
            continue;
        int64_t ns = 0;
        bool fits = scan_decimal(digits, units[i].decimals, &ns) && (epd_time)ns <= TRACE_MAX_TIME;
        *duration = (epd_time)ns;
        return fits || fail(error, "the time is past the limit of 100 years");
    }
    return spi_expected(*text, "a unit of time (ns, us, ms or s)", error);
}

bool spi_take_frequency(const char **text, double *hertz, epd_error *error) {
    char digits[MAX_NUMBER_LENGTH + 1] = "";
    if (!take_decimal(text, digits, "a frequency such as 4MHz", error))
        return false;
    *hertz = strtod(digits, NULL);
    if (spi_take_word(text, "MHz"))
        *hertz *= 1e6;
    else if (spi_take_word(text, "kHz"))
        *hertz *= 1e3;
    else if (!spi_take_word(text, "Hz"))
        return spi_expected(*text, "a unit of frequency (Hz, kHz or MHz)", error);
    return (*hertz >= 1 && *hertz <= 1e9) || fail(error, "the clock must be from 1 Hz to 1000 MHz");
}

bool spi_take_number(const char **text, const char *const *units, double *number,
                     epd_error *error) {
    char digits[MAX_NUMBER_LENGTH + 1] = "";
    if (!take_decimal(text, digits, "a number", error))
        return false;
    *number = strtod(digits, NULL);
    const char *after = *text;
    spi_word unit = spi_next_word(&after);
    bool attached = unit.length && unit.start == *text;
    for (; *units; units++) {
        /* A lone C that has a byte after it is a command. */
        const char *rest = after;
        uint8_t byte;
        if (spi_word_is(unit, *units) && (attached || !spi_take_byte(&rest, &byte))) {
            *text = after;
            return true;
        }
    }
    return !attached || spi_expected(*text, "the end of the number", error);
}

char *spi_take_rest(const char **text) {
    const char *start = skip_separators(*text);
    const char *closing = *start == '"' ? strchr(start + 1, '"') : NULL;
    if (closing) {
        *text = closing + 1;
        return formatted("%.*s", (int)(closing - start - 1), start + 1);
    }
    const char *end = start;
    for (*text = start; **text && **text != '#';) {
        int skipped = separator_length(*text);
        *text += skipped ? skipped : 1;
        if (!skipped)
            end = *text;
    }
    return formatted("%.*s", (int)(end - start), start);
}

epd_time spi_word_time(int word_bits, double hertz) {
    return (epd_time)(word_bits * 1e9 / hertz + 0.5);
}
