/* Finds the name that someone probably meant. */
#ifndef EPD_LOADER_NEAREST_H
#define EPD_LOADER_NEAREST_H

#include "epdemu.h"

/* Set `typed` and leave the rest zero, then offer each candidate. */
typedef struct {
    const char *typed;
    char best[EPD_NAME_SIZE];
    int cost;
} epd_nearest;

void epd_nearest_offer(epd_nearest *nearest, const char *candidate);

#endif
