/* The body of the fuzz targets for input files. */
#ifndef SUPPORT_FUZZ_READER_H
#define SUPPORT_FUZZ_READER_H

#include "inputs/input.h"

/* Reads the bytes as a file, then lists and converts the
 * traffic. Aborts if a failure does not name the file, or if a step lies outside the bytes. */
void fuzz_with_options(const uint8_t *data, size_t size, const read_options *options);

/* The same, with the options that `choice` picks. */
void fuzz_reader(const uint8_t *data, size_t size, size_t choice);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
