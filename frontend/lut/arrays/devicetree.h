/* Devicetree properties, as Zephyr's ssd16xx driver takes a LUT: lut = [80 60 ...]; */
#ifndef LUT_ARRAYS_DEVICETREE_H
#define LUT_ARRAYS_DEVICETREE_H

#include "lut/arrays/arrays.h"

/* If a property's bytes open at `start`, fills `array` with them and with the registers that its
 * node sets, and returns the token after them. Otherwise NULL. `first` is the file's first token.
 */
const token *devicetree_read(const token *first, const token *start, source_array *array);

#endif
