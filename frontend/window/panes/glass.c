/* The panel as it looks at the cursor, with the chosen pixel and a diagnostic's marks. */
#include <string.h>

#include "lut/prediction.h"
#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { CAPTION_HEIGHT = 30, BORDER_PIXELS = 3, EDGE_PIXELS = 8, MARK_STRENGTH = 170 };
enum { COLOR_SUBSTRATE = 0xb9bcc0 };

static void on_glass(void *subject, const gesture *input) {
    workspace *work = subject;
    int x, y;
    viewport_gesture(&work->glass_view, input);
    if (input->kind == GESTURE_CLICK &&
        viewport_pixel_at(&work->glass_view, input->area, input->at, &x, &y))
        workspace_choose_pixel(work, x, y);
}

static const bitmap *glass_picture(workspace *work) {
    const epd_panel *panel = work->past->panel;
    epd_palette palette = workspace_palette(work);
    epd_glass_rgb(work->now.device, &palette, work->rgb);
    bitmap_resize(&work->picture, panel->width, panel->height);
    size_t count = (size_t)panel->width * panel->height;
    color *pixels = work->picture.pixels;
    for (size_t i = 0; i < count; i++)
        pixels[i] = color_of_rgb(work->rgb + 3 * i);
    for (size_t i = 0; work->marks && i < count; i++)
        if (work->marks[i])
            pixels[i] = color_mix(pixels[i], COLOR_MARK, MARK_STRENGTH);
    return &work->picture;
}

/* The border electrode, and the bare glass outside it. */
static void draw_surround(ui *screen, const workspace *work, rect placed) {
    double zoom = viewport_zoom(&work->glass_view);
    rect sheet = rect_inset(placed, -EDGE_PIXELS * zoom, -EDGE_PIXELS * zoom);
    paint_shadow(&screen->page, sheet, 14);
    paint_round(&screen->page, sheet, fmin(3 * zoom, 12), COLOR_SUBSTRATE);
    paint_frame(&screen->page, placed, BORDER_PIXELS * zoom,
                shade_color(work, epd_border(work->now.device)));
}

static void draw_marked_box(ui *screen, const workspace *work, rect area) {
    const logged_diagnostic *chosen = document_diagnostic(work->input, work->diagnostic);
    rect box = {chosen->box.x, chosen->box.y, chosen->box.width, chosen->box.height};
    if (chosen->pixels)
        paint_frame(&screen->page, viewport_to_screen(&work->glass_view, area, box), 2, COLOR_MARK);
}

static void draw_caption(ui *screen, const workspace *work, rect area, rect line) {
    const epd_panel *panel = work->past->panel;
    int x, y;
    if (ui_hovers(screen, area) &&
        viewport_pixel_at(&work->glass_view, area, screen->pointer, &x, &y)) {
        epd_shade shade = epd_get_pixel(work->now.device, x, y).shade;
        ui_run(screen, &line, STYLE_RIGHT(SMALL, SOFT), PADDING, "x %d, y %d: %s", x, y,
               shade_text(&panel->ink, shade).text);
    } else if (work->marks) {
        uint32_t count = document_diagnostic(work->input, work->diagnostic)->pixels;
        ui_run(screen, &line, STYLE_RIGHT(SMALL, MARK), PADDING, "%u pixel%s marked", count,
               text_plural(count));
    }
    if (panel->name[strspn(panel->name, "0123456789")]) /* a file in /dev/fd has only a number */
        ui_run(screen, &line, STYLE(SMALL, SOFT), GAP + 2, "%s", panel->name);
    ui_label(screen, line, STYLE(SMALL, FAINT), "%s%s · %d×%d · %s", panel->chips > 1 ? "2 × " : "",
             panel->chip.name, panel->width, panel->height, text_ink(panel->ink.kind));
}

void draw_glass(ui *screen, workspace *work, rect area) {
    const epd_panel *panel = work->past->panel;
    viewport *view = &work->glass_view;
    rect caption = rect_inset(cut_bottom(&area, CAPTION_HEIGHT), PADDING, 0);
    view->margin = EDGE_PIXELS;
    viewport_fit(view, rect_inset(area, GAP, GAP), panel->width, panel->height, screen->page.scale);
    ui_region(screen, (region){area, on_glass, work, .shape = POINTER_CROSS, .takes_wheel = true});

    rect old_clip = paint_clip(&screen->page, area);
    rect placed = viewport_to_screen(view, area, (rect){0, 0, panel->width, panel->height});
    ui_name(screen, placed, "glass");
    draw_surround(screen, work, placed);
    viewport_draw(view, &screen->page, area, glass_picture(work));
    if (work->diagnostic != NO_INDEX)
        draw_marked_box(screen, work, area);
    if (work->has_pixel)
        viewport_ring(view, &screen->page, area, (point){work->pixel_x, work->pixel_y},
                      COLOR_CURSOR);
    screen->page.clip = old_clip;
    draw_caption(screen, work, area, caption);
}
