/* Commands that address, fill and read the RAM. */
#include "traffic/describe/fields.h"

static int field_at(const command_fields *command, size_t offset, size_t size, int bits) {
    int value = command->bytes[offset] | (size > 1 ? command->bytes[offset + 1] << 8 : 0);
    return value & ((1 << bits) - 1);
}

static size_t x_size(const command_fields *command) {
    return command->chip->x_in_pixels ? 2 : 1;
}

static int x_at(const command_fields *command, size_t index) {
    size_t size = x_size(command);
    return field_at(command, index * size, size, command->chip->x_bits);
}

size_t y_size(const command_fields *command) {
    return command->chip->y_bits > 8 ? 2 : 1;
}

int y_at(const command_fields *command, size_t index) {
    size_t size = y_size(command);
    return field_at(command, index * size, size, command->chip->y_bits);
}

static void window_x(command_fields *command) {
    int start = x_at(command, 0), end = x_at(command, 1);
    if (command->count <= x_size(command))
        add_field(command, "from %s %d", command->chip->x_in_pixels ? "pixel" : "byte", start);
    else if (command->chip->x_in_pixels)
        add_field(command, "pixels %d to %d", start, end);
    else if (start <= end)
        add_field(command, "bytes %d to %d (pixels %d to %d)", start, end, start * 8, end * 8 + 7);
    else
        add_field(command, "bytes %d to %d (pixels %d to %d)", start, end, start * 8 + 7, end * 8);
}

static void window_y(command_fields *command) {
    if (command->count <= y_size(command))
        add_field(command, "from row %d", y_at(command, 0));
    else
        add_field(command, "rows %d to %d", y_at(command, 0), y_at(command, 1));
}

static void counter_x(command_fields *command) {
    int x = x_at(command, 0);
    if (command->chip->x_in_pixels)
        add_field(command, "pixel %d", x);
    else
        add_field(command, "byte %d (pixel %d)", x, x * 8);
}

static void counter_y(command_fields *command) {
    add_field(command, "row %d", y_at(command, 0));
}

static void entry_mode(command_fields *command) {
    uint8_t mode = command->bytes[0];
    add_field(command, "X %s", mode & 1 ? "increments" : "decrements");
    add_field(command, "Y %s", mode & 2 ? "increments" : "decrements");
    add_field(command, "%s first", mode & 4 ? "Y" : "X");
}

static void pattern_fill(command_fields *command) {
    uint8_t pattern = command->bytes[0];
    int height = 8 << (pattern >> 4 & 7), width = 8 << (pattern & 7);
    const epd_chip *chip = command->chip;
    if (width >= chip->sources && height >= chip->gates)
        add_field(command, "every bit %d", pattern >> 7);
    else
        add_field(command, "checks of %d x %d pixels, the first %d",
                  width < chip->sources ? width : chip->sources,
                  height < chip->gates ? height : chip->gates, pattern >> 7);
}

static void read_option(command_fields *command) {
    add_field(command, "reads the %s RAM", command->bytes[0] & 1 ? "red" : "black/white");
    if (command->count >= 3 && (command->bytes[0] & 0x10))
        add_field(command, "CRC over %d bytes", field_at(command, 1, 2, 16));
}

static void read_crc(command_fields *command) {
    if (command->count >= 2)
        add_field(command, "CRC %02x%02x", command->bytes[0], command->bytes[1]);
}

field_describer *ram_describer(epd_op op) {
    static field_describer *const describers[EPD_OP_COUNT] = {
        [EPD_OP_WINDOW_X] = window_x,     [EPD_OP_WINDOW_Y] = window_y,
        [EPD_OP_COUNTER_X] = counter_x,   [EPD_OP_COUNTER_Y] = counter_y,
        [EPD_OP_ENTRY_MODE] = entry_mode, [EPD_OP_FILL_RED] = pattern_fill,
        [EPD_OP_FILL_BW] = pattern_fill,  [EPD_OP_READ_OPTION] = read_option,
        [EPD_OP_READ_CRC] = read_crc,
    };
    return describers[op];
}
