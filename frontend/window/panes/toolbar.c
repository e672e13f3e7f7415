/* The controls along the top. Those that do not fit are left to the keys and the menu. */
#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { CLOCK_WIDTH = 112, SPEED_WIDTH = 46, SPACING = 10 };

/* The room that must be left for each of these to be shown. */
enum { ALL_STEPPERS = 640, TWO_STEPPERS = 380, WIDE_WINDOW = 960 };

static void icon_button(ui *screen, workspace *work, rect *line, icon shape, action does) {
    part_button(screen, work, line, ALIGN_LEFT, (button_face){.shape = shape}, does, NULL);
}

static void word_button(ui *screen, workspace *work, rect *line, button_face face, action does) {
    part_button(screen, work, line, ALIGN_LEFT, face, does, NULL);
    cut_left(line, 2);
}

/* Takes room for a group of controls, and draws its ground. Empty if there is too little. */
static rect cut_group(ui *screen, rect *line, double width) {
    if (width + 4 > line->width)
        return (rect){0};
    rect group = cut_left(line, width + 4);
    cut_left(line, 4);
    paint_round(&screen->page, rect_around(rect_center(group), group.width, 28), 7, COLOR_CARD);
    return rect_inset(group, 2, 0);
}

static double icon_width(ui *screen) {
    return widget_button_width(screen, (button_face){0});
}

static void draw_transport(ui *screen, workspace *work, rect *line, bool with_clock) {
    bool playing = work->play.playing;
    rect group = cut_group(screen, line, 3 * icon_width(screen));
    icon_button(screen, work, &group, ICON_START, ACTION_START);
    part_button(screen, work, &group, ALIGN_LEFT,
                (button_face){.shape = playing ? ICON_PAUSE : ICON_PLAY, .on = true}, ACTION_PLAY,
                playing ? "Pause" : "Play");
    icon_button(screen, work, &group, ICON_END, ACTION_END);
    if (!with_clock)
        return;
    double width =
        fmax(CLOCK_WIDTH, ui_width(screen, FONT_CLOCK, text_clock(work->past->end).text) + GAP);
    rect clock = cut_left(line, width);
    ui_name(screen, clock, "clock");
    ui_region(screen, (region){clock, act_on_click, work, ACTION_GO_TO, .shape = POINTER_HAND});
    ui_label(screen, clock, STYLE_RIGHT(CLOCK, CURSOR), "%s", text_clock(work->play.time).text);
    cut_left(line, SPACING);
}

/* A label between two buttons. */
static void draw_stepper(ui *screen, workspace *work, rect *line, text_style style, double width,
                         const char *label, const action does[2]) {
    bool counts = does[0] == ACTION_SLOWER || does[0] == ACTION_FEWER_UPDATES;
    rect group = cut_group(screen, line, width + 2 * icon_width(screen));
    icon_button(screen, work, &group, counts ? ICON_MINUS : ICON_BACK, does[0]);
    style.align = ALIGN_CENTER;
    ui_label(screen, cut_left(&group, width), style, "%s", label);
    icon_button(screen, work, &group, counts ? ICON_PLUS : ICON_FORWARD, does[1]);
}

static void draw_step_unit(ui *screen, workspace *work, rect *line, int unit) {
    static const char *const units[] = {"frame", "phase", "command", "update"};
    draw_stepper(screen, work, line, STYLE(SMALL, SOFT),
                 ceil(ui_width(screen, FONT_SMALL, units[unit])), units[unit],
                 (action[]){ACTION_FRAME_BACK + 2 * unit, ACTION_FRAME_ON + 2 * unit});
}

static void draw_speed(ui *screen, workspace *work, rect *line) {
    if (line->width < SPEED_WIDTH + 2 * icon_width(screen) + 4)
        return;
    char rate[24];
    snprintf(rate, sizeof rate, "%g×", transport_rate(&work->play));
    draw_stepper(screen, work, line,
                 work->play.speed ? STYLE(SMALL_MONO, CURSOR) : STYLE(SMALL_MONO, SOFT),
                 SPEED_WIDTH, rate, (action[]){ACTION_SLOWER, ACTION_FASTER});
    word_button(screen, work, line, (button_face){"Loop", .on = work->play.loops}, ACTION_LOOP);
}

static void draw_run_controls(ui *screen, workspace *work, rect *line) {
    double room = line->width;
    for (int unit = 0; unit < 4; unit++)
        if (room >= ALL_STEPPERS || unit == 3 || (unit == 0 && room >= TWO_STEPPERS))
            draw_step_unit(screen, work, line, unit);
    draw_speed(screen, work, line);
    word_button(screen, work, line, (button_face){"Skip idle", .on = work->play.skips_idle},
                ACTION_SKIP_IDLE);
}

static void draw_lut_controls(ui *screen, workspace *work, rect *line) {
    const lut_draft *draft = work->editor.draft;
    word_button(screen, work, line, (button_face){"Undo", .disabled = !draft_can_step(draft, -1)},
                ACTION_UNDO);
    word_button(screen, work, line, (button_face){"Redo", .disabled = !draft_can_step(draft, 1)},
                ACTION_REDO);
    word_button(screen, work, line, (button_face){"Compare", ICON_DOWN, .on = work->editor.rival},
                ACTION_COMPARE);
    if (work->editor.parent)
        word_button(screen, work, line, (button_face){.label = "Back to the run"},
                    ACTION_LEAVE_EDITOR);
    cut_left(line, 4);
    char updates[48];
    snprintf(updates, sizeof updates, "Ghost after %d update%s", draft->updates,
             text_plural(draft->updates));
    draw_stepper(screen, work, line, draft->updates > 1 ? STYLE(SMALL, CURSOR) : STYLE(SMALL, SOFT),
                 ceil(ui_width(screen, FONT_SMALL, "Ghost after 200 updates")), updates,
                 (action[]){ACTION_FEWER_UPDATES, ACTION_MORE_UPDATES});
    draw_speed(screen, work, line);
}

static void draw_tools(ui *screen, workspace *work, rect *line) {
    const struct {
        button_face face;
        action does;
    } tools[] = {{{"Keys", .on = work->shows_keys}, ACTION_KEYS},
                 {{"Measure", .on = work->ruler.shown}, ACTION_MEASURE},
                 {{.label = "Go to"}, ACTION_GO_TO},
                 {{"Find", .on = work->search.shown}, ACTION_FIND}};
    for (size_t i = 0; i < sizeof tools / sizeof *tools; i++) {
        if (action_is_possible(work, tools[i].does))
            part_button(screen, work, line, ALIGN_RIGHT, tools[i].face, tools[i].does, NULL);
        cut_right(line, 2);
    }
}

void draw_toolbar(ui *screen, workspace *work, rect area) {
    bool is_phone = screen->page.clip.width < PHONE_WIDTH, is_lut = work->editor.draft != NULL;
    area = rect_inset(area, 2, 0);
    part_button(screen, work, &area, ALIGN_LEFT, (button_face){.shape = ICON_MENU}, ACTION_MENU,
                "Menu");
    if (!is_phone || !work->input)
        word_button(screen, work, &area, (button_face){.label = "Open"}, ACTION_OPEN);
    if (work->input && (!is_phone || is_lut)) {
        word_button(screen, work, &area,
                    (button_face){"Save", .on = is_lut && draft_is_unsaved(work->editor.draft)},
                    ACTION_SAVE);
    }
    cut_left(&area, GAP);
    if (screen->page.clip.width >= WIDE_WINDOW || !work->input)
        draw_tools(screen, work, &area);
    if (!work->input)
        return;
    draw_transport(screen, work, &area, !is_phone || !is_lut);
    (is_lut ? draw_lut_controls : draw_run_controls)(screen, work, &area);
}
