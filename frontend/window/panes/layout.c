/* Shares the window out among the panes. */
#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { TOOLBAR_HEIGHT = 44, STATUS_HEIGHT = 26 };
enum { LEAST_GLASS = 280, LEAST_DETAILS = 440, LEAST_SCOPE = 200, LEAST_LIST = 130 };

static void draw_zoom_controls(ui *screen, workspace *work, rect *header) {
    const viewport *view = shown_viewport(work);
    char percent[16];
    snprintf(percent, sizeof percent, "%.0f%%", 100 * viewport_zoom(view));
    if (!work->shows_ram)
        part_button(screen, work, header, ALIGN_RIGHT, (button_face){.shape = ICON_ROTATE},
                    ACTION_ROTATE, "Rotate");
    part_button(screen, work, header, ALIGN_RIGHT, (button_face){.shape = ICON_PLUS},
                ACTION_ZOOM_IN, "Zoom in");
    part_button(screen, work, header, ALIGN_RIGHT, (button_face){.label = percent}, ACTION_FIT,
                "Fit");
    part_button(screen, work, header, ALIGN_RIGHT, (button_face){.shape = ICON_MINUS},
                ACTION_ZOOM_OUT, "Zoom out");
}

static void draw_picture_card(ui *screen, workspace *work, rect area) {
    rect header = part_card(screen, &area);
    part_tab(screen, work, &header, "Glass", !work->shows_ram, ACTION_GLASS);
    part_tab(screen, work, &header, "RAM", work->shows_ram, ACTION_RAM);
    (work->shows_ram ? draw_ram : draw_glass)(screen, work, area);
    draw_zoom_controls(screen, work, &header);
}

static void draw_diagnostic_counts(ui *screen, workspace *work, rect *header) {
    verdict_counts counts = verdict_count(&work->input->policy, &work->past->findings);
    for (int severity = EPD_ERROR; severity >= EPD_NOTE; severity--) {
        size_t count = counts.by_severity[severity];
        char label[40];
        snprintf(label, sizeof label, "%zu %s%s", count, epd_severity_name(severity),
                 text_plural(count));
        if (count)
            ui_region(
                screen,
                (region){widget_badge(screen, header, ALIGN_LEFT, severity_color(severity), label),
                         act_on_click, work, ACTION_NEXT_DIAGNOSTIC, .shape = POINTER_HAND});
    }
}

static void draw_detail_card(ui *screen, workspace *work, rect area) {
    static const char *const labels[TAB_COUNT] = {"Commands", "Registers", "Pixel", "Diagnostics"};
    static pane *const panes[TAB_COUNT] = {draw_command_list, draw_registers, draw_pixel,
                                           draw_diagnostics};
    rect header = part_card(screen, &area);
    for (detail_tab tab = 0; tab < TAB_COUNT; tab++)
        part_tab(screen, work, &header, labels[tab], work->tab == tab, ACTION_COMMANDS + tab);
    draw_diagnostic_counts(screen, work, &header);
    cut_bottom(&area, GAP);
    ui_name(screen, area, "details");
    rect old_clip = paint_clip(&screen->page, area);
    panes[work->tab](screen, work, area);
    screen->page.clip = old_clip;
}

/* The region's value is the length that is being shared. */
static void drag_divider(void *share, const gesture *input) {
    bool upright = input->area.height > input->area.width;
    if (input->kind == GESTURE_DRAG)
        *(double *)share += (upright ? input->moved.x : input->moved.y) / (double)input->value;
}

static double divide(double *share, double whole, double least_first, double least_second) {
    *share = clamp(*share, least_first / whole, 1 - least_second / whole);
    return round(*share * whole);
}

static void draw_instruments(ui *screen, workspace *work, rect area) {
    size_t width = (size_t)area.width, height = (size_t)area.height;
    draw_picture_card(
        screen, work,
        cut_left(&area, divide(&work->split.x, area.width, LEAST_GLASS, LEAST_DETAILS)));
    ui_region(screen, (region){cut_left(&area, GAP), drag_divider, &work->split.x, width,
                               .shape = POINTER_WE});
    draw_scope(screen, work,
               cut_top(&area, divide(&work->split.y, area.height, LEAST_SCOPE, LEAST_LIST)));
    ui_region(screen, (region){cut_top(&area, GAP), drag_divider, &work->split.y, height,
                               .shape = POINTER_NS});
    draw_detail_card(screen, work, area);
}

static void draw_input(ui *screen, workspace *work, rect area) {
    workspace_catch_up(work);
    draw_toolbar(screen, work, rect_inset(cut_top(&area, TOOLBAR_HEIGHT), GAP, 0));
    draw_timeline(screen, work, cut_bottom(&area, timeline_height(work)));
    cut_bottom(&area, GAP);
    (work->glass_alone ? draw_picture_card : draw_instruments)(screen, work, area);
    work->cursor_moved = false;
}

static void draw_welcome(ui *screen, rect area) {
    cut_top(&area, GAP);
    paint_round(&screen->page, area, CARD_RADIUS, COLOR_CARD);
    rect words = rect_around(rect_center(area), area.width, 100);
    ui_label(screen, cut_top(&words, 36), (text_style){FONT_TITLE, COLOR_TEXT, ALIGN_CENTER},
             "Drop a trace or a capture here");
    widget_placeholder(screen, words,
                       "epdemu reads its own .spi text, logic-analyzer captures and firmware logs, "
                       "and shows what the glass would do.");
}

void draw_window(ui *screen, workspace *work, bitmap target, double scale) {
    ui_begin(screen, target, scale);
    screen->pointer_blocked = work->shows_keys;
    rect whole = screen->page.clip, area = rect_inset(whole, GAP, 0);
    paint_fill(&screen->page, whole, COLOR_WINDOW);
    rect status = rect_inset(cut_bottom(&area, STATUS_HEIGHT), GAP, 0);
    if (work->input)
        draw_input(screen, work, area);
    else
        draw_welcome(screen, area);
    draw_status_line(screen, work, status);
    if (work->problem.message[0])
        draw_problem(screen, work, area);
    if (work->shows_keys)
        draw_key_help(screen, work, whole);
    ui_end(screen);
}
