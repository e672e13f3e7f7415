#include "traffic/playback/late_window.h"

#include <stdlib.h>

#include "traffic/playback/implied.h"

enum { LATEST_FIRST_BYTE = 3 }; /* of a row, on any glass that we know */

/* What the device knows of one axis. */
typedef struct {
    bool has_window, has_counter;
    int start, end, counter;
    int glass_size; /* in addresses */
    bool mirrored;  /* the picture's first row or column is at the highest address */
} axis_facts;

/* A window runs from its start to its end, and a counter starts at the end that it leaves. With
 * neither, the driver is taken to send the picture's top left first, as nearly all do. */
static bool counts_up(axis_facts axis) {
    if (axis.has_window)
        return axis.start <= axis.end;
    if (axis.has_counter && axis.glass_size > 1)
        return axis.counter < axis.glass_size - 1;
    return !axis.mirrored;
}

static void set_axis(epd_device *device, int chip, epd_op window, axis_facts axis, int first,
                     bool up) {
    int last = first + axis.glass_size - 1;
    send_implied_window(device, chip, window, up ? first : last, up ? last : first);
    if (!axis.has_counter)
        send_implied_counter(device, chip,
                             window == EPD_OP_WINDOW_X ? EPD_OP_COUNTER_X : EPD_OP_COUNTER_Y,
                             up ? first : last);
}

/* The RAM byte under the glass's first column. A driver that starts at byte 0 of glass that does
 * not must have chosen a source mode, so that is sent too. `lowest` is -1 if it is not known. */
static int first_column(epd_device *device, const bool *sent, int lowest) {
    const epd_panel *panel = epd_device_panel(device);
    const epd_chip *chip = &panel->chip;
    const uint8_t *options = epd_register(device, 0, EPD_OP_UPDATE_OPTIONS);
    int modes = chip->source_mode_count, first = panel->first_source;
    for (int mode = 0; mode < modes && !sent[EPD_OP_UPDATE_OPTIONS] && lowest <= 0; mode++) {
        if (chip->source_modes[mode].first_source == first && mode != options[1] * modes >> 8) {
            send_implied(device, 0, EPD_OP_UPDATE_OPTIONS,
                         (uint8_t[]){options[0], (uint8_t)(256 / modes * mode)}, 2);
            break;
        }
    }
    if (lowest >= 0 && lowest <= LATEST_FIRST_BYTE)
        return lowest;
    if (modes > 0)
        first -= chip->source_modes[options[1] * modes >> 8].first_source;
    return first > 0 ? first / 8 : 0;
}

/* The lowest byte of a row that the driver writes, if it writes whole rows; or -1. */
static int lowest_column(axis_facts x, bool up) {
    if (x.has_window)
        return x.start < x.end ? x.start : x.end;
    if (x.has_counter)
        return up ? x.counter : x.counter + 1 - x.glass_size;
    return -1;
}

/* How many pairs of neighbouring pixels differ, if the byte below another is `down` bytes after it
 * and the one to its right `across` bytes. */
static size_t roughness(const transaction *data, size_t down, size_t across) {
    size_t edges = 0;
    for (size_t at = 0; at + down < data->count; at++)
        edges += (size_t)__builtin_popcount(data->bytes[at] ^ data->bytes[at + down]);
    for (size_t at = 0; at + across < data->count; at++)
        edges += (data->bytes[at] & 1) != data->bytes[at + across] >> 7;
    return edges;
}

/* A frame that is read in the wrong order falls into shreds. */
static bool is_sent_by_columns(const transaction *data, size_t columns, size_t rows) {
    return data->count == columns * rows &&
           2 * roughness(data, 1, rows) < roughness(data, columns, 1);
}

static size_t length_of(axis_facts axis) {
    return (size_t)(axis.has_window ? abs(axis.end - axis.start) + 1 : axis.glass_size);
}

bool imply_window(bool sent[EPD_OP_COUNT], int chip, const transaction *data, epd_device *device) {
    const epd_panel *panel = epd_device_panel(device);
    epd_ram_view ram = epd_get_ram(device, chip, EPD_PLANE_BW);
    axis_facts x = {sent[EPD_OP_WINDOW_X],
                    sent[EPD_OP_COUNTER_X],
                    ram.x_start,
                    ram.x_end,
                    ram.x,
                    (panel->width / panel->chips + 7) / 8,
                    panel->chips > 1 && panel->mirror_x != (chip == 1)};
    axis_facts y = {sent[EPD_OP_WINDOW_Y],     sent[EPD_OP_COUNTER_Y], ram.y_start,    ram.y_end,
                    ram.y - panel->first_gate, panel->height,          panel->mirror_y};
    /* Some drivers pad each row, from RAM column 0 up to where the glass starts. */
    size_t row_bytes =
        data->count % (size_t)panel->height ? 0 : data->count / (size_t)panel->height;
    bool padded =
        !x.has_window && row_bytes > (size_t)x.glass_size && row_bytes <= (size_t)ram.stride;
    x.glass_size = padded ? (int)row_bytes : x.glass_size;
    int was = epd_register(device, chip, EPD_OP_ENTRY_MODE)[0], entry = was;
    if (!sent[EPD_OP_ENTRY_MODE])
        entry = (was & ~(X_COUNTS_UP | Y_COUNTS_UP)) | (counts_up(x) ? X_COUNTS_UP : 0) |
                (counts_up(y) ? Y_COUNTS_UP : 0) |
                (is_sent_by_columns(data, length_of(x), length_of(y)) ? Y_FIRST : 0);
    if (entry != was)
        send_implied_byte(device, chip, EPD_OP_ENTRY_MODE, entry);
    int lowest = lowest_column(x, entry & X_COUNTS_UP);
    padded |= x.has_window && length_of(x) > (size_t)x.glass_size;
    int first = padded ? 0 : first_column(device, sent, lowest);
    if (!x.has_window)
        set_axis(device, chip, EPD_OP_WINDOW_X, x, first, entry & X_COUNTS_UP);
    if (!y.has_window)
        set_axis(device, chip, EPD_OP_WINDOW_Y, y, panel->first_gate, entry & Y_COUNTS_UP);
    sent[EPD_OP_ENTRY_MODE] = sent[EPD_OP_WINDOW_X] = sent[EPD_OP_WINDOW_Y] = true;
    return entry != was || !x.has_window || !y.has_window;
}
