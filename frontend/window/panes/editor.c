/* The LUT as it is written: a column for each phase, with no repeats unrolled and room for those
 * that have no frames. Dragging sideways sets a length, and a click sets a level. */
#include "lut/explain.h"
#include "window/panes/editor_gestures.h"
#include "window/panes/panes.h"
#include "window/panes/parts.h"
#include "window/panes/scope_lanes.h"

enum { NAME_WIDTH = 84, RESULT_WIDTH = 116, NARROW = 480, NARROW_NAME = 52, NARROW_RESULT = 20 };
enum { BAND_HEIGHT = 22, LENGTHS_HEIGHT = 22, TALLEST_LANE = 84, TWO_LINES = 32 };
enum { EMPTY_PHASE = 12, LEAST_PHASE = 20, GROUP_GAP = 5, WIDEST_FRAME = 24 };

typedef struct {
    ui *screen;
    workspace *work;
    const lut *table;
    epd_waveform waveform;
    epd_lut_limits limits;
    int rows[EPD_ROWS], row_count;
    int first, end, groups; /* those shown, of those in use and one spare */
} grid;

/* ---- Columns ---- */

static int longest(const grid *view, int group, int phase) {
    int frames = 0;
    for (int i = 0; i < view->row_count; i++)
        if (view->waveform.rows[view->rows[i]][group].frames[phase] > frames)
            frames = view->waveform.rows[view->rows[i]][group].frames[phase];
    return frames;
}

static double phase_width(int frames, double frame_width) {
    return frames ? round(LEAST_PHASE + frames * frame_width) : EMPTY_PHASE;
}

static double group_width(const grid *view, int group, double frame_width) {
    double width = 0;
    for (int phase = 0; phase < view->limits.phases; phase++)
        width += phase_width(longest(view, group, phase), frame_width);
    return width;
}

/* Shows as many groups as fit, and shares the rest of the room among their frames. */
static void fit_groups(grid *view, double room) {
    lut_editor *editor = &view->work->editor;
    view->groups = view->waveform.groups;
    while (view->groups > 1 &&
           group_width(view, view->groups - 1, 0) == view->limits.phases * EMPTY_PHASE &&
           group_width(view, view->groups - 2, 0) == view->limits.phases * EMPTY_PHASE)
        view->groups--;
    int last_first = view->groups;
    for (double left = room;
         last_first > 0 && (left -= group_width(view, last_first - 1, 0) + GROUP_GAP) >= 0;)
        last_first--;
    view->first = editor->first_group =
        (int)clamp(editor->first_group, 0, fmin(last_first, view->groups - 1));
    int frames = 0;
    for (view->end = view->first; view->end < view->groups; view->end++) {
        double least = group_width(view, view->end, 0) + GROUP_GAP;
        if (least > room && view->end > view->first)
            break;
        room -= least;
        for (int phase = 0; phase < view->limits.phases; phase++)
            frames += longest(view, view->end, phase);
    }
    if (view->screen->held.handler != on_length_head && view->screen->held.handler != on_lut_cell)
        editor->frame_width = clamp(room / (frames + 1), 0, WIDEST_FRAME);
}

/* ---- Drawing ---- */

static double level_y(rect lane, int row, epd_level level) {
    static const double heights[] = {
        [EPD_VSS] = 0, [EPD_VSH1] = 1, [EPD_VSL] = -1, [EPD_VSH2] = 0.5};
    double height = row == EPD_ROW_VCOM && level == EPD_VSH2 ? 0 : heights[level];
    return floor(rect_center(lane).y) - round(height * (lane.height / 2 - 4));
}

static void draw_level(ui *screen, rect area, int row, epd_level level, double strength) {
    double zero = level_y(area, row, EPD_VSS), y = level_y(area, row, level);
    color ink = level_color(row, level);
    paint_fill(&screen->page, (rect){area.x, fmin(y, zero), area.width, fabs(y - zero) + 1},
               color_faded(ink, 0.3 * strength));
    paint_fill(&screen->page,
               (rect){area.x, y - (level != EPD_VSS), area.width, level != EPD_VSS ? 2 : 1},
               color_faded(ink, strength));
}

static void draw_cell(const grid *view, rect area, lut_cell at) {
    ui *screen = view->screen;
    const epd_group *group = &view->waveform.rows[at.row][at.group];
    epd_level level = group->level[at.phase];
    int frames = group->frames[at.phase];
    char name[48];
    snprintf(name, sizeof name, "cell %d %d %c", at.row, at.group, 'A' + at.phase);
    ui_name(screen, area, name);
    bool hovered = ui_region(screen, (region){area, on_lut_cell, view->work, cell_value(at),
                                              POINTER_CROSS, .takes_wheel = true});
    if (hovered)
        paint_fill(&screen->page, area, COLOR_HOVER);
    rect bar = area;
    bar.width = phase_width(frames, view->work->editor.frame_width) - 1;
    bool runs = frames && group->runs && group->state_runs[at.phase / 2];
    draw_level(screen, bar, at.row, level, runs ? 1 : 0.25);
    if (frames != view->waveform.rows[view->work->editor.leading_row][at.group].frames[at.phase]) {
        rect half = bar, upper = cut_top(&half, bar.height / 2);
        ui_label(screen, level == EPD_VSL || level == EPD_VSS ? upper : half,
                 (text_style){FONT_SMALL_MONO, COLOR_SOFT, ALIGN_CENTER}, "%d", frames);
    }
    if (!hovered)
        return;
    epd_level offered = level_clicked(area, screen->pointer.y, level);
    draw_level(screen, bar, at.row, offered, 0.45);
    ui_tip(screen, "%s, group %d, phase %c: %s for %d frame%s\nClick for %s, or drag sideways",
           lut_row_name(view->table, at.row), at.group, 'A' + at.phase, level_name(at.row, level),
           frames, text_plural(frames), level_name(at.row, offered));
}

static void draw_length(const grid *view, rect area, lut_cell at) {
    ui *screen = view->screen;
    int frames = view->waveform.rows[at.row][at.group].frames[at.phase];
    char label[32];
    snprintf(label, sizeof label, "length %d %c", at.group, 'A' + at.phase);
    ui_name(screen, area, label);
    bool active = ui_region(screen, (region){area, on_length_head, view->work, cell_value(at),
                                             POINTER_WE, .takes_wheel = true}) ||
                  (screen->held.handler == on_length_head && screen->held.value == cell_value(at));
    area = (rect){area.x, area.y + 2, area.width - 1, area.height - 4};
    if (frames || active)
        paint_round(&screen->page, area, 3, active ? color_faded(COLOR_CURSOR, 0.3) : COLOR_HOVER);
    snprintf(label, sizeof label, frames ? "%c %d" : "%c", 'A' + at.phase, frames);
    bool fits = !frames || ui_width(screen, FONT_SMALL_MONO, label) + 6 <= area.width;
    ui_label(screen, area,
             (text_style){FONT_SMALL_MONO, frames ? COLOR_TEXT : COLOR_FAINT, ALIGN_CENTER}, "%s",
             fits ? label : label + 2);
    if (frames && area.width > 2 * LEAST_PHASE)
        paint_fill(&screen->page, (rect){rect_right(area) - 4, area.y + 5, 2, area.height - 10},
                   active ? COLOR_CURSOR : COLOR_FAINT);
    if (active)
        ui_tip(screen, "%d frame%s, %s. Drag or turn the wheel to change it", frames,
               text_plural(frames),
               text_duration(frames * view->waveform.frame_time[at.group]).text);
}

static void draw_band(const grid *view, rect area, lut_cell at) {
    ui *screen = view->screen;
    const epd_group *group = &view->waveform.rows[at.row][at.group];
    char name[32];
    snprintf(name, sizeof name, "group %d", at.group);
    ui_name(screen, area, name);
    bool hovered = ui_region(screen, (region){area, on_group_head, view->work, cell_value(at),
                                              POINTER_WE, .takes_wheel = true});
    area = (rect){area.x, area.y + 2, area.width - 1, area.height - 3};
    paint_round(&screen->page, area, 3, hovered ? COLOR_RAISED : COLOR_RULE);
    label_group(screen, area, at.group, group);
    if (hovered)
        ui_tip(screen, "Runs %d time%s, at %s\nDrag to repeat it, or click for more", group->runs,
               text_plural(group->runs), text_frame_rate(view->waveform.frame_time[at.group]).text);
}

/* Where rows have their own timing, the heads are those of the row that was pressed last. */
static void draw_group(const grid *view, rect area, int group, double lane_height) {
    int leader = view->work->editor.leading_row;
    draw_band(view, cut_top(&area, BAND_HEIGHT), (lut_cell){leader, group, 0});
    paint_fill(
        &view->screen->page,
        (rect){area.x, area.y + LENGTHS_HEIGHT, area.width - 1, lane_height * view->row_count},
        COLOR_WELL);
    for (int phase = 0; phase < view->limits.phases; phase++) {
        rect column = cut_left(
            &area, phase_width(longest(view, group, phase), view->work->editor.frame_width));
        draw_length(view, cut_top(&column, LENGTHS_HEIGHT), (lut_cell){leader, group, phase});
        for (int i = 0; i < view->row_count; i++)
            draw_cell(view, cut_top(&column, lane_height), (lut_cell){view->rows[i], group, phase});
    }
}

static void draw_row_margins(const grid *view, rect name, rect result, int row) {
    ui *screen = view->screen;
    const prediction *outcome = &view->work->editor.prediction;
    const char *meaning = row == EPD_ROW_VCOM ? "" : row_meaning(outcome, row);
    bool leads = view->limits.own_timing && row == view->work->editor.leading_row;
    rect lines =
        rect_around(rect_center(name), name.width, name.height >= TWO_LINES && *meaning ? 28 : 14);
    rect first = cut_top(&lines, 14);
    ui_run(screen, &first, leads ? STYLE(SMALL_BOLD, CURSOR) : STYLE(SMALL_BOLD, TEXT), 5, "%s",
           lut_row_name(view->table, row));
    if (row == EPD_ROW_VCOM)
        return;
    ui_label(screen, first, STYLE(SMALL_MONO, FAINT), "%d%d", row >> 1, row & 1);
    ui_label(screen, lines, STYLE(SMALL, FAINT), "%s", meaning);
    if (ui_hovers(screen, result))
        ui_tip(screen, "From white it ends %s\nFrom black it ends %s\nDC balance %s",
               shade_text(&outcome->ink, outcome->ends[row][FROM_WHITE]).text,
               shade_text(&outcome->ink, outcome->ends[row][FROM_BLACK]).text,
               balance_text(outcome, row).text);
    bool narrow = result.width < RESULT_WIDTH;
    for (int from = FROM_WHITE; from <= FROM_BLACK; from++) {
        point at = rect_center(narrow ? result : cut_left(&result, 20));
        at.y += narrow ? 12 * from - 6 : 0;
        widget_swatch(screen, at, narrow ? 9 : 13,
                      shade_color(view->work, outcome->ends[row][from]));
    }
    if (!narrow)
        ui_label(screen, result,
                 (text_style){FONT_SMALL_MONO, balance_color(outcome, row), ALIGN_RIGHT}, "%s",
                 balance_text(outcome, row).text);
}

static void draw_header(const grid *view, rect line) {
    ui *screen = view->screen;
    workspace *work = view->work;
    for (int way = 1; way >= 0 && view->end - view->first < view->groups; way--)
        widget_button(screen, (region){cut_right(&line, 24), on_group_page, work, .value = way},
                      (button_face){.shape = way ? ICON_FORWARD : ICON_BACK,
                                    .disabled = way ? view->end == view->groups : !view->first});
    ui_run(screen, &line, STYLE_RIGHT(BOLD, CURSOR), PADDING, "%s",
           text_duration(epd_waveform_duration(&view->waveform)).text);
    char title[48];
    snprintf(title, sizeof title, "%.32s", lut_title(view->table));
    if (work->editor.draft->shelf->list.count > 1)
        part_button(screen, work, &line, ALIGN_LEFT, (button_face){title, .shape = ICON_DOWN},
                    ACTION_CHOOSE_LUT, NULL);
    else
        ui_run(screen, &line, STYLE(SMALL, SOFT), GAP, "%s", title);
    cut_left(&line, GAP);
    ui_label(screen, line, STYLE(SMALL, FAINT), "%s", phrase_layout(view->table).text);
}

void draw_editor(ui *screen, workspace *work, rect area, rect header) {
    const lut *table = draft_table(work->editor.draft);
    grid view = {screen, work, table, lut_waveform(table), .limits = limits_of(&table->chip)};
    for (int row = 0; row < EPD_ROWS; row++)
        if (row_is_shown(table, row) && (row != EPD_ROW_VCOM || view.limits.has_vcom_row))
            view.rows[view.row_count++] = row;
    bool narrow = area.width < NARROW;
    area = rect_inset(area, narrow ? GAP : PADDING, 3);
    rect names = cut_left(&area, narrow ? NARROW_NAME : NAME_WIDTH);
    rect results = cut_right(&area, narrow ? NARROW_RESULT : RESULT_WIDTH);
    fit_groups(&view, area.width);
    draw_header(&view, header);

    double lane_height = fmin(
        floor((area.height - BAND_HEIGHT - LENGTHS_HEIGHT - 3) / view.row_count), TALLEST_LANE);
    ui_label(screen, cut_top(&names, BAND_HEIGHT), STYLE(SMALL, FAINT), "Groups");
    ui_label(screen, cut_top(&names, LENGTHS_HEIGHT), STYLE(SMALL, FAINT), "Frames");
    rect heads = cut_top(&results, BAND_HEIGHT + LENGTHS_HEIGHT);
    heads = cut_bottom(&heads, LENGTHS_HEIGHT);
    if (!narrow) {
        ui_run(screen, &heads, STYLE_RIGHT(SMALL, FAINT), 0, "Balance");
        ui_label(screen, rect_inset(heads, 3, 0), STYLE(SMALL, FAINT), "Result");
    }
    for (int i = 0; i < view.row_count; i++)
        draw_row_margins(&view, cut_top(&names, lane_height), cut_top(&results, lane_height),
                         view.rows[i]);
    rect old_clip = paint_clip(&screen->page, area);
    for (int group = view.first; group < view.end; group++) {
        double width = group_width(&view, group, work->editor.frame_width);
        draw_group(&view, (rect){area.x, area.y, width, area.height}, group, lane_height);
        area.x += width + GROUP_GAP;
    }
    screen->page.clip = old_clip;
}
