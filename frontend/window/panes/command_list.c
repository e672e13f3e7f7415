/* The traffic, a command to a row, following the cursor. */
#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { ROW_HEIGHT = 20, CODE_WIDTH = 26, NAME_WIDTH = 176, ROOMY = 560 };
enum { BYTE_WIDTH = 18, SEARCH_HEIGHT = 36 };

static void on_row(void *work, const gesture *input) {
    if (input->kind == GESTURE_CLICK)
        workspace_go_to_command(work, input->value);
    else if (input->kind == GESTURE_DOUBLE_CLICK)
        act(work, ACTION_ZOOM_TO_BYTES);
}

typedef struct {
    double time, line;
    int bytes; /* how many are shown */
} column_widths;

static column_widths measure_columns(ui *screen, const workspace *work, double width) {
    const command_span *last = span_last(&work->past->log.commands);
    bool with_lines = width >= ROOMY && !work->input->live;
    char line[16];
    snprintf(line, sizeof line, ":%u", last->line);
    return (column_widths){
        ui_width(screen, FONT_SMALL_MONO, text_clock(last->span.start).text) + 1,
        last->line && with_lines ? ui_width(screen, FONT_SMALL_MONO, line) + PADDING : 0,
        (int)clamp(width / 160, 2, 8)};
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
    color tint = color_mix(COLOR_CARD, traffic_color(command), sent ? 256 : 150);
    rect code = cut_left(&row, CODE_WIDTH);
    if (command->kind == TRAFFIC_COMMAND)
        ui_label(screen, code, (text_style){FONT_MONO, tint, ALIGN_LEFT}, "%02x", command->code);
    ui_label(screen, cut_left(&row, BYTE_WIDTH * widths.bytes + PADDING),
             sent ? STYLE(SMALL_MONO, SOFT) : STYLE(SMALL_MONO, FAINT), "%s",
             traffic_bytes(work->past, command, widths.bytes).text);
    color name_ink = command->kind != TRAFFIC_COMMAND ? tint : sent ? COLOR_TEXT : COLOR_FAINT;
    ui_label(
        screen,
        cut_left(&row, fmin(NAME_WIDTH, row.width * (row.width < 1.5 * NAME_WIDTH ? 1 : 0.48))),
        (text_style){FONT_TEXT, name_ink, ALIGN_LEFT}, "%s",
        traffic_name(work->past, command).text);
    cut_left(&row, GAP);
    if (command->refused)
        widget_badge(screen, &row, ALIGN_LEFT, COLOR_RED, "ignored");
    ui_label(screen, row, sent ? STYLE(SMALL, SOFT) : STYLE(SMALL, FAINT), "%s",
             traffic_fields(work->past, command).text);
}

static void on_field(void *work, const gesture *input) {
    if (input->kind == GESTURE_CLICK)
        act(work, ACTION_FIND);
}

static void draw_search(ui *screen, workspace *work, rect line) {
    const command_search *search = &work->search;
    line = rect_inset(line, GAP, 5);
    part_button(screen, work, &line, ALIGN_RIGHT, (button_face){.shape = ICON_CLOSE},
                ACTION_END_SEARCH, "Show every command");
    part_button(screen, work, &line, ALIGN_RIGHT, (button_face){.shape = ICON_FORWARD},
                ACTION_NEXT_MATCH, "Next match");
    part_button(screen, work, &line, ALIGN_RIGHT, (button_face){.shape = ICON_BACK},
                ACTION_PREVIOUS_MATCH, "Previous match");
    cut_right(&line, GAP);
    if (workspace_filters(work))
        ui_run(screen, &line, STYLE_RIGHT(SMALL, SOFT), PADDING, "%zu match%s",
               search->matches.count, search->matches.count == 1 ? "" : "es");
    ui_region(screen, (region){line, on_field, work, .shape = POINTER_HAND});
    field_draw(screen, line, &search->typed, search->typing,
               "A code like 22, bytes like 22 f7, or words like ram window");
}

void draw_command_list(ui *screen, workspace *work, rect area) {
    if (work->search.shown)
        draw_search(screen, work, cut_top(&area, SEARCH_HEIGHT));
    const span_list *commands = &work->past->log.commands;
    const match_list *matches = workspace_filters(work) ? &work->search.matches : NULL;
    size_t rows = matches ? matches->count : commands->count;
    if (!rows) {
        widget_placeholder(screen, area,
                           matches ? "No command matches." : "Nothing has been sent to the chip.");
        return;
    }
    scroller *scroll = &work->scrolls[TAB_COMMANDS];
    size_t current = span_latest(commands, work->play.time);
    if (current != work->listed_command) {
        double context = area.height >= 5 * ROW_HEIGHT ? ROW_HEIGHT : 0;
        size_t place = current == NO_INDEX ? 0
                       : matches           ? matches_before(matches, current)
                                           : current;
        scroller_reveal(scroll, area.height, (double)place * ROW_HEIGHT - context,
                        ROW_HEIGHT + 2 * context);
    }
    work->listed_command = current;

    rect old_clip;
    rect content = scroller_begin(screen, scroll, area, (double)rows * ROW_HEIGHT, &old_clip);
    column_widths widths = measure_columns(screen, work, area.width);
    for (size_t place = (size_t)(scroll->offset / ROW_HEIGHT); place < rows; place++) {
        rect row = {area.x, content.y + (double)place * ROW_HEIGHT, area.width, ROW_HEIGHT};
        if (row.y >= rect_bottom(area))
            break;
        draw_row(screen, work, row, matches ? matches->commands[place] : place, widths);
    }
    scroller_end(screen, scroll, area, old_clip);
}
