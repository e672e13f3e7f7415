#include "traffic/playback/implied.h"

enum { LOAD_AND_DISPLAY = 0xf7, DISPLAY = 0xc7, POWER_ON_AND_LOAD = 0xb1, INTERNAL_SENSOR = 0x80 };

void send_implied(epd_device *device, int chip, epd_op op, const uint8_t *bytes, size_t count) {
    int code = epd_op_code(&epd_device_panel(device)->chip, op);
    if (code < 0)
        return;
    epd_command(device, epd_now(device), (uint8_t)(code | (chip ? EPD_SECOND_CHIP_BIT : 0)));
    epd_data_block(device, epd_now(device), 0, bytes, count);
}

static void send_addresses(epd_device *device, int chip, epd_op op, const int *addresses,
                           int count) {
    const epd_chip *type = &epd_device_panel(device)->chip;
    bool is_x = op == EPD_OP_WINDOW_X || op == EPD_OP_COUNTER_X;
    int size = ((is_x ? type->x_bits : type->y_bits) + 7) / 8;
    uint8_t bytes[4];
    for (int index = 0; index < count * size; index++)
        bytes[index] = (uint8_t)(addresses[index / size] >> 8 * (index % size));
    send_implied(device, chip, op, bytes, (size_t)count * (size_t)size);
}

void send_implied_window(epd_device *device, int chip, epd_op op, int start, int end) {
    int ends[2] = {start, end};
    if (op == EPD_OP_WINDOW_X && epd_device_panel(device)->chip.x_in_pixels) {
        ends[0] = 8 * start + (start > end ? 7 : 0);
        ends[1] = 8 * end + (start > end ? 0 : 7);
    }
    send_addresses(device, chip, op, ends, 2);
}

void send_implied_counter(epd_device *device, int chip, epd_op op, int address) {
    if (op == EPD_OP_COUNTER_X && epd_device_panel(device)->chip.x_in_pixels)
        address *= 8;
    send_addresses(device, chip, op, &address, 1);
}

static epd_waveform waveform_of_lut(const epd_device *device, int mode) {
    const epd_chip *chip = &epd_device_panel(device)->chip;
    uint8_t set[2 * EPD_MAX_LUT_SIZE];
    epd_waveform waveform;
    epd_get_waveform_set(device, set);
    epd_waveform_decode(chip, set, epd_waveform_set_size(chip), mode,
                        epd_get_status(device).scanned_gates, &waveform);
    return waveform;
}

epd_purpose purpose_of_lut(const epd_device *device, int mode) {
    epd_waveform waveform = waveform_of_lut(device, mode);
    return epd_waveform_purpose(&waveform, &epd_device_panel(device)->ink,
                                epd_get_environment(device).celsius);
}

bool lut_has_white_at_zero(const epd_device *device, int mode) {
    epd_waveform waveform = waveform_of_lut(device, mode);
    double ends[2];
    for (int bits = 0; bits < 2; bits++)
        ends[bits] =
            epd_ink_drive(&epd_device_panel(device)->ink, epd_get_environment(device).celsius,
                          &waveform, 3 * bits, epd_waveform_frames(&waveform), (epd_shade){0})
                .darkness;
    return ends[0] < ends[1];
}

static uint8_t no_colour(const epd_device *device) {
    uint8_t options = epd_register(device, 0, EPD_OP_UPDATE_OPTIONS)[0];
    return epd_decode_plane_option(&epd_device_panel(device)->chip, options, EPD_PLANE_RED).flip;
}

void assume_blank_ram(epd_device *device, bool for_colour) {
    epd_assume_ram(device, EPD_PLANE_BW, 0xff);
    epd_assume_ram(device, EPD_PLANE_RED, for_colour ? no_colour(device) : 0xff);
}

static void run_sequence(epd_device *device, int sequence) {
    send_implied_byte(device, 0, EPD_OP_UPDATE_SEQUENCE, sequence);
    send_implied(device, 0, EPD_OP_ACTIVATE, NULL, 0);
    epd_wait(device);
}

/* With `keep` false, or where the RAM is unwritten, the plane gets `blank`. */
static void copy_plane(epd_device *to, const epd_device *from, int chip, epd_plane plane, bool keep,
                       uint8_t blank) {
    epd_ram_view ram = epd_get_ram(from, chip, plane);
    send_implied_byte(to, chip, EPD_OP_ENTRY_MODE, X_COUNTS_UP | Y_COUNTS_UP);
    send_implied_window(to, chip, EPD_OP_WINDOW_X, 0, ram.stride - 1);
    send_implied_window(to, chip, EPD_OP_WINDOW_Y, 0, ram.rows - 1);
    send_implied_counter(to, chip, EPD_OP_COUNTER_X, 0);
    send_implied_counter(to, chip, EPD_OP_COUNTER_Y, 0);
    send_implied(to, chip, plane == EPD_PLANE_BW ? EPD_OP_WRITE_BW : EPD_OP_WRITE_RED, NULL, 0);
    for (int at = 0; at < ram.stride * ram.rows; at++)
        epd_data(to, epd_now(to), keep && ram.written[at] ? ram.bytes[at] : blank);
}

/* The display mode in which the written LUT draws grays, or 0. */
static int mode_of_written_grays(const epd_device *device) {
    for (int mode = 1; mode <= 2 && epd_get_status(device).lut_source == EPD_LUT_WRITTEN; mode++)
        if (purpose_of_lut(device, mode) == EPD_PURPOSE_GRAY)
            return mode;
    return 0;
}

void show_ram(epd_device *device, bool both_planes) {
    const epd_panel *panel = epd_device_panel(device);
    epd_device *copy = epd_clone(device);
    if (!copy)
        return;
    epd_wait(copy);
    /* The firmware's own LUT draws its grays. Any other picture is drawn well by the OTP's. */
    int gray_mode = both_planes ? mode_of_written_grays(copy) : 0;
    if (!gray_mode) {
        send_implied_byte(copy, 0, EPD_OP_SELECT_SENSOR, INTERNAL_SENSOR);
        run_sequence(copy, POWER_ON_AND_LOAD); /* which also puts swapped banks back */
    }
    uint8_t paper = gray_mode && lut_has_white_at_zero(copy, gray_mode) ? 0 : 0xff;
    for (int chip = 0; chip < panel->chips; chip++) {
        copy_plane(copy, device, chip, EPD_PLANE_BW, true, paper);
        if (epd_op_code(&panel->chip, EPD_OP_WRITE_RED) >= 0)
            copy_plane(copy, device, chip, EPD_PLANE_RED, both_planes,
                       gray_mode ? paper : no_colour(device));
    }
    run_sequence(copy, gray_mode ? DISPLAY | (gray_mode == 2 ? EPD_SEQUENCE_MODE_2 : 0)
                                 : LOAD_AND_DISPLAY);
    epd_copy_glass(device, copy);
    epd_destroy(copy);
}
