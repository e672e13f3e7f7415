#include "inputs/logs/log_values.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "inputs/logs/log_keyword.h"
#include "support/fail.h"

/* Unlike strcspn it stops at `length`, so that a long line costs no more than its size. */
static bool has_any(const char *word, size_t length, const char *characters) {
    for (size_t index = 0; index < length; index++)
        if (strchr(characters, word[index]))
            return true;
    return false;
}

static void fault(log_scanner *scanner, const char *word, size_t length, const char *cause) {
    if (!scanner->fault[0])
        snprintf(scanner->fault, sizeof scanner->fault, "'%.*s' %s", length < 24 ? (int)length : 24,
                 word, cause);
}

static uint16_t byte_from(const char *digits, size_t length, int base) {
    uint64_t value;
    bool is_byte = scan_digits(digits, length, base, UINT8_MAX, &value) && value <= UINT8_MAX;
    return is_byte ? (uint16_t)value : NO_READING;
}

static void add(log_scanner *scanner, step_kind *kind, uint16_t as_hex, uint16_t as_decimal) {
    scanner->bytes = grow(scanner->bytes, &scanner->capacity, scanner->count + 1, sizeof(log_byte));
    scanner->bytes[scanner->count++] = (log_byte){*kind, as_hex, as_decimal, 1};
    scanner->line.count++;
    scanner->wants_command = false;
    scanner->line.has_command |= *kind == STEP_COMMAND;
    if (*kind == STEP_COMMAND)
        *kind = STEP_DATA;
}

bool log_is_plain_byte(const char *word, size_t length) {
    if (has_hex_prefix(word, length))
        return length <= 4 && byte_from(word + 2, length - 2, 16) != NO_READING;
    return length == 2 && byte_from(word, length, 16) != NO_READING;
}

/* A number that shows its own base: 0x12, 12h, 0b00010010, or the 12 of "SendData(12);". */
static bool take_marked(log_scanner *scanner, step_kind *kind, const char *word, size_t length) {
    uint16_t value;
    if (has_hex_prefix(word, length))
        value = byte_from(word + 2, length - 2 - ((word[length - 1] | 0x20) == 'u'), 16);
    else if (length == 3 && (word[2] | 0x20) == 'h' && strspn(word, HEX_DIGITS) == 2)
        value = byte_from(word, 2, 16);
    else if (length == 10 && strncasecmp(word, "0b", 2) == 0 && strspn(word + 2, "01") == 8 &&
             !scanner->packs_bytes)
        value = byte_from(word + 2, 8, 2);
    else if (scanner->line.is_code && scanner->in_call && (*word != '0' || length == 1) &&
             strspn(word, DECIMAL_DIGITS) == length)
        value = byte_from(word, length, 10);
    else
        return false;
    if (value == NO_READING)
        fault(scanner, word, length, "is not a byte");
    add(scanner, kind, value, value);
    return true;
}

static bool take_packed(log_scanner *scanner, step_kind *kind, const char *word, size_t length) {
    bool could_be_count = strspn(word, DECIMAL_DIGITS) == length && *word != '0' && length < 6;
    if (length % 2 ||
        (could_be_count && !scanner->packs_bytes && scanner->line.length != length / 2)) {
        fault(scanner, word, length,
              "could be bytes or a count; print bytes apart, or add 'bytes'");
        return true;
    }
    scanner->packs_bytes = true;
    for (size_t at = 0; at < length; at += 2)
        add(scanner, kind, byte_from(word + at, 2, 16), byte_from(word + at, 2, 16));
    return true;
}

/* Returns false if the word is no number. */
static bool take_number(log_scanner *scanner, step_kind *kind, const char *word, size_t length) {
    if (take_marked(scanner, kind, word, length))
        return true;
    bool has_digit = has_any(word, length, DECIMAL_DIGITS);
    if (strspn(word, HEX_DIGITS) < length) {
        if (is_digit(*word) && length <= 2)
            fault(scanner, word, length, "is not a byte");
        return false;
    }
    if (scanner->line.is_code && !is_digit(*word))
        return false; /* a variable */
    if (length > 3)
        return (has_digit || scanner->packs_bytes || strspn(word, "fF") == length) &&
               take_packed(scanner, kind, word, length);
    if (length == 3 && !has_digit)
        return false; /* "add", "bad" */
    uint16_t as_hex = length == 3 ? NO_READING : byte_from(word, length, 16);
    uint16_t as_decimal = length == 2 && *word == '0' ? NO_READING : byte_from(word, length, 10);
    if (as_hex == NO_READING && as_decimal == NO_READING)
        fault(scanner, word, length, "is not a byte");
    add(scanner, kind, as_hex, as_decimal);
    return true;
}

static size_t count_at(log_scanner *scanner, const char *word) {
    size_t length = word_length(word), prefix = has_hex_prefix(word, length) ? 2 : 0;
    uint64_t count = 0;
    scan_digits(word + prefix, strspn(word + prefix, prefix ? HEX_DIGITS : DECIMAL_DIGITS),
                prefix ? 16 : 10, MAX_LOG_REPEAT, &count);
    if (count <= MAX_LOG_REPEAT)
        return (size_t)count;
    fault(scanner, word, length, "is past the limit of 16,777,216 bytes");
    return 0;
}

const char *log_take_length(log_scanner *scanner, const char *text) {
    const char *word = text + strspn(text, " \t:=(");
    if (!is_digit(*word))
        return text;
    scanner->line.length = count_at(scanner, word);
    return word + word_length(word);
}

static void keep_offset(log_line *line, const char *word, size_t length) {
    size_t prefix = has_hex_prefix(word, length) ? 2 : 0;
    uint64_t as_hex, as_decimal;
    line->has_offset = scan_digits(word + prefix, length - prefix, 16, UINT32_MAX, &as_hex);
    if (prefix || !scan_digits(word, length, 10, UINT32_MAX, &as_decimal))
        as_decimal = as_hex;
    line->offset_as_hex = (uint32_t)as_hex;
    line->offset_as_decimal = (uint32_t)as_decimal;
}

const char *log_take_offset(log_scanner *scanner, const char *text, bool starts_line) {
    const char *word = text + (*text == '@' || *text == '+');
    size_t length = word_length(word), prefix = has_hex_prefix(word, length) ? 2 : 0;
    size_t digits = strspn(word + prefix, HEX_DIGITS);
    const char *end = word + length, *next = end + (*end == ':');
    size_t gap = strspn(next, BLANKS);
    if ((!is_digit(*word) && digits < 4) || prefix + digits != length || hex_value(next[gap]) < 0)
        return text;
    /* "17:00:00" is bytes, and so is a row of "ffff ffff". */
    bool is_offset = *end == ':'
                         ? gap > 0 || digits > 2
                         : word > text || (digits >= 4 && (starts_line || prefix || gap > 1) &&
                                           log_is_plain_byte(next + gap, word_length(next + gap)));
    if (!is_offset)
        return text;
    keep_offset(&scanner->line, word, length);
    return next + gap;
}

/* "4000 bytes" or "(3 args)". Returns NULL if it is not here. */
static const char *take_counted_length(log_scanner *scanner, const char *text) {
    const char *number = text + (*text == '[' || *text == '(');
    size_t digits = strspn(number, DECIMAL_DIGITS);
    const char *unit = number + digits + strspn(number + digits, BLANKS);
    if (digits == 0 ||
        !word_is(unit, word_length(unit), "byte bytes arg args param params parameters"))
        return NULL;
    /* In "cmd 11 args 03" the number is the command. */
    const char *end = unit + word_length(unit);
    bool values_follow = hex_value(end[strspn(end, " \t=")]) >= 0;
    if (number == text && (*unit | 0x20) != 'b' && (scanner->wants_command || values_follow))
        return NULL;
    scanner->line.length = count_at(scanner, number);
    return end + (number > text && (*end == ']' || *end == ')'));
}

/* A number in brackets before the values: a length, as in "(3):" and "[3] 27 01 00", or a place, as
 * in "[3] = 27" and "[0010]". Returns NULL if it is not here. */
static const char *take_bracketed_number(log_scanner *scanner, const char *text) {
    const char *number = text + 1;
    size_t length = *text == '[' || *text == '(' ? word_length(number) : 0;
    if (length == 0 || !is_digit(*number) || number[length] != (*text == '[' ? ']' : ')') ||
        (has_hex_prefix(number, length) && length <= 4) || scanner->line.is_code)
        return NULL;
    const char *end = number + length + 1, *next = end + strspn(end, BLANKS);
    const char *values = next + strspn(next, " \t:");
    bool has_values = log_is_plain_byte(values, word_length(values));
    bool is_square = *text == '[' && !(scanner->wants_command);
    if (*next != ':' && *next != '=' &&
        !(is_square && (has_values || scanner->brackets_are_lengths)))
        return NULL;
    scanner->brackets_are_offsets |= is_square && *number == '0' && has_values;
    if (*next == '=' || (is_square && scanner->brackets_are_offsets)) {
        keep_offset(&scanner->line, number, length);
    } else {
        scanner->line.length = count_at(scanner, number);
        scanner->brackets_are_lengths |= is_square && *next != ':';
    }
    return end;
}

/* The "*100", "x 100", "(x100)", "(100 times)" or "repeated 100 times" after a value. */
static const char *take_repeat(log_scanner *scanner, const char *text) {
    const char *at = text + strspn(text, BLANKS);
    bool bracketed = *at == '(';
    at += bracketed;
    bool has_sign = *at == '*' || ((*at | 0x20) == 'x' && at > text);
    at += has_sign ? 1 : word_is(at, word_length(at), "repeated repeat") ? word_length(at) : 0;
    const char *number = at + strspn(at, BLANKS), *end = number + word_length(number);
    const char *unit = end + strspn(end, BLANKS);
    bool has_unit = word_is(unit, word_length(unit), "times");
    if (scanner->in_call || scanner->line.count == 0 || !is_digit(*number) ||
        !(has_sign || has_unit))
        return text;
    scanner->bytes[scanner->count - 1].repeat = (uint32_t)count_at(scanner, number);
    end = has_unit ? unit + word_length(unit) : end;
    return end + (bracketed && *end == ')');
}

/* Python's b'\x27\x01'. */
static const char *take_bytes_literal(log_scanner *scanner, step_kind *kind, const char *text) {
    char quote = text[1];
    for (text += 2; *text && *text != quote;) {
        uint8_t byte;
        const char *next = scan_string_byte(text, &byte);
        if (!next) {
            fault(scanner, text, strnlen(text, 4), "is a broken escape");
            return text;
        }
        add(scanner, kind, byte, byte);
        text = next;
    }
    scanner->line.cut |= *text == '\0';
    return text + (*text != '\0');
}

/* "(SW reset)" or "(3)" among the values, and the "(0x11)" that gives "17" again. */
static const char *take_remark(log_scanner *scanner, const char *text) {
    if (*text != '(')
        return NULL;
    size_t length = word_length(text + 1), inside = strcspn(text + 1, "()");
    if (text[inside + 1] != ')' || (log_keyword_of(text + 1, length) != KEYWORD_NONE &&
                                    has_any(text + 1, inside, DECIMAL_DIGITS)))
        return NULL;
    if (has_hex_prefix(text + 1, length)) {
        log_byte *last = &scanner->bytes[scanner->count - 1];
        if (length != inside || last->as_decimal == NO_READING ||
            byte_from(text + 3, length - 2, 16) != last->as_decimal)
            return NULL;
        last->as_hex = last->as_decimal;
    }
    return text + inside + 2;
}

/* The "SW_RESET" of "CMD SW_RESET (0x12)", and Python's "bytearray". */
static bool names_what_follows(const char *word, size_t length) {
    const char *next = word + length + strspn(word + length, " \t:=(");
    if (word_is(word, length, "bytearray bytes"))
        return word[length] == '(';
    return log_keyword_of(word, length) == KEYWORD_NONE &&
           !has_any(word, length, "abcdefghijklmnopqrstuvwxyz") &&
           has_hex_prefix(next, word_length(next));
}

/* The "D" of "C: 11 D: 03" or "cmd 0x11 d 0x03" is no byte, but that of "data: 0 D 7" is. */
static bool is_marker_letter(const log_scanner *scanner, const char *word, size_t length) {
    if (!word_is(word, length, "c d"))
        return false;
    if (word[1] == ':' || word[1] == '=' || word[1] == ']' || word[1] == '(' || word[1] == '[')
        return true;
    const char *next = word + 1 + strspn(word + 1, BLANKS);
    bool padded_next =
        has_hex_prefix(next, word_length(next)) || (*next == '0' && word_length(next) == 2);
    bool after_code = scanner->bytes[scanner->count - 1].kind == STEP_COMMAND;
    return padded_next || (after_code && (*word | 0x20) == 'd' && hex_value(*next) >= 0);
}

/* "2700 ms", "25 %" and "23.5" are no bytes, though ESPHome's "23.05" are. */
static bool is_measurement(const char *word) {
    size_t whole = strspn(word, DECIMAL_DIGITS);
    size_t decimals = word[whole] == '.' ? strspn(word + whole + 1, DECIMAL_DIGITS) : 0;
    const char *end = word + whole + (decimals ? 1 + decimals : 0);
    const char *unit = end + strspn(end, BLANKS);
    if (whole > 0 && decimals > 0 && !word_length(end) && (whole != 2 || decimals != 2))
        return true;
    return whole > 0 &&
           (*unit == '%' || word_is(unit, word_length(unit), "ns us ms s sec ticks hz khz mhz"));
}

static bool may_be_value(const log_scanner *scanner, const char *word, size_t length,
                         bool started) {
    return length > 0 && !scanner->line.cut && !is_measurement(word) &&
           !(started && is_marker_letter(scanner, word, length));
}

static bool is_separator(const log_scanner *scanner, const char *text, bool started) {
    if (scanner->in_call)
        return strchr(" \t,:[]{}(\"'", *text);
    bool remark_follows =
        started && text[1] == ' ' && (*text == '.' || (*text == '-' && text[-1] != '<'));
    return !remark_follows && strchr(" \t,;.:=-[]{}(<>\"'", *text);
}

/* Whether the rest of the line is a hex dump's column of characters, for the bytes from `first`. */
static bool is_same_as_characters(const log_scanner *scanner, size_t first, const char *text) {
    enum { LONGEST_ROW = 64 };
    size_t count = scanner->line.count - first, gap = text[-1] == ' ' ? 0 : strspn(text, " ");
    size_t rest = gap < 2 || count > LONGEST_ROW ? 0 : strnlen(text, gap + count + 1);
    if (rest < count + 2 || rest > gap + count)
        return false;
    const log_byte *bytes = scanner->bytes + scanner->line.first + first;
    for (size_t index = 0; index < count; index++) {
        bool printable = bytes[index].as_hex >= ' ' && bytes[index].as_hex <= '~';
        if (text[rest - count + index] != (printable ? bytes[index].as_hex : '.'))
            return false;
    }
    return true;
}

const char *log_take_values(log_scanner *scanner, const char *text, step_kind kind) {
    log_line *line = &scanner->line;
    size_t before = line->count;
    scanner->wants_command = kind == STEP_COMMAND;
    for (const char *after; *text && !scanner->fault[0];) {
        size_t length = word_length(text);
        bool started = line->count > before;
        if (started && is_same_as_characters(scanner, before, text)) {
            text += strlen(text);
        } else if (strncmp(text, "...", 3) == 0 || strncmp(text, "\xe2\x80\xa6", 3) == 0) {
            line->cut = true;
            text += 3;
        } else if ((after = take_counted_length(scanner, text)) ||
                   (after = take_bracketed_number(scanner, text)) ||
                   (started && (after = take_remark(scanner, text))) ||
                   (!started && kind != STEP_COMMAND &&
                    (after = log_take_offset(scanner, text, false)) > text)) {
            text = after;
        } else if ((text[0] | 0x20) == 'b' && (text[1] == '\'' || text[1] == '"') && !started) {
            text = take_bytes_literal(scanner, &kind, text);
        } else if (length == 0 && is_separator(scanner, text, started)) {
            text++;
        } else if (may_be_value(scanner, text, length, started) &&
                   take_number(scanner, &kind, text, length)) {
            text = take_repeat(scanner, text + length);
        } else if (length > 0 && !started && !is_measurement(text) &&
                   names_what_follows(text, length)) {
            text += length;
        } else {
            break;
        }
    }
    return text;
}
