/* Differences in the waveform, the registers and the state that the chip is left in. */
#include <math.h>
#include <string.h>

#include "outputs/diff/differences.h"
#include "support/text.h"
#include "traffic/describe/describe.h"
#include "traffic/lut_table/lut_table.h"

#define OTHER_END 0.02

enum { MOST_DETAILS = 6 };

static description describe_source(const display_state *taken) {
    description source = {"no LUT"};
    if (taken->settings.lut_source == EPD_LUT_FROM_OTP)
        snprintf(source.text, sizeof source.text, "OTP set %d", taken->otp_set);
    else if (taken->settings.lut_source == EPD_LUT_WRITTEN)
        snprintf(source.text, sizeof source.text, "a written LUT");
    size_t used = strlen(source.text);
    if (!taken->is_end)
        snprintf(source.text + used, sizeof source.text - used, " in mode %d, for %s",
                 taken->settings.mode, text_duration(epd_waveform_duration(&taken->waveform)).text);
    return source;
}

typedef struct {
    difference_list *list;
    int count;
} detail_count;

static bool has_room(detail_count *details) {
    return details->count++ < MOST_DETAILS;
}

/* `row_name` is empty where rows share their timing. */
static void compare_timing(detail_count *details, const char *row_name, int group,
                           const epd_group *a, const epd_group *b) {
    const char *gap = *row_name ? " " : "";
    if (a->runs != b->runs && has_room(details))
        difference_more(details->list, "%s%sgroup %d runs %d time%s in A, %d in B", row_name, gap,
                        group, a->runs, text_plural(a->runs), b->runs);
    for (int phase = 0; phase < EPD_PHASES; phase++) {
        if (a->frames[phase] != b->frames[phase] && has_room(details))
            difference_more(details->list, "%s%sgroup %d phase %c has %d frame%s in A, %d in B",
                            row_name, gap, group, 'A' + phase, a->frames[phase],
                            text_plural(a->frames[phase]), b->frames[phase]);
        if (phase % 2 && a->state_runs[phase / 2] != b->state_runs[phase / 2] && has_room(details))
            difference_more(details->list, "%s%sgroup %d runs phases %s %d times in A, %d in B",
                            row_name, gap, group, phase == 1 ? "AB" : "CD",
                            a->state_runs[phase / 2], b->state_runs[phase / 2]);
    }
}

static void compare_group(detail_count *details, int group) {
    difference_list *list = details->list;
    const epd_waveform *a = &list->a->waveform, *b = &list->b->waveform;
    const epd_chip *chip = &list->panel->chip;
    epd_lut_limits limits = limits_of(chip);
    for (int row = 0; row < EPD_ROWS; row++) {
        const char *name = layout_row_name(chip, list->a->settings.mode, row);
        if (row > 0 && strcmp(name, layout_row_name(chip, list->a->settings.mode, row - 1)) == 0)
            continue;
        const epd_group *first = &a->rows[row][group], *second = &b->rows[row][group];
        if (row == 0 || limits.own_timing)
            compare_timing(details, limits.own_timing ? name : "", group, first, second);
        for (int phase = 0; phase < EPD_PHASES; phase++)
            if (first->level[phase] != second->level[phase] && first->frames[phase] &&
                second->frames[phase] && has_room(details))
                difference_more(list, "%s group %d phase %c is at %s in A, %s in B", name, group,
                                'A' + phase, level_name(row, first->level[phase]),
                                level_name(row, second->level[phase]));
    }
    if (a->frame_time[group] != b->frame_time[group] && (limits.rate_per_group || group == 0) &&
        has_room(details))
        difference_more(list, "a frame of group %d takes %s in A, %s in B", group,
                        text_duration(a->frame_time[group]).text,
                        text_duration(b->frame_time[group]).text);
    if (memcmp(a->xon[group], b->xon[group], sizeof a->xon[group]) != 0 && has_room(details))
        difference_more(list, "group %d differs in XON", group);
}

static void compare_ends(difference_list *list) {
    const epd_ink *ink = &list->panel->ink;
    for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
        double widest = OTHER_END;
        epd_shade shown[2] = {0};
        int from = -1;
        for (int start = 0; start < 2; start++) {
            epd_shade ends[2];
            for (int side = 0; side < 2; side++) {
                const display_state *taken = side ? list->b : list->a;
                ends[side] = epd_ink_drive(ink, taken->celsius, &taken->waveform, row,
                                           epd_waveform_frames(&taken->waveform),
                                           (epd_shade){.darkness = start});
            }
            double gap = fmax(fabs(ends[0].darkness - ends[1].darkness) * (1 - ends[0].accent),
                              fabs(ends[0].accent - ends[1].accent));
            if (gap > widest) {
                widest = gap;
                from = start;
                memcpy(shown, ends, sizeof shown);
            }
        }
        bool is_colour = fabs(shown[0].accent - shown[1].accent) >= widest;
        if (from >= 0)
            difference_more(
                list, "with 0x26 = %d and 0x24 = %d, a %s pixel ends %.0f%% %s in A, %.0f%% in B",
                row / 2, row % 2, from ? "black" : "white",
                100 * (is_colour ? shown[0].accent : shown[0].darkness),
                is_colour ? "coloured" : "black",
                100 * (is_colour ? shown[1].accent : shown[1].darkness));
    }
}

void compare_waveforms(difference_list *list) {
    const display_state *a = list->a, *b = list->b;
    size_t bytes = 0;
    for (size_t i = 0; i < sizeof a->settings.lut; i++)
        bytes += a->settings.lut[i] != b->settings.lut[i];
    bool same_kind =
        a->settings.lut_source == b->settings.lut_source && a->settings.mode == b->settings.mode;
    if (!bytes && same_kind)
        return;
    difference_add(list, "waveform", true, "A has %s; B has %s", describe_source(a).text,
                   describe_source(b).text);
    bool both_written =
        a->settings.lut_source == EPD_LUT_WRITTEN && b->settings.lut_source == EPD_LUT_WRITTEN;
    bool same_rows =
        a->settings.mode == b->settings.mode || !limits_of(&list->panel->chip).own_timing;
    detail_count details = {list, 0};
    for (int group = 0; both_written && same_rows && group < a->waveform.groups; group++)
        if (epd_waveform_uses_group(&a->waveform, group) ||
            epd_waveform_uses_group(&b->waveform, group))
            compare_group(&details, group);
    if (details.count > MOST_DETAILS)
        difference_more(list,
                        "and %d more like those; 'epdemu lut A --compare B' puts them side by side",
                        details.count - MOST_DETAILS);
    if (both_written && bytes && !details.count)
        difference_more(list, "%zu byte%s of the LUT (0x32) differ%s%s", bytes, text_plural(bytes),
                        bytes == 1 ? "s" : "",
                        same_rows && !a->is_end ? ", in parts that drive nothing" : "");
    if (!a->is_end)
        compare_ends(list);
}

/* Some registers set what the model leaves out, such as the booster. Where the clock and the analog
 * are switched is to blame only if nothing else is. */
static bool can_show(const difference_list *list, epd_op op) {
    enum {
        SWITCHES = EPD_SEQUENCE_CLOCK_ON | EPD_SEQUENCE_ANALOG_ON | EPD_SEQUENCE_ANALOG_OFF |
                   EPD_SEQUENCE_CLOCK_OFF
    };
    const display_state *a = list->a, *b = list->b;
    if (op == EPD_OP_UPDATE_SEQUENCE)
        return list->count == 0 ||
               (a->settings.registers[op][0] ^ b->settings.registers[op][0]) & ~SWITCHES;
    if (op == EPD_OP_BORDER)
        return fabs(a->border.darkness - b->border.darkness) +
                   fabs(a->border.accent - b->border.accent) >
               OTHER_END;
    return op != EPD_OP_SOFT_START && op != EPD_OP_GATE_VOLTAGE && op != EPD_OP_VCOM &&
           op != EPD_OP_VCOM_CONTROL && op != EPD_OP_ANALOG_BLOCK && op != EPD_OP_DIGITAL_BLOCK;
}

static description hex_of(const uint8_t *bytes, size_t count) {
    description hex = {""};
    for (size_t i = 0; i < count; i++)
        snprintf(hex.text + strlen(hex.text), 4, "%s%02X", i ? " " : "", bytes[i]);
    return hex;
}

/* A register that only a load from the OTP has set, in both, is part of the waveform. */
static void compare_register(difference_list *list, epd_op op) {
    const epd_chip *chip = &list->panel->chip;
    int code = epd_op_code(chip, op);
    const display_state *sides[] = {list->a, list->b};
    if (code < 0 ||
        memcmp(list->a->settings.registers[op], list->b->settings.registers[op],
               EPD_REGISTER_SIZE) == 0 ||
        (memchr(chip->set_tail, (int)op, sizeof chip->set_tail) && !list->a->sent[op] &&
         !list->b->sent[op]))
        return;
    /* Nor is it news that only the one with a LUT from the OTP has read its sensor. */
    if (op == EPD_OP_WRITE_TEMPERATURE && !list->a->sent[op] && !list->b->sent[op] &&
        list->a->settings.lut_source != list->b->settings.lut_source)
        return;
    char topic[16];
    snprintf(topic, sizeof topic, "register 0x%02X", code & 0xff);
    difference_add(list, topic, can_show(list, op), "%s",
                   describe_name(list->panel, (uint8_t)code).text);
    size_t count = chip->commands[code].parameters < EPD_REGISTER_SIZE
                       ? chip->commands[code].parameters
                       : EPD_REGISTER_SIZE;
    for (int side = 0; side < 2; side++) {
        const uint8_t *bytes = sides[side]->settings.registers[op];
        difference_more(list, "%c: %s  %s%s", 'A' + side, hex_of(bytes, count).text,
                        describe_fields(list->panel, (uint8_t)code, bytes, count).text,
                        sides[side]->sent[op] ? "" : " (not written)");
    }
}

static void compare_unknown(difference_list *list, int code) {
    const uint8_t *a = list->a->settings.unknown[code], *b = list->b->settings.unknown[code];
    if (memcmp(a, b, 1 + UNKNOWN_BYTES) == 0)
        return;
    char topic[16];
    snprintf(topic, sizeof topic, "command 0x%02X", code & 0xff);
    difference_add(list, topic, false, "which the %s does not have", list->panel->chip.name);
    for (int side = 0; side < 2; side++) {
        const uint8_t *sent = side ? b : a;
        difference_more(list, "%c: %s", 'A' + side,
                        sent[0] > 1 ? hex_of(sent + 1, sent[0] - 1u).text
                        : sent[0]   ? "sent with no data"
                                    : "not sent");
    }
}

static const char *sleep_text(const chip_settings *settings) {
    return settings->sleep_mode == 2 ? "in deep sleep mode 2"
           : settings->sleep_mode    ? "in deep sleep mode 1"
           : settings->analog_on     ? "awake, with the analog on"
                                     : "awake";
}

void compare_registers(difference_list *list) {
    const chip_settings *a = &list->a->settings, *b = &list->b->settings;
    if (a->interrupted != b->interrupted)
        difference_add(list, "refresh", true, "%s cuts it short", a->interrupted ? "A" : "B");
    /* Deep sleep 2 loses them. */
    for (epd_op op = EPD_OP_UNKNOWN + 1;
         a->sleep_mode < 2 && b->sleep_mode < 2 && op < EPD_OP_COUNT; op++)
        compare_register(list, op);
    for (int code = 0; code < EPD_COMMAND_CODES; code++)
        compare_unknown(list, code);
    if (a->early_writes != b->early_writes)
        difference_add(list, "order", false,
                       "only %s writes the RAM before 0x21 has chosen the width",
                       a->early_writes ? "A" : "B");
    if (a->slept_before != b->slept_before)
        difference_add(list, "sleep", false, "only %s puts the chip to sleep before this update",
                       a->slept_before ? "A" : "B");
    if (strcmp(sleep_text(a), sleep_text(b)) != 0)
        difference_add(list, "sleep", false, "A leaves the chip %s; B leaves it %s", sleep_text(a),
                       sleep_text(b));
    if (list->a->otp_hash != list->b->otp_hash)
        difference_add(list, "OTP", false,
                       "they program it differently; 'epdemu replay --save-otp' writes each");
}
