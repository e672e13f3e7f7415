#include "outputs/driver/rehearsal.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

static void send_code(epd_device *device, int code, const uint8_t *bytes, size_t count) {
    if (code < 0)
        return;
    epd_command(device, epd_now(device), (uint8_t)code);
    epd_data_block(device, epd_now(device), 0, bytes, count);
}

static void send(epd_device *device, int chip, epd_op op, const uint8_t *bytes, size_t count) {
    int code = epd_op_code(&epd_device_panel(device)->chip, op);
    send_code(device, chip && code >= 0 ? code | EPD_SECOND_CHIP_BIT : code, bytes, count);
}

static void activate(epd_device *device, uint8_t sequence) {
    send(device, 0, EPD_OP_UPDATE_SEQUENCE, &sequence, 1);
    send(device, 0, EPD_OP_ACTIVATE, NULL, 0);
    epd_wait(device);
}

static void send_script(epd_device *device, const command_script *script) {
    for (const plan_command *at = script->items; at && at < script->items + script->count; at++) {
        if (at->op == EPD_OP_ACTIVATE)
            activate(device, at->bytes[0]);
        else
            send_code(device, at->code, at->bytes, at->count);
        epd_wait(device);
    }
}

static void set_up(epd_device *device, const driver_plan *plan, const refresh_plan *refresh) {
    epd_set_pin(device, epd_now(device), EPD_PIN_RES, false);
    epd_set_pin(device, epd_now(device) + 10 * EPD_MS, EPD_PIN_RES, true);
    epd_advance(device, epd_now(device) + 10 * EPD_MS);
    send(device, 0, EPD_OP_SOFT_RESET, NULL, 0);
    epd_wait(device);
    send_script(device, &plan->init);
    send_script(device, &refresh->setup);
}

static void send_addresses(epd_device *device, int chip, epd_op op, int size, int first, int last,
                           int count) {
    uint8_t bytes[4];
    for (int i = 0; i < size * count; i++)
        bytes[i] = (uint8_t)((i < size ? first : last) >> 8 * (i % size));
    send(device, chip, op, bytes, (size_t)size * count);
}

/* `tones` is NULL for white. */
static void write_area(epd_device *device, const ram_area *area, epd_plane plane,
                       const uint8_t *tones, int bits, uint16_t ones) {
    const epd_panel *panel = epd_device_panel(device);
    ram_window window = area_window(area, &panel->chip);
    int x_size = address_size(&panel->chip, EPD_OP_COUNTER_X), chip = area->chip;
    int y_size = address_size(&panel->chip, EPD_OP_COUNTER_Y);
    send_addresses(device, chip, EPD_OP_ENTRY_MODE, 1, window.entry_mode, 0, 1);
    send_addresses(device, chip, EPD_OP_WINDOW_X, x_size, window.x_start, window.x_end, 2);
    send_addresses(device, chip, EPD_OP_WINDOW_Y, y_size, window.y_start, window.y_end, 2);
    send_addresses(device, chip, EPD_OP_COUNTER_X, x_size, window.x_start, 0, 1);
    send_addresses(device, chip, EPD_OP_COUNTER_Y, y_size, window.y_start, 0, 1);
    size_t size = (size_t)area->bytes * area->rows;
    uint8_t *bytes = allocate(size, 1);
    for (size_t bit = 0; bit < 8 * size; bit++) {
        int x = area->x + (int)(bit % (8 * (size_t)area->bytes));
        int y = area->y + (int)(bit / (8 * (size_t)area->bytes));
        int tone =
            tones && x >= 0 && x < panel->width ? tones[y * panel->width + x] : (1 << bits) - 1;
        bytes[bit / 8] |= (ones >> tone & 1) << (7 - bit % 8);
    }
    send(device, chip, plane == EPD_PLANE_BW ? EPD_OP_WRITE_BW : EPD_OP_WRITE_RED, bytes, size);
    free(bytes);
}

static void write_planes(epd_device *device, const driver_plan *plan, const refresh_plan *refresh,
                         const plane_rule *rules, const uint8_t *tones, const uint8_t *before) {
    for (int plane = 0; plane < (plan_has_one_plane(plan) ? 1 : 2); plane++)
        for (int i = 0; i < refresh->area_count; i++)
            write_area(device, &refresh->areas[i], plane, rules[plane].from_before ? before : tones,
                       refresh->bits, rules[plane].ones);
}

/* The columns that one chip's RAM reaches, as an area with no rows yet. */
static ram_area columns_of(const epd_device *device, int chip, int y) {
    ram_area area = {.chip = chip};
    int first_x = -1, first_ram = 0, last_ram = 0;
    for (int x = 0; x < epd_device_panel(device)->width; x++) {
        epd_pixel pixel = epd_get_pixel(device, x, y);
        if (pixel.chip != chip || pixel.ram_x < 0)
            continue;
        if (first_x < 0) {
            first_x = x;
            first_ram = pixel.ram_x;
        }
        last_ram = pixel.ram_x;
    }
    area.x_falls = last_ram < first_ram;
    area.x = first_x - (area.x_falls ? 7 - first_ram % 8 : first_ram % 8);
    area.ram_x = first_ram / 8;
    area.bytes = first_x < 0 ? 0 : abs(last_ram / 8 - first_ram / 8) + 1;
    return area;
}

static int ram_row_of(const epd_device *device, int y) {
    int width = epd_device_panel(device)->width, row = -1;
    for (int x = 0; x < width && row < 0; x++)
        row = epd_get_pixel(device, x, y).ram_y;
    return row;
}

static bool find_areas(const epd_device *device, refresh_plan *refresh, epd_error *error) {
    const epd_panel *panel = epd_device_panel(device);
    refresh->area_count = 0;
    for (int y = 0, rows = 1; y < panel->height; y += rows) {
        int first = ram_row_of(device, y);
        int step = y + 1 < panel->height && ram_row_of(device, y + 1) == first - 1 ? -1 : 1;
        rows = 1;
        while (first >= 0 && y + rows < panel->height && first + step * rows >= 0 &&
               ram_row_of(device, y + rows) == first + step * rows)
            rows++;
        for (int chip = 0; first >= 0 && chip < panel->chips; chip++) {
            ram_area area = columns_of(device, chip, y);
            area.y = y;
            area.rows = rows;
            area.ram_y = first;
            area.y_falls = step < 0 && rows > 1;
            if (refresh->area_count == PLAN_MAX_AREAS)
                return fail(error, "its gate settings (0x01) scramble this panel's rows; 'epdemu "
                                   "replay' says how");
            if (area.bytes)
                refresh->areas[refresh->area_count++] = area;
        }
    }
    return refresh->area_count > 0 || fail(error, "no RAM reaches this panel's glass");
}

bool rehearse_refresh(const driver_plan *plan, refresh_plan *refresh, int row_of_bits[4],
                      epd_error *error) {
    epd_device *device = epd_create(&plan->panel);
    if (!device)
        return fail(error, "out of memory");
    set_up(device, plan, refresh);
    bool ok = find_areas(device, refresh, error);
    const ram_area *area = refresh->areas;
    int x = 0;
    for (; ok && x + 1 < plan->panel.width; x++) {
        epd_pixel pixel = epd_get_pixel(device, x, area->y);
        if (pixel.chip == area->chip && pixel.ram_x >= 0)
            break;
    }
    for (int bits = 0; ok && bits < 4; bits++) {
        /* Only one row of the first area, as one pixel tells. */
        ram_area strip = *area;
        strip.rows = 1;
        set_up(device, plan, refresh);
        if (plan_has_one_plane(plan)) {
            write_area(device, &strip, EPD_PLANE_BW, NULL, 1, bits & 2 ? 3 : 0);
            activate(device, refresh->sequence);
        } else {
            write_area(device, &strip, EPD_PLANE_RED, NULL, 1, bits & 2 ? 3 : 0);
        }
        write_area(device, &strip, EPD_PLANE_BW, NULL, 1, bits & 1 ? 3 : 0);
        activate(device, refresh->sequence);
        int row = epd_get_pixel(device, x, area->y).row;
        row_of_bits[bits] = row >= 0 ? row : bits;
    }
    epd_destroy(device);
    return ok;
}

static const uint8_t *tones_of(const driver_plan *plan, int picture) {
    return picture == PLAN_WHITE ? NULL : plan->pictures[picture].tones;
}

void rehearse_example(const driver_plan *plan, epd_device *device) {
    int current = PLAN_SLEEP;
    for (const example_call *call = plan->calls; call < plan->calls + plan->call_count; call++) {
        if (call->refresh == PLAN_SLEEP) {
            send(device, 0, EPD_OP_DEEP_SLEEP, &plan->sleep_mode, 1);
            current = PLAN_SLEEP;
            continue;
        }
        const refresh_plan *refresh = &plan->refreshes[call->refresh];
        const uint8_t *tones = tones_of(plan, call->picture),
                      *before = tones_of(plan, call->before);
        if (current != call->refresh)
            set_up(device, plan, refresh);
        current = call->refresh;
        for (const refresh_pass *pass = refresh->passes;
             pass < refresh->passes + refresh->pass_count; pass++) {
            send_script(device, &pass->commands);
            write_planes(device, plan, refresh, pass->planes, tones, before);
            activate(device, refresh->sequence);
            if (plan_has_one_plane(plan))
                write_planes(device, plan, refresh, pass->planes, tones, before);
        }
    }
    epd_finish(device);
}
