/* Arrays that hold a driver's commands with their parameters, a LUT perhaps among them. */
#ifndef LUT_ARRAYS_COMMAND_LIST_H
#define LUT_ARRAYS_COMMAND_LIST_H

#include "support/literals/expression.h"

typedef struct {
    const item *items;
    size_t count;
} item_run;

typedef struct {
    item_run parameters[EPD_OP_COUNT]; /* of the LUT and of the registers that go with it */
} command_list;

/* True if all of `contents` is a list in Adafruit_EPD's form (command, count, parameters) or in
 * bb_epaper's (count, command, parameters). `list` then points into it. */
bool command_list_read(const value *contents, command_list *list);

#endif
