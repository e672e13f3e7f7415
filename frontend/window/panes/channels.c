/* All of a capture's channels, each with a button that says which of the panel's lines it is. */
#include "window/panes/lanes.h"
#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { NAME_WIDTH = 84, ROLE_WIDTH = 70, COUNT_WIDTH = 92, LEAST_LANE = 26, TALLEST_LANE = 56 };

static void on_role(void *work, const gesture *input) {
    if (input->kind == GESTURE_CLICK)
        prompt_open(work, &role_prompt, input->value, "");
}

static void draw_role(ui *screen, workspace *work, rect area, size_t channel) {
    const document *shown = workspace_document(work);
    const listed_channel *line = &shown->channels.items[channel];
    bus_role role = line->role;
    bool named = false;
    for (bus_role each = 0; each < ROLE_COUNT; each++) {
        if (document_names_channel(shown, each, channel)) {
            role = each;
            named = true;
        }
    }
    char name[96];
    snprintf(name, sizeof name, "role of %s", line->name);
    ui_name(screen, area, name);
    button_face face = {role == ROLE_COUNT ? "–" : role_title(role), ICON_DOWN, .on = named};
    if (widget_button(screen, (region){area, on_role, work, .value = channel}, face))
        ui_tip(screen, "%s. Click to say which of the panel's lines this is",
               named                ? "As you chose"
               : role == ROLE_COUNT ? "Not used"
                                    : "As epdemu worked out");
}

static void draw_summary(ui *screen, workspace *work, rect line) {
    const document *shown = workspace_document(work);
    const channel_list *channels = &shown->channels;
    bool any_named = false;
    for (bus_role role = 0; role < ROLE_COUNT; role++)
        any_named = any_named || arguments_has(shown->options.args, role_option(role));
    if (any_named)
        part_button(screen, work, &line, ALIGN_RIGHT, (button_face){.label = "Work them out"},
                    ACTION_GUESS_CHANNELS, NULL);
    if (work->refused && work->timeline_axis.zoomed)
        part_button(screen, work, &line, ALIGN_RIGHT, (button_face){"Show all", .on = true},
                    ACTION_WHOLE_TIME, NULL);
    ui_run(screen, &line, STYLE(SMALL, FAINT), 0, "%zu channel%s · %s", channels->count,
           text_plural(channels->count), text_duration(channels->end - channels->start).text);
    if (channels->sample_rate > 0)
        ui_label(screen, line, STYLE(SMALL, FAINT), " · sampled at %.6g MHz",
                 channels->sample_rate / 1e6);
}

void draw_channels(ui *screen, workspace *work, rect area, rect header) {
    const channel_list *channels = &workspace_document(work)->channels;
    draw_summary(screen, work, header);
    bool narrow = area.width < PHONE_WIDTH;
    double name_width = narrow ? NAME_WIDTH / 2.0 : NAME_WIDTH, margin = narrow ? 0 : COUNT_WIDTH;
    cut_left(&area, PADDING);
    cut_bottom(&area, GAP);
    rect ruler = cut_top(&area, RULER_HEIGHT);
    cut_left(&ruler, name_width + ROLE_WIDTH + GAP);
    cut_right(&ruler, margin + PADDING);
    double height = clamp(floor(area.height / (double)channels->count), LEAST_LANE, TALLEST_LANE);
    area.height = fmin(area.height, height * (double)channels->count);
    rect lanes = {ruler.x, area.y, ruler.width, area.height};
    draw_lane_ruler(screen, work, ruler, lanes);
    ui_name(screen, ruler, "channel ruler");

    scroller *scroll = &work->scrolls[TAB_CHANNELS];
    rect old_clip,
        rest = scroller_begin(screen, scroll, area, height * (double)channels->count, &old_clip);
    for (size_t i = 0; i < channels->count; i++) {
        const listed_channel *channel = &channels->items[i];
        rect line = cut_top(&rest, height), lane = {lanes.x, line.y, lanes.width, height};
        if (rect_overlap(line, area).height <= 0)
            continue;
        ui_label(screen, cut_left(&line, name_width),
                 (text_style){FONT_TEXT, role_color(channel->role), ALIGN_LEFT}, "%s",
                 channel->name);
        draw_role(screen, work, cut_left(&line, ROLE_WIDTH), i);
        cut_right(&line, PADDING);
        ui_label(screen, cut_right(&line, margin), STYLE_RIGHT(SMALL, FAINT), "%zu edge%s",
                 channel->edge_count, text_plural(channel->edge_count));
        ui_name(screen, lane, channel->name);
        draw_lane(screen, work, lane, LANE_FIRST_CHANNEL + i);
    }
    scroller_end(screen, scroll, area, old_clip);
    draw_lane_cursors(screen, work, lanes);
}

void draw_refusal(ui *screen, workspace *work, rect area) {
    static const char advice[] = "Its channels are below. Zoom in with the wheel to see what each "
                                 "does, and say which is which.";
    const char *message = work->refused->refusal.message;
    double width = area.width - 2 * PADDING;
    double height = ui_paragraph_height(screen, width, FONT_TEXT, message) +
                    ui_paragraph_height(screen, width, FONT_TEXT, advice);
    rect card = cut_top(&area, height + HEADER_HEIGHT + PADDING + GAP);
    paint_round(&screen->page, card, CARD_RADIUS, color_mix(COLOR_CARD, COLOR_RED, 22));
    card = rect_inset(card, PADDING, 0);
    ui_label(screen, cut_top(&card, HEADER_HEIGHT), STYLE(BOLD, RED),
             "This capture cannot be played");
    cut_top(&card, ui_paragraph(screen, card, STYLE(TEXT, TEXT), message) + GAP);
    ui_paragraph(screen, card, STYLE(TEXT, SOFT), advice);
    cut_top(&area, GAP);

    axis_cover(&work->timeline_axis, work->refused->channels.end);
    rect header = rect_inset(part_card(screen, &area), GAP, 0);
    ui_run(screen, &header, STYLE(BOLD, TEXT), PADDING, "Channels");
    draw_channels(screen, work, area, header);
}
