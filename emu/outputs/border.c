#include "outputs/outputs.h"
#include "sequencer/progress.h"

enum { BORDER_LUT, BORDER_FIXED, BORDER_VCOM, BORDER_FLOATING };

static int border_mode(const epd_device *device) {
    uint8_t setting = device->display.border;
    if (device->panel.chip.border_format == EPD_BORDER_BY_MODE)
        return setting >> 6;
    /* These chips have no VSH2; its code floats the border. */
    if (!(setting & 0x40))
        return BORDER_LUT;
    return (setting >> 4 & 3) == EPD_VSH2 ? BORDER_FLOATING : BORDER_FIXED;
}

epd_feed epd_border_feed(const epd_device *device) {
    uint8_t setting = device->display.border;
    switch (border_mode(device)) {
    case BORDER_LUT:
        return (epd_feed){.row = setting & 3};
    case BORDER_FIXED:
        return (epd_feed){.row = EPD_FEED_FIXED, .level = (epd_level)(setting >> 4 & 3)};
    default:
        return (epd_feed){.row = EPD_FEED_NOTHING};
    }
}

double epd_border_volts(const epd_device *device) {
    const epd_waveform *waveform = &device->display.waveform;
    if (!device->display.running)
        return 0;
    epd_feed feed = epd_border_feed(device);
    if (feed.row == EPD_FEED_FIXED)
        return epd_waveform_volts(waveform, 0, feed.level);
    int row = feed.row == EPD_FEED_NOTHING ? EPD_ROW_VCOM : feed.row;
    epd_level level = epd_waveform_locate(waveform, row, epd_display_frame(device)).level;
    return epd_waveform_volts(waveform, row, level);
}
