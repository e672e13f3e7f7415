#include "outputs/image/deghost.h"

#include <math.h>
#include <stdlib.h>

#include "support/fail.h"

/* As shares of the way from white to black. */
#define GHOST 0.35      /* as far as --expect lets a ghost go; anything further is a fault */
#define SAME_SWING 0.08 /* rows this alike aim for the same shade */
#define NUDGE 0.03      /* a row that moves the ink less leaves it alone */

typedef enum { AIM_NONE, AIM_SOLID, AIM_GRAY } row_aim;

/* How far a row moves clean ink: white towards black, and black towards white. */
typedef struct {
    double darken, lighten, accent;
} swing;

static swing swing_of(const epd_device *device, const epd_waveform *waveform, int row) {
    const epd_ink *ink = &epd_device_panel(device)->ink;
    double celsius = epd_get_environment(device).celsius;
    uint64_t frames = epd_waveform_frames(waveform);
    epd_shade from_white =
        epd_ink_drive(ink, celsius, waveform, row, frames, (epd_shade){.darkness = 0});
    epd_shade from_black =
        epd_ink_drive(ink, celsius, waveform, row, frames, (epd_shade){.darkness = 1});
    if (from_white.accent > 0.5)
        return (swing){.accent = from_white.accent};
    return (swing){from_white.darkness, 1 - from_black.darkness, 0};
}

static bool goes_all_the_way(double own, double strongest) {
    return own > 1 - GHOST && own > strongest - SAME_SWING;
}

/* A weak pulse is a step of gray only if no row of the waveform goes all the way in that direction.
 * Otherwise it is the touch-up that partial updates give to unchanged pixels. */
static bool is_gray_step(double own, double strongest) {
    return own > NUDGE && strongest <= 1 - GHOST;
}

static row_aim aim_of(swing own, swing strongest) {
    if (own.accent > 0 || goes_all_the_way(own.darken, strongest.darken) ||
        goes_all_the_way(own.lighten, strongest.lighten))
        return AIM_SOLID;
    bool ends_alike_from_both = own.darken + own.lighten > 1 - GHOST;
    return ends_alike_from_both || is_gray_step(own.darken, strongest.darken) ||
                   is_gray_step(own.lighten, strongest.lighten)
               ? AIM_GRAY
               : AIM_NONE;
}

void deghost_follow(deghoster *ghosts, const epd_device *device, const epd_waveform *waveform) {
    swing swings[EPD_PIXEL_ROWS], strongest = {0};
    for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
        swings[row] = swing_of(device, waveform, row);
        strongest.darken = fmax(strongest.darken, swings[row].darken);
        strongest.lighten = fmax(strongest.lighten, swings[row].lighten);
    }
    const epd_panel *panel = epd_device_panel(device);
    row_aim aims[EPD_PIXEL_ROWS];
    for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
        aims[row] = aim_of(swings[row], strongest);
        if (aims[row] == AIM_GRAY && !ghosts->meant_gray)
            ghosts->meant_gray = allocate((size_t)panel->width * panel->height, sizeof(bool));
    }
    for (int y = 0; ghosts->meant_gray && y < panel->height; y++) {
        for (int x = 0; x < panel->width; x++) {
            int row = epd_get_pixel(device, x, y).row;
            if (row >= 0 && aims[row] != AIM_NONE)
                ghosts->meant_gray[(size_t)y * panel->width + x] = aims[row] == AIM_GRAY;
        }
    }
}

static double made_solid(double amount) {
    return amount < GHOST ? 0 : amount > 1 - GHOST ? 1 : amount;
}

image deghosted_glass(const deghoster *ghosts, const epd_device *device, const image_style *style) {
    const epd_panel *panel = epd_device_panel(device);
    epd_palette palette = epd_palette_for(panel->ink.kind, style && style->paper);
    image picture = image_create(panel->width, panel->height);
    size_t index = 0;
    for (int y = 0; y < panel->height; y++) {
        for (int x = 0; x < panel->width; x++, index++) {
            epd_shade shade = epd_get_pixel(device, x, y).shade;
            if (!ghosts->meant_gray || !ghosts->meant_gray[index]) {
                shade.darkness = made_solid(shade.darkness);
                shade.accent = made_solid(shade.accent);
            }
            epd_shade_rgb(&palette, shade, picture.rgb + 3 * index);
        }
    }
    return image_in_style(picture, device, style);
}

void deghost_free(deghoster *ghosts) {
    free(ghosts->meant_gray);
    *ghosts = (deghoster){0};
}
