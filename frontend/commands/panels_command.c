#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/arguments.h"
#include "support/fail.h"

static char *line_for(const epd_panel *panel) {
    static const char *const inks[] = {"bw", "bwr", "bwy"};
    char size[24], aliases[EPD_MAX_ALIASES * (EPD_NAME_SIZE + 2) + 8] = "";
    snprintf(size, sizeof size, "%dx%d", panel->width, panel->height);
    for (int i = 0; i < EPD_MAX_ALIASES && panel->aliases[i][0]; i++) {
        size_t used = strlen(aliases);
        snprintf(aliases + used, sizeof aliases - used, "%s%s", i ? ", " : "; also ",
                 panel->aliases[i]);
    }
    return formatted("%-25s %-8s %-4s %-8s%s %s%s", panel->name, size, inks[panel->ink.kind],
                     panel->chip.name, panel->chips > 1 ? " x2" : "   ", panel->title, aliases);
}

static bool has_every_word(const char *line, const arguments *args) {
    const char *word;
    for (size_t i = 0; (word = arguments_operand(args, i)); i++)
        if (!strcasestr(line, word))
            return false;
    return true;
}

static int run(const arguments *args) {
    size_t listed = 0;
    epd_panel panel;
    for (size_t i = 0; i < epd_panel_count(); i++) {
        if (!epd_panel_at(i, &panel))
            continue;
        char *line = line_for(&panel);
        if (has_every_word(line, args)) {
            if (listed++ == 0)
                printf("%-25s %-8s %-4s %-11s %s\n", "panel", "size", "ink", "chip", "sold as");
            puts(line);
        }
        free(line);
    }
    if (listed)
        return EXIT_DONE;
    epd_error error;
    if (arguments_operand(args, 1) || !arguments_operand(args, 0) ||
        epd_panel_open(arguments_operand(args, 0), NULL, &panel, &error))
        fail(&error, "no built-in panel matches; 'epdemu panels' lists them all");
    return complain(&error);
}

const subcommand panels_command = {
    .name = "panels",
    .usage = "[WORD...]",
    .summary = "List the built-in panels",
    .rank = 810,
    .max_operands = -1,
    .groups = (const option *const[]){NULL},
    .run = run,
    .details = "With words, it lists the panels whose line holds them all: 'epdemu panels 400x300 "
               "bwr'.",
};
