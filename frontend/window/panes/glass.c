/* The panel as it looks at the cursor, with the chosen pixel and a diagnostic's marks. */
#include <string.h>

#include "lut/prediction.h"
#include "support/fail.h"
#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum {
    CAPTION_HEIGHT = 30,
    TITLE_HEIGHT = 28,
    BORDER_PIXELS = 3,
    EDGE_PIXELS = 8,
    MARK_STRENGTH = 110
};
enum { COLOR_SUBSTRATE = 0xb9bcc0 };

static void on_glass(void *context, const gesture *input) {
    workspace *work = context;
    int x, y;
    viewport_gesture(&work->glass_view, input);
    if (input->kind == GESTURE_CLICK &&
        viewport_pixel_at(&work->glass_view, input->area, input->at, &x, &y) &&
        x < work->past->panel->width && y < work->past->panel->height)
        workspace_choose_pixel(work, x, y);
}

static const bitmap *glass_picture(workspace *work, const epd_device *device) {
    const epd_panel *panel = epd_device_panel(device);
    epd_palette palette = epd_palette_for(panel->ink.kind, !work->pure_colors);
    work->rgb = grow(work->rgb, &work->rgb_size, (size_t)panel->width * panel->height, 3);
    epd_glass_rgb(device, &palette, work->rgb);
    bitmap_resize(&work->picture, panel->width, panel->height);
    size_t count = (size_t)panel->width * panel->height;
    color *pixels = work->picture.pixels;
    for (size_t i = 0; i < count; i++)
        pixels[i] = color_of_rgb(work->rgb + 3 * i);
    for (size_t i = 0; work->marks && device == work->now.device && i < count; i++)
        if (work->marks[i])
            pixels[i] = color_mix(pixels[i], COLOR_MARK, MARK_STRENGTH);
    return &work->picture;
}

/* The border electrode, and the bare glass outside it. */
static void draw_surround(ui *screen, const workspace *work, const epd_device *device,
                          rect placed) {
    double zoom = viewport_zoom(&work->glass_view);
    rect sheet = rect_inset(placed, -EDGE_PIXELS * zoom, -EDGE_PIXELS * zoom);
    paint_shadow(&screen->page, sheet, 14);
    paint_round(&screen->page, sheet, fmin(3 * zoom, 12), COLOR_SUBSTRATE);
    paint_frame(&screen->page, placed, BORDER_PIXELS * zoom, shade_color(work, epd_border(device)));
}

static void draw_marked_box(ui *screen, const workspace *work, rect area) {
    const logged_diagnostic *chosen = document_diagnostic(work->input, work->diagnostic);
    rect box = {chosen->box.x, chosen->box.y, chosen->box.width, chosen->box.height};
    if (chosen->pixels)
        paint_frame(&screen->page, viewport_to_screen(&work->glass_view, area, box), 2, COLOR_MARK);
}

/* `pointed` is the pixel under the pointer, or has a negative x. */
static void draw_caption(ui *screen, workspace *work, rect line, point pointed) {
    const epd_panel *panel = work->past->panel;
    /* A file in /dev/fd has only a number. */
    const char *name = panel->name[strspn(panel->name, "0123456789")] ? panel->name : "Panel";
    icon arrow = action_is_possible(work, ACTION_PANEL) ? ICON_DOWN : ICON_NONE;
    char celsius[32];
    snprintf(celsius, sizeof celsius, "%.4g °C", workspace_celsius(work));
    part_button(screen, work, &line, ALIGN_LEFT, (button_face){name, .shape = arrow}, ACTION_PANEL,
                NULL);
    part_button(screen, work, &line, ALIGN_LEFT, (button_face){celsius, .shape = arrow},
                ACTION_TEMPERATURE, NULL);
    line = rect_inset(line, GAP, 0);
    if (pointed.x >= 0) {
        int x = (int)pointed.x, y = (int)pointed.y;
        ui_run(screen, &line, STYLE_RIGHT(SMALL, SOFT), PADDING, "x %d, y %d: %s", x, y,
               shade_text(&panel->ink, epd_get_pixel(work->now.device, x, y).shade).text);
    } else if (work->marks) {
        uint32_t count = document_diagnostic(work->input, work->diagnostic)->pixels;
        ui_run(screen, &line, STYLE_RIGHT(SMALL, MARK), PADDING, "%u pixel%s marked", count,
               text_plural(count));
    }
    ui_label(screen, line, STYLE(SMALL, FAINT), "%s%s · %d×%d · %s", panel->chips > 1 ? "2 × " : "",
             panel->chip.name, panel->width, panel->height, text_ink(panel->ink.kind));
}

static void draw_panel(ui *screen, workspace *work, rect area, const epd_device *device) {
    const epd_panel *panel = epd_device_panel(device);
    viewport *view = &work->glass_view;
    bool is_rival = device != work->now.device;
    view->margin = EDGE_PIXELS;
    viewport_fit(view, rect_inset(area, GAP, 0), panel->width, panel->height, screen->page.scale);
    ui_region(screen, (region){area, on_glass, work, .shape = POINTER_CROSS, .takes_wheel = true});

    rect old_clip = paint_clip(&screen->page, area);
    rect placed = viewport_to_screen(view, area, (rect){0, 0, panel->width, panel->height});
    ui_name(screen, placed, is_rival ? "other glass" : "glass");
    draw_surround(screen, work, device, placed);
    viewport_draw(view, &screen->page, area, glass_picture(work, device));
    if (work->diagnostic != NO_INDEX && !is_rival)
        draw_marked_box(screen, work, area);
    if (work->has_pixel)
        viewport_ring(view, &screen->page, area, (point){work->pixel_x, work->pixel_y},
                      COLOR_CURSOR);
    screen->page.clip = old_clip;
}

static void draw_lut_title(ui *screen, const workspace *work, rect line, int side) {
    const trial *tried = &work->editor.figures[side];
    line = rect_inset(line, PADDING, 0);
    widget_badge(screen, &line, ALIGN_LEFT, side ? COLOR_CYAN : COLOR_CURSOR, side ? "B" : "A");
    ui_run(screen, &line, STYLE_RIGHT(SMALL, SOFT), GAP, "%s", text_duration(tried->duration).text);
    ui_label(screen, line, STYLE(SMALL, TEXT), "%s",
             side ? work->editor.draft->rival_name : lut_title(tried->table));
}

/* Beside or below, whichever makes both larger. It leaves the first one's room in `area`. */
static void draw_rival(ui *screen, workspace *work, rect *area) {
    const epd_panel *panel = work->past->panel;
    bool turned = work->glass_view.rotation % 180;
    double width = turned ? panel->height : panel->width,
           height = turned ? panel->width : panel->height;
    bool beside = fmin(area->width / 2 / width, (area->height - TITLE_HEIGHT) / height) >=
                  fmin(area->width / width, (area->height / 2 - TITLE_HEIGHT) / height);
    double needed = TITLE_HEIGHT + PADDING +
                    area->width / 2 * (height + 2 * EDGE_PIXELS) / (width + 2 * EDGE_PIXELS);
    if (beside && !work->glass_view.zoom && needed < area->height)
        *area = rect_around(rect_center(*area), area->width, needed);
    rect other = beside ? cut_right(area, area->width / 2) : cut_bottom(area, area->height / 2);
    draw_lut_title(screen, work, cut_top(area, TITLE_HEIGHT), 0);
    draw_lut_title(screen, work, cut_top(&other, TITLE_HEIGHT), 1);
    draw_panel(screen, work, other, work->editor.rival_now.device);
}

void draw_glass(ui *screen, workspace *work, rect area) {
    rect caption = rect_inset(cut_bottom(&area, CAPTION_HEIGHT), GAP, 0);
    draw_filmstrip(screen, work, &area);
    if (work->editor.rival)
        draw_rival(screen, work, &area);
    draw_panel(screen, work, area, work->now.device);
    int x, y;
    bool pointed = ui_hovers(screen, area) &&
                   viewport_pixel_at(&work->glass_view, area, screen->pointer, &x, &y);
    draw_caption(screen, work, caption, pointed ? (point){x, y} : (point){-1, -1});
}
