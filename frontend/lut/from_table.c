#include "lut/from_table.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lut/edit.h"
#include "support/fail.h"
#include "traffic/spi_text/spi_words.h"

typedef struct {
    lut *table;
    bool has_layout, in_groups;
    int row, group; /* of the last line that named one; -1 before that */
    epd_error *error;
} table_reader;

bool is_lut_table(const char *text) {
    const char *layout = strstr(text, "Layout    ");
    return layout && strstr(layout, " bytes, display mode ") && strstr(layout, "Duration  ");
}

/* The number that follows `before` on the line, or `otherwise`. */
static double number_after(const char *line, const char *before, double otherwise) {
    const char *at = strstr(line, before);
    char *end = NULL;
    double number = at ? strtod(at + strlen(before), &end) : 0;
    return at && end > at + strlen(before) && number >= 0 && number <= UINT16_MAX ? number
                                                                                  : otherwise;
}

static bool take_number(table_reader *in, const char **line, const char *what, int most,
                        int *number) {
    size_t count = 0;
    bool ok = spi_take_count(line, what, (size_t)most, &count, in->error);
    *number = (int)count;
    return ok;
}

static bool read_layout(table_reader *in, const char *line) {
    char name[EPD_NAME_SIZE];
    spi_word word = spi_next_word(&line);
    snprintf(name, sizeof name, "%.*s", word.length, word.start);
    epd_chip chip;
    if (in->has_layout)
        return fail(in->error, "a file may hold only one table");
    if (!epd_chip_open(name, &chip, in->error))
        return false;
    lut_init(in->table, &chip, number_after(line, "display mode ", 1) == 2 ? 2 : 1, chip.gates);
    in->has_layout = true;
    return true;
}

/* The table has the real rate, which is a little under the nominal one. */
static bool read_rate(table_reader *in, const char *line, int first_group, int end_group) {
    const epd_chip *chip = &in->table->chip;
    double hertz = number_after(line, " at ", 0);
    if (hertz == 0 || !limits_of(chip).has_frame_rate)
        return true;
    int code = rate_code_of(chip, hertz * chip->frame_stretch);
    for (int group = first_group; code >= 0 && group < end_group; group++)
        lut_put(in->table, lut_fields(in->table, 0, group).frame_rate, code);
    return code >= 0 || fail(in->error, "the %s has no frame rate of %g Hz", chip->name, hertz);
}

static bool read_register(table_reader *in, const char *line) {
    uint8_t code = 0, bytes[EPD_REGISTER_SIZE];
    size_t count = 0;
    if (!spi_take_byte(&line, &code) || !spi_take_word(&line, "=") || strstr(line, "not given"))
        return true;
    while (count < sizeof bytes && spi_take_byte(&line, &bytes[count]))
        count++;
    return lut_set_register(in->table, in->table->chip.commands[code].op, bytes, count) ||
           fail(in->error, "register %02x does not go with a LUT of the %s", code,
                in->table->chip.name);
}

static bool set_count(table_reader *in, int row, int pair, int count) {
    epd_group_fields fields = lut_fields(in->table, row, in->group);
    if (pair < 0)
        return lut_set_runs(in->table, row, in->group, count) == count ||
               fail(in->error, "the %s cannot run a group %d times", in->table->chip.name, count);
    lut_put(in->table, fields.state_runs[pair], count - fields.runs_at_zero);
    return lut_get(in->table, fields.state_runs[pair]) + fields.runs_at_zero == count ||
           fail(in->error, "the %s cannot run two phases %d times", in->table->chip.name, count);
}

static bool take_level(table_reader *in, const char **line, int row, int phase) {
    const char *before = *line;
    int level = level_named(row, spi_next_word(line).start);
    return (level >= 0 && lut_set_level(in->table, row, in->group, phase, level)) ||
           spi_expected(before, "a level that the chip has, such as VSH1, VSL or a dot", in->error);
}

static bool take_frames(table_reader *in, const char **line, int row, int phase) {
    epd_lut_field field = lut_fields(in->table, row, in->group).frames[phase];
    int frames = 0;
    bool ok = take_number(in, line, "this chip's count of frames", field_most(field), &frames);
    lut_put(in->table, field, frames);
    return ok;
}

/* "Group 1: 2 runs, 2.01 s at 49.8 Hz; AB 3 times a run" */
static bool read_shared_group(table_reader *in, const char *line) {
    in->group = (int)number_after(line, " ", UINT16_MAX);
    if (in->group >= lut_group_count(in->table))
        return fail(in->error, "the %s has groups 0 to %d", in->table->chip.name,
                    lut_group_count(in->table) - 1);
    return set_count(in, 0, -1, (int)number_after(line, ": ", 1)) &&
           set_count(in, 0, 0, (int)number_after(line, "; AB ", 1)) &&
           set_count(in, 0, 1, (int)number_after(line, "; CD ", 1)) &&
           read_rate(in, line, in->group, in->group + 1);
}

/* "A 25 502 ms VSH1 VSH1 . . .", whose time only follows from its frames. */
static bool read_shared_phase(table_reader *in, const char *line, int phase) {
    bool ok = take_frames(in, &line, 0, phase);
    spi_next_word(&line);
    spi_next_word(&line);
    for (int row = 0; ok && row < EPD_ROWS; row++)
        ok = take_level(in, &line, row, phase);
    if (strstr(line, "XON"))
        lut_put(in->table, lut_fields(in->table, 0, in->group).xon[phase / 2], 1);
    return ok;
}

/* "LUTB 0 1 VSL 12 VSH1 12 1 - - 0 482 ms", where later groups of a row leave out its name. */
static bool read_own_group(table_reader *in, const char *line) {
    for (int row = 0; row < EPD_ROWS; row++)
        if (spi_take_word(&line, lut_row_name(in->table, row)))
            in->row = row;
    const char *rest = line;
    spi_word next = spi_next_word(&rest);
    int count = 0;
    if (in->row < 0 || next.length == 0 || spi_word_is(next, "empty"))
        return true;
    bool ok =
        take_number(in, &line, "a group's number", lut_group_count(in->table) - 1, &in->group) &&
        take_number(in, &line, "a count of runs", UINT16_MAX, &count) &&
        set_count(in, in->row, -1, count);
    for (int phase = 0; ok && phase < EPD_PHASES; phase++) {
        ok = spi_take_word(&line, "-") ||
             (take_level(in, &line, in->row, phase) && take_frames(in, &line, in->row, phase));
        if (ok && phase % 2)
            ok = take_number(in, &line, "a count of runs", UINT16_MAX, &count) &&
                 set_count(in, in->row, phase / 2, count);
    }
    for (int pair = 0; ok && pair < 2; pair++)
        if (strstr(line, pair ? "XON in CD" : "XON in AB"))
            lut_put(in->table, lut_fields(in->table, 0, in->group).xon[pair], 1);
    return ok;
}

static bool read_line(table_reader *in, const char *line) {
    lut *table = in->table;
    if (spi_take_word(&line, "Layout"))
        return read_layout(in, line);
    if (strstr(line, "(designed for ")) {
        table->author = LUT_DESIGNED;
        table->celsius = fmax(-128, fmin(127, strtod(strstr(line, " for ") + 5, NULL)));
    }
    if (!in->has_layout)
        return true;
    if (strstr(line, "epdemu's stand-in"))
        table->author = LUT_STAND_IN;
    if (spi_take_word(&line, "Duration")) {
        table->gates = (int)fmax(1, number_after(line, "scanning ", table->gates));
        return read_rate(in, line, 0, lut_group_count(table));
    }
    if (strstr(line, " Frames ") || strstr(line, " Runs ") || strstr(line, "From white")) {
        in->in_groups = !strstr(line, "From white");
        return true;
    }
    if (!in->in_groups) {
        spi_take_word(&line, "Registers");
        return read_register(in, line);
    }
    if (limits_of(&table->chip).own_timing)
        return read_own_group(in, line);
    if (spi_take_word(&line, "Group"))
        return read_shared_group(in, line);
    for (int phase = 0; in->group >= 0 && phase < limits_of(&table->chip).phases; phase++)
        if (spi_take_word(&line, (char[]){(char)('A' + phase), '\0'}))
            return read_shared_phase(in, line, phase);
    const char *rest = line;
    return spi_next_word(&rest).length == 0 || spi_expected(line, "a group or a phase", in->error);
}

bool lut_from_table(const char *file, const char *text, lut *table, epd_error *error) {
    epd_error cause;
    table_reader in = {table, .row = -1, .group = -1, .error = &cause};
    char *copy = duplicate(text), *rest = copy;
    uint32_t number = 0;
    bool ok = true;
    for (const char *line; ok && (line = strsep(&rest, "\n")); number++)
        ok = read_line(&in, line);
    free(copy);
    snprintf(table->origin, sizeof table->origin, "a printed table");
    ok = ok && (in.has_layout || fail(&cause, "the table lacks its line 'Layout'"));
    return ok || fail(error, "%s:%u: %s", file, number, cause.message);
}
