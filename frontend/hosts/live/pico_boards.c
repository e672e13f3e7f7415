#include "hosts/live/pico_boards.h"

#include <ctype.h>
#include <string.h>

static const wiring waveshare_wires = {{10, 11, 9, 8, 12, 13, PIN_NONE, PIN_NONE, PIN_NONE}};

const pinout pico_pins = {
    .count = 30, .numbered = 30, .clock = 10, .data = 11, .usual = &waveshare_wires};

const char *pico_board_named(const char *name) {
    static const char *const boards[][2] = {{"pico", "pico"},   {"picow", "pico-w"},
                                            {"pico2", "pico2"}, {"pico2w", "pico2-w"},
                                            {"rp2040", "pico"}, {"rp2350", "pico2"}};
    char plain[EPD_NAME_SIZE] = "";
    for (size_t length = 0; *name && length + 1 < sizeof plain; name++)
        if (isalnum((unsigned char)*name))
            plain[length++] = (char)tolower((unsigned char)*name);
    const char *bare = plain + (strncmp(plain, "rpi", strlen("rpi")) ? 0 : strlen("rpi"));
    for (size_t i = 0; i < sizeof boards / sizeof *boards; i++)
        if (!strcmp(bare, boards[i][0]))
            return boards[i][1];
    return NULL;
}
