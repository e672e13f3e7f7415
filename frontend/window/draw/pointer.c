/* The half of ui.h that routes the pointer. */
#include <stdlib.h>

#include "support/fail.h"
#include "window/draw/ui.h"

enum { DRAG_THRESHOLD = 3 };

void ui_free(ui *screen) {
    typefaces_close(screen->fonts);
    free(screen->regions);
}

bool ui_hovers(const ui *screen, rect area) {
    return !screen->dragging && !screen->pointer_blocked &&
           rect_holds(rect_overlap(area, screen->page.clip), screen->pointer);
}

bool ui_region(ui *screen, region added) {
    added.visible = rect_overlap(added.area, screen->page.clip);
    screen->regions =
        grow(screen->regions, &screen->region_capacity, screen->region_count + 1, sizeof added);
    screen->regions[screen->region_count++] = added;
    return ui_hovers(screen, added.area);
}

static region region_under_pointer(const ui *screen, bool for_wheel) {
    for (size_t i = screen->region_count; i-- > 0;) {
        const region *each = &screen->regions[i];
        if (rect_holds(each->visible, screen->pointer) && (!for_wheel || each->takes_wheel))
            return *each;
    }
    return (region){0};
}

pointer_shape ui_pointer_shape(const ui *screen) {
    return screen->held.handler ? screen->held.shape : region_under_pointer(screen, false).shape;
}

static void send(const ui *screen, region to, gesture_kind kind, point moved, bool secondary) {
    if (to.handler)
        to.handler(to.context,
                   &(gesture){kind, screen->pointer, moved, secondary, to.area, to.value});
}

void ui_move(ui *screen, point at) {
    point from = screen->dragging ? screen->pointer : screen->pressed_at;
    point moved = {at.x - from.x, at.y - from.y};
    bool drags =
        screen->held.handler && (screen->dragging || hypot(moved.x, moved.y) > DRAG_THRESHOLD);
    if (drags && screen->held.shape == POINTER_HAND && region_under_pointer(screen, true).scrolls) {
        send(screen, screen->held, GESTURE_RELEASE, (point){0}, false);
        screen->held = region_under_pointer(screen, true);
    }
    screen->pointer = at;
    if (drags) {
        screen->dragging = true;
        send(screen, screen->held, GESTURE_DRAG, moved, screen->secondary);
    }
}

void ui_press(ui *screen, bool secondary) {
    screen->held = region_under_pointer(screen, false);
    screen->pressed_at = screen->pointer;
    screen->secondary = secondary;
    send(screen, screen->held, GESTURE_PRESS, (point){0}, secondary);
}

void ui_release(ui *screen, int clicks) {
    send(screen, screen->held, GESTURE_RELEASE, (point){0}, screen->secondary);
    if (!screen->dragging && !screen->secondary) {
        send(screen, screen->held, GESTURE_CLICK, (point){0}, false);
        if (clicks == 2)
            send(screen, screen->held, GESTURE_DOUBLE_CLICK, (point){0}, false);
    }
    screen->held = (region){0};
    screen->dragging = false;
}

void ui_wheel(ui *screen, point notches, bool secondary) {
    send(screen, region_under_pointer(screen, true), GESTURE_WHEEL, notches, secondary);
}
