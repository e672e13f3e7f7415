#include <errno.h>
#include <string.h>

#include "commands/commands.h"
#include "commands/help.h"
#include "commands/program.h"
#include "support/fail.h"
#include "support/platform/system.h"

static bool is_help(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static bool asks_for_help(char *const *words) {
    for (; *words && strcmp(*words, "--") != 0; words++)
        if (is_help(*words))
            return true;
    return false;
}

static int dispatch(int argc, char **argv) {
    if (argc < 2) {
        help_overview(stderr);
        return EXIT_UNUSABLE;
    }
    if (strcmp(argv[1], "--version") == 0) {
        puts("epdemu " EPD_VERSION);
        return EXIT_DONE;
    }
    epd_error error;
    const subcommand *command = subcommand_find(is_help(argv[1]) ? "help" : argv[1], &error);
    if (!command)
        return complain(&error);
    if (asks_for_help(argv + 2)) {
        help_for(stdout, command);
        return EXIT_DONE;
    }
    return program_run(command, argc - 2, argv + 2, command->run);
}

int main(int argc, char **argv) {
    system_prepare_program();
    int status = dispatch(argc, argv);
    if (status != EXIT_UNUSABLE && (fflush(stdout) != 0 || ferror(stdout))) {
        epd_error error;
        fail(&error, "standard output: cannot write: %s", strerror(errno));
        return complain(&error);
    }
    return status;
}
