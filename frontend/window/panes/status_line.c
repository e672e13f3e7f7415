/* The line along the bottom, and the banner for what could not be done. */
#include "window/panes/lanes.h"
#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { BANNER_WIDTH = 720, BANNER_TOP = 12, HINT_GAP = 16 };

typedef struct {
    const char *keys, *meaning;
} hint;

static void on_board_button(void *work, const gesture *input) {
    if (input->kind == GESTURE_PRESS || input->kind == GESTURE_RELEASE)
        workspace_press_button(work, (int)input->value, input->kind == GESTURE_PRESS);
}

static void draw_live(ui *screen, workspace *work, rect *line) {
    bool growing = workspace_is_growing(work);
    widget_badge(screen, line, ALIGN_RIGHT, growing ? COLOR_GREEN : COLOR_SOFT,
                 !growing               ? "The run has ended"
                 : work->play.following ? "Live"
                                        : "Live: press End to catch up");
    for (int i = growing ? work->input->button_count : 0; i-- > 0;) {
        char label[48];
        snprintf(label, sizeof label, "%d: %s", i + 1, work->input->buttons[i].text);
        rect badge = widget_badge(screen, line, ALIGN_RIGHT,
                                  work->buttons_down >> i & 1 ? COLOR_CURSOR : COLOR_BLUE, label);
        if (ui_region(screen, (region){badge, on_board_button, work, i, .shape = POINTER_HAND}))
            ui_tip(screen, "A button of the board: hold it, or key %d", i + 1);
    }
}

static void draw_source(ui *screen, const document *shown, rect *line) {
    rect room = cut_right(line, line->width / 2);
    if (screen->page.clip.width >= PHONE_WIDTH)
        ui_run(screen, &room, STYLE_RIGHT(SMALL, FAINT), GAP, "%s", shown->traffic.format);
    ui_run(screen, &room, STYLE_RIGHT(SMALL, SOFT), HINT_GAP, "%s", base_name(shown->traffic.name));
    line->width += room.width;
}

static void draw_hints(ui *screen, const workspace *work, rect line) {
    static const hint none[] = {{"?", "all keys"}, {0}};
    static const hint run[] = {{"?", "all keys"},  {"Space", "play"},       {"← →", "frame"},
                               {"↑ ↓", "command"}, {"PgUp PgDn", "update"}, {"b", "bytes"},
                               {"m", "RAM"},       {"n", "diagnostic"},     {0}};
    static const hint editor[] = {
        {"Drag", "a phase's length"}, {"Click", "its level"}, {"Ctrl+Z", "undo"},
        {"Ctrl+S", "save"},           {"Space", "play"},      {0}};
    static const hint measuring[] = {
        {"Drag", "to measure"}, {"Click", "a block or a pulse"}, {"Esc", "stop"}, {0}};
    bool has_keys = screen->page.clip.width >= PHONE_WIDTH;
    for (const hint *each = work->ruler.shown    ? measuring
                            : work->editor.draft ? editor
                            : work->input        ? run
                                                 : none;
         each->keys && (has_keys || work->ruler.shown || work->editor.draft); each++) {
        if (ui_width(screen, FONT_SMALL_BOLD, each->keys) +
                ui_width(screen, FONT_SMALL, each->meaning) + 5 >
            line.width)
            break;
        ui_run(screen, &line, STYLE(SMALL_BOLD, SOFT), 5, "%s", each->keys);
        ui_run(screen, &line, STYLE(SMALL, FAINT), HINT_GAP, "%s", each->meaning);
    }
}

static bool draw_measure(ui *screen, const workspace *work, rect line) {
    const epd_time *times = work->ruler.times;
    if (!work->ruler.shown || times[0] == EPD_NEVER || times[1] == EPD_NEVER)
        return false;
    time_span span = measured_span(work);
    ui_run(screen, &line, STYLE(BOLD, GREEN), HINT_GAP, "Δ %s",
           exact_duration(span.end - span.start).text);
    double hertz = (double)EPD_SECOND / (double)(span.end - span.start);
    int prefix = hertz >= 1e6 ? 2 : hertz >= 1e3;
    if (span.end > span.start)
        ui_run(screen, &line, STYLE(SMALL, SOFT), HINT_GAP, "%.4g %sHz", hertz / pow(1000, prefix),
               (const char *[]){"", "k", "M"}[prefix]);
    for (int i = 0; i < 2; i++)
        ui_run(screen, &line, STYLE(SMALL, FAINT), HINT_GAP, "%c %s", 'A' + i,
               text_clock(times[i]).text);
    return true;
}

void draw_status_line(ui *screen, workspace *work, rect area) {
    const document *shown = workspace_document(work);
    if (shown && shown->live)
        draw_live(screen, work, &area);
    else if (shown)
        draw_source(screen, shown, &area);
    if (work->notice[0])
        ui_run(screen, &area, STYLE_RIGHT(SMALL, GREEN), HINT_GAP, "%s", work->notice);
    if (!draw_measure(screen, work, area))
        draw_hints(screen, work, area);
}

void draw_problem(ui *screen, workspace *work, rect area) {
    const char *message = work->problem.message;
    double width = fmin(BANNER_WIDTH, area.width - 2 * GAP);
    double height = ui_paragraph_height(screen, width - 2 * PADDING, FONT_MONO, message);
    rect banner = {rect_center(area).x - width / 2, area.y + BANNER_TOP, width,
                   height + 2 * PADDING + 22};
    paint_shadow(&screen->page, banner, 16);
    paint_round(&screen->page, rect_inset(banner, -1, -1), CARD_RADIUS + 1, COLOR_RED);
    paint_round(&screen->page, banner, CARD_RADIUS, color_mix(COLOR_CARD, COLOR_RED, 28));
    ui_region(screen, (region){banner, act_on_click, work, ACTION_DISMISS, .shape = POINTER_HAND});
    banner = rect_inset(banner, PADDING, PADDING - 2);
    rect title = cut_top(&banner, 18);
    widget_icon(screen, rect_center(cut_right(&title, PADDING)), ICON_CLOSE, COLOR_SOFT);
    ui_run(screen, &title, STYLE(BOLD, RED), PADDING, "%s",
           work->problem_title ? work->problem_title : "Cannot read the input");
    if (work->input && !work->problem_title)
        ui_label(screen, title, STYLE(SMALL, SOFT), "Showing what was last read.");
    cut_top(&banner, GAP);
    ui_paragraph(screen, banner, STYLE(MONO, TEXT), message);
}
