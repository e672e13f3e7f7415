/* Finds where the commands are in a run of bytes, as the reading that takes the fewest bits to
 * describe: a likely command with likely parameters is cheaper than the same bytes as picture data,
 * and a RAM write that ends with its window is cheaper than one that ends anywhere else. */
#ifndef TRAFFIC_FAMILY_COMMAND_SEARCH_H
#define TRAFFIC_FAMILY_COMMAND_SEARCH_H

#include "epdemu.h"

/* `marks` has a byte for each of `bytes`. It comes in with the bits of evidence, from timing, that
 * a command starts there, and goes out as 1 at each command and 0 elsewhere. Returns the bits
 * saved over reading everything as data. */
int64_t find_commands(const uint8_t *bytes, size_t count, uint8_t *marks);

#endif
