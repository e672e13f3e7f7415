#include "lut/trial.h"

#include <stdarg.h>
#include <string.h>

#include "lut/explain.h"

enum { LABEL_WIDTH = 22, COLUMN_WIDTH = 25 };

trial trial_of(const lut *table, int passes, const epd_panel *panel, double celsius,
               int ghost_updates) {
    trial tried = {table, passes, panel, prediction_of(table, &panel->ink, celsius),
                   .ghost_updates = ghost_updates};
    for (int gray = 0; gray < table->grays; gray++)
        tried.grays[gray][FROM_BLACK].darkness = 1;
    for (int pass = 0; pass < passes; pass++) {
        epd_waveform waveform = lut_waveform(&table[pass]);
        tried.duration += epd_waveform_duration(&waveform);
        for (int gray = 0; gray < table->grays; gray++) {
            int row = table[pass].gray_rows[gray];
            tried.gray_balance[gray] += epd_waveform_balance(&waveform, row);
            for (int from = FROM_WHITE; from <= FROM_BLACK; from++)
                tried.grays[gray][from] =
                    epd_ink_drive(&panel->ink, celsius, &waveform, row,
                                  epd_waveform_frames(&waveform), tried.grays[gray][from]);
        }
    }
    if (ghost_updates)
        tried.left = ghost_after(table, passes, panel, celsius, ghost_updates);
    return tried;
}

void trial_explain(FILE *stream, const trial *tried) {
    const lut *table = tried->table;
    if (tried->passes > 1) {
        fprintf(stream, "\n  After all %d passes, which take %s:\n  %4s  %-*s %10s %10s %10s\n",
                tried->passes, text_duration(tried->duration).text, "Gray", 2 * tried->passes + 4,
                "Rows", "From white", "From black", "DC balance");
        for (int gray = 0; gray < table->grays; gray++) {
            fprintf(stream, "  %4d ", gray);
            for (int pass = 0; pass < tried->passes; pass++)
                fprintf(stream, " %d", table[pass].gray_rows[gray]);
            fprintf(stream, "      %9.1f%% %9.1f%% %10s\n",
                    100 * tried->grays[gray][FROM_WHITE].darkness,
                    100 * tried->grays[gray][FROM_BLACK].darkness,
                    volt_seconds_text(tried->gray_balance[gray]).text);
        }
    }
    if (tried->ghost_updates)
        fprintf(stream,
                "\n  After %d update%s, a pixel that changed in each is %.1f points off white "
                "glass that\n"
                "  never changed (now %.1f%%), or %.1f points off such black glass (now %.1f%%).\n",
                tried->ghost_updates, text_plural(tried->ghost_updates), 100 * tried->left.on_white,
                100 * tried->left.white, 100 * tried->left.on_black, 100 * tried->left.black);
}

typedef struct {
    char text[COLUMN_WIDTH + 1];
} cell;

static cell cell_of(const char *format, ...) __attribute__((format(printf, 1, 2)));
static cell cell_of(const char *format, ...) {
    cell made;
    va_list values;
    va_start(values, format);
    vsnprintf(made.text, sizeof made.text, format, values);
    va_end(values);
    return made;
}

typedef enum {
    LINE_NAME,
    LINE_LAYOUT,
    LINE_CELSIUS,
    LINE_PURPOSE,
    LINE_DURATION,
    LINE_LEVELS,
    LINE_FROM_WHITE,
    LINE_FROM_BLACK,
    LINE_BALANCE,
    LINE_GRAY,
    LINE_GHOST_WHITE,
    LINE_GHOST_BLACK
} line_kind;

static cell cell_for(const trial *tried, line_kind kind, int row) {
    const prediction *result = &tried->result;
    const lut *table = tried->table;
    const char *purpose = purpose_title(result->purpose);
    switch (kind) {
    case LINE_NAME:
        return cell_of("%s", table->name[0] ? table->name : table->origin);
    case LINE_LAYOUT:
        return cell_of("%s, mode %d", table->chip.name, table->mode);
    case LINE_CELSIUS:
        return cell_of("%s at %g C", epd_ink_name(result->ink.kind), result->celsius);
    case LINE_PURPOSE:
        return cell_of("%.*s", (int)strcspn(purpose, ":"), purpose);
    case LINE_DURATION:
        return cell_of("%s", text_duration(tried->duration).text);
    case LINE_LEVELS:
        return cell_of("%+.3g V, %+.3g V", result->waveform.volts.vsh1, result->waveform.volts.vsl);
    case LINE_FROM_WHITE:
    case LINE_FROM_BLACK:
        return cell_of("%s",
                       shade_text(&result->ink, result->ends[row][kind == LINE_FROM_BLACK]).text);
    case LINE_BALANCE:
        return cell_of("%s", balance_text(result, row).text);
    case LINE_GRAY:
        return row < table->grays ? cell_of("%.1f%%", 100 * tried->grays[row][FROM_WHITE].darkness)
                                  : cell_of("-");
    case LINE_GHOST_WHITE:
        return cell_of("%.1f points", 100 * tried->left.on_white);
    case LINE_GHOST_BLACK:
        break;
    }
    return cell_of("%.1f points", 100 * tried->left.on_black);
}

static void write_line(FILE *stream, const trial *trials, int count, cell label, line_kind kind,
                       int row) {
    fprintf(stream, "  %-*s", LABEL_WIDTH, label.text);
    for (int i = 0; i < count; i++) {
        cell value = cell_for(&trials[i], kind, row);
        text_print_safe(stream, value.text);
        if (i + 1 < count)
            fprintf(stream, "%*s", COLUMN_WIDTH + 1 - (int)strlen(value.text), "");
    }
    fputc('\n', stream);
}

void trials_write_table(FILE *stream, const trial *trials, int count) {
    static const char *const labels[] = {"", "Layout", "Ink", "Draws", "Duration", "VSH1, VSL"};
    for (line_kind kind = LINE_NAME; kind <= LINE_LEVELS; kind++)
        write_line(stream, trials, count, cell_of("%s", labels[kind]), kind, 0);
    for (int row = 0; trials->passes == 1 && row < EPD_PIXEL_ROWS; row++) {
        write_line(stream, trials, count, cell_of("RAM %d %d  from white", row / 2, row % 2),
                   LINE_FROM_WHITE, row);
        write_line(stream, trials, count, cell_of("         from black"), LINE_FROM_BLACK, row);
        write_line(stream, trials, count, cell_of("         DC balance"), LINE_BALANCE, row);
    }
    for (int gray = 0; trials->passes > 1 && gray < trials->table->grays; gray++)
        write_line(stream, trials, count, cell_of("Gray %d", gray), LINE_GRAY, gray);
    if (trials->ghost_updates) {
        fprintf(stream, "  Ghost after %d update%s\n", trials->ghost_updates,
                text_plural(trials->ghost_updates));
        write_line(stream, trials, count, cell_of("         on white"), LINE_GHOST_WHITE, 0);
        write_line(stream, trials, count, cell_of("         on black"), LINE_GHOST_BLACK, 0);
    }
    fputs("  RAM is the bits of 26 and 24. Shades are epdemu's ink model; 0% is white.\n", stream);
}
