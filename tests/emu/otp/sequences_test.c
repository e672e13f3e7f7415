/* Sections 9.1 to 9.3 of the SSD1619A sheet, step by step. */
#include <criterion/criterion.h>

#include "support/rig.h"

#define START "reset; 12; wait; 74 54; 7e 3b; "
#define WHOLE_RAM "11 03; 44 00 31; 45 00 00 2b 01; 4e 00; 4f 00 00; "

static epd_device *blank_panel(void) {
    epd_panel panel;
    cr_assert(epd_panel_open(NULL, "ssd1619a", &panel, NULL));
    panel.otp = (epd_otp){0};
    panel.vcom = -1.7;
    return epd_create(&panel);
}

static void normal_display(epd_device *device) {
    rig_send(device, START "01 2b 01 00; 3a 2c; 3b 0a; 3c 01");
    rig_send(device, WHOLE_RAM "24 0f*15000; " WHOLE_RAM "26 03*15000; 22 f7; 20; wait");
}

Test(ssd1619a_sequences, normal_display) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1619a', 'ink': 'bwr'}");
    normal_display(device);
    rig_power_cycle(device);
    cr_assert(rig_darkness(device, 392, 299) > 0.9);
    cr_assert(rig_darkness(device, 396, 299) < 0.1);
    cr_assert(epd_get_pixel(device, 396, 299).shade.accent < 0.1);
    cr_assert(epd_get_pixel(device, 399, 299).shade.accent > 0.9);
}

Test(ssd1619a_sequences, vcom_otp_program) {
    for (int spare = 0; spare < 2; spare++) {
        RIG_DEVICE *device = blank_panel();
        rig_set_vpp(device, true);
        rig_run(device, START "22 80; 20; wait; 37 %x; 36", spare << 7);
        rig_set_vpp(device, false);
        rig_run(device, "01 2b 01 00; 03 19; 04 41 a8 32; 3a 2c; 3b 0a; 32 00*70; 22 40; 20");
        cr_assert_eq(rig_run(device, "29 49; 28"), 10000);
        rig_run(device, "22 02; 20");
        rig_set_vpp(device, true);
        rig_run(device, "2a; wait; 22 01; 20");
        rig_power_cycle(device);
        cr_assert_str_eq(rig_read(device, 0x2d, 2), spare ? "80 44" : "00 44");
        cr_assert_eq(epd_get_otp(device)->vcom[!spare], 0);
    }
}

Test(ssd1619a_sequences, ws_otp_program) {
    RIG_DEVICE *device = blank_panel();
    normal_display(device);
    cr_assert_eq(rig_darkness(device, 0, 0), 0, "a blank OTP shows nothing");

    rig_set_vpp(device, true);
    rig_send(device, START "22 80; 20; wait; " WHOLE_RAM
                           /* WS0: one phase of 25 frames, LUT0 to black and the rest to white. */
                           "24 40 00*6 80 00*6 80 00*6 80 00*6 00*7 19 00*34 15 41 a8 32 2c 0a "
                           /* WS1 to WS24, then TR0 from -128 to 127.9 degrees. */
                           "00*1824 00 f8 7f 00*72; "
                           "4e 00; 4f 00 00; 30; wait; 22 01; 20; wait");
    rig_set_vpp(device, false);
    rig_power_cycle(device);

    normal_display(device);
    cr_assert_eq(epd_waveform_frames(epd_last_waveform(device)), 25);
    cr_assert_eq(epd_last_waveform(device)->volts.vgh, 19);
    cr_assert(rig_darkness(device, 0, 0) > 0.9);
    cr_assert(rig_darkness(device, 4, 0) < 0.1);
}
