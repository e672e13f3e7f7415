#include "window/platform/desktop.h"

#include "support/fail.h"
#include "support/output_file.h"
#include "support/text.h"
#include "window/panes/panes.h"
#include "window/platform/x11_errors.h"
#include "window/platform/x11_scale.h"

static bool is_set(const char *variable) {
    const char *value = getenv(variable);
    return value && *value;
}

static bool is_driver(const char *name) {
    return strcmp(SDL_GetCurrentVideoDriver(), name) == 0;
}

static bool start_video(epd_error *error) {
    if (!is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY") && !is_set("SDL_VIDEODRIVER"))
        return fail(error, "there is no display to open a window on; 'epdemu replay --image' and "
                           "'epdemu view --screenshot' need none");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    x11_forgive_late_wakeups();
    if (SDL_Init(SDL_INIT_VIDEO) != 0)
        return fail(error, "cannot open the display: %s", SDL_GetError());
    /* SDL falls back on drivers that show nothing. */
    if (!is_set("SDL_VIDEODRIVER") && (is_driver("offscreen") || is_driver("dummy")))
        return fail(error, "cannot open the display that DISPLAY or WAYLAND_DISPLAY names");
    /* X11 takes pixels as they are, so loading OpenGL would only cost time and memory. */
    if (is_driver("x11")) {
        SDL_SetHintWithPriority(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0", SDL_HINT_DEFAULT);
        SDL_SetHintWithPriority(SDL_HINT_RENDER_DRIVER, "software", SDL_HINT_DEFAULT);
    }
    return true;
}

bool desktop_open(desktop *desk, window_request request, epd_error *error) {
    *desk = (desktop){.screen.pointer = OFF_WINDOW};
    if (!start_video(error))
        return false;
    desk->unit = request.scale ? request.scale : is_driver("x11") ? x11_scale() : 1;
    SDL_Rect room = {.w = INT16_MAX, .h = INT16_MAX};
    SDL_GetDisplayUsableBounds(0, &room);
    desk->window = SDL_CreateWindow("epdemu", SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED,
                                    (int)fmin(request.width * desk->unit, room.w),
                                    (int)fmin(request.height * desk->unit, room.h),
                                    SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (desk->window)
        desk->renderer = SDL_CreateRenderer(desk->window, -1, 0);
    if (!desk->renderer)
        return fail(error, "cannot open a window: %s", SDL_GetError());
    SDL_SetWindowMinimumSize(desk->window, (int)(LEAST_WIDTH * desk->unit),
                             (int)(LEAST_HEIGHT * desk->unit));
    static const SDL_SystemCursor shapes[POINTER_SHAPES] = {
        SDL_SYSTEM_CURSOR_ARROW, SDL_SYSTEM_CURSOR_HAND, SDL_SYSTEM_CURSOR_CROSSHAIR,
        SDL_SYSTEM_CURSOR_SIZEWE, SDL_SYSTEM_CURSOR_SIZENS};
    for (int i = 0; i < POINTER_SHAPES; i++)
        desk->cursors[i] = SDL_CreateSystemCursor(shapes[i]);
    return true;
}

void desktop_close(desktop *desk) {
    ui_free(&desk->screen);
    for (int i = 0; i < POINTER_SHAPES; i++)
        SDL_FreeCursor(desk->cursors[i]);
    if (desk->renderer)
        SDL_DestroyRenderer(desk->renderer);
    if (desk->window)
        SDL_DestroyWindow(desk->window);
    SDL_Quit();
}

/* Follows the window's size, and the density of the screen that it is on. */
static bool fit_window(desktop *desk, epd_error *error) {
    int units, width, height;
    SDL_GetWindowSize(desk->window, &units, NULL);
    SDL_GetRendererOutputSize(desk->renderer, &width, &height);
    double scale = round(64 * desk->unit * width / units) / 64;
    if (scale != desk->scale) {
        typefaces_close(desk->screen.fonts);
        desk->screen.fonts = typefaces_open(scale, error);
        desk->scale = scale;
    }
    /* A tiling window manager may ignore the least size. The frame is then shrunk to fit. */
    desk->shrink = fmax(fmax(LEAST_WIDTH * scale / width, LEAST_HEIGHT * scale / height), 1);
    width = (int)lround(width * desk->shrink);
    height = (int)lround(height * desk->shrink);
    if (width != desk->width || height != desk->height) {
        desk->width = width;
        desk->height = height;
        if (desk->texture)
            SDL_DestroyTexture(desk->texture);
        desk->texture = SDL_CreateTexture(desk->renderer, SDL_PIXELFORMAT_RGB888,
                                          SDL_TEXTUREACCESS_STREAMING, width, height);
        if (!desk->texture)
            return fail(error, "cannot draw a window of %dx%d: %s", width, height, SDL_GetError());
        SDL_SetTextureScaleMode(desk->texture,
                                desk->shrink > 1 ? SDL_ScaleModeLinear : SDL_ScaleModeNearest);
    }
    return desk->screen.fonts != NULL;
}

static void set_title(desktop *desk, const workspace *work) {
    char *name = text_safe(!work->input        ? "No input"
                           : work->input->live ? "Live"
                                               : work->input->traffic.name);
    char *title = formatted("%s - epdemu", name);
    if (strcmp(title, SDL_GetWindowTitle(desk->window)) != 0)
        SDL_SetWindowTitle(desk->window, title);
    free(title);
    free(name);
}

static bool draw_into_texture(desktop *desk, workspace *work, epd_error *error) {
    void *pixels;
    int pitch;
    if (SDL_LockTexture(desk->texture, NULL, &pixels, &pitch) != 0)
        return fail(error, "cannot draw the window: %s", SDL_GetError());
    bitmap target = {pixels, desk->width, desk->height, pitch / (int)sizeof(color)};
    draw_window(&desk->screen, work, target, desk->scale);
    SDL_UnlockTexture(desk->texture);
    return true;
}

bool desktop_draw(desktop *desk, workspace *work, epd_error *error) {
    if (!fit_window(desk, error))
        return false;
    const char *transcript_path = getenv("EPDEMU_VIEW_TRANSCRIPT");
    output_file transcript = {0};
    if (transcript_path && !output_open(&transcript, transcript_path, error))
        return false;
    desk->screen.transcript = transcript.stream;
    if (!draw_into_texture(desk, work, error)) {
        if (transcript_path)
            output_abandon(&transcript);
        return false;
    }
    SDL_RenderCopy(desk->renderer, desk->texture, NULL, NULL);
    SDL_RenderPresent(desk->renderer);
    set_title(desk, work);
    SDL_Cursor *cursor = desk->cursors[ui_pointer_shape(&desk->screen)];
    if (cursor && cursor != SDL_GetCursor())
        SDL_SetCursor(cursor);
    return !transcript_path || output_commit(&transcript, error);
}

bool write_screenshot(workspace *work, window_request request, const char *path, epd_error *error) {
    double scale = request.scale ? request.scale : 1;
    ui screen = {.fonts = typefaces_open(scale, error), .pointer = OFF_WINDOW};
    if (!screen.fonts)
        return false;
    bitmap frame = {0};
    bitmap_resize(&frame, (int)(request.width * scale), (int)(request.height * scale));
    draw_window(&screen, work, frame, scale);
    image picture = image_create(frame.width, frame.height);
    for (size_t i = 0; i < (size_t)frame.width * frame.height; i++)
        for (int channel = 0; channel < 3; channel++)
            picture.rgb[3 * i + channel] = (uint8_t)(frame.pixels[i] >> (16 - 8 * channel));
    bool written = image_write_png(&picture, path, error);
    image_free(&picture);
    free(frame.pixels);
    ui_free(&screen);
    return written;
}
