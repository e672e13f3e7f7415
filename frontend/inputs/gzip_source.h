/* Any input may be packed with gzip. Specification: https://www.rfc-editor.org/rfc/rfc1952 */
#ifndef INPUTS_GZIP_SOURCE_H
#define INPUTS_GZIP_SOURCE_H

#include "support/source_file.h"

bool is_gzip(const source_file *source);

/* A new source, of the same name, that holds what `packed` unpacks to. */
source_file *gzip_unpack(source_file *packed, epd_error *error);

#endif
