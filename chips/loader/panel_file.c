/* Puts a panel together from its file, its chip and a stand-in OTP. */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "chip_model.h"
#include "loader/catalog.h"
#include "loader/chip_file.h"
#include "loader/command_table.h"
#include "loader/panel_hints.h"
#include "loader/panel_ink.h"
#include "loader/panel_keys.h"
#include "stand_in/stand_in.h"

static const cJSON *value_of(const epd_document *document, const char *key) {
    return cJSON_GetObjectItem(document->root, key);
}

static bool is_path(const char *name) {
    return epd_is_json_path(name) || strchr(name, '/');
}

static bool is_absolute(const char *path) {
    return path[0] == '/' || path[0] == '\\' || (isalpha((unsigned char)path[0]) && path[1] == ':');
}

/* A chip file's path is kept whole, so that the panel can be saved in another folder. */
static bool open_chip(const char *name, epd_panel *panel, epd_error *error) {
    char *kept = panel->chip_file;
    if (is_path(name)) {
        bool from_here = !is_absolute(name) && getcwd(kept, EPD_CHIP_PATH_SIZE / 2);
        size_t used = from_here ? strlen(kept) : 0;
        snprintf(kept + used, EPD_CHIP_PATH_SIZE - used, "%s%s", from_here ? "/" : "", name);
    }
    return epd_chip_open(name, &panel->chip, error);
}

/* A chip file is looked for beside the panel file that names it. */
static bool open_own_chip(const epd_document *document, const char *name, epd_panel *panel) {
    char path[2 * EPD_CHIP_PATH_SIZE];
    const char *slash = strrchr(document->file, '/');
    bool beside = slash && !is_absolute(name) && epd_is_json_path(name);
    epd_error why;
    if (!name[0])
        return epd_document_fail(document, value_of(document, "chip"), "\"chip\" is missing");
    if (!epd_is_json_path(name) && strchr(name, '/'))
        return epd_document_fail(document, value_of(document, "chip"),
                                 "a chip file's name must end in .json");
    snprintf(path, sizeof path, "%.*s%s", beside ? (int)(slash + 1 - document->file) : 0,
             document->file, name);
    return open_chip(path, panel, &why) ||
           epd_document_fail(document, value_of(document, "chip"), "%s", why.message);
}

static void place_glass(const epd_panel_keys *keys, epd_panel *panel) {
    const epd_panel_outline *outline = &keys->outline;
    const epd_chip *chip = &panel->chip;
    memcpy(panel->name, outline->name, sizeof panel->name);
    memcpy(panel->title, keys->title, sizeof panel->title);
    memcpy(panel->aliases, keys->aliases, sizeof panel->aliases);
    panel->chips = outline->chips;
    panel->first_source = outline->first_source;
    panel->first_gate = outline->first_gate;
    panel->width =
        outline->width ? outline->width : panel->chips * (chip->sources - panel->first_source);
    panel->height = outline->height ? outline->height : chip->gates - panel->first_gate;
    panel->mirror_x = outline->mirror_x;
    panel->mirror_y = outline->mirror_y;
    panel->rotation = keys->rotation;
    panel->otp_lut_swaps = keys->otp_lut_swaps;
    panel->vcom = keys->vcom;
    panel->update_milliamps = keys->update_milliamps;
    panel->ink = epd_ink_complete(keys->ink, outline->ink);
    panel->gate_wiring =
        keys->gate_wiring == EPD_UNSTATED ? chip->gate_wiring : (epd_gate_wiring)keys->gate_wiring;
}

static bool glass_fits(const epd_document *document, const epd_panel *panel) {
    const epd_chip *chip = &panel->chip;
    int share = panel->width / panel->chips;
    if (panel->chips == 2 && !chip->cascades)
        return epd_document_fail(document, value_of(document, "chips"),
                                 "the %s does not work in cascade", chip->name);
    if (panel->width % panel->chips)
        return epd_document_fail(document, value_of(document, "width"),
                                 "two chips need an even \"width\"");
    if (share < 1 || panel->first_source + share > chip->sources)
        return epd_document_fail(document, value_of(document, share < 1 ? "first_source" : "width"),
                                 "the glass reaches source %d, but the %s has only %d sources",
                                 panel->first_source + (share < 1 ? 0 : share - 1), chip->name,
                                 chip->sources);
    if (panel->height < 1 || panel->first_gate + panel->height > chip->gates)
        return epd_document_fail(document,
                                 value_of(document, panel->height < 1 ? "first_gate" : "height"),
                                 "the glass reaches gate %d, but the %s has only %d gates",
                                 panel->first_gate + (panel->height < 1 ? 0 : panel->height - 1),
                                 chip->name, chip->gates);
    return true;
}

static void add_relatives(epd_panel *panel) {
    epd_relative other = {0};
    for (size_t index = 0;
         panel->relative_count < EPD_MAX_RELATIVES && epd_relative_at(index, &other); index++)
        if (strcmp(other.name, panel->chip.name) != 0)
            panel->relatives[panel->relative_count++] = other;
}

static void apply_timing(const epd_panel_keys *keys, epd_chip *chip) {
    if (keys->analog_off_ms != EPD_UNSTATED)
        chip->durations.analog_off = (epd_time)llround(keys->analog_off_ms * (double)EPD_MS);
    if (keys->frame_stretch != EPD_UNSTATED)
        chip->frame_stretch = keys->frame_stretch;
}

static void program_at_factory(const epd_panel_keys *keys, epd_panel *panel) {
    bool ping_pong =
        keys->ping_pong == EPD_UNSTATED ? panel->ink.kind == EPD_INK_BW : keys->ping_pong;
    panel->stand_in = keys->stand_in;
    epd_stand_in_program(panel);
    memcpy(panel->otp.user_id, keys->user_id, sizeof panel->otp.user_id);
    if (ping_pong && !panel->chip.single_display_mode)
        panel->otp.display_option[panel->chip.ping_pong_byte] |= EPD_PING_PONG_BIT;
}

static bool apply_reset_values(const epd_document *document, epd_chip *chip) {
    const cJSON *values = value_of(document, "reset");
    return !values || epd_read_reset_values(document, values, chip);
}

static bool read_panel(epd_document *document, const char *chip, epd_panel *result) {
    epd_panel_keys keys = epd_panel_defaults();
    epd_panel panel = {0};
    epd_document base;
    bool valid =
        epd_catalog_base(EPD_PANEL_CATALOG, document, &base) &&
        (!base.root || epd_read_panel_keys(&base, &keys)) && epd_read_panel_keys(document, &keys) &&
        (chip ? open_chip(chip, &panel, document->error)
              : open_own_chip(document, keys.chip, &panel)) &&
        apply_reset_values(&base, &panel.chip) && apply_reset_values(document, &panel.chip);
    if (valid)
        place_glass(&keys, &panel);
    valid = valid && glass_fits(document, &panel);
    if (valid) {
        apply_timing(&keys, &panel.chip);
        program_at_factory(&keys, &panel);
        add_relatives(&panel);
        *result = panel;
    }
    epd_document_close(&base);
    epd_document_close(document);
    return valid;
}

bool epd_panel_at(size_t index, epd_panel *panel) {
    epd_document document;
    return epd_catalog_at(EPD_PANEL_CATALOG, index, &document, NULL) &&
           read_panel(&document, NULL, panel);
}

bool epd_panel_parse(const char *file, const char *json, size_t size, const char *chip,
                     epd_panel *panel, epd_error *error) {
    epd_document document;
    return epd_document_parse(&document, file, json, size, error) &&
           read_panel(&document, chip, panel);
}

static bool open_bare_chip(const char *chip, epd_panel *panel, epd_error *error) {
    if (!chip)
        return epd_fail(error, "neither a panel nor a chip is named");
    if (!epd_panel_parse(chip, "{}", 2, chip, panel, error))
        return false;
    memcpy(panel->name, panel->chip.name, sizeof panel->name);
    memcpy(panel->title, panel->chip.title, sizeof panel->title);
    return true;
}

bool epd_panel_open(const char *name, const char *chip, epd_panel *panel, epd_error *error) {
    epd_document document;
    if (!name)
        return open_bare_chip(chip, panel, error);
    if (name[0] == '{' && !epd_is_json_path(name))
        return epd_panel_parse("panel", name, strlen(name), chip, panel, error);
    if (epd_catalog_open(EPD_PANEL_CATALOG, name, &document, error))
        return read_panel(&document, chip, panel);
    if (!is_path(name))
        epd_explain_unknown_panel(name, error);
    return false;
}
