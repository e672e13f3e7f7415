#include "loader/nearest.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { OMITTED = 1, WRONG = 2, LONGEST = 2 * EPD_NAME_SIZE };

static int least(int a, int b) {
    return a < b ? a : b;
}

static int compared_length(const char *name) {
    return strlen(name) < LONGEST ? (int)strlen(name) : LONGEST;
}

static bool same(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

int epd_name_distance(const char *typed, const char *name) {
    int rows = compared_length(typed), columns = compared_length(name);
    int costs[3][LONGEST + 1] = {{0}}; /* the last three rows of the usual table */
    for (int row = 0; row <= rows; row++) {
        int *now = costs[row % 3];
        const int *above = costs[(row + 2) % 3], *two_above = costs[(row + 1) % 3];
        for (int column = 0; column <= columns; column++) {
            int cost = row * WRONG + column * OMITTED;
            if (row > 0 && column > 0)
                cost =
                    least(least(above[column] + WRONG, now[column - 1] + OMITTED),
                          above[column - 1] + (same(typed[row - 1], name[column - 1]) ? 0 : WRONG));
            if (row > 1 && column > 1 && same(typed[row - 1], name[column - 2]) &&
                same(typed[row - 2], name[column - 1]))
                cost = least(cost, two_above[column - 2] + WRONG);
            now[column] = cost;
        }
    }
    return costs[rows % 3][columns];
}

void epd_nearest_offer(epd_nearest *nearest, const char *candidate) {
    int cost = epd_name_distance(nearest->typed, candidate);
    if (nearest->best[0] && cost >= nearest->cost)
        return;
    nearest->cost = cost;
    snprintf(nearest->best, sizeof nearest->best, "%s", candidate);
}
