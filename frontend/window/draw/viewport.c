#include "window/draw/viewport.h"

enum { GRID_FROM = 8, RING_SIZE = 9 };

/* Screen pixels in a picture pixel. */
static const double ladder[] = {0.25, 0.5, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64};
enum { RUNGS = sizeof ladder / sizeof ladder[0] };

static point turn(point offset, int rotation) {
    for (; rotation > 0; rotation -= 90)
        offset = (point){-offset.y, offset.x};
    return offset;
}

static point turned_size(const viewport *view) {
    return view->rotation % 180 ? (point){view->height, view->width}
                                : (point){view->width, view->height};
}

void viewport_fit(viewport *view, rect area, int width, int height, double density) {
    view->width = width;
    view->height = height;
    view->density = density;
    point size = turned_size(view);
    double most = density * fmin((area.width - 2 * GAP) / (size.x + 2 * view->margin),
                                 (area.height - 2 * GAP) / (size.y + 2 * view->margin));
    /* Whole pixels are sharper, and worth a little room. */
    view->fitted = (floor(most) > 0.8 * most ? floor(most) : most) / density;
    view->fitted = fmax(view->fitted, 0.01);
    view->shift.x = clamp(view->shift.x, -size.x / 2, size.x / 2);
    view->shift.y = clamp(view->shift.y, -size.y / 2, size.y / 2);
}

double viewport_zoom(const viewport *view) {
    return view->zoom ? view->zoom : view->fitted;
}

/* Where the picture's centre lies, with its corner on a whole screen pixel. */
static point placed_center(const viewport *view, rect area) {
    double zoom = viewport_zoom(view), density = view->density;
    point size = turned_size(view), middle = rect_center(area);
    double left = middle.x - (view->shift.x + size.x / 2) * zoom;
    double top = middle.y - (view->shift.y + size.y / 2) * zoom;
    return (point){round(left * density) / density + size.x / 2 * zoom,
                   round(top * density) / density + size.y / 2 * zoom};
}

rect viewport_to_screen(const viewport *view, rect area, rect pixels) {
    double zoom = viewport_zoom(view);
    point origin = placed_center(view, area), middle = rect_center(pixels);
    middle =
        turn((point){middle.x - view->width / 2.0, middle.y - view->height / 2.0}, view->rotation);
    point size = turn((point){pixels.width, pixels.height}, view->rotation);
    return rect_around((point){origin.x + middle.x * zoom, origin.y + middle.y * zoom},
                       fabs(size.x) * zoom, fabs(size.y) * zoom);
}

bool viewport_pixel_at(const viewport *view, rect area, point at, int *x, int *y) {
    double zoom = viewport_zoom(view), half = 0.5 / view->density;
    point origin = placed_center(view, area);
    point from_middle =
        turn((point){(at.x + half - origin.x) / zoom, (at.y + half - origin.y) / zoom},
             (360 - view->rotation) % 360);
    point pixel = {from_middle.x + view->width / 2.0, from_middle.y + view->height / 2.0};
    if (!rect_holds((rect){0, 0, view->width, view->height}, pixel))
        return false;
    *x = (int)pixel.x;
    *y = (int)pixel.y;
    return true;
}

static const bitmap *turned_picture(viewport *view, const bitmap *picture) {
    if (!view->rotation)
        return picture;
    point size = turned_size(view);
    bitmap_resize(&view->turned, (int)size.x, (int)size.y);
    int back = 360 - view->rotation;
    point across = turn((point){1, 0}, back), down = turn((point){0, 1}, back);
    long x_step = lround(across.x + across.y * picture->stride);
    long y_step = lround(down.x + down.y * picture->stride);
    long corner = (across.x + down.x < 0 ? picture->width - 1 : 0) +
                  (across.y + down.y < 0 ? (picture->height - 1L) * picture->stride : 0);
    color *out = view->turned.pixels;
    for (long y = 0; y < view->turned.height; y++)
        for (long x = 0; x < view->turned.width; x++)
            *out++ = picture->pixels[corner + y * y_step + x * x_step];
    return &view->turned;
}

void viewport_draw(viewport *view, canvas *page, rect area, const bitmap *picture) {
    rect placed = viewport_to_screen(view, area, (rect){0, 0, view->width, view->height});
    picture = turned_picture(view, picture);
    paint_bitmap(page, picture, placed);
    double zoom = viewport_zoom(view);
    color grid = color_faded(0x808080, 0.25);
    for (int x = 1; zoom >= GRID_FROM && x < picture->width; x++)
        paint_vline(page, placed.x + x * zoom, placed.y, rect_bottom(placed), grid);
    for (int y = 1; zoom >= GRID_FROM && y < picture->height; y++)
        paint_hline(page, placed.x, rect_right(placed), placed.y + y * zoom, grid);
}

void viewport_ring(const viewport *view, canvas *page, rect area, point pixel, color ink) {
    double size = fmax(viewport_zoom(view), RING_SIZE);
    point middle = rect_center(viewport_to_screen(view, area, (rect){pixel.x, pixel.y, 1, 1}));
    paint_frame(page, rect_around(middle, size, size), 3, color_faded(0, 0.6));
    paint_frame(page, rect_around(middle, size, size), 2, ink);
}

void viewport_reset(viewport *view) {
    view->zoom = 0;
    view->shift = (point){0};
}

void viewport_turn_to(viewport *view, int rotation) {
    view->shift = turn(view->shift, (360 + rotation - view->rotation) % 360);
    view->rotation = rotation;
}

void viewport_step_zoom(viewport *view, int steps, point anchor) {
    double before = viewport_zoom(view), pixels = before * view->density;
    if (!steps || before <= 0)
        return;
    int rung = 0;
    while (rung < RUNGS && ladder[rung] < pixels * (steps > 0 ? 1.01 : 0.99))
        rung++;
    rung = (int)clamp(rung + steps - (steps > 0), 0, RUNGS - 1);
    view->zoom = ladder[rung] / view->density;
    view->shift.x += anchor.x / before - anchor.x / view->zoom;
    view->shift.y += anchor.y / before - anchor.y / view->zoom;
    if (view->zoom <= view->fitted || (steps < 0 && view->zoom >= before))
        viewport_reset(view);
}

void viewport_gesture(void *context, const gesture *input) {
    viewport *view = context;
    point middle = rect_center(input->area);
    if (input->kind == GESTURE_WHEEL) {
        int steps = (int)(view->notches += input->moved.y);
        view->notches -= steps;
        viewport_step_zoom(view, steps, (point){input->at.x - middle.x, input->at.y - middle.y});
    } else if (input->kind == GESTURE_DRAG) {
        view->shift.x -= input->moved.x / viewport_zoom(view);
        view->shift.y -= input->moved.y / viewport_zoom(view);
    }
}
