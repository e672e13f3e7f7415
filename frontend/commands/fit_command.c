#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lut/fit/summary.h"
#include "support/arguments.h"
#include "support/fail.h"
#include "support/output_file.h"
#include "support/text.h"

static const option options[] = {
    {"panel", "NAME|FILE", "The panel that was measured"},
    {"chip", "NAME|FILE", "Its chip, in place of the panel's"},
    {"output", "FILE.json", "Write the panel with the fitted constants"},
    {"columns", "TEXT", "Read only the columns of shades with this in their heading"},
    {"frame-ms", "MS", "A frame's time, for a table that counts frames"},
    {"volts", "VOLTS", "The pulses' voltage, for a table without it (15)"},
    {"temperature", "CELSIUS", "The glass's temperature, for a table without it (25)"},
    {0},
};

static bool has_colour(const reading_list *list) {
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i].target == TO_COLOUR_INK)
            return true;
    return false;
}

/* With no panel, the fit starts from the usual constants for the ink that was measured. */
static bool open_panel(const arguments *args, const reading_list *list, epd_panel *panel,
                       epd_error *error) {
    const char *name = arguments_value(args, "panel"), *chip = arguments_value(args, "chip");
    if (name)
        return epd_panel_open(name, chip, panel, error);
    if (!chip && arguments_has(args, "output"))
        return fail(error, "--output writes a whole panel file, so it needs --panel or --chip");
    epd_chip any;
    epd_chip_at(0, &any);
    epd_panel_outline outline = {.ink = has_colour(list) ? EPD_INK_BWR : EPD_INK_BW};
    return epd_panel_from_outline(&outline, chip ? chip : any.name, outline.ink == EPD_INK_BW,
                                  panel, error);
}

static bool read_table(const arguments *args, reading_list *list, epd_error *error) {
    reading_options given = {.celsius = NAN, .columns = arguments_value(args, "columns")};
    if (!arguments_number(args, "frame-ms", 0.1, 10000, &given.frame_ms, error) ||
        !arguments_number(args, "volts", 1, 40, &given.volts, error) ||
        !arguments_number(args, "temperature", -40, 85, &given.celsius, error))
        return false;
    source_file *source = source_open(arguments_operand(args, 0), error);
    if (!source)
        return false;
    bool valid = readings_read(source, &given, list, error);
    source_close(source);
    return valid;
}

static bool write_panel(const char *path, const epd_panel *panel, epd_error *error) {
    size_t size = epd_panel_save(panel, false, NULL, 0);
    char *text = allocate(size + 1, 1);
    bool written = size && epd_panel_save(panel, false, text, size + 1)
                       ? output_write_all(path, text, size, error)
                       : fail(error, "%s: out of memory", path);
    free(text);
    return written;
}

static bool fit_table(const arguments *args, reading_list *list, epd_error *error) {
    const char *table = arguments_operand(args, 0), *output = arguments_value(args, "output");
    epd_panel panel;
    ink_fit fit;
    output_protect(table);
    if (!output_check(output, error) || !read_table(args, list, error) ||
        !open_panel(args, list, &panel, error) ||
        !ink_fit_make(table, list, &panel.ink, &fit, error))
        return false;
    FILE *stream = output && strcmp(output, "-") == 0 ? stderr : stdout;
    ink_fit_print(stream, list, &fit);
    panel.ink = fit.after;
    memset(panel.aliases, 0, sizeof panel.aliases);
    if (!output)
        return true;
    if (!write_panel(output, &panel, error))
        return false;
    if (stream == stdout) {
        fputs("\nWrote ", stream);
        text_print_safe(stream, output);
        fputs(", for --panel.\n", stream);
    }
    return true;
}

static int run(const arguments *args) {
    reading_list list = {0};
    epd_error error;
    bool done = fit_table(args, &list, &error);
    free(list.items);
    return done ? EXIT_DONE : complain(&error);
}

const subcommand fit_command = {
    .name = "fit",
    .usage = "READINGS.csv [--panel NAME] [--output FILE.json]",
    .summary = "Fit the ink's constants to shades measured on a real panel",
    .rank = 450,
    .min_operands = 1,
    .max_operands = 1,
    .groups = (const option *const[]){options, NULL},
    .run = run,
    .details =
        "Each row of the table is the shade after one pulse, under headings such as "
        "'to,volts,ms,shade'. A pulse goes to black or red from white glass, or to white from "
        "black glass. Rows with a length of 0 say what white and black read as; without them, "
        "shades run from 0 to 1, 100 or 255.\n"
        "The example sketch step_wedge draws such pulses on a real panel, and prints the table "
        "to fill in.",
};
