#include <stdlib.h>
#include <string.h>

#include "inputs/reader.h"
#include "support/fail.h"
#include "support/text.h"
#include "support/text_decoder.h"
#include "support/text_scan.h"
#include "traffic/lut_table/lut_text.h"
#include "traffic/spi_text/spi_text.h"

enum { SAMPLED_LINES = 20 };

/* A vote, so that a mistake near the top is reported as one and not as an unknown format. */
static bool most_lines_are_statements(const char *text) {
    char *copy = duplicate(text), *rest = NULL;
    int good = 0, bad = 0;
    bool in_lut = false;
    for (char *line = strtok_r(copy, "\n", &rest); line && good + bad < SAMPLED_LINES;
         line = strtok_r(NULL, "\n", &rest)) {
        line += strspn(line, " \t");
        if (in_lut)
            in_lut = !word_is(line, word_length(line), "end");
        else if (*line && *line != '#')
            *(spi_starts_statement(line) ? &good : &bad) += 1;
        in_lut |= lut_text_starts(line);
    }
    free(copy);
    return good >= bad;
}

static bool recognises(source_file *source) {
    size_t mark;
    if (decoder_for(source->head, source->head_size, &mark).encoding == ENCODING_UTF8 &&
        !text_ends_with(source->name, ".spi") && memchr(source->head, 0, source->head_size))
        return false;
    if (!source->text_head[0])
        return source->size == mark;
    return text_ends_with(source->name, ".spi") || most_lines_are_statements(source->text_head);
}

static bool read_lines(source_file *source, const read_options *options, trace *traffic,
                       epd_error *error) {
    (void)options;
    spi_parser *parser = spi_parser_open(traffic);
    line_reader *lines = line_open(source);
    bool ok = true;
    for (char *line; ok && (line = line_next(lines));)
        ok = spi_parser_line(parser, line, line_number(lines), error);
    ok = ok && spi_parser_finish(parser, error);
    spi_parser_close(parser);
    return line_close(lines, error) && ok;
}

const input_reader spi_reader = {
    .name = "spi",
    .title = "trace text",
    .recognises = recognises,
    .read = read_lines,
};
