/* Commands that run an update or shape what it shows. */
#include "emu/commands/effect.h"

EFFECT(activate, EPD_OP_ACTIVATE) {
    rig_paint(device, EPD_PLANE_BW, 0x0f);
    rig_send(device, "18 80; 21 %x; 22 f7", rig_without_red(device));
    CHECK(!epd_busy(device) && rig_darkness(device, 0, 0) == 0);
    rig_send(device, "20");
    CHECK(epd_busy(device));
    epd_wait(device);
    CHECK(rig_darkness(device, 0, 0) > 0.9);
    CHECK(rig_darkness(device, 4, 0) < 0.1);
}

EFFECT(update_sequence, EPD_OP_UPDATE_SEQUENCE) {
    rig_run(device, "22 80; 20");
    CHECK(epd_get_status(device).clock_on && !epd_get_status(device).analog_on);
    rig_run(device, "22 c0; 20");
    CHECK(epd_get_status(device).analog_on && epd_get_status(device).lut_source == EPD_LUT_NONE);
    rig_run(device, "22 b0; 20");
    CHECK(epd_get_status(device).lut_source == EPD_LUT_FROM_OTP);
    rig_run(device, "22 03; 20");
    CHECK(!epd_get_status(device).clock_on && !epd_get_status(device).analog_on);
    CHECK(epd_last_waveform(device) == NULL);
}

static int row_shown(epd_device *device, int options) {
    RIG_DEVICE *copy = epd_clone(device);
    rig_run(copy, "21 %x; 22 c7; 20", options);
    return epd_get_pixel(copy, 0, 0).row;
}

EFFECT(update_options, EPD_OP_UPDATE_OPTIONS) {
    rig_paint(device, EPD_PLANE_BW, 0xff);
    if (rig_is(device, "il3895")) {
        CHECK(row_shown(device, 0x80) == 1 && row_shown(device, 0xa0) == 3);
        CHECK(row_shown(device, 0xc0) == 0 && row_shown(device, 0xd0) == 1);
        CHECK(row_shown(device, 0x84) == 0);
        CHECK((row_shown(device, 0x00) ^ row_shown(device, 0x08)) == 2);
        return;
    }
    if (rig_is(device, "ssd1608")) {
        CHECK(row_shown(device, 0x80) == 1);
        CHECK(row_shown(device, 0x90) == 3);
        return;
    }
    rig_paint(device, EPD_PLANE_RED, 0xff);
    CHECK(row_shown(device, 0x00) == 3);
    CHECK(row_shown(device, 0x40) == 1 && row_shown(device, 0x80) == 1);
    CHECK(row_shown(device, 0x04) == 2 && row_shown(device, 0x08) == 2);
    rig_paint(device, EPD_PLANE_RED, 0x00);
    CHECK(row_shown(device, 0x40) == 1 && row_shown(device, 0x80) == 3);
}

EFFECT(driver_output, EPD_OP_DRIVER_OUTPUT) {
    rig_paint(device, EPD_PLANE_BW, 0x00);
    rig_send(device, "01 13 00 00; 3a 7f; 3b 0e");
    rig_show(device);
    CHECK(rig_is_dark(device, 0, 19));
    CHECK(!rig_is_dark(device, 0, 20));
}

EFFECT(gate_start, EPD_OP_GATE_START) {
    rig_paint(device, EPD_PLANE_BW, 0x00);
    rig_send(device, "0f 05 00");
    rig_show(device);
    CHECK(!rig_is_dark(device, 0, 4));
    CHECK(rig_is_dark(device, 0, 5));
}

EFFECT(gate_control, EPD_OP_GATE_CONTROL) {
    rig_paint(device, EPD_PLANE_BW, 0x00);
    rig_send(device, "24 ff; 07 10"); /* one white byte, and every gate off */
    rig_show(device);
    CHECK(rig_darkness(device, 0, 1) == 0);
    rig_paint(device, EPD_PLANE_BW, 0x00);
    rig_send(device, "24 ff; 07 30"); /* every gate on, so the byte follows its black column */
    rig_show(device);
    CHECK(rig_is_dark(device, 0, 0));
}

EFFECT(border, EPD_OP_BORDER) {
    rig_show(device);
    CHECK(epd_border(device).darkness == 0); /* it floats after a reset */
    rig_send(device, "3c 50");               /* VSH1 */
    rig_show(device);
    CHECK(epd_border(device).darkness > 0.8);
    rig_send(device, "3c 01"); /* LUT1 */
    rig_show(device);
    CHECK(epd_border(device).darkness < 0.2);
    rig_send(device, "3c 00"); /* LUT0 */
    rig_show(device);
    CHECK(epd_border(device).darkness > 0.8);
}

EFFECT(write_lut, EPD_OP_WRITE_LUT) {
    rig_paint(device, EPD_PLANE_BW, 0x0f);
    rig_flat_lut(device, EPD_VSL, EPD_VSH1, 15);
    rig_run(device, "21 %x; 22 c7; 20", rig_without_red(device));
    CHECK(!rig_is_dark(device, 0, 0));
    CHECK(rig_is_dark(device, 4, 0));
}

EFFECT(read_lut, EPD_OP_READ_LUT) {
    rig_send(device, "32 11 22 33; 32 44");
    CHECK_READ(0x33, "44 22 33 00");
}

EFFECT(soft_reset, EPD_OP_SOFT_RESET) {
    rig_send(device, "24 5a; 11 00; 32 ff");
    double busy = rig_run(device, "12; 11 01");
    CHECK(busy >= 2 && busy <= 6);
    CHECK(epd_register(device, 0, EPD_OP_ENTRY_MODE)[0] == 0x03);
    CHECK(epd_get_status(device).lut_source == EPD_LUT_NONE);
    CHECK(epd_get_ram(device, 0, EPD_PLANE_BW).x == 0);
    CHECK(rig_ram(device, EPD_PLANE_BW, 0, 0) == 0x5a);
}

EFFECT(deep_sleep, EPD_OP_DEEP_SLEEP) {
    rig_send(device, "24 5a; 11 01; 10; 10 00");
    CHECK(!epd_busy(device));
    rig_send(device, "10 01; 11 02; 12; wait");
    CHECK(epd_busy(device));
    rig_send(device, "reset");
    CHECK(!epd_busy(device));
    CHECK(epd_register(device, 0, EPD_OP_ENTRY_MODE)[0] == 0x01);
    CHECK(rig_ram(device, EPD_PLANE_BW, 0, 0) == 0x5a);
    if (rig_chip(device)->deep_sleep_modes == 1)
        return;
    rig_send(device, "10 03; reset");
    CHECK(epd_register(device, 0, EPD_OP_ENTRY_MODE)[0] == 0x03);
    CHECK(!epd_get_ram(device, 0, EPD_PLANE_BW).written[0]);
}

EFFECT(read_status, EPD_OP_READ_STATUS) {
    CHECK(rig_read(device, 0x2f, 1)[1] == '1'); /* the chip ID */
    rig_send(device, "22 c0; 20");
    CHECK(rig_read(device, 0x2f, 1)[1] == '5');
}

EFFECT(read_revision, EPD_OP_READ_REVISION) {
    CHECK_READ(0x1f, "0d");
}
