#include "outputs/outputs.h"
#include "sequencer/progress.h"

epd_feed epd_border_feed(const epd_device *device) {
    epd_border_setting border = epd_decode_border(&device->panel.chip, device->display.border);
    switch (border.kind) {
    case EPD_BORDER_FOLLOWS_ROW:
        return (epd_feed){.row = border.row,
                          .vss_is_vcom = border.vcom_for_vss,
                          .vsh2_is_vcom = border.vcom_for_vsh2};
    case EPD_BORDER_FIXED:
        return (epd_feed){.row = EPD_FEED_FIXED, .level = border.level};
    default:
        return (epd_feed){.row = EPD_FEED_NOTHING};
    }
}

static double volts_on(const epd_device *device, int row) {
    const epd_waveform *waveform = &device->display.waveform;
    epd_level level = epd_waveform_locate(waveform, row, epd_display_frame(device)).level;
    return epd_waveform_volts(waveform, row, level);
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
    if ((level == EPD_VSS && feed.vss_is_vcom) || (level == EPD_VSH2 && feed.vsh2_is_vcom))
        return volts_on(device, EPD_ROW_VCOM);
    return volts_on(device, row);
}
