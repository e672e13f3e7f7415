#include "inputs/decoded/table_layout.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/csv.h"
#include "support/fail.h"

enum { SECONDS = 9, NANOSECONDS = 0 };

typedef struct {
    const char *cells[MOST_TABLE_COLUMNS];
    size_t count;
} headings;

/* Spaces do not count: both "Time [s]" and "Time[s]" occur. */
static bool heading_is(const char *cell, const char *wanted) {
    for (; *cell; cell++)
        if (*cell != ' ' && strncasecmp(cell, wanted++, 1) != 0)
            return false;
    return !*wanted;
}

static int column_called(const headings *row, const char *wanted) {
    for (size_t column = 0; column < row->count; column++)
        if (heading_is(row->cells[column], wanted))
            return (int)column;
    return NO_COLUMN;
}

static int column_with(const headings *row, const char *part, size_t from) {
    for (size_t column = from; column < row->count; column++)
        if (strcasestr(row->cells[column], part))
            return (int)column;
    return NO_COLUMN;
}

static bool has_lane(const table_layout *layout) {
    return layout->lanes[LANE_MOSI] != NO_COLUMN || layout->lanes[LANE_MISO] != NO_COLUMN;
}

static bool is_data_table(const headings *row, table_layout *layout) {
    layout->title = "Saleae Logic 2 data table";
    layout->time = column_called(row, "start_time");
    layout->type = column_called(row, "type");
    layout->duration = column_called(row, "duration");
    layout->analyzer = column_called(row, "name");
    return layout->time != NO_COLUMN && layout->type != NO_COLUMN && has_lane(layout);
}

static bool is_analyzer_export(const headings *row, table_layout *layout) {
    layout->title = "Saleae or Kingst SPI export";
    layout->time = column_called(row, "time[s]");
    return layout->time != NO_COLUMN && layout->packet != NO_COLUMN && has_lane(layout);
}

static bool is_protocol_list(const headings *row, table_layout *layout) {
    layout->title = "Saleae Logic 1 protocol list";
    layout->time = column_called(row, "time[s]");
    layout->analyzer = column_called(row, "analyzername");
    layout->result = column_called(row, "decodedprotocolresult");
    return layout->time != NO_COLUMN && layout->result != NO_COLUMN;
}

static bool is_dsview_export(const headings *row, table_layout *layout) {
    layout->title = "DSView decoder export";
    layout->time = column_called(row, "time[ns]");
    layout->time_decimals = NANOSECONDS;
    layout->bare_hex = true;
    layout->transfers = column_with(row, "MOSI data", 0) == NO_COLUMN &&
                        column_with(row, "MOSI transfer", 0) != NO_COLUMN;
    const char *mosi = layout->transfers ? "MOSI transfer" : "MOSI data";
    layout->lanes[LANE_MOSI] = column_with(row, mosi, 0);
    layout->lanes[LANE_MISO] =
        column_with(row, layout->transfers ? "MISO transfer" : "MISO data", 0);
    layout->several_decoders =
        column_with(row, mosi, (size_t)layout->lanes[LANE_MOSI] + 1) != NO_COLUMN;
    return layout->time != NO_COLUMN && has_lane(layout);
}

/* "1.21875e-06,0,0x03,0xFF": an analyzer export whose header was taken off. */
static bool is_headless_export(const headings *row, table_layout *layout) {
    const char *time = row->cells[0], *packet = row->cells[1];
    int64_t ns;
    layout->title = "Saleae or Kingst SPI export";
    layout->headless = true;
    layout->time = 0;
    layout->lanes[LANE_MOSI] = 2;
    layout->lanes[LANE_MISO] = 3;
    layout->columns = 4;
    return row->count <= layout->columns && strpbrk(time, ".,") &&
           csv_decimal(time, SECONDS, &ns) && !packet[strspn(packet, "0123456789")] &&
           strncasecmp(row->cells[2], "0x", 2) == 0;
}

bool table_layout_from(const char *line, table_layout *layout) {
    static bool (*const kinds[])(const headings *, table_layout *) = {
        is_data_table, is_analyzer_export, is_protocol_list, is_dsview_export, is_headless_export};
    char *copy = duplicate(line), delimiter = csv_delimiter(line);
    headings row;
    row.count = csv_split(copy, delimiter, row.cells, MOST_TABLE_COLUMNS);
    bool found = false;
    for (size_t kind = 0;
         !found && row.count <= MOST_TABLE_COLUMNS && kind < sizeof kinds / sizeof *kinds; kind++) {
        *layout = (table_layout){
            .delimiter = delimiter,
            .columns = row.count,
            .duration = NO_COLUMN,
            .analyzer = NO_COLUMN,
            .type = NO_COLUMN,
            .packet = column_called(&row, "packetid"),
            .result = NO_COLUMN,
            .lanes = {column_called(&row, "mosi"), column_called(&row, "miso")},
            .time_decimals = SECONDS,
        };
        found = kinds[kind](&row, layout);
    }
    free(copy);
    return found;
}
