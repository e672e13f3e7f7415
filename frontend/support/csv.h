/* Rows and times of analyzers' CSV files, also after a spreadsheet has saved them. */
#ifndef SUPPORT_CSV_H
#define SUPPORT_CSV_H

#include "epdemu.h"

/* Comma, semicolon, tab or bar: whichever the header row has most of, outside quotes. */
char csv_delimiter(const char *header);

/* Cuts `line` into trimmed, unquoted cells. Returns how many there are up to the last that is not
 * empty, so 0 for a blank row. Only the first `capacity` are stored; the rest of `cells` are "". */
size_t csv_split(char *line, char delimiter, const char **cells, size_t capacity);

/* A decimal number, with a point or a comma and perhaps an exponent, times 10^`decimals`. */
bool csv_decimal(const char *cell, int decimals, int64_t *number);

/* For "s", "[ms]", "(us)" or "nanoseconds": 0, 3, 6 or 9, as a second has 10 to that power of them.
 * -1 if the cell is no unit of time. */
int csv_time_unit(const char *cell);

/* An ISO 8601 date and time as nanoseconds since 1970. */
bool csv_date(const char *cell, int64_t *ns);

#endif
