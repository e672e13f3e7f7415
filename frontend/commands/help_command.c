#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "commands/help.h"
#include "support/fail.h"
#include "support/text.h"

enum { WIDTH = 80, SUMMARY_COLUMN = 12, OPTION_COLUMN = 26 };

/* Continues a line that is `used` columns long with `text`, aligned at `column`. */
static void print_column(FILE *stream, int used, int column, const char *text) {
    if (used > column - 2) {
        fputc('\n', stream);
        used = 0;
    }
    fprintf(stream, "%*s", column - used, "");
    text_print_wrapped(stream, text, column, column, WIDTH);
}

void help_overview(FILE *stream) {
    fputs("epdemu shows what an SSD16xx e-paper panel would show, and says why.\n\n"
          "usage: epdemu COMMAND [OPTIONS]\n\n",
          stream);
    const subcommand *command;
    for (size_t i = 0; (command = subcommand_at(i)); i++)
        print_column(stream, fprintf(stream, "  %s", command->name), SUMMARY_COLUMN,
                     command->summary);
    fputs("\n'epdemu help COMMAND' lists a command's options; 'epdemu --version' the version.\n"
          "Exit status: 0 done; 1 done, but an error was diagnosed or --expect failed;\n"
          "2 bad usage or unreadable input.\n",
          stream);
}

static void print_paragraphs(FILE *stream, const char *text) {
    char *copy = duplicate(text), *rest = NULL;
    for (char *part = strtok_r(copy, "\n", &rest); part; part = strtok_r(NULL, "\n", &rest)) {
        fputc('\n', stream);
        text_print_wrapped(stream, part, 0, 0, WIDTH);
    }
    free(copy);
}

void help_for(FILE *stream, const subcommand *command) {
    fprintf(stream, "usage: epdemu %s %s\n", command->name, command->usage);
    print_paragraphs(stream, command->summary);
    if (command->details)
        print_paragraphs(stream, command->details);
    for (const option *const *group = command->groups; group && *group; group++) {
        fputc('\n', stream);
        for (const option *entry = *group; entry->name; entry++) {
            int used = fprintf(stream, "  --%s", entry->name);
            if (entry->value)
                used += fprintf(stream, " %s", entry->value);
            print_column(stream, used, OPTION_COLUMN, entry->help);
        }
    }
}

static int run(const arguments *args) {
    const char *name = arguments_operand(args, 0);
    if (!name) {
        help_overview(stdout);
        return EXIT_DONE;
    }
    epd_error error;
    const subcommand *command = subcommand_find(name, &error);
    if (!command)
        return complain(&error);
    help_for(stdout, command);
    return EXIT_DONE;
}

const subcommand help_command = {
    .name = "help",
    .usage = "[COMMAND]",
    .summary = "List the commands, or the options of one",
    .rank = 1000,
    .max_operands = 1,
    .groups = (const option *const[]){NULL},
    .run = run,
};
