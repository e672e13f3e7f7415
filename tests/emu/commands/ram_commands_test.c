/* Commands that address, write, read and check the RAM. */
#include "emu/commands/effect.h"

EFFECT(write_bw, EPD_OP_WRITE_BW) {
    rig_send(device, "24 12 34");
    CHECK(rig_ram(device, EPD_PLANE_BW, 0, 0) == 0x12);
    CHECK(rig_ram(device, EPD_PLANE_BW, 1, 0) == 0x34);
    CHECK(!epd_get_ram(device, 0, EPD_PLANE_RED).written[0]);
}

EFFECT(write_red, EPD_OP_WRITE_RED) {
    rig_send(device, "26 56 78");
    CHECK(rig_ram(device, EPD_PLANE_RED, 0, 0) == 0x56);
    CHECK(rig_ram(device, EPD_PLANE_RED, 1, 0) == 0x78);
    CHECK(!epd_get_ram(device, 0, EPD_PLANE_BW).written[0]);
}

EFFECT(entry_mode, EPD_OP_ENTRY_MODE) {
    rig_send(device, "11 07; 24 12 34");
    CHECK(rig_ram(device, EPD_PLANE_BW, 0, 1) == 0x34);
}

EFFECT(window_x, EPD_OP_WINDOW_X) {
    rig_window(device, 2, 3, 0, 9);
    rig_counter(device, 2, 0);
    rig_send(device, "24 01 02 03");
    CHECK(rig_ram(device, EPD_PLANE_BW, 2, 1) == 0x03);
}

EFFECT(window_y, EPD_OP_WINDOW_Y) {
    rig_window(device, 0, 0, 4, 5);
    rig_counter(device, 0, 4);
    rig_send(device, "24 01 02 03");
    CHECK(rig_ram(device, EPD_PLANE_BW, 0, 4) == 0x03);
    CHECK(rig_ram(device, EPD_PLANE_BW, 0, 5) == 0x02);
}

EFFECT(counter_x, EPD_OP_COUNTER_X) {
    int last = rig_chip(device)->sources / 8 - 1;
    rig_counter(device, last, 0);
    rig_send(device, "24 5a");
    CHECK(rig_ram(device, EPD_PLANE_BW, last, 0) == 0x5a);
}

EFFECT(counter_y, EPD_OP_COUNTER_Y) {
    int last = rig_chip(device)->gates - 1;
    rig_counter(device, 0, last);
    rig_send(device, "24 5a");
    CHECK(rig_ram(device, EPD_PLANE_BW, 0, last) == 0x5a);
}

EFFECT(read_ram, EPD_OP_READ_RAM) {
    rig_send(device, "24 11 22 33");
    rig_counter(device, 0, 0);
    CHECK_READ(rig_is(device, "ssd1608") ? 0x25 : 0x27, "00 11 22 33");
}

EFFECT(read_option, EPD_OP_READ_OPTION) {
    rig_send(device, "24 11; 26 22; 41 01");
    rig_counter(device, 0, 0);
    CHECK_READ(0x27, "00 22");
    rig_send(device, "41 00");
    CHECK_READ(0x27, "00 11");
}

static void check_pattern(epd_device *device, int code, epd_plane plane) {
    const epd_chip *chip = rig_chip(device);
    CHECK(rig_run(device, "%x 92", code) > 0); /* 1 first, 16 high, 32 wide */
    CHECK(rig_ram(device, plane, 3, 15) == 0xff);
    CHECK(rig_ram(device, plane, 4, 15) == 0x00);
    CHECK(rig_ram(device, plane, 3, 16) == 0x00);
    CHECK(rig_ram(device, plane, 4, 16) == 0xff);
    CHECK(!epd_get_ram(device, 0, plane == EPD_PLANE_BW ? EPD_PLANE_RED : EPD_PLANE_BW).written[0]);
    rig_run(device, "%x f7", code);
    CHECK(rig_ram(device, plane, chip->sources / 8 - 1, 0) == 0xff);
    CHECK(rig_ram(device, plane, 0, chip->gates - 1) == 0xff);
}

EFFECT(fill_red, EPD_OP_FILL_RED) {
    check_pattern(device, 0x46, EPD_PLANE_RED);
}

EFFECT(fill_bw, EPD_OP_FILL_BW) {
    check_pattern(device, 0x47, EPD_PLANE_BW);
}

static void write_check_digits(epd_device *device) {
    rig_window(device, 0, 8, 0, 0);
    rig_write(device, 0x24, (const uint8_t *)"123456789", 9);
}

/* 29B1 is the published check value of the CRC that we guess: polynomial 1021 from FFFF. */
EFFECT(calculate_crc, EPD_OP_CALCULATE_CRC) {
    write_check_digits(device);
    CHECK(rig_run(device, "34") > 0);
    CHECK_READ(0x35, "29 b1");
}

EFFECT(read_crc, EPD_OP_READ_CRC) {
    write_check_digits(device);
    CHECK_READ(0x35, "00 00");
    rig_send(device, "34; wait; 24 00");
    CHECK_READ(0x35, "29 b1");
}

Test(commands, the_ssd1683_takes_a_crc_of_a_count_of_bytes) {
    RIG_DEVICE *device = rig_open_small("ssd1683");
    rig_write(device, 0x24, (const uint8_t *)"123456789", 9);
    rig_run(device, "41 10 09 00; 34");
    CHECK_READ(0x35, "29 b1");
}

EFFECT(nop, EPD_OP_NOP) {
    rig_paint(device, EPD_PLANE_BW, 0x00);
    rig_send(device, "24 11; %s 22", rig_chip(device)->lut_layout == EPD_LUT_30 ? "ff" : "7f");
    CHECK(rig_ram(device, EPD_PLANE_BW, 0, 0) == 0x11);
    CHECK(rig_ram(device, EPD_PLANE_BW, 1, 0) == 0x00);
}

Test(commands, a_crc_covers_the_window_wherever_the_counter_stands) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    write_check_digits(device);
    rig_run(device, "4e 01; 34");
    cr_expect_str_eq(rig_read(device, 0x35, 2), "29 b1");
}
