/* The whole trace over time: commands, BUSY, stages, updates and diagnostics. */
#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { NAME_WIDTH = 92, LANE_HEIGHT = 21, LEAST_BLOCK = 2, FLAG_SIZE = 11, REACH = 3 };

typedef enum { LANE_COMMANDS, LANE_BUSY, LANE_CAPTURED, LANE_STAGES, LANE_UPDATES } lane_kind;
enum { LANE_COUNT = LANE_UPDATES + 1 };

typedef struct {
    color ink;
    char label[128], brief[32];
} block_face;

static const span_list *lane_spans(const workspace *work, lane_kind lane) {
    const run_index *log = &work->past->log;
    const span_list *lists[] = {&log->commands, &log->busy, &log->captured_busy, &log->stages,
                                &log->updates};
    return lists[lane];
}

static bool lane_is_shown(const workspace *work, lane_kind lane) {
    return lane != LANE_CAPTURED || lane_spans(work, lane)->count;
}

double timeline_height(const workspace *work) {
    return RULER_HEIGHT + (LANE_COUNT + lane_is_shown(work, LANE_CAPTURED)) * LANE_HEIGHT + 10;
}

static block_face update_face(const epd_update *update, const char *length) {
    block_face face = {.ink = update->interrupted ? COLOR_RED
                              : update->displayed ? COLOR_VIOLET
                                                  : COLOR_FAINT};
    snprintf(face.brief, sizeof face.brief, "%u", update->index + 1);
    snprintf(face.label, sizeof face.label, "Update %u: sequence %02x, %s%s", update->index + 1,
             update->sequence, update->interrupted ? "cut short after " : "", length);
    return face;
}

static block_face face_of(const workspace *work, lane_kind lane, const time_span *span) {
    short_text length = text_duration(span->end - span->start);
    block_face face = {.ink = COLOR_SOFT};
    if (lane == LANE_UPDATES)
        return update_face(&((const update_span *)span)->facts, length.text);
    if (lane == LANE_COMMANDS) {
        const command_span *command = (const command_span *)span;
        face.ink = traffic_color(work, command);
        if (command->kind == TRAFFIC_COMMAND)
            snprintf(face.brief, sizeof face.brief, "%02x", command->code);
        snprintf(face.label, sizeof face.label, "%s%s%.80s", face.brief, face.brief[0] ? " " : "",
                 traffic_name(work, command).text);
    } else if (lane == LANE_STAGES) {
        epd_stage stage = ((const stage_span *)span)->stage;
        face.ink = stage_color(stage);
        snprintf(face.brief, sizeof face.brief, "%s", epd_stage_name(stage));
        snprintf(face.label, sizeof face.label, "%s, %s", face.brief, length.text);
    } else if (lane == LANE_BUSY && ((const busy_span *)span)->asleep) {
        face = (block_face){COLOR_FAINT, "deep sleep", "sleep"};
    } else {
        snprintf(face.label, sizeof face.label, "%s", length.text);
    }
    return face;
}

/* A command's span runs between last clock edges, but its first word took time as well. */
static time_span drawn_span(lane_kind lane, const time_span *span) {
    epd_time lead = lane == LANE_COMMANDS ? ((const command_span *)span)->word_time : 0;
    return (time_span){span->start - (lead < span->start ? lead : span->start), span->end};
}

static const time_span *span_near(const workspace *work, lane_kind lane, rect area, double x) {
    const time_axis *axis = &work->timeline_axis;
    const span_list *list = lane_spans(work, lane);
    size_t next = span_unfinished(list, axis_time(axis, area, x));
    const time_span *after = span_item(list, next), *before = span_item(list, next - 1);
    if (after && axis_x(axis, area, drawn_span(lane, after).start) <= x + REACH)
        return after;
    return before && axis_x(axis, area, before->end) >= x - REACH ? before : NULL;
}

/* The region's value is a lane_kind, or LANE_COUNT for none. */
static void on_timeline(void *subject, const gesture *input) {
    workspace *work = subject;
    time_axis *axis = &work->timeline_axis;
    if (axis_gesture(axis, input))
        workspace_go(work, axis_time(axis, input->area,
                                     clamp(input->at.x, input->area.x, rect_right(input->area))));
    if (input->kind != GESTURE_DOUBLE_CLICK)
        return;
    lane_kind lane = (lane_kind)input->value;
    const time_span *span =
        input->value < LANE_COUNT ? span_near(work, lane, input->area, input->at.x) : NULL;
    work->cursor_moved = false;
    if (span)
        axis_show(axis, drawn_span(lane, span).start, span->end);
    else
        axis->zoomed = false;
}

static void draw_block(ui *screen, rect lane, rect block, const block_face *face) {
    if (block.width < 8) {
        paint_fill(&screen->page, block, color_mix(COLOR_WELL, face->ink, 200));
        return;
    }
    paint_round(&screen->page, block, 3, color_mix(COLOR_WELL, face->ink, 60));
    paint_fill(&screen->page, (rect){block.x, block.y, 2, block.height},
               color_mix(COLOR_WELL, face->ink, 200));
    rect room = rect_inset(rect_overlap(block, lane), 3, 0);
    const char *label =
        ui_width(screen, FONT_SMALL, face->label) <= room.width ? face->label : face->brief;
    if (ui_width(screen, FONT_SMALL, label) <= room.width && label[0])
        ui_label(screen, room, (text_style){FONT_SMALL, face->ink, ALIGN_CENTER}, "%s", label);
}

/* At most one block is drawn for each point of the width, however many there are. */
static void draw_lane(ui *screen, workspace *work, rect area, lane_kind lane) {
    const time_axis *axis = &work->timeline_axis;
    const span_list *list = lane_spans(work, lane);
    size_t index = axis->start >= 1 ? span_unfinished(list, (epd_time)axis->start - 1) : 0;
    for (const time_span *span; (span = span_item(list, index));) {
        double left = round(axis_x(axis, area, drawn_span(lane, span).start));
        if (left > rect_right(area))
            break;
        left = fmin(left, rect_right(area) - LEAST_BLOCK);
        double width = fmax(round(axis_x(axis, area, span->end)) - left - 1, LEAST_BLOCK);
        block_face face = face_of(work, lane, span);
        draw_block(screen, area, (rect){left, area.y + 2, width, area.height - 4}, &face);
        size_t uncovered = span_unfinished(list, axis_time(axis, area, left + width));
        index = uncovered > index ? uncovered : index + 1;
    }
    if (!ui_region(screen, (region){area, on_timeline, work, lane, .takes_wheel = true}))
        return;
    const time_span *pointed = span_near(work, lane, area, screen->pointer.x);
    if (pointed && lane == LANE_COMMANDS)
        tip_traffic(screen, work, (const command_span *)pointed);
    else if (pointed)
        ui_tip(screen, "%s\nfrom %s", face_of(work, lane, pointed).label,
               text_clock(pointed->start).text);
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

void draw_timeline(ui *screen, workspace *work, rect area) {
    static const char *const titles[] = {"Commands", "BUSY", "Real BUSY", "Stages", "Updates"};
    time_axis *axis = &work->timeline_axis;
    axis_cover(axis, work->past->end);
    if (work->cursor_moved)
        axis_reveal(axis, work->play.time);
    paint_round(&screen->page, area, CARD_RADIUS, COLOR_CARD);
    area = rect_inset(area, PADDING, 2);
    cut_bottom(&area, GAP);
    rect names = cut_left(&area, NAME_WIDTH);
    ui_region(screen, (region){area, on_timeline, work, LANE_COUNT, .takes_wheel = true});
    rect ruler = cut_top(&area, RULER_HEIGHT), lanes = area;
    ui_name(screen, ruler, "timeline");
    rect corner = cut_top(&names, RULER_HEIGHT);
    if (axis->zoomed)
        part_button(screen, work, &corner, ALIGN_LEFT, (button_face){"Show all", .on = true},
                    ACTION_WHOLE_TIME, "Show the whole trace");
    paint_fill(&screen->page, lanes, COLOR_WELL);
    axis_draw_ruler(axis, screen, ruler, lanes);
    for (int lane = 0; lane < LANE_COUNT; lane++) {
        if (!lane_is_shown(work, lane))
            continue;
        ui_label(screen, cut_top(&names, LANE_HEIGHT), STYLE(SMALL, SOFT), "%s", titles[lane]);
        rect old_clip = paint_clip(&screen->page, lanes);
        draw_lane(screen, work, cut_top(&area, LANE_HEIGHT), lane);
        screen->page.clip = old_clip;
    }
    ui_label(screen, names, STYLE(SMALL, SOFT), "Diagnostics");
    axis_draw_cursor(axis, screen, lanes, work->play.time);
    draw_flags(screen, work, area);
}
