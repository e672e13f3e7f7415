/* The lanes of things that take time: commands, BUSY, stages and updates. */
#include "window/panes/lanes.h"
#include "window/panes/parts.h"

enum { LEAST_BLOCK = 2, REACH = 3, MOST_SURVEYED = 64 };

typedef struct {
    color ink;
    char label[128], brief[32];
    bool open_ended;
} block_face;

const span_list *lane_spans(const workspace *work, size_t lane) {
    if (!work->past || lane >= LANE_FIRST_CHANNEL)
        return NULL;
    const run_index *log = &work->past->log;
    const span_list *lists[LANE_FIRST_CHANNEL] = {[LANE_COMMANDS] = &log->commands,
                                                  [LANE_BUSY] = &log->busy,
                                                  [LANE_CAPTURED] = &log->captured_busy,
                                                  [LANE_STAGES] = &log->stages,
                                                  [LANE_UPDATES] = &log->updates};
    return lists[lane];
}

static block_face update_face(const update_span *update, const char *length) {
    block_face face = {.ink = update_color(update)};
    unsigned number = update->facts.index + 1;
    snprintf(face.brief, sizeof face.brief, "%u", number);
    snprintf(face.label, sizeof face.label, "Update %u: sequence %02x, %s%s", number,
             update->facts.sequence, update->facts.interrupted ? "cut short after " : "", length);
    return face;
}

static block_face face_of(const workspace *work, lane_kind lane, const time_span *span) {
    short_text length = text_duration(span->end - span->start);
    block_face face = {.ink = COLOR_SOFT};
    if (lane == LANE_UPDATES)
        return update_face((const update_span *)span, length.text);
    if (lane == LANE_COMMANDS) {
        const command_span *command = (const command_span *)span;
        face.ink = traffic_color(command);
        if (command->kind == TRAFFIC_COMMAND)
            snprintf(face.brief, sizeof face.brief, "%02x", command->code);
        snprintf(face.label, sizeof face.label, "%s%s%.80s", face.brief, face.brief[0] ? " " : "",
                 traffic_name(work->past, command).text);
    } else if (lane == LANE_STAGES) {
        epd_stage stage = ((const stage_span *)span)->stage;
        face.ink = stage_color(stage);
        snprintf(face.brief, sizeof face.brief, "%s", epd_stage_name(stage));
        snprintf(face.label, sizeof face.label, "%s, %s", face.brief, length.text);
    } else if (lane == LANE_BUSY && ((const busy_span *)span)->asleep) {
        face = (block_face){COLOR_FAINT, "deep sleep", "sleep", false};
    } else {
        face.open_ended = lane == LANE_CAPTURED && work->past->log.in_captured_busy &&
                          span == span_last(lane_spans(work, lane));
        snprintf(face.label, sizeof face.label, "%s%s", face.open_ended ? "over " : "",
                 length.text);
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

bool block_near(const workspace *work, lane_kind lane, rect area, double x, time_span *found) {
    const time_span *span = span_near(work, lane, area, x);
    if (span)
        *found = drawn_span(lane, span);
    return span != NULL;
}

/* It trails off in dashes, with its words beside them. */
static void draw_open_end(ui *screen, rect lane, rect block, const block_face *face) {
    enum { DASHES = 4, DASH = 7 };
    for (int i = 0; i < DASHES; i++)
        paint_fill(&screen->page,
                   (rect){rect_right(block) + 3 + i * DASH, block.y, DASH - 3, block.height},
                   color_mix(COLOR_WELL, face->ink, 90 - 20 * i));
    double left = fmax(rect_right(block) + DASHES * DASH + GAP, lane.x + GAP);
    ui_label(screen, (rect){left, lane.y, rect_right(lane) - left, lane.height}, STYLE(SMALL, TEXT),
             "still high after %s", face->label + sizeof "over");
}

static void draw_block(ui *screen, rect lane, rect block, const block_face *face) {
    if (face->open_ended)
        draw_open_end(screen, lane, block, face);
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

/* Of the updates that share a sliver, the one to show: a full refresh before a partial one. */
static const update_span *most_notable(const span_list *updates, size_t first, size_t end) {
    const update_span *best = span_item(updates, first);
    for (size_t i = first + 1; i < end && i < first + MOST_SURVEYED; i++) {
        const update_span *each = span_item(updates, i);
        if (each->facts.displayed && (!best->facts.displayed || (best->partial && !each->partial)))
            best = each;
    }
    return best;
}

/* While a search narrows the commands, its matches stand out. */
static bool has_match(const workspace *work, size_t first, size_t end) {
    const match_list *matches = &work->search.matches;
    return matches_before(matches, end) > matches_before(matches, first);
}

/* At most one block is drawn for each point of the width, however many there are. */
void draw_blocks(ui *screen, workspace *work, rect area, lane_kind lane, bool hovered) {
    const time_axis *axis = &work->timeline_axis;
    const span_list *list = lane_spans(work, lane);
    size_t index = axis->start >= 1 ? span_unfinished(list, (epd_time)axis->start - 1) : 0;
    for (const time_span *span; (span = span_item(list, index));) {
        double left = round(axis_x(axis, area, drawn_span(lane, span).start));
        if (left > rect_right(area))
            break;
        left = fmin(left, rect_right(area) - LEAST_BLOCK);
        double width = fmax(round(axis_x(axis, area, span->end)) - left - 1, LEAST_BLOCK);
        size_t next = span_unfinished(list, axis_time(axis, area, left + width));
        next = next > index ? next : index + 1;
        rect block =
            rect_inset((rect){left, area.y, width, area.height}, 0, area.height < 18 ? 1 : 2);
        block_face face = face_of(work, lane, span);
        if (lane == LANE_UPDATES && width == LEAST_BLOCK) {
            const update_span *shown = most_notable(list, index, next);
            face.ink = update_color(shown);
            cut_top(&block, shown->partial ? round(block.height / 2) : 0);
        }
        if (lane == LANE_COMMANDS && workspace_filters(work))
            face.ink = has_match(work, index, next) ? COLOR_CURSOR : COLOR_FAINT;
        draw_block(screen, area, block, &face);
        index = next;
    }
    const time_span *pointed = hovered ? span_near(work, lane, area, screen->pointer.x) : NULL;
    if (pointed && lane == LANE_COMMANDS)
        tip_traffic(screen, work, (const command_span *)pointed);
    else if (pointed)
        ui_tip(screen, "%s\nfrom %s", face_of(work, lane, pointed).label,
               text_clock(pointed->start).text);
}
