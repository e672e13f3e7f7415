#include "window/app.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/text.h"
#include "window/panes/panes.h"
#include "window/state/editing.h"
#include "window/state/keyboard.h"
#include "window/state/opening.h"
#include "window/state/saving.h"

#define FRAME_TIME (EPD_SECOND / 60)
#define OFF_WINDOW ((point){-1, -1})

struct app {
    workspace work;
    font_set *faces;
    ui screen;
    bitmap frame;
    double scale;
    char *title;
    bool stale; /* the frame no longer shows the workspace */
    epd_time next_frame;
    epd_time last_moved; /* EPD_NEVER if the cursor stood still in the last frame */
    bool rearranged;     /* nor do its regions */
    unsigned drawn_revision;
};

app *app_create(const app_platform *platform, epd_error *error) {
    font_set *faces = font_open(&platform->fonts, error);
    if (!faces)
        return NULL;
    app *window = allocate(1, sizeof *window);
    window->faces = faces;
    window->screen.pointer = OFF_WINDOW;
    window->last_moved = EPD_NEVER;
    workspace_init(&window->work, platform);
    app_resize(window, USUAL_WIDTH, USUAL_HEIGHT, 1);
    return window;
}

void app_destroy(app *window) {
    if (!window)
        return;
    workspace_free(&window->work);
    ui_free(&window->screen);
    font_close(window->faces);
    free(window->frame.pixels);
    free(window->title);
    free(window);
}

/* The workspace, for a call that changes it. */
static workspace *changing(app *window) {
    window->stale = window->rearranged = true;
    return &window->work;
}

static void arrange(app *window) {
    workspace *work = &window->work;
    work->unfinished = window->rearranged = false;
    editor_refresh(work, window->screen.held.handler != NULL);
    draw_window(&window->screen, work, window->frame, window->scale);
    window->drawn_revision = work->revision;
}

/* ---- The input ---- */

bool app_set_options(app *window, char *const *words) {
    workspace *work = changing(window);
    settings parsed;
    if (!settings_parse(&parsed, words, workspace_problem(work, NULL)))
        return false;
    settings_free(&work->options);
    work->options = parsed;
    work->options_unused = true;
    return true;
}

bool app_open_path(app *window, const char *path) {
    return open_path(changing(window), path);
}

bool app_open_memory(app *window, const char *name, const void *bytes, size_t size) {
    return open_origin(changing(window), origin_of_memory(name, bytes, size));
}

void app_reload(app *window) {
    reload(changing(window));
}

bool app_change_option(app *window, const char *name, const char *value) {
    return change_option(changing(window), name, value);
}

bool app_open_live(app *window) {
    return open_live(changing(window));
}

void app_extend(app *window, char *text, bool last) {
    if (app_is_growing(window))
        workspace_extend(changing(window), text, last);
}

bool app_is_growing(const app *window) {
    return workspace_is_growing(&window->work);
}

const char *app_problem(const app *window) {
    const workspace *work = &window->work;
    return work->refused && !work->problem.message[0] ? work->refused->refusal.message
                                                      : work->problem.message;
}

void app_show_problem(app *window, const char *message) {
    fail(workspace_problem(changing(window), NULL), "%s", message);
}

void app_show_notice(app *window, const char *message) {
    workspace_notify(changing(window), "%s", message);
}

unsigned app_revision(const app *window) {
    return window->work.revision;
}

const char *app_panel_name(const app *window) {
    return window->work.input ? window->work.past->panel->name : "";
}

const char *app_source_path(const app *window, size_t index) {
    const document *input = window->work.editor.parent ? NULL : workspace_document(&window->work);
    return input && index < input->source_count ? input->sources[index] : NULL;
}

char *app_diagnostic_text(const app *window, size_t rank) {
    return window->work.input ? document_diagnostic_text(window->work.input, rank) : NULL;
}

void app_go_to_diagnostic(app *window, size_t rank) {
    workspace_choose_diagnostic(changing(window), rank);
}

void app_go_to_time(app *window, epd_time time) {
    if (window->work.input)
        workspace_go(changing(window), time);
}

bool app_save(app *window, app_save_kind kind) {
    return save_as(changing(window), kind);
}

int app_finish(app *window) {
    const workspace *work = &window->work;
    document *input = work->editor.parent ? work->editor.parent : workspace_document(work);
    return input && !input->live ? document_finish(input) : EXIT_DONE;
}

/* ---- Keys and the pointer ---- */

bool app_key(app *window, const char *key, unsigned modifiers) {
    return press_key(changing(window), key, modifiers);
}

void app_key_release(app *window, const char *key) {
    if (window->work.buttons_down)
        release_key(changing(window), key);
}

bool app_paste(app *window, const char *text) {
    return type_text(changing(window), text);
}

bool app_wants_text(const app *window) {
    return wants_text(&window->work);
}

/* What the pointer holds may have gone with an input that has since been replaced. */
static ui *current_screen(app *window) {
    const document *shown = workspace_document(&window->work);
    if (window->drawn_revision != window->work.revision && !(shown && shown->live))
        window->screen.held = (region){0};
    window->stale = true;
    return &window->screen;
}

/* A click that comes before the next frame must find what the keys and clicks before it made. */
static ui *arranged_screen(app *window) {
    if (window->rearranged) {
        window->last_moved =
            window->drawn_revision == window->work.revision ? window->last_moved : EPD_NEVER;
        arrange(window);
    }
    return current_screen(window);
}

void app_pointer_move(app *window, double x, double y) {
    ui_move(current_screen(window), (point){x, y});
}

void app_pointer_leave(app *window) {
    if (!window->screen.held.handler)
        ui_move(current_screen(window), OFF_WINDOW);
}

void app_pointer_press(app *window, bool secondary) {
    ui_press(arranged_screen(window), secondary);
    window->work.search.typing = false;
}

void app_pointer_release(app *window, int clicks) {
    ui_release(current_screen(window), clicks);
    window->rearranged = true;
}

void app_wheel(app *window, double right, double up, bool shifted) {
    ui_wheel(arranged_screen(window), (point){right, up}, shifted);
}

/* ---- Frames ---- */

void app_resize(app *window, int width, int height, double scale) {
    if (scale != window->scale) {
        typefaces_close(window->screen.fonts);
        window->screen.fonts = typefaces_open(window->faces, scale);
    }
    window->scale = scale;
    bitmap_resize(&window->frame, width > 1 ? width : 1, height > 1 ? height : 1);
    window->stale = true;
}

epd_time app_due(const app *window) {
    return window->stale || workspace_is_moving(&window->work) ? window->next_frame : EPD_NEVER;
}

static void draw_frame(app *window, epd_time now) {
    workspace *work = &window->work;
    current_screen(window);
    /* The time that it took to read an input must not be played. */
    bool was_moving = window->drawn_revision == work->revision || app_is_growing(window);
    workspace_advance(work, was_moving && now > window->last_moved ? now - window->last_moved : 0);
    window->last_moved = workspace_is_moving(work) ? now : EPD_NEVER;
    window->next_frame = now - window->next_frame < FRAME_TIME ? window->next_frame + FRAME_TIME
                                                               : now + FRAME_TIME / 2;
    arrange(window);
    window->stale = work->unfinished;

    char *name = text_safe(workspace_title(work));
    free(window->title);
    window->title = formatted("%s - epdemu", name);
    free(name);
}

app_frame app_turn(app *window, epd_time now) {
    bool draws = app_due(window) != EPD_NEVER;
    if (draws)
        draw_frame(window, now);
    return (app_frame){draws ? window->frame.pixels : NULL,
                       window->frame.width,
                       window->frame.height,
                       window->title,
                       ui_pointer_shape(&window->screen),
                       window->work.closing};
}

void app_transcribe(app *window, FILE *stream) {
    window->screen.transcript = stream;
}
