/* The arrays in C, Python or Rust source, with as much of their nesting as a table of commands has.
 */
#ifndef INPUTS_TABLES_SOURCE_TABLES_H
#define INPUTS_TABLES_SOURCE_TABLES_H

#include "support/literals/tokens.h"

typedef enum {
    CELL_NUMBER,
    CELL_NAME,  /* one that the file does not define */
    CELL_MACRO, /* the name of a call whose arguments follow, as in U8X8_CA(0x11, 0x03) */
    CELL_LIST   /* an inner list opens; its numbers follow */
} source_cell_kind;

typedef struct {
    source_cell_kind kind;
    int32_t number;
    int depth;  /* 0 in the array itself, 1 in a row of it, 2 in a list within a row */
    size_t row; /* which element of the array it is, or is in */
    const token *source;
} source_cell;

typedef struct {
    char name[64]; /* empty if the text is only the array's contents */
    uint32_t first_line, last_line;
    source_cell *cells;
    size_t count, capacity;
} source_table;

typedef struct {
    token *tokens;
    source_table *items;
    size_t count, capacity;
} source_tables;

/* The result points into `text`. Arrays that cannot be worked out are left out. */
source_tables source_tables_find(const char *text);
void source_tables_free(source_tables *tables);

#endif
