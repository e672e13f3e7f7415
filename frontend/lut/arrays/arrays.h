/* Finds the tables of bytes in C, Python or devicetree source, or in bare lists of numbers. */
#ifndef LUT_ARRAYS_ARRAYS_H
#define LUT_ARRAYS_ARRAYS_H

#include "support/literals/expression.h"

enum { ARRAY_NAME_SIZE = 64, ARRAY_MIN_SIZE = 20, ARRAY_LIMIT = 1000 };
enum { ARRAY_REGISTERS = 8, ARRAY_REGISTER_SIZE = 3 };

typedef struct {
    epd_op op;
    size_t count;
    uint8_t bytes[ARRAY_REGISTER_SIZE];
} array_register;

typedef struct {
    char name[ARRAY_NAME_SIZE]; /* empty if it is not assigned to one */
    uint32_t line;
    bool is_alone; /* nothing else is in the text */
    bool is_bare;  /* it has no brackets, so that it may be part of a log */
    value contents;
    array_register registers[ARRAY_REGISTERS]; /* that the source sets beside it */
    size_t register_count;
    uint32_t problem_line;
    char problem[200]; /* why it could not be read, or empty */
} source_array;

typedef void array_visitor(void *context, const source_array *array);

/* Visits each table of at least ARRAY_MIN_SIZE numbers, and each that is broken. Returns false,
 * having stopped, if there are more than ARRAY_LIMIT. */
bool arrays_find(const char *text, array_visitor *visit, void *context);

#endif
