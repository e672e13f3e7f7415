#include "diagnostics/pixels.h"

#include <string.h>

#include "diagnostics/scratch.h"
#include "outputs/outputs.h"

#define EVERY_BYTE UINT64_C(0x0101010101010101)

/* Each is the OR over the visible RAM, taken eight bytes at a time. */
typedef struct {
    uint64_t unwritten[2], zeros[2], ones[2], differ, agree;
} bit_sums;

static inline uint64_t load(const uint8_t *bytes, int count) {
    uint64_t word = 0;
    if (count >= 8)
        memcpy(&word, bytes, 8);
    for (int index = 0; count < 8 && index < count; index++)
        ((uint8_t *)&word)[index] = bytes[index];
    return word;
}

static void sum_row(const epd_device *device, int chip, int y, const uint8_t *visible,
                    epd_region region, bit_sums *total) {
    bit_sums sums = *total;
    for (int x = region.x_low; x <= region.x_high; x += 8) {
        int address = y * device->stride + x, left = (int)epd_bank_size(device) - address;
        uint64_t mask = load(visible + x, 8), bits[2], known[2];
        for (epd_plane plane = EPD_PLANE_BW; plane <= EPD_PLANE_RED; plane++) {
            const epd_bank *bank = epd_plane_bank(device, chip, plane);
            bits[plane] = load(bank->bytes + address, left);
            known[plane] = load(bank->written + address, left) * 0xff & mask;
            sums.unwritten[plane] |= known[plane] ^ mask;
            sums.zeros[plane] |= known[plane] & ~bits[plane];
            sums.ones[plane] |= known[plane] & bits[plane];
        }
        sums.differ |= known[0] & known[1] & (bits[0] ^ bits[1]);
        sums.agree |= known[0] & known[1] & ~(bits[0] ^ bits[1]);
    }
    *total = sums;
}

epd_region epd_glass_region(const epd_device *device) {
    const epd_panel *panel = &device->panel;
    epd_source_mode mode = epd_current_source_mode(device);
    int first = panel->first_source - mode.first_source;
    int end = epd_lesser(first + panel->width / panel->chips, mode.sources);
    epd_region region = {epd_greater(first, 0) / 8, (end + 7) / 8 - 1, panel->chip.gates, -1};
    for (int y = 0; y < panel->height; y++) {
        int ram_y = epd_ram_row_at(device, y);
        region.y_low = ram_y < 0 ? region.y_low : epd_lesser(region.y_low, ram_y);
        region.y_high = epd_greater(region.y_high, ram_y);
    }
    return epd_region_overlap(region, epd_whole_ram(device));
}

epd_ram_survey epd_survey_ram(const epd_device *device) {
    const epd_panel *panel = &device->panel;
    epd_ram_survey survey = {.region = epd_glass_region(device)};
    uint8_t visible[EPD_MAX_SOURCES / 8 + 8] = {0};
    for (int x = 0; x < panel->width; x++) {
        int ram_x = epd_column_at(device, x).ram_x;
        survey.has_idle_sources |= ram_x < 0;
        if (ram_x >= 0)
            visible[ram_x / 8] |= 0x80 >> ram_x % 8;
    }
    bit_sums sums = {0};
    for (int y = 0; y < panel->height; y++) {
        int ram_y = epd_ram_row_at(device, y);
        survey.idle_rows += ram_y < 0;
        for (int chip = 0; ram_y >= 0 && chip < panel->chips; chip++)
            sum_row(device, chip, ram_y, visible, survey.region, &sums);
    }
    for (int plane = 0; plane < 2; plane++)
        survey.planes[plane] = (epd_plane_survey){sums.unwritten[plane] != 0,
                                                  sums.zeros[plane] != 0, sums.ones[plane] != 0};
    survey.planes_differ = sums.differ != 0;
    survey.planes_agree = sums.agree != 0;
    return survey;
}

bool epd_rows_match(const epd_device *device, const uint8_t *a, const uint8_t *b,
                    epd_region region) {
    for (int y = region.y_low; y <= region.y_high; y++) {
        int first = y * device->stride + region.x_low, count = region.x_high - region.x_low + 1;
        if (memcmp(a + first, b + first, (size_t)count) != 0)
            return false;
    }
    return true;
}

bool epd_plane_was_shown(const epd_device *device, epd_region region, epd_plane plane) {
    for (int chip = 0; chip < device->panel.chips; chip++)
        if (!epd_rows_match(device, epd_plane_bank(device, chip, plane)->bytes,
                            epd_shown_plane(device, chip, 0), region))
            return false;
    return !device->diagnostics.shown_unknown;
}

/* Adds up eight bytes that are each 0 or 1. */
static uint32_t count_low_bits(uint64_t word) {
    return (uint32_t)((word & EVERY_BYTE) * EVERY_BYTE >> 56);
}

void epd_count_rows(const epd_device *device, uint32_t *counts) {
    int pixels = (int)epd_pixel_count(&device->panel);
    uint32_t white = 0, red = 0, both = 0, undriven = 0;
    for (int index = 0; index < pixels; index += 8) {
        uint64_t rows = load(device->lut_rows + index, pixels - index);
        white += count_low_bits(rows);
        red += count_low_bits(rows >> 1);
        both += count_low_bits(rows & rows >> 1);
        undriven += count_low_bits(rows >> 2);
    }
    counts[0] = (uint32_t)pixels - undriven - white - (red - both);
    counts[1] = white - both;
    counts[2] = red - both;
    counts[3] = both;
}

static void widen(epd_marks *marks, int x, int y) {
    epd_box *box = &marks->box;
    if (marks->count++ == 0)
        *box = (epd_box){x, y, 1, 1};
    int right = x < box->x + box->width ? box->x + box->width : x + 1;
    box->x = x < box->x ? x : box->x;
    box->width = right - box->x;
    box->height = y + 1 - box->y;
}

epd_marks epd_mark_pixels(const epd_device *device, unsigned rows, epd_spot_test *test,
                          const void *context) {
    const epd_panel *panel = &device->panel;
    struct {
        int16_t chip, ram_x;
    } columns[2 * EPD_MAX_SOURCES];
    for (int x = 0; x < panel->width; x++) {
        epd_column column = epd_column_at(device, x);
        columns[x].chip = (int16_t)column.chip;
        columns[x].ram_x = (int16_t)column.ram_x;
    }
    epd_marks marks = {0};
    memset(device->diagnostics_scratch, 0, epd_pixel_count(panel));
    for (int y = 0, width = panel->width; y < panel->height; y++) {
        const uint8_t *lut_rows = device->lut_rows + y * width;
        int ram_y = epd_ram_row_at(device, y);
        for (int x = 0; x < width; x++) {
            if (!(rows >> lut_rows[x] & 1))
                continue;
            epd_particles ink = device->glass[y * width + x];
            int ram_x = columns[x].ram_x;
            epd_spot spot = {
                .row = lut_rows[x],
                .shade = {ink.darkness * (1.0 / EPD_INK_FULL), ink.accent * (1.0 / EPD_INK_FULL)},
                .chip = columns[x].chip,
                .x = ram_x < 0 ? -1 : ram_x / 8,
                .y = ram_y,
                .address = ram_x < 0 || ram_y < 0 ? -1 : ram_y * device->stride + ram_x / 8,
                .bit = (uint8_t)(0x80 >> (ram_x & 7)),
            };
            if (!test || test(device, &spot, context)) {
                device->diagnostics_scratch[y * width + x] = 1;
                widen(&marks, x, y);
            }
        }
    }
    return marks;
}

const epd_fresh_writes *epd_fresh_plane(const epd_device *device, epd_plane plane) {
    for (int chip = 0; chip < device->panel.chips; chip++) {
        const epd_fresh_writes *fresh =
            &device->diagnostics.fresh[chip][plane ^ device->banks_swapped];
        if (fresh->any)
            return fresh;
    }
    return NULL;
}
