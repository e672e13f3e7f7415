#include "loader/panel_keys.h"

#include <string.h>

#include "chip_model.h"
#include "loader/catalog.h"
#include "loader/chip_file.h"
#include "loader/panel_ink.h"

#define PANEL(member) EPD_MEMBER(epd_panel_keys, member)

epd_panel_keys epd_panel_defaults(void) {
    return (epd_panel_keys){
        .outline.chips = 1,
        .gate_wiring = EPD_UNSTATED,
        .ping_pong = EPD_UNSTATED,
        .vcom = -2,
        .ink = epd_ink_unstated(),
        .analog_off_ms = EPD_UNSTATED,
        .frame_stretch = EPD_UNSTATED,
    };
}

static bool read_flag(const epd_document *document, const cJSON *value, const epd_key *key,
                      void *member) {
    bool flag;
    bool valid = epd_read_bool(document, value, key, &flag);
    *(int *)member = flag;
    return valid;
}

static bool read_rotation(const epd_document *document, const cJSON *value, const epd_key *key,
                          void *member) {
    for (int degrees = 0; degrees < 360; degrees += 90) {
        *(int *)member = degrees;
        if (cJSON_GetNumberValue(value) == degrees)
            return true;
    }
    return epd_document_fail(document, value, "\"%s\" must be 0, 90, 180 or 270", key->name);
}

const char *const epd_mode_2_names[] = {"partial", "none", "full", NULL};

static const epd_key otp_keys[] = {
    {"full_ms", epd_read_number, PANEL(stand_in.full_ms), .min = 1, .max = 120000},
    {"fast_ms", epd_read_number, PANEL(stand_in.fast_ms), .min = 1, .max = 120000},
    {"partial_ms", epd_read_number, PANEL(stand_in.partial_ms), .min = 1, .max = 120000},
    {"mode_2", epd_read_choice, PANEL(stand_in.mode_2), .detail = epd_mode_2_names},
    {"user_id", epd_read_bytes, PANEL(user_id)},
    {0},
};

static const char *const ink_names[] = {"bw", "bwr", "bwy", NULL};

static const epd_key panel_keys[] = {
    {"version", .read = epd_read_version},
    {.name = "base"},
    {.name = "source"},
    {.name = "comment"},
    {.name = "reset"},
    {"name", epd_read_text, PANEL(outline.name)},
    {"title", epd_read_text, PANEL(title)},
    {"aliases", epd_read_aliases, PANEL(aliases)},
    {"chip", epd_read_text, PANEL(chip)},
    {"chips", epd_read_int, PANEL(outline.chips), .min = 1, .max = 2},
    {"width", epd_read_int, PANEL(outline.width), .min = 1, .max = 2 * EPD_MAX_SOURCES},
    {"height", epd_read_int, PANEL(outline.height), .min = 1, .max = EPD_MAX_GATES},
    {"first_source", epd_read_int, PANEL(outline.first_source), .max = EPD_MAX_SOURCES - 1},
    {"first_gate", epd_read_int, PANEL(outline.first_gate), .max = EPD_MAX_GATES - 1},
    {"mirror_x", epd_read_bool, PANEL(outline.mirror_x)},
    {"mirror_y", epd_read_bool, PANEL(outline.mirror_y)},
    {"ink", epd_read_choice, PANEL(outline.ink), .detail = ink_names},
    {"rotation", read_rotation, PANEL(rotation)},
    {"gate_wiring", epd_read_choice, PANEL(gate_wiring), .detail = epd_gate_wiring_names},
    {"ping_pong", read_flag, PANEL(ping_pong)},
    {"otp_lut_swaps", epd_read_bool, PANEL(otp_lut_swaps)},
    {"vcom", epd_read_number, PANEL(vcom), .min = -5, .max = 0},
    {"update_milliamps", epd_read_number, PANEL(update_milliamps), .max = 1000},
    {"analog_off_ms", epd_read_number, PANEL(analog_off_ms), .max = 10000},
    {"frame_stretch", epd_read_number, PANEL(frame_stretch), .min = 0.5, .max = 2},
    {"ink_constants", epd_read_object, PANEL(ink), .detail = epd_ink_keys},
    {"otp", epd_read_object, .detail = otp_keys},
    {0},
};

bool epd_read_panel_keys(const epd_document *document, epd_panel_keys *keys) {
    epd_name_from_path(document->file, keys->outline.name);
    memcpy(keys->title, keys->outline.name, sizeof keys->outline.name);
    memset(keys->aliases, 0, sizeof keys->aliases);
    return epd_read_keys(document, document->root, panel_keys, keys);
}

bool epd_panel_outline_at(size_t index, epd_panel_outline *outline) {
    epd_document document;
    epd_panel_keys keys = epd_panel_defaults();
    if (!epd_catalog_at(EPD_PANEL_CATALOG, index, &document, NULL))
        return false;
    bool valid = epd_read_panel_keys(&document, &keys);
    epd_document_close(&document);
    *outline = keys.outline;
    epd_name_from_path(keys.chip, outline->chip);
    return valid;
}
