#include "commands/commands.h"

#include <string.h>

#include "registry.h"
#include "support/fail.h"
#include "support/text.h"

#define DECLARE(name) extern const subcommand name;
#define ADDRESS(name) &(name),
EACH_SUBCOMMAND(DECLARE)
static const subcommand *const commands[] = {EACH_SUBCOMMAND(ADDRESS)};
enum { COMMAND_COUNT = sizeof commands / sizeof(const subcommand *) };

static bool comes_before(const subcommand *a, const subcommand *b) {
    return a->rank != b->rank ? a->rank < b->rank : strcmp(a->name, b->name) < 0;
}

const subcommand *subcommand_at(size_t index) {
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        size_t place = 0;
        for (size_t j = 0; j < COMMAND_COUNT; j++)
            place += comes_before(commands[j], commands[i]);
        if (place == index)
            return commands[i];
    }
    return NULL;
}

static bool is_left_out(const char *name) {
    static const char *const left_out[] = {LEFT_OUT_COMMANDS NULL};
    for (const char *const *entry = left_out; *entry; entry++)
        if (strcmp(*entry, name) == 0)
            return true;
    return false;
}

const subcommand *subcommand_find(const char *name, epd_error *error) {
    nearest_name search = {.typed = name};
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        if (strcmp(commands[i]->name, name) == 0)
            return commands[i];
        nearest_offer(&search, commands[i]->name);
    }
    if (is_left_out(name))
        fail(error,
             "this build has no '%s'. The window is also a web page, epdemu.html, which opens "
             "in any browser. Running firmware needs Linux, or WSL on Windows",
             name);
    else if (search.best)
        fail(error, "there is no command '%.100s'; did you mean '%s'?", name, search.best);
    else if (name[0] != '-' && strpbrk(name, "./"))
        fail(error, "there is no command '%.100s'; to open a file, put 'view' or 'replay' first",
             name);
    else
        fail(error, "there is no command '%.100s'; see 'epdemu help'", name);
    return NULL;
}

const option *subcommand_option(const subcommand *command, size_t index) {
    for (const option *const *group = command->groups; group && *group; group++)
        for (const option *entry = *group; entry->name; entry++)
            if (index-- == 0)
                return entry;
    return NULL;
}
