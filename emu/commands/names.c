#include "epdemu.h"

static const struct {
    const char *name, *title;
} ops[EPD_OP_COUNT] = {
    [EPD_OP_UNKNOWN] = {"unknown", "Unknown command"},
    [EPD_OP_DRIVER_OUTPUT] = {"driver_output", "Driver output control"},
    [EPD_OP_GATE_VOLTAGE] = {"gate_voltage", "Gate driving voltage"},
    [EPD_OP_SOURCE_VOLTAGE] = {"source_voltage", "Source driving voltage"},
    [EPD_OP_PROGRAM_INITIAL_CODE] = {"program_initial_code", "Program initial code"},
    [EPD_OP_WRITE_INITIAL_CODE] = {"write_initial_code", "Write initial code"},
    [EPD_OP_READ_INITIAL_CODE] = {"read_initial_code", "Read initial code"},
    [EPD_OP_SOFT_START] = {"soft_start", "Booster soft start"},
    [EPD_OP_GATE_START] = {"gate_start", "Gate scan start"},
    [EPD_OP_DEEP_SLEEP] = {"deep_sleep", "Deep sleep"},
    [EPD_OP_ENTRY_MODE] = {"entry_mode", "Data entry mode"},
    [EPD_OP_SOFT_RESET] = {"soft_reset", "Software reset"},
    [EPD_OP_DETECT_HV] = {"detect_hv", "HV ready detection"},
    [EPD_OP_DETECT_VCI] = {"detect_vci", "VCI detection"},
    [EPD_OP_PROGRAM_PASSWORD] = {"program_password", "Program password"},
    [EPD_OP_PROGRAM_AUTOMATED] = {"program_automated", "Program automated"},
    [EPD_OP_SELECT_SENSOR] = {"select_sensor", "Temperature sensor selection"},
    [EPD_OP_WRITE_TEMPERATURE] = {"write_temperature", "Write temperature"},
    [EPD_OP_READ_TEMPERATURE] = {"read_temperature", "Read temperature"},
    [EPD_OP_WRITE_SENSOR] = {"write_sensor", "Write to external sensor"},
    [EPD_OP_ACTIVATE] = {"activate", "Master activation"},
    [EPD_OP_UPDATE_OPTIONS] = {"update_options", "Display update control 1"},
    [EPD_OP_UPDATE_SEQUENCE] = {"update_sequence", "Display update control 2"},
    [EPD_OP_WRITE_BW] = {"write_bw", "Write RAM (black/white)"},
    [EPD_OP_WRITE_RED] = {"write_red", "Write RAM (red)"},
    [EPD_OP_READ_RAM] = {"read_ram", "Read RAM"},
    [EPD_OP_SENSE_VCOM] = {"sense_vcom", "VCOM sense"},
    [EPD_OP_SENSE_DURATION] = {"sense_duration", "VCOM sense duration"},
    [EPD_OP_PROGRAM_VCOM] = {"program_vcom", "Program VCOM"},
    [EPD_OP_VCOM_CONTROL] = {"vcom_control", "VCOM control"},
    [EPD_OP_VCOM] = {"vcom", "Write VCOM"},
    [EPD_OP_READ_DISPLAY_OPTION] = {"read_display_option", "Read display option"},
    [EPD_OP_READ_USER_ID] = {"read_user_id", "Read user ID"},
    [EPD_OP_READ_STATUS] = {"read_status", "Read status"},
    [EPD_OP_PROGRAM_WAVEFORMS] = {"program_waveforms", "Program waveform OTP"},
    [EPD_OP_LOAD_WAVEFORMS] = {"load_waveforms", "Load waveform OTP"},
    [EPD_OP_WRITE_LUT] = {"write_lut", "Write LUT"},
    [EPD_OP_READ_LUT] = {"read_lut", "Read LUT"},
    [EPD_OP_CALCULATE_CRC] = {"calculate_crc", "Calculate CRC"},
    [EPD_OP_READ_CRC] = {"read_crc", "Read CRC"},
    [EPD_OP_PROGRAM_OPTIONS] = {"program_options", "Program OTP selection"},
    [EPD_OP_DISPLAY_OPTION] = {"display_option", "Write display option"},
    [EPD_OP_USER_ID] = {"user_id", "Write user ID"},
    [EPD_OP_PROGRAM_MODE] = {"program_mode", "OTP program mode"},
    [EPD_OP_DUMMY_LINES] = {"dummy_lines", "Dummy line period"},
    [EPD_OP_LINE_WIDTH] = {"line_width", "Gate line width"},
    [EPD_OP_BORDER] = {"border", "Border waveform"},
    [EPD_OP_END_OPTION] = {"end_option", "End option"},
    [EPD_OP_READ_OPTION] = {"read_option", "Read RAM option"},
    [EPD_OP_WINDOW_X] = {"window_x", "RAM X window"},
    [EPD_OP_WINDOW_Y] = {"window_y", "RAM Y window"},
    [EPD_OP_FILL_RED] = {"fill_red", "Auto write RAM (red)"},
    [EPD_OP_FILL_BW] = {"fill_bw", "Auto write RAM (black/white)"},
    [EPD_OP_COUNTER_X] = {"counter_x", "RAM X counter"},
    [EPD_OP_COUNTER_Y] = {"counter_y", "RAM Y counter"},
    [EPD_OP_ANALOG_BLOCK] = {"analog_block", "Analog block control"},
    [EPD_OP_DIGITAL_BLOCK] = {"digital_block", "Digital block control"},
    [EPD_OP_READ_REVISION] = {"read_revision", "Read revision"},
    [EPD_OP_NOP] = {"nop", "No operation"},
    [EPD_OP_GATE_CONTROL] = {"gate_control", "Display control"},
    [EPD_OP_NON_OVERLAP] = {"non_overlap", "Gate and source non-overlap period"},
    [EPD_OP_LOAD_TEMPERATURE] = {"load_temperature", "Load temperature"},
};

const char *epd_op_name(epd_op op) {
    return ops[op < EPD_OP_COUNT ? op : EPD_OP_UNKNOWN].name;
}

const char *epd_op_title(epd_op op) {
    return ops[op < EPD_OP_COUNT ? op : EPD_OP_UNKNOWN].title;
}

const char *epd_stage_name(epd_stage stage) {
    static const char *const names[EPD_STAGE_COUNT] = {
        [EPD_STAGE_IDLE] = "idle",
        [EPD_STAGE_CLOCK_ON] = "clock on",
        [EPD_STAGE_ANALOG_ON] = "analog on",
        [EPD_STAGE_LOAD_TEMPERATURE] = "load temperature",
        [EPD_STAGE_LOAD_LUT] = "load LUT",
        [EPD_STAGE_DISPLAY] = "display",
        [EPD_STAGE_ANALOG_OFF] = "analog off",
        [EPD_STAGE_CLOCK_OFF] = "clock off",
        [EPD_STAGE_SOFT_RESET] = "software reset",
        [EPD_STAGE_FILL] = "fill RAM",
        [EPD_STAGE_DETECT_HV] = "detect HV",
        [EPD_STAGE_DETECT_VCI] = "detect VCI",
        [EPD_STAGE_SENSE_VCOM] = "sense VCOM",
        [EPD_STAGE_WRITE_SENSOR] = "write to sensor",
        [EPD_STAGE_PROGRAM_OTP] = "program OTP",
        [EPD_STAGE_LOAD_OTP] = "load OTP",
        [EPD_STAGE_CRC] = "CRC",
    };
    return names[stage < EPD_STAGE_COUNT ? stage : EPD_STAGE_IDLE];
}

const char *epd_ink_name(epd_ink_kind kind) {
    return kind == EPD_INK_BWR ? "bwr" : kind == EPD_INK_BWY ? "bwy" : "bw";
}
