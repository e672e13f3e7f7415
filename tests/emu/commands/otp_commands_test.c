/* Commands that program or read the OTP. */
#include <string.h>

#include "emu/commands/effect.h"

#define CLOCK_ON "22 80; 20; wait; "

static epd_device *blank_twin(const epd_device *device) {
    epd_panel panel = *epd_device_panel(device);
    panel.otp = (epd_otp){0};
    return epd_create(&panel);
}

/* Sends `script`, which ends in a programming command, without and then with what it needs. */
static epd_device *programmed(const epd_device *device, const char *script) {
    static const epd_otp blank;
    epd_device *twin = blank_twin(device);
    rig_set_vpp(twin, true);
    rig_run(twin, "%s", script);
    rig_set_vpp(twin, false);
    rig_run(twin, CLOCK_ON "%s", script);
    CHECK(memcmp(epd_get_otp(twin), &blank, sizeof blank) == 0);
    rig_set_vpp(twin, true);
    CHECK(rig_run(twin, "%s", script) > 0);
    rig_power_cycle(twin);
    return twin;
}

EFFECT(write_initial_code, EPD_OP_WRITE_INITIAL_CODE) {
    rig_send(device, "09 c7 02 03 04");
    CHECK_READ(0x0a, "c7 02 03 04");
    rig_run(device, "12");
    CHECK_READ(0x0a, "f7 00 00 00");
}

EFFECT(read_initial_code, EPD_OP_READ_INITIAL_CODE) {
    rig_send(device, "09 00 5a 00 a5");
    CHECK_READ(0x0a, "00 5a 00 a5 00");
}

EFFECT(program_initial_code, EPD_OP_PROGRAM_INITIAL_CODE) {
    RIG_DEVICE *twin = programmed(device, "09 c7 02 03 04; 08");
    cr_assert_str_eq(rig_read(twin, 0x0a, 4), "c7 02 03 04");
    CHECK(epd_register(twin, 0, EPD_OP_UPDATE_SEQUENCE)[0] == 0xc7);
}

EFFECT(program_password, EPD_OP_PROGRAM_PASSWORD) {
    RIG_DEVICE *twin = programmed(device, "16 a5");
    CHECK(epd_get_otp(twin)->password == 0xa5);
}

EFFECT(program_vcom, EPD_OP_PROGRAM_VCOM) {
    RIG_DEVICE *twin = programmed(device, "2c 28; 2a");
    CHECK(epd_register(twin, 0, EPD_OP_VCOM)[0] == 0x28);
    rig_run(twin, CLOCK_ON "2c 14; 2a; wait; 12");
    CHECK(epd_register(twin, 0, EPD_OP_VCOM)[0] == (0x28 | 0x14));
    rig_run(twin, CLOCK_ON "37 80; 36; wait; 2c 50; 2a; wait; 12");
    CHECK(epd_register(twin, 0, EPD_OP_VCOM)[0] == 0x50); /* the spare */
}

EFFECT(program_options, EPD_OP_PROGRAM_OPTIONS) {
    RIG_DEVICE *twin = programmed(device, "37 80; 36");
    CHECK(epd_register(twin, 0, EPD_OP_DISPLAY_OPTION)[0] == 0x80);
}

EFFECT(user_id, EPD_OP_USER_ID) {
    RIG_DEVICE *twin = programmed(device, "38 01 02 03 04 05 06 07 08 09 0a; 36");
    cr_assert_str_eq(rig_read(twin, 0x2e, 10), "01 02 03 04 05 06 07 08 09 0a");
}

EFFECT(read_user_id, EPD_OP_READ_USER_ID) {
    RIG_DEVICE *labelled =
        rig_open("{'chip': '%s', 'height': 1, 'otp': {'user_id': 'ca fe 00 00 00 00 00 00 00 01'}}",
                 rig_chip(device)->name);
    rig_send(labelled, "38 11 22"); /* the read is of the OTP, not the register */
    cr_assert_str_eq(rig_read(labelled, 0x2e, 11), "ca fe 00 00 00 00 00 00 00 01 00");
}

EFFECT(display_option, EPD_OP_DISPLAY_OPTION) {
    const epd_chip *chip = rig_chip(device);
    rig_send(device, "37 80");
    CHECK(epd_register(device, 0, EPD_OP_DISPLAY_OPTION)[0] == 0x80);
    if (chip->single_display_mode)
        return;
    rig_send(device, "37 00*%d 40", chip->lut_layout == EPD_LUT_70 ? 4 : 5);
    CHECK(epd_get_status(device).ping_pong);
    rig_send(device, "37 00*6");
    CHECK(!epd_get_status(device).ping_pong);
}

EFFECT(read_display_option, EPD_OP_READ_DISPLAY_OPTION) {
    rig_send(device, "37 80 01 02 03 04 05 06; 2c 3c");
    if (rig_chip(device)->single_display_mode)
        CHECK_READ(0x2d, "80 3c");
    else
        CHECK_READ(0x2d, "80 3c 01 02 03 04 05 06");
}

EFFECT(program_waveforms, EPD_OP_PROGRAM_WAVEFORMS) {
    RIG_DEVICE *twin = programmed(device, "4e 00 00; 4f 00 00; 24 12 34; 4e 00 00; 30");
    cr_assert_arr_eq(epd_get_otp(twin)->waveforms, "\x12\x34", 2);
    rig_run(twin, CLOCK_ON "24 01 00; 4e 00 00; 30");
    cr_assert_arr_eq(epd_get_otp(twin)->waveforms, "\x13\x34", 2, "bits program one way");
}

EFFECT(load_waveforms, EPD_OP_LOAD_WAVEFORMS) {
    const epd_otp *otp = epd_get_otp(device);
    CHECK(rig_run(device, "31") == 0);
    CHECK(!epd_get_ram(device, 0, EPD_PLANE_BW).written[0]);
    rig_run(device, CLOCK_ON "31");
    int row = epd_get_ram(device, 0, EPD_PLANE_BW).x_end + 1, rows = rig_chip(device)->gates;
    for (int address = 0; address < (int)epd_otp_size(rig_chip(device)); address++) {
        epd_plane plane = address < row * rows ? EPD_PLANE_BW : EPD_PLANE_RED;
        if (rig_ram(device, plane, address % row, address / row % rows) != otp->waveforms[address])
            cr_assert_fail("%s: byte %d differs", rig_chip(device)->name, address);
    }
}

EFFECT(program_mode, EPD_OP_PROGRAM_MODE) {
    RIG_DEVICE *twin = blank_twin(device);
    rig_run(twin, "22 c0; 20; wait; 2c 28; 2a");
    CHECK(epd_get_otp(twin)->vcom[0] == 0);
    rig_run(twin, "39 03; 2a");
    CHECK(epd_get_otp(twin)->vcom[0] == 0x28);
}

EFFECT(program_automated, EPD_OP_PROGRAM_AUTOMATED) {
    RIG_DEVICE *twin = blank_twin(device);
    rig_run(twin, "2c 28; 17 2a");
    CHECK(epd_get_otp(twin)->vcom[0] == 0);
    CHECK(rig_run(twin, "39 03; 17 2a") > 0);
    CHECK(epd_get_otp(twin)->vcom[0] == 0x28);
    CHECK(!epd_get_status(twin).clock_on && !epd_get_status(twin).analog_on);
    rig_run(twin, "38 77; 17 2c");
    CHECK(epd_get_otp(twin)->user_id[0] == 0);
    rig_run(twin, "17 36");
    CHECK(epd_get_otp(twin)->user_id[0] == 0x77);
}
