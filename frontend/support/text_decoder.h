/* Turns text in any of the usual encodings and line endings into UTF-8 with LF. */
#ifndef SUPPORT_TEXT_DECODER_H
#define SUPPORT_TEXT_DECODER_H

#include "epdemu.h"

/* Room enough for `size` bytes once they are decoded. */
#define DECODED_SIZE(size) (2 * (size_t)(size) + 8)

typedef struct {
    enum { ENCODING_UTF8, ENCODING_UTF16LE, ENCODING_UTF16BE } encoding;
    uint32_t high_surrogate;
    bool after_return;
} text_decoder;

/* `mark` receives the size of the byte-order mark, which the caller skips. */
text_decoder decoder_for(const uint8_t *head, size_t size, size_t *mark);

/* Returns how much it wrote. UTF-16 must come in pieces of even size. */
size_t decoder_run(text_decoder *decoder, const uint8_t *bytes, size_t size, char *text);

/* Turns UTF-8's no-break spaces into plain ones, in place. */
void text_plain_spaces(char *text);

#endif
