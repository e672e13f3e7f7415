#include "commands/actions.h"

#include "commands/registers.h"
#include "events.h"
#include "otp/programming.h"
#include "ram/ram.h"
#include "sequencer/activation.h"
#include "sequencer/analog.h"
#include "sequencer/power.h"
#include "sequencer/sequencer.h"

typedef enum { NEEDS_NOTHING, NEEDS_CLOCK, NEEDS_ANALOG } needs;

static bool can_start(epd_device *device, needs need) {
    if (!epd_operation_make_way(device))
        epd_refuse(device, EPD_REFUSED_BUSY);
    else if (need >= NEEDS_CLOCK && !device->clock_on)
        epd_refuse(device, EPD_REFUSED_CLOCK_OFF);
    else if (need == NEEDS_ANALOG && !device->analog_on)
        epd_refuse(device, EPD_REFUSED_ANALOG_OFF);
    else
        return true;
    return false;
}

static bool run_stage(epd_device *device, needs need, epd_stage stage, epd_time length) {
    if (!can_start(device, need))
        return false;
    epd_operation_open(device);
    epd_operation_add(device, stage, length);
    epd_operation_start(device);
    return true;
}

static void soft_reset(epd_device *device) {
    epd_operation_abort(device);
    epd_power_shut_down(device);
    run_stage(device, NEEDS_NOTHING, EPD_STAGE_SOFT_RESET, device->panel.chip.durations.soft_reset);
    epd_registers_reset(device);
}

static void fill(epd_device *device, epd_plane plane) {
    if (run_stage(device, NEEDS_NOTHING, EPD_STAGE_FILL, device->panel.chip.durations.fill))
        epd_ram_fill(device, plane, device->command.bytes[0]);
}

static void detect_hv(epd_device *device) {
    if (!run_stage(device, NEEDS_ANALOG, EPD_STAGE_DETECT_HV, epd_detect_hv_length(device)))
        epd_detect_hv(device);
}

static void program(epd_device *device) {
    if (!can_start(device, NEEDS_CLOCK))
        return;
    if (!epd_otp_has_voltage(device)) {
        epd_refuse(device, EPD_REFUSED_NO_VPP);
        return;
    }
    epd_operation_open(device)->otp_target = device->command.op;
    epd_operation_add(device, EPD_STAGE_PROGRAM_OTP, device->panel.chip.durations.program);
    epd_operation_start(device);
}

/* Its parameter is the code of the programming command to run between power-up and power-down. */
static void program_automated(epd_device *device) {
    const epd_chip *chip = &device->panel.chip;
    if (!can_start(device, NEEDS_NOTHING))
        return;
    if (!epd_otp_internal_mode(device)) {
        epd_refuse(device, EPD_REFUSED_NO_VPP);
        return;
    }
    epd_operation_open(device)->otp_target = chip->commands[device->command.bytes[0]].op;
    epd_operation_add(device, EPD_STAGE_CLOCK_ON, chip->durations.clock_on);
    epd_operation_add(device, EPD_STAGE_ANALOG_ON, epd_analog_on_length(device));
    epd_operation_add(device, EPD_STAGE_PROGRAM_OTP, chip->durations.program);
    epd_operation_add(device, EPD_STAGE_ANALOG_OFF, chip->durations.analog_off);
    epd_operation_add(device, EPD_STAGE_CLOCK_OFF, 0);
    epd_operation_start(device);
}

void epd_command_act(epd_device *device) {
    const epd_chip *chip = &device->panel.chip;
    switch (device->command.op) {
    case EPD_OP_ACTIVATE:
        epd_activate(device);
        break;
    case EPD_OP_SOFT_RESET:
        soft_reset(device);
        break;
    case EPD_OP_DEEP_SLEEP:
        epd_power_sleep(device, device->command.bytes[0]);
        break;
    case EPD_OP_FILL_RED:
        fill(device, EPD_PLANE_RED);
        break;
    case EPD_OP_FILL_BW:
        fill(device, EPD_PLANE_BW);
        break;
    case EPD_OP_DETECT_HV:
        detect_hv(device);
        break;
    case EPD_OP_DETECT_VCI:
        run_stage(device, NEEDS_ANALOG, EPD_STAGE_DETECT_VCI, chip->detect_vci);
        break;
    case EPD_OP_SENSE_VCOM:
        run_stage(device, NEEDS_ANALOG, EPD_STAGE_SENSE_VCOM, epd_sense_vcom_length(device));
        break;
    case EPD_OP_WRITE_SENSOR:
        run_stage(device, NEEDS_CLOCK, EPD_STAGE_WRITE_SENSOR, chip->durations.sensor_write);
        break;
    case EPD_OP_LOAD_TEMPERATURE:
        run_stage(device, NEEDS_CLOCK, EPD_STAGE_LOAD_TEMPERATURE,
                  chip->durations.load_temperature);
        break;
    case EPD_OP_LOAD_WAVEFORMS:
        run_stage(device, NEEDS_CLOCK, EPD_STAGE_LOAD_OTP, chip->durations.load_otp);
        break;
    case EPD_OP_CALCULATE_CRC:
        run_stage(device, NEEDS_NOTHING, EPD_STAGE_CRC, chip->durations.crc);
        break;
    case EPD_OP_PROGRAM_INITIAL_CODE:
    case EPD_OP_PROGRAM_PASSWORD:
    case EPD_OP_PROGRAM_VCOM:
    case EPD_OP_PROGRAM_WAVEFORMS:
    case EPD_OP_PROGRAM_OPTIONS:
        program(device);
        break;
    case EPD_OP_PROGRAM_AUTOMATED:
        program_automated(device);
        break;
    default:
        break;
    }
}
