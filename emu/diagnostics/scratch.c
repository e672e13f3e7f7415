#include "diagnostics/scratch.h"

#include <string.h>

static size_t mask_offset(const epd_panel *panel, int mask) {
    return epd_pixel_count(panel) + (size_t)mask * (epd_pixel_count(panel) / 8 + 1);
}

static size_t copy_offset(const epd_panel *panel, int copy) {
    size_t bank = (size_t)(panel->chip.sources / 8) * (size_t)panel->chip.gates;
    return mask_offset(panel, EPD_KEPT_MASKS) + (size_t)copy * bank;
}

size_t epd_diagnostics_scratch_size(const epd_panel *panel) {
    return copy_offset(panel, panel->chips * EPD_COPIES);
}

uint8_t *epd_kept_bits(const epd_device *device, epd_kept_mask mask) {
    return device->diagnostics_scratch + mask_offset(&device->panel, (int)mask);
}

uint8_t *epd_ram_copy(const epd_device *device, int chip, epd_copy_kind kind) {
    return device->diagnostics_scratch + copy_offset(&device->panel, chip * EPD_COPIES + (int)kind);
}

uint8_t *epd_shown_plane(const epd_device *device, int chip, int age) {
    return epd_ram_copy(device, chip, EPD_COPY_SHOWN) +
           (size_t)(device->diagnostics.shown_copy ^ age) * epd_bank_size(device);
}

void epd_copy_rows(const epd_device *device, uint8_t *to, const uint8_t *from, epd_region region) {
    int gates = device->panel.chip.gates;
    int rows = (region.y_high < gates ? region.y_high + 1 : gates) - region.y_low;
    size_t stride = (size_t)device->stride, first = (size_t)region.y_low * stride;
    if (rows > 0)
        memcpy(to + first, from + first, (size_t)rows * stride);
}
