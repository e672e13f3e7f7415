#include "support/text_decoder.h"

#include <string.h>

enum { SAMPLED_BYTES = 512, REPLACEMENT = 0xfffd };

/* Without a mark, UTF-16 shows as printable ASCII in one byte of most pairs and zero in the other.
 */
static bool looks_like_utf16(const uint8_t *head, size_t size, int low_byte) {
    size_t pairs = (size < SAMPLED_BYTES ? size : SAMPLED_BYTES) / 2, plain = 0;
    for (size_t i = 0; i < pairs; i++) {
        uint8_t low = head[2 * i + low_byte], high = head[2 * i + !low_byte];
        if (high == 0 && low < ' ' && (low < '\t' || low > '\r'))
            return false;
        plain += high == 0 && low < 0x7f;
    }
    return plain * 2 > pairs;
}

text_decoder decoder_for(const uint8_t *head, size_t size, size_t *mark) {
    text_decoder decoder = {.encoding = ENCODING_UTF8};
    bool little = size >= 2 && head[0] == 0xff && head[1] == 0xfe;
    bool big = size >= 2 && head[0] == 0xfe && head[1] == 0xff;
    *mark = little || big ? 2 : 0;
    if (size >= 3 && memcmp(head, "\xef\xbb\xbf", 3) == 0)
        *mark = 3;
    else if (little || (!big && looks_like_utf16(head, size, 0)))
        decoder.encoding = ENCODING_UTF16LE;
    else if (big || looks_like_utf16(head, size, 1))
        decoder.encoding = ENCODING_UTF16BE;
    return decoder;
}

static char *put_utf8(char *text, uint32_t point) {
    static const uint8_t lead[] = {0, 0xc0, 0xe0, 0xf0};
    int trailing = (point >= 0x80) + (point >= 0x800) + (point >= 0x10000);
    *text++ = (char)(lead[trailing] | point >> 6 * trailing);
    while (trailing-- > 0)
        *text++ = (char)(0x80 | (point >> 6 * trailing & 0x3f));
    return text;
}

static size_t from_utf16(text_decoder *decoder, const uint8_t *bytes, size_t size, char *text) {
    int low_byte = decoder->encoding == ENCODING_UTF16BE;
    char *end = text;
    for (size_t i = 0; i + 1 < size; i += 2) {
        uint32_t unit = bytes[i + low_byte] | (uint32_t)bytes[i + !low_byte] << 8;
        uint32_t high = decoder->high_surrogate;
        bool is_high = (unit & 0xfc00) == 0xd800, is_low = (unit & 0xfc00) == 0xdc00;
        decoder->high_surrogate = is_high ? unit : 0;
        if (high && !is_low)
            end = put_utf8(end, REPLACEMENT);
        if (is_low)
            unit = high ? 0x10000 + ((high & 0x3ff) << 10 | (unit & 0x3ff)) : REPLACEMENT;
        if (!is_high)
            end = put_utf8(end, unit);
    }
    if (size % 2)
        end = put_utf8(end, REPLACEMENT);
    return end - text;
}

static size_t unify_line_endings(text_decoder *decoder, char *text, size_t size) {
    if (!decoder->after_return && !memchr(text, '\r', size))
        return size;
    size_t kept = 0;
    bool after_return = decoder->after_return;
    for (size_t i = 0; i < size; i++) {
        char letter = text[i];
        if (letter != '\n' || !after_return)
            text[kept++] = letter == '\r' ? '\n' : letter;
        after_return = letter == '\r';
    }
    decoder->after_return = after_return;
    return kept;
}

size_t decoder_run(text_decoder *decoder, const uint8_t *bytes, size_t size, char *text) {
    if (decoder->encoding == ENCODING_UTF8)
        memcpy(text, bytes, size);
    else
        size = from_utf16(decoder, bytes, size, text);
    return unify_line_endings(decoder, text, size);
}

void text_plain_spaces(char *text) {
    char *to = text;
    for (const char *from = text; *from; from++) {
        bool is_wide = from[0] == '\xc2' && from[1] == '\xa0';
        from += is_wide;
        *to++ = is_wide ? ' ' : *from;
    }
    *to = '\0';
}
