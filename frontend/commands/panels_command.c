#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/arguments.h"
#include "support/fail.h"
#include "support/text.h"

static char *line_for(const epd_panel *panel) {
    char size[24], aliases[EPD_MAX_ALIASES * (EPD_NAME_SIZE + 2) + 8] = "";
    snprintf(size, sizeof size, "%dx%d", panel->width, panel->height);
    for (int i = 0; i < EPD_MAX_ALIASES && panel->aliases[i][0]; i++) {
        size_t used = strlen(aliases);
        snprintf(aliases + used, sizeof aliases - used, "%s%s", i ? ", " : "; also ",
                 panel->aliases[i]);
    }
    return formatted("%-25s %-8s %-4s %-8s%s %s%s", panel->name, size,
                     epd_ink_name(panel->ink.kind), panel->chip.name,
                     panel->chips > 1 ? " x2" : "   ", panel->title, aliases);
}

/* Shops give the longer side first, and write "296x128", "296*128" or "296×128". */
static bool is_size(const epd_panel *panel, const char *word) {
    char *end;
    long first = strtol(word, &end, 10);
    end += strspn(end, "xX*× ");
    long second = isdigit((unsigned char)*end) ? strtol(end, &end, 10) : 0;
    return !*end && ((first == panel->width && second == panel->height) ||
                     (first == panel->height && second == panel->width));
}

/* A diagonal such as 2.9" or 2.9in, which names have as "2in9" and titles as "2.9 inch". */
static bool is_diagonal(const char *line, const char *word) {
    char whole[4], part[4], unit[8] = "", spelling[16];
    if (sscanf(word, "%3[0-9].%3[0-9]%7s", whole, part, unit) < 2 ||
        (unit[0] != '"' && !strcasestr("-inches", unit)))
        return false;
    snprintf(spelling, sizeof spelling, " %s.%s inch", whole, part);
    if (strstr(line, spelling))
        return true;
    snprintf(spelling, sizeof spelling, "-%sin%s-", whole, part);
    return strstr(line, spelling);
}

static bool has_word(const epd_panel *panel, const char *line, const char *word) {
    for (int i = 0; i < EPD_MAX_ALIASES && panel->chip.aliases[i][0]; i++)
        if (strcasestr(panel->chip.aliases[i], word))
            return true;
    return strcasestr(line, word) || strcasestr(text_ink(panel->ink.kind), word) ||
           is_size(panel, word) || is_diagonal(line, word);
}

static bool has_every_word(const epd_panel *panel, const char *line, const arguments *args) {
    const char *word;
    for (size_t i = 0; (word = arguments_operand(args, i)); i++)
        if (!has_word(panel, line, word))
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
        if (has_every_word(&panel, line, args)) {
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
    .details = "With words, it lists the panels that match them all: 'epdemu panels 296x128 red'. "
               "A word may be part of a name, a chip, a colour, a size in pixels either way round, "
               "or a diagonal such as 2.9in.",
};
