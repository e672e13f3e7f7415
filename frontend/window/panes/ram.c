/* Both RAM planes of each chip, as they are addressed, with the window and the counters. */
#include <stdlib.h>

#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { LEGEND_HEIGHT = 30, TITLE_HEIGHT = 24 };
enum { BIT_SET = 0xdfe2e8, BIT_CLEAR = 0x07080b, NOISE_SET = 0x2b3a58, NOISE_CLEAR = 0x1f2a42 };

/* Sources follow columns and gates follow rows, so one row and one column of the glass are enough
 * to search. */
static void choose_pixel_of(workspace *work, int chip, int ram_x, int ram_y) {
    const epd_panel *panel = work->past->panel;
    int x = 0, y = 0;
    while (y < panel->height && epd_get_pixel(work->now.device, panel->width / 2, y).ram_y != ram_y)
        y++;
    for (; y < panel->height && x < panel->width; x++) {
        epd_pixel pixel = epd_get_pixel(work->now.device, x, y);
        if (pixel.chip == chip && pixel.ram_x == ram_x)
            workspace_choose_pixel(work, x, y);
    }
}

static void on_plane(void *context, const gesture *input) {
    workspace *work = context;
    int x, y;
    viewport_gesture(&work->ram_view, input);
    if (input->kind == GESTURE_CLICK && work->now.device &&
        viewport_pixel_at(&work->ram_view, input->area, input->at, &x, &y))
        choose_pixel_of(work, (int)input->value, x, y);
}

static const bitmap *plane_picture(workspace *work, const epd_ram_view *ram) {
    static const color inks[2][2] = {{NOISE_CLEAR, NOISE_SET}, {BIT_CLEAR, BIT_SET}};
    bitmap_resize(&work->picture, 8 * ram->stride, ram->rows);
    color *out = work->picture.pixels;
    for (int i = 0; i < ram->stride * ram->rows; i++)
        for (int bit = 7; bit >= 0; bit--)
            *out++ = inks[ram->written[i] != 0][ram->bytes[i] >> bit & 1];
    return &work->picture;
}

/* The part of a chip's RAM that reaches the glass, in its pixels; empty if none does. */
static rect visible_part(const workspace *work, int chip) {
    const epd_panel *panel = work->past->panel;
    point low = {INFINITY, INFINITY}, high = {-1, -1};
    int column = 0, row = 0;
    while (row + 1 < panel->height &&
           epd_get_pixel(work->now.device, panel->width / 2, row).ram_y < 0)
        row++;
    for (int i = 0; i < panel->width + panel->height; i++) {
        bool across = i < panel->width;
        epd_pixel pixel = across ? epd_get_pixel(work->now.device, i, row)
                                 : epd_get_pixel(work->now.device, column, i - panel->width);
        if (pixel.chip != chip || pixel.ram_x < 0 || pixel.ram_y < 0)
            continue;
        column = across ? i : column;
        low = (point){fmin(low.x, pixel.ram_x), fmin(low.y, pixel.ram_y)};
        high = (point){fmax(high.x, pixel.ram_x), fmax(high.y, pixel.ram_y)};
    }
    return high.x < 0 ? (rect){0} : (rect){low.x, low.y, high.x + 1 - low.x, high.y + 1 - low.y};
}

/* Dims what is off the glass. */
static void draw_visible_part(ui *screen, const viewport *view, rect area, rect part) {
    rect rest = viewport_to_screen(view, area, (rect){0, 0, view->width, view->height});
    rect glass = viewport_to_screen(view, area, part);
    color shade = color_faded(COLOR_WELL, 0.55);
    paint_fill(&screen->page, cut_top(&rest, glass.y - rest.y), shade);
    paint_fill(&screen->page, cut_bottom(&rest, rect_bottom(rest) - rect_bottom(glass)), shade);
    paint_fill(&screen->page, cut_left(&rest, glass.x - rest.x), shade);
    paint_fill(&screen->page, cut_right(&rest, rect_right(rest) - rect_right(glass)), shade);
    paint_frame(&screen->page, rect_inset(glass, 2, 2), 2, COLOR_ORANGE);
    ui_name(screen, glass, "visible part");
}

static void tip_byte(ui *screen, workspace *work, const epd_ram_view *ram, ram_address address) {
    int index = address.y * ram->stride + address.x;
    ram_writer writer = {.command = NO_INDEX};
    if (ram->written[index] && workspace_has_time(work))
        writer = find_ram_writer(&work->writers, work->past, work->play.time, address);
    bool known = writer.command != NO_INDEX;
    ui_tip(screen, "Byte X %d, Y %d holds %02x%s%s", address.x, address.y, ram->bytes[index],
           known                 ? "\nFrom "
           : ram->written[index] ? ""
                                 : "\nIt was never written, or was lost",
           known ? writer_text(work->input, writer).text : "");
}

static void draw_addresses(ui *screen, const viewport *view, rect area, const epd_ram_view *ram) {
    rect window = {8 * fmin(ram->x_start, ram->x_end), fmin(ram->y_start, ram->y_end),
                   8 * (abs(ram->x_end - ram->x_start) + 1), abs(ram->y_end - ram->y_start) + 1};
    paint_frame(&screen->page, viewport_to_screen(view, area, window), 2, COLOR_GREEN);
    rect counter = viewport_to_screen(view, area, (rect){8 * ram->x, ram->y, 8, 1});
    counter = rect_around(rect_center(counter), fmax(counter.width, 6), fmax(counter.height, 4));
    paint_frame(&screen->page, counter, 3, color_faded(0, 0.6));
    paint_frame(&screen->page, counter, 2, COLOR_PINK);
}

static void draw_title(ui *screen, const workspace *work, rect line, int chip, epd_plane plane,
                       const epd_ram_view *ram) {
    const epd_panel *panel = work->past->panel;
    int code =
        epd_op_code(&panel->chip, plane == EPD_PLANE_BW ? EPD_OP_WRITE_BW : EPD_OP_WRITE_RED);
    char counter[32];
    snprintf(counter, sizeof counter, "X %d, Y %d", ram->x, ram->y);
    rect name = line;
    cut_right(&name, ui_width(screen, FONT_SMALL, counter) + GAP + 1);
    if (code >= 0)
        ui_run(screen, &name, STYLE(MONO, BLUE), GAP, "%02x", code | chip * EPD_SECOND_CHIP_BIT);
    ui_run(screen, &name, STYLE(SMALL, TEXT), GAP, "%s",
           plane == EPD_PLANE_BW           ? "Black/white"
           : panel->ink.kind == EPD_INK_BW ? "Red or old"
                                           : "Red");
    cut_left(&line, name.x - line.x);
    ui_label(screen, line, STYLE(SMALL, PINK), "%s", counter);
}

static void draw_plane(ui *screen, workspace *work, rect area, int chip, epd_plane plane) {
    viewport *view = &work->ram_view;
    epd_ram_view ram = epd_get_ram(work->now.device, chip, plane);
    draw_title(screen, work, rect_inset(cut_top(&area, TITLE_HEIGHT), 2, 0), chip, plane, &ram);
    paint_round(&screen->page, area, 4, COLOR_WELL);
    viewport_fit(view, area, 8 * ram.stride, ram.rows, screen->page.scale);
    bool hovered =
        ui_region(screen, (region){area, on_plane, work, chip, POINTER_CROSS, .takes_wheel = true});
    rect old_clip = paint_clip(&screen->page, area);
    ui_name(screen, viewport_to_screen(view, area, (rect){0, 0, view->width, view->height}),
            plane == EPD_PLANE_BW ? "bw plane" : "red plane");
    viewport_draw(view, &screen->page, area, plane_picture(work, &ram));
    draw_visible_part(screen, view, area, visible_part(work, chip));
    draw_addresses(screen, view, area, &ram);
    epd_pixel chosen = epd_get_pixel(work->now.device, work->pixel_x, work->pixel_y);
    if (work->has_pixel && chosen.chip == chip && chosen.ram_x >= 0)
        viewport_ring(view, &screen->page, area, (point){chosen.ram_x, chosen.ram_y}, COLOR_CURSOR);
    screen->page.clip = old_clip;

    int x, y;
    int bank = (int)plane ^ epd_get_status(work->now.device).banks_swapped;
    if (hovered && viewport_pixel_at(view, area, screen->pointer, &x, &y))
        tip_byte(screen, work, &ram, (ram_address){chip, bank, x / 8, y});
}

static void draw_key(ui *screen, rect *line, color ink, const char *meaning) {
    if (ui_width(screen, FONT_SMALL, meaning) + 14 > line->width)
        return;
    paint_round(&screen->page, rect_around(rect_center(cut_left(line, 9)), 9, 9), 2, ink);
    cut_left(line, 5);
    ui_run(screen, line, STYLE(SMALL, SOFT), PADDING, "%s", meaning);
}

static void draw_legend(ui *screen, rect line, const epd_ram_view *ram) {
    char window[80];
    snprintf(window, sizeof window, "window X %d to %d, Y %d to %d", ram->x_start, ram->x_end,
             ram->y_start, ram->y_end);
    draw_key(screen, &line, COLOR_ORANGE, "glass");
    draw_key(screen, &line, COLOR_GREEN, window);
    draw_key(screen, &line, COLOR_PINK, "counter");
    draw_key(screen, &line, NOISE_SET, "unwritten");
    draw_key(screen, &line, BIT_SET, "1");
}

/* How many planes go side by side so that they come out largest. */
static int best_columns(rect area, int planes, const epd_ram_view *ram) {
    int best = 1;
    double best_zoom = 0;
    for (int columns = 1; columns <= planes; columns *= 2) {
        double zoom = fmin(area.width / columns / (8 * ram->stride),
                           (area.height * columns / planes - TITLE_HEIGHT) / ram->rows);
        if (zoom > best_zoom) {
            best_zoom = zoom;
            best = columns;
        }
    }
    return best;
}

void draw_ram(ui *screen, workspace *work, rect area) {
    epd_ram_view first = epd_get_ram(work->now.device, 0, EPD_PLANE_BW);
    draw_legend(screen, rect_inset(cut_bottom(&area, LEGEND_HEIGHT), PADDING, 0), &first);
    area = rect_inset(area, GAP, 0);
    cut_top(&area, 2);
    int planes = 2 * work->past->panel->chips, columns = best_columns(area, planes, &first);
    double width = floor(area.width / columns), height = floor(area.height * columns / planes);
    for (int i = 0; i < planes; i++) {
        int column = i % columns, row = i / columns;
        rect cell = {area.x + column * width, area.y + row * height, width, height};
        draw_plane(screen, work, rect_inset(cell, GAP / 2.0, 0), i / 2, (epd_plane)(i % 2));
    }
}
