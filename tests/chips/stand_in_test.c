#include <criterion/criterion.h>
#include <math.h>

#include "support/rig.h"

Test(stand_in, every_chip_draws_in_both_modes_from_cold_to_hot) {
    epd_chip chip;
    for (size_t index = 0; epd_chip_at(index, &chip); index++) {
        RIG_DEVICE *fresh = rig_open("{'chip': '%s', 'width': 8, 'first_source': %d, "
                                     "'ping_pong': false}",
                                     chip.name, chip.source_modes[0].first_source);
        for (int celsius = -20; celsius <= 60; celsius += 10) {
            RIG_DEVICE *device = epd_clone(fresh);
            rig_set_celsius(device, celsius);
            rig_run(device, "24 3f; 26 3f; 22 f7; 20");
            cr_expect(rig_darkness(device, 0, 0) > 0.9 && rig_darkness(device, 2, 0) < 0.1,
                      "%s at %d", chip.name, celsius);
            rig_run(device, "4e 00 00; 24 5f; 22 ff; 20");
            cr_expect(rig_darkness(device, 1, 0) < 0.2 && rig_darkness(device, 2, 0) > 0.8,
                      "%s at %d, mode 2", chip.name, celsius);
        }
    }
}

Test(stand_in, busy_times_are_those_in_the_panel_file) {
    RIG_DEVICE *device = rig_open("{'chip': 'ssd1680', 'otp': {'full_ms': 3600, 'fast_ms': 1200, "
                                  "'partial_ms': 500}}");
    cr_expect_float_eq(rig_run(device, "22 f7; 20"), 3600, 100);
    cr_expect_float_eq(rig_run(device, "1a 64 00; 22 d7; 20"), 1200, 100);
    cr_expect_float_eq(rig_run(device, "22 fc; 20"), 500, 40);
    rig_set_celsius(device, 0);
    cr_expect_gt(rig_run(device, "22 f7; 20"), 6000);
}

Test(stand_in, full_refreshes_are_dc_balanced) {
    for (int colour = 0; colour < 2; colour++) {
        RIG_DEVICE *device = rig_open("{'chip': 'ssd1683', 'ink': '%s'}", colour ? "bwr" : "bw");
        rig_run(device, "22 f7; 20");
        for (int row = 0; row < EPD_PIXEL_ROWS; row++)
            cr_expect_lt(fabs(epd_waveform_balance(epd_last_waveform(device), row)), 0.5);
    }
}
