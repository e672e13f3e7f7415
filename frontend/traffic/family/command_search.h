/* Finds where the commands are in a run of bytes, as the reading that takes the fewest bits to
 * describe: a likely command with likely parameters is cheaper than the same bytes as picture data,
 * and a RAM write that ends with its window is cheaper than one that ends anywhere else. */
#ifndef TRAFFIC_FAMILY_COMMAND_SEARCH_H
#define TRAFFIC_FAMILY_COMMAND_SEARCH_H

#include "epdemu.h"

typedef struct {
    const uint8_t *bytes;
    size_t count;
    const int8_t *hints; /* for each byte, the bits of other evidence that it is a command */
    bool one_chip;       /* the codes for a cascade's second chip count as unknown */
    bool tries_planes;   /* where the window is unknown, a write may fill some built-in panel */
} unsplit_words;

/* Sets `marks` to 1 at each command and 0 elsewhere. Returns the bits saved over reading everything
 * as data. */
int64_t find_commands(const unsplit_words *words, uint8_t *marks);

#endif
