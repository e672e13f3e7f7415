#include "traffic/playback/late_window.h"

enum { X_INCREMENTS = 1, Y_INCREMENTS = 2, LATEST_FIRST_BYTE = 3 };

static void send(epd_device *device, epd_time time, epd_op op, int size, const int *values,
                 int count) {
    epd_command(device, time, (uint8_t)epd_op_code(&epd_device_panel(device)->chip, op));
    for (int index = 0; index < count * size; index++)
        epd_data(device, time, (uint8_t)(values[index / size] >> 8 * (index % size)));
}

static void set_axis(epd_device *device, epd_time time, const bool *sent, epd_op window, int first,
                     int last, bool increments) {
    bool is_x = window == EPD_OP_WINDOW_X;
    int size = is_x && !epd_device_panel(device)->chip.x_in_pixels ? 1 : 2;
    epd_op counter = is_x ? EPD_OP_COUNTER_X : EPD_OP_COUNTER_Y;
    const int ends[2] = {increments ? first : last, increments ? last : first};
    send(device, time, window, size, ends, 2);
    if (!sent[counter])
        send(device, time, counter, size, ends, 1);
}

/* A driver that starts at column 0 of glass that does not must have chosen a source mode. */
static int first_column(epd_device *device, epd_time time, const bool *sent, int counter) {
    const epd_panel *panel = epd_device_panel(device);
    const epd_chip *chip = &panel->chip;
    int modes = chip->source_mode_count, first = panel->first_source;
    if (modes > 0 && sent[EPD_OP_UPDATE_OPTIONS]) {
        int mode = epd_register(device, 0, EPD_OP_UPDATE_OPTIONS)[1] * modes >> 8;
        first -= chip->source_modes[mode].first_source;
    } else if (modes > 0 && (!sent[EPD_OP_COUNTER_X] || counter == 0)) {
        for (int mode = 0; mode < modes; mode++) {
            if (chip->source_modes[mode].first_source == first) {
                send(device, time, EPD_OP_UPDATE_OPTIONS, 1, (int[]){0, 256 / modes * mode}, 2);
                return 0;
            }
        }
    }
    if (sent[EPD_OP_COUNTER_X] && counter <= LATEST_FIRST_BYTE)
        return counter;
    return first > 0 ? first / 8 : 0;
}

bool imply_window(bool sent[EPD_OP_COUNT], epd_time time, epd_device *device) {
    const epd_panel *panel = epd_device_panel(device);
    if (panel->chips > 1 || (sent[EPD_OP_WINDOW_X] && sent[EPD_OP_WINDOW_Y]))
        return false;
    epd_ram_view ram = epd_get_ram(device, 0, EPD_PLANE_BW);
    int last_row = panel->first_gate + panel->height - 1;
    int entry = epd_register(device, 0, EPD_OP_ENTRY_MODE)[0];
    if (!sent[EPD_OP_ENTRY_MODE] && !sent[EPD_OP_WINDOW_Y] && ram.y == last_row) {
        entry &= ~Y_INCREMENTS;
        send(device, time, EPD_OP_ENTRY_MODE, 1, &entry, 1);
    }
    if (!sent[EPD_OP_WINDOW_X]) {
        int first = first_column(device, time, sent, ram.x), end = first + (panel->width + 7) / 8;
        int scale = panel->chip.x_in_pixels ? 8 : 1;
        set_axis(device, time, sent, EPD_OP_WINDOW_X, first * scale, end * scale - 1,
                 entry & X_INCREMENTS);
    }
    if (!sent[EPD_OP_WINDOW_Y])
        set_axis(device, time, sent, EPD_OP_WINDOW_Y, panel->first_gate, last_row,
                 entry & Y_INCREMENTS);
    sent[EPD_OP_WINDOW_X] = sent[EPD_OP_WINDOW_Y] = true;
    return true;
}
