#include "window/model/settings.h"

#include <stdlib.h>
#include <string.h>

#include "inputs/input.h"
#include "lut/subject.h"
#include "outputs/export/export.h"
#include "session/command_line.h"
#include "support/fail.h"

static const option window_options[] = {
    {"at", "SECONDS", "open paused at this time"},
    {"play", NULL, "open playing, however long the input is"},
    {"pixel", "X,Y", "open with this pixel chosen"},
    {"size", "WxH", "of the window, in points"},
    {"scale", "1..4", "screen pixels in a point, if the desktop's own does not suit"},
    {"screenshot", "OUT.png", "draw the window into a file instead; needs no display"},
    {"live", NULL, "follow trace text on standard input as it comes; needs --panel"},
    {0},
};

static const option editor_options[] = {
    {"compare", "FILE|NUMBER|NAME",
     "put another LUT beside it: a file's, or another of the input's"},
    {"ghost", "N", "show the ghost that N updates with the LUT leave"},
    {"picture", "IN.png", "the picture to draw with the LUT, in place of the test card"},
    {0},
};

const option *const view_option_groups[] = {
    window_options, device_options,     outcome_options, export_options,
    input_options,  lut_choice_options, editor_options,  NULL};

static void add_word(settings *options, char *word) {
    options->words = grow(options->words, &options->capacity, options->count + 1, sizeof word);
    options->words[options->count++] = word;
}

static bool parse_words(settings *options, epd_error *error) {
    static const subcommand grammar = {.name = "view",
                                       .usage = "[INPUT] [OPTIONS]",
                                       .max_operands = 1,
                                       .groups = view_option_groups};
    options->args = arguments_parse(&grammar, (int)options->count, options->words, error);
    if (!options->args)
        settings_free(options);
    return options->args != NULL;
}

bool settings_parse(settings *options, char *const *words, epd_error *error) {
    *options = (settings){0};
    for (; *words; words++)
        add_word(options, duplicate(*words));
    return parse_words(options, error);
}

static void add_option(settings *options, const char *name, const char *value) {
    add_word(options, formatted("--%s%s%s", name, *value ? "=" : "", value));
}

bool settings_change(settings *options, const settings *from, const char *name, const char *value,
                     epd_error *error) {
    *options = (settings){0};
    for (const option *const *group = view_option_groups; *group; group++) {
        for (const option *entry = *group; entry->name; entry++) {
            bool replaced = name && strcmp(name, entry->name) == 0;
            const char *old;
            for (size_t i = 0; !replaced && (old = arguments_nth(from->args, entry->name, i)); i++)
                add_option(options, entry->name, old);
        }
    }
    if (name && value)
        add_option(options, name, value);
    return parse_words(options, error);
}

settings settings_copy(const settings *from) {
    settings copy;
    settings_change(&copy, from, NULL, NULL, NULL);
    return copy;
}

bool settings_name_a_lut(const settings *options) {
    const option *const groups[] = {lut_choice_options, editor_options};
    for (size_t i = 0; i < 2; i++)
        for (const option *entry = groups[i]; entry->name; entry++)
            if (arguments_has(options->args, entry->name))
                return true;
    return false;
}

void settings_free(settings *options) {
    arguments_free(options->args);
    for (size_t i = 0; i < options->count; i++)
        free(options->words[i]);
    free(options->words);
    *options = (settings){0};
}

bool settings_read_pair(const char *text, const char *separators, long *first, long *second) {
    char *end;
    *first = strtol(text, &end, 10);
    if (end == text || !*end || !strchr(separators, *end))
        return false;
    text = end + 1;
    *second = strtol(text, &end, 10);
    return end != text && !*end;
}
