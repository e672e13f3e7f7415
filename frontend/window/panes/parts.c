#include "window/panes/parts.h"

#include <string.h>

enum { BYTES_IN_TIP = 32 };

rect part_card(ui *screen, rect *area) {
    paint_round(&screen->page, *area, CARD_RADIUS, COLOR_CARD);
    rect header = cut_top(area, HEADER_HEIGHT);
    paint_hline(&screen->page, header.x, rect_right(header), area->y - 1, COLOR_RULE);
    return rect_inset(header, GAP, 0);
}

void part_veil(ui *screen, workspace *work, rect area, gesture_handler *handler, size_t value) {
    paint_fill(&screen->page, area, color_faded(0x000000, 0.55));
    screen->pointer_blocked = false;
    ui_region(screen, (region){area, handler, work, value, .takes_wheel = true});
}

void part_sheet(ui *screen, rect area) {
    paint_round(&screen->page, rect_inset(area, -1, -1), CARD_RADIUS + 3, COLOR_RAISED);
    paint_round(&screen->page, area, CARD_RADIUS + 2, COLOR_CARD);
    ui_region(screen, (region){area, .takes_wheel = true});
}

void act_on_click(void *work, const gesture *input) {
    if (input->kind == GESTURE_CLICK)
        act(work, (action)input->value);
}

void part_button(ui *screen, workspace *work, rect *line, alignment side, button_face face,
                 action does, const char *tip) {
    double width = widget_button_width(screen, face);
    tip = tip ? tip : action_title(does);
    face.disabled = face.disabled || !action_is_possible(work, does);
    if (width > line->width)
        return;
    rect area = (side == ALIGN_RIGHT ? cut_right : cut_left)(line, width);
    ui_name(screen, area, tip);
    if (widget_button(screen, (region){area, act_on_click, work, .value = does}, face))
        ui_tip(screen, action_key(does) ? "%s  (%s)" : "%s", tip, action_key(does));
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

/* Green for one that rounds to nothing. */
color balance_color(const prediction *result, int row) {
    return fabs(epd_waveform_balance(&result->waveform, row)) < 0.005 ? COLOR_GREEN : COLOR_YELLOW;
}

color update_color(const update_span *update) {
    return update->facts.interrupted  ? COLOR_RED
           : !update->facts.displayed ? COLOR_FAINT
           : update->partial          ? COLOR_CYAN
                                      : COLOR_VIOLET;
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

color traffic_color(const command_span *command) {
    if (command->kind > TRAFFIC_STRAY_DATA)
        return COLOR_YELLOW;
    epd_op op = command->op;
    if (command->refused || command->kind == TRAFFIC_STRAY_DATA || op == EPD_OP_UNKNOWN)
        return COLOR_RED;
    if (command->writes_ram)
        return COLOR_PINK;
    return op == EPD_OP_ACTIVATE ? COLOR_GREEN : op == EPD_OP_WRITE_LUT ? COLOR_VIOLET : COLOR_BLUE;
}

void tip_traffic(ui *screen, const workspace *work, const command_span *command) {
    description sent = {""}, fields = traffic_fields(work->past, command);
    if (command->kind == TRAFFIC_COMMAND)
        snprintf(sent.text, sizeof sent.text, "\nC %02x %.200s", command->code,
                 traffic_bytes(work->past, command, BYTES_IN_TIP).text);
    ui_tip(screen, "%s%s%s%s%s", traffic_name(work->past, command).text,
           command->refused ? ", which the chip ignored" : "", fields.text[0] ? "\n" : "",
           fields.text, sent.text);
}

static void on_command_link(void *work, const gesture *input) {
    if (input->kind == GESTURE_CLICK)
        workspace_go_to_command(work, input->value);
}

void part_command_link(ui *screen, workspace *work, rect *line, size_t command, const char *text) {
    rect area = *line;
    area.width = fmin(ui_width(screen, FONT_SMALL, text), line->width);
    if (ui_region(screen, (region){area, on_command_link, work, command, .shape = POINTER_HAND})) {
        paint_hline(&screen->page, area.x, rect_right(area), rect_center(area).y + 6, COLOR_BLUE);
        tip_traffic(screen, work, span_item(&work->past->log.commands, command));
    }
    ui_run(screen, line, STYLE(SMALL, BLUE), GAP, "%s", text);
}
