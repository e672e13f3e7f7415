/* The half of ui.h that draws text. */
#include <stdarg.h>
#include <string.h>

#include "window/draw/ui.h"

enum { LONGEST_LABEL = 512, TIP_WIDTH = 380, TIP_PADDING = 8 };
enum { FEWEST_SHOWN = 4 }; /* bytes of a label that is cut short */

static const char ellipsis[] = "…";

static void transcribe(ui *screen, const char *kind, rect area, const char *text, size_t size) {
    if (!screen->transcript)
        return;
    double scale = screen->page.scale;
    fprintf(screen->transcript, "%s %.0f %.0f %.0f %.0f ", kind, area.x * scale, area.y * scale,
            area.width * scale, area.height * scale);
    for (size_t i = 0; i < size; i++)
        fputc((uint8_t)text[i] < ' ' ? ' ' : text[i], screen->transcript);
    fputc('\n', screen->transcript);
}

void ui_name(ui *screen, rect area, const char *name) {
    transcribe(screen, "area", area, name, strlen(name));
}

double ui_width(ui *screen, font_style font, const char *text) {
    return type_width(screen->fonts, font, text, strlen(text));
}

static double draw_line(ui *screen, rect area, text_style style, const char *text, size_t size) {
    double width = type_width(screen->fonts, style.font, text, size);
    area.x += (area.width - width) * style.align / 2;
    area.width = width;
    rect shown = rect_overlap(area, screen->page.clip);
    if (shown.width > 0 && shown.height > 0) {
        type_draw(screen->fonts, &screen->page, style.font, (point){area.x, rect_center(area).y},
                  text, size, style.ink);
        transcribe(screen, "text", shown, text, size);
    }
    return width;
}

__attribute__((format(printf, 4, 0))) static double
draw_label(ui *screen, rect area, text_style style, const char *format, va_list values) {
    char text[LONGEST_LABEL + sizeof ellipsis];
    vsnprintf(text, LONGEST_LABEL, format, values);
    size_t size = strlen(text);
    if (type_fit(screen->fonts, style.font, text, size, area.width) < size) {
        double room = area.width - ui_width(screen, style.font, ellipsis);
        size = type_fit(screen->fonts, style.font, text, size, room);
        if (size < FEWEST_SHOWN)
            return 0;
        memcpy(text + size, ellipsis, sizeof ellipsis);
    }
    return draw_line(screen, area, style, text, strlen(text));
}

double ui_label(ui *screen, rect area, text_style style, const char *format, ...) {
    va_list values;
    va_start(values, format);
    double width = draw_label(screen, area, style, format, values);
    va_end(values);
    return width;
}

void ui_run(ui *screen, rect *line, text_style style, double gap, const char *format, ...) {
    va_list values;
    va_start(values, format);
    double width = draw_label(screen, *line, style, format, values);
    va_end(values);
    (style.align == ALIGN_RIGHT ? cut_right : cut_left)(line, width + gap);
}

/* The bytes of the next line: up to a newline, else a space, else as many as fit. */
static size_t break_line(ui *screen, font_style font, const char *text, double width) {
    size_t size = strcspn(text, "\n");
    size_t fit = type_fit(screen->fonts, font, text, size, width);
    if (fit == size)
        return size;
    for (size_t end = fit; end > 0; end--)
        if (text[end] == ' ')
            return end;
    return fit ? fit : 1;
}

static point wrap(ui *screen, rect area, text_style style, const char *text, bool draw) {
    point extent = {0};
    area.height = type_line_height(style.font);
    while (*text) {
        size_t size = break_line(screen, style.font, text, area.width);
        extent.x = fmax(extent.x, draw ? draw_line(screen, area, style, text, size)
                                       : type_width(screen->fonts, style.font, text, size));
        text += size + (text[size] == ' ' || text[size] == '\n');
        area.y += area.height;
        extent.y += area.height;
    }
    return extent;
}

double ui_paragraph(ui *screen, rect area, text_style style, const char *text) {
    return wrap(screen, area, style, text, true).y;
}

double ui_paragraph_height(ui *screen, double width, font_style font, const char *text) {
    return wrap(screen, (rect){.width = width}, (text_style){.font = font}, text, false).y;
}

void ui_tip(ui *screen, const char *format, ...) {
    va_list values;
    va_start(values, format);
    vsnprintf(screen->tip, sizeof screen->tip, format, values);
    va_end(values);
}

void ui_begin(ui *screen, bitmap target, double scale) {
    screen->page = (canvas){target, scale, {0, 0, target.width / scale, target.height / scale}};
    screen->region_count = 0;
    screen->tip[0] = '\0';
}

void ui_end(ui *screen) {
    if (!screen->tip[0] || screen->held.handler)
        return;
    text_style style = {FONT_SMALL, COLOR_TEXT, ALIGN_LEFT};
    double most = fmin(TIP_WIDTH, screen->page.clip.width - 2 * (GAP + TIP_PADDING));
    point size = wrap(screen, (rect){.width = most}, style, screen->tip, false);
    rect window = rect_inset(screen->page.clip, GAP, GAP);
    rect box = {screen->pointer.x + 12, screen->pointer.y + 20, size.x + 2 * TIP_PADDING,
                size.y + TIP_PADDING};
    box.x = fmin(box.x, rect_right(window) - box.width);
    if (rect_bottom(box) > rect_bottom(window) - 24)
        box.y = screen->pointer.y - 12 - box.height;
    paint_shadow(&screen->page, box, 10);
    paint_round(&screen->page, box, 5, COLOR_RAISED);
    ui_paragraph(screen, (rect){box.x + TIP_PADDING, box.y + TIP_PADDING / 2.0, most, 0}, style,
                 screen->tip);
}
