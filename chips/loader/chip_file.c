#include "loader/chip_file.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chip_model.h"
#include "loader/catalog.h"
#include "loader/command_table.h"

#define CHIP(member) EPD_MEMBER(epd_chip, member)
#define REQUIRED .required = true

const char *const epd_gate_wiring_names[] = {"interlaced",    "split", "interlaced_swapped",
                                             "split_swapped", "any",   NULL};

static const char *const border_formats[] = {"mode", "fix_bit", NULL};
static const char *const options_formats[] = {"plane", "old_bypass", "both_bypass", NULL};

/* Free text of any length, of which the start is kept. */
static bool read_source(const epd_document *document, const cJSON *value, const epd_key *key,
                        void *member) {
    (void)document;
    snprintf(member, key->size, "%s", cJSON_IsString(value) ? value->valuestring : "");
    return true;
}

static bool read_layout(const epd_document *document, const cJSON *value, const epd_key *key,
                        void *member) {
    for (epd_lut_layout layout = 0; layout < EPD_LUT_LAYOUT_COUNT; layout++) {
        *(epd_lut_layout *)member = layout;
        if (cJSON_GetNumberValue(value) == (double)epd_lut_size(layout))
            return true;
    }
    return epd_document_fail(document, value, "\"%s\" must be 29, 30, 70, 100, 105, 153 or 227",
                             key->name);
}

static bool read_line_times(const epd_document *document, const cJSON *value, const epd_key *key,
                            void *member) {
    double times[16] = {0};
    epd_key as_numbers = *key;
    as_numbers.size = sizeof times;
    if (!epd_read_numbers(document, value, &as_numbers, times))
        return false;
    for (int code = 0; code < 16; code++)
        ((uint16_t *)member)[code] = (uint16_t)(times[code] + 0.5);
    return true;
}

static bool read_word(const epd_document *document, const cJSON *value, const epd_key *key,
                      void *member) {
    uint8_t bytes[2] = {0};
    bool valid = epd_read_bytes(document, value, key, bytes);
    *(uint16_t *)member = (uint16_t)(bytes[0] << 8 | bytes[1]);
    return valid;
}

static bool read_range(const epd_document *document, const cJSON *value, const epd_key *key,
                       void *member) {
    const epd_range *range = member;
    return epd_read_numbers(document, value, key, member) &&
           (range->min <= range->max ||
            epd_document_fail(document, value, "\"%s\" must give its lower end first", key->name));
}

static bool read_scale(const epd_document *document, const cJSON *value, const epd_key *key,
                       void *member) {
    const epd_voltage_scale *scale = member;
    return epd_read_numbers(document, value, key, member) &&
           (scale->step != 0 ||
            epd_document_fail(document, value, "the step of \"%s\" cannot be 0", key->name));
}

static bool read_tail(const epd_document *document, const cJSON *value, const epd_key *key,
                      void *member) {
    uint8_t *tail = memset(member, EPD_OP_UNKNOWN, key->size);
    if (!cJSON_IsArray(value) || cJSON_GetArraySize(value) > EPD_MAX_SET_TAIL)
        return epd_document_fail(document, value, "\"%s\" must be a list of at most %d commands",
                                 key->name, EPD_MAX_SET_TAIL);
    for (const cJSON *item = value->child; item; item = item->next) {
        epd_op op;
        if (!epd_read_op(document, item, cJSON_IsString(item) ? item->valuestring : "", &op))
            return false;
        if (!epd_tail_can_hold(op))
            return epd_document_fail(document, item, "an OTP set cannot hold \"%s\"",
                                     epd_op_name(op));
        *tail++ = (uint8_t)op;
    }
    return true;
}

static bool read_source_modes(const epd_document *document, const cJSON *value, const epd_key *key,
                              void *member) {
    epd_chip *chip = member;
    const epd_key pair_key = {key->name, .size = 2 * sizeof(double), .max = EPD_MAX_SOURCES};
    int count = cJSON_IsArray(value) ? cJSON_GetArraySize(value) : -1;
    if (count != 0 && count != 2 && count != EPD_MAX_WIDTHS)
        return epd_document_fail(document, value, "\"%s\" must be a list of 0, 2 or 4 pairs",
                                 key->name);
    chip->source_mode_count = 0;
    for (const cJSON *item = value->child; item; item = item->next) {
        double pair[2] = {0};
        if (!epd_read_numbers(document, item, &pair_key, pair))
            return false;
        chip->source_modes[chip->source_mode_count++] =
            (epd_source_mode){(int)pair[0], (int)pair[1]};
    }
    return true;
}

#define VOLTS(name, reader)                                                                        \
    { #name, reader, CHIP(name), -100, 100, REQUIRED }
static const epd_key volt_keys[] = {
    VOLTS(vgh_scale, read_scale),
    VOLTS(vcom_scale, read_scale),
    VOLTS(vgh, read_range),
    VOLTS(vsh1, read_range),
    VOLTS(vsh2, read_range),
    VOLTS(vsl, read_range),
    VOLTS(vcom, read_range),
    VOLTS(vci, read_range),
    {"single_vsh_scale", read_scale, CHIP(single_vsh_scale), .min = -100, .max = 100},
    {"vsh_exception", epd_read_numbers, CHIP(vsh_exception), .max = 255},
    {0},
};

#define DURATION(name)                                                                             \
    { #name, epd_read_milliseconds, CHIP(durations.name), 0, 60000, REQUIRED }
static const epd_key duration_keys[] = {
    DURATION(soft_reset),
    DURATION(clock_on),
    DURATION(analog_on),
    DURATION(analog_off),
    DURATION(load_temperature),
    DURATION(load_lut),
    DURATION(fill),
    DURATION(detect),
    DURATION(program),
    DURATION(load_otp),
    DURATION(crc),
    DURATION(sensor_write),
    {"detect_vci", epd_read_milliseconds, CHIP(detect_vci), .max = 60000},
    {0},
};

#define CURRENT(name)                                                                              \
    { #name, epd_read_number, CHIP(microamps.name), 0, 1e6, REQUIRED }
static const epd_key current_keys[] = {
    CURRENT(operating), CURRENT(idle), CURRENT(sleep1), CURRENT(sleep2), {0},
};

#define BUS_TIME(name)                                                                             \
    { #name, epd_read_int, EPD_MEMBER(epd_bus_timing, name), .max = 1e9 }
static const epd_key timing_keys[] = {
    BUS_TIME(clock_period), BUS_TIME(clock_high), BUS_TIME(clock_low),
    BUS_TIME(cs_setup),     BUS_TIME(cs_hold),    BUS_TIME(cs_high),
    BUS_TIME(data_setup),   BUS_TIME(data_hold),  {0},
};

static const epd_key chip_keys[] = {
    {"version", .read = epd_read_version},
    {.name = "base"},
    {"source", read_source, CHIP(source)},
    {.name = "comment"},
    {"title", epd_read_text, CHIP(title)},
    {"aliases", epd_read_aliases, CHIP(aliases)},
    {"sources", epd_read_int, CHIP(sources), 8, EPD_MAX_SOURCES, REQUIRED},
    {"gates", epd_read_int, CHIP(gates), 1, EPD_MAX_GATES, REQUIRED},
    {"x_bits", epd_read_int, CHIP(x_bits), 3, 16, REQUIRED},
    {"y_bits", epd_read_int, CHIP(y_bits), 1, 16, REQUIRED},
    {"x_in_pixels", epd_read_bool, CHIP(x_in_pixels)},
    {"cascades", epd_read_bool, CHIP(cascades)},
    {"swaps_every_display", epd_read_bool, CHIP(swaps_every_display)},
    {"single_display_mode", epd_read_bool, CHIP(single_display_mode)},
    {"border_format", epd_read_choice, CHIP(border_format), .detail = border_formats},
    {"options_format", epd_read_choice, CHIP(options_format), .detail = options_formats},
    {"vsh2_at_most_vsh1", epd_read_bool, CHIP(vsh2_at_most_vsh1)},
    {"border_has_red_bit", epd_read_bool, CHIP(border_has_red_bit)},
    {"border_vss_is_vcom", epd_read_bool, CHIP(border_vss_is_vcom)},
    {"lacks_sensor", epd_read_bool, CHIP(lacks_sensor)},
    {"user_id_bytes", epd_read_int, CHIP(user_id_bytes), 1, EPD_MAX_USER_ID},
    {"single_vsh_bits", epd_read_int, CHIP(single_vsh_bits), 1, 8},
    {"celsius", read_range, CHIP(celsius), -273, 1000},
    {"power_on_wait_ms", epd_read_milliseconds, CHIP(power_on_wait), 0, 60000},
    {"documented", epd_read_documented, CHIP(documented)},
    {"frame_rate_codes", epd_read_values, CHIP(frame_rate_codes)},
    {"source_modes", .read = read_source_modes},
    {"gate_wiring", epd_read_choice, CHIP(gate_wiring), .detail = epd_gate_wiring_names},
    {"lut_bytes", read_layout, CHIP(lut_layout), REQUIRED},
    {"line_us", read_line_times, CHIP(line_us), 1, 10000},
    {"frame_rate_hz", epd_read_numbers, CHIP(frame_rate_hz), 1, 10000},
    {"frame_stretch", epd_read_number, CHIP(frame_stretch), 0.5, 2},
    {"otp_sets", epd_read_int, CHIP(otp_sets), 1, EPD_MAX_OTP_SETS, REQUIRED},
    {"set_tail", read_tail, CHIP(set_tail), REQUIRED},
    {"set_padding", epd_read_int, CHIP(set_padding), .max = EPD_MAX_SET_PADDING},
    {"first_set_is_default", epd_read_bool, CHIP(first_set_is_default)},
    {"temperature_bits", epd_read_int, CHIP(temperature_bits), 8, 12, REQUIRED},
    {"ping_pong_byte", epd_read_int, CHIP(ping_pong_byte), 0, 9, REQUIRED},
    {"mode1_ping_pong_mask", epd_read_int, CHIP(mode1_ping_pong_mask), .max = 255},
    {"deep_sleep_modes", epd_read_int, CHIP(deep_sleep_modes), 1, 2, REQUIRED},
    {"analog_restarts", epd_read_bool, CHIP(analog_restarts)},
    {"status_reset", epd_read_bytes, CHIP(status_reset)},
    {"revision", epd_read_bytes, CHIP(revision)},
    {"crc_polynomial", read_word, CHIP(crc_polynomial)},
    {"crc_initial", read_word, CHIP(crc_initial)},
    {"single_source_voltage", epd_read_bool, CHIP(single_source_voltage)},
    {"volts", epd_read_object, .detail = volt_keys, REQUIRED},
    {"durations_ms", epd_read_object, .detail = duration_keys, REQUIRED},
    {"microamps", epd_read_object, .detail = current_keys, REQUIRED},
    {"write_timing_ns", epd_read_object, CHIP(write_timing), .detail = timing_keys},
    {"read_timing_ns", epd_read_object, CHIP(read_timing), .detail = timing_keys},
    {"commands", epd_read_commands, CHIP(commands), REQUIRED},
    {0},
};

static bool refuse(const epd_document *document, const char *key, const char *cause) {
    return epd_document_fail(document, cJSON_GetObjectItem(document->root, key), "\"%s\" %s", key,
                             cause);
}

static bool keys_agree(const epd_document *document, const epd_chip *chip) {
    bool has_rates = epd_lut_limits_of(chip->lut_layout).has_frame_rate;
    if (chip->sources % 8)
        return refuse(document, "sources", "must be a multiple of 8");
    if ((chip->x_in_pixels ? chip->sources : chip->sources / 8) > 1 << chip->x_bits)
        return refuse(document, "x_bits", "is too few to address the sources");
    if (chip->gates > 1 << chip->y_bits)
        return refuse(document, "y_bits", "is too few to address the gates");
    if (chip->temperature_bits != 8 && chip->temperature_bits != 12)
        return refuse(document, "temperature_bits", "must be 8 or 12");
    if (has_rates ? chip->frame_rate_hz[0] == 0 : chip->line_us[0] == 0)
        return refuse(document, has_rates ? "frame_rate_hz" : "line_us",
                      "is needed with this LUT layout");
    if (epd_otp_size(chip) > EPD_MAX_OTP_SIZE)
        return refuse(document, "otp_sets", "makes the OTP larger than 8192 bytes");
    for (int index = 0; index < chip->source_mode_count; index++) {
        epd_source_mode mode = chip->source_modes[index];
        if (mode.sources < 8 || mode.sources % 8 ||
            mode.first_source + mode.sources > chip->sources)
            return refuse(document, "source_modes", "must give whole bytes within the sources");
    }
    return true;
}

static bool gives(const epd_document *document, const char *key) {
    return cJSON_GetObjectItem(document->root, key) != NULL;
}

/* Files that give "swaps_every_display" without the three keys that go with it on the SSD1608
 * mean all four by it. */
static void imply_formats(const epd_document *document, epd_chip *chip) {
    bool swaps = chip->swaps_every_display;
    if (!gives(document, "swaps_every_display"))
        return;
    if (!gives(document, "single_display_mode"))
        chip->single_display_mode = swaps;
    if (!gives(document, "border_format"))
        chip->border_format = swaps ? EPD_BORDER_BY_FIX_BIT : EPD_BORDER_BY_MODE;
    if (!gives(document, "options_format"))
        chip->options_format = swaps ? EPD_OPTIONS_OLD_BYPASS : EPD_OPTIONS_BY_PLANE;
}

/* A base's lists of documented codes say nothing of a chip with other voltages or rates. */
static void forget_overridden_codes(const epd_document *document, epd_chip *chip) {
    if (gives(document, "frame_rate_hz"))
        chip->frame_rate_codes[0] = '\0';
    for (int entry = 0; gives(document, "volts") && entry < EPD_MAX_DOCUMENTED; entry++) {
        epd_op op = chip->documented[entry].op;
        if (op == EPD_OP_GATE_VOLTAGE || op == EPD_OP_SOURCE_VOLTAGE || op == EPD_OP_VCOM)
            chip->documented[entry] = (epd_documented_parameter){0};
    }
}

/* Files that give one time for "detect" mean it for both kinds. */
static void imply_detect_vci(const epd_document *document, epd_chip *chip) {
    const cJSON *durations = cJSON_GetObjectItem(document->root, "durations_ms");
    if (cJSON_GetObjectItem(durations, "detect") && !cJSON_GetObjectItem(durations, "detect_vci"))
        chip->detect_vci = chip->durations.detect;
}

/* These can take more bytes than their reset values can list. */
static void size_long_commands(epd_chip *chip) {
    for (int code = 0; code < EPD_COMMAND_CODES; code++) {
        epd_command_info *command = &chip->commands[code];
        if (command->op == EPD_OP_WRITE_LUT)
            command->parameters = (uint8_t)epd_lut_size(chip->lut_layout);
        else if (command->op == EPD_OP_USER_ID && chip->user_id_bytes)
            command->parameters = (uint8_t)chip->user_id_bytes;
    }
}

static bool read_chip(epd_document *document, epd_chip *result) {
    epd_chip chip = {.frame_stretch = 1,
                     .celsius = {-40, 85},
                     .single_vsh_scale = {10, 0.5},
                     .single_vsh_bits = 4};
    epd_document base;
    bool valid = epd_catalog_base(EPD_CHIP_CATALOG, document, &base) &&
                 (!base.root || epd_read_keys(&base, base.root, chip_keys, &chip));
    memset(chip.aliases, 0, sizeof chip.aliases);
    forget_overridden_codes(document, &chip);
    epd_name_from_path(document->file, chip.name);
    memcpy(chip.title, chip.name, sizeof chip.name);
    valid = valid && epd_read_keys(document, document->root, chip_keys, &chip) &&
            (base.root || epd_require_keys(document, document->root, chip_keys)) &&
            keys_agree(document, &chip);
    imply_formats(document, &chip);
    imply_detect_vci(document, &chip);
    size_long_commands(&chip);
    if (valid)
        *result = chip;
    epd_document_close(&base);
    epd_document_close(document);
    return valid;
}

/* Built-in chips never change, so each is kept once it is parsed. Finding a capture's panel would
 * otherwise parse them all twice, which is a tenth of a whole replay. */
enum { MOST_KEPT = 32 };
static _Atomic(epd_chip *) kept_chips[MOST_KEPT];

static const epd_chip *kept_chip(size_t index) {
    return index < MOST_KEPT ? atomic_load(&kept_chips[index]) : NULL;
}

bool epd_chip_at(size_t index, epd_chip *chip) {
    const epd_chip *kept = kept_chip(index);
    if (kept) {
        *chip = *kept;
        return true;
    }
    epd_document document;
    if (!epd_catalog_at(EPD_CHIP_CATALOG, index, &document, NULL) || !read_chip(&document, chip))
        return false;
    epd_chip *copy = index < MOST_KEPT ? malloc(sizeof *copy) : NULL, *none = NULL;
    if (copy && !atomic_compare_exchange_strong(&kept_chips[index], &none,
                                                memcpy(copy, chip, sizeof *copy)))
        free(copy);
    return true;
}

static bool read_relative_keys(const epd_document *document, epd_chip *chip) {
    for (const epd_key *key = chip_keys; key->name; key++) {
        bool wanted = key->read == epd_read_commands || key->read == read_layout ||
                      key->offset == offsetof(epd_chip, sources) ||
                      key->offset == offsetof(epd_chip, gates) ||
                      key->offset == offsetof(epd_chip, user_id_bytes);
        const cJSON *value = wanted ? cJSON_GetObjectItem(document->root, key->name) : NULL;
        if (value && !key->read(document, value, key, (char *)chip + key->offset))
            return false;
    }
    return true;
}

static void relative_of(const epd_chip *chip, epd_relative *relative) {
    memcpy(relative->name, chip->name, sizeof relative->name);
    relative->sources = chip->sources;
    relative->gates = chip->gates;
    for (int code = 0; code < EPD_COMMAND_CODES; code++) {
        relative->op[code] = chip->commands[code].op;
        relative->parameters[code] = chip->commands[code].parameters;
    }
}

bool epd_relative_at(size_t index, epd_relative *relative) {
    const epd_chip *kept = kept_chip(index);
    if (kept) {
        relative_of(kept, relative);
        return true;
    }
    epd_document document, base;
    epd_chip chip = {0};
    if (!epd_catalog_at(EPD_CHIP_CATALOG, index, &document, NULL))
        return false;
    bool valid = epd_catalog_base(EPD_CHIP_CATALOG, &document, &base) &&
                 read_relative_keys(&base, &chip) && read_relative_keys(&document, &chip);
    size_long_commands(&chip);
    epd_name_from_path(document.file, chip.name);
    relative_of(&chip, relative);
    epd_document_close(&base);
    epd_document_close(&document);
    return valid;
}

bool epd_chip_open(const char *name, epd_chip *chip, epd_error *error) {
    epd_document document;
    return epd_catalog_open(EPD_CHIP_CATALOG, name, &document, error) && read_chip(&document, chip);
}

bool epd_chip_parse(const char *file, const char *json, size_t size, epd_chip *chip,
                    epd_error *error) {
    epd_document document;
    return epd_document_parse(&document, file, json, size, error) && read_chip(&document, chip);
}
