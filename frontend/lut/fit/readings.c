#include "lut/fit/readings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "lut/fit/headings.h"
#include "lut/fit/scale.h"
#include "support/csv.h"
#include "support/fail.h"

#define DIGITS "0123456789"

enum { MAX_COLUMNS = 64, MAX_READINGS = 2000, ABSENT = -1 };

typedef struct {
    const char *file;
    const reading_options *options;
    epd_error *error;
    uint32_t line;
    char delimiter; /* 0 until the headings are found */
    size_t width;
    bool has_rows;
    column_heading headings[MAX_COLUMNS];
    int column[COLUMN_KINDS]; /* of each kind, or ABSENT */
    const char *cells[MAX_COLUMNS];
} table;

#define FAIL_AT(in, format, ...)                                                                   \
    fail((in)->error, "%s:%u: " format, (in)->file, (unsigned)(in)->line, __VA_ARGS__)

const char *pulse_target_name(pulse_target target) {
    return (const char *[]){"black", "white", "colour"}[target];
}

static bool options_suit(const table *in) {
    const reading_options *options = in->options;
    bool in_frames = in->headings[in->column[COLUMN_LENGTH]].unit == 0;
    if (in_frames != (options->frame_ms > 0))
        return FAIL_AT(in, "%s",
                       in_frames ? "the lengths are in frames; give a frame's time with --frame-ms"
                                 : "--frame-ms is for a column of frames, and this has times");
    if (options->volts > 0 && in->column[COLUMN_VOLTS] != ABSENT)
        return FAIL_AT(in, "%s", "--volts is for a table that has no column of them");
    if (!isnan(options->celsius) && in->column[COLUMN_CELSIUS] != ABSENT)
        return FAIL_AT(in, "%s", "--temperature is for a table that has no column of them");
    return true;
}

/* Any line that does not name both a length and a shade is taken for a title. */
static bool try_headings(table *in, char *line) {
    char delimiter = csv_delimiter(line);
    int twice = ABSENT;
    bool has_shade = false;
    in->width = csv_split(line, delimiter, in->cells, MAX_COLUMNS);
    for (int kind = 0; kind < COLUMN_KINDS; kind++)
        in->column[kind] = ABSENT;
    for (int index = 0; index < MAX_COLUMNS; index++) {
        column_heading heading = column_heading_of(in->cells[index]);
        const char *wanted = in->options->columns;
        has_shade |= heading.kind == COLUMN_SHADE;
        if (heading.kind == COLUMN_SHADE && wanted && !strcasestr(in->cells[index], wanted))
            heading.kind = COLUMN_OTHER;
        if (heading.kind != COLUMN_OTHER && heading.kind != COLUMN_SHADE &&
            in->column[heading.kind] != ABSENT)
            twice = index;
        else
            in->column[heading.kind] = index;
        in->headings[index] = heading;
    }
    if (!has_shade || in->column[COLUMN_LENGTH] == ABSENT)
        return true;
    in->delimiter = delimiter;
    if (in->width > MAX_COLUMNS)
        return FAIL_AT(in, "there may be at most %d columns", MAX_COLUMNS);
    if (twice != ABSENT)
        return FAIL_AT(in, "\"%.40s\" and \"%.40s\" seem to hold the same thing; rename one",
                       in->cells[in->column[in->headings[twice].kind]], in->cells[twice]);
    if (in->column[COLUMN_SHADE] == ABSENT)
        return FAIL_AT(in, "no column of shades has \"%.40s\" in its heading",
                       in->options->columns);
    return options_suit(in);
}

/* Cuts `unit`, and the space before it, from the end of `text`. */
static bool cut_unit(char *text, const char *unit) {
    size_t length = strlen(text), size = strlen(unit);
    if (length <= size || strcasecmp(text + length - size, unit) != 0)
        return false;
    length -= size;
    text[length - (text[length - 1] == ' ')] = '\0';
    return true;
}

/* What the cell's number is to be multiplied by: its own unit, or else the column's. */
static double take_unit(const table *in, int column, char *text) {
    const column_heading *heading = &in->headings[column];
    if (heading->kind == COLUMN_LENGTH) {
        if (cut_unit(text, "ms"))
            return 1;
        if (cut_unit(text, "s"))
            return 1000;
        return heading->unit ? heading->unit : in->options->frame_ms;
    }
    if (heading->kind == COLUMN_CELSIUS && !cut_unit(text, "°C"))
        cut_unit(text, "C");
    if (heading->kind == COLUMN_VOLTS && cut_unit(text, "V"))
        return 1;
    return heading->kind == COLUMN_SHADE && cut_unit(text, "%") ? 0.01 : heading->unit;
}

/* A length of "1,200" may be 1.2 or 1200. So may "1.200", between the semicolons of a spreadsheet
 * that writes decimal commas. */
static bool may_be_thousands(const table *in, const char *text) {
    size_t digits = strspn(text, DIGITS);
    return digits >= 1 && digits <= 3 && text[0] != '0' &&
           text[digits] == (in->delimiter == ';' ? '.' : ',') &&
           strspn(text + digits + 1, DIGITS) == 3 && !text[digits + 4];
}

static void drop_thousands_space(char *text) {
    size_t digits = strspn(text, DIGITS);
    if (digits && text[digits] == ' ' && strspn(text + digits + 1, DIGITS) == 3)
        memmove(text + digits, text + digits + 1, strlen(text + digits));
}

static bool read_number(const table *in, int column, double least, double most, double *number) {
    static const char minus[] = "−";
    const char *cell = in->cells[column];
    char text[64];
    bool has_minus = strncmp(cell, minus, strlen(minus)) == 0;
    int length =
        snprintf(text, sizeof text, "%s%s", has_minus ? "-" : "", cell + has_minus * strlen(minus));
    double unit = take_unit(in, column, text);
    int64_t billionths;
    drop_thousands_space(text);
    if (in->headings[column].kind == COLUMN_LENGTH && unit != 1000 && may_be_thousands(in, text))
        return FAIL_AT(in,
                       "\"%s\" could be in thousands or decimals; write it with no mark, or with "
                       "other than three decimals",
                       text);
    if (length >= (int)sizeof text || !csv_decimal(text, 9, &billionths))
        return FAIL_AT(in, "column %d should have a number, not \"%.40s\"", column + 1, cell);
    *number = (double)billionths / 1e9 * unit;
    return (*number >= least && *number <= most) ||
           FAIL_AT(in, "column %d should be from %g to %g, not \"%.40s\"", column + 1, least, most,
                   cell);
}

static bool read_optional(const table *in, column_kind kind, double least, double most,
                          double *number) {
    return in->column[kind] == ABSENT || read_number(in, in->column[kind], least, most, number);
}

/* From the shade's heading, the row's own word, or the sign of the voltage. */
static bool find_target(const table *in, int column, double volts, pulse_target *target) {
    *target = in->headings[column].target;
    if (*target == PULSE_TARGETS && in->column[COLUMN_TARGET] != ABSENT) {
        const char *word = in->cells[in->column[COLUMN_TARGET]];
        *target = pulse_target_in(word);
        if (*target == PULSE_TARGETS)
            return FAIL_AT(in, "a pulse goes to black, white, red or yellow, not \"%.40s\"", word);
    }
    if (*target == PULSE_TARGETS)
        *target = volts < 0 ? TO_WHITE_INK : TO_BLACK_INK;
    return volts >= 0 || *target == TO_WHITE_INK ||
           FAIL_AT(in, "a negative voltage drives to white, not to %s", pulse_target_name(*target));
}

static bool add_reading(const table *in, int column, reading_list *list) {
    const reading_options *options = in->options;
    shade_reading reading = {
        .volts = options->volts > 0 ? options->volts : NAN,
        .celsius = isnan(options->celsius) ? 25 : options->celsius,
        .scale = in->headings[column].scale,
        .line = in->line,
    };
    if (!read_optional(in, COLUMN_LENGTH, 0, 1e5, &reading.milliseconds) ||
        !read_optional(in, COLUMN_VOLTS, -40, 40, &reading.volts) ||
        !read_optional(in, COLUMN_CELSIUS, -40, 85, &reading.celsius) ||
        !read_number(in, column, -1e6, 1e6, &reading.value) ||
        !find_target(in, column, isnan(reading.volts) ? 0 : reading.volts, &reading.target))
        return false;
    if (isnan(reading.volts) && reading.target == TO_COLOUR_INK)
        return FAIL_AT(in, "%s",
                       "the colour needs its voltage: add a column \"volts\", or give --volts");
    if (list->count == MAX_READINGS)
        return FAIL_AT(in, "there may be at most %d readings", MAX_READINGS);
    reading.volts = isnan(reading.volts) ? 15 : fabs(reading.volts);
    list->items = grow(list->items, &list->capacity, list->count + 1, sizeof *list->items);
    list->items[list->count++] = reading;
    return true;
}

/* A row of units may stand under the headings. */
static bool take_units(table *in) {
    for (size_t column = 0; column < in->width; column++)
        if (strpbrk(in->cells[column], DIGITS))
            return false;
    for (size_t column = 0; column < in->width; column++) {
        column_heading unit = column_heading_of(in->cells[column]);
        if (unit.kind == in->headings[column].kind && unit.unit > 0 &&
            in->headings[column].unit == 1)
            in->headings[column].unit = unit.unit;
    }
    return true;
}

static bool read_row(table *in, char *line, reading_list *list) {
    size_t width = csv_split(line, in->delimiter, in->cells, MAX_COLUMNS);
    bool is_comment = in->cells[0][0] == '#';
    bool repeats_headings =
        column_heading_of(in->cells[in->column[COLUMN_SHADE]]).kind == COLUMN_SHADE &&
        column_heading_of(in->cells[in->column[COLUMN_LENGTH]]).kind == COLUMN_LENGTH;
    if (width == 0 || is_comment || repeats_headings)
        return true;
    bool is_first = !in->has_rows;
    in->has_rows = true;
    if (is_first && take_units(in))
        return true;
    if (width > in->width)
        return FAIL_AT(
            in, "this row has %u cells, and the headings are %u; has a number a comma in it?",
            (unsigned)width, (unsigned)in->width);
    size_t before = list->count;
    for (int column = 0; column < (int)in->width; column++)
        if (in->headings[column].kind == COLUMN_SHADE && in->cells[column][0] &&
            !add_reading(in, column, list))
            return false;
    list->blanks += list->count == before;
    return true;
}

bool readings_read(source_file *source, const reading_options *options, reading_list *list,
                   epd_error *error) {
    table in = {.file = source->name, .options = options, .error = error};
    line_reader *reader = line_open(source);
    bool valid = true;
    for (char *line; valid && (line = line_next(reader));) {
        in.line = line_number(reader);
        if (in.delimiter)
            valid = read_row(&in, line, list);
        else if (line[strspn(line, " \"")] != '#')
            valid = try_headings(&in, line);
    }
    epd_error unread;
    if (!line_close(reader, &unread) && valid)
        return fail(error, "%s", unread.message);
    if (valid && !in.delimiter)
        return fail(error,
                    "%s: no row has headings for a pulse's length and a shade, such as "
                    "\"to,volts,ms,shade\"",
                    in.file);
    if (valid && list->count == 0)
        return fail(error, "%s: no row has a shade filled in", in.file);
    return valid && readings_find_shades(in.file, list, error);
}
