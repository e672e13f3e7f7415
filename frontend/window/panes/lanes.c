#include "window/panes/lanes.h"

#include "window/model/signals.h"
#include "window/panes/parts.h"

enum { SNAP_REACH = 7, FLAG_SIZE = 11, TAG_WIDTH = 14 };

static bool thing_near(const workspace *work, size_t lane, rect area, double x, time_span *found) {
    if (lane >= LANE_FIRST_CHANNEL) {
        *found = pulse_at(&workspace_document(work)->channels, lane - LANE_FIRST_CHANNEL,
                          axis_time(&work->timeline_axis, area, x));
        return true;
    }
    if (lane == LANE_BYTES)
        return byte_near(work, area, x, found);
    return lane_spans(work, lane) && block_near(work, (lane_kind)lane, area, x, found);
}

/* The time at the pointer, or that of an edge of the lane that is close to it. */
static epd_time snapped_time(const workspace *work, const gesture *input) {
    const time_axis *axis = &work->timeline_axis;
    double x = clamp(input->at.x, input->area.x, rect_right(input->area));
    time_span near;
    if (thing_near(work, input->value, input->area, x, &near)) {
        double to_start = fabs(axis_x(axis, input->area, near.start) - x);
        double to_end = fabs(axis_x(axis, input->area, near.end) - x);
        if (fmin(to_start, to_end) <= SNAP_REACH)
            return to_start < to_end ? near.start : near.end;
    }
    return axis_time(axis, input->area, x);
}

/* A drag moves the cursor that it starts on, or else lays out both. A click measures a block. */
static void measure_by(workspace *work, const gesture *input) {
    measure *ruler = &work->ruler;
    time_span near;
    if (input->kind == GESTURE_PRESS) {
        ruler->held = -1;
        for (int i = 0; i < 2; i++)
            if (ruler->times[i] != EPD_NEVER &&
                fabs(axis_x(&work->timeline_axis, input->area, ruler->times[i]) - input->at.x) <=
                    SNAP_REACH)
                ruler->held = i;
        if (ruler->held < 0)
            ruler->times[0] = ruler->times[1] = snapped_time(work, input);
    } else if (input->kind == GESTURE_DRAG) {
        ruler->times[ruler->held != 0] = snapped_time(work, input);
    } else if (input->kind == GESTURE_CLICK &&
               thing_near(work, input->value, input->area, input->at.x, &near)) {
        ruler->times[0] = near.start;
        ruler->times[1] = near.end;
    }
}

/* The region's value is the lane. */
static void on_lane(void *context, const gesture *input) {
    workspace *work = context;
    time_axis *axis = &work->timeline_axis;
    bool scrubs = axis_gesture(axis, input);
    if (work->ruler.shown && input->value != LANE_RULER && !input->secondary)
        measure_by(work, input);
    else if (scrubs && work->input)
        workspace_go(work, axis_time(axis, input->area,
                                     clamp(input->at.x, input->area.x, rect_right(input->area))));
    else if (scrubs && input->kind == GESTURE_DRAG)
        axis_gesture(axis, &(gesture){GESTURE_DRAG, input->at, input->moved, true, input->area, 0});
    if (input->kind != GESTURE_DOUBLE_CLICK)
        return;
    time_span near;
    work->cursor_moved = false;
    if (thing_near(work, input->value, input->area, input->at.x, &near))
        axis_show(axis, near.start, near.end);
    else
        axis->zoomed = false;
}

static bool lane_region(ui *screen, workspace *work, rect area, size_t lane) {
    pointer_shape shape = work->ruler.shown && lane != LANE_RULER ? POINTER_CROSS : POINTER_ARROW;
    return ui_region(screen, (region){area, on_lane, work, lane, shape, .takes_wheel = true});
}

static void on_flag(void *work, const gesture *input) {
    if (input->kind == GESTURE_CLICK)
        workspace_choose_diagnostic(work, input->value);
}

/* From the last rank to the first, so that errors lie on top. */
static void draw_flags(ui *screen, workspace *work, rect lane) {
    for (size_t rank = work->input->ranked_count; rank-- > 0;) {
        const logged_diagnostic *each = document_diagnostic(work->input, rank);
        double x = round(axis_x(&work->timeline_axis, lane, each->time));
        if (x < lane.x || x > rect_right(lane) + 1)
            continue;
        rect flag = rect_around((point){x + 0.5, rect_center(lane).y}, FLAG_SIZE, FLAG_SIZE);
        if (rank == work->diagnostic)
            paint_round(&screen->page, rect_inset(flag, -2, -2), FLAG_SIZE, COLOR_TEXT);
        paint_round(&screen->page, flag, FLAG_SIZE, severity_color(each->severity));
        ui_name(screen, flag, each->rule->name);
        if (ui_region(screen, (region){flag, on_flag, work, rank, .shape = POINTER_HAND}))
            ui_tip(screen, "%s: %s", each->rule->name, each->message);
    }
}

void draw_lane(ui *screen, workspace *work, rect area, size_t lane) {
    bool hovered = lane_region(screen, work, area, lane);
    if (lane == LANE_DIAGNOSTICS) {
        draw_flags(screen, work, area);
        return;
    }
    rect old_clip = paint_clip(&screen->page, area);
    if (lane >= LANE_FIRST_CHANNEL)
        draw_signal(screen, work, area, lane - LANE_FIRST_CHANNEL, hovered);
    else if (lane == LANE_BYTES)
        draw_bytes(screen, work, area, hovered);
    else
        draw_blocks(screen, work, area, (lane_kind)lane, hovered);
    screen->page.clip = old_clip;
}

void draw_lane_ruler(ui *screen, workspace *work, rect ruler, rect lanes) {
    lane_region(screen, work, ruler, LANE_RULER);
    paint_fill(&screen->page, lanes, COLOR_WELL);
    axis_draw_ruler(&work->timeline_axis, screen, ruler, lanes);
}

time_span measured_span(const workspace *work) {
    epd_time a = work->ruler.times[0], b = work->ruler.times[1];
    return a < b ? (time_span){a, b} : (time_span){b, a};
}

short_text exact_duration(epd_time duration) {
    static const char *const units[] = {"ns", "µs", "ms", "s"};
    int unit = (int)clamp(floor(log10(fmax((double)duration, 1)) / 3), 0, 3);
    short_text text;
    snprintf(text.text, sizeof text.text, "%.*g %s", unit == 3 ? 9 : 6,
             (double)duration / pow(1000, unit), units[unit]);
    return text;
}

static void draw_tag(ui *screen, rect tag, color ink, const char *text) {
    paint_round(&screen->page, tag, 3, ink);
    ui_label(screen, tag, (text_style){FONT_SMALL_BOLD, COLOR_WINDOW, ALIGN_CENTER}, "%s", text);
}

static void draw_measure(ui *screen, const workspace *work, rect lanes) {
    const time_axis *axis = &work->timeline_axis;
    time_span span = measured_span(work);
    double top = lanes.y - RULER_HEIGHT + 3, height = RULER_HEIGHT - 5;
    if (span.end != EPD_NEVER) {
        double left = axis_x(axis, lanes, span.start), right = axis_x(axis, lanes, span.end);
        rect between = rect_overlap((rect){left, lanes.y, right - left, lanes.height}, lanes);
        paint_fill(&screen->page, between, color_faded(COLOR_GREEN, 0.1));
        short_text length = exact_duration(span.end - span.start);
        rect band = {between.x, top, between.width, height};
        paint_fill(&screen->page, band, color_mix(COLOR_CARD, COLOR_GREEN, 50));
        if (ui_width(screen, FONT_SMALL, length.text) + GAP < band.width)
            ui_label(screen, band, (text_style){FONT_SMALL, COLOR_GREEN, ALIGN_CENTER}, "%s",
                     length.text);
    }
    for (int i = 0; i < 2; i++) {
        epd_time time = work->ruler.times[i];
        double x = round(axis_x(axis, lanes, time));
        if (time == EPD_NEVER || x < lanes.x || x > rect_right(lanes))
            continue;
        bool is_first = time == span.start && (i == 0 || span.start != span.end);
        paint_vline(&screen->page, x, top, rect_bottom(lanes), COLOR_GREEN);
        draw_tag(screen, (rect){is_first ? x + 1 - TAG_WIDTH : x, top, TAG_WIDTH, height},
                 COLOR_GREEN, i ? "B" : "A");
    }
}

/* What lies past it is the emulator's alone. */
static void draw_capture_end(ui *screen, const workspace *work, rect lanes) {
    epd_time end = workspace_document(work)->traffic.recorded_until;
    double x = round(axis_x(&work->timeline_axis, lanes, end));
    if (!end || x >= rect_right(lanes) - 1)
        return;
    rect beyond = rect_overlap((rect){x, lanes.y, rect_right(lanes) - x, lanes.height}, lanes);
    paint_fill(&screen->page, beyond, color_faded(COLOR_CARD, 0.4));
    if (x >= lanes.x)
        paint_vline(&screen->page, x, lanes.y, rect_bottom(lanes), COLOR_YELLOW);
    ui_label(screen, rect_inset(cut_top(&beyond, 16), GAP, 0), STYLE(SMALL, YELLOW), "%s",
             x >= lanes.x ? "The capture ends here" : "After the capture's end");
}

void draw_lane_cursors(ui *screen, workspace *work, rect lanes) {
    draw_capture_end(screen, work, lanes);
    if (work->ruler.shown)
        draw_measure(screen, work, lanes);
    if (work->input)
        axis_draw_cursor(&work->timeline_axis, screen, lanes, work->play.time);
}
