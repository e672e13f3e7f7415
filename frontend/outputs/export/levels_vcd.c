#include "outputs/export/levels_vcd.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "outputs/export/playback.h"
#include "support/fail.h"
#include "support/output_file.h"
#include "support/platform/system.h"

enum { MAX_FRAMES = 2000000, VOLTS = 64 };

typedef enum {
    BUSY,
    COMMAND,
    CLOCK_ON,
    ANALOG_ON,
    DISPLAY,
    ALL_GATES_ON,
    VCOM_FLOATING,
    GATE,
    SOURCE_LUT0,
    VCOM = SOURCE_LUT0 + EPD_PIXEL_ROWS,
    BORDER,
    SIGNAL_COUNT
} signal_id;

static const struct {
    const char *name;
    int bits; /* VOLTS for a real */
} signals[SIGNAL_COUNT] = {
    {"busy", 1},
    {"command", 8},
    {"clock_on", 1},
    {"analog_on", 1},
    {"display", 1},
    {"all_gates_on", 1},
    {"vcom_floating", 1},
    {"gate", VOLTS},
    {"source_lut0", VOLTS},
    {"source_lut1", VOLTS},
    {"source_lut2", VOLTS},
    {"source_lut3", VOLTS},
    {"vcom", VOLTS},
    {"border", VOLTS},
};

/* Values are held until time moves on, so that each signal changes at most once at a time. */
typedef struct {
    FILE *stream;
    epd_time time;
    bool started, displaying;
    double values[SIGNAL_COUNT], written[SIGNAL_COUNT];
} dump;

static void write_header(FILE *stream) {
    fputs("$version epdemu " EPD_VERSION " $end\n$timescale 1 ns $end\n$scope module epd $end\n",
          stream);
    for (int i = 0; i < SIGNAL_COUNT; i++) {
        int bits = signals[i].bits;
        fprintf(stream, "$var %s %d %c %s%s $end\n", bits == VOLTS ? "real" : "wire", bits, 'A' + i,
                signals[i].name, bits == 8 ? " [7:0]" : "");
    }
    fputs("$upscope $end\n$enddefinitions $end\n", stream);
}

static void write_value(FILE *stream, int id, double value) {
    if (signals[id].bits == VOLTS) {
        fprintf(stream, "r%.6g ", value == 0 ? 0 : value);
    } else if (signals[id].bits == 1) {
        fputc(value != 0 ? '1' : '0', stream);
    } else {
        fputc('b', stream);
        for (int bit = signals[id].bits - 1; bit >= 0; bit--)
            fputc(value < 0 ? 'x' : '0' + ((int)value >> bit & 1), stream);
        fputc(' ', stream);
    }
    fprintf(stream, "%c\n", 'A' + id);
}

static void move_to(dump *out, epd_time time) {
    if (time <= out->time)
        return;
    bool stamped = false;
    for (int i = 0; i < SIGNAL_COUNT; i++) {
        if (out->started && out->values[i] == out->written[i])
            continue;
        if (!stamped)
            fprintf(out->stream, "#%" PRIu64 "\n%s", out->time, out->started ? "" : "$dumpvars\n");
        stamped = true;
        write_value(out->stream, i, out->values[i]);
        out->written[i] = out->values[i];
    }
    if (!out->started)
        fputs("$end\n", out->stream);
    out->started = true;
    out->time = time;
}

/* Between displays the gates rest at VGL, which is -VGH, and VCOM at its DC level. */
static void sample_rest(dump *out, const epd_device *device, bool analog_on) {
    const epd_chip *chip = &epd_device_panel(device)->chip;
    for (int i = ALL_GATES_ON; i < SIGNAL_COUNT; i++)
        out->values[i] = 0;
    if (!analog_on)
        return;
    out->values[GATE] = -epd_vgh_volts(chip, epd_register(device, 0, EPD_OP_GATE_VOLTAGE)[0]);
    out->values[VCOM] = epd_vcom_volts(chip, epd_register(device, 0, EPD_OP_VCOM)[0]);
    out->values[BORDER] = epd_border_volts(device);
}

static void sample_status(dump *out, const epd_device *device) {
    epd_status status = epd_get_status(device);
    out->values[CLOCK_ON] = status.clock_on;
    out->values[ANALOG_ON] = status.analog_on;
    out->values[DISPLAY] = out->displaying;
    if (!out->displaying)
        sample_rest(out, device, status.analog_on);
}

static void on_event(void *context, const epd_device *device, const epd_event *event) {
    dump *out = context;
    switch (event->kind) {
    case EPD_EVENT_COMMAND_END:
    case EPD_EVENT_DIAGNOSTIC:
        return; /* their times are in the past */
    default:
        move_to(out, event->time);
    }
    if (event->kind == EPD_EVENT_COMMAND)
        out->values[COMMAND] = event->code;
    if (event->kind == EPD_EVENT_BUSY)
        out->values[BUSY] = event->level;
    if (event->kind == EPD_EVENT_DISPLAY_BEGIN || event->kind == EPD_EVENT_DISPLAY_END)
        out->displaying = event->kind == EPD_EVENT_DISPLAY_BEGIN;
    sample_status(out, device);
}

static void sample_frame(dump *out, const epd_device *device, uint64_t frame) {
    const epd_waveform *waveform = epd_last_waveform(device);
    for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
        epd_level level = epd_waveform_locate(waveform, row, frame).level;
        out->values[SOURCE_LUT0 + row] = epd_waveform_volts(waveform, row, level);
    }
    epd_waveform_position at = epd_waveform_locate(waveform, EPD_ROW_VCOM, frame);
    out->values[VCOM] = waveform->volts.vcom + epd_waveform_volts(waveform, EPD_ROW_VCOM, at.level);
    out->values[VCOM_FLOATING] = at.level == EPD_VSH2;
    out->values[ALL_GATES_ON] = !at.finished && waveform->xon[at.group][at.phase / 2];
    out->values[GATE] = waveform->volts.vgh;
    out->values[BORDER] = epd_border_volts(device);
}

static void dump_display(dump *out, playback *run, const display_span *span) {
    if (span->end == span->start)
        return;
    playback_until(run, span->start);
    const epd_waveform waveform = *epd_last_waveform(run->device);
    int gates = epd_get_status(run->device).scanned_gates;
    /* A display that was fitted to a captured BUSY runs faster or slower than its waveform. */
    double stretch = (double)(span->planned_end - span->start) / (double)span->own_length;

    epd_time begin = span->start;
    for (uint64_t frame = 0; frame < span->frames && begin < span->end; frame++) {
        double offset = (double)epd_waveform_time_of(&waveform, frame + 1) * stretch;
        epd_time next = span->start + (epd_time)ceil(offset);
        playback_until(run, begin);
        move_to(out, begin);
        sample_frame(out, run->device, frame);
        epd_time line_end = begin + (next - begin) / gates;
        if (out->values[ALL_GATES_ON] == 0 && line_end < span->end) {
            playback_until(run, line_end);
            move_to(out, line_end);
            out->values[GATE] = -waveform.volts.vgh;
        }
        begin = next;
    }
    if (begin < span->end) {
        playback_until(run, begin);
        move_to(out, begin);
        sample_frame(out, run->device, span->frames); /* every row rests for the discharge */
        out->values[GATE] = -waveform.volts.vgh;
    }
}

static bool check_frames(const display_list *displays, const char *path, epd_error *error) {
    uint64_t frames = 0;
    for (size_t i = 0; i < displays->count; i++)
        frames += displays->spans[i].frames;
    if (frames <= MAX_FRAMES)
        return true;
    return fail(error, "%s: the refreshes run for %" PRIu64 " frames, and a VCD holds %d at most",
                path, frames, MAX_FRAMES);
}

static bool write_dump(const char *path, playback *run, const display_list *displays, epd_time *end,
                       epd_error *error) {
    output_file file;
    if (!output_open(&file, path, error))
        return false;
    dump out = {.stream = file.stream, .values = {[COMMAND] = -1}};
    write_header(out.stream);
    out.values[BUSY] = epd_busy(run->device);
    sample_status(&out, run->device);
    epd_listen(run->device, on_event, &out);
    for (size_t i = 0; i < displays->count; i++)
        dump_display(&out, run, &displays->spans[i]);
    playback_finish(run);
    epd_listen(run->device, NULL, NULL);
    /* A viewer shows nothing of a value that starts at the very end. */
    move_to(&out, epd_now(run->device) + EPD_MS);
    fprintf(out.stream, "#%" PRIu64 "\n", out.time);
    *end = out.time;
    return output_commit(&file, error);
}

bool levels_write_vcd(const char *path, const trace *traffic, const epd_device *start,
                      epd_time *end, epd_error *error) {
    display_list displays;
    playback run;
    if (!playback_survey(traffic, start, &displays, error))
        return false;
    bool ok = check_frames(&displays, path, error) &&
              playback_open(&run, traffic, start, NULL, NULL, error);
    if (ok) {
        ok = write_dump(path, &run, &displays, end, error);
        playback_close(&run);
    }
    free(displays.spans);
    return ok;
}

static void write_gtkw_signal(FILE *stream, int id) {
    /* "@" lines are GTKWave's trace flags: 28 binary, 22 hex, 88022 analog steps scaled over all
     * data, and 20000 a blank line that makes the analog trace above it taller. */
    int bits = signals[id].bits;
    const char *flags = bits == VOLTS ? "88022" : bits == 8 ? "22" : "28";
    fprintf(stream, "@%s\nepd.%s%s\n", flags, signals[id].name, bits == 8 ? "[7:0]" : "");
    if (bits == VOLTS)
        fputs("@20000\n-\n-\n", stream);
}

bool levels_write_gtkw(const char *path, const char *vcd_path, epd_time end, epd_error *error) {
    char *whole_path = system_full_path(vcd_path);
    if (!whole_path)
        return fail(error, "%s: %s", vcd_path, strerror(errno));
    bool nameable = !strpbrk(whole_path, "\"\r\n");
    if (!nameable)
        fail(error, "%s: GTKWave cannot name a file whose path has a quote or a line break", path);
    output_file file;
    bool ok = nameable && output_open(&file, path, error);
    if (ok) {
        fprintf(file.stream, "[dumpfile] \"%s\"\n[timestart] 0\n[size] 1280 900\n", whole_path);
        /* The zoom is -log2 of the time in 200 pixels, and -1 is "no marker". */
        fprintf(file.stream, "*%f -1\n", -log2((double)end / 4));
        for (int i = 0; i < SIGNAL_COUNT; i++)
            write_gtkw_signal(file.stream, i);
        ok = output_commit(&file, error);
    }
    free(whole_path);
    return ok;
}
