#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>

#include "lut/edit.h"
#include "lut/from_text.h"
#include "traffic/lut_table/lut_text.h"

static bool parse(const char *text, lut *table, epd_error *error) {
    lut_list list = {0};
    bool ok = luts_from_text("a.lut", text, NULL, 0, &list, error);
    if (ok)
        *table = list.items[0];
    free(list.items);
    return ok;
}

static uint32_t next_random(uint32_t *state) {
    *state = *state * 1664525 + 1013904223;
    return *state >> 16;
}

Test(lut_text, gives_back_every_byte_on_every_chip) {
    epd_chip chip;
    uint32_t state = 1;
    for (size_t index = 0; epd_chip_at(index, &chip); index++) {
        for (int round = 0; round < 24; round++) {
            lut table = {0}, read;
            lut_init(&table, &chip, chip.single_display_mode ? 1 : 1 + round % 2, chip.gates);
            uint8_t bytes[LUT_SET_SIZE];
            for (size_t i = 0; i < sizeof bytes; i++)
                bytes[i] = next_random(&state) % (1 + 2 * round) ? 0 : (uint8_t)next_random(&state);
            lut_fill(&table, bytes, round % 3 ? sizeof bytes : epd_lut_size(chip.lut_layout));
            char *text = NULL;
            size_t size = 0;
            FILE *stream = open_memstream(&text, &size);
            lut_text_write(stream, &table);
            fclose(stream);
            epd_error error;
            cr_assert(parse(text, &read, &error), "%s\n%s", error.message, text);
            cr_assert_arr_eq(read.set, table.set, sizeof table.set, "%s", text);
            cr_assert_arr_eq(read.given, table.given, sizeof table.given, "%s", text);
            free(text);
        }
    }
}

/* The places are those of the SSD1680 datasheet's table of the LUT. */
Test(lut_text, puts_each_word_in_the_datasheets_field) {
    lut table;
    epd_error error;
    cr_assert(
        parse("LUT\nchip SSD1680\nvsh1 15 V\nvsl -15V\nrate 50Hz\ngroup\n"
              "group x3 CD x2 XON CD 200Hz\n B 7 VSH1 vsl . VSH2 VSS\n D 9 . . . . float\nend",
              &table, &error),
        "%s", error.message);
    cr_assert_eq(table.set[1], 0x10);
    cr_assert_eq(table.set[13], 0x20);
    cr_assert_eq(table.set[37], 0x30);
    cr_assert_eq(table.set[49], 0x03);
    cr_assert_arr_eq(table.set + 67, ((uint8_t[]){0, 7, 0, 0, 9, 1, 2}), 7);
    cr_assert_eq(table.set[144], 0x28);
    cr_assert_eq(table.set[150], 0x10);
    cr_assert_eq(table.set[155], 0x41);
    cr_assert_eq(table.set[157], 0x32);
    cr_assert_not(table.given[EPD_OP_VCOM]);
}

Test(lut_text, mistakes_name_their_line_and_cause) {
    static const char *const cases[][2] = {
        {"lut\ngroup\nend", "a.lut:2: a line such as 'chip"},
        {"lut\nchip ssd1680\ngroup\nend", "a.lut:3: the group has no frame rate"},
        {"lut\nchip ssd1680\nrate 60Hz\nend", "no frame rate of 60 Hz"},
        {"lut\nchip ssd1680\nvsh1 15.1V\nend", "the nearest is 15"},
        {"lut\nchip ssd1683\nrate 50Hz\ngroup\nA 64 . . . .\nend", "63 at most"},
        {"lut\nchip ssd1683\nrate 50Hz\ngroup 25Hz\nend", "one frame rate for all groups"},
        {"lut\nchip ssd1675a\ngroup\nA 1 . . . .\nend", "a level for VCOM"},
        {"lut\nchip ssd1675a\ngroup\nB 1 . . . . .\nA 1 . . . . .\nend", "cannot follow"},
        {"lut\nchip ssd1675a\ngroup AB x2\nend", "1 at most"},
        {"lut\nchip ssd1675a\ngroup XON AB\nend", "no XON"},
        {"lut\nchip ssd1675a\nrow LUT0\nend", "share their timing"},
        {"lut\nchip ssd1608\ngroup\nA 1 . . . . VSL\nend", "cannot drive VCOM"},
        {"lut\nchip ssd1608\ngroup\ngroup\ngroup\ngroup\ngroup\ngroup\nend", "only 5 groups"},
        {"lut\nchip ssd1608\ngruop\nend", "did you mean 'group'"},
        {"\nlut\nchip ssd1608\ngroup", "a.lut:2: the file ends inside"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        lut table;
        epd_error error;
        cr_assert_not(parse(cases[i][0], &table, &error), "%s", cases[i][0]);
        cr_assert(strstr(error.message, cases[i][1]), "%s", error.message);
    }
}

Test(lut_text, an_edit_stays_within_the_layout_and_starts_an_empty_group) {
    lut table;
    cr_assert(parse("lut\nchip ssd1683\nmode 2\nrate 50Hz\nend", &table, NULL));
    cr_assert_eq(lut_set_frames(&table, 1, 0, 2, 100), 63);
    cr_assert(lut_set_level(&table, 1, 0, 2, EPD_VSL));
    cr_assert_eq(lut_set_runs(&table, 1, 0, 2), 2);
    cr_assert_arr_eq(table.set + 126, ((uint8_t[]){2, 0, 0, 0xbf, 0, 0, 1}), 7);
    epd_waveform waveform = lut_waveform(&table);
    cr_assert_eq(epd_waveform_row_frames(&waveform, 1), 126);
    cr_assert_eq(epd_waveform_row_frames(&waveform, 0), 0);
}
