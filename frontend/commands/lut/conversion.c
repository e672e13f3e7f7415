#include "commands/lut/conversion.h"

#include "lut/explain.h"
#include "lut/port/port.h"
#include "support/fail.h"

#define DEFAULT_TOLERANCE_PERCENT 5.0

/* `target` points into `panel`. */
static bool read_target(const arguments *args, const subject *chosen, epd_panel *panel,
                        port_target *target, epd_error *error) {
    const char *name = arguments_value(args, "to");
    double percent = DEFAULT_TOLERANCE_PERCENT;
    *target = (port_target){.chip = &panel->chip};
    if (!arguments_integer(args, "to-mode", 1, 2, &target->mode, error) ||
        !arguments_number(args, "tolerance", 0, 10000, &percent, error))
        return false;
    target->tolerance = percent / 100;

    epd_error as_chip, as_panel;
    if (epd_panel_open(NULL, name, panel, &as_chip)) {
        /* The same glass on another chip, as far as it reaches. */
        panel->ink = chosen->panel.ink;
        panel->width = chosen->panel.width < panel->width ? chosen->panel.width : panel->width;
        panel->height =
            chosen->tables->gates < panel->height ? chosen->tables->gates : panel->height;
    } else if (!epd_panel_open(name, NULL, panel, &as_panel)) {
        return fail(error, "--to takes a chip or a panel: %s; %s", as_chip.message,
                    as_panel.message);
    }
    target->gates = panel->first_gate + panel->height;
    return true;
}

static void print_line(FILE *report, const char *before, const char *text, const char *after) {
    fputs(before, report);
    text_print_safe(report, text);
    fputs(after, report);
}

static bool convert_table(lut *table, const port_target *target, FILE *report) {
    ported result;
    bool fits = port_lut(table, target, &result);
    print_line(report, "", phrase_title(table).text, ": ");
    print_line(report, "", phrase_layout(table).text, "\n");
    print_line(report, fits ? "It fits the " : "It does not fit the ", target->chip->name, ":\n");
    for (int i = 0; i < result.remark_count; i++)
        print_line(report, "  - ", result.remarks[i], "\n");
    for (int i = 0; i < LUT_NOTES && table->notes[i][0]; i++)
        print_line(report, "  Note on the source: ", table->notes[i], "\n");
    if (fits) {
        fputc('\n', report);
        *table = result.table;
    }
    return fits;
}

int convert_subject(const arguments *args, subject *chosen, FILE *report) {
    epd_error error;
    epd_panel panel;
    port_target target;
    if (!read_target(args, chosen, &panel, &target, &error))
        return complain(&error);
    for (int pass = 0; pass < chosen->passes; pass++)
        if (!convert_table(&chosen->tables[pass], &target, report))
            return EXIT_DIAGNOSED;
    chosen->panel = panel;
    return EXIT_DONE;
}
