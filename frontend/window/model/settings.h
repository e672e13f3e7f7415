/* The options of `epdemu view`, as a copy that the window owns and can change. */
#ifndef WINDOW_MODEL_SETTINGS_H
#define WINDOW_MODEL_SETTINGS_H

#include "support/arguments.h"

extern const option *const view_option_groups[];

/* Zeroed, it has no options. */
typedef struct {
    char **words;
    size_t count, capacity;
    arguments *args;
} settings;

/* These two leave nothing to free when they fail. `words` ends in NULL. */
bool settings_parse(settings *options, char *const *words, epd_error *error);

/* A copy of `from` in which option `name` has `value`, or is absent if that is NULL. */
bool settings_change(settings *options, const settings *from, const char *name, const char *value,
                     epd_error *error);

settings settings_copy(const settings *from);
void settings_free(settings *options);

/* True if any option is one that only a LUT has a use for. */
bool settings_name_a_lut(const settings *options);

/* Two whole numbers with one of `separators` between them. */
bool settings_read_pair(const char *text, const char *separators, long *first, long *second);

#endif
