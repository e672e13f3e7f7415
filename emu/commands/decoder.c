/* Words into commands: which chip they reach, their parameters, and when they act. */
#include "commands/actions.h"
#include "commands/command_end.h"
#include "commands/reads.h"
#include "commands/registers.h"
#include "events.h"
#include "ram/ram.h"
#include "sequencer/sequencer.h"

static bool bus_is_dead(const epd_device *device, epd_refusal *why) {
    if (!device->powered)
        *why = EPD_REFUSED_UNPOWERED;
    else if (device->in_reset || device->operation.stage == EPD_STAGE_SOFT_RESET)
        *why = EPD_REFUSED_IN_RESET;
    else if (device->sleep_mode)
        *why = EPD_REFUSED_ASLEEP;
    else
        return false;
    return true;
}

void epd_command(epd_device *device, epd_time time, uint8_t code) {
    epd_current_command *command = &device->command;
    epd_advance(device, time);
    epd_end_command(device);
    epd_code_meaning meaning = epd_look_up_code(&device->panel.chip, device->panel.chips, code);
    command->code = code;
    command->op = meaning.op;
    command->chips = meaning.chips;
    command->parameters = (uint64_t)meaning.parameters;
    command->time = device->now;
    command->origin = device->origin;
    command->count = 0;

    epd_refusal why;
    if (bus_is_dead(device, &why)) {
        epd_refuse(device, why);
        return;
    }
    command->active = true;
    command->writes_ram = epd_op_writes_ram(command->op);
    epd_event event = epd_command_event(device, EPD_EVENT_COMMAND);
    epd_emit(device, &event);
    if (command->parameters == 0)
        epd_command_act(device);
}

static void write_ram(epd_device *device, uint8_t byte) {
    epd_current_command *command = &device->command;
    epd_controller *controller = &device->controllers[command->chips == EPD_SECOND_CHIP];
    epd_bank *bank = &controller->banks[(command->op == EPD_OP_WRITE_RED) ^ device->banks_swapped];
    command->count++;
    if (!epd_ram_holds(device, bank->counter))
        epd_diagnostics_lost_byte(device, byte);
    epd_ram_store(device, &controller->window, bank, &bank->counter, byte);
    device->run = epd_ram_run_from(device, &controller->window, bank);
    if (bank->counter.x == controller->window.x_start &&
        bank->counter.y == controller->window.y_start)
        epd_diagnostics_window_wrapped(device);
}

static void take_parameter(epd_device *device, uint8_t byte) {
    epd_current_command *command = &device->command;
    uint64_t index = command->count++;
    if (index < EPD_KEPT_PARAMETERS)
        command->bytes[index] = byte;
    if (index >= command->parameters)
        return;
    epd_registers_write(device, command->chips, command->op, (int)index, byte);
    epd_code_meaning meaning = {command->op, (int)command->parameters, command->chips};
    if (index + 1 == (uint64_t)epd_parameters_needed(meaning, command->bytes[0]))
        epd_command_act(device);
}

/* Kept out of line, so that epd_data's own path needs no stack frame. */
__attribute__((noinline)) static void take_data(epd_device *device, epd_time time, uint8_t byte) {
    if (time < device->operation.stage_end && time < EPD_TIME_LIMIT)
        device->now = time > device->now ? time : device->now;
    else
        epd_advance(device, time);
    if (device->command.writes_ram)
        write_ram(device, byte);
    else if (epd_is_reading(device))
        epd_read(device, time);
    else if (device->command.active)
        take_parameter(device, byte);
    else
        epd_diagnostics_stray_byte(device);
}

void epd_data(epd_device *device, epd_time time, uint8_t byte) {
    /* Nearly every byte goes next to the one before, with nothing else due. */
    if (device->run.address >= device->run.end || time >= device->operation.stage_end ||
        time >= EPD_TIME_LIMIT) {
        take_data(device, time, byte);
        return;
    }
    device->now = time > device->now ? time : device->now;
    device->command.count++;
    epd_ram_run_store(&device->run, byte);
}

void epd_data_block(epd_device *device, epd_time time, epd_time interval, const uint8_t *bytes,
                    size_t count) {
    for (size_t index = 0; index < count; index++) {
        epd_data(device, time, bytes[index]);
        time = epd_time_add(time, interval);
    }
}

void epd_finish(epd_device *device) {
    epd_end_command(device);
    epd_wait(device);
    epd_event event = epd_event_now(device, EPD_EVENT_FINISH);
    epd_emit(device, &event);
}
