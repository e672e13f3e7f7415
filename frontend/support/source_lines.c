#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/source_file.h"
#include "support/text_decoder.h"
#include "support/text_scan.h"

enum { BLOCK_SIZE = 1 << 16, MAX_LINE_SIZE = 1 << 24 };

struct line_reader {
    source_file *source;
    text_decoder decoder;
    uint64_t offset;
    uint32_t number;
    char *text; /* decoded; the lines from `start` to `end` have not been given out */
    size_t start, end, capacity;
    bool is_noisy, has_wide_spaces;
    bool at_end, is_cut, at_zero_byte, failed;
    epd_error error;
    uint8_t block[BLOCK_SIZE];
};

line_reader *line_open(source_file *source) {
    line_reader *reader = allocate(1, sizeof *reader);
    size_t mark;
    reader->source = source;
    reader->decoder = decoder_for(source->head, source->head_size, &mark);
    reader->offset = mark;
    reader->text = grow(NULL, &reader->capacity, DECODED_SIZE(BLOCK_SIZE), 1);
    return reader;
}

line_reader *line_open_noisy(source_file *source) {
    enum { FEW = 16, ONE_IN = 50 };
    size_t zeros = 0;
    for (size_t index = 0; index < source->head_size; index++)
        zeros += source->head[index] == 0;
    line_reader *reader = line_open(source);
    reader->is_noisy = zeros <= FEW + source->head_size / ONE_IN;
    return reader;
}

static char *give_up(line_reader *reader, const char *cause) {
    fail(&reader->error, "%s:%u: %s", reader->source->name, reader->number + 1, cause);
    reader->failed = true;
    return NULL;
}

static void refill(line_reader *reader) {
    reader->end -= reader->start;
    if (reader->start)
        memmove(reader->text, reader->text + reader->start, reader->end);
    reader->start = 0;
    uint64_t left = reader->source->size - reader->offset;
    size_t size = left < BLOCK_SIZE ? (size_t)left : BLOCK_SIZE;
    if (!source_read_at(reader->source, reader->offset, reader->block, size)) {
        give_up(reader, "cannot read from here on");
        return;
    }
    reader->offset += size;
    reader->at_end = size == 0;
    reader->text = grow(reader->text, &reader->capacity, reader->end + DECODED_SIZE(size), 1);
    char *fresh = reader->text + reader->end;
    size_t decoded = decoder_run(&reader->decoder, reader->block, size, fresh);
    for (size_t index = 0; reader->is_noisy && index < decoded; index++)
        fresh[index] = fresh[index] ? fresh[index] : '?';
    reader->has_wide_spaces = reader->has_wide_spaces || memchr(fresh, 0xc2, decoded);
    size_t clean = strnlen(fresh, decoded);
    reader->at_zero_byte = clean < decoded;
    reader->end += clean;
}

static char *take_line(line_reader *reader, size_t length) {
    char *line = reader->text + reader->start;
    line[length] = '\0';
    reader->start += length + (reader->start + length < reader->end);
    reader->number++;
    if (reader->has_wide_spaces)
        text_plain_spaces(line);
    if (line[0] == '`' && strncmp(line, "```", 3) == 0 && !line[3 + word_length(line + 3)])
        line[0] = '\0';
    /* Files that were joined end to end keep their byte-order marks. */
    return line[0] == '\xef' && line[1] == '\xbb' && line[2] == '\xbf' ? line + 3 : line;
}

char *line_next(line_reader *reader) {
    size_t searched = 0;
    while (!reader->failed) {
        char *line = reader->text + reader->start;
        size_t length = reader->end - reader->start;
        char *ending = memchr(line + searched, '\n', length - searched);
        if (ending)
            return take_line(reader, ending - line);
        if (reader->at_zero_byte)
            return give_up(reader, "holds a zero byte, so this is not a text file");
        reader->is_cut |= reader->at_end && length > 0;
        if (reader->at_end)
            return length ? take_line(reader, length) : NULL;
        if (length > MAX_LINE_SIZE)
            return give_up(reader, "the line is longer than the limit of 16 MiB");
        searched = length;
        refill(reader);
    }
    return NULL;
}

uint32_t line_number(const line_reader *reader) {
    return reader->number;
}

bool line_is_cut(const line_reader *reader) {
    return reader->is_cut;
}

uint64_t line_offset(const line_reader *reader) {
    uint64_t unused = reader->end - reader->start;
    if (reader->decoder.encoding != ENCODING_UTF8)
        unused *= 2;
    return unused < reader->offset ? reader->offset - unused : 0;
}

bool line_close(line_reader *reader, epd_error *error) {
    bool ok = !reader->failed;
    if (!ok && error)
        *error = reader->error;
    free(reader->text);
    free(reader);
    return ok;
}
