/* What a panel file says, before it is put together with its chip. */
#ifndef EPD_LOADER_PANEL_KEYS_H
#define EPD_LOADER_PANEL_KEYS_H

#include "loader/document.h"

enum { EPD_UNSTATED = -1 };

typedef struct {
    epd_panel_outline outline; /* a width or height of 0 is as large as the chip */
    char chip[EPD_CHIP_PATH_SIZE];
    char title[EPD_TITLE_SIZE];
    char aliases[EPD_MAX_ALIASES][EPD_NAME_SIZE];
    int rotation;
    int gate_wiring, ping_pong; /* or EPD_UNSTATED */
    bool otp_lut_swaps;
    double vcom, update_milliamps;
    double analog_off_ms, frame_stretch; /* or EPD_UNSTATED */
    epd_ink ink;                         /* NaN where it is not stated */
    epd_stand_in stand_in;
    uint8_t user_id[10];
} epd_panel_keys;

extern const char *const epd_mode_2_names[];

epd_panel_keys epd_panel_defaults(void);
bool epd_read_panel_keys(const epd_document *document, epd_panel_keys *keys);

#endif
