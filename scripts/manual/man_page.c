#include <stdio.h>
#include <string.h>

#include "commands/commands.h"
#include "manual.h"

/* Each \n in `text` starts a paragraph. */
static void print_text(const char *text) {
    for (const char *letter = text; *letter; letter++) {
        bool starts_line = letter == text || letter[-1] == '\n';
        if (starts_line && *letter == '.')
            fputs("\\&", stdout);
        switch (*letter) {
        case '\n':
            fputs(starts_line ? "" : "\n.PP\n", stdout);
            break;
        case '\\':
            fputs("\\e", stdout);
            break;
        case '-':
            fputs("\\-", stdout);
            break;
        case '\'':
            fputs("\\(aq", stdout);
            break;
        default:
            putchar(*letter);
        }
    }
}

static void print_line(const char *before, const char *text, const char *after) {
    fputs(before, stdout);
    print_text(text);
    puts(after);
}

static void print_group(const option *group) {
    for (const option *entry = group; entry->name; entry++) {
        print_line(".TP\n\\fB\\-\\-", entry->name, entry->value ? "\\fR\\c" : "\\fR");
        if (entry->value)
            print_line("\\& \\fI", entry->value, "\\fR");
        print_line("", entry->help, "");
    }
}

static void print_shared_group(const option *group, const subcommand *owner) {
    puts(".PP\n.na\nIt also takes");
    for (const option *entry = group; entry->name; entry++)
        print_line("\\fB\\-\\-", entry->name, "\\fR,");
    printf("as \\fB%s\\fR does.\n.ad\n", owner->name);
}

static const subcommand *first_with(const option *wanted) {
    const subcommand *command;
    for (size_t i = 0; (command = subcommand_at(i)); i++)
        for (const option *const *group = command->groups; group && *group; group++)
            if (*group == wanted)
                return command;
    return NULL;
}

static void print_command(const subcommand *command) {
    printf(".SS\nepdemu %s%s", command->name, *command->usage ? " " : "");
    print_line("", command->usage, "");
    print_line("", command->summary, ".");
    if (command->details)
        print_line(".PP\n", command->details, "");
    for (const option *const *group = command->groups; group && *group; group++)
        if (first_with(*group) == command)
            print_group(*group);
    for (const option *const *group = command->groups; group && *group; group++)
        if (first_with(*group) != command)
            print_shared_group(*group, first_with(*group));
}

void print_man_page(void) {
    puts(".TH EPDEMU 1 \"\" \"epdemu " EPD_VERSION "\" \"User Commands\"\n"
         ".nh\n"
         ".SH NAME\n"
         "epdemu \\- emulate SSD16xx e\\-paper controllers and their glass\n"
         ".SH SYNOPSIS\n"
         "\\fBepdemu\\fR \\fICOMMAND\\fR [\\fIOPTIONS\\fR]\n"
         ".br\n"
         "\\fBepdemu \\-\\-version\\fR\n"
         ".SH DESCRIPTION\n"
         "\\fBepdemu\\fR takes the SPI traffic of a display driver, from a trace, a capture or\n"
         "running firmware. It shows what the panel would show, and says why.\n"
         "A file named \\fB\\-\\fR is standard input or standard output.\n"
         ".SH COMMANDS");
    const subcommand *command;
    for (size_t i = 0; (command = subcommand_at(i)); i++)
        print_command(command);
    puts(".SH DIAGNOSTICS\n"
         "\\fBepdemu rules\\fR \\fIRULE\\fR explains each of these.");
    for (size_t i = 0; i < epd_rule_count(); i++) {
        print_line(".TP\n\\fB", epd_rule_at(i)->name, "\\fR");
        print_line("", epd_rule_at(i)->summary, "");
    }
    puts(".SH EXIT STATUS\n"
         ".TP\n.B 0\nDone.\n"
         ".TP\n.B 1\nDone, but an error was diagnosed or \\fB\\-\\-expect\\fR failed.\n"
         "The outputs are still written.\n"
         ".TP\n.B 2\nBad usage, unreadable input, or an output that cannot be written.\n"
         ".SH ENVIRONMENT\n"
         ".TP\n.B NO_COLOR\nIf it is not empty, messages have no colour.\n"
         ".SH EXAMPLES\n"
         ".nf\n"
         "epdemu view capture.sr\n"
         "epdemu replay boot.spi \\-\\-panel gdey029t94 \\-\\-image glass.png\n"
         "epdemu replay boot.spi \\-\\-expect wanted.png \\-\\-strict \\-\\-quiet\n"
         ".fi");
}
