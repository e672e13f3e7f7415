#include <stdio.h>
#include <string.h>

#include "emu/commands/effect.h"

bool effect_is_tested[EPD_OP_COUNT];

void effect_on_each_chip(epd_op op, void (*body)(epd_device *device)) {
    int count = 0;
    epd_chip chip;
    for (size_t index = 0; epd_chip_at(index, &chip); index++) {
        if (epd_op_code(&chip, op) < 0)
            continue;
        RIG_DEVICE *device = rig_open_small(chip.name);
        body(device);
        count++;
    }
    cr_assert(count > 0, "no chip has %s", epd_op_name(op));
}

Test(commands, every_command_of_every_chip_has_a_test_of_its_effect) {
    epd_chip chip;
    for (size_t index = 0; epd_chip_at(index, &chip); index++) {
        for (int code = 0; code < EPD_COMMAND_CODES; code++) {
            epd_op op = chip.commands[code].op;
            cr_expect(op == EPD_OP_UNKNOWN || effect_is_tested[op], "%s %02x", chip.name, code);
        }
    }
}

static void expect_commands(const char *name, const char *has, const char *lacks) {
    epd_chip chip = rig_chip_named(name);
    for (int code = 0; code < EPD_COMMAND_CODES; code++) {
        char hex[3];
        snprintf(hex, sizeof hex, "%02x", code);
        bool known = chip.commands[code].op != EPD_OP_UNKNOWN;
        cr_expect(known ? !strstr(lacks, hex) : !strstr(has, hex), "%s %s", name, hex);
    }
}

Test(commands, tables_hold_the_commands_of_each_datasheet) {
    const char *shared = "01 03 04 0c 10 11 12 14 15 18 1a 1b 1c 20 21 22 24 26 27 28 29 2a 2c 2d "
                         "2e 2f 30 31 32 34 35 36 37 38 39 3c 41 44 45 46 47 4e 4f 7f";
    const char *chips[] = {"ssd1619a", "ssd1675b", "ssd1680", "ssd1680a",
                           "ssd1681",  "ssd1683",  "ssd1685"};
    for (size_t index = 0; index < sizeof chips / sizeof *chips; index++)
        expect_commands(chips[index], shared, "00 02 06 07 13 50 61");
    expect_commands("ssd1619a", "0f 3a 3b 74 7e", "08 09 0a 16 17 3f");
    expect_commands("ssd1675b", "08 09 0a 0f 3a 3b 74 7e", "16 17 3f");
    expect_commands("ssd1680", "08 09 0a 3f", "0f 3a 3b 74 7e");
    expect_commands("ssd1680a", "1f 3f", "3a 3b 74 7e");
    expect_commands("ssd1683", "08 09 0a 16 17 3f", "0f 3a 3b 74 7e");
    expect_commands("ssd1685", "08 09 0a 0f 3f", "3a 3b 74 7e");
    expect_commands("ssd1608", "3a 3b ff", "26");
}

Test(commands, unknown_commands_and_extra_parameters_are_harmless) {
    RIG_DEVICE *device = rig_open_small("ssd1680");
    rig_send(device, "11 01 07 07; 61 07 07");
    cr_assert_eq(epd_register(device, 0, EPD_OP_ENTRY_MODE)[0], 0x01);
    cr_assert_not(epd_busy(device));
}

Test(commands, missing_parameters_keep_their_old_values) {
    RIG_DEVICE *device = rig_open_small("ssd1683");
    rig_send(device, "45 05");
    cr_assert_arr_eq(epd_register(device, 0, EPD_OP_WINDOW_Y), "\x05\x00\x2b\x01", 4);
}
