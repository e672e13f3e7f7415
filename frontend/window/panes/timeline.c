/* The whole trace over time. Zoomed in, it gives some of its lanes to the bytes and the signals. */
#include "window/panes/lanes.h"
#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { NAME_WIDTH = 84, NARROW_NAME_WIDTH = 44, MARGINS = 10 };
enum { LANE_HEIGHT = 21, COMPACT_LANE_HEIGHT = 16, LEAST_LANE_HEIGHT = 15 };
enum { CLOSE_UP_WORDS = 2500 }; /* that would fill the view */

typedef struct {
    size_t lanes[LANE_FIRST_CHANNEL + ROLE_COUNT];
    int count;
} lane_set;

static bool is_close_up(const workspace *work) {
    const time_axis *axis = &work->timeline_axis;
    const span_list *list = &work->past->log.words;
    const word_span *words = span_item(list, span_unfinished(list, (epd_time)axis->start));
    words = words ? words : span_last(list);
    return axis->zoomed && words &&
           axis->length <= CLOSE_UP_WORDS * (double)work->past->traffic->steps[words->step].span;
}

static lane_set choose_lanes(const workspace *work, bool close_up) {
    const channel_list *channels = &work->input->channels;
    lane_set set = {0};
    for (lane_kind lane = LANE_COMMANDS; lane < LANE_FIRST_CHANNEL; lane++) {
        bool shown = lane == LANE_BYTES      ? close_up
                     : lane == LANE_CAPTURED ? lane_spans(work, lane)->count > 0
                                             : true;
        if (shown && (lane <= LANE_BYTES || !close_up || !channels->count))
            set.lanes[set.count++] = lane;
    }
    for (bus_role role = 0; close_up && role < ROLE_COUNT; role++)
        for (size_t i = 0; i < channels->count; i++)
            if (channels->items[i].role == role)
                set.lanes[set.count++] = LANE_FIRST_CHANNEL + i;
    return set;
}

/* A close-up takes more room only if it must, so that zooming seldom moves the other panes. */
double timeline_height(const workspace *work, bool compact) {
    int usual = choose_lanes(work, false).count * (compact ? COMPACT_LANE_HEIGHT : LANE_HEIGHT);
    int least = choose_lanes(work, is_close_up(work)).count * LEAST_LANE_HEIGHT;
    return RULER_HEIGHT + (usual > least ? usual : least) + MARGINS;
}

static void draw_name(ui *screen, const workspace *work, rect line, size_t lane) {
    static const char *const titles[LANE_FIRST_CHANNEL][2] = {
        [LANE_COMMANDS] = {"Commands", "Cmds"},
        [LANE_BYTES] = {"Bytes", "Bytes"},
        [LANE_BUSY] = {"BUSY", "BUSY"},
        [LANE_CAPTURED] = {"Real BUSY", "Real"},
        [LANE_STAGES] = {"Stages", "Stages"},
        [LANE_UPDATES] = {"Updates", "Upds"},
        [LANE_DIAGNOSTICS] = {"Diagnostics", "Diags"}};
    if (lane < LANE_FIRST_CHANNEL) {
        ui_label(screen, line, STYLE(SMALL, SOFT), "%s", titles[lane][line.width < NAME_WIDTH]);
        return;
    }
    const listed_channel *channel = &work->input->channels.items[lane - LANE_FIRST_CHANNEL];
    ui_label(screen, cut_left(&line, NARROW_NAME_WIDTH - 4),
             (text_style){FONT_SMALL, role_color(channel->role), ALIGN_LEFT}, "%s",
             role_title(channel->role));
    ui_label(screen, line, STYLE(SMALL_MONO, FAINT), "%s", channel->name);
}

void draw_timeline(ui *screen, workspace *work, rect area) {
    bool narrow = area.width < PHONE_WIDTH;
    paint_round(&screen->page, area, CARD_RADIUS, COLOR_CARD);
    area = rect_inset(area, narrow ? GAP : PADDING, 2);
    cut_bottom(&area, GAP);
    rect names = cut_left(&area, narrow ? NARROW_NAME_WIDTH : NAME_WIDTH);
    rect ruler = cut_top(&area, RULER_HEIGHT), corner = cut_top(&names, RULER_HEIGHT);
    ui_name(screen, ruler, "timeline");
    bool zoomed = work->timeline_axis.zoomed;
    corner.x -= GAP;
    corner.width += GAP;
    part_button(screen, work, &corner, ALIGN_LEFT,
                (button_face){zoomed   ? narrow ? "All" : "Show all"
                              : narrow ? "Zoom"
                                       : "To bytes",
                              .on = zoomed},
                zoomed ? ACTION_WHOLE_TIME : ACTION_ZOOM_TO_BYTES, NULL);
    draw_lane_ruler(screen, work, ruler, area);
    lane_set set = choose_lanes(work, is_close_up(work));
    double height = floor(area.height / set.count);
    for (int i = 0; i < set.count; i++) {
        rect lane = {area.x, area.y + i * height, area.width, height};
        char name[32];
        snprintf(name, sizeof name, "time lane %zu", set.lanes[i]);
        ui_name(screen, lane, name);
        draw_name(screen, work, cut_top(&names, height), set.lanes[i]);
        draw_lane(screen, work, lane, set.lanes[i]);
    }
    draw_lane_cursors(screen, work, area);
}
