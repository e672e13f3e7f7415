#include "traffic/family/command_cost.h"

enum {
    EXPECTED_NEXT = 1,
    RARE_COMMAND = 13,
    UNKNOWN_COMMAND = 16,
    SECOND_CHIP = 2,
    RESERVED_BIT = 15,
    SHORT = 6,
    BARE = 10,
    LONG = 12,
    USUAL_SEQUENCE = 4,
    MASKED = 5
};

/* `free_bits` are those that drivers set, for the first parameters. */
static const struct {
    uint8_t cost;
    uint8_t masked;
    uint8_t free_bits[MASKED];
    epd_op often_after;
} habits[EPD_OP_COUNT] = {
    [EPD_OP_DRIVER_OUTPUT] = {.cost = 5, 3, {0xff, 0x03, 0x07}, EPD_OP_SOFT_RESET},
    [EPD_OP_GATE_VOLTAGE] = {.cost = 6, 1, {0x1f}, EPD_OP_END_OPTION},
    [EPD_OP_SOURCE_VOLTAGE] = {.cost = 7, 3, {0x7f, 0xff, 0x3e}, EPD_OP_GATE_VOLTAGE},
    [EPD_OP_SOFT_START] = {.cost = 5},
    [EPD_OP_GATE_START] = {.cost = 9, 2, {0xff, 0x03}},
    [EPD_OP_DEEP_SLEEP] = {.cost = 5, 1, {0x13}},
    [EPD_OP_ENTRY_MODE] = {.cost = 4, 1, {0x07}},
    [EPD_OP_SOFT_RESET] = {.cost = 6},
    [EPD_OP_SELECT_SENSOR] = {.cost = 5, 1, {0xc8}},
    [EPD_OP_WRITE_TEMPERATURE] = {.cost = 6, 2, {0x7f, 0xf0}},
    [EPD_OP_ACTIVATE] = {.cost = 7, .often_after = EPD_OP_UPDATE_SEQUENCE},
    [EPD_OP_UPDATE_OPTIONS] = {.cost = 5, 2, {0xcc, 0xd0}},
    [EPD_OP_UPDATE_SEQUENCE] = {.cost = 3},
    [EPD_OP_WRITE_BW] = {.cost = 3, .often_after = EPD_OP_COUNTER_Y},
    [EPD_OP_WRITE_RED] = {.cost = 3, .often_after = EPD_OP_COUNTER_Y},
    [EPD_OP_VCOM] = {.cost = 5},
    [EPD_OP_WRITE_LUT] = {.cost = 5},
    [EPD_OP_DISPLAY_OPTION] = {.cost = 7, 1, {0x80}},
    [EPD_OP_DUMMY_LINES] = {.cost = 6, 1, {0x7f}},
    [EPD_OP_LINE_WIDTH] = {.cost = 7, 1, {0x0f}, EPD_OP_DUMMY_LINES},
    [EPD_OP_BORDER] = {.cost = 4},
    [EPD_OP_END_OPTION] = {.cost = 7, 1, {0x27}, EPD_OP_WRITE_LUT},
    [EPD_OP_WINDOW_X] = {.cost = 3, 2, {0x3f, 0x3f}, EPD_OP_ENTRY_MODE},
    [EPD_OP_WINDOW_Y] = {.cost = 4, 4, {0xff, 0x03, 0xff, 0x03}, EPD_OP_WINDOW_X},
    [EPD_OP_FILL_RED] = {.cost = 8, 1, {0xf7}},
    [EPD_OP_FILL_BW] = {.cost = 8, 1, {0xf7}, EPD_OP_FILL_RED},
    [EPD_OP_COUNTER_X] = {.cost = 3, 1, {0x3f}, EPD_OP_WINDOW_Y},
    [EPD_OP_COUNTER_Y] = {.cost = 4, 2, {0xff, 0x03}, EPD_OP_COUNTER_X},
    [EPD_OP_ANALOG_BLOCK] = {.cost = 6, 1, {0x54}},
    [EPD_OP_DIGITAL_BLOCK] = {.cost = 8, 1, {0x3b}, EPD_OP_ANALOG_BLOCK},
    [EPD_OP_NOP] = {.cost = 10},
};

int code_cost(const family_command *command, epd_op previous) {
    epd_op op = command->op;
    if (op == EPD_OP_UNKNOWN)
        return UNKNOWN_COMMAND;
    bool expected = previous != EPD_OP_UNKNOWN && habits[op].often_after == previous;
    int cost = expected ? EXPECTED_NEXT : habits[op].cost ? habits[op].cost : RARE_COMMAND;
    return cost + (command->second_chip ? SECOND_CHIP : 0);
}

int length_cost(const family_command *command, size_t length) {
    if (command->op == EPD_OP_UNKNOWN)
        return length ? SHORT + 2 : 0;
    if (epd_op_reads(command->op))
        return length == 1 ? 0 : SHORT;
    if (command->lengths >> length & 1) /* only the smallest chip has rows of one byte */
        return command->op == EPD_OP_WINDOW_Y && length == 2 ? SHORT : 0;
    if (command->lengths >> length == 0)
        return LONG + (int)length;
    return length ? SHORT : BARE;
}

/* Nearly every display starts by turning the clock and the analog on. */
static bool is_usual_sequence(uint8_t sequence) {
    enum { NEEDED = EPD_SEQUENCE_CLOCK_ON | EPD_SEQUENCE_ANALOG_ON | EPD_SEQUENCE_DISPLAY };
    return (sequence & NEEDED) == NEEDED;
}

int parameters_cost(const family_command *command, const uint8_t *bytes, size_t length) {
    /* X addresses of two bytes each have the form of Y addresses. */
    epd_op op = command->op == EPD_OP_WINDOW_X && length >= 4    ? EPD_OP_WINDOW_Y
                : command->op == EPD_OP_COUNTER_X && length >= 2 ? EPD_OP_COUNTER_Y
                                                                 : command->op;
    if (op == EPD_OP_UPDATE_SEQUENCE && length == 1 && is_usual_sequence(bytes[0]))
        return USUAL_SEQUENCE;
    int cost = 0;
    for (size_t index = 0; index < length; index++) {
        uint8_t free_bits = index < habits[op].masked ? habits[op].free_bits[index] : 0xff;
        int bits = __builtin_popcount(free_bits);
        if (bytes[index] & ~free_bits)
            cost += RESERVED_BIT;
        else if (bytes[index] == 0 && bits > 2)
            cost += 2;
        else
            cost += bits;
    }
    return cost;
}
