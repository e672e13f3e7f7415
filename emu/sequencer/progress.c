#include "sequencer/progress.h"

/* How much of the unfitted length is done. */
static epd_time progress(const epd_device *device) {
    const epd_display *display = &device->display;
    epd_time end = device->operation.stage_end;
    epd_time left = display->length - display->anchor_lag;
    epd_time elapsed = device->now - display->anchor_time;
    if (device->now >= end)
        return display->length;
    if (end - display->anchor_time == left)
        return display->anchor_lag + elapsed;
    double done = (double)left * ((double)elapsed / (double)(end - display->anchor_time));
    return display->anchor_lag + ((epd_time)done < left ? (epd_time)done : left);
}

uint64_t epd_display_frame(const epd_device *device) {
    uint64_t frame = epd_waveform_frame_at(&device->display.waveform, progress(device));
    return frame < device->display.frames ? frame : device->display.frames;
}

void epd_display_anchor(epd_device *device) {
    device->display.anchor_lag = progress(device);
    device->display.anchor_time = device->now;
}
