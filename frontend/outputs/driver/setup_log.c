#include "outputs/driver/setup_log.h"

#include <stdlib.h>
#include <string.h>

enum { LOADS = EPD_SEQUENCE_LOAD_LUT | EPD_SEQUENCE_LOAD_TEMPERATURE, TIDY_AT = 2048 };

typedef enum { ROLE_SETTING, ROLE_THE_DRIVERS_OWN, ROLE_LEFT_OUT } command_role;

/* Nothing that programs the OTP is a setting: it cannot be undone. */
static command_role role_of(epd_op op) {
    switch (op) {
    case EPD_OP_UNKNOWN:
    case EPD_OP_DRIVER_OUTPUT:
    case EPD_OP_GATE_VOLTAGE:
    case EPD_OP_SOURCE_VOLTAGE:
    case EPD_OP_SOFT_START:
    case EPD_OP_GATE_START:
    case EPD_OP_SELECT_SENSOR:
    case EPD_OP_WRITE_TEMPERATURE:
    case EPD_OP_WRITE_SENSOR:
    case EPD_OP_UPDATE_OPTIONS:
    case EPD_OP_VCOM_CONTROL:
    case EPD_OP_VCOM:
    case EPD_OP_WRITE_LUT:
    case EPD_OP_DISPLAY_OPTION:
    case EPD_OP_DUMMY_LINES:
    case EPD_OP_LINE_WIDTH:
    case EPD_OP_BORDER:
    case EPD_OP_END_OPTION:
    case EPD_OP_ANALOG_BLOCK:
    case EPD_OP_DIGITAL_BLOCK:
        return ROLE_SETTING;
    case EPD_OP_SOFT_RESET:
    case EPD_OP_DEEP_SLEEP:
    case EPD_OP_ACTIVATE:
    case EPD_OP_UPDATE_SEQUENCE:
    case EPD_OP_FILL_BW:
    case EPD_OP_FILL_RED:
    case EPD_OP_NOP:
        return ROLE_THE_DRIVERS_OWN;
    default:
        return epd_op_addresses_one_chip(op) ? ROLE_THE_DRIVERS_OWN : ROLE_LEFT_OUT;
    }
}

bool is_setting(epd_op op) {
    return role_of(op) == ROLE_SETTING;
}

static plan_command *last_activation(command_script *script) {
    for (size_t i = script->count; i-- > 0;)
        if (script->items[i].op == EPD_OP_ACTIVATE)
            return &script->items[i];
    return NULL;
}

/* What later commands have made needless, going back through the script. */
typedef struct {
    size_t overwritten[EPD_COMMAND_CODES]; /* leading bytes */
    bool lut_loaded, temperature_needed;
} later_commands;

static bool activation_is_needed(plan_command *command, const epd_chip *chip,
                                 later_commands *later) {
    uint8_t *sequence = command->bytes;
    if (later->lut_loaded)
        *sequence &= (uint8_t) ~(EPD_SEQUENCE_LOAD_LUT | EPD_SEQUENCE_MODE_2);
    /* With the LUT written over, the load only fetches voltages; in mode 2 it would swap banks. */
    int write_lut = epd_op_code(chip, EPD_OP_WRITE_LUT);
    if (write_lut >= 0 && later->overwritten[write_lut] >= epd_lut_size(chip->lut_layout))
        *sequence &= (uint8_t)~EPD_SEQUENCE_MODE_2;
    if (*sequence & EPD_SEQUENCE_LOAD_LUT)
        later->lut_loaded = later->temperature_needed = true;
    if (!later->temperature_needed)
        *sequence &= (uint8_t)~EPD_SEQUENCE_LOAD_TEMPERATURE;
    if (*sequence & EPD_SEQUENCE_LOAD_TEMPERATURE)
        later->temperature_needed = false;
    return *sequence & LOADS;
}

/* Voltages that were written before a load from the OTP stay: the model has the load replace them,
 * but a driver that works on real chips is better evidence. */
static bool is_needed(plan_command *command, const epd_chip *chip, later_commands *later) {
    if (command->op == EPD_OP_ACTIVATE)
        return activation_is_needed(command, chip, later);
    if (command->op == EPD_OP_WRITE_TEMPERATURE) {
        bool needed = later->temperature_needed;
        later->temperature_needed = false;
        return needed;
    }
    if (command->count <= later->overwritten[command->code] ||
        (command->op == EPD_OP_WRITE_LUT && later->lut_loaded))
        return false;
    later->overwritten[command->code] = command->count;
    return true;
}

static void drop_needless(command_script *script, const epd_chip *chip, bool temperature_needed) {
    later_commands later = {.temperature_needed = temperature_needed};
    size_t first = script->count;
    for (size_t i = script->count; i-- > 0;)
        if (is_needed(&script->items[i], chip, &later))
            script->items[--first] = script->items[i];
    script->count -= first;
    if (script->count)
        memmove(script->items, script->items + first, script->count * sizeof *script->items);
}

static void follow_stage(setup_log *log, epd_stage stage) {
    if (stage == EPD_STAGE_SOFT_RESET)
        log->script.count = 0;
    plan_command *activation = last_activation(&log->script);
    if (activation && stage == EPD_STAGE_LOAD_LUT)
        activation->bytes[0] |= EPD_SEQUENCE_LOAD_LUT;
    if (activation && stage == EPD_STAGE_LOAD_TEMPERATURE)
        activation->bytes[0] |= EPD_SEQUENCE_LOAD_TEMPERATURE;
}

void setup_log_follow(setup_log *log, const epd_device *device, const epd_event *event) {
    const epd_chip *chip = &epd_device_panel(device)->chip;
    if (event->kind == EPD_EVENT_STAGE) {
        follow_stage(log, event->stage);
    } else if ((event->kind == EPD_EVENT_POWER && !event->level) ||
               (event->kind == EPD_EVENT_SLEEP && event->count == 2)) {
        log->script.count = 0;
    } else if (event->kind == EPD_EVENT_UPDATE_BEGIN && !event->update->ignored) {
        if (log->script.count > TIDY_AT)
            drop_needless(&log->script, chip, true);
        /* Its loads are added as their stages run. */
        uint8_t sequence = EPD_SEQUENCE_CLOCK_ON | EPD_SEQUENCE_CLOCK_OFF |
                           (event->update->sequence & EPD_SEQUENCE_MODE_2);
        script_add_op(&log->script, chip, EPD_OP_ACTIVATE, &sequence, 1);
    } else if (event->kind == EPD_EVENT_COMMAND_END) {
        command_role role = role_of(event->op);
        plan_command command = {event->code, event->op,
                                .count = event->count < PLAN_COMMAND_SIZE ? event->count
                                                                          : PLAN_COMMAND_SIZE};
        log->left_out[event->code] |=
            role == ROLE_LEFT_OUT || (event->op == EPD_OP_UNKNOWN && !command.count);
        if (role != ROLE_SETTING || !command.count)
            return;
        memcpy(command.bytes, event->bytes, command.count);
        if (log->script.count > 2 * TIDY_AT)
            drop_needless(&log->script, chip, true);
        script_add(&log->script, &command);
    }
}

command_script setup_for_display(const setup_log *log, const epd_device *device) {
    command_script script = {0};
    for (size_t i = 0; i < log->script.count; i++)
        script_add(&script, &log->script.items[i]);
    /* The display's own activation is the last. It makes earlier loads needless, and then goes. */
    const plan_command *own = last_activation(&script);
    bool own_loads = own && own->bytes[0] & EPD_SEQUENCE_LOAD_LUT;
    drop_needless(&script, &epd_device_panel(device)->chip, false);
    if (own_loads)
        script_remove(&script, (size_t)(last_activation(&script) - script.items));
    return script;
}

/* How many activations come before it. */
static size_t stage_of(const command_script *script, size_t index) {
    size_t stage = 0;
    for (size_t i = 0; i < index; i++)
        stage += script->items[i].op == EPD_OP_ACTIVATE;
    return stage;
}

/* A load from the OTP reads or replaces these, so it matters on which side of it they are. */
static bool depends_on_loads(epd_op op) {
    return op != EPD_OP_DRIVER_OUTPUT && op != EPD_OP_BORDER && op != EPD_OP_UPDATE_OPTIONS &&
           op != EPD_OP_SOFT_START && op != EPD_OP_GATE_START;
}

bool setups_match(const command_script *a, const command_script *b) {
    bool match = a->count == b->count;
    for (size_t i = 0; match && i < a->count; i++) {
        match = false;
        for (size_t j = 0; !match && j < b->count; j++)
            match = commands_equal(&a->items[i], &b->items[j]) &&
                    (!depends_on_loads(a->items[i].op) || stage_of(a, i) == stage_of(b, j));
    }
    return match;
}
