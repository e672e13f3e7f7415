/* A timeline as the files of logic analyzers. A failed write is left in the stream's error flag. */
#ifndef OUTPUTS_CAPTURE_CAPTURE_WRITERS_H
#define OUTPUTS_CAPTURE_CAPTURE_WRITERS_H

#include <stdio.h>

#include "outputs/capture/timeline.h"

void write_vcd(FILE *stream, const timeline *bus);

/* Fails if the samples would be too many. `name` is that of the output. */
bool write_sigrok(FILE *stream, const char *name, const timeline *bus, uint64_t sample_rate,
                  epd_error *error);

#endif
