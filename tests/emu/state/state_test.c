#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/rig.h"
#include "support/traffic.h"

Test(state, a_restored_device_goes_on_as_the_saved_one_does) {
    epd_chip chip;
    for (size_t index = 0; epd_chip_at(index, &chip); index++) {
        RIG_DEVICE *saved = rig_open_small(chip.name);
        RIG_DEVICE *restored = epd_clone(saved);
        traffic_play(saved, index, 80);
        rig_run(saved, "22 83; 20");
        size_t size;
        uint8_t *bytes = traffic_save(saved, &size);
        cr_assert_not(traffic_same_state(saved, restored));
        cr_assert(epd_state_load(restored, bytes, size, NULL));
        free(bytes);
        traffic_play(saved, 100 + index, 80);
        traffic_play(restored, 100 + index, 80);
        cr_assert(traffic_same_state(saved, restored), "%s", chip.name);
    }
}

Test(state, a_copy_rewinds_into_the_middle_of_an_update) {
    RIG_DEVICE *device = rig_open_small("ssd1683");
    rig_send(device, "22 f7; 20");
    rig_delay(device, 700);
    RIG_DEVICE *checkpoint = epd_clone(device);
    cr_assert_eq(epd_state_save(device, NULL, 0), 0, "a state file cannot hold a running update");
    traffic_play(device, 5, 50);
    RIG_DEVICE *first_time = epd_clone(device);
    cr_assert(epd_copy(device, checkpoint));
    cr_assert_eq(epd_now(device), 700 * EPD_MS);
    traffic_play(device, 5, 50);
    cr_assert(traffic_same_state(device, first_time));
}

Test(state, a_sleeping_chip_is_still_asleep) {
    RIG_DEVICE *saved = rig_open_small("ssd1680");
    RIG_DEVICE *restored = epd_clone(saved);
    rig_send(saved, "24 5a; 10 01");
    size_t size;
    uint8_t *bytes = traffic_save(saved, &size);
    cr_assert(epd_state_load(restored, bytes, size, NULL));
    free(bytes);
    cr_assert(epd_busy(restored));
    rig_send(restored, "reset");
    cr_assert(!epd_busy(restored) && rig_ram(restored, EPD_PLANE_BW, 0, 0) == 0x5a);
}

static void expect_refusal(epd_device *device, const uint8_t *bytes, size_t size,
                           const char *words) {
    RIG_DEVICE *before = epd_clone(device);
    epd_error error;
    cr_assert_not(epd_state_load(device, bytes, size, &error));
    cr_expect_not_null(strstr(error.message, words), "%s", error.message);
    cr_expect(traffic_same_state(device, before));
}

Test(state, a_damaged_or_foreign_file_is_refused_and_changes_nothing) {
    RIG_DEVICE *saved = rig_open_small("ssd1680");
    RIG_DEVICE *device = epd_clone(saved);
    RIG_DEVICE *other_chip = rig_open_small("ssd1681");
    RIG_DEVICE *other_glass = rig_open("{'chip': 'ssd1680'}");
    traffic_play(saved, 1, 30);
    size_t size;
    uint8_t *bytes = traffic_save(saved, &size);
    expect_refusal(other_chip, bytes, size, "ssd1680, not ssd1681");
    expect_refusal(other_glass, bytes, size, "width is 64, not 176");
    expect_refusal(device, bytes, 5, "not an epdemu state file");
    expect_refusal(device, bytes, size - 1, "checksum");
    bytes[size - 5] = 9;
    expect_refusal(device, bytes, size, "checksum");
    traffic_seal(bytes, size);
    expect_refusal(device, bytes, size, "is 9, and at most");
    bytes[8] = 3;
    expect_refusal(device, bytes, size, "version 3");
    bytes[8] = 0;
    expect_refusal(device, bytes, size, "version 0");
    free(bytes);
}

Test(state, only_a_long_user_id_needs_version_2) {
    RIG_DEVICE *saved = rig_open_small("ssd1685");
    RIG_DEVICE *restored = epd_clone(saved);
    size_t short_size, size;
    uint8_t *plain = traffic_save(saved, &short_size);
    rig_send(saved, "38 00*29 5a");
    uint8_t *bytes = traffic_save(saved, &size);
    cr_expect(plain[8] == 1 && bytes[8] == 2);
    cr_assert(epd_state_load(restored, bytes, size, NULL));
    cr_expect(traffic_same_state(saved, restored));
    cr_assert(epd_state_load(restored, plain, short_size, NULL));
    cr_expect_eq(epd_state_save(restored, NULL, 0), short_size);
    free(plain);
    free(bytes);
}

Test(state, the_picture_is_the_same_whatever_the_ink_constants) {
    RIG_DEVICE *saved = rig_open("{'chip': 'ssd1680', 'ink_constants': {'response_ms': 90}}");
    RIG_DEVICE *restored = rig_open("{'chip': 'ssd1680', 'ink_constants': {'steepness': 9}}");
    rig_flat_lut(saved, EPD_VSH1, EPD_VSH1, 1);
    rig_run(saved, "22 c7; 20");
    size_t size;
    uint8_t *bytes = traffic_save(saved, &size);
    cr_assert(epd_state_load(restored, bytes, size, NULL));
    free(bytes);
    cr_expect_float_eq(rig_darkness(restored, 0, 0), 1 - exp(-20 / 90.0), 0.01);
}

Test(otp_image, it_opens_whole_on_its_own_chip_only) {
    epd_panel panel;
    cr_assert(epd_panel_open(NULL, "ssd1680", &panel, NULL));
    panel.otp.password = panel.otp.vcom[1] = panel.otp.user_id[9] = panel.otp.user_id_rest[19] =
        0x5a;
    static uint8_t bytes[2 * EPD_MAX_OTP_SIZE];
    size_t size = epd_otp_save(&panel.chip, &panel.otp, bytes, sizeof bytes);
    epd_otp loaded = {0};
    epd_chip other = rig_chip_named("ssd1681");
    cr_assert_not(epd_otp_load(&other, &loaded, bytes, size, NULL));
    cr_assert(epd_otp_load(&panel.chip, &loaded, bytes, size, NULL));
    cr_assert_arr_eq(&loaded, &panel.otp, sizeof loaded);
}

Test(otp_image, a_bare_dump_has_mode_2_where_its_ranges_start_again) {
    epd_chip chip = rig_chip_named("ssd1683");
    const uint8_t dump[5640] = {[5592] = 0x80, 0x14, 0x14, 0x7f, 0x80, 0x14, 0x14, 0x7f};
    epd_otp otp = {.stand_in = true};
    epd_error error;
    cr_assert_not(epd_otp_load(&chip, &otp, dump, sizeof dump - 1, &error));
    cr_expect_not_null(strstr(error.message, "5640"));
    cr_assert(epd_otp_load(&chip, &otp, dump, sizeof dump, NULL));
    cr_expect(epd_otp_search(&chip, &otp, 1, 25) == 1 && epd_otp_search(&chip, &otp, 2, 25) == 3);
    cr_expect_not(otp.stand_in);
}

Test(state, a_faded_picture_is_restored_and_goes_on_fading) {
    RIG_DEVICE *saved = rig_open_small("ssd1681");
    RIG_DEVICE *restored = epd_clone(saved);
    rig_paint(saved, EPD_PLANE_BW, 0xff);
    rig_run(saved, "22 f4; 20");
    rig_delay(saved, 11000);
    size_t size;
    uint8_t *bytes = traffic_save(saved, &size);
    cr_assert(epd_state_load(restored, bytes, size, NULL));
    free(bytes);
    cr_expect_float_eq(rig_darkness(restored, 0, 0), 0.2 * (1 - exp(-0.5)), 0.005);
    rig_delay(restored, 11000);
    cr_expect_float_eq(rig_darkness(restored, 0, 0), 0.2 * (1 - exp(-1)), 0.005);
}
