#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/phrase_list.h"
#include "support/text.h"
#include "traffic/lut_table/lut_text.h"
#include "traffic/lut_table/voltage_settings.h"
#include "traffic/spi_text/spi_words.h"

enum { ALL_ROWS = -1, UNSTATED = -1 };

#define VOLTS_TOLERANCE 0.026

struct lut_text_parser {
    lut table;
    bool has_chip, has_body, has_groups, ended;
    bool rows_seen[EPD_ROWS];
    int row;          /* that the groups are for, or ALL_ROWS */
    int group, phase; /* the last that were read; -1 before the first */
    bool runs_stated, pair_stated[2];
    int usual_rate, unused_rate; /* codes, or UNSTATED */
    const char *text;            /* the rest of the line */
    epd_error *error;
};

typedef lut_text_parser reader;

bool lut_text_starts(const char *line) {
    if (!spi_take_word(&line, "lut"))
        return false;
    spi_word name = spi_next_word(&line);
    for (int i = 0; i < name.length; i++)
        if (strchr("=:[{(*", name.start[i]))
            return false;
    return spi_next_word(&line).length == 0;
}

static void use_chip(reader *in, const epd_chip *chip) {
    lut_init(&in->table, chip, in->table.mode, in->table.gates);
    in->has_chip = true;
}

lut_text_parser *lut_text_open(const char *name, const epd_chip *chip) {
    reader *in = allocate(1, sizeof *in);
    spi_word word = spi_next_word(&name);
    snprintf(in->table.name, sizeof in->table.name, "%.*s", word.length, word.start);
    in->table.mode = 1;
    in->row = ALL_ROWS;
    in->group = -1;
    in->usual_rate = in->unused_rate = UNSTATED;
    if (chip)
        use_chip(in, chip);
    return in;
}

void lut_text_close(lut_text_parser *parser) {
    free(parser);
}

const lut *lut_text_result(const lut_text_parser *parser) {
    return parser->ended ? &parser->table : NULL;
}

static bool at_end(const reader *in) {
    const char *rest = in->text;
    return spi_next_word(&rest).length == 0;
}

static bool take_integer(reader *in, const char *what, int least, int most, int *number) {
    size_t count = 0;
    if (!spi_take_count(&in->text, what, (size_t)most, &count, in->error))
        return false;
    *number = (int)count;
    return *number >= least || fail(in->error, "%s must be at least %d", what, least);
}

/* ---- The heading ---- */

static bool parse_chip(reader *in) {
    char *name = spi_take_rest(&in->text);
    epd_chip chip;
    bool known = in->has_chip && strcmp(name, in->table.chip.name) == 0;
    bool ok = known || epd_chip_open(name, &chip, in->error);
    if (ok && !known)
        use_chip(in, &chip);
    free(name);
    return ok;
}

static bool parse_mode(reader *in) {
    return take_integer(in, "the display mode", 1, 2, &in->table.mode);
}

static bool parse_gates(reader *in) {
    return take_integer(in, "the count of gates", 1, UINT16_MAX, &in->table.gates);
}

static bool parse_origin(reader *in) {
    in->table.author = spi_take_word(&in->text, "designed")   ? LUT_DESIGNED
                       : spi_take_word(&in->text, "stand-in") ? LUT_STAND_IN
                                                              : LUT_FOUND;
    static const char *const units[] = {"C", NULL};
    double *celsius = &in->table.celsius;
    *celsius = 25;
    if (in->table.author == LUT_DESIGNED && spi_take_word(&in->text, "for"))
        return spi_take_number(&in->text, units, celsius, in->error) &&
               (fabs(*celsius) <= -TRACE_MIN_CELSIUS ||
                fail(in->error, "no ink works at %g C", *celsius));
    return in->table.author != LUT_FOUND ||
           spi_expected(in->text, "'designed' or 'stand-in'", in->error);
}

static bool parse_pass(reader *in) {
    lut *table = &in->table;
    return take_integer(in, "the number of the pass", 1, LUT_MAX_PASSES, &table->pass) &&
           (spi_take_word(&in->text, "of") || spi_expected(in->text, "'of'", in->error)) &&
           take_integer(in, "the count of passes", table->pass, LUT_MAX_PASSES, &table->passes);
}

static bool parse_grays(reader *in) {
    lut *table = &in->table;
    for (table->grays = 0; table->grays < 2 || !at_end(in); table->grays++) {
        int row = 0;
        if (table->grays == LUT_MAX_GRAYS)
            return fail(in->error, "there may be %d grays at most", LUT_MAX_GRAYS);
        if (!take_integer(in, "the row of a gray", 0, EPD_PIXEL_ROWS - 1, &row))
            return false;
        table->gray_rows[table->grays] = (uint8_t)row;
    }
    return true;
}

/* ---- Registers and rates ---- */

static bool parse_register(reader *in) {
    uint8_t code = 0, bytes[EPD_REGISTER_SIZE];
    size_t count = 0;
    if (!spi_take_byte(&in->text, &code))
        return spi_expected(in->text, "a command code of two hex digits", in->error);
    spi_take_word(&in->text, "=");
    while (count < sizeof bytes && spi_take_byte(&in->text, &bytes[count]))
        count++;
    return lut_set_register(&in->table, in->table.chip.commands[code].op, bytes, count) ||
           fail(in->error,
                "register %02x with %zu byte%s does not go with a LUT of the %s; these do: %s",
                code, count, text_plural(count), in->table.chip.name,
                lut_tail_names(&in->table.chip).text);
}

static bool parse_voltage(reader *in, const voltage_setting *setting) {
    static const char *const units[] = {"V", NULL};
    double volts = 0;
    if (!voltage_place(&in->table, setting))
        return fail(in->error, "%s does not go with a LUT of the %s", setting->name,
                    in->table.chip.name);
    if (!spi_take_number(&in->text, units, &volts, in->error))
        return false;
    double nearest = voltage_set(&in->table, setting, volts);
    return fabs(nearest - volts) <= VOLTS_TOLERANCE ||
           fail(in->error, "the %s has no %s of %g V; the nearest is %g V", in->table.chip.name,
                setting->name, volts, nearest);
}

static bool take_rate_code(reader *in, int *code) {
    const epd_chip *chip = &in->table.chip;
    if (spi_take_word(&in->text, "FR"))
        return take_integer(in, "a frame-rate code", 0, RATE_CODES - 1, code);
    double hertz = 0;
    if (!spi_take_frequency(&in->text, &hertz, in->error))
        return false;
    if ((*code = rate_code_of(chip, hertz)) >= 0)
        return true;
    phrase_list rates = {0};
    for (int each = 1; each < RATE_CODES; each++)
        if (epd_frame_rate_is_documented(chip, each))
            phrase_add(&rates, "%g", chip->frame_rate_hz[each]);
    return fail(in->error, "the %s has no frame rate of %g Hz; it has %s", chip->name, hertz,
                rates.text);
}

static bool parse_rate(reader *in) {
    if (in->has_groups)
        return fail(in->error, "'rate' must come before the first group");
    if (limits_of(&in->table.chip).has_frame_rate)
        return take_rate_code(in, &in->usual_rate);
    double hertz = 0;
    if (!spi_take_frequency(&in->text, &hertz, in->error))
        return false;
    line_timing_set(&in->table, (epd_time)(EPD_SECOND / hertz));
    double nearest = (double)EPD_SECOND / (double)lut_waveform(&in->table).frame_time[0];
    return fabs(nearest - hertz) <= 0.05 * hertz ||
           fail(in->error, "with %d gates, the %s's nearest frame rate is %.1f Hz", in->table.gates,
                in->table.chip.name, nearest);
}

static bool parse_unused(reader *in) {
    if (spi_take_word(&in->text, "groups"))
        return take_rate_code(in, &in->unused_rate);
    if (!spi_take_word(&in->text, "byte"))
        return spi_expected(in->text, "'groups' or 'byte'", in->error);
    int at = 0, last = (int)epd_waveform_set_size(&in->table.chip) - 1;
    uint8_t byte = 0, used[LUT_SET_SIZE];
    if (!take_integer(in, "the place of the byte", 0, last, &at))
        return false;
    spi_take_word(&in->text, "=");
    if (!spi_take_byte(&in->text, &byte))
        return spi_expected(in->text, "a byte of two hex digits", in->error);
    lut_used_bits(&in->table, used);
    in->table.set[at] |= byte;
    return !(byte & used[at]) || fail(in->error, "those bits of byte %d are in use", at);
}

/* ---- Groups and phases ---- */

static bool row_is_meant(const reader *in, int row) {
    return in->row == ALL_ROWS || in->row == row;
}

static bool parse_row(reader *in) {
    if (!limits_of(&in->table.chip).own_timing)
        return fail(in->error,
                    "the %s's rows share their timing, so give each phase a level for "
                    "every row, and leave 'row' out",
                    in->table.chip.name);
    if (in->has_groups && in->row == ALL_ROWS)
        return fail(in->error, "groups for all rows cannot be followed by groups for one");
    phrase_list names = {0};
    for (int row = 0; row < EPD_ROWS; row++) {
        if (!row_is_shown(&in->table, row))
            continue;
        const char *name = lut_row_name(&in->table, row);
        phrase_add(&names, "%s", name);
        if (spi_take_word(&in->text, name)) {
            bool again = in->rows_seen[row];
            in->rows_seen[row] = true;
            in->row = row;
            in->group = -1;
            return !again || fail(in->error, "row %s is given twice", name);
        }
    }
    return spi_expected(in->text, names.text, in->error);
}

/* `pair` is -1 for the count of the whole group. */
static void put_count(reader *in, int pair, int count) {
    for (int row = 0; row < EPD_ROWS; row++) {
        epd_group_fields fields = lut_fields(&in->table, row, in->group);
        if (row_is_meant(in, row) && pair < 0)
            lut_put_runs(&in->table, &fields, count);
        else if (row_is_meant(in, row))
            lut_put(&in->table, fields.state_runs[pair], count - fields.runs_at_zero);
    }
}

static bool next_is_count(const reader *in) {
    const char *rest = in->text;
    spi_word word = spi_next_word(&rest);
    return word.length > 1 && tolower((unsigned char)word.start[0]) == 'x' &&
           isdigit((unsigned char)word.start[1]);
}

static bool take_count(reader *in, int pair) {
    if (!next_is_count(in))
        return spi_expected(in->text, "a count of runs such as x2", in->error);
    in->text = spi_next_word(&in->text).start + 1;
    epd_group_fields fields = lut_fields(&in->table, 0, in->group);
    int most = pair < 0 ? lut_most_runs(&fields) : limits_of(&in->table.chip).max_state_runs;
    int count = 0;
    if (!take_integer(in, "this chip's count of runs", fields.runs_at_zero, most, &count))
        return false;
    *(pair < 0 ? &in->runs_stated : &in->pair_stated[pair]) = true;
    put_count(in, pair, count);
    return true;
}

static int take_pair(reader *in) {
    return spi_take_word(&in->text, "AB") ? 0 : spi_take_word(&in->text, "CD") ? 1 : -1;
}

static bool take_xon(reader *in) {
    int pair = take_pair(in);
    if (pair < 0)
        return spi_expected(in->text, "AB or CD after XON", in->error);
    epd_lut_field field = lut_fields(&in->table, 0, in->group).xon[pair];
    lut_put(&in->table, field, 1);
    return field.at != EPD_NO_FIELD || fail(in->error, "the %s has no XON", in->table.chip.name);
}

static bool parse_group(reader *in) {
    lut *table = &in->table;
    if (++in->group == lut_group_count(table))
        return fail(in->error, "the %s has only %d groups in display mode %d", table->chip.name,
                    in->group, table->mode);
    in->has_groups = true;
    in->phase = -1;
    in->runs_stated = in->pair_stated[0] = in->pair_stated[1] = false;
    int rate = in->usual_rate;
    for (bool ok = true; !at_end(in);) {
        int pair = take_pair(in);
        const char *rest = in->text;
        spi_word word = spi_next_word(&rest);
        if (pair >= 0 || next_is_count(in))
            ok = take_count(in, pair);
        else if (spi_take_word(&in->text, "XON"))
            ok = take_xon(in);
        else if (!isdigit((unsigned char)*word.start) && !spi_word_is(word, "FR"))
            ok = spi_expected(in->text, "x2, AB x2, CD x2, XON AB or a rate such as 50Hz",
                              in->error);
        else if (limits_of(&table->chip).rate_per_group)
            ok = take_rate_code(in, &rate);
        else
            ok = fail(in->error, "the %s has one frame rate for all groups; give it with 'rate'",
                      table->chip.name);
        if (!ok)
            return false;
    }
    if (rate == UNSTATED && limits_of(&table->chip).has_frame_rate)
        return fail(in->error, "the group has no frame rate; put a line such as 'rate 50Hz' above");
    lut_put(table, lut_fields(table, 0, in->group).frame_rate, rate);
    return true;
}

static bool take_level(reader *in, int row, epd_lut_field field) {
    const char *before = in->text;
    int level = level_named(row, spi_next_word(&in->text).start);
    char wanted[80];
    snprintf(wanted, sizeof wanted, "a level for %s (VSH1, VSL, %s or a dot)",
             lut_row_name(&in->table, row), level_name(row, EPD_VSH2));
    if (level < 0)
        return spi_expected(before, wanted, in->error);
    lut_put(&in->table, field, level);
    return level <= field_most(field) || fail(in->error, "the %s's LUT cannot drive %s",
                                              in->table.chip.name, lut_row_name(&in->table, row));
}

static bool parse_phase(reader *in, int phase) {
    if (in->group < 0)
        return fail(in->error, "a phase needs a line with 'group' above it");
    if (phase <= in->phase)
        return fail(in->error, "phase %c cannot follow phase %c; start another 'group'",
                    'A' + phase, 'A' + in->phase);
    if (phase >= limits_of(&in->table.chip).phases)
        return fail(in->error, "the %s has no phase %c", in->table.chip.name, 'A' + phase);
    in->phase = phase;
    int frames = 0, most = field_most(lut_fields(&in->table, 0, in->group).frames[phase]);
    if (!take_integer(in, "this chip's count of frames", 0, most, &frames))
        return false;
    for (int row = 0; row < EPD_ROWS; row++) {
        if (!row_is_meant(in, row) || !row_is_shown(&in->table, row))
            continue;
        epd_group_fields fields = lut_fields(&in->table, row, in->group);
        lut_put(&in->table, fields.frames[phase], frames);
        if (!take_level(in, row, fields.level[phase]))
            return false;
    }
    if (!in->runs_stated)
        put_count(in, -1, 1);
    if (!in->pair_stated[phase / 2])
        put_count(in, phase / 2, 1);
    return true;
}

static bool parse_end(reader *in) {
    bool per_group = limits_of(&in->table.chip).rate_per_group;
    int rate = per_group && in->unused_rate != UNSTATED ? in->unused_rate : in->usual_rate;
    for (int group = in->group + 1; rate != UNSTATED && group < lut_group_count(&in->table);
         group++)
        lut_put(&in->table, lut_fields(&in->table, 0, group).frame_rate, rate);
    in->ended = true;
    return true;
}

/* ---- Lines ---- */

static const struct {
    const char *name;
    bool (*parse)(reader *in);
    bool is_heading; /* the statements of the body depend on it */
} statements[] = {
    {"chip", parse_chip, true},          {"mode", parse_mode, true},
    {"gates", parse_gates, true},        {"origin", parse_origin, true},
    {"pass", parse_pass, true},          {"grays", parse_grays, true},
    {"register", parse_register, false}, {"rate", parse_rate, false},
    {"row", parse_row, false},           {"group", parse_group, false},
    {"unused", parse_unused, false},     {"end", parse_end, false},
};

static bool begin_body(reader *in) {
    in->has_body = true;
    if (!in->table.gates)
        in->table.gates = in->table.chip.gates;
    return in->has_chip || fail(in->error, "a line such as 'chip ssd1680' must come first");
}

static bool parse_statement(reader *in, spi_word word) {
    char typed[41];
    snprintf(typed, sizeof typed, "%.*s", word.length, word.start);
    nearest_name search = {.typed = typed};
    for (size_t i = 0; i < sizeof statements / sizeof *statements; i++) {
        nearest_offer(&search, statements[i].name);
        if (!spi_word_is(word, statements[i].name))
            continue;
        if (statements[i].is_heading && in->has_body)
            return fail(in->error, "'%s' must come before the voltages, rates and groups", typed);
        return (statements[i].is_heading || begin_body(in)) && statements[i].parse(in);
    }
    for (const voltage_setting *setting = voltage_settings; setting->name; setting++) {
        nearest_offer(&search, setting->name);
        if (spi_word_is(word, setting->name))
            return begin_body(in) && parse_voltage(in, setting);
    }
    int phase = toupper((unsigned char)typed[0]) - 'A';
    if (word.length == 1 && phase >= 0 && phase < EPD_PHASES)
        return parse_phase(in, phase);
    if (search.best && word.length > 1)
        return fail(in->error, "unknown word '%s' in a LUT; did you mean '%s'?", typed,
                    search.best);
    return fail(in->error,
                "unknown word '%s' in a LUT; expected group, a phase from A to D, a "
                "voltage, or 'end'",
                typed);
}

bool lut_text_line(lut_text_parser *parser, const char *line, epd_error *error) {
    parser->text = line;
    parser->error = error;
    spi_word word = spi_next_word(&parser->text);
    return word.length == 0 ||
           (parse_statement(parser, word) &&
            (at_end(parser) || spi_expected(parser->text, "the end of the line", error)));
}
