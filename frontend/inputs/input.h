/* Opens any input as a trace, by asking each reader in turn whether it knows the format. */
#ifndef INPUTS_INPUT_H
#define INPUTS_INPUT_H

#include "support/arguments.h"
#include "support/source_file.h"
#include "traffic/trace/trace.h"

typedef struct {
    const char *name; /* for --format */
    const char *title;
    bool (*recognises)(source_file *source);
    bool (*read)(source_file *source, const arguments *args, trace *traffic, epd_error *error);
} input_reader;

extern const option input_options[];

/* Initialises `traffic`, which the caller frees even after a failure. */
bool input_load_from(const char *path, const arguments *args, trace *traffic, epd_error *error);
bool input_read_from(source_file *source, const arguments *args, trace *traffic, epd_error *error);

/* The input's name, its format and its notes, as comment lines. */
void input_print_notes(FILE *stream, const trace *traffic);

/* The readers in the order in which they are asked; NULL past the last. */
const input_reader *input_reader_at(size_t index);

#endif
