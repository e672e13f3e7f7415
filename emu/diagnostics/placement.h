/* Works out where a RAM write went, from its first address, its length and its window. */
#ifndef EPD_DIAGNOSTICS_PLACEMENT_H
#define EPD_DIAGNOSTICS_PLACEMENT_H

#include "diagnostics/pixels.h"

typedef struct {
    int chip;
    uint8_t code;
    epd_place place;
    const epd_window *window;
    const epd_bank *bank;
    epd_counter start;
    int64_t count;
    epd_region region; /* the window */
    int columns, rows;
    int64_t area;
    int64_t offset;                /* of its start from the window's first corner */
    bool x_backwards, y_backwards; /* the counter moves away from the window's end */
} epd_ram_write;

/* Of the write that this event ends. */
epd_ram_write epd_describe_write(const epd_device *device, const epd_event *event);

/* Describes how the write went wrong. False if it did not, or if it cannot matter. */
bool epd_write_fault(const epd_device *device, const epd_ram_write *write, epd_finding *finding);

static inline epd_region epd_window_region(const epd_window *window) {
    return (epd_region){
        epd_lesser(window->x_start, window->x_wrap), epd_greater(window->x_start, window->x_wrap),
        epd_lesser(window->y_start, window->y_end), epd_greater(window->y_start, window->y_end)};
}

static inline int epd_glass_columns(const epd_device *device) {
    return (device->panel.width / device->panel.chips + 7) / 8;
}

static inline int64_t epd_glass_bytes(const epd_device *device) {
    return (int64_t)epd_glass_columns(device) * device->panel.height;
}

static inline bool epd_starts_inside(const epd_ram_write *write) {
    return epd_region_holds(write->region, write->start.x, write->start.y);
}

#endif
