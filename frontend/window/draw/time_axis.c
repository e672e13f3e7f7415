#include "window/draw/time_axis.h"

enum { SHORTEST_VIEW = 100, TICK_SPACING = 84, OVERHANG = 16 };

#define FINEST_FRACTION 1e-11 /* of the whole; a double still places each pixel */
#define WHEEL_ZOOM 1.5
#define MINUTE 6e10
#define DAY (24 * 60 * MINUTE)

static double possible_length(const time_axis *axis, double length) {
    return fmin(fmax(length, fmax(SHORTEST_VIEW, axis->whole * FINEST_FRACTION)), axis->whole);
}

static void set_view(time_axis *axis, double start, double length) {
    axis->length = possible_length(axis, length);
    axis->start = clamp(start, 0, axis->whole - axis->length);
    axis->zoomed = axis->length < axis->whole;
}

void axis_cover(time_axis *axis, epd_time whole) {
    axis->whole = fmax((double)whole, SHORTEST_VIEW);
    set_view(axis, axis->start, axis->zoomed ? axis->length : axis->whole);
}

void axis_show(time_axis *axis, epd_time start, epd_time end) {
    double length = possible_length(axis, 1.15 * (double)(end - start));
    set_view(axis, ((double)start + (double)end - length) / 2, length);
}

void axis_reveal(time_axis *axis, epd_time time) {
    if ((double)time < axis->start)
        set_view(axis, (double)time - 0.8 * axis->length, axis->length);
    else if ((double)time > axis->start + axis->length)
        set_view(axis, (double)time - 0.2 * axis->length, axis->length);
}

double axis_x(const time_axis *axis, rect area, epd_time time) {
    double x = ((double)time - axis->start) / axis->length * area.width;
    return area.x + clamp(x, -OVERHANG, area.width + OVERHANG);
}

epd_time axis_time(const time_axis *axis, rect area, double x) {
    double time = axis->start + (x - area.x) / fmax(area.width, 1) * axis->length;
    return (epd_time)clamp(round(time), 0, axis->whole);
}

bool axis_gesture(time_axis *axis, const gesture *input) {
    double per_point = axis->length / input->area.width;
    if (input->kind == GESTURE_WHEEL) {
        double sideways = input->moved.x - (input->secondary ? input->moved.y : 0);
        double zoom = input->secondary ? 1 : pow(WHEEL_ZOOM, -input->moved.y);
        double length = possible_length(axis, axis->length * zoom);
        double anchor = (input->at.x - input->area.x) / input->area.width;
        set_view(axis, axis->start + anchor * (axis->length - length) + sideways * length / 8,
                 length);
    } else if (input->kind == GESTURE_DRAG && input->secondary) {
        set_view(axis, axis->start - input->moved.x * per_point, axis->length);
    }
    return !input->secondary && (input->kind == GESTURE_PRESS || input->kind == GESTURE_DRAG);
}

/* The least of 1, 2, 5, 10, 20... that is at least `least`. */
static double round_step(double least) {
    double decade = pow(10, floor(log10(fmax(least, 1))));
    return decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
}

/* Past a minute, ticks fall on the clock's round numbers. */
static double clock_step(double least) {
    static const double minutes[] = {1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720};
    for (size_t i = 0; i < sizeof minutes / sizeof *minutes; i++)
        if (least <= minutes[i] * MINUTE)
            return minutes[i] * MINUTE;
    return DAY * round_step(least / DAY);
}

static void name_tick(char *label, size_t size, double time, double step, double end) {
    static const char *const units[] = {"ns", "µs", "ms", "s"};
    int unit = (int)clamp(floor(log10(end) / 3), 0, 3);
    double unit_size = pow(1000, unit), minutes = round(time / MINUTE);
    if (step < MINUTE)
        snprintf(label, size, "%.*f %s", (int)fmax(ceil(log10(unit_size / step) - 1e-9), 0),
                 time / unit_size, units[unit]);
    else if (step >= DAY)
        snprintf(label, size, "%.0f d", time / DAY);
    else if (fmod(minutes, 60) == 0 && (time > 0 || step >= 60 * MINUTE))
        snprintf(label, size, "%.0f h", minutes / 60);
    else if (minutes > 60)
        snprintf(label, size, "%.0f h %02.0f", floor(minutes / 60), fmod(minutes, 60));
    else
        snprintf(label, size, "%.0f min", minutes);
}

void axis_draw_ruler(const time_axis *axis, ui *screen, rect ruler, rect grid) {
    double end = axis->start + axis->length, digits = log10(end / axis->length);
    double spacing = fmax(TICK_SPACING, 56 + 7 * digits);
    double least = axis->length * spacing / fmax(ruler.width, spacing);
    double step = least > MINUTE / 3 ? clock_step(least) : round_step(least);
    for (epd_time tick = (epd_time)ceil(axis->start / step); (double)tick * step <= end; tick++) {
        double x = axis_x(axis, ruler, tick * (epd_time)step);
        char label[48];
        name_tick(label, sizeof label, (double)tick * step, step, end);
        paint_vline(&screen->page, x, ruler.y + 5, rect_bottom(ruler) - 4, COLOR_RAISED);
        paint_vline(&screen->page, x, grid.y, rect_bottom(grid), color_faded(COLOR_RULE, 0.7));
        rect room = {x + 5, ruler.y, rect_right(ruler) - x - 5, ruler.height};
        if (ui_width(screen, FONT_SMALL_MONO, label) < room.width)
            ui_label(screen, room, (text_style){FONT_SMALL_MONO, COLOR_FAINT, ALIGN_LEFT}, "%s",
                     label);
    }
}

void axis_draw_cursor(const time_axis *axis, ui *screen, rect area, epd_time time) {
    double x = round(axis_x(axis, area, time));
    if (x < area.x - 1 || x > rect_right(area) + 1)
        return;
    paint_fill(&screen->page, (rect){x - 1, area.y, 3, area.height}, color_faded(0, 0.35));
    paint_vline(&screen->page, x, area.y, rect_bottom(area), COLOR_CURSOR);
    paint_triangle(&screen->page, (point){x - 4.5, area.y}, (point){x + 5.5, area.y},
                   (point){x + 0.5, area.y + 7}, COLOR_CURSOR);
}
