#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "hosts/compile/folders.h"
#include "hosts/live/host.h"
#include "hosts/microcontroller/board.h"
#include "hosts/project/c_project.h"
#include "registry.h"
#include "session/command_line.h"
#include "support/fail.h"

#ifndef WITHOUT_LINUX
#include "hosts/linux/pi_program.h"
#else
static const option pi_options[] = {{0}};

static int pi_run_program(const arguments *args) {
    epd_error error;
    fail(&error, "%s: this epdemu was built without Raspberry Pi programs",
         arguments_operand(args, 0));
    return complain(&error);
}
#endif

static bool follows_dashes(const arguments *args) {
    char *const *word = arguments_words(args);
    while (*word && strcmp(*word, "--") != 0 && *word != arguments_operand(args, 0))
        word++;
    return *word && !strcmp(*word, "--");
}

static bool names_its_interpreter(const char *path) {
    epd_error unreadable;
    char *text = read_text(path, &unreadable);
    bool found = text && !strncmp(text, "#!", 2);
    free(text);
    return found;
}

/* A program needs no "--" before it, unless it could be taken for a project. */
static bool names_a_program(const arguments *args, bool recognised) {
    const char *path = arguments_operand(args, 0);
    if (is_folder(path) && (!follows_dashes(args) || (recognised && !arguments_operand(args, 1))))
        return false;
    if (follows_dashes(args) || arguments_operand(args, 1) || arguments_has(args, "no-devices"))
        return true;
    if (access(path, F_OK) != 0)
        return arguments_has(args, "panel") || arguments_has(args, "chip");
    return access(path, X_OK) == 0 && (!recognised || names_its_interpreter(path));
}

static int run_program(const arguments *args) {
    static const char what[] = "a Raspberry Pi program";
    const option *const groups[] = {build_options, platformio_options, world_options, board_options,
                                    boot_options};
    epd_error error;
    for (size_t i = 0; i < sizeof groups / sizeof(option *); i++)
        if (!arguments_lack(args, groups[i], what, &error))
            return complain(&error);
    return pi_run_program(args);
}

static int run(const arguments *args) {
    const char *path = arguments_operand(args, 0);
    epd_error error;
    const project_kind *kind = project_kind_of(path, &error);
    if (names_a_program(args, kind != NULL))
        return run_program(args);
    if (kind && arguments_operand(args, 1))
        fail(&error, "'%.100s' is one word too many: a project takes no arguments",
             arguments_operand(args, 1));
    bool fits =
        kind && !arguments_operand(args, 1) &&
        arguments_lack(args, pi_options, "a project", &error) &&
        (kind == &platformio_project ||
         arguments_lack(args, platformio_options, "a project with no platformio.ini", &error));
    return fits ? kind->run(args, path) : complain(&error);
}

const subcommand run_command = {
    .name = "run",
    .usage = "FOLDER [OPTIONS]  or  --panel NAME [OPTIONS] -- PROGRAM [ARGUMENT]...",
    .summary = "Run a firmware project, or a Raspberry Pi program, against the panel",
    .rank = 60,
    .min_operands = 1,
    .max_operands = -1,
    .groups =
        (const option *const[]){world_options, i2c_bus_options, build_options, platformio_options,
                                pi_options, wiring_options, board_options, boot_options,
                                live_options, device_options, outcome_options, NULL},
    .run = run,
    .details =
        "A project is known by its files, and its board, wiring and panel are worked out. "
        "It runs on this machine in virtual time, and its network is emulated.\n"
        "A program after -- finds a Pi 4's /dev/spidev*, /dev/gpiochip0 and board files, and "
        "Python finds RPi.GPIO. It must be built for this machine, and needs no root. "
        "Its lines have GPIO (BCM) numbers. Waveshare's HAT has --reset 17 --dc 25 --busy 24 "
        "--cs 8 --power 18, and an Inky has --reset 27 --dc 22 --busy 17 --cs 8."};
