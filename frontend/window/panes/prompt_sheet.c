/* The open prompt, over everything else. */
#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { SHEET_WIDTH = 560, SHEET_TOP = 52, FIELD_HEIGHT = 48, ROW_HEIGHT = 28, MOST_ROWS = 14 };

static void on_outside(void *context, const gesture *input) {
    workspace *work = context;
    if (input->kind == GESTURE_CLICK)
        prompt_close(&work->asked);
}

static void on_item(void *context, const gesture *input) {
    workspace *work = context;
    if (input->kind == GESTURE_CLICK && work->asked.kind)
        prompt_choose(work, input->value);
}

static void draw_item(ui *screen, workspace *work, rect row, size_t index) {
    const prompt_item *item = &work->asked.items[index];
    bool chosen = index == work->asked.chosen;
    row = rect_inset(row, GAP, 0);
    if (ui_region(screen, (region){row, on_item, work, index, .shape = POINTER_HAND}) || chosen)
        paint_round(&screen->page, row, 5, chosen ? color_faded(COLOR_BLUE, 0.2) : COLOR_HOVER);
    if (chosen)
        ui_name(screen, row, "chosen item");
    row = rect_inset(row, PADDING - 2, 0);
    color ink = item->warns ? COLOR_YELLOW : item->current ? COLOR_CURSOR : COLOR_TEXT;
    ui_run(screen, &row, (text_style){FONT_TEXT, ink, ALIGN_LEFT}, PADDING, "%s", item->label);
    ui_label(screen, row, STYLE_RIGHT(SMALL, SOFT), "%s", item->detail);
}

void draw_prompt(ui *screen, workspace *work, rect area) {
    prompt *asked = &work->asked;
    part_veil(screen, work, area, on_outside, 0);
    double rows = clamp((double)asked->count, 1, MOST_ROWS),
           width = fmin(SHEET_WIDTH, area.width - 2 * PADDING);
    rect sheet = {rect_center(area).x - width / 2, SHEET_TOP, width,
                  fmin(FIELD_HEIGHT + rows * ROW_HEIGHT + GAP, area.height - SHEET_TOP - PADDING)};
    part_sheet(screen, sheet);
    ui_name(screen, sheet, "prompt");
    rect line = rect_inset(cut_top(&sheet, FIELD_HEIGHT), PADDING - 2, PADDING - 3);
    cut_left(&line, GAP);
    ui_run(screen, &line, STYLE(BOLD, TEXT), PADDING, "%s", asked->kind->title);
    field_draw(screen, line, &asked->typed, true, asked->kind->hint);
    cut_bottom(&sheet, GAP);
    if (!asked->count)
        widget_placeholder(screen, sheet, "Nothing matches.");
    if (asked->chosen != asked->revealed)
        scroller_reveal(&asked->scroll, sheet.height, (double)asked->chosen * ROW_HEIGHT,
                        ROW_HEIGHT);
    asked->revealed = asked->chosen;
    rect old_clip, content = scroller_begin(screen, &asked->scroll, sheet,
                                            (double)asked->count * ROW_HEIGHT, &old_clip);
    for (size_t i = (size_t)(asked->scroll.offset / ROW_HEIGHT); i < asked->count; i++) {
        rect row = {sheet.x, content.y + (double)i * ROW_HEIGHT, sheet.width, ROW_HEIGHT};
        if (row.y >= rect_bottom(sheet))
            break;
        draw_item(screen, work, row, i);
    }
    scroller_end(screen, &asked->scroll, sheet, old_clip);
}
