#include "sequencer/stages.h"

#include "commands/registers.h"
#include "commands/temperature.h"
#include "events.h"
#include "otp/map.h"
#include "otp/programming.h"
#include "ram/bank_order.h"
#include "ram/ram.h"
#include "sequencer/analog.h"
#include "sequencer/display.h"
#include "sequencer/operation.h"
#include "sequencer/supply.h"

/* Measured: a load that finds no set leaves the LUT as it was. */
static void load_lut(epd_device *device) {
    epd_update *update = &device->operation.update;
    int set = epd_otp_choose_set(device, update->mode, epd_register_celsius(device));
    if (set < 0) {
        epd_refuse_stage(device, EPD_STAGE_LOAD_LUT, EPD_REFUSED_NO_RANGE);
    } else {
        epd_registers_load_set(device, device->otp.waveforms +
                                           epd_otp_set_address(&device->panel.chip, set));
        device->lut_source = update->lut_source = EPD_LUT_FROM_OTP;
        device->otp_set = update->otp_set = set;
    }
    if (!epd_operation_will_display(device))
        epd_banks_after_load_alone(device, update);
}

void epd_stage_complete(epd_device *device) {
    device->run.end = 0; /* the banks may swap */
    switch (device->operation.stage) {
    case EPD_STAGE_CLOCK_ON:
        device->clock_on = true;
        break;
    case EPD_STAGE_ANALOG_ON:
        epd_power_set_analog(device, true);
        break;
    case EPD_STAGE_LOAD_TEMPERATURE:
        epd_load_temperature(device);
        break;
    case EPD_STAGE_LOAD_LUT:
        load_lut(device);
        break;
    case EPD_STAGE_DISPLAY:
        epd_display_end(device, true);
        break;
    case EPD_STAGE_CLOCK_OFF:
        device->clock_on = false;
        break;
    case EPD_STAGE_DETECT_HV:
        epd_detect_hv(device);
        break;
    case EPD_STAGE_DETECT_VCI:
        epd_detect_vci(device);
        break;
    case EPD_STAGE_SENSE_VCOM:
        epd_sense_vcom(device);
        break;
    case EPD_STAGE_WRITE_SENSOR:
        epd_sensor_write(device);
        break;
    case EPD_STAGE_PROGRAM_OTP:
        epd_otp_program(device, device->operation.otp_target);
        break;
    case EPD_STAGE_LOAD_OTP:
        epd_otp_copy_to_ram(device);
        break;
    case EPD_STAGE_CRC:
        device->crc = epd_ram_crc(device);
        break;
    default:
        break;
    }
}
