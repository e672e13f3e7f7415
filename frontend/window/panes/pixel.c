/* The chosen pixel: where it is wired, its RAM bits, its LUT row, and its ink over the display. */
#include "lut/prediction.h"
#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { FACTS_WIDTH = 310, KEY_WIDTH = 60, LINE_HEIGHT = 26, FACT_COUNT = 7 };
enum { SCALE_WIDTH = 44, STRIP_HEIGHT = 8, LEAST_GRAPH = 70 };

static rect fact_line(ui *screen, rect *area, double height, const char *key) {
    rect line = cut_top(area, height);
    ui_label(screen, cut_left(&line, KEY_WIDTH), STYLE(SMALL, FAINT), "%s", key);
    return line;
}

static void draw_bit(ui *screen, workspace *work, rect line, const pixel_state *state,
                     epd_plane plane) {
    const epd_pixel *pixel = &state->pixel;
    ui_run(screen, &line, STYLE(MONO, TEXT), GAP + 2, "%d",
           plane == EPD_PLANE_BW ? pixel->bw_bit : pixel->red_bit);
    if (!state->written[plane]) {
        ui_label(screen, line, STYLE(SMALL, YELLOW), "unwritten");
        return;
    }
    ui_run(screen, &line, STYLE(SMALL, FAINT), GAP, "in %02x", state->bytes[plane]);
    if (!workspace_has_time(work))
        return;
    ram_writer writer =
        find_ram_writer(&work->writers, work->past, state->time,
                        (ram_address){pixel->chip, (int)plane ^ state->banks_swapped,
                                      pixel->ram_x / 8, pixel->ram_y});
    if (writer.command != NO_INDEX)
        part_command_link(screen, work, &line, writer.command,
                          writer_text(work->input, writer).text);
}

static void draw_row(ui *screen, workspace *work, rect line, const display_stage *display,
                     const epd_pixel *read) {
    if (!read || read->row < 0) {
        ui_label(screen, line, STYLE(TEXT, SOFT), "not driven");
        return;
    }
    ui_run(screen, &line, STYLE(TEXT, TEXT), GAP, "%s", row_name(work->past, display, read->row));
    ui_run(screen, &line, STYLE(SMALL, FAINT), GAP, "in update %u",
           update_of(work->past, display)->index + 1);
    bool has_begun = work->play.time >= display->span.start;
    if (has_begun && read->ram_x >= 0 && read->row != 2 * read->red_bit + read->bw_bit)
        ui_label(screen, line, STYLE(SMALL, YELLOW), "as 21 says");
}

/* The bits are those that chose the row, unless the RAM is on show or the display has yet to come.
 * What has become of them since gets a line of its own. */
static void draw_facts(ui *screen, workspace *work, rect area, const display_stage *display,
                       const pixel_reading *reading) {
    pixel_state now = pixel_state_of(&work->now, work->play.time, work->pixel_x, work->pixel_y);
    bool as_read = reading && !work->shows_ram && work->play.time >= display->span.start;
    const pixel_state *state = as_read ? &reading->start : &now;
    const epd_pixel *pixel = &state->pixel;
    bool swapped = reading && work->play.time >= display->span.start &&
                   now.banks_swapped != reading->start.banks_swapped;
    bool changed = now.pixel.bw_bit != pixel->bw_bit || now.pixel.red_bit != pixel->red_bit;
    int count = FACT_COUNT + (swapped || changed);
    double height = clamp(floor(area.height / count), 15, LINE_HEIGHT);
    scroller *scroll = &work->scrolls[TAB_PIXEL];
    rect old_clip, lines = scroller_begin(screen, scroll, area, count * height, &old_clip);
    ui_label(screen, fact_line(screen, &lines, height, "Pixel"), STYLE(BOLD, CURSOR), "x %d, y %d",
             work->pixel_x, work->pixel_y);
    rect ink = fact_line(screen, &lines, height, "Ink");
    widget_swatch(screen, rect_center(cut_left(&ink, 12)), 10, shade_color(work, now.pixel.shade));
    cut_left(&ink, GAP);
    ui_label(screen, ink, STYLE(TEXT, TEXT), "%s",
             shade_text(&work->past->panel->ink, now.pixel.shade).text);
    draw_row(screen, work, fact_line(screen, &lines, height, "LUT row"), display,
             reading ? &reading->start.pixel : NULL);
    if (pixel->ram_x >= 0) {
        draw_bit(screen, work, fact_line(screen, &lines, height, "B/W bit"), state, EPD_PLANE_BW);
        draw_bit(screen, work, fact_line(screen, &lines, height, "Red bit"), state, EPD_PLANE_RED);
    }
    if (swapped || changed)
        ui_label(screen, fact_line(screen, &lines, height, "Since"), STYLE(SMALL, PINK),
                 "%s: B/W %d, red %d", swapped ? "banks swapped" : "written again",
                 now.pixel.bw_bit, now.pixel.red_bit);
    rect address = fact_line(screen, &lines, height, "RAM");
    if (pixel->ram_x >= 0)
        ui_label(screen, address, STYLE(TEXT, SOFT), "X %d, Y %d, bit %d", pixel->ram_x / 8,
                 pixel->ram_y, 7 - pixel->ram_x % 8);
    else
        ui_label(screen, address, STYLE(TEXT, YELLOW), "none reaches it");
    ui_label(screen, fact_line(screen, &lines, height, pixel->chip ? "Chip 2" : "Wiring"),
             STYLE(TEXT, SOFT), "source %d, gate %d", pixel->source, pixel->gate);
    scroller_end(screen, scroll, area, old_clip);
}

static time_axis axis_over(const display_stage *display) {
    time_axis axis = {0};
    axis_cover(&axis, display->span.end - display->span.start);
    return axis;
}

static void on_graph(void *context, const gesture *input) {
    workspace *work = context;
    const display_stage *display = workspace_display(work);
    if (!display || (input->kind != GESTURE_PRESS && input->kind != GESTURE_DRAG))
        return;
    time_axis axis = axis_over(display);
    workspace_go(work, display->span.start + axis_time(&axis, input->area, input->at.x));
}

static void draw_curve(ui *screen, rect area, const epd_shade *ink, bool accent, color stroke) {
    point last = {0};
    for (int i = 0; i < PROBE_SAMPLES; i++) {
        double amount = accent ? ink[i].accent : ink[i].darkness;
        point next = {area.x + area.width * i / (PROBE_SAMPLES - 1),
                      rect_bottom(area) - area.height * clamp(amount, 0, 1)};
        if (i)
            paint_line(&screen->page, last, next, 1.4, stroke);
        last = next;
    }
}

static void draw_graph(ui *screen, workspace *work, rect area, const display_stage *display,
                       const pixel_reading *reading) {
    epd_ink_kind kind = work->past->panel->ink.kind;
    time_axis axis = axis_over(display);
    rect scale = cut_left(&area, SCALE_WIDTH);
    ui_region(screen, (region){area, on_graph, .context = work});
    rect ruler = cut_top(&area, RULER_HEIGHT), whole = area;
    part_ink_strip(screen, work, cut_bottom(&area, STRIP_HEIGHT), reading->ink);
    cut_bottom(&area, 4);
    paint_fill(&screen->page, area, COLOR_WELL);
    axis_draw_ruler(&axis, screen, ruler, area);
    ui_name(screen, area, "ink graph");
    area = rect_inset(area, 0, GAP);
    scale = (rect){scale.x, area.y - GAP, scale.width - GAP, area.height + 2 * GAP};
    ui_label(screen, cut_top(&scale, 2 * GAP), STYLE_RIGHT(SMALL, FAINT), "black");
    ui_label(screen, cut_bottom(&scale, 2 * GAP), STYLE_RIGHT(SMALL, FAINT), "white");
    draw_curve(screen, area, reading->ink, false, COLOR_SOFT);
    color accent = kind == EPD_INK_BWY ? COLOR_YELLOW : COLOR_RED;
    if (kind != EPD_INK_BW) {
        ui_label(screen, cut_top(&scale, 2 * GAP + 4),
                 (text_style){FONT_SMALL, accent, ALIGN_RIGHT}, "%s",
                 kind == EPD_INK_BWY ? "yellow" : "red");
        draw_curve(screen, area, reading->ink, true, accent);
    }
    epd_time time = work->play.time < display->span.end ? work->play.time : display->span.end;
    axis_draw_cursor(&axis, screen, whole,
                     time > display->span.start ? time - display->span.start : 0);
}

void draw_pixel(ui *screen, workspace *work, rect area) {
    if (!work->has_pixel) {
        widget_placeholder(
            screen, area,
            "Click a pixel of the glass to see its RAM bits, its LUT row and its ink "
            "over time.");
        return;
    }
    const display_stage *display = workspace_display(work);
    const pixel_reading *reading =
        display ? probe_pixel(&work->meter, work->past, display, work->pixel_x, work->pixel_y)
                : NULL;
    area = rect_inset(area, PADDING, 0);
    cut_top(&area, 2);
    bool stacked = area.width < FACTS_WIDTH + 2 * LEAST_GRAPH || area.height > 0.55 * area.width;
    double facts_height =
        fmin(area.height, clamp(area.height * 0.6, 140, (FACT_COUNT + 1) * LINE_HEIGHT));
    draw_facts(screen, work, stacked ? cut_top(&area, facts_height) : cut_left(&area, FACTS_WIDTH),
               display, reading);
    if (area.height >= LEAST_GRAPH && reading && display->span.end > display->span.start)
        draw_graph(screen, work, area, display, reading);
}
