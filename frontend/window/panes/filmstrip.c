/* The glass after each display, in a row that follows the cursor. */
#include "window/model/navigation.h"
#include "window/panes/panes.h"
#include "window/panes/parts.h"

enum { TALL = 56, SHORT = 36, WIDEST = 110, LEAST_CELL = 44, LABEL_HEIGHT = 16, SPACING = 8 };
enum { LEAST_ROOM = 170, AMPLE_ROOM = 400 }; /* for the glass and the strip together */
enum { PIXELS_PER_FRAME = 100000 };          /* of glass that is shrunk */

static void on_still(void *context, const gesture *input) {
    workspace *work = context;
    const display_stage *display = span_item(&work->past->log.displays, input->value);
    if (display && input->kind == GESTURE_CLICK)
        workspace_go(work,
                     ((time_span *)span_item(&work->past->log.updates, display->update))->end);
}

/* The region's value is the width of a cell. */
static void on_strip(void *context, const gesture *input) {
    workspace *work = context;
    if (input->kind == GESTURE_WHEEL)
        work->strip_offset += 2 * (input->moved.x - input->moved.y);
    else if (input->kind == GESTURE_DRAG)
        work->strip_offset -= input->moved.x / (double)input->value;
}

static void draw_still(ui *screen, workspace *work, rect cell, point size, size_t index,
                       long *allowance) {
    const display_stage *display = span_item(&work->past->log.displays, index);
    const update_span *update = span_item(&work->past->log.updates, display->update);
    bool hovered = ui_region(screen, (region){cell, on_still, work, index, .shape = POINTER_HAND});
    bool current = index == work->stripped_display;
    rect label = cut_bottom(&cell, LABEL_HEIGHT);
    rect place = rect_around(rect_center(cell), size.x, size.y);
    paint_frame(&screen->page, place, 1 + current,
                current   ? COLOR_CURSOR
                : hovered ? COLOR_TEXT
                          : COLOR_RAISED);
    double scale = screen->page.scale;
    if (!workspace_has_time(work))
        *allowance = 0;
    const bitmap *picture =
        thumbnail_of(&work->stills, work->past, index,
                     (image_style){!work->pure_colors, .rotation = work->glass_view.rotation},
                     (int)fmax(size.x * scale, 1), (int)fmax(size.y * scale, 1), allowance);
    if (picture)
        paint_bitmap(&screen->page, picture, place);
    work->unfinished = work->unfinished || !picture;

    char name[48];
    unsigned number = update->facts.index + 1;
    snprintf(name, sizeof name, "thumbnail %u", number);
    if (picture)
        ui_name(screen, place, name);
    snprintf(name, sizeof name, "%u %s", number, update_kind(update));
    if (ui_width(screen, FONT_SMALL, name) > label.width - 2)
        snprintf(name, sizeof name, "%u", number);
    ui_label(screen, label, (text_style){FONT_SMALL, update_color(update), ALIGN_CENTER}, "%s",
             name);
    if (hovered)
        ui_tip(screen, "Update %u: %s, sequence %02x, %s\nfrom %s", number, update_kind(update),
               update->facts.sequence, text_duration(update->span.end - update->span.start).text,
               text_clock(update->span.start).text);
}

void draw_filmstrip(ui *screen, workspace *work, rect *area) {
    const epd_panel *panel = work->past->panel;
    size_t count = work->past->log.displays.count;
    const lut_draft *draft = work->editor.draft;
    if (count < 2 || area->height < LEAST_ROOM || work->editor.rival ||
        (draft && draft->updates * draft->edited.passes == 1))
        return;
    point size = work->glass_view.rotation % 180 ? (point){panel->height, panel->width}
                                                 : (point){panel->width, panel->height};
    double height = area->height >= AMPLE_ROOM ? TALL : SHORT;
    double zoom = fmin(height / size.y, WIDEST / size.x);
    size = (point){round(size.x * zoom), round(size.y * zoom)};
    rect strip = rect_inset(cut_bottom(area, size.y + LABEL_HEIGHT + GAP), GAP, 0);
    double cell = fmax(size.x + SPACING, LEAST_CELL), shown = strip.width / cell;

    size_t current = display_in_focus(work->past, work->play.time);
    if (current != work->stripped_display)
        work->strip_offset =
            clamp(work->strip_offset, (double)current + 1.5 - shown, (double)current - 0.5);
    work->stripped_display = current;
    double spare = shown - (double)count;
    work->strip_offset = spare > 0 ? -spare / 2 : clamp(work->strip_offset, 0, -spare);

    ui_region(screen,
              (region){strip, on_strip, work, (size_t)cell, .takes_wheel = true, .scrolls = true});
    rect old_clip = paint_clip(&screen->page, strip);
    long allowance = PIXELS_PER_FRAME;
    for (size_t i = (size_t)fmax(work->strip_offset, 0);
         i < count && (double)i < work->strip_offset + shown; i++)
        draw_still(screen, work,
                   (rect){round(strip.x + ((double)i - work->strip_offset) * cell), strip.y, cell,
                          strip.height},
                   size, i, &allowance);
    screen->page.clip = old_clip;
}
