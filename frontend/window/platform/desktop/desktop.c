#include "window/platform/desktop/desktop.h"

#include <math.h>

#include "outputs/image/image.h"
#include "support/fail.h"
#include "support/output_file.h"
#include "support/platform/font_files.h"
#include "window/platform/desktop/x11_errors.h"
#include "window/platform/desktop/x11_scale.h"

enum { MOST_FRAMES_TO_SETTLE = 64 }; /* thumbnails come a few at a time */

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

static bool copy_text(void *context, const char *text) {
    (void)context;
    return SDL_SetClipboardText(text) == 0;
}

static bool copy_picture(void *context, const void *png, size_t size) {
    desktop *desk = context;
    return desk->window && x11_clipboard_offer(&desk->clipboard, desk->window, png, size);
}

/* The next frame puts the title back. */
static void show_progress(void *context, const char *stage, double share) {
    desktop *desk = context;
    char title[96];
    snprintf(title, sizeof title, "%.0f%%: %s - epdemu", 100 * share, stage ? stage : "");
    if (desk->window && stage && strcmp(title, SDL_GetWindowTitle(desk->window)) != 0)
        SDL_SetWindowTitle(desk->window, title);
}

/* For the program that runs the board, which reads the window's standard output. */
static void press_button(void *context, int number, bool down) {
    (void)context;
    printf("button %d %s\n", number, down ? "down" : "up");
    fflush(stdout);
}

bool desktop_create(desktop *desk, epd_error *error) {
    *desk = (desktop){0};
    if (font_files_find(&desk->fonts, error))
        desk->shown = app_create(&(app_platform){desk, desk->fonts, .copy_text = copy_text,
                                                 copy_picture, show_progress, press_button},
                                 error);
    return desk->shown != NULL;
}

bool desktop_open_window(desktop *desk, window_request request, epd_error *error) {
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
    desktop_fit(desk);
    return true;
}

void desktop_close_window(desktop *desk) {
    for (int i = 0; i < POINTER_SHAPES; i++)
        SDL_FreeCursor(desk->cursors[i]);
    if (desk->renderer)
        SDL_DestroyRenderer(desk->renderer);
    if (desk->window)
        SDL_DestroyWindow(desk->window);
    SDL_Quit();
    free(desk->clipboard.png);
    *desk = (desktop){.shown = desk->shown, .fonts = desk->fonts};
}

void desktop_close(desktop *desk) {
    desktop_close_window(desk);
    app_destroy(desk->shown);
    font_files_free(&desk->fonts);
}

void desktop_fit(desktop *desk) {
    int units, width, height;
    SDL_GetWindowSize(desk->window, &units, NULL);
    SDL_GetRendererOutputSize(desk->renderer, &width, &height);
    app_resize(desk->shown, width, height, round(64 * desk->unit * width / units) / 64);
}

static bool present(desktop *desk, const app_frame *frame, epd_error *error) {
    if (frame->width != desk->width || frame->height != desk->height) {
        desk->width = frame->width;
        desk->height = frame->height;
        if (desk->texture)
            SDL_DestroyTexture(desk->texture);
        desk->texture = SDL_CreateTexture(desk->renderer, SDL_PIXELFORMAT_RGB888,
                                          SDL_TEXTUREACCESS_STREAMING, desk->width, desk->height);
    }
    if (!desk->texture || SDL_UpdateTexture(desk->texture, NULL, frame->pixels,
                                            frame->width * (int)sizeof *frame->pixels) != 0)
        return fail(error, "cannot draw a window of %dx%d: %s", desk->width, desk->height,
                    SDL_GetError());
    SDL_RenderCopy(desk->renderer, desk->texture, NULL, NULL);
    SDL_RenderPresent(desk->renderer);
    if (strcmp(frame->title, SDL_GetWindowTitle(desk->window)) != 0)
        SDL_SetWindowTitle(desk->window, frame->title);
    SDL_Cursor *cursor = desk->cursors[frame->pointer];
    if (cursor && cursor != SDL_GetCursor())
        SDL_SetCursor(cursor);
    return true;
}

bool desktop_turn(desktop *desk, epd_time now, epd_error *error) {
    const char *transcript_path = getenv("EPDEMU_VIEW_TRANSCRIPT");
    output_file transcript = {0};
    if (transcript_path && !output_open(&transcript, transcript_path, error))
        return false;
    app_transcribe(desk->shown, transcript.stream);
    app_frame frame = app_turn(desk->shown, now);
    app_transcribe(desk->shown, NULL);
    desk->closing = desk->closing || frame.closing;
    bool ok = !frame.pixels || present(desk, &frame, error);
    if (transcript_path && ok && frame.pixels)
        return output_commit(&transcript, error);
    if (transcript_path)
        output_abandon(&transcript);
    return ok;
}

bool write_screenshot(app *shown, window_request request, const char *path, epd_error *error) {
    double scale = request.scale ? request.scale : 1;
    app_resize(shown, (int)(request.width * scale), (int)(request.height * scale), scale);
    app_frame frame = app_turn(shown, 0);
    for (int i = 0; i < MOST_FRAMES_TO_SETTLE && app_due(shown) != EPD_NEVER; i++)
        frame = app_turn(shown, 0);
    image picture = image_create(frame.width, frame.height);
    for (size_t i = 0; i < (size_t)frame.width * frame.height; i++)
        for (int channel = 0; channel < 3; channel++)
            picture.rgb[3 * i + channel] = (uint8_t)(frame.pixels[i] >> (16 - 8 * channel));
    bool written = image_write_png(&picture, path, error);
    image_free(&picture);
    return written;
}
