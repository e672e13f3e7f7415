/* What stands above the rows in a CSV file of logic levels: Saleae Logic 1 and 2, Kingst, DSView,
 * sigrok and WaveForms. */
#ifndef INPUTS_LOGIC_FORMATS_TABLE_HEADER_H
#define INPUTS_LOGIC_FORMATS_TABLE_HEADER_H

#include "inputs/logic/signals/capture.h"

enum { MAX_COLUMNS = 96 };

typedef enum {
    TIMES_NONE, /* a row for each sample */
    TIMES_SECONDS,
    TIMES_SAMPLES,
    TIMES_UNSTATED /* sigrok's "Time", whose unit follows from the sample rate */
} time_column;

typedef struct {
    const char *title; /* of the format */
    bool from_sigrok;
    bool truncates_period; /* libsigrok 0.5 adds up a period that it has rounded down */
    bool packed;           /* WaveForms' raw data: all the pins as one number */
    bool has_extras;       /* its writer adds columns that are not levels */
    double sample_rate;    /* or 0 */
    char comment_names[MAX_COLUMNS][CHANNEL_NAME_SIZE];
    size_t comment_name_count;

    char delimiter;
    time_column times;
    size_t time_at;    /* its column */
    int unit_decimals; /* a second has 10 to this power of the time column's units */
    char names[MAX_COLUMNS][CHANNEL_NAME_SIZE];
    size_t columns;
} table_header;

typedef enum { LINE_PREAMBLE, LINE_HEADER, LINE_FIRST_ROW } table_line;

/* Takes the next line from the top. LINE_FIRST_ROW means that the table has no header row. */
table_line table_header_take(table_header *header, const char *line);

/* Returns true if the line, which follows the header row, gives the columns' units: "s,V,V". */
bool table_header_take_units(table_header *header, const char *line);

/* False for the times, and for a spreadsheet's numbering of the rows. */
bool table_column_is_channel(const table_header *header, size_t column);

/* 0 or 1; LEVEL_MISSING for X; NOT_A_LEVEL otherwise. */
enum { LEVEL_MISSING = 2, NOT_A_LEVEL };
int table_level(const char *cell);

#endif
