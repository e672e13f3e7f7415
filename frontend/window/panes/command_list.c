/* The traffic, a command to a row, following the cursor. */
#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { ROW_HEIGHT = 20, CODE_WIDTH = 26, NAME_WIDTH = 190, ROOMY = 560 };

static void on_row(void *subject, const gesture *input) {
    workspace *work = subject;
    const time_span *span = span_item(&work->past->log.commands, input->value);
    if (span && input->kind == GESTURE_CLICK)
        workspace_go(work, span->end);
}

typedef struct {
    double time, line;
} column_widths;

static column_widths measure_columns(ui *screen, const command_span *last, bool with_lines) {
    char line[16];
    snprintf(line, sizeof line, ":%u", last->line);
    return (column_widths){
        ui_width(screen, FONT_SMALL_MONO, text_clock(last->span.start).text) + 1,
        last->line && with_lines ? ui_width(screen, FONT_SMALL_MONO, line) + PADDING : 0};
}

static void draw_row(ui *screen, workspace *work, rect row, size_t index, column_widths widths) {
    const command_span *command = span_item(&work->past->log.commands, index);
    bool current = index == work->listed_command, sent = command->span.start <= work->play.time;
    bool hovered = ui_region(screen, (region){row, on_row, work, index, .shape = POINTER_HAND});
    if (current || hovered)
        paint_fill(&screen->page, row, current ? color_faded(COLOR_CURSOR, 0.13) : COLOR_HOVER);
    if (current) {
        paint_fill(&screen->page, (rect){row.x, row.y, 2, row.height}, COLOR_CURSOR);
        ui_name(screen, row, "current command");
    }
    if (hovered)
        tip_traffic(screen, work, command);

    row = rect_inset(row, PADDING, 0);
    ui_label(screen, cut_left(&row, widths.time), STYLE_RIGHT(SMALL_MONO, FAINT), "%s",
             text_clock(command->span.start).text);
    if (widths.line)
        ui_label(screen, cut_left(&row, widths.line), STYLE_RIGHT(SMALL_MONO, FAINT), ":%u",
                 command->line);
    cut_left(&row, PADDING);
    color tint = color_mix(COLOR_CARD, traffic_color(work, command), sent ? 256 : 150);
    rect code = cut_left(&row, CODE_WIDTH);
    if (command->kind == TRAFFIC_COMMAND)
        ui_label(screen, code, (text_style){FONT_MONO, tint, ALIGN_LEFT}, "%02x", command->code);
    color name_ink = command->kind != TRAFFIC_COMMAND ? tint : sent ? COLOR_TEXT : COLOR_FAINT;
    ui_label(screen, cut_left(&row, fmin(NAME_WIDTH, row.width * 0.48)),
             (text_style){FONT_TEXT, name_ink, ALIGN_LEFT}, "%s", traffic_name(work, command).text);
    cut_left(&row, GAP);
    if (command->refused)
        widget_badge(screen, &row, ALIGN_LEFT, COLOR_RED, "ignored");
    ui_label(screen, row, sent ? STYLE(SMALL, SOFT) : STYLE(SMALL, FAINT), "%s",
             traffic_fields(work, command).text);
}

void draw_command_list(ui *screen, workspace *work, rect area) {
    const span_list *commands = &work->past->log.commands;
    if (!commands->count) {
        widget_placeholder(screen, area, "Nothing has been sent to the chip.");
        return;
    }
    scroller *scroll = &work->scrolls[TAB_COMMANDS];
    size_t current = span_latest(commands, work->play.time);
    if (current != work->listed_command) {
        double context = area.height >= 5 * ROW_HEIGHT ? ROW_HEIGHT : 0;
        double top = current == NO_INDEX ? 0 : (double)current * ROW_HEIGHT;
        scroller_reveal(scroll, area.height, top - context, ROW_HEIGHT + 2 * context);
    }
    work->listed_command = current;

    rect old_clip;
    rect content =
        scroller_begin(screen, scroll, area, (double)commands->count * ROW_HEIGHT, &old_clip);
    column_widths widths =
        measure_columns(screen, span_last(commands), area.width >= ROOMY && !work->input->live);
    for (size_t index = (size_t)(scroll->offset / ROW_HEIGHT); index < commands->count; index++) {
        rect row = {area.x, content.y + (double)index * ROW_HEIGHT, area.width, ROW_HEIGHT};
        if (row.y >= rect_bottom(area))
            break;
        draw_row(screen, work, row, index, widths);
    }
    scroller_end(screen, scroll, area, old_clip);
}
