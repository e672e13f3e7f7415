/* Finds the tables of bytes in C or Python source, or in a bare list of numbers. */
#ifndef LUT_ARRAYS_ARRAYS_H
#define LUT_ARRAYS_ARRAYS_H

#include "lut/arrays/expression.h"

enum { ARRAY_NAME_SIZE = 64, ARRAY_MIN_SIZE = 20, ARRAY_LIMIT = 1000 };

typedef struct {
    char name[ARRAY_NAME_SIZE]; /* empty if it is not assigned to one */
    uint32_t line;
    bool whole_file; /* nothing else is in the text */
    value contents;
    uint32_t problem_line;
    char problem[200]; /* why it could not be read, or empty */
} source_array;

typedef void array_visitor(void *context, const source_array *array);

/* Visits each table of at least ARRAY_MIN_SIZE numbers, and each that is broken. Returns false,
 * having stopped, if there are more than ARRAY_LIMIT. */
bool arrays_find(const char *text, array_visitor *visit, void *context);

#endif
