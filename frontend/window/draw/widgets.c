#include "window/draw/widgets.h"

enum { BUTTON_HEIGHT = 24, BADGE_HEIGHT = 18, BAR_WIDTH = 10, LEAST_THUMB = 28, WHEEL_POINTS = 66 };
enum { BESIDE_LABEL = 10 }; /* the room for an icon */

static point offset(point from, double x, double y) {
    return (point){from.x + x, from.y + y};
}

static void draw_chevron(canvas *page, point tip, double back, color ink) {
    paint_line(page, tip, offset(tip, back, -fabs(back)), 1.5, ink);
    paint_line(page, tip, offset(tip, back, fabs(back)), 1.5, ink);
}

static void draw_skip(canvas *page, point at, double way, color ink) {
    paint_triangle(page, offset(at, -5 * way, -5), offset(at, -5 * way, 5), offset(at, 3 * way, 0),
                   ink);
    paint_fill(page, rect_around(offset(at, 4 * way, 0), 2, 10), ink);
}

static void draw_turn(canvas *page, point at, color ink) {
    enum { SEGMENTS = 14 };
    point last = {0};
    for (int i = 0; i <= SEGMENTS; i++) {
        double angle = 0.5 + 4.9 * i / SEGMENTS;
        point next = offset(at, 5 * cos(angle), 5 * sin(angle));
        if (i)
            paint_line(page, last, next, 1.4, ink);
        last = next;
    }
    paint_triangle(page, offset(at, 6, -6.5), offset(at, 6, -1), offset(at, 0.5, -1), ink);
}

void widget_icon(ui *screen, point center, icon shape, color ink) {
    canvas *page = &screen->page;
    point at = {round(center.x), round(center.y)};
    switch (shape) {
    case ICON_PLAY:
        paint_triangle(page, offset(at, -4, -6), offset(at, -4, 6), offset(at, 6.5, 0), ink);
        break;
    case ICON_PAUSE:
        paint_fill(page, (rect){at.x - 4, at.y - 5, 3, 10}, ink);
        paint_fill(page, (rect){at.x + 1, at.y - 5, 3, 10}, ink);
        break;
    case ICON_START:
    case ICON_END:
        draw_skip(page, at, shape == ICON_END ? 1 : -1, ink);
        break;
    case ICON_BACK:
        draw_chevron(page, offset(at, -2, 0), 4, ink);
        break;
    case ICON_FORWARD:
        draw_chevron(page, offset(at, 2, 0), -4, ink);
        break;
    case ICON_PLUS:
    case ICON_MINUS:
        paint_hline(page, at.x - 4, at.x + 5, at.y, ink);
        if (shape == ICON_PLUS)
            paint_vline(page, at.x, at.y - 4, at.y + 5, ink);
        break;
    case ICON_ROTATE:
        draw_turn(page, at, ink);
        break;
    case ICON_ARROW:
        paint_line(page, offset(at, -4, 0.5), offset(at, 4, 0.5), 1, ink);
        paint_triangle(page, offset(at, 1, -2.5), offset(at, 1, 3.5), offset(at, 5, 0.5), ink);
        break;
    case ICON_MENU:
        for (int line = -1; line <= 1; line++)
            paint_fill(page, rect_around(offset(at, 0, 4 * line), 12, 1.5), ink);
        break;
    case ICON_CLOSE:
        paint_line(page, offset(at, -4, -4), offset(at, 4, 4), 1.4, ink);
        paint_line(page, offset(at, -4, 4), offset(at, 4, -4), 1.4, ink);
        break;
    case ICON_DOWN:
        paint_triangle(page, offset(at, -3.5, -1.5), offset(at, 3.5, -1.5), offset(at, 0, 2.5),
                       ink);
        break;
    case ICON_NONE:
        break;
    }
}

double widget_button_width(ui *screen, button_face face) {
    return face.label ? ceil(ui_width(screen, FONT_SMALL, face.label)) + 16 +
                            (face.shape ? BESIDE_LABEL : 0)
                      : BUTTON_HEIGHT;
}

bool widget_button(ui *screen, region target, button_face face) {
    target.area = rect_around(rect_center(target.area), target.area.width, BUTTON_HEIGHT);
    target.shape = POINTER_HAND;
    bool hovered = ui_region(screen, target);
    if (face.on)
        paint_round(&screen->page, target.area, 5, color_faded(COLOR_BLUE, hovered ? 0.28 : 0.16));
    else if (hovered && !face.disabled)
        paint_round(&screen->page, target.area, 5, COLOR_RAISED);
    color ink = face.on ? COLOR_BLUE : hovered ? COLOR_TEXT : COLOR_SOFT;
    if (face.disabled)
        ink = color_mix(COLOR_CARD, COLOR_FAINT, 170);
    rect icon_area = face.label && face.shape ? cut_right(&target.area, BESIDE_LABEL) : target.area;
    if (face.label)
        icon_area.x -= BESIDE_LABEL / 2.0;
    if (face.label)
        ui_label(screen, target.area, (text_style){FONT_SMALL, ink, ALIGN_CENTER}, "%s",
                 face.label);
    widget_icon(screen, rect_center(icon_area), face.shape, ink);
    return hovered;
}

rect widget_badge(ui *screen, rect *line, alignment side, color tint, const char *text) {
    double width = ceil(ui_width(screen, FONT_SMALL, text)) + 14;
    if (width > line->width)
        return (rect){0};
    rect (*cut)(rect *, double) = side == ALIGN_RIGHT ? cut_right : cut_left;
    rect badge = rect_around(rect_center(cut(line, width)), width, BADGE_HEIGHT);
    cut(line, GAP);
    paint_round(&screen->page, badge, BADGE_HEIGHT / 2.0, color_faded(tint, 0.16));
    ui_label(screen, badge, (text_style){FONT_SMALL, tint, ALIGN_CENTER}, "%s", text);
    return badge;
}

void widget_swatch(ui *screen, point center, double size, color ink) {
    paint_round(&screen->page, rect_around(center, size + 2, size + 2), 3, COLOR_FAINT);
    paint_round(&screen->page, rect_around(center, size, size), 2, ink);
}

void widget_placeholder(ui *screen, rect area, const char *text) {
    double width = fmin(area.width - 2 * PADDING, 460);
    double height = ui_paragraph_height(screen, width, FONT_TEXT, text);
    ui_paragraph(screen, rect_around(rect_center(area), width, height),
                 (text_style){FONT_TEXT, COLOR_FAINT, ALIGN_CENTER}, text);
}

static void scroll_by_wheel(void *context, const gesture *input) {
    scroller *scroll = context;
    if (input->kind == GESTURE_WHEEL)
        scroll->offset = clamp(scroll->offset - input->moved.y * WHEEL_POINTS, 0, scroll->limit);
    else if (input->kind == GESTURE_DRAG)
        scroll->offset = clamp(scroll->offset - input->moved.y, 0, scroll->limit);
}

static void scroll_by_bar(void *context, const gesture *input) {
    scroller *scroll = context;
    double thumb = input->area.height - scroll->limit / scroll->per_point;
    double travel = input->at.y - input->area.y, thumb_top = scroll->offset / scroll->per_point;
    if (input->kind == GESTURE_DRAG)
        scroll->offset += input->moved.y * scroll->per_point;
    else if (input->kind == GESTURE_PRESS && (travel < thumb_top || travel > thumb_top + thumb))
        scroll->offset = (travel - thumb / 2) * scroll->per_point;
}

void scroller_reveal(scroller *scroll, double view_height, double top, double height) {
    scroll->offset = fmin(fmax(scroll->offset, top + height - view_height), top);
}

rect scroller_begin(ui *screen, scroller *scroll, rect area, double content_height,
                    rect *old_clip) {
    scroll->limit = fmax(content_height - area.height, 0);
    scroll->offset = clamp(scroll->offset, 0, scroll->limit);
    *old_clip = paint_clip(&screen->page, area);
    ui_region(screen,
              (region){area, scroll_by_wheel, scroll, .takes_wheel = true, .scrolls = true});
    return (rect){area.x, area.y - round(scroll->offset), area.width, content_height};
}

void scroller_end(ui *screen, scroller *scroll, rect area, rect old_clip) {
    rect bar = rect_inset(cut_right(&area, BAR_WIDTH), 0, 3);
    double thumb = fmax(bar.height * area.height / (area.height + scroll->limit), LEAST_THUMB);
    if (scroll->limit > 0 && thumb < bar.height) {
        scroll->per_point = scroll->limit / (bar.height - thumb);
        bool hovered = ui_region(screen, (region){.area = bar, .handler = scroll_by_bar, scroll});
        paint_round(&screen->page,
                    (rect){bar.x + 3, bar.y + scroll->offset / scroll->per_point, 4, thumb}, 2,
                    color_faded(COLOR_SOFT, hovered ? 0.8 : 0.35));
    }
    screen->page.clip = old_clip;
}
