/* Writes an epd_panel as a panel file, leaving out what is as the reader would assume. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "chip_model.h"
#include "loader/chip_file.h"
#include "loader/panel_ink.h"
#include "loader/panel_keys.h"

typedef struct {
    char *text;
    size_t capacity, length;
    bool one_line;
    int depth;
    bool object_is_empty;
    bool out_of_memory;
} writer;

__attribute__((format(printf, 2, 3))) static void put(writer *out, const char *format, ...) {
    size_t room = out->length < out->capacity ? out->capacity - out->length : 0;
    va_list arguments;
    va_start(arguments, format);
    out->length +=
        (size_t)vsnprintf(room ? out->text + out->length : NULL, room, format, arguments);
    va_end(arguments);
}

static void put_key(writer *out, const char *key) {
    if (out->one_line)
        put(out, "%s\"%s\": ", out->object_is_empty ? "" : ", ", key);
    else
        put(out, "%s\n%*s\"%s\": ", out->object_is_empty ? "" : ",", 2 * out->depth, "", key);
    out->object_is_empty = false;
}

static void open_object(writer *out, const char *key) {
    if (key)
        put_key(out, key);
    put(out, "{");
    out->depth++;
    out->object_is_empty = true;
}

static void close_object(writer *out) {
    out->depth--;
    if (!out->one_line)
        put(out, "\n%*s", 2 * out->depth, "");
    put(out, "}");
}

/* cJSON escapes text, and prints numbers that read back exactly, in any locale. */
static void put_value(writer *out, const char *key, cJSON *value) {
    char *text = cJSON_PrintUnformatted(value);
    out->out_of_memory |= !text;
    put_key(out, key);
    put(out, "%s", text ? text : "");
    cJSON_free(text);
    cJSON_Delete(value);
}

static void put_text(writer *out, const char *key, const char *text) {
    put_value(out, key, cJSON_CreateString(text));
}

static void put_number_unless(writer *out, const char *key, double number, double usual) {
    if (number != usual)
        put_value(out, key, cJSON_CreateNumber(number));
}

static void put_if_true(writer *out, const char *key, bool flag) {
    if (flag)
        put_value(out, key, cJSON_CreateTrue());
}

static void put_bytes(writer *out, const char *key, const uint8_t *bytes, size_t count) {
    put_key(out, key);
    for (size_t index = 0; index < count; index++)
        put(out, "%c%02x", index ? ' ' : '"', bytes[index]);
    put(out, "\"");
}

static void put_names(writer *out, const epd_panel *panel) {
    const char *aliases[EPD_MAX_ALIASES];
    int count = 0;
    for (; count < EPD_MAX_ALIASES && panel->aliases[count][0]; count++)
        aliases[count] = panel->aliases[count];
    if (panel->title[0] && strcmp(panel->title, panel->name) != 0)
        put_text(out, "title", panel->title);
    if (count)
        put_value(out, "aliases", cJSON_CreateStringArray(aliases, count));
}

static void put_glass(writer *out, const epd_panel *panel) {
    put_number_unless(out, "chips", panel->chips, 1);
    put_number_unless(out, "width", panel->width, 0);
    put_number_unless(out, "height", panel->height, 0);
    put_text(out, "ink", epd_ink_name(panel->ink.kind));
    put_number_unless(out, "first_source", panel->first_source, 0);
    put_number_unless(out, "first_gate", panel->first_gate, 0);
    put_if_true(out, "mirror_x", panel->mirror_x);
    put_if_true(out, "mirror_y", panel->mirror_y);
    put_number_unless(out, "rotation", panel->rotation, 0);
    if (panel->gate_wiring != panel->chip.gate_wiring)
        put_text(out, "gate_wiring", epd_gate_wiring_names[panel->gate_wiring]);
}

/* All of them or none, as some defaults depend on which others are given. */
static void put_ink_constants(writer *out, const epd_ink *ink) {
    epd_ink usual = epd_default_ink(ink->kind);
    const epd_key *key = epd_ink_keys;
    while (key->name && epd_ink_constant(ink, key) == epd_ink_constant(&usual, key))
        key++;
    if (!key->name)
        return;
    open_object(out, "ink_constants");
    for (key = epd_ink_keys; key->name; key++)
        put_value(out, key->name, cJSON_CreateNumber(epd_ink_constant(ink, key)));
    close_object(out);
}

static void put_otp(writer *out, const epd_panel *panel) {
    static const uint8_t blank[sizeof panel->otp.user_id];
    const epd_stand_in *made = &panel->stand_in;
    bool has_id = memcmp(panel->otp.user_id, blank, sizeof blank) != 0;
    if (!has_id && !made->mode_2 && made->full_ms + made->fast_ms + made->partial_ms == 0)
        return;
    open_object(out, "otp");
    put_number_unless(out, "full_ms", made->full_ms, 0);
    put_number_unless(out, "fast_ms", made->fast_ms, 0);
    put_number_unless(out, "partial_ms", made->partial_ms, 0);
    if (made->mode_2)
        put_text(out, "mode_2", epd_mode_2_names[made->mode_2]);
    if (has_id)
        put_bytes(out, "user_id", panel->otp.user_id, sizeof blank);
    close_object(out);
}

static void put_chip_changes(writer *out, const epd_chip *chip, const epd_chip *plain) {
    put_number_unless(out, "analog_off_ms", (double)chip->durations.analog_off / (double)EPD_MS,
                      (double)plain->durations.analog_off / (double)EPD_MS);
    put_number_unless(out, "frame_stretch", chip->frame_stretch, plain->frame_stretch);
    bool opened = false;
    for (int code = 0; code < EPD_COMMAND_CODES; code++) {
        const epd_command_info *command = &chip->commands[code];
        size_t count = EPD_REGISTER_SIZE;
        if (!command->op || memcmp(command->reset, plain->commands[code].reset, count) == 0)
            continue;
        while (count > command->parameters &&
               command->reset[count - 1] == plain->commands[code].reset[count - 1])
            count--;
        if (!opened)
            open_object(out, "reset");
        opened = true;
        put_bytes(out, epd_op_name(command->op), command->reset, count);
    }
    if (opened)
        close_object(out);
}

size_t epd_panel_save(const epd_panel *panel, bool one_line, char *text, size_t capacity) {
    writer out = {.capacity = capacity, .one_line = one_line};
    const char *chip = panel->chip_file[0] ? panel->chip_file : panel->chip.name;
    epd_chip plain;
    if (!epd_chip_open(chip, &plain, NULL))
        plain = panel->chip;
    out.text = text;
    open_object(&out, NULL);
    put_names(&out, panel);
    put_text(&out, "chip", chip);
    put_glass(&out, panel);
    bool ping_pong = panel->otp.display_option[panel->chip.ping_pong_byte] & EPD_PING_PONG_BIT;
    if (!panel->chip.single_display_mode)
        put_value(&out, "ping_pong", cJSON_CreateBool(ping_pong));
    put_if_true(&out, "otp_lut_swaps", panel->otp_lut_swaps);
    put_number_unless(&out, "vcom", panel->vcom, epd_panel_defaults().vcom);
    put_number_unless(&out, "update_milliamps", panel->update_milliamps, 0);
    put_chip_changes(&out, &panel->chip, &plain);
    put_otp(&out, panel);
    put_ink_constants(&out, &panel->ink);
    close_object(&out);
    if (!one_line)
        put(&out, "\n");
    return out.out_of_memory ? 0 : out.length;
}
