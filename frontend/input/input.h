/* Opens any input as a trace. A file named NAME_reader.c defines `const input_reader NAME_reader`;
 * the Makefile lists those, and they are asked in order of rank. */
#ifndef INPUT_INPUT_H
#define INPUT_INPUT_H

#include "common/arguments.h"
#include "common/source_file.h"
#include "trace/trace.h"

enum {
    RANK_SIGNATURE = 10, /* a magic number or a header that only this format has */
    RANK_SHAPE = 50,     /* looks like it: a table, trace text */
    RANK_LAST = 90       /* logs and raw streams */
};

typedef struct {
    const char *name; /* for --format */
    const char *title;
    int rank;
    bool (*recognises)(source_file *source);
    bool (*read)(source_file *source, const arguments *args, trace *traffic, epd_error *error);
} input_reader;

extern const option input_options[];

/* Initialises `traffic`, which the caller frees even after a failure. */
bool input_load(const char *path, const arguments *args, trace *traffic, epd_error *error);
bool input_read(source_file *source, const arguments *args, trace *traffic, epd_error *error);

/* The input's name, its format and its notes, as comment lines. */
void input_print_notes(FILE *stream, const trace *traffic);

/* The readers in order of rank; NULL past the last. */
const input_reader *input_reader_at(size_t index);

#endif
