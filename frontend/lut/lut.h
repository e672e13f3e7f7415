/* The LUTs that were found in one place. */
#ifndef LUT_LUT_H
#define LUT_LUT_H

#include "traffic/lut_table/lut_table.h"

typedef struct {
    lut *items;
    size_t count, capacity;
    size_t preferred; /* the one shown when none is selected */
} lut_list;

/* Appends a zeroed entry. */
lut *lut_list_add(lut_list *list);

#endif
