/* The rows of a CSV file of logic levels. Saleae's and sigrok's are described at
 * https://support.saleae.com/faq/technical-faq/binary-and-csv-export-formats-2025-update
 * https://sigrok.org/wiki/Input_output_formats */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "inputs/line_tally.h"
#include "inputs/logic/formats/formats.h"
#include "inputs/logic/formats/table_header.h"
#include "support/csv.h"
#include "support/fail.h"

enum { ROWS_PER_CHECK = 4096, LONGEST_PREAMBLE = 1000, PACKED_PINS = 32, NS_DECIMALS = 9 };

typedef struct {
    capture *signals;
    line_reader *lines;
    table_header header;
    const char *cells[MAX_COLUMNS];
    size_t column_of[MAX_CHANNELS], needed_cells;
    int decimals;           /* that turn the time column into whole numbers */
    int64_t units_per_tick; /* of those */
    int64_t origin, last_time;
    bool dated;
    uint64_t rows, missing;
    channel_set known;
} level_table;

static bool looks_like_levels(const table_header *header, char *row) {
    const char *cells[MAX_COLUMNS];
    size_t count = csv_split(row, header->delimiter, cells, MAX_COLUMNS);
    if (header->title)
        return true;
    size_t levels = 0;
    for (size_t i = 0; i < count && i < MAX_COLUMNS; i++)
        levels += i != header->time_at && table_level(cells[i]) != NOT_A_LEVEL;
    return count <= header->columns && (levels >= 2 || levels + 1 == header->columns);
}

static bool is_decoded_export(const char *text) {
    return strcasestr(text, "Packet ID") || strcasestr(text, "Analyzer Name");
}

static bool is_blank_row(const char *line) {
    return !line[strspn(line, " \t,;\"")];
}

bool level_table_recognises(source_file *source) {
    table_header *header = allocate(1, sizeof *header);
    char *text = duplicate(source->text_head), *rest = text, *line = NULL;
    table_line kind = LINE_PREAMBLE;
    for (int i = 0; kind == LINE_PREAMBLE && i < 40 && (line = strsep(&rest, "\n")); i++)
        kind = table_header_take(header, line);
    bool recognised = kind != LINE_PREAMBLE && !is_decoded_export(line);
    while (kind == LINE_HEADER && (line = strsep(&rest, "\n")) &&
           (is_blank_row(line) || table_header_take_units(header, line)))
        continue;
    recognised = recognised && line && looks_like_levels(header, line);
    free(text);
    free(header);
    return recognised;
}

static bool refuse(const level_table *table, const char *cell, const char *cause,
                   epd_error *error) {
    return fail(error, "%s:%u: \"%.40s\" %s", table->signals->name, line_number(table->lines), cell,
                cause);
}

static bool choose_time_base(level_table *table, epd_error *error) {
    table_header *header = &table->header;
    capture *signals = table->signals;
    table->units_per_tick = 1;
    if (header->times == TIMES_UNSTATED && !header->from_sigrok)
        return refuse(table, header->names[header->time_at],
                      "gives no unit; head the column \"Time [s]\"", error);
    if (header->times != TIMES_SECONDS &&
        !capture_count_samples(signals, header->sample_rate, error))
        return false;
    if (header->sample_rate > 0)
        signals->sample_rate = header->sample_rate;
    if (header->times == TIMES_NONE || header->times == TIMES_SAMPLES)
        return true;
    if (header->times == TIMES_UNSTATED)
        while (pow(10, header->unit_decimals) < signals->sample_rate)
            header->unit_decimals += 3;
    double period =
        signals->sample_rate ? pow(10, header->unit_decimals) / signals->sample_rate : 0;
    if (header->truncates_period && period >= 1) {
        table->units_per_tick = (int64_t)period;
        signals->tick_ns = 1e9 / signals->sample_rate;
    } else {
        table->decimals = NS_DECIMALS - header->unit_decimals;
        signals->tick_ns = 1;
    }
    return true;
}

/* The first row shows which columns are logic levels. */
static bool choose_channels(level_table *table, epd_error *error) {
    const table_header *header = &table->header;
    capture *signals = table->signals;
    for (int pin = 0; header->packed && pin < PACKED_PINS; pin++)
        capture_add_channel(signals, NULL, pin);
    int number = -1;
    for (size_t column = 0; !header->packed && column < header->columns; column++) {
        if (!table_column_is_channel(header, column))
            continue;
        number++;
        if (table_level(table->cells[column]) == NOT_A_LEVEL) {
            trace_note(signals->traffic, "the column \"%s\" holds no logic levels, and is left out",
                       header->names[column]);
            continue;
        }
        table->needed_cells = header->has_extras ? 0 : column + 1;
        int channel = capture_add_channel(signals, header->names[column], number);
        if (channel == NO_CHANNEL)
            return fail(error, "%s: more than the limit of %d channels", signals->name,
                        MAX_CHANNELS);
        table->column_of[channel] = column;
    }
    return true;
}

static bool take_tick(level_table *table, uint64_t *tick, epd_error *error) {
    *tick = table->rows;
    if (table->header.times == TIMES_NONE)
        return true;
    const char *cell = table->cells[table->header.time_at];
    int64_t time;
    if (table->rows == 0)
        table->dated = table->decimals == NS_DECIMALS && csv_date(cell, &time);
    if (!(table->dated ? csv_date(cell, &time) : csv_decimal(cell, table->decimals, &time)))
        return refuse(table, cell, "is not a time", error);
    if (table->rows == 0 && (table->dated || time < 0 || table->header.truncates_period)) {
        table->origin = time;
        if (time < 0)
            capture_note_shift(table->signals, capture_time(table->signals, (uint64_t)-time));
    }
    if (table->rows > 0 && time < table->last_time)
        return refuse(table, cell, "is earlier than the row before", error);
    table->last_time = time;
    *tick = (uint64_t)((time - table->origin) / table->units_per_tick);
    return true;
}

static bool take_packed_levels(level_table *table, channel_set *levels, epd_error *error) {
    int64_t pins;
    if (!csv_decimal(table->cells[1], 0, &pins) || pins < 0 || pins >> PACKED_PINS)
        return refuse(table, table->cells[1], "is not a sample of 32 pins", error);
    *levels = (channel_set)pins;
    return true;
}

/* A channel with no data keeps its level. */
static bool take_levels(level_table *table, channel_set *levels, epd_error *error) {
    signal_log *log = &table->signals->log;
    *levels = log->levels;
    for (int channel = 0; channel < table->signals->channel_count; channel++) {
        const char *cell = table->cells[table->column_of[channel]];
        int level = table_level(cell);
        channel_set bit = channel_bit(channel);
        if (level == NOT_A_LEVEL && table->header.has_extras && *cell) {
            table->signals->disabled |= bit; /* a bus or an analog channel after all */
        } else if (level == NOT_A_LEVEL) {
            return refuse(table, cell, "is not a logic level (0, 1 or X)", error);
        } else if (level == LEVEL_MISSING) {
            table->missing += (table->known & bit) != 0;
        } else {
            if (level && !(table->known & bit))
                log_backdate_high(log, bit);
            table->known |= bit;
            *levels = level ? *levels | bit : *levels & ~bit;
        }
    }
    return true;
}

static bool take_row(level_table *table, char *line, epd_error *error) {
    const table_header *header = &table->header;
    capture *signals = table->signals;
    size_t count = csv_split(line, header->delimiter, table->cells, header->columns);
    if (count == 0 || table->cells[0][0] == '#' || table->cells[0][0] == ';')
        return true;
    if (count > header->columns || count < table->needed_cells)
        return fail(error, "%s:%u: the row has %zu cells, but the header has %zu", signals->name,
                    line_number(table->lines), count, header->columns);
    if (table->rows == 0 && !choose_channels(table, error))
        return false;
    uint64_t tick;
    channel_set levels = 0;
    if (!take_tick(table, &tick, error) ||
        !(header->packed ? take_packed_levels : take_levels)(table, &levels, error))
        return false;
    if (table->rows++ == 0)
        log_start(&signals->log, tick, levels);
    log_set(&signals->log, tick, levels);
    return true;
}

static bool read_rows(level_table *table, char *line, uint64_t size, epd_error *error) {
    capture *signals = table->signals;
    for (; line; line = line_next(table->lines)) {
        if (!take_row(table, line, error))
            return table->rows > 0 && line_is_cut(table->lines) &&
                   accept_cut_line(signals->traffic, line_number(table->lines));
        if (table->rows % ROWS_PER_CHECK != 0)
            continue;
        progress_report(&signals->meter, line_offset(table->lines), size);
        if (!log_check(&signals->log, signals->name, error))
            return false;
    }
    signals->traffic->lost_words |= table->missing > 0;
    if (table->missing)
        trace_note(signals->traffic,
                   "%llu cells are X, where the analyzer has no data; they keep the level before",
                   (unsigned long long)table->missing);
    if (signals->log.changes > 1 && signals->log.shortest == 0)
        trace_note(signals->traffic, "some rows share a time, as after rounding by a spreadsheet; "
                                     "their order is kept, and the bus timing is not checked");
    return table->rows > 0 || fail(error, "%s: the table has no rows", signals->name);
}

static bool read_table(level_table *table, uint64_t size, epd_error *error) {
    table_header *header = &table->header;
    const char *name = table->signals->name;
    table_line kind = LINE_PREAMBLE;
    char *line = NULL;
    while (kind == LINE_PREAMBLE && line_number(table->lines) < LONGEST_PREAMBLE &&
           (line = line_next(table->lines)))
        kind = table_header_take(header, line);
    if (kind == LINE_PREAMBLE)
        return fail(error, "%s: no header row such as \"Time [s],Channel 0,Channel 1\"", name);
    if (header->columns > MAX_COLUMNS)
        return fail(error, "%s: more than the limit of %d channels", name, MAX_CHANNELS);
    if (header->title)
        table->signals->traffic->format = header->title;
    while (kind == LINE_HEADER && (line = line_next(table->lines)) &&
           (is_blank_row(line) || table_header_take_units(header, line)))
        continue;
    return choose_time_base(table, error) && read_rows(table, line, size, error);
}

bool level_table_load(source_file *source, capture *signals, epd_error *error) {
    level_table *table = allocate(1, sizeof *table);
    table->signals = signals;
    table->lines = line_open(source);
    bool loaded = read_table(table, source->size, error);
    loaded = line_close(table->lines, error) && loaded;
    free(table);
    return loaded;
}

const input_reader level_table_reader = {
    .name = "csv",
    .title = "CSV of logic levels",
    .uses = USES_CAPTURE_OPTIONS,
    .recognises = level_table_recognises,
    .load = level_table_load,
};
