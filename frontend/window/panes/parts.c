#include "window/panes/parts.h"

#include <string.h>

#include "lut/lut.h"

enum { BYTES_IN_TIP = 32 };

rect part_card(ui *screen, rect *area) {
    paint_round(&screen->page, *area, CARD_RADIUS, COLOR_CARD);
    rect header = cut_top(area, HEADER_HEIGHT);
    paint_hline(&screen->page, header.x, rect_right(header), area->y - 1, COLOR_RULE);
    return rect_inset(header, GAP, 0);
}

void act_on_click(void *work, const gesture *input) {
    if (input->kind == GESTURE_CLICK)
        act(work, (action)input->value);
}

void part_button(ui *screen, workspace *work, rect *line, alignment side, button_face face,
                 action does, const char *tip) {
    double width = widget_button_width(screen, face);
    if (width > line->width)
        return;
    rect area = (side == ALIGN_RIGHT ? cut_right : cut_left)(line, width);
    ui_name(screen, area, tip);
    if (widget_button(screen, (region){area, act_on_click, work, .value = does}, face))
        ui_tip(screen, "%s  (%s)", tip, action_key(does));
}

void part_tab(ui *screen, workspace *work, rect *line, const char *label, bool on, action does) {
    rect area = cut_left(line, ceil(ui_width(screen, FONT_BOLD, label)) + 2 * GAP + 4);
    bool hovered =
        ui_region(screen, (region){area, act_on_click, work, does, .shape = POINTER_HAND});
    color ink = on || hovered ? COLOR_TEXT : COLOR_SOFT;
    ui_label(screen, area, (text_style){on ? FONT_BOLD : FONT_TEXT, ink, ALIGN_CENTER}, "%s",
             label);
    if (on)
        paint_fill(&screen->page, rect_inset(cut_bottom(&area, 2), GAP, 0), COLOR_BLUE);
}

color shade_color(const workspace *work, epd_shade shade) {
    epd_palette palette = workspace_palette(work);
    uint8_t rgb[3];
    epd_shade_rgb(&palette, shade, rgb);
    return color_of_rgb(rgb);
}

void part_ink_strip(ui *screen, const workspace *work, rect area, const epd_shade *ink) {
    color pixels[PROBE_SAMPLES];
    for (int i = 0; i < PROBE_SAMPLES; i++)
        pixels[i] = shade_color(work, ink[i]);
    paint_frame(&screen->page, area, 1, COLOR_RAISED);
    paint_bitmap(&screen->page, &(bitmap){pixels, PROBE_SAMPLES, 1, PROBE_SAMPLES}, area);
}

color severity_color(epd_severity severity) {
    return severity == EPD_ERROR ? COLOR_RED : severity == EPD_WARNING ? COLOR_YELLOW : COLOR_CYAN;
}

color stage_color(epd_stage stage) {
    switch (stage) {
    case EPD_STAGE_DISPLAY:
        return COLOR_GREEN;
    case EPD_STAGE_ANALOG_ON:
    case EPD_STAGE_ANALOG_OFF:
        return COLOR_YELLOW;
    case EPD_STAGE_LOAD_TEMPERATURE:
    case EPD_STAGE_LOAD_LUT:
        return COLOR_VIOLET;
    default:
        return COLOR_CYAN;
    }
}

color traffic_color(const workspace *work, const command_span *command) {
    if (command->kind > TRAFFIC_STRAY_DATA)
        return COLOR_YELLOW;
    epd_op op = describe_op(work->past->panel, command->code);
    if (command->refused || command->kind == TRAFFIC_STRAY_DATA || op == EPD_OP_UNKNOWN)
        return COLOR_RED;
    if (command->writes_ram)
        return COLOR_PINK;
    return op == EPD_OP_ACTIVATE ? COLOR_GREEN : op == EPD_OP_WRITE_LUT ? COLOR_VIOLET : COLOR_BLUE;
}

description traffic_name(const workspace *work, const command_span *command) {
    static const description others[] = {[TRAFFIC_STRAY_DATA] = {"Data without a command"},
                                         [TRAFFIC_RESET] = {"Hardware reset"},
                                         [TRAFFIC_POWER_ON] = {"Power on"},
                                         [TRAFFIC_POWER_OFF] = {"Power off"}};
    return command->kind == TRAFFIC_COMMAND ? describe_name(work->past->panel, command->code)
                                            : others[command->kind];
}

description traffic_fields(const workspace *work, const command_span *command) {
    const uint8_t *bytes = run_index_bytes(&work->past->log, command);
    if (command->kind == TRAFFIC_COMMAND)
        return describe_fields(work->past->panel, command->code, bytes, command->count);
    description fields = hex_bytes(bytes, command->count, BYTES_IN_TIP);
    if (command->kind == TRAFFIC_RESET && command->span.end > command->span.start)
        snprintf(fields.text, sizeof fields.text, "RES# low for %s",
                 text_duration(command->span.end - command->span.start).text);
    return fields;
}

void tip_traffic(ui *screen, const workspace *work, const command_span *command) {
    description sent = {""}, fields = traffic_fields(work, command);
    const uint8_t *bytes = run_index_bytes(&work->past->log, command);
    if (command->kind == TRAFFIC_COMMAND)
        snprintf(sent.text, sizeof sent.text, "\nC %02x %.200s", command->code,
                 hex_bytes(bytes, bytes ? command->count : 0, BYTES_IN_TIP).text);
    ui_tip(screen, "%s%s%s%s%s", traffic_name(work, command).text,
           command->refused ? ", which the chip ignored" : "", fields.text[0] ? "\n" : "",
           fields.text, sent.text);
}

description hex_bytes(const uint8_t *bytes, uint64_t count, size_t most) {
    description hex = {""};
    size_t used = 0;
    for (size_t i = 0; i < count && i < most; i++)
        used += snprintf(hex.text + used, sizeof hex.text - used, i ? " %02x" : "%02x", bytes[i]);
    if (count > most)
        snprintf(hex.text + used, sizeof hex.text - used, " …");
    return hex;
}

const epd_update *update_of(const workspace *work, const display_stage *display) {
    return &((const update_span *)span_item(&work->past->log.updates, display->update))->facts;
}

const char *row_name(const workspace *work, const display_stage *display, int row) {
    return layout_row_name(&work->past->panel->chip, update_of(work, display)->mode, row);
}

short_text lut_origin(epd_lut_source source, int otp_set) {
    short_text origin = {"no LUT"};
    if (source == EPD_LUT_WRITTEN)
        origin = (short_text){"written LUT"};
    else if (source == EPD_LUT_FROM_OTP)
        snprintf(origin.text, sizeof origin.text, "OTP set %d", otp_set);
    return origin;
}
