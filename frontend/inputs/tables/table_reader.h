/* Tables of commands in a driver's source: C init tables and CircuitPython's start sequences. */
#ifndef INPUTS_TABLES_TABLE_READER_H
#define INPUTS_TABLES_TABLE_READER_H

#include "inputs/reader.h"

/* If the text is source code with arrays, fails with why none of them is a table of commands. */
bool check_for_other_arrays(source_file *source, epd_error *error);

#endif
