#include <ctype.h>
#include <string.h>

#include "support/text.h"
#include "traffic/lut_table/lut_text.h"
#include "traffic/lut_table/voltage_settings.h"

enum { ALL_ROWS = -1, COMMENT_COLUMN = 46 };

typedef struct {
    FILE *stream;
    const lut *table;
    epd_waveform waveform;
    int usual_rate; /* the code of groups that name none */
} text_writer;

static void end_with_comment(const text_writer *out, int column, const char *comment) {
    fprintf(out->stream, "%*s# %s\n", column < COMMENT_COLUMN ? COMMENT_COLUMN - column : 1, "",
            comment);
}

static void write_heading(const text_writer *out) {
    const lut *table = out->table;
    FILE *stream = out->stream;
    for (const char *const *line = lut_warning(table); *line; line++)
        fprintf(stream, "# %s\n", *line);
    fputs(table->name[0] ? "lut " : "lut", stream);
    for (const char *letter = table->name; *letter; letter++)
        fputc(isalnum((unsigned char)*letter) ? *letter : '_', stream);
    fputs("\n  chip ", stream);
    text_print_safe(stream, table->chip.name);
    fprintf(stream, "\n  mode %d\n  gates %d\n", table->mode, table->gates);
    if (table->author == LUT_STAND_IN)
        fputs("  origin stand-in\n", stream);
    if (table->author == LUT_DESIGNED)
        fprintf(stream, "  origin designed for %.1fC\n", table->celsius);
    if (table->passes)
        fprintf(stream, "  pass %d of %d\n", table->pass, table->passes);
    if (!table->grays)
        return;
    int column = fprintf(stream, "  grays");
    for (int gray = 0; gray < table->grays; gray++)
        column += fprintf(stream, " %d", table->gray_rows[gray]);
    end_with_comment(out, column, "the row that each takes, black first");
}

/* True if the register holds only voltages, and writing them in volts gives the same codes. */
static bool reads_back_from_volts(const lut *table, const tail_register *held) {
    lut trial = *table;
    size_t covered = 0;
    for (const voltage_setting *setting = voltage_settings; setting->name; setting++) {
        if (setting->op == held->op && voltage_place(table, setting)) {
            voltage_set(&trial, setting, voltage_of(table, setting));
            covered++;
        }
    }
    return covered == held->size && memcmp(trial.set, table->set, sizeof trial.set) == 0;
}

static void write_register(const text_writer *out, const tail_register *held) {
    const lut *table = out->table;
    bool given = table->given[held->op];
    if (given && reads_back_from_volts(table, held)) {
        for (const voltage_setting *setting = voltage_settings; setting->name; setting++)
            if (setting->op == held->op && voltage_place(table, setting))
                fprintf(out->stream, "  %s %gV\n", setting->name, voltage_of(table, setting));
        return;
    }
    int column = fprintf(out->stream, "  %sregister %02x =", given ? "" : "# ", held->code);
    for (size_t i = 0; i < held->size; i++)
        column += fprintf(out->stream, " %02x", table->set[held->offset + i]);
    char comment[128];
    snprintf(comment, sizeof comment, "%s%s", epd_op_title(held->op), given ? "" : ": not set");
    end_with_comment(out, column, comment);
}

static int write_rate(const text_writer *out, int code) {
    const epd_chip *chip = &out->table->chip;
    if (rate_code_of(chip, chip->frame_rate_hz[code]) == code)
        return fprintf(out->stream, " %gHz", chip->frame_rate_hz[code]);
    return fprintf(out->stream, " FR %d", code);
}

static int rate_of(const lut *table, int group) {
    return lut_get(table, lut_fields(table, 0, group).frame_rate);
}

/* That of the first group, which is the one that people look at. */
static void write_usual_rate(text_writer *out) {
    out->usual_rate = rate_of(out->table, 0);
    if (!limits_of(&out->table->chip).has_frame_rate) {
        fprintf(out->stream, "  # A frame takes %s.\n",
                text_duration(out->waveform.frame_time[0]).text);
        return;
    }
    fputs("  rate", out->stream);
    write_rate(out, out->usual_rate);
    fputc('\n', out->stream);
}

static bool phase_is_blank(const lut *table, int row, int group, int phase) {
    int any = 0;
    for (int each = 0; each < EPD_ROWS; each++) {
        epd_group_fields fields = lut_fields(table, each, group);
        if (row == ALL_ROWS || row == each)
            any |= lut_get(table, fields.frames[phase]) | lut_get(table, fields.level[phase]);
    }
    return !any;
}

static bool pair_is_blank(const lut *table, int row, int group, int pair) {
    return phase_is_blank(table, row, group, 2 * pair) &&
           phase_is_blank(table, row, group, 2 * pair + 1);
}

/* XON follows the VCOM row's groups, so it is written with that row. */
static bool has_xon(const text_writer *out, int row, int group, int pair) {
    return (row == ALL_ROWS || row == EPD_ROW_VCOM) && out->waveform.xon[group][pair];
}

/* Whether the group holds nothing but, perhaps, a frame rate. */
static bool group_is_blank(const text_writer *out, int row, int group) {
    epd_group_fields fields = lut_fields(out->table, row == ALL_ROWS ? 0 : row, group);
    bool blank = !lut_get(out->table, fields.runs) && !lut_get(out->table, fields.runs_high);
    for (int pair = 0; pair < 2; pair++)
        blank &= pair_is_blank(out->table, row, group, pair) && !has_xon(out, row, group, pair) &&
                 !lut_get(out->table, fields.state_runs[pair]);
    return blank;
}

static void write_phase(const text_writer *out, int row, int group, int phase) {
    const epd_group *timing = &out->waveform.rows[row == ALL_ROWS ? 0 : row][group];
    int column = fprintf(out->stream, "    %c %3d ", 'A' + phase, timing->frames[phase]);
    for (int each = 0; each < EPD_ROWS; each++) {
        epd_level level = out->waveform.rows[each][group].level[phase];
        if (row == ALL_ROWS ? row_is_shown(out->table, each) : row == each)
            column += fprintf(out->stream, " %5s", level ? level_name(each, level) : ".");
    }
    end_with_comment(out, column,
                     text_duration(timing->frames[phase] * out->waveform.frame_time[group]).text);
}

/* A count is left out where the parser takes the same: 1, or a zero field if nothing is listed. */
static void write_group(const text_writer *out, int row, int group) {
    const lut *table = out->table;
    const epd_group *timing = &out->waveform.rows[row == ALL_ROWS ? 0 : row][group];
    int at_zero = lut_fields(table, 0, group).runs_at_zero;
    bool blank[2] = {pair_is_blank(table, row, group, 0), pair_is_blank(table, row, group, 1)};
    int column = fprintf(out->stream, "  group");
    if (timing->runs != (blank[0] && blank[1] ? at_zero : 1))
        column += fprintf(out->stream, " x%d", timing->runs);
    for (int pair = 0; pair < 2; pair++) {
        const char *name = pair ? "CD" : "AB";
        if (timing->state_runs[pair] != (blank[pair] ? at_zero : 1))
            column += fprintf(out->stream, " %s x%d", name, timing->state_runs[pair]);
        if (has_xon(out, row, group, pair))
            column += fprintf(out->stream, " XON %s", name);
    }
    if (rate_of(table, group) != out->usual_rate)
        column += write_rate(out, rate_of(table, group));
    char comment[64];
    snprintf(comment, sizeof comment, "group %d, %s", group,
             epd_group_frames(timing)
                 ? text_duration(epd_group_frames(timing) * out->waveform.frame_time[group]).text
                 : "empty");
    end_with_comment(out, column, comment);
    for (int phase = 0; phase < EPD_PHASES; phase++)
        if (!phase_is_blank(table, row, group, phase))
            write_phase(out, row, group, phase);
}

static void write_groups(const text_writer *out, int row) {
    const lut *table = out->table;
    int groups = lut_group_count(table), last_rate = rate_of(table, groups - 1);
    while (groups > 0 && group_is_blank(out, row, groups - 1) &&
           rate_of(table, groups - 1) == last_rate)
        groups--;
    for (int group = 0; group < groups; group++)
        write_group(out, row, group);
    if (last_rate != out->usual_rate && groups < lut_group_count(table)) {
        int column = fprintf(out->stream, "  unused groups");
        end_with_comment(out, column + write_rate(out, last_rate), "which changes nothing");
    }
}

static bool rows_share_timing(const epd_waveform *waveform) {
    for (int i = 0; i < EPD_ROWS * waveform->groups; i++) {
        const epd_group *a = &waveform->rows[0][i / EPD_ROWS];
        const epd_group *b = &waveform->rows[i % EPD_ROWS][i / EPD_ROWS];
        if (a->runs != b->runs || memcmp(a->frames, b->frames, sizeof a->frames) != 0 ||
            memcmp(a->state_runs, b->state_runs, sizeof a->state_runs) != 0)
            return false;
    }
    return true;
}

static void write_rows(const text_writer *out) {
    bool shared = rows_share_timing(&out->waveform);
    fputs(shared ? "\n  # frames" : "\n  # Each phase has its frames and its level.", out->stream);
    for (int row = 0; shared && row < EPD_ROWS; row++)
        if (row_is_shown(out->table, row))
            fprintf(out->stream, " %5s", lut_row_name(out->table, row));
    fputs("    (. is VSS)\n", out->stream);
    if (shared)
        write_groups(out, ALL_ROWS);
    for (int row = 0; !shared && row < EPD_ROWS; row++) {
        if (row_is_shown(out->table, row)) {
            fprintf(out->stream, "%s  row %s\n", row ? "\n" : "", lut_row_name(out->table, row));
            write_groups(out, row);
        }
    }
}

static void write_unused_bits(const text_writer *out) {
    uint8_t used[LUT_SET_SIZE];
    lut_used_bits(out->table, used);
    for (size_t at = 0; at < epd_waveform_set_size(&out->table->chip); at++)
        if (out->table->set[at] & ~used[at])
            fprintf(out->stream, "  unused byte %zu = %02x\n", at, out->table->set[at] & ~used[at]);
}

void lut_text_write(FILE *stream, const lut *table) {
    text_writer out = {stream, table, lut_waveform(table), 0};
    write_heading(&out);
    tail_register tail[EPD_MAX_SET_TAIL];
    for (int i = 0, count = lut_tail(&table->chip, tail); i < count; i++)
        write_register(&out, &tail[i]);
    write_usual_rate(&out);
    write_rows(&out);
    write_unused_bits(&out);
    fputs("end\n", stream);
}
