#include "traffic/find_panel/coverage.h"

#include <stdlib.h>
#include <string.h>

enum { DEFAULT_ENTRY_MODE = 3, Y_FIRST = 4, WIDEST_ADDRESS = 0x3ff, BYTE_ADDRESS = 0x3f };

static void reset_addressing(ram_coverage *coverage) {
    coverage->chips[0] = coverage->chips[1] = (ram_addressing){.entry_mode = DEFAULT_ENTRY_MODE};
}

void coverage_init(ram_coverage *coverage) {
    *coverage = (ram_coverage){.drawing_mode = DEFAULT_ENTRY_MODE};
    reset_addressing(coverage);
}

bool is_uniform(const uint8_t *bytes, size_t count) {
    return count < 2 || memcmp(bytes, bytes + 1, count - 1) == 0;
}

static void include(ram_area *area, int axis, int one, int other) {
    int first = one < other ? one : other, end = (one < other ? other : one) + 1;
    if (area->end[axis] == 0 || first < area->first[axis])
        area->first[axis] = first;
    if (end > area->end[axis])
        area->end[axis] = end;
}

static int wide_address(const uint8_t *bytes) {
    return (bytes[0] | bytes[1] << 8) & WIDEST_ADDRESS;
}

static void set_window(ram_coverage *coverage, ram_addressing *chip, int axis, int start,
                       int last) {
    chip->has_window[axis] = true;
    chip->start[axis] = start;
    chip->last[axis] = last;
    include(&coverage->windows, axis, start, last);
}

static void set_window_x(ram_coverage *coverage, ram_addressing *chip, const transaction *sent) {
    const uint8_t *bytes = sent->bytes;
    if (sent->count >= 4) {
        coverage->x_in_pixels = true;
        set_window(coverage, chip, AXIS_X, wide_address(bytes) / 8, wide_address(bytes + 2) / 8);
    } else if (sent->count >= 2) {
        coverage->x_in_bytes = true;
        set_window(coverage, chip, AXIS_X, bytes[0] & BYTE_ADDRESS, bytes[1] & BYTE_ADDRESS);
    }
}

static void set_counter(ram_addressing *chip, int axis, int address) {
    chip->counter[EPD_PLANE_BW][axis] = chip->counter[EPD_PLANE_RED][axis] = address;
}

/* Moves the counter `steps` places through the window, widens `area` by the places it leaves, and
 * returns how often it wrapped. `lingers` says that the place it stops at is written too. */
static size_t sweep(const ram_addressing *chip, int axis, int *counter, size_t steps, bool lingers,
                    ram_area *area) {
    int start = chip->start[axis],
        last = chip->has_window[axis] ? chip->last[axis] : WIDEST_ADDRESS;
    int direction = last < start ? -1 : 1;
    size_t length = (size_t)abs(last - start) + 1;
    int offset = (*counter - start) * direction;
    size_t from = offset >= 0 && (size_t)offset < length ? (size_t)offset : 0;
    size_t touched = steps + lingers;
    if (from + touched > length)
        include(area, axis, start, last);
    else
        include(area, axis, start + (int)from * direction,
                start + (int)(from + touched - 1) * direction);
    *counter = start + (int)((from + steps) % length) * direction;
    return (from + steps) / length;
}

static void merge(ram_area *into, const ram_area *area) {
    for (int axis = 0; axis < AXES; axis++)
        include(into, axis, area->first[axis], area->end[axis] - 1);
}

static void write_ram(ram_coverage *coverage, ram_addressing *chip, epd_plane plane,
                      const transaction *sent) {
    int fast = chip->entry_mode & Y_FIRST ? AXIS_Y : AXIS_X, slow = AXES - 1 - fast;
    if (!chip->has_window[fast]) {
        if (sent->count > coverage->unplaced_bytes)
            coverage->unplaced_bytes = sent->count;
        return;
    }
    int *counter = chip->counter[plane];
    ram_area area = {0};
    size_t lines = sweep(chip, fast, &counter[fast], sent->count, false, &area);
    sweep(chip, slow, &counter[slow], lines, counter[fast] != chip->start[fast], &area);
    merge(&coverage->written, &area);
    if (is_uniform(sent->bytes, sent->count))
        return;
    merge(&coverage->drawn, &area);
    if (chip == &coverage->chips[0])
        coverage->drawing_mode = chip->entry_mode;
}

void coverage_follow(ram_coverage *coverage, const transaction *sent) {
    const family_command *command = &ssd16xx_family()->commands[sent->code];
    ram_addressing *chip = &coverage->chips[command->second_chip];
    const uint8_t *bytes = sent->bytes;
    if (command->op == EPD_OP_SOFT_RESET)
        reset_addressing(coverage);
    if (sent->count == 0)
        return;
    switch (command->op) {
    case EPD_OP_ENTRY_MODE:
        chip->entry_mode = bytes[0];
        break;
    case EPD_OP_WINDOW_X:
        set_window_x(coverage, chip, sent);
        break;
    case EPD_OP_WINDOW_Y:
        if (sent->count >= 4)
            set_window(coverage, chip, AXIS_Y, wide_address(bytes), wide_address(bytes + 2));
        break;
    case EPD_OP_COUNTER_X:
        set_counter(chip, AXIS_X,
                    coverage->x_in_pixels && sent->count >= 2 ? wide_address(bytes) / 8 : bytes[0]);
        break;
    case EPD_OP_COUNTER_Y:
        set_counter(chip, AXIS_Y, sent->count >= 2 ? wide_address(bytes) : bytes[0]);
        break;
    case EPD_OP_WRITE_BW:
        write_ram(coverage, chip, EPD_PLANE_BW, sent);
        break;
    case EPD_OP_WRITE_RED:
        write_ram(coverage, chip, EPD_PLANE_RED, sent);
        break;
    default:
        break;
    }
}
