/* The controls of the cursor, along the top. */
#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { CLOCK_WIDTH = 132, SPEED_WIDTH = 46, SPACING = 14 };

static void icon_button(ui *screen, workspace *work, rect *line, icon shape, action does,
                        const char *tip) {
    part_button(screen, work, line, ALIGN_LEFT, (button_face){.shape = shape}, does, tip);
}

/* Takes room for a group of controls, and draws its ground. */
static rect cut_group(ui *screen, rect *line, double width, double spacing) {
    rect group = cut_left(line, width + 4);
    cut_left(line, spacing);
    paint_round(&screen->page, rect_around(rect_center(group), group.width, 28), 7, COLOR_CARD);
    return rect_inset(group, 2, 0);
}

static double icon_width(ui *screen) {
    return widget_button_width(screen, (button_face){0});
}

static void draw_transport(ui *screen, workspace *work, rect *line) {
    bool playing = work->play.playing;
    rect group = cut_group(screen, line, 3 * icon_width(screen), SPACING);
    icon_button(screen, work, &group, ICON_START, ACTION_START, "Go to the start");
    part_button(screen, work, &group, ALIGN_LEFT,
                (button_face){.shape = playing ? ICON_PAUSE : ICON_PLAY, .on = true}, ACTION_PLAY,
                playing ? "Pause" : "Play");
    icon_button(screen, work, &group, ICON_END, ACTION_END, "Go to the end");

    short_text clock = text_clock(work->play.time);
    double width = fmax(CLOCK_WIDTH - SPACING,
                        ui_width(screen, FONT_CLOCK, text_clock(work->past->end).text) + 1);
    ui_name(screen, (rect){line->x, line->y, width, line->height}, "clock");
    ui_label(screen, cut_left(line, width), STYLE_RIGHT(CLOCK, CURSOR), "%s", clock.text);
    cut_left(line, SPACING);
}

static void draw_steppers(ui *screen, workspace *work, rect *line) {
    static const char *const units[] = {"frame", "phase", "command", "update"};
    for (int unit = 0; unit < 4; unit++) {
        double width = ceil(ui_width(screen, FONT_SMALL, units[unit]));
        rect group = cut_group(screen, line, width + 2 * icon_width(screen), 4);
        char tip[32];
        snprintf(tip, sizeof tip, "Previous %s", units[unit]);
        icon_button(screen, work, &group, ICON_BACK, ACTION_FRAME_BACK + 2 * unit, tip);
        ui_label(screen, cut_left(&group, width), STYLE(SMALL, SOFT), "%s", units[unit]);
        snprintf(tip, sizeof tip, "Next %s", units[unit]);
        icon_button(screen, work, &group, ICON_FORWARD, ACTION_FRAME_ON + 2 * unit, tip);
    }
    cut_left(line, SPACING - 4);
}

static void draw_speed(ui *screen, workspace *work, rect *line) {
    rect group = cut_group(screen, line, SPEED_WIDTH + 2 * icon_width(screen), GAP);
    icon_button(screen, work, &group, ICON_MINUS, ACTION_SLOWER, "Slower");
    ui_label(
        screen, cut_left(&group, SPEED_WIDTH),
        (text_style){FONT_SMALL_MONO, work->play.speed ? COLOR_CURSOR : COLOR_SOFT, ALIGN_CENTER},
        "%g×", transport_rate(&work->play));
    icon_button(screen, work, &group, ICON_PLUS, ACTION_FASTER, "Faster");
    part_button(screen, work, line, ALIGN_LEFT, (button_face){"Loop", .on = work->play.loops},
                ACTION_LOOP, "Repeat this update");
    cut_left(line, 4);
    part_button(screen, work, line, ALIGN_LEFT,
                (button_face){"Skip idle", .on = work->play.skips_idle}, ACTION_SKIP_IDLE,
                "Shorten pauses to a second");
}

void draw_toolbar(ui *screen, workspace *work, rect area) {
    draw_transport(screen, work, &area);
    draw_steppers(screen, work, &area);
    draw_speed(screen, work, &area);
    cut_left(&area, GAP);
    part_button(screen, work, &area, ALIGN_RIGHT, (button_face){"Keys", .on = work->shows_keys},
                ACTION_KEYS, "List the keys");
    part_button(screen, work, &area, ALIGN_RIGHT,
                (button_face){"Glass alone", .on = work->glass_alone}, ACTION_GLASS_ALONE,
                "Give the glass the whole width");
}
