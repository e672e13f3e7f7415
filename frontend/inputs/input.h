/* Opens any input as a trace, by asking each reader in turn whether it knows the format. */
#ifndef INPUTS_INPUT_H
#define INPUTS_INPUT_H

#include "inputs/logic/channel_list.h"
#include "inputs/reader.h"
#include "support/arguments.h"

/* These initialise `traffic`, which the caller frees even after a failure. `options` may be NULL.
 * A source in memory is read without touching any file. */
bool input_load(const char *path, const read_options *options, trace *traffic, epd_error *error);
bool input_read(source_file *source, const read_options *options, trace *traffic, epd_error *error);

/* The same, and also fill `channels` if the input holds logic levels, even when they fail because
 * no bus is found in them. The caller frees the list. */
bool input_load_with_channels(const char *path, const read_options *options, trace *traffic,
                              channel_list *channels, epd_error *error);
bool input_read_with_channels(source_file *source, const read_options *options, trace *traffic,
                              channel_list *channels, epd_error *error);

/* The input's name, its format and its notes, as comment lines. */
void input_print_notes(FILE *stream, const trace *traffic);

/* The readers in the order in which they are asked; NULL past the last. */
const input_reader *input_reader_at(size_t index);

/* The rest is for the command line, and is in input_options.c. */

extern const option input_options[];

/* The result borrows the strings of `args`, and has no progress callback. */
bool read_options_from(const arguments *args, read_options *options, epd_error *error);

/* With the options of `args`, and a line of progress if standard error is a terminal. */
bool input_load_from(const char *path, const arguments *args, trace *traffic, epd_error *error);
bool input_read_from(source_file *source, const arguments *args, trace *traffic, epd_error *error);

#endif
