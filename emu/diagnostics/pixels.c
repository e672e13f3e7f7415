#include "diagnostics/pixels.h"

#include <string.h>

#include "outputs/outputs.h"

typedef struct {
    uint8_t unwritten[2], zeros[2], ones[2], differ, agree;
} bit_sums;

static void sum_row(const epd_device *device, int chip, int y, const uint8_t *visible,
                    const epd_ram_survey *survey, bit_sums *total) {
    const epd_bank *bw = epd_plane_bank(device, chip, EPD_PLANE_BW);
    const epd_bank *red = epd_plane_bank(device, chip, EPD_PLANE_RED);
    bit_sums sums = *total;
    for (int x = survey->x_low; x <= survey->x_high; x++) {
        int address = y * device->stride + x;
        uint8_t bytes[] = {bw->bytes[address], red->bytes[address]};
        uint8_t known[] = {bw->written[address] ? visible[x] : 0,
                           red->written[address] ? visible[x] : 0};
        for (int plane = 0; plane < 2; plane++) {
            sums.unwritten[plane] |= known[plane] ^ visible[x];
            sums.zeros[plane] |= known[plane] & ~bytes[plane];
            sums.ones[plane] |= known[plane] & bytes[plane];
        }
        sums.differ |= known[0] & known[1] & (bytes[0] ^ bytes[1]);
        sums.agree |= known[0] & known[1] & ~(bytes[0] ^ bytes[1]);
    }
    *total = sums;
}

epd_ram_survey epd_survey_ram(const epd_device *device) {
    const epd_panel *panel = &device->panel;
    epd_ram_survey survey = {.x_low = device->stride, .x_high = -1};
    uint8_t visible[EPD_MAX_SOURCES / 8] = {0};
    for (int x = 0; x < panel->width; x++) {
        int ram_x = epd_column_at(device, x).ram_x;
        survey.has_idle_sources |= ram_x < 0;
        if (ram_x < 0)
            continue;
        visible[ram_x / 8] |= 0x80 >> ram_x % 8;
        survey.x_low = ram_x / 8 < survey.x_low ? ram_x / 8 : survey.x_low;
        survey.x_high = ram_x / 8 > survey.x_high ? ram_x / 8 : survey.x_high;
    }
    bit_sums sums = {0};
    for (int y = 0; y < panel->height; y++) {
        int ram_y = epd_ram_row_at(device, y);
        survey.idle_rows += ram_y < 0;
        for (int chip = 0; ram_y >= 0 && chip < panel->chips; chip++)
            sum_row(device, chip, ram_y, visible, &survey, &sums);
    }
    for (int plane = 0; plane < 2; plane++)
        survey.planes[plane] =
            (epd_plane_survey){sums.unwritten[plane], sums.zeros[plane], sums.ones[plane]};
    survey.planes_differ = sums.differ;
    survey.planes_agree = sums.agree;
    return survey;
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
            if (test(device, &spot, context)) {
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
