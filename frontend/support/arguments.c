#include "support/arguments.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/text.h"

typedef struct {
    const char *name; /* NULL for an operand */
    const char *value;
    bool read;
} given_word;

struct arguments {
    given_word *given;
    size_t count;
    char **words;
};

static const option *find_option(const subcommand *command, const char *word, epd_error *error) {
    bool has_dashes = word[1] == '-';
    char *name = duplicate(word + 1 + has_dashes);
    name[strcspn(name, "=")] = '\0';
    nearest_name search = {.typed = name};
    const option *found = NULL;
    for (const option *const *group = command->groups; group && *group; group++) {
        for (const option *entry = *group; entry->name && !found; entry++) {
            if (has_dashes && strcmp(entry->name, name) == 0)
                found = entry;
            nearest_offer(&search, entry->name);
        }
    }
    if (!found && search.best)
        fail(error, "%s has no option %.60s; did you mean --%s?", command->name, word, search.best);
    else if (!found)
        fail(error, "%s has no option %.60s; see 'epdemu help %s'", command->name, word,
             command->name);
    free(name);
    return found;
}

/* Takes the option at `*next`, and its value. */
static bool take_option(arguments *args, const subcommand *command, char *const **next,
                        epd_error *error) {
    const char *word = *(*next)++;
    const option *entry = find_option(command, word, error);
    if (!entry)
        return false;
    const char *value = strchr(word, '=');
    if (value && !entry->value)
        return fail(error, "--%s takes no value", entry->name);
    if (value)
        value++;
    else if (entry->value && **next && strncmp(**next, "--", 2) != 0)
        value = *(*next)++;
    if (entry->value && (!value || !*value))
        return fail(error, "--%s needs a value: --%s %s", entry->name, entry->name, entry->value);
    args->given[args->count++] = (given_word){entry->name, value ? value : "", false};
    return true;
}

static bool take_words(arguments *args, const subcommand *command, epd_error *error) {
    int operands = 0;
    bool options_ended = false;
    for (char *const *next = args->words; *next;) {
        const char *word = *next;
        if (!options_ended && strcmp(word, "--") == 0) {
            options_ended = true;
            next++;
        } else if (!options_ended && word[0] == '-' && word[1]) {
            if (!take_option(args, command, &next, error))
                return false;
        } else if (operands++ == command->max_operands) {
            return fail(error, "'%.100s' is one word too many; usage: epdemu %s %s", word,
                        command->name, command->usage);
        } else {
            args->given[args->count++] = (given_word){NULL, *next++, false};
        }
    }
    if (operands < command->min_operands)
        return fail(error, "something is missing; usage: epdemu %s %s", command->name,
                    command->usage);
    return true;
}

arguments *arguments_parse(const subcommand *command, int argc, char *const *argv,
                           epd_error *error) {
    arguments *args = allocate(1, sizeof *args);
    args->given = allocate(argc, sizeof *args->given);
    args->words = allocate(argc + 1, sizeof *args->words);
    for (int i = 0; i < argc; i++)
        args->words[i] = argv[i];
    if (take_words(args, command, error))
        return args;
    arguments_free(args);
    return NULL;
}

void arguments_free(arguments *args) {
    if (!args)
        return;
    free(args->given);
    free(args->words);
    free(args);
}

static bool is_named(const given_word *word, const char *name) {
    return name && word->name ? strcmp(word->name, name) == 0 : name == word->name;
}

static const char *take_value(given_word *word) {
    word->read = true;
    return word->value;
}

const char *arguments_nth(const arguments *args, const char *name, size_t index) {
    for (size_t i = 0; args && i < args->count; i++)
        if (is_named(&args->given[i], name) && index-- == 0)
            return take_value(&args->given[i]);
    return NULL;
}

const char *arguments_operand(const arguments *args, size_t index) {
    return arguments_nth(args, NULL, index);
}

const char *arguments_value(const arguments *args, const char *name) {
    for (size_t i = args ? args->count : 0; i-- > 0;)
        if (is_named(&args->given[i], name))
            return take_value(&args->given[i]);
    return NULL;
}

bool arguments_has(const arguments *args, const char *name) {
    return arguments_value(args, name) != NULL;
}

bool arguments_number(const arguments *args, const char *name, double min, double max,
                      double *number, epd_error *error) {
    const char *text = arguments_value(args, name);
    if (!text)
        return true;
    char *end;
    double value = strtod(text, &end);
    if (end == text || *end || !(value >= min && value <= max))
        return fail(error, "--%s takes a number from %.10g to %.10g, not '%.60s'", name, min, max,
                    text);
    *number = value;
    return true;
}

bool arguments_integer(const arguments *args, const char *name, int min, int max, int *number,
                       epd_error *error) {
    double value = *number;
    if (!arguments_number(args, name, min, max, &value, NULL) || value != (int)value)
        return fail(error, "--%s takes a whole number from %d to %d, not '%.60s'", name, min, max,
                    arguments_value(args, name));
    *number = (int)value;
    return true;
}

bool arguments_lack(const arguments *args, const option *group, const char *what,
                    epd_error *error) {
    for (; group->name; group++)
        if (arguments_has(args, group->name))
            return fail(error, "--%s does not apply to %s", group->name, what);
    return true;
}

void arguments_warn_overridden(const arguments *args, FILE *stream) {
    for (size_t i = 0; i < args->count; i++) {
        const given_word *word = &args->given[i];
        const char *last = word->name && !word->read ? arguments_value(args, word->name) : NULL;
        if (!last || strcmp(last, word->value) == 0)
            continue;
        char *message = formatted("--%s takes one value, so '%.100s' replaces '%.100s'", word->name,
                                  last, word->value);
        fputs("epdemu: warning: ", stream);
        text_print_safe(stream, message);
        fputc('\n', stream);
        free(message);
    }
}

char *const *arguments_words(const arguments *args) {
    static char *const none[] = {NULL};
    return args ? args->words : none;
}
