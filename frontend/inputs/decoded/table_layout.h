/* The columns of a table of decoded SPI: Saleae Logic 1 and 2, Kingst and DSView. */
#ifndef INPUTS_DECODED_TABLE_LAYOUT_H
#define INPUTS_DECODED_TABLE_LAYOUT_H

#include "inputs/decoded/word_list.h"

enum { MOST_TABLE_COLUMNS = 64, NO_COLUMN = -1 };

typedef struct {
    const char *title;
    char delimiter;
    size_t columns;
    int time, duration, analyzer, type, packet; /* column numbers */
    int result; /* one cell for both lanes: "MOSI: 0x12;  MISO: 0x00" */
    int lanes[LANES];
    int time_decimals; /* that turn the times into nanoseconds */
    bool bare_hex;     /* numbers have no 0x */
    bool transfers;    /* a cell holds all the words of one transfer */
    bool headless;     /* the line that gave the layout is the first row */
    bool several_decoders;
} table_layout;

/* True if `line` is the header of such a table. */
bool table_layout_from(const char *line, table_layout *layout);

#endif
