/* The line along the bottom, and the banner for an input that cannot be read. */
#include <string.h>

#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { BANNER_WIDTH = 720, BANNER_TOP = 56, HINT_GAP = 16 };

static void draw_source(ui *screen, workspace *work, rect *line) {
    const trace *traffic = &work->input->traffic;
    if (work->input->live) {
        bool growing = workspace_is_growing(work);
        widget_badge(screen, line, ALIGN_RIGHT, growing ? COLOR_GREEN : COLOR_SOFT,
                     !growing               ? "The run has ended"
                     : work->play.following ? "Live"
                                            : "Live: press End to catch up");
        return;
    }
    const char *slash = strrchr(traffic->name, '/');
    rect room = cut_right(line, line->width / 2);
    ui_run(screen, &room, STYLE_RIGHT(SMALL, FAINT), GAP, "%s", traffic->format);
    ui_run(screen, &room, STYLE_RIGHT(SMALL, SOFT), HINT_GAP, "%s",
           slash && slash[1] ? slash + 1 : traffic->name);
    if (work->notice[0])
        ui_run(screen, &room, STYLE_RIGHT(SMALL, GREEN), HINT_GAP, "%s", work->notice);
    line->width += room.width;
}

void draw_status_line(ui *screen, workspace *work, rect area) {
    static const char *const hints[][2] = {
        {"?", "all keys"},  {"Space", "play"},       {"← →", "frame"}, {"Shift ← →", "phase"},
        {"↑ ↓", "command"}, {"PgUp PgDn", "update"}, {"[ ]", "speed"}, {"m", "RAM"}};
    if (work->input)
        draw_source(screen, work, &area);
    for (size_t i = 0; i < (work->input ? sizeof hints / sizeof hints[0] : 1); i++) {
        if (ui_width(screen, FONT_SMALL_BOLD, hints[i][0]) +
                ui_width(screen, FONT_SMALL, hints[i][1]) + HINT_GAP >
            area.width)
            break;
        ui_run(screen, &area, STYLE(SMALL_BOLD, SOFT), 5, "%s", hints[i][0]);
        ui_run(screen, &area, STYLE(SMALL, FAINT), HINT_GAP, "%s", hints[i][1]);
    }
}

void draw_problem(ui *screen, workspace *work, rect area) {
    const char *message = work->problem.message;
    double height = ui_paragraph_height(screen, BANNER_WIDTH - 2 * PADDING, FONT_MONO, message);
    rect banner = {rect_center(area).x - BANNER_WIDTH / 2.0, area.y + BANNER_TOP, BANNER_WIDTH,
                   height + 2 * PADDING + 22};
    paint_shadow(&screen->page, banner, 16);
    paint_round(&screen->page, rect_inset(banner, -1, -1), CARD_RADIUS + 1, COLOR_RED);
    paint_round(&screen->page, banner, CARD_RADIUS, color_mix(COLOR_CARD, COLOR_RED, 28));
    ui_region(screen, (region){banner, act_on_click, work, ACTION_DISMISS, .shape = POINTER_HAND});
    banner = rect_inset(banner, PADDING, PADDING - 2);
    rect title = cut_top(&banner, 18);
    ui_run(screen, &title, STYLE(BOLD, RED), PADDING, "Cannot read the input");
    if (work->input)
        ui_label(screen, title, STYLE(SMALL, SOFT), "Showing what was last read.");
    cut_top(&banner, GAP);
    ui_paragraph(screen, banner, STYLE(MONO, TEXT), message);
}
