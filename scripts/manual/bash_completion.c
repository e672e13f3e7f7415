#include <stdio.h>
#include <string.h>

#include "commands/commands.h"
#include "inputs/input.h"
#include "manual.h"

static void print_names(const char *name, char aliases[EPD_MAX_ALIASES][EPD_NAME_SIZE]) {
    printf(" %s", name);
    for (size_t i = 0; i < EPD_MAX_ALIASES && *aliases[i]; i++)
        printf(" %s", aliases[i]);
}

static void print_lists(void) {
    const subcommand *command;
    const input_reader *reader;
    epd_chip chip;
    epd_panel panel;
    fputs("    local commands='", stdout);
    for (size_t i = 0; (command = subcommand_at(i)); i++)
        printf(" %s", command->name);
    fputs("'\n    local formats='", stdout);
    for (size_t i = 0; (reader = input_reader_at(i)); i++)
        printf(" %s", reader->name);
    fputs("'\n    local chips='", stdout);
    for (size_t i = 0; i < epd_chip_count() && epd_chip_at(i, &chip); i++)
        print_names(chip.name, chip.aliases);
    fputs("'\n    local panels='", stdout);
    for (size_t i = 0; i < epd_panel_count() && epd_panel_at(i, &panel); i++)
        print_names(panel.name, panel.aliases);
    fputs("'\n    local rules='", stdout);
    for (size_t i = 0; i < epd_rule_count(); i++)
        printf(" %s", epd_rule_at(i)->name);
    puts("'");
}

static bool names_a_path(const char *placeholder) {
    static const char *const marks[] = {"FILE", "OUT", "IN.", "DIR", "FOLDER", "PATH"};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++)
        if (strstr(placeholder, marks[i]))
            return true;
    return false;
}

/* A placeholder in small letters, such as "low|high", spells out its choices. */
static void print_choices(const option *entry) {
    static const char *const known[][2] = {{"panel", "$panels"},
                                           {"chip", "$chips"},
                                           {"allow", "$rules"},
                                           {"format", "$formats"},
                                           {"rotate", "0 90 180 270 panel"},
                                           {"spi-mode", "0 1 2 3"},
                                           {"otp", "blank"}};
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        if (strcmp(entry->name, known[i][0]) == 0) {
            fputs(known[i][1], stdout);
            return;
        }
    }
    if (strstr(entry->value, "CHIP"))
        fputs("$chips $panels", stdout);
    else if (!entry->value[strspn(entry->value, "abcdefghijklmnopqrstuvwxyz0123456789-|")])
        for (const char *letter = entry->value; *letter; letter++)
            putchar(*letter == '|' ? ' ' : *letter);
}

static const char *operands_of(const subcommand *command) {
    if (strcmp(command->usage, "[COMMAND]") == 0)
        return "$commands";
    if (strstr(command->usage, "RULE"))
        return "$rules";
    return strcmp(command->name, "panels") == 0 ? "$panels $chips" : "";
}

static void print_command(const subcommand *command) {
    const option *entry;
    printf("    %s)\n        case $previous in\n", command->name);
    for (size_t i = 0; (entry = subcommand_option(command, i)); i++) {
        if (entry->value) {
            printf("        --%s) files=%d choices=\"", entry->name, names_a_path(entry->value));
            print_choices(entry);
            puts("\" ;;");
        }
    }
    const char *operands = operands_of(command);
    printf("        *) files=%d choices=\"%s\" options='--help",
           command->max_operands && !*operands, operands);
    for (size_t i = 0; (entry = subcommand_option(command, i)); i++)
        printf(" --%s", entry->name);
    puts("' ;;\n        esac ;;");
}

void print_bash_completion(void) {
    puts("# shellcheck shell=bash\n"
         "# Bash completion for epdemu " EPD_VERSION ", made from its tables of options.\n"
         "_epdemu() {\n"
         "    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}\n"
         "    local command=${COMP_WORDS[1]} choices='' options='' files=0");
    print_lists();
    puts("    # Bash splits --option=value into three words.\n"
         "    [[ $word == = ]] && word=\n"
         "    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
         "    [[ \" ${COMP_WORDS[*]:0:COMP_CWORD} \" == *' -- '* ]] && command=--\n"
         "    ((COMP_CWORD == 1)) && command=\n"
         "    case $command in\n"
         "    '') choices=$commands options='--help --version' ;;\n"
         "    --) files=1 ;;");
    const subcommand *command;
    for (size_t i = 0; (command = subcommand_at(i)); i++)
        print_command(command);
    puts("    esac\n"
         "    [[ $word == -* && $options ]] && choices=$options files=0\n"
         "    mapfile -t COMPREPLY < <(\n"
         "        compgen -W \"$choices\" -- \"$word\"\n"
         "        ((files)) && compgen -f -- \"$word\"\n"
         "    )\n"
         "    ((files)) && compopt -o filenames 2>/dev/null\n"
         "    return 0\n"
         "}\n"
         "complete -F _epdemu epdemu");
}
