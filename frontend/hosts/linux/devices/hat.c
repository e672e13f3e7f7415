#include "hosts/linux/devices/hat.h"

#include <string.h>
#include <strings.h>

#include "support/fail.h"

enum { HEADER_LINES = 28, INKY_BOARD_REVISION = 12 };

/* In the order of `wire`. */
static const wiring waveshare_wires = {{11, 10, 8, 25, 17, 24, 9, 18, PIN_NONE}};
static const wiring inky_wires = {{11, 10, 8, 22, 27, 17, 9, PIN_NONE, PIN_NONE}};

/* The numbers by which Pimoroni's library knows its boards, for each ink. There are two wHATs,
 * whose controllers differ in their LUT. */
static const struct {
    int width, height;
    bool only_lut_227;
    uint8_t variants[3];
} inky_boards[] = {{400, 300, true, {17, 18, 19}},
                   {400, 300, false, {3, 8, 2}},
                   {212, 104, false, {4, 1, 5}},
                   {250, 122, false, {10, 11, 12}}};

static void describe_inky(const epd_panel *panel, hat *board) {
    int width = panel->width > panel->height ? panel->width : panel->height;
    int height = panel->width + panel->height - width;
    for (size_t i = 0; i < sizeof inky_boards / sizeof *inky_boards; i++) {
        if (inky_boards[i].width != width || inky_boards[i].height != height ||
            (inky_boards[i].only_lut_227 && panel->chip.lut_layout != EPD_LUT_227))
            continue;
        const uint8_t record[] = {width & 0xff,
                                  width >> 8,
                                  height & 0xff,
                                  height >> 8,
                                  1 + panel->ink.kind,
                                  INKY_BOARD_REVISION,
                                  inky_boards[i].variants[panel->ink.kind]};
        memcpy(board->eeprom, record, sizeof record);
        board->has_eeprom = true;
        return;
    }
}

bool hat_from_options(const arguments *args, const epd_panel *panel, hat *board, epd_error *error) {
    static const pinout header = {.count = HEADER_LINES, .numbered = HEADER_LINES};
    const char *name = arguments_value(args, "hat");
    bool inky = name ? !strcasecmp(name, "inky") : !strncmp(panel->name, "inky", strlen("inky"));
    if (name && !inky && strcasecmp(name, "waveshare") != 0)
        return fail(error, "--hat %s: use waveshare or inky", name);
    wiring given;
    if (!wiring_from_options(args, &header, &given, error))
        return false;
    if (given.pin[WIRE_SRAM_CS] >= 0)
        return fail(error, "--sram-cs is for microcontrollers: the Pi has no SRAM on its bus");
    *board = (hat){.wires = given};
    for (wire which = 0; which < WIRE_COUNT; which++) {
        int usual = (inky ? inky_wires : waveshare_wires).pin[which];
        if (given.pin[which] != PIN_UNKNOWN)
            continue;
        bool taken = usual >= 0 && wiring_uses(&given, usual);
        if (taken && which != WIRE_POWER && which != WIRE_MISO)
            return fail(error, "GPIO %d is this HAT's --%s too; give that another line%s", usual,
                        wiring_options[which].name, which > WIRE_DATA ? ", or none" : "");
        board->wires.pin[which] = taken ? PIN_NONE : usual;
    }
    if (inky)
        describe_inky(panel, board);
    return true;
}
