#include <stdio.h>

#include "support/arguments.h"
#include "support/fail.h"

static void print_chip(const epd_chip *chip) {
    printf("%-10s %7d %6d %10zu %9d  %-8s", chip->name, chip->sources, chip->gates,
           epd_lut_size(chip->lut_layout), chip->otp_sets, !chip->cascades ? "no" : "yes");
    for (int i = 0; i < EPD_MAX_ALIASES && chip->aliases[i][0]; i++)
        printf("%s%s", i ? ", " : " ", chip->aliases[i]);
    putchar('\n');
}

static int run(const arguments *args) {
    (void)args;
    puts("chip       sources  gates  LUT bytes  OTP sets  cascades also called");
    epd_chip chip;
    for (size_t i = 0; i < epd_chip_count(); i++)
        if (epd_chip_at(i, &chip))
            print_chip(&chip);
    return EXIT_DONE;
}

const subcommand chips_command = {
    .name = "chips",
    .usage = "",
    .summary = "List the built-in controllers",
    .rank = 800,
    .groups = (const option *const[]){NULL},
    .run = run,
};
