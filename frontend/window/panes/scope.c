/* The waveform of the display in focus: a lane for each LUT row and for VCOM. */
#include <inttypes.h>

#include "lut/explain.h"
#include "lut/wave_outline.h"
#include "window/model/navigation.h"
#include "window/panes/panes.h"
#include "window/panes/parts.h"
#include "window/panes/scope_lanes.h"

enum { NAME_WIDTH = 88, READING_WIDTH = 72, BAND_HEIGHT = 18, PHASES_HEIGHT = 16 };
enum { STRIP_HEIGHT = 4, TWO_LINES = 32 };
enum { NARROW = 440, NARROW_NAME_WIDTH = 62, SWATCH_WIDTH = 24 };

typedef struct {
    scope_plot plot;
    workspace *work;
    const display_stage *display;
    const row_reading *rows;
    uint64_t frame;
    bool running;
    int pixel_row; /* of the chosen pixel, or -1 */
    double name_width, reading_width;
} scope;

static void zoom_to_group(workspace *work, const epd_waveform *waveform, int row, epd_time offset) {
    epd_waveform_position at =
        epd_waveform_locate(waveform, row, epd_waveform_frame_at(waveform, offset));
    uint64_t first = 0;
    for (int group = 0; group < at.group; group++)
        first += epd_group_frames(&waveform->rows[row][group]);
    if (!at.finished)
        axis_show(&work->scope_axis, epd_waveform_time_of(waveform, first),
                  epd_waveform_time_of(waveform,
                                       first + epd_group_frames(&waveform->rows[row][at.group])));
}

/* The region's value is a LUT row. */
static void on_scope(void *context, const gesture *input) {
    workspace *work = context;
    const display_stage *display = workspace_display(work);
    if (!display)
        return;
    rect area = input->area;
    epd_time offset =
        axis_time(&work->scope_axis, area, clamp(input->at.x, area.x, rect_right(area)));
    if (axis_gesture(&work->scope_axis, input))
        workspace_go(work, display_time_at(display, offset));
    else if (input->kind == GESTURE_DOUBLE_CLICK)
        zoom_to_group(work, display_waveform(work->past, display), (int)input->value, offset);
}

static bool scrub_region(const scope *view, rect area, int row) {
    return ui_region(view->plot.screen,
                     (region){area, on_scope, view->work, row, .takes_wheel = true});
}

/* The row whose groups head the plot: the chosen pixel's, or else the longest. */
static int leading_row(const scope *view) {
    const epd_waveform *waveform = view->plot.waveform;
    int row = 0;
    while (epd_waveform_row_frames(waveform, row) < epd_waveform_frames(waveform))
        row++;
    return view->pixel_row >= 0 ? view->pixel_row : row;
}

static phrase position_text(const epd_waveform *waveform, int row, uint64_t frame) {
    epd_waveform_position at = epd_waveform_locate(waveform, row, frame);
    phrase text = {"finished"};
    if (at.finished)
        return text;
    const epd_group *group = &waveform->rows[row][at.group];
    int size = sizeof text.text;
    int used = snprintf(text.text, size, "group %d", at.group);
    if (group->runs > 1)
        used += snprintf(text.text + used, size - used, " (%d/%d)", at.run + 1, group->runs);
    used += snprintf(text.text + used, size - used, ", phase %c", 'A' + at.phase);
    if (group->state_runs[at.phase / 2] > 1)
        snprintf(text.text + used, size - used, " (%d/%d)", at.state_run + 1,
                 group->state_runs[at.phase / 2]);
    return text;
}

static short_text volts_text(const epd_waveform *waveform, int row, epd_level level) {
    short_text text = {"0 V"};
    if (row == EPD_ROW_VCOM && level == EPD_VSH2)
        return (short_text){"floats"};
    if (level != EPD_VSS)
        snprintf(text.text, sizeof text.text, "%+.3g V", epd_waveform_volts(waveform, row, level));
    return text;
}

static void tip_phase(const scope *view, rect lane, int row) {
    const epd_waveform *waveform = view->plot.waveform;
    ui *screen = view->plot.screen;
    uint64_t frame =
        epd_waveform_frame_at(waveform, axis_time(view->plot.axis, lane, screen->pointer.x));
    epd_waveform_position at = epd_waveform_locate(waveform, row, frame);
    uint64_t frames = at.end_frame - at.first_frame;
    if (!at.finished)
        ui_tip(screen, "%s: %s\n%s, %s, for %" PRIu64 " frame%s (%s)",
               row_name(view->work->past, view->display, row),
               position_text(waveform, row, frame).text, level_name(row, at.level),
               volts_text(waveform, row, at.level).text, frames, text_plural(frames),
               text_duration(epd_waveform_time_of(waveform, at.end_frame) -
                             epd_waveform_time_of(waveform, at.first_frame))
                   .text);
}

static void draw_name(const scope *view, rect area, int row) {
    ui *screen = view->plot.screen;
    bool is_vcom = row == EPD_ROW_VCOM, two_lines = area.height >= TWO_LINES;
    uint32_t pixels = is_vcom ? 0 : view->rows[row].pixels;
    color ink = row == view->pixel_row ? COLOR_CURSOR
                : is_vcom || pixels    ? COLOR_TEXT
                                       : COLOR_FAINT;
    rect lines = rect_around(rect_center(area), area.width, two_lines ? 28 : 14);
    rect first = cut_top(&lines, 14);
    ui_run(screen, &first, (text_style){FONT_SMALL_BOLD, ink, ALIGN_LEFT}, 5, "%s",
           is_vcom ? "VCOM" : row_name(view->work->past, view->display, row));
    if (is_vcom) {
        if (two_lines)
            ui_label(screen, lines, STYLE(SMALL_MONO, FAINT), "DC %+.3g V",
                     view->plot.waveform->volts.vcom);
        return;
    }
    ui_label(screen, first, STYLE(SMALL_MONO, FAINT), "%d%d", row >> 1, row & 1);
    if (two_lines)
        ui_label(screen, lines, STYLE(SMALL_MONO, FAINT), "%u px", pixels);
    if (ui_hovers(screen, area))
        ui_tip(screen,
               "Drives the %u pixel%s with red bit %d and black/white bit %d\n"
               "DC balance %+.2f Vs",
               pixels, text_plural(pixels), row >> 1, row & 1,
               epd_waveform_balance(view->plot.waveform, row));
}

static void draw_reading(const scope *view, rect area, int row) {
    ui *screen = view->plot.screen;
    const epd_waveform *waveform = view->plot.waveform;
    rect swatch = cut_right(&area, SWATCH_WIDTH);
    if (row < EPD_PIXEL_ROWS && view->rows[row].pixels) {
        epd_shade ink = epd_ink_drive(&view->work->past->panel->ink, view->work->meter.celsius,
                                      waveform, row, view->frame, view->rows[row].start);
        widget_swatch(screen, rect_center(swatch), 12, shade_color(view->work, ink));
        const epd_ink *kind = &view->work->past->panel->ink;
        if (ui_hovers(screen, swatch))
            ui_tip(screen, "Now %s, from %s", shade_text(kind, ink).text,
                   shade_text(kind, view->rows[row].start).text);
    }
    epd_level level =
        view->running ? epd_waveform_locate(waveform, row, view->frame).level : EPD_VSS;
    ui_label(screen, area, (text_style){FONT_SMALL_MONO, level_color(row, level), ALIGN_RIGHT},
             "%s", volts_text(waveform, row, level).text);
}

static const epd_waveform *rival_waveform(const workspace *work) {
    return &work->editor.figures[1].result.waveform;
}

static void draw_lane(const scope *view, rect lane, int row) {
    ui *screen = view->plot.screen;
    draw_name(view, (rect){lane.x - view->name_width, lane.y, view->name_width - 4, lane.height},
              row);
    draw_reading(view, (rect){rect_right(lane), lane.y, view->reading_width, lane.height}, row);
    char name[24];
    snprintf(name, sizeof name, "lane %d", row);
    ui_name(screen, lane, name);
    if (scrub_region(view, lane, row))
        tip_phase(view, lane, row);
    rect old_clip = paint_clip(&screen->page, lane);
    if (row == view->pixel_row)
        paint_fill(&screen->page, lane, color_faded(COLOR_CURSOR, 0.06));
    bool has_strip = lane.height >= TWO_LINES;
    lane = rect_inset(lane, 0, has_strip ? 3 : 2);
    if (has_strip) {
        rect strip = cut_bottom(&lane, STRIP_HEIGHT);
        cut_bottom(&lane, 2);
        if (row < EPD_PIXEL_ROWS && view->rows[row].pixels)
            part_ink_strip(screen, view->work, strip, view->rows[row].ink);
    }
    if (view->work->editor.rival)
        plot_outline(&(scope_plot){screen, rival_waveform(view->work), view->plot.axis}, lane, row,
                     color_faded(COLOR_CYAN, 0.8));
    plot_row(&view->plot, lane, row,
             !wave_rows_in_step(view->plot.waveform, row, leading_row(view)));
    screen->page.clip = old_clip;
}

static void draw_header(const scope *view, rect header) {
    ui *screen = view->plot.screen;
    const epd_waveform *waveform = view->plot.waveform;
    const epd_update *update = update_of(view->work->past, view->display);
    if (view->running) {
        ui_run(screen, &header, STYLE_RIGHT(SMALL, CURSOR), GAP + 2, "frame %" PRIu64, view->frame);
        ui_run(screen, &header, STYLE_RIGHT(SMALL, SOFT), PADDING, "%s",
               position_text(waveform, leading_row(view), view->frame).text);
    } else {
        ui_run(screen, &header, STYLE_RIGHT(SMALL, FAINT), PADDING, "%s",
               view->work->play.time < view->display->span.start ? "not begun"
               : update->interrupted                             ? "cut short"
                                                                 : "finished");
    }
    if (ui_hovers(screen, header))
        ui_tip(screen, "Display mode %d, %s%s%s", update->mode, phrase_length(waveform).text,
               update->stand_in ? "\nThis OTP waveform is epdemu's stand-in for the vendor's" : "",
               update->fitted ? "\nIt is played to fit the captured timing" : "");
    ui_label(screen, header, STYLE(SMALL, FAINT), "update %u · %s%s · %s", update->index + 1,
             update->stand_in ? "stand-in " : "",
             lut_origin(update->lut_source, update->otp_set).text, phrase_length(waveform).text);
}

static void draw_plot(const scope *view, rect area, epd_time offset) {
    ui *screen = view->plot.screen;
    const workspace *work = view->work;
    int leader = leading_row(view);
    rect names = cut_left(&area, view->name_width);
    cut_right(&area, view->reading_width);
    scrub_region(view, area, leader);
    rect ruler = cut_top(&area, RULER_HEIGHT), under_ruler = area,
         band = cut_top(&area, BAND_HEIGHT);
    rect phases = cut_top(&area, PHASES_HEIGHT);
    paint_fill(&screen->page, area, COLOR_WELL);
    axis_draw_ruler(view->plot.axis, screen, ruler, area);
    ui_label(screen, (rect){names.x, band.y, names.width, band.height}, STYLE(SMALL, FAINT),
             "Groups");
    bool own_timing = false;
    for (int row = 0; row < EPD_PIXEL_ROWS; row++)
        own_timing = own_timing || !wave_rows_in_step(view->plot.waveform, row, leader);
    ui_label(screen, (rect){names.x, phases.y, names.width, phases.height}, STYLE(SMALL, FAINT),
             "%s%s", own_timing ? "of " : "Phases",
             own_timing ? row_name(work->past, view->display, leader) : "");

    double height = floor(area.height / EPD_ROWS);
    for (int row = 0; row < EPD_ROWS; row++)
        draw_lane(view, (rect){area.x, area.y + row * height, area.width, height}, row);
    rect old_clip = paint_clip(&screen->page, under_ruler);
    plot_groups(&view->plot, band, leader);
    plot_phases(&view->plot, phases, leader);
    plot_xon(&view->plot, area);
    if (view->display->span.end < view->display->whole_end) {
        double cut = axis_x(view->plot.axis, area,
                            display_offset_at(work->past, view->display, view->display->span.end));
        rect lost = {cut, under_ruler.y, rect_right(area) - cut, under_ruler.height};
        paint_fill(&screen->page, lost, color_faded(COLOR_CARD, 0.72));
        paint_vline(&screen->page, cut, lost.y, rect_bottom(lost), COLOR_RED);
        ui_label(screen, rect_inset(cut_bottom(&lost, 16), GAP, 0), STYLE(SMALL, RED), "never ran");
    }
    screen->page.clip = old_clip;
    axis_draw_cursor(view->plot.axis, screen,
                     (rect){area.x, phases.y, area.width, phases.height + area.height}, offset);
}

static void aim_axis(workspace *work, const epd_waveform *waveform, epd_time offset) {
    size_t index = display_in_focus(work->past, work->play.time);
    epd_time duration = epd_waveform_duration(waveform);
    epd_time other = work->editor.rival ? epd_waveform_duration(rival_waveform(work)) : 0;
    duration = other > duration ? other : duration;
    if (index != work->scoped_display && (double)duration != work->scope_axis.whole)
        work->scope_axis.zoomed = false;
    work->scoped_display = index;
    axis_cover(&work->scope_axis, duration);
    if (work->cursor_moved)
        axis_reveal(&work->scope_axis, offset);
}

void draw_scope(ui *screen, workspace *work, rect area, rect header) {
    const display_stage *display = workspace_display(work);
    const epd_waveform *waveform = display ? display_waveform(work->past, display) : NULL;
    if (!waveform || !epd_waveform_frames(waveform)) {
        widget_placeholder(screen, area,
                           waveform
                               ? "This update's waveform has no frames, so the ink stays still."
                               : "No update has driven the glass.");
        return;
    }
    epd_time offset = display_offset_at(work->past, display, work->play.time);
    aim_axis(work, waveform, offset);
    const time_axis *axis = &work->scope_axis;
    time_span stretch = {(epd_time)axis->start, (epd_time)(axis->start + axis->length)};
    scope view = {
        .plot = {screen, waveform, axis},
        .work = work,
        .display = display,
        .rows = probe_rows(&work->meter, work->past, display, stretch),
        .frame = epd_waveform_frame_at(waveform, offset),
        .running = span_covering(&work->past->log.displays, work->play.time) == display,
        .pixel_row = -1,
        .name_width = area.width < NARROW ? NARROW_NAME_WIDTH : NAME_WIDTH,
        .reading_width = area.width < NARROW ? SWATCH_WIDTH : READING_WIDTH,
    };
    if (work->has_pixel)
        view.pixel_row =
            probe_pixel(&work->meter, work->past, display, work->pixel_x, work->pixel_y)
                ->start.pixel.row;
    draw_header(&view, header);
    cut_left(&area, PADDING);
    cut_right(&area, GAP);
    cut_bottom(&area, GAP + 2);
    draw_plot(&view, area, offset);
}
