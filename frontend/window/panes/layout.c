/* Shares the window out among the panes. A large one has the glass, an instrument and the details.
 * A smaller one puts the last two in one card, and a phone puts that under the glass. */
#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { TOOLBAR_HEIGHT = 44, STATUS_HEIGHT = 26, INSTRUMENT_LINE = 28 };
enum { LEAST_GLASS = 240, LEAST_DETAILS = 380, LEAST_SCOPE = 200, LEAST_LIST = 130 };
enum { ROOMY_WIDTH = 900, ROOMY_HEIGHT = 680 };

static void draw_zoom_controls(ui *screen, workspace *work, rect *header) {
    const viewport *view = shown_viewport(work);
    char percent[16];
    snprintf(percent, sizeof percent, "%.0f%%", 100 * viewport_zoom(view));
    if (!work->shows_ram)
        part_button(screen, work, header, ALIGN_RIGHT, (button_face){.shape = ICON_ROTATE},
                    ACTION_ROTATE, NULL);
    part_button(screen, work, header, ALIGN_RIGHT, (button_face){.shape = ICON_PLUS},
                ACTION_ZOOM_IN, NULL);
    part_button(screen, work, header, ALIGN_RIGHT, (button_face){.label = percent}, ACTION_FIT,
                NULL);
    part_button(screen, work, header, ALIGN_RIGHT, (button_face){.shape = ICON_MINUS},
                ACTION_ZOOM_OUT, NULL);
    part_button(screen, work, header, ALIGN_RIGHT, (button_face){"Alone", .on = work->glass_alone},
                ACTION_GLASS_ALONE, NULL);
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
        if (header->width < 3 * ui_width(screen, FONT_SMALL, label))
            snprintf(label, sizeof label, "%zu", count);
        if (count)
            ui_region(
                screen,
                (region){widget_badge(screen, header, ALIGN_LEFT, severity_color(severity), label),
                         act_on_click, work, ACTION_NEXT_DIAGNOSTIC, .shape = POINTER_HAND});
    }
}

static const struct {
    window_tab tab;
    const char *labels[2]; /* in full, and for a narrow card */
    pane *detail;
    instrument *scope;
} tabs[TAB_COUNT] = {
    {TAB_EDITOR, {"Editor", "Edit"}, .scope = draw_editor},
    {TAB_WAVEFORM, {"Waveform", "Wave"}, .scope = draw_scope},
    {TAB_CHANNELS, {"Channels", "Pins"}, .scope = draw_channels},
    {TAB_FIGURES, {"Figures", "Figs"}, .detail = draw_figures},
    {TAB_COMMANDS, {"Commands", "Cmds"}, .detail = draw_command_list},
    {TAB_REGISTERS, {"Registers", "Regs"}, .detail = draw_registers},
    {TAB_PIXEL, {"Pixel", "Pixel"}, .detail = draw_pixel},
    {TAB_DIAGNOSTICS, {"Diagnostics", "Diags"}, .detail = draw_diagnostics},
};

typedef enum { INSTRUMENTS = 1, DETAILS = 2 } tab_set;

static bool card_has_tab(const workspace *work, tab_set set, int place) {
    return set & (tabs[place].scope ? INSTRUMENTS : DETAILS) &&
           workspace_has_tab(work, tabs[place].tab);
}

/* Returns the place of the chosen one. */
static int draw_tabs(ui *screen, workspace *work, rect *header, tab_set set) {
    window_tab chosen = set == INSTRUMENTS ? work->instrument
                        : set == DETAILS   ? work->detail
                                           : work->tab;
    double width = 0;
    for (int i = 0; i < TAB_COUNT; i++)
        if (card_has_tab(work, set, i))
            width += ui_width(screen, FONT_BOLD, tabs[i].labels[0]) + 2 * GAP + 5;
    bool narrow = width > header->width;
    int place = 0;
    for (int i = 0; i < TAB_COUNT; i++) {
        if (card_has_tab(work, set, i))
            part_tab(screen, work, header, tabs[i].labels[narrow], tabs[i].tab == chosen,
                     ACTION_FIRST_TAB + tabs[i].tab);
        place = tabs[i].tab == chosen ? i : place;
    }
    return place;
}

static void draw_tabbed_card(ui *screen, workspace *work, rect area, tab_set set) {
    rect header = part_card(screen, &area);
    int place = draw_tabs(screen, work, &header, set);
    if (set & DETAILS)
        draw_diagnostic_counts(screen, work, &header);
    if (tabs[place].scope) {
        header = set & DETAILS ? rect_inset(cut_top(&area, INSTRUMENT_LINE), GAP, 0) : header;
        if (tabs[place].tab == TAB_WAVEFORM && action_is_possible(work, ACTION_EDIT_LUT))
            part_button(screen, work, &header, ALIGN_RIGHT, (button_face){"Edit", .on = true},
                        ACTION_EDIT_LUT, NULL);
        tabs[place].scope(screen, work, area, rect_inset(header, GAP, 0));
        return;
    }
    cut_bottom(&area, GAP);
    ui_name(screen, area, "details");
    rect old_clip = paint_clip(&screen->page, area);
    tabs[place].detail(screen, work, area);
    screen->page.clip = old_clip;
}

/* The region's value is the length that is being shared. */
static void drag_divider(void *share, const gesture *input) {
    bool upright = input->area.height > input->area.width;
    if (input->kind == GESTURE_DRAG)
        *(double *)share += (upright ? input->moved.x : input->moved.y) / (double)input->value;
}

/* Takes the first part, and the gap after it, off the left or the top of `area`. */
static rect divide(ui *screen, rect *area, double *share, pointer_shape way, double least_first,
                   double least_second) {
    rect (*cut)(rect *, double) = way == POINTER_WE ? cut_left : cut_top;
    double whole = fmax(way == POINTER_WE ? area->width : area->height, 1);
    double squeeze = fmin(whole / (least_first + least_second), 1);
    double kept = clamp(*share, squeeze * least_first / whole, 1 - squeeze * least_second / whole);
    if (screen->held.context == share)
        *share = kept;
    rect first = cut(area, round(kept * whole));
    ui_region(screen, (region){cut(area, GAP), drag_divider, share, (size_t)whole, .shape = way});
    return first;
}

static void draw_cards(ui *screen, workspace *work, rect area, bool roomy) {
    bool is_phone = screen->page.clip.width < PHONE_WIDTH;
    draw_picture_card(
        screen, work,
        is_phone ? divide(screen, &area, &work->split.x, POINTER_NS, LEAST_LIST, LEAST_LIST)
                 : divide(screen, &area, &work->split.x, POINTER_WE, LEAST_GLASS, LEAST_DETAILS));
    if (roomy)
        draw_tabbed_card(screen, work,
                         divide(screen, &area, &work->split.y, POINTER_NS, LEAST_SCOPE, LEAST_LIST),
                         INSTRUMENTS);
    draw_tabbed_card(screen, work, area, roomy ? DETAILS : DETAILS | INSTRUMENTS);
}

static void draw_input(ui *screen, workspace *work, rect area) {
    rect whole = screen->page.clip;
    bool roomy = whole.width >= ROOMY_WIDTH && whole.height >= ROOMY_HEIGHT;
    workspace_catch_up(work);
    axis_cover(&work->timeline_axis, work->past->end);
    if (work->cursor_moved)
        axis_reveal(&work->timeline_axis, work->play.time);
    draw_timeline(screen, work, cut_bottom(&area, timeline_height(work, !roomy)));
    cut_bottom(&area, GAP);
    if (work->glass_alone)
        draw_picture_card(screen, work, area);
    else
        draw_cards(screen, work, area, roomy);
    work->cursor_moved = false;
}

static void draw_welcome(ui *screen, workspace *work, rect area) {
    paint_round(&screen->page, area, CARD_RADIUS, COLOR_CARD);
    rect words = rect_around(rect_center(area), area.width, 140);
    ui_label(screen, cut_top(&words, 36), (text_style){FONT_TITLE, COLOR_TEXT, ALIGN_CENTER},
             "Drop a trace or a capture here");
    widget_placeholder(screen, cut_top(&words, 68),
                       "epdemu reads its own .spi text, logic-analyzer captures, firmware logs and "
                       "LUTs, and shows what the glass would do.");
    button_face face = {"Open a file", .on = true};
    rect line = rect_around(rect_center(words), widget_button_width(screen, face), words.height);
    part_button(screen, work, &line, ALIGN_LEFT, face, ACTION_OPEN, NULL);
}

void draw_window(ui *screen, workspace *work, bitmap target, double scale) {
    ui_begin(screen, target, scale);
    screen->pointer_blocked = work->shows_keys || work->asked.kind;
    rect whole = screen->page.clip, area = rect_inset(whole, GAP, 0);
    paint_fill(&screen->page, whole, COLOR_WINDOW);
    rect status = rect_inset(cut_bottom(&area, STATUS_HEIGHT), GAP, 0);
    draw_toolbar(screen, work, cut_top(&area, TOOLBAR_HEIGHT));
    (work->input ? draw_input : work->refused ? draw_refusal : draw_welcome)(screen, work, area);
    draw_status_line(screen, work, status);
    if (work->problem.message[0])
        draw_problem(screen, work, area);
    if (work->shows_keys)
        draw_key_help(screen, work, whole);
    if (work->asked.kind)
        draw_prompt(screen, work, whole);
    ui_end(screen);
}
