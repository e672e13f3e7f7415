#include "emu/commands/effect.h"

static double loaded_celsius(epd_device *device) {
    rig_run(device, "22 a1; 20");
    return epd_get_status(device).celsius;
}

EFFECT(select_sensor, EPD_OP_SELECT_SENSOR) {
    epd_set_environment(device, 0, (epd_environment){.celsius = 31, .vci = 3.3});
    CHECK(loaded_celsius(device) < 0); /* no external sensor answers, so the bus reads all ones */
    rig_send(device, "18 80");
    CHECK(loaded_celsius(device) == 31);
}

EFFECT(write_temperature, EPD_OP_WRITE_TEMPERATURE) {
    rig_run(device, "1a 19 00; 22 91; 20");
    int at_25 = epd_get_status(device).otp_set;
    rig_run(device, "1a fb 00; 22 91; 20");
    CHECK(epd_get_status(device).celsius == -5);
    CHECK(epd_get_status(device).otp_set != at_25);
}

EFFECT(read_temperature, EPD_OP_READ_TEMPERATURE) {
    bool twelve_bits = rig_chip(device)->temperature_bits == 12;
    cr_assert_str_eq(rig_read(device, 0x1b, 2), twelve_bits ? "7f f0" : "7f 00");
    rig_set_celsius(device, 21.5);
    loaded_celsius(device);
    cr_assert_str_eq(rig_read(device, 0x1b, 2), twelve_bits ? "15 80" : "15 00");
}

EFFECT(write_sensor, EPD_OP_WRITE_SENSOR) {
    CHECK(rig_run(device, "1c 83 2a 00") == 0); /* it needs the clock */
    CHECK(loaded_celsius(device) == 25);
    rig_run(device, "22 80; 20");
    CHECK(rig_run(device, "1c 83 2a 00") > 0);
    CHECK(loaded_celsius(device) == 42); /* the pointer was left at the register just written */
    rig_run(device, "22 80; 20; wait; 1c 00 00 00");
    CHECK(loaded_celsius(device) == 25);
}

Test(temperature, twelve_bit_values_are_those_of_the_ssd1619a_sheet) {
    const struct {
        unsigned word;
        double celsius;
    } examples[] = {{0x7f0, 127}, {0x7ee, 126.875}, {0x7e2, 126.125}, {0x7d0, 125},
                    {0x190, 25},  {0x002, 0.125},   {0x000, 0},       {0xffe, -0.125},
                    {0xe70, -25}, {0xc92, -54.875}, {0xc90, -55}};
    RIG_DEVICE *device = rig_open_small("ssd1619a");
    for (size_t index = 0; index < sizeof examples / sizeof *examples; index++) {
        unsigned word = examples[index].word;
        rig_send(device, "1a %x %x", word >> 4, word % 16 << 4);
        cr_expect_eq(epd_get_status(device).celsius, examples[index].celsius);
        rig_set_celsius(device, examples[index].celsius);
        rig_run(device, "1a 55 50; 22 a1; 20");
        const uint8_t *sensed = epd_register(device, 0, EPD_OP_WRITE_TEMPERATURE);
        cr_expect_eq((unsigned)(sensed[0] << 4 | sensed[1] >> 4), word);
    }
}

Test(temperature, a_false_temperature_picks_the_fast_waveform) {
    RIG_DEVICE *device = rig_open_small("ssd1683");
    double full = rig_run(device, "22 f7; 20");
    double fast = rig_run(device, "1a 6e; 22 d7; 20");
    cr_expect(full >= 2000 && full <= 4000, "%g", full);
    cr_expect(fast >= 1100 && fast <= 1700, "%g", fast);
    cr_expect_eq(rig_run(device, "1a 6e; 22 f7; 20"), full, "bit 5 reads the sensor again");
}

EFFECT(load_temperature, EPD_OP_LOAD_TEMPERATURE) {
    CHECK(rig_run(device, "1d") == 0); /* it needs the clock */
    CHECK_READ(0x1b, "7f f0");
    rig_run(device, "22 80; 20");
    CHECK(rig_run(device, "1d") > 0);
    CHECK_READ(0x1b, "19 00");
}

Test(temperature, the_four_bits_below_the_register_read_as_0) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    rig_send(device, "1a 19 8f");
    cr_expect_str_eq(rig_read(device, 0x1b, 2), "19 80");
}

Test(temperature, a_sensor_rounds_down_below_zero_too) {
    RIG_DEVICE *device = rig_open_small("ssd1683");
    rig_set_celsius(device, -0.001);
    cr_expect_eq(loaded_celsius(device), -1);
}

Test(temperature, the_external_sensor_forgets_its_pointer_with_the_supply_but_not_with_a_reset) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    rig_run(device, "22 80; 20; wait; 1c 83 2a 00; wait; reset; 12");
    cr_expect_eq(loaded_celsius(device), 42);
    rig_power_cycle(device);
    cr_expect_eq(loaded_celsius(device), 25);
}
