/* Tables of decoded SPI words, as Saleae, Kingst and DSView export them. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "inputs/decoded/table_cell.h"
#include "inputs/decoded/table_layout.h"
#include "inputs/line_tally.h"
#include "inputs/reader.h"
#include "support/csv.h"
#include "support/fail.h"
#include "support/text_scan.h"

enum { MOST_TITLE_LINES = 20, NS_DECIMALS = 9 };

typedef struct {
    table_layout layout;
    word_list list;
    const char *cells[MOST_TABLE_COLUMNS];
    line_tally clock_errors;
    int64_t packet; /* the number of the last frame of CS# */
    bool frame_begins;
    uint32_t title_lines; /* above a table with no header, where they might be damaged rows */
    bool seen[MAX_ANALYZERS][CELL_KINDS];
    bool digits_are_characters[MAX_ANALYZERS], digits_are_hex[MAX_ANALYZERS];
    uint32_t mixed_line;           /* where numbers and characters had both been seen, or 0 */
    size_t last_cells, last_width; /* of the last row, and of its last cell */
    uint32_t cut_line;
} word_table;

static bool recognises(source_file *source) {
    char *copy = duplicate(source->text_head), *rest = copy;
    table_layout layout;
    bool found = false;
    for (int line = 0; !found && rest && line < MOST_TITLE_LINES; line++)
        found = table_layout_from(strsep(&rest, "\n"), &layout);
    free(copy);
    return found;
}

static const char *cell_in(const word_table *table, int column) {
    return column == NO_COLUMN ? "" : table->cells[column];
}

static bool take_times(const word_table *table, listed_word *word, epd_error *error) {
    const char *start = cell_in(table, table->layout.time);
    const char *duration = cell_in(table, table->layout.duration);
    int64_t ns = 0;
    if (!csv_decimal(start, table->layout.time_decimals, &word->start) &&
        !csv_date(start, &word->start))
        return fail(error, "%s:%u: '%.40s' is not a time", table->list.name, word->line, start);
    if (*duration && (!csv_decimal(duration, NS_DECIMALS, &ns) || ns < 0))
        return fail(error, "%s:%u: '%.40s' is not a duration", table->list.name, word->line,
                    duration);
    word->duration = ns < UINT32_MAX ? (uint32_t)ns : UINT32_MAX;
    return true;
}

static void take_lane(word_table *table, const char *text, int lane, listed_word *word) {
    table_cell cell = table_cell_parse(text, table->digits_are_hex[word->analyzer]);
    if (cell.kind == CELL_DIGIT && table->digits_are_characters[word->analyzer])
        cell.value += '0';
    word->value[lane] = cell.value;
    word->nine_bits |= cell.nine_bits;
    table->seen[word->analyzer][cell.kind] |= cell.value <= WIDEST_WORD;
}

/* "MOSI: 0x12;  MISO: 0x00", which a semicolon as the delimiter may have cut in two. */
static void take_result(word_table *table, listed_word *word) {
    static const char *const labels[LANES] = {"MOSI:", "MISO:"};
    for (int lane = 0; lane < LANES; lane++) {
        const char *found = NULL;
        for (int column = table->layout.result; !found && column < MOST_TABLE_COLUMNS; column++)
            found = strcasestr(table->cells[column], labels[lane]);
        word->value[lane] = WORD_ABSENT;
        if (!found)
            continue;
        const char *value = found + strlen(labels[lane]);
        value += strspn(value, " ");
        size_t length = *value ? 1 + strcspn(value + 1, ";") : 0;
        char text[48];
        snprintf(text, sizeof text, "%.*s", (int)(length < sizeof text ? length : sizeof text),
                 value);
        take_lane(table, text, lane, word);
    }
}

static bool take_row(word_table *table, char *line, uint32_t number, epd_error *error) {
    const table_layout *layout = &table->layout;
    size_t count = csv_split(line, layout->delimiter, table->cells, MOST_TABLE_COLUMNS);
    if (count == 0 || (table->list.count == 0 && csv_time_unit(cell_in(table, layout->time)) >= 0))
        return true; /* a blank row, or one of units */
    if (count <= MOST_TABLE_COLUMNS) {
        table->last_cells = count;
        table->last_width = strlen(table->cells[count - 1]);
    }
    if (count > layout->columns && layout->result == NO_COLUMN)
        return fail(error, "%s:%u: the row has %zu cells, but the header has %zu", table->list.name,
                    number, count, layout->columns);
    const char *type = cell_in(table, layout->type);
    if (strcasecmp(type, "error") == 0)
        tally_line(&table->clock_errors, number);
    int64_t packet = table->packet;
    csv_decimal(cell_in(table, layout->packet), 0, &packet);
    table->frame_begins |= strcasecmp(type, "enable") == 0 || packet != table->packet;
    table->packet = packet;
    if (*type && strcasecmp(type, "result") != 0)
        return true;

    listed_word word = {.line = number, .starts_frame = table->frame_begins};
    table->list.framed |= table->frame_begins;
    table->frame_begins = false;
    const char *const lanes[LANES] = {cell_in(table, layout->lanes[LANE_MOSI]),
                                      cell_in(table, layout->lanes[LANE_MISO])};
    if (!take_times(table, &word, error) ||
        !words_analyzer(&table->list, cell_in(table, layout->analyzer), &word, error))
        return false;
    if (layout->bare_hex)
        return words_add_hex(&table->list, word, lanes, 0, error);
    if (layout->result != NO_COLUMN)
        take_result(table, &word);
    else
        for (int lane = 0; lane < LANES; lane++)
            take_lane(table, lanes[lane], lane, &word);
    const bool *seen = table->seen[word.analyzer];
    if ((seen[CELL_PLAIN] || seen[CELL_BARE_HEX]) && seen[CELL_CHARACTER] && !table->mixed_line)
        table->mixed_line = number;
    return words_add(&table->list, word, error);
}

static size_t count_of(char letter, const char *text) {
    size_t count = 0;
    for (; *text; text++)
        count += *text == letter;
    return count;
}

/* For the last line of a file that has no ending: it lacks cells, or the end of its last word. */
static bool is_cut_row(const word_table *table, const char *line) {
    const char *last = strrchr(line, table->layout.delimiter);
    if (table->list.count == 0 || !line[strspn(line, BLANKS)])
        return false;
    return !last || count_of(table->layout.delimiter, line) + 1 < table->last_cells ||
           count_of('"', line) % 2 || strcasecmp(last + 1, "0x") == 0 ||
           (has_hex_prefix(last + 1, strlen(last + 1)) && strlen(last + 1) < table->last_width);
}

static bool read_rows(word_table *table, source_file *source, epd_error *error) {
    line_reader *lines = line_open(source);
    char *line;
    while ((line = line_next(lines)) && !table_layout_from(line, &table->layout))
        if (line_number(lines) == MOST_TITLE_LINES) {
            line = NULL;
            break;
        }
    bool ok = line ||
              fail(error, "%s: no header row such as 'Time [s],Packet ID,MOSI,MISO'", source->name);
    table->title_lines = table->layout.headless ? line_number(lines) - 1 : 0;
    if (ok && !table->layout.headless)
        line = line_next(lines);
    table->list.count = 0;
    table->clock_errors = (line_tally){0};
    table->mixed_line = 0;
    for (; ok && line; line = line_next(lines)) {
        if (line_is_cut(lines) && is_cut_row(table, line))
            table->cut_line = line_number(lines);
        else
            ok = take_row(table, line, line_number(lines), error);
    }
    return line_close(lines, error) && ok;
}

/* Only the other words show the radix: "7" is 0x37 among characters, and "12" is 0x12 beside "3C".
 */
static bool must_read_again(word_table *table) {
    bool again = false;
    for (size_t analyzer = 0; analyzer < MAX_ANALYZERS; analyzer++) {
        bool *seen = table->seen[analyzer];
        table->digits_are_hex[analyzer] = seen[CELL_BARE_HEX];
        table->digits_are_characters[analyzer] = seen[CELL_CHARACTER] && !seen[CELL_BARE_HEX];
        again |= seen[CELL_BARE_HEX] || (seen[CELL_CHARACTER] && seen[CELL_DIGIT]);
        memset(seen, 0, sizeof table->seen[analyzer]);
    }
    return again;
}

static bool read_table(source_file *source, const read_options *options, trace *traffic,
                       epd_error *error) {
    word_table table = {.list = {.name = source->name, .timed = true}, .packet = -1};
    bool ok = read_rows(&table, source, error) &&
              (!must_read_again(&table) || read_rows(&table, source, error));
    if (ok && table.mixed_line)
        ok = fail(error, "%s:%u: some words are numbers and some are characters; export in hex",
                  source->name, table.mixed_line);
    if (ok && table.cut_line)
        accept_cut_line(traffic, table.cut_line);
    if (ok) {
        traffic->format = table.layout.title;
        note_lines(traffic, &table.clock_errors,
                   "the analyzer dropped a transfer because its clock polarity was set wrongly");
        if (table.title_lines)
            trace_note(traffic, "the words start at line %u; what is above is taken for a title",
                       table.title_lines + 1);
        if (table.layout.several_decoders)
            trace_note(traffic, "the export has several SPI decoders; the first is read");
        ok = words_to_trace(&table.list, options, traffic, error);
    }
    words_free(&table.list);
    return ok;
}

const input_reader word_table_reader = {
    .name = "spi-csv",
    .title = "table of decoded SPI",
    .uses = USES_WORD_OPTIONS,
    .recognises = recognises,
    .read = read_table,
};
