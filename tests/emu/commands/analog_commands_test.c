/* Commands that set or measure voltages and frame times. Values are the datasheets' tables. */
#include "emu/commands/effect.h"

static epd_voltages volts_of_a_display(epd_device *device) {
    rig_show(device);
    return epd_last_waveform(device)->volts;
}

EFFECT(gate_voltage, EPD_OP_GATE_VOLTAGE) {
    rig_send(device, "03 %s",
             rig_is(device, "ssd1608")  ? "0a"
             : rig_is(device, "il3895") ? "10"
                                        : "0d");
    CHECK_NEAR(volts_of_a_display(device).vgh, rig_is(device, "il3895") ? 22 : 15, 1e-9);
}

EFFECT(source_voltage, EPD_OP_SOURCE_VOLTAGE) {
    rig_paint(device, EPD_PLANE_BW, 0x00);
    RIG_DEVICE *at_15_volts = epd_clone(device);
    CHECK_NEAR(volts_of_a_display(at_15_volts).vsh1, 15, 1e-9);
    rig_send(device, "04 %s",
             rig_is(device, "ssd1608")  ? "00"
             : rig_is(device, "il3895") ? "0f"
                                        : "28 a8 1e");
    epd_voltages volts = volts_of_a_display(device);
    CHECK_NEAR(volts.vsh1, 10, 1e-9);
    CHECK_NEAR(volts.vsl, -10, 1e-9);
    CHECK(rig_darkness(device, 0, 0) < rig_darkness(at_15_volts, 0, 0) - 0.02);
}

EFFECT(vcom, EPD_OP_VCOM) {
    rig_send(device, "2c %s",
             rig_is(device, "ssd1608")  ? "4b"
             : rig_is(device, "il3895") ? "50"
                                        : "3c");
    CHECK_NEAR(volts_of_a_display(device).vcom, -1.5, 1e-9);
}

EFFECT(soft_start, EPD_OP_SOFT_START) {
    double shortest = rig_run(device, "0c 8b 9c 96 00; 22 c0; 20");
    rig_run(device, "22 03; 20");
    double longest = rig_run(device, "0c 8f 9c 96 3f; 22 c0; 20");
    bool has_durations = rig_chip(device)->commands[0x0c].parameters == 4;
    CHECK_NEAR(longest - shortest, has_durations ? 3 * (40 - 10) : 0, 1e-6);
    CHECK(epd_register(device, 0, EPD_OP_SOFT_START)[0] == 0x8f);
}

EFFECT(detect_hv, EPD_OP_DETECT_HV) {
    CHECK(rig_run(device, "14 00") == 0);
    CHECK_READ(0x2f, "21");
    rig_run(device, "22 c0; 20");
    CHECK(rig_run(device, "14 00") > 0);
    CHECK_READ(0x2f, "01");
    rig_set_vci(device, 1.5);
    double failing = rig_run(device, "14 13");
    CHECK_READ(0x2f, "21");
    if (rig_chip(device)->commands[0x14].parameters)
        CHECK_NEAR(failing, 10 * (1 + 1) * 3, 1e-6);
}

EFFECT(detect_vci, EPD_OP_DETECT_VCI) {
    rig_set_vci(device, 2.45);
    rig_run(device, "22 c0; 20; wait; 14 00");
    CHECK(rig_run(device, "15 05") > 0); /* 2.4 V */
    CHECK_READ(0x2f, "01");
    rig_run(device, "15 06"); /* 2.5 V */
    CHECK_READ(0x2f, "11");
}

EFFECT(sense_vcom, EPD_OP_SENSE_VCOM) {
    rig_send(device, "2c 08");
    CHECK(rig_run(device, "28") == 0);
    rig_run(device, "22 c0; 20");
    CHECK_NEAR(rig_run(device, "28"), 10000, 1e-6);
    CHECK_NEAR(epd_vcom_volts(rig_chip(device), epd_register(device, 0, EPD_OP_VCOM)[0]),
               epd_device_panel(device)->vcom, 1e-9);
}

EFFECT(sense_duration, EPD_OP_SENSE_DURATION) {
    rig_run(device, "22 c0; 20");
    CHECK_NEAR(rig_run(device, "29 42; 28"), 3000, 1e-6);
}

static double nominal_frame_us(epd_device *device) {
    rig_show(device);
    return 1000 * as_ms(epd_last_waveform(device)->frame_time[0]) / rig_chip(device)->frame_stretch;
}

EFFECT(dummy_lines, EPD_OP_DUMMY_LINES) {
    rig_send(device, "3b 0b; 3a 00");
    double without = nominal_frame_us(device);
    rig_send(device, "3a 10");
    CHECK_NEAR(nominal_frame_us(device) / without, 1 + 16.0 / rig_chip(device)->gates, 1e-6);
}

EFFECT(line_width, EPD_OP_LINE_WIDTH) {
    int line_us = rig_is(device, "ssd1608") ? 88 : rig_is(device, "il3895") ? 78 : 68;
    rig_send(device, "01 63 00 00; 3a 00; 3b 0b");
    CHECK_NEAR(nominal_frame_us(device), 100 * line_us, 0.01);
}

EFFECT(end_option, EPD_OP_END_OPTION) {
    rig_paint(device, EPD_PLANE_BW, 0x00);
    rig_flat_lut(device, EPD_VSH1, EPD_VSL, 2);
    RIG_DEVICE *discharging = epd_clone(device);
    RIG_DEVICE *keeping = epd_clone(device);
    double plain = rig_run(device, "21 40; 22 c7; 20");
    CHECK_NEAR(rig_run(discharging, "3f 22; 21 40; 22 c7; 20") - plain, 2 * 20, 1);
    CHECK(rig_darkness(discharging, 0, 0) == rig_darkness(device, 0, 0));
    CHECK_NEAR(rig_run(keeping, "3f 07; 21 40; 22 c7; 20"), plain, 1e-6);
    CHECK(rig_darkness(keeping, 0, 0) > rig_darkness(device, 0, 0) + 0.1);
}

/* The sheets give these a value to write and no meaning, so all that can be seen is that they are
 * kept and change nothing else. */
static void check_only_kept(epd_device *device, int code, epd_op op) {
    rig_paint(device, EPD_PLANE_BW, 0x0f);
    RIG_DEVICE *untouched = epd_clone(device);
    rig_send(device, "%x 5a", code);
    CHECK(epd_register(device, 0, op)[0] == 0x5a);
    rig_show(device);
    rig_show(untouched);
    CHECK(epd_now(device) == epd_now(untouched));
    CHECK(rig_darkness(device, 0, 0) == rig_darkness(untouched, 0, 0));
}

EFFECT(vcom_control, EPD_OP_VCOM_CONTROL) {
    check_only_kept(device, 0x2b, EPD_OP_VCOM_CONTROL);
}

EFFECT(non_overlap, EPD_OP_NON_OVERLAP) {
    CHECK(epd_register(device, 0, EPD_OP_NON_OVERLAP)[0] == 0x05);
    check_only_kept(device, 0x0b, EPD_OP_NON_OVERLAP);
}

EFFECT(analog_block, EPD_OP_ANALOG_BLOCK) {
    check_only_kept(device, 0x74, EPD_OP_ANALOG_BLOCK);
}

EFFECT(digital_block, EPD_OP_DIGITAL_BLOCK) {
    check_only_kept(device, 0x7e, EPD_OP_DIGITAL_BLOCK);
}
