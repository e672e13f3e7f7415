#include "loader/document.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chip_model.h"

#define SPACE " \t\r\n"

static unsigned utf16_unit(const uint8_t *bytes, bool big_endian) {
    return (unsigned)(bytes[!big_endian] << 8 | bytes[big_endian]);
}

static char *put_utf8(char *text, uint32_t point) {
    static const uint8_t leads[] = {0x00, 0xc0, 0xe0, 0xf0};
    int trailing = (point >= 0x80) + (point >= 0x800) + (point >= 0x10000);
    *text++ = (char)(leads[trailing] | point >> 6 * trailing);
    while (trailing-- > 0)
        *text++ = (char)(0x80 | (point >> 6 * trailing & 0x3f));
    return text;
}

static bool from_utf16(const uint8_t *bytes, size_t size, bool big_endian, char *text) {
    enum { SURROGATE_MASK = 0xfc00, HIGH = 0xd800, LOW = 0xdc00 };
    for (size_t at = 0; at + 1 < size; at += 2) {
        uint32_t point = utf16_unit(bytes + at, big_endian);
        if ((point & SURROGATE_MASK) == HIGH) {
            at += 2;
            unsigned low = at + 1 < size ? utf16_unit(bytes + at, big_endian) : 0;
            if ((low & SURROGATE_MASK) != LOW)
                return false;
            point = 0x10000 + ((point - HIGH) << 10) + (low - LOW);
        } else if (point == 0 || (point & SURROGATE_MASK) == LOW) {
            return false;
        }
        text = put_utf8(text, point);
    }
    return size % 2 == 0;
}

/* `text` is zeroed and has room for twice `size`. Stops at the first thing that is not text. JSON
 * starts with ASCII, so UTF-16 shows itself with or without a byte-order mark. */
static bool to_utf8(const char *bytes, size_t size, char *text) {
    bool little = size >= 2 && (memcmp(bytes, "\xff\xfe", 2) == 0 || (bytes[0] && !bytes[1]));
    bool big = size >= 2 && (memcmp(bytes, "\xfe\xff", 2) == 0 || (!bytes[0] && bytes[1]));
    if (little || big)
        return from_utf16((const uint8_t *)bytes, size, big, text);
    memcpy(text, bytes, size);
    return strlen(text) == size;
}

static int line_at(const char *text, const char *place) {
    int line = 1;
    for (; text < place; text++)
        line += *text == '\n' || (*text == '\r' && text[1] != '\n');
    return line;
}

static const char *syntax_hint(const char *text, const char *place) {
    /* cJSON points at a bad token or just after its first character. */
    for (const char *at = place > text ? place - 1 : place; at <= place && *at; at++) {
        if (*at == '/' || *at == '#')
            return "JSON has no comments";
        if (*at == '\'' || strncmp(at, "\xe2\x80", 2) == 0)
            return "JSON needs straight double quotes";
    }
    if (!place[strspn(place, SPACE)])
        return "it ends early, or has a comma before its last bracket";
    return "look here for a missing or extra comma, quote or bracket";
}

static bool parse_text(epd_document *document, const char *bytes, size_t size) {
    const char *text = document->text, *end = text;
    if (!to_utf8(bytes, size, document->text))
        return epd_fail(document->error, "%s:%d: this is not UTF-8 or UTF-16 text", document->file,
                        line_at(text, text + strlen(text)));
    if (strncmp(text, "\xef\xbb\xbf", 3) == 0)
        memset(document->text, ' ', 3);
    document->root = cJSON_ParseWithOpts(text, &end, true);
    if (!document->root)
        return epd_fail(document->error, "%s:%d: not valid JSON: %s", document->file,
                        line_at(text, end), syntax_hint(text, end));
    return cJSON_IsObject(document->root) ||
           epd_document_fail(document, NULL, "expected a JSON object, in braces");
}

bool epd_document_parse(epd_document *document, const char *file, const char *bytes, size_t size,
                        epd_error *error) {
    *document = (epd_document){.file = file, .error = error};
    if (size > EPD_MAX_DOCUMENT_SIZE)
        return epd_fail(error, "%s: a chip or panel file may be at most 1 MiB", file);
    if (size == 0)
        return epd_fail(error, "%s:1: the file is empty", file);
    document->text = calloc(2 * size + 1, 1);
    if (!document->text)
        return epd_fail(error, "%s: out of memory", file);
    if (parse_text(document, bytes, size))
        return true;
    epd_document_close(document);
    return false;
}

bool epd_document_read(epd_document *document, const char *path, epd_error *error) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return epd_fail(error, "%s: %s", path, strerror(errno));
    char *bytes = malloc(EPD_MAX_DOCUMENT_SIZE + 1);
    size_t size = bytes ? fread(bytes, 1, EPD_MAX_DOCUMENT_SIZE + 1, file) : 0;
    bool parsed = bytes && !ferror(file) ? epd_document_parse(document, path, bytes, size, error)
                                         : epd_fail(error, "%s: %s", path, strerror(errno));
    fclose(file);
    free(bytes);
    return parsed;
}

void epd_document_close(epd_document *document) {
    cJSON_Delete(document->root);
    free(document->text);
    document->root = NULL;
    document->text = NULL;
}

/* Counts the values that start before `wanted`. True if it is under `node`. */
static bool count_before(const cJSON *node, const cJSON *wanted, size_t *count) {
    if (node == wanted)
        return true;
    ++*count;
    for (const cJSON *child = node->child; child; child = child->next)
        if (count_before(child, wanted, count))
            return true;
    return false;
}

static const char *token_end(const char *at) {
    if (*at == '{' || *at == '[')
        return at + 1;
    if (*at != '"')
        return at + strcspn(at, SPACE ",]}");
    for (at++; *at && *at != '"'; at++)
        at += *at == '\\' && at[1];
    return at + (*at == '"');
}

/* cJSON keeps no positions, so we count values in the text as it counts them in the tree. */
static const char *place_of(const epd_document *document, const cJSON *value) {
    size_t before = 0;
    const char *at = document->text;
    if (!value || !count_before(document->root, value, &before))
        before = 0;
    for (;;) {
        at += strspn(at, SPACE ",:]}");
        const char *end = token_end(at);
        bool is_key = end[strspn(end, SPACE)] == ':';
        if (!*at || (!is_key && before-- == 0))
            return at;
        at = end;
    }
}

bool epd_document_fail(const epd_document *document, const cJSON *at, const char *format, ...) {
    char cause[sizeof(epd_error)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return epd_fail(document->error, "%s:%d: %s", document->file,
                    line_at(document->text, place_of(document, at)), cause);
}
