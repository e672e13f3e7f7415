#include <string.h>

#include "outputs/outputs.h"

epd_source_mode epd_current_source_mode(const epd_device *device) {
    const epd_chip *chip = &device->panel.chip;
    if (chip->source_mode_count == 0)
        return (epd_source_mode){0, chip->sources};
    int setting = epd_shared_register(device, EPD_OP_UPDATE_OPTIONS)[1];
    return chip->source_modes[setting * chip->source_mode_count / 256];
}

epd_column epd_column_at(const epd_device *device, int x) {
    const epd_panel *panel = &device->panel;
    epd_source_mode mode = epd_current_source_mode(device);
    if (panel->mirror_x)
        x = panel->width - 1 - x;
    int chip = x >= panel->width / panel->chips;
    int source = panel->first_source + (chip ? panel->width - 1 - x : x);
    int ram_x = source - mode.first_source;
    return (epd_column){chip, source, ram_x >= 0 && ram_x < mode.sources ? ram_x : -1};
}

epd_plane_option epd_plane_option_of(const epd_device *device, epd_plane plane) {
    uint8_t setting = epd_shared_register(device, EPD_OP_UPDATE_OPTIONS)[0];
    return epd_decode_plane_option(&device->panel.chip, setting, plane);
}

typedef struct {
    epd_source_mode mode;
    epd_plane_option options[2];
    uint64_t spread[256]; /* a byte's bits, top first, as eight bytes in memory order */
} line_reader;

static void start_reader(const epd_device *device, line_reader *reader) {
    reader->mode = epd_current_source_mode(device);
    reader->options[EPD_PLANE_BW] = epd_plane_option_of(device, EPD_PLANE_BW);
    reader->options[EPD_PLANE_RED] = epd_plane_option_of(device, EPD_PLANE_RED);
    for (int byte = 0; byte < 256; byte++) {
        uint8_t bits[8];
        for (int bit = 0; bit < 8; bit++)
            bits[bit] = byte >> (7 - bit) & 1;
        memcpy(&reader->spread[byte], bits, sizeof bits);
    }
}

/* The LUT row on each of one chip's sources while a RAM row is scanned. */
static void read_line(const epd_device *device, const line_reader *reader, int chip, int ram_y,
                      uint8_t *sources) {
    const epd_bank *banks = device->controllers[chip].banks;
    const uint8_t *bw = banks[device->banks_swapped].bytes + ram_y * device->stride;
    const uint8_t *red = banks[!device->banks_swapped].bytes + ram_y * device->stride;
    epd_plane_option bw_option = reader->options[EPD_PLANE_BW];
    epd_plane_option red_option = reader->options[EPD_PLANE_RED];
    memset(sources, EPD_UNDRIVEN, (size_t)device->panel.chip.sources);
    sources += reader->mode.first_source;
    for (int x = 0; x < reader->mode.sources / 8; x++) {
        uint64_t rows = reader->spread[(bw[x] & bw_option.keep) ^ bw_option.flip] |
                        reader->spread[(red[x] & red_option.keep) ^ red_option.flip] << 1;
        memcpy(sources + 8 * x, &rows, sizeof rows);
    }
}

void epd_latch_lut_rows(epd_device *device) {
    const epd_panel *panel = &device->panel;
    int share = panel->width / panel->chips;
    uint8_t sources[EPD_MAX_SOURCES];
    line_reader reader;
    start_reader(device, &reader);
    for (int y = 0; y < panel->height; y++) {
        uint8_t *line = device->lut_rows + y * panel->width;
        int ram_y = epd_ram_row_at(device, y);
        if (ram_y < 0)
            memset(line, EPD_UNDRIVEN, (size_t)panel->width);
        for (int chip = 0; ram_y >= 0 && chip < panel->chips; chip++) {
            const uint8_t *visible = sources + panel->first_source;
            read_line(device, &reader, chip, ram_y, sources);
            if (panel->mirror_x == (chip == 1))
                memcpy(line, visible, (size_t)share);
            else
                for (int x = 0, last = panel->width - 1; x < share; x++)
                    line[last - x] = visible[x];
        }
    }
}
