#include "window/model/probe.h"

#include "window/model/navigation.h"

void probe_clear(probe *meter) {
    snapshot_free(&meter->moment);
    meter->rows = NULL;
    meter->pixel = NULL;
}

static bool same_span(time_span a, time_span b) {
    return a.start == b.start && a.end == b.end;
}

static epd_time sample_time(time_span span, int sample) {
    return span.start +
           (epd_time)((long double)(span.end - span.start) * sample / (PROBE_SAMPLES - 1));
}

static void survey_rows(probe *meter, history *past, const display_stage *display) {
    history_seek(past, &meter->moment, display->span.start);
    meter->celsius = epd_get_environment(meter->moment.device).celsius;
    for (int row = 0; row < EPD_PIXEL_ROWS; row++)
        meter->row_store[row] = (row_reading){0};
    for (int y = 0; y < past->panel->height; y++) {
        for (int x = 0; x < past->panel->width; x++) {
            epd_pixel pixel = epd_get_pixel(meter->moment.device, x, y);
            if (pixel.row < 0)
                continue;
            row_reading *reading = &meter->row_store[pixel.row];
            reading->pixels++;
            reading->start.darkness += pixel.shade.darkness;
            reading->start.accent += pixel.shade.accent;
        }
    }
    for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
        row_reading *reading = &meter->row_store[row];
        if (reading->pixels) {
            reading->start.darkness /= reading->pixels;
            reading->start.accent /= reading->pixels;
        }
    }
}

static void drive_rows(probe *meter, const epd_ink *ink, const epd_waveform *waveform,
                       time_span stretch) {
    uint64_t previous = 0;
    for (int i = 0; i < PROBE_SAMPLES; i++) {
        uint64_t frames = epd_waveform_frame_at(waveform, sample_time(stretch, i));
        for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
            row_reading *reading = &meter->row_store[row];
            reading->ink[i] = i && frames == previous ? reading->ink[i - 1]
                                                      : epd_ink_drive(ink, meter->celsius, waveform,
                                                                      row, frames, reading->start);
        }
        previous = frames;
    }
}

const row_reading *probe_rows(probe *meter, history *past, const display_stage *display,
                              time_span stretch) {
    bool surveyed = meter->rows && same_span(meter->rows_display, display->span);
    if (!surveyed)
        survey_rows(meter, past, display);
    if (!surveyed || !same_span(meter->rows_stretch, stretch))
        drive_rows(meter, &past->panel->ink, display_waveform(past, display), stretch);
    meter->rows_display = display->span;
    meter->rows_stretch = stretch;
    return meter->rows = meter->row_store;
}

pixel_state pixel_state_of(const snapshot *moment, epd_time time, int x, int y) {
    pixel_state state = {time, epd_get_pixel(moment->device, x, y),
                         .banks_swapped = epd_get_status(moment->device).banks_swapped};
    for (epd_plane plane = 0; plane <= EPD_PLANE_RED && state.pixel.ram_x >= 0; plane++) {
        epd_ram_view ram = epd_get_ram(moment->device, state.pixel.chip, plane);
        int index = state.pixel.ram_y * ram.stride + state.pixel.ram_x / 8;
        state.bytes[plane] = ram.bytes[index];
        state.written[plane] = ram.written[index];
    }
    return state;
}

const pixel_reading *probe_pixel(probe *meter, history *past, const display_stage *display, int x,
                                 int y) {
    if (meter->pixel && same_span(meter->pixel_display, display->span) && meter->x == x &&
        meter->y == y)
        return meter->pixel;
    for (int i = 0; i < PROBE_SAMPLES; i++) {
        history_seek(past, &meter->moment, sample_time(display->span, i));
        epd_pixel pixel = epd_get_pixel(meter->moment.device, x, y);
        meter->pixel_store.ink[i] = pixel.shade;
        if (i == 0)
            meter->pixel_store.start = pixel_state_of(&meter->moment, display->span.start, x, y);
    }
    meter->pixel_display = display->span;
    meter->x = x;
    meter->y = y;
    return meter->pixel = &meter->pixel_store;
}
