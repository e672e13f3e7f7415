#include "outputs/driver/plan.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "traffic/panel_text/panel_text.h"

enum {
    X_RISES = 1,
    Y_RISES = 2,
    DEEP_SLEEP_1 = 1,
    DEEP_SLEEP_2 = 3,
    INTERNAL_SENSOR = 0x80,
    CASCADE = 0x10,
    LOAD_FROM_OTP = 0xb1
};

void script_add(command_script *script, const plan_command *command) {
    script->items = grow(script->items, &script->capacity, script->count + 1, sizeof *command);
    script->items[script->count++] = *command;
}

void script_add_op(command_script *script, const epd_chip *chip, epd_op op, const uint8_t *bytes,
                   size_t count) {
    int code = epd_op_code(chip, op);
    plan_command command = {.code = (uint8_t)code, .op = op, .count = count};
    memcpy(command.bytes, bytes, count);
    if (code >= 0)
        script_add(script, &command);
}

void script_remove(command_script *script, size_t index) {
    memmove(script->items + index, script->items + index + 1,
            (--script->count - index) * sizeof *script->items);
}

bool commands_equal(const plan_command *a, const plan_command *b) {
    return a->code == b->code && a->count == b->count && memcmp(a->bytes, b->bytes, a->count) == 0;
}

int address_size(const epd_chip *chip, epd_op counter) {
    int code = epd_op_code(chip, counter);
    return code >= 0 && chip->commands[code].parameters > 1 ? 2 : 1;
}

uint8_t usual_sleep_setting(const epd_chip *chip) {
    return epd_parameter_is_documented(chip, EPD_OP_DEEP_SLEEP, 0, DEEP_SLEEP_1) ? DEEP_SLEEP_1
                                                                                 : DEEP_SLEEP_2;
}

void script_add_plain_init(command_script *script, const epd_panel *panel, int gates) {
    const epd_chip *chip = &panel->chip;
    /* The datasheets that have these two commands demand these values. */
    script_add_op(script, chip, EPD_OP_ANALOG_BLOCK, (uint8_t[]){0x54}, 1);
    script_add_op(script, chip, EPD_OP_DIGITAL_BLOCK, (uint8_t[]){0x3b}, 1);
    size_t size = (size_t)address_size(chip, EPD_OP_COUNTER_Y);
    uint8_t scan[3] = {(uint8_t)(gates - 1), (uint8_t)((gates - 1) >> 8)};
    scan[size] = panel->gate_wiring == EPD_GATES_ANY ? 0 : (uint8_t)(panel->gate_wiring << 1);
    script_add_op(script, chip, EPD_OP_DRIVER_OUTPUT, scan, size + 1);
    script_add_op(script, chip, EPD_OP_SELECT_SENSOR, (uint8_t[]){INTERNAL_SENSOR}, 1);
    if (panel->chips > 1)
        script_add_op(script, chip, EPD_OP_UPDATE_OPTIONS, (uint8_t[]){0, CASCADE}, 2);
}

bool script_add_own_vcom(command_script *script, const epd_panel *panel) {
    const epd_chip *chip = &panel->chip;
    if (!memchr(chip->set_tail, EPD_OP_VCOM, sizeof chip->set_tail) ||
        epd_otp_search(chip, &panel->otp, 1, 25) < 0)
        return false;
    script_add_op(script, chip, EPD_OP_ACTIVATE, (uint8_t[]){LOAD_FROM_OTP}, 1);
    return true;
}

ram_window area_window(const ram_area *area, const epd_chip *chip) {
    ram_window window = {
        .entry_mode = (area->x_falls ? 0 : X_RISES) | (area->y_falls ? 0 : Y_RISES),
        .x_start = area->ram_x,
        .x_end = area->ram_x + (area->x_falls ? -1 : 1) * (area->bytes - 1),
        .y_start = area->ram_y,
        .y_end = area->ram_y + (area->y_falls ? -1 : 1) * (area->rows - 1),
    };
    if (chip->x_in_pixels) {
        window.x_start = 8 * window.x_start + (area->x_falls ? 7 : 0);
        window.x_end = 8 * window.x_end + (area->x_falls ? 0 : 7);
    }
    return window;
}

bool refresh_takes_before(const refresh_plan *refresh) {
    const plane_rule *planes = refresh->passes[0].planes;
    return planes[EPD_PLANE_BW].from_before || planes[EPD_PLANE_RED].from_before;
}

driver_plan *plan_create(const epd_panel *panel) {
    driver_plan *plan = allocate(1, sizeof *plan);
    plan->panel = *panel;
    plan->panel_text = panel_reference(panel);
    plan->sleep_mode = usual_sleep_setting(&panel->chip);
    return plan;
}

void plan_clear_example(driver_plan *plan) {
    for (size_t i = 0; i < plan->picture_count; i++)
        free(plan->pictures[i].tones);
    plan->picture_count = plan->call_count = 0;
}

void plan_free(driver_plan *plan) {
    if (!plan)
        return;
    for (size_t i = 0; i < plan->refresh_count; i++) {
        free(plan->refreshes[i].setup.items);
        for (int pass = 0; pass < LUT_MAX_PASSES; pass++)
            free(plan->refreshes[i].passes[pass].commands.items);
    }
    plan_clear_example(plan);
    free(plan->init.items);
    free(plan->refreshes);
    free(plan->pictures);
    free(plan->calls);
    free(plan->panel_text);
    free(plan);
}

void plan_note(driver_plan *plan, const char *format, ...) {
    if (plan->note_count == PLAN_NOTES)
        return;
    va_list values;
    va_start(values, format);
    vsnprintf(plan->notes[plan->note_count++], sizeof *plan->notes, format, values);
    va_end(values);
}

refresh_plan *plan_add_refresh(driver_plan *plan) {
    plan->refreshes = grow(plan->refreshes, &plan->refresh_capacity, plan->refresh_count + 1,
                           sizeof *plan->refreshes);
    return memset(&plan->refreshes[plan->refresh_count++], 0, sizeof *plan->refreshes);
}

int plan_add_picture(driver_plan *plan, int bits, uint8_t *tones) {
    size_t count = (size_t)plan->panel.width * plan->panel.height, white = 0, index = 0;
    while (white < count && tones[white] == (1 << bits) - 1)
        white++;
    while (index < plan->picture_count && (plan->pictures[index].bits != bits ||
                                           memcmp(plan->pictures[index].tones, tones, count) != 0))
        index++;
    if (white == count || index < plan->picture_count) {
        free(tones);
        return white == count ? PLAN_WHITE : (int)index;
    }
    plan->pictures =
        grow(plan->pictures, &plan->picture_capacity, index + 1, sizeof *plan->pictures);
    plan->pictures[plan->picture_count++] = (plan_picture){bits, tones};
    return (int)index;
}

void plan_add_call(driver_plan *plan, example_call call) {
    plan->calls = grow(plan->calls, &plan->call_capacity, plan->call_count + 1, sizeof call);
    plan->calls[plan->call_count++] = call;
}

bool plan_has_one_plane(const driver_plan *plan) {
    return epd_op_code(&plan->panel.chip, EPD_OP_WRITE_RED) < 0;
}
