/* The ways in which drivers lay commands out in an array. */
#ifndef INPUTS_TABLES_TABLE_SHAPES_H
#define INPUTS_TABLES_TABLE_SHAPES_H

#include "inputs/tables/source_tables.h"
#include "traffic/trace/trace.h"

enum { LEAST_TABLE_COMMANDS = 3 }; /* for an array to be taken for a table unasked */

typedef struct table_shape table_shape;

/* The shape under which all of the table is commands that fit the family best, or NULL. `commands`
 * receives how many there are, or the least for a table of another family. */
const table_shape *table_best_shape(const source_table *table, int64_t *commands);

const char *table_shape_title(const table_shape *shape); /* "command, count, data" */

/* Fails only past a trace's limits, if the shape is the table's. */
bool table_add_steps(const source_table *table, const table_shape *shape, trace *traffic,
                     epd_error *error);

#endif
