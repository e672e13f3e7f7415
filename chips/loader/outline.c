/* Panels that a program describes. They go through the panel file's reader, so that they get the
 * same defaults and the same checks. */
#include <cjson/cJSON.h>
#include <limits.h>
#include <string.h>

#include "chip_model.h"

enum { JSON_SIZE = 1024 };

epd_panel_outline epd_panel_outline_of(const epd_panel *panel) {
    epd_panel_outline outline = {
        .chips = panel->chips,
        .width = panel->width,
        .height = panel->height,
        .first_source = panel->first_source,
        .first_gate = panel->first_gate,
        .mirror_x = panel->mirror_x,
        .mirror_y = panel->mirror_y,
        .ink = panel->ink.kind,
    };
    memcpy(outline.name, panel->name, sizeof outline.name);
    memcpy(outline.chip, panel->chip.name, sizeof outline.chip);
    return outline;
}

static bool add_unless_zero(cJSON *object, const char *key, int number) {
    return number == 0 || cJSON_AddNumberToObject(object, key, number);
}

bool epd_panel_outline_json(const epd_panel_outline *outline, bool ping_pong, char *json,
                            size_t size) {
    cJSON *object = cJSON_CreateObject();
    bool written =
        cJSON_AddStringToObject(object, "chip", outline->chip) &&
        add_unless_zero(object, "chips", outline->chips) &&
        add_unless_zero(object, "width", outline->width) &&
        add_unless_zero(object, "height", outline->height) &&
        add_unless_zero(object, "first_source", outline->first_source) &&
        add_unless_zero(object, "first_gate", outline->first_gate) &&
        cJSON_AddBoolToObject(object, "mirror_x", outline->mirror_x) &&
        cJSON_AddBoolToObject(object, "mirror_y", outline->mirror_y) &&
        cJSON_AddStringToObject(object, "ink", epd_ink_name(outline->ink)) &&
        cJSON_AddBoolToObject(object, "ping_pong", ping_pong) &&
        cJSON_PrintPreallocated(object, json, size < INT_MAX ? (int)size : INT_MAX, false);
    cJSON_Delete(object);
    return written;
}

bool epd_panel_from_outline(const epd_panel_outline *outline, const char *chip, bool ping_pong,
                            epd_panel *panel, epd_error *error) {
    char json[JSON_SIZE];
    const char *name = outline->name[0] ? outline->name : "panel";
    if (!epd_panel_outline_json(outline, ping_pong, json, sizeof json))
        return epd_fail(error, "%s: out of memory", name);
    return epd_panel_parse(name, json, strlen(json), chip, panel, error);
}
