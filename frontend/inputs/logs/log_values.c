#include "inputs/logs/log_values.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "inputs/decoded/word_list.h"
#include "inputs/logs/log_token.h"
#include "support/fail.h"

static const char decimal_digits[] = "0123456789", hex_digits[] = "0123456789abcdefABCDEF";
static const char blanks[] = " \t";

/* Unlike strcspn it stops at `length`, so that a long line costs no more than its size. */
static bool has_any(const char *word, size_t length, const char *characters) {
    for (size_t index = 0; index < length; index++)
        if (strchr(characters, word[index]))
            return true;
    return false;
}

static void fault(log_line *line, const char *word, size_t length, const char *cause) {
    if (!line->fault[0])
        snprintf(line->fault, sizeof line->fault, "'%.*s' %s", length < 24 ? (int)length : 24, word,
                 cause);
}

static uint16_t byte_from(const char *digits, size_t length, int base) {
    uint16_t value = word_from_digits(digits, length, base);
    return value > UINT8_MAX ? NO_READING : value;
}

static void add(log_line *line, step_kind *kind, uint16_t as_hex, uint16_t as_decimal) {
    line->bytes = grow(line->bytes, &line->capacity, line->count + 1, sizeof *line->bytes);
    line->bytes[line->count++] = (log_byte){*kind, as_hex, as_decimal, 1};
    if (*kind == STEP_COMMAND)
        *kind = STEP_DATA;
}

static bool has_hex_prefix(const char *word, size_t length) {
    return length > 2 && strncasecmp(word, "0x", 2) == 0;
}

bool log_is_plain_byte(const char *word, size_t length) {
    if (has_hex_prefix(word, length))
        return length <= 4 && byte_from(word + 2, length - 2, 16) != NO_READING;
    return length == 2 && byte_from(word, length, 16) != NO_READING;
}

/* A number that shows its own base: 0x12, 12h or 0b00010010. */
static bool take_marked(log_line *line, step_kind *kind, const char *word, size_t length) {
    uint16_t value;
    if (has_hex_prefix(word, length))
        value = byte_from(word + 2, length - 2, 16);
    else if (length == 3 && tolower((unsigned char)word[2]) == 'h' && strspn(word, hex_digits) == 2)
        value = byte_from(word, 2, 16);
    else if (length == 10 && strncasecmp(word, "0b", 2) == 0 && strspn(word + 2, "01") == 8 &&
             !line->packs_bytes)
        value = byte_from(word + 2, 8, 2);
    else
        return false;
    if (value == NO_READING)
        fault(line, word, length, "is not a byte");
    add(line, kind, value, value);
    return true;
}

static bool take_packed(log_line *line, step_kind *kind, const char *word, size_t length) {
    bool could_be_count = strspn(word, decimal_digits) == length && *word != '0' && length < 6;
    if (length % 2 || (could_be_count && !line->packs_bytes && line->length != length / 2)) {
        fault(line, word, length, "could be bytes or a count; print bytes apart, or add 'bytes'");
        return true;
    }
    line->packs_bytes = true;
    for (size_t at = 0; at < length; at += 2)
        add(line, kind, byte_from(word + at, 2, 16), byte_from(word + at, 2, 16));
    return true;
}

/* Returns false if the word is no number. */
static bool take_number(log_line *line, step_kind *kind, const char *word, size_t length) {
    if (take_marked(line, kind, word, length))
        return true;
    bool has_digit = has_any(word, length, decimal_digits);
    if (strspn(word, hex_digits) < length) {
        if (isdigit((unsigned char)*word) && length <= 2)
            fault(line, word, length, "is not a byte");
        return false;
    }
    if (length > 3)
        return (has_digit || line->packs_bytes || strspn(word, "fF") == length) &&
               take_packed(line, kind, word, length);
    if (length == 3 && !has_digit)
        return false; /* "add", "bad" */
    uint16_t as_hex = length == 3 ? NO_READING : byte_from(word, length, 16);
    uint16_t as_decimal = length == 2 && *word == '0' ? NO_READING : byte_from(word, length, 10);
    if (as_hex == NO_READING && as_decimal == NO_READING)
        fault(line, word, length, "is not a byte");
    add(line, kind, as_hex, as_decimal);
    return true;
}

static size_t count_at(log_line *line, const char *word) {
    size_t length = log_word_length(word);
    unsigned long long count = strtoull(word, NULL, has_hex_prefix(word, length) ? 16 : 10);
    if (count <= MAX_LOG_REPEAT)
        return (size_t)count;
    fault(line, word, length, "is past the limit of 16,777,216 bytes");
    return 0;
}

const char *log_take_length(log_line *line, const char *text) {
    const char *word = text + strspn(text, " \t:=(");
    if (!isdigit((unsigned char)*word))
        return text;
    line->length = count_at(line, word);
    return word + log_word_length(word);
}

/* "4000 bytes", and "[3]:" or "(3):" before the values. Returns NULL if neither is here. */
static const char *take_stated_length(log_line *line, const char *text) {
    bool bracketed = *text == '[' || *text == '(';
    const char *number = text + bracketed, *end = number + strspn(number, decimal_digits);
    if (end == number)
        return NULL;
    const char *unit = end + strspn(end, blanks);
    bool has_unit = log_word_is(unit, log_word_length(unit), "byte bytes");
    if (has_unit)
        end = unit + log_word_length(unit);
    bool closed = bracketed && (*end == ']' || *end == ')');
    end += closed;
    char next = end[strspn(end, blanks)];
    if (!has_unit && !(closed && (next == ':' || next == '=')))
        return NULL;
    if (has_unit || next == ':') /* "data[3] = 0x27" has an index there */
        line->length = count_at(line, number);
    return end;
}

/* The "*100" or "x 100" after a value. */
static const char *take_repeat(log_line *line, const char *text) {
    const char *sign = text + strspn(text, blanks);
    if (*sign != '*' && (*sign != 'x' || sign == text))
        return text;
    const char *number = sign + 1 + strspn(sign + 1, blanks);
    if (!isdigit((unsigned char)*number) || line->count == 0)
        return text;
    line->bytes[line->count - 1].repeat = (uint32_t)count_at(line, number);
    return number + log_word_length(number);
}

/* Python's b'\x27\x01'. */
static const char *take_bytes_literal(log_line *line, step_kind *kind, const char *text) {
    char quote = text[1];
    for (text += 2; *text && *text != quote; text++) {
        uint16_t value = (uint8_t)*text;
        if (text[0] == '\\' && text[1] == 'x' && strspn(text + 2, hex_digits) >= 2) {
            value = byte_from(text + 2, 2, 16);
            text += 3;
        } else if (text[0] == '\\' && text[1]) {
            text++;
            value = *text == 'n'   ? '\n'
                    : *text == 'r' ? '\r'
                    : *text == 't' ? '\t'
                                   : (uint8_t)*text;
        }
        add(line, kind, value, value);
    }
    line->cut |= *text == '\0';
    return text + (*text != '\0');
}

/* "(SW reset)" or "(3)" among the values. */
static const char *skip_remark(const char *text) {
    if (*text != '(')
        return NULL;
    size_t length = log_word_length(text + 1), inside = strcspn(text + 1, "()");
    if (text[inside + 1] != ')' || has_hex_prefix(text + 1, length) ||
        (log_keyword_of(text + 1, length) != KEYWORD_NONE &&
         has_any(text + 1, inside, decimal_digits)))
        return NULL;
    return text + inside + 2;
}

/* The "SW_RESET" of "CMD SW_RESET (0x12)", and Python's "bytearray". */
static bool names_what_follows(const char *word, size_t length) {
    const char *next = word + length + strspn(word + length, " \t:=(");
    if (log_word_is(word, length, "bytearray"))
        return true;
    return log_keyword_of(word, length) == KEYWORD_NONE &&
           !has_any(word, length, "abcdefghijklmnopqrstuvwxyz") &&
           has_hex_prefix(next, log_word_length(next));
}

const char *log_take_values(log_line *line, const char *text, step_kind kind) {
    size_t before = line->count;
    for (const char *after; *text && !line->fault[0];) {
        size_t length = log_word_length(text);
        bool started = line->count > before;
        if (strncmp(text, "...", 3) == 0 || strncmp(text, "\xe2\x80\xa6", 3) == 0) {
            line->cut = true;
            text += 3;
        } else if ((after = take_stated_length(line, text)) ||
                   (started && (after = skip_remark(text)))) {
            text = after;
        } else if (text[0] == 'b' && (text[1] == '\'' || text[1] == '"')) {
            text = take_bytes_literal(line, &kind, text);
        } else if (length == 0 && strchr(" \t,;.:=-[]{}(<>\"'", *text)) {
            if (started && ((*text == '-' && text[1] == ' ') || (*text == '.' && text[1] == ' ')))
                break; /* a remark follows */
            text++;
        } else if (length > 0 && !line->cut && take_number(line, &kind, text, length)) {
            text = take_repeat(line, text + length);
        } else if (length > 0 && !started && names_what_follows(text, length)) {
            text += length;
        } else {
            break;
        }
    }
    return text;
}
