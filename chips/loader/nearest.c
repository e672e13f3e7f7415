#include "loader/nearest.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static int least(int a, int b) {
    return a < b ? a : b;
}

/* Edit distance, ignoring case. Leaving letters out costs half, as people shorten names. */
static int distance(const char *typed, const char *name) {
    enum { OMITTED = 1, WRONG = 2 };
    int length = (int)strnlen(name, EPD_NAME_SIZE - 1);
    int costs[EPD_NAME_SIZE];
    for (int column = 0; column <= length; column++)
        costs[column] = column * OMITTED;
    for (int row = 0; typed[row] && row < 2 * EPD_NAME_SIZE; row++) {
        int diagonal = costs[0];
        costs[0] += WRONG;
        for (int column = 1; column <= length; column++) {
            bool same =
                tolower((unsigned char)typed[row]) == tolower((unsigned char)name[column - 1]);
            int cost = least(diagonal + (same ? 0 : WRONG),
                             least(costs[column] + WRONG, costs[column - 1] + OMITTED));
            diagonal = costs[column];
            costs[column] = cost;
        }
    }
    return costs[length];
}

void epd_nearest_offer(epd_nearest *nearest, const char *candidate) {
    int cost = distance(nearest->typed, candidate);
    if (nearest->best[0] && cost >= nearest->cost)
        return;
    nearest->cost = cost;
    snprintf(nearest->best, sizeof nearest->best, "%s", candidate);
}
