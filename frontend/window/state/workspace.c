#include "window/state/workspace.h"

#include <stdarg.h>
#include <stdlib.h>
#include <time.h>

#include "support/fail.h"
#include "window/model/navigation.h"

void workspace_init(workspace *work, const app_platform *platform) {
    *work = (workspace){.platform = *platform,
                        .play.skips_idle = true,
                        .split = {0.44, 0.6},
                        .diagnostic = NO_INDEX};
}

static void release_input(workspace *work) {
    workspace_choose_diagnostic(work, NO_INDEX);
    probe_clear(&work->meter);
    snapshot_free(&work->now);
    document_close(work->input);
    free(work->rgb);
}

void workspace_free(workspace *work) {
    release_input(work);
    settings_free(&work->options);
    free(work->picture.pixels);
    free(work->glass_view.turned.pixels);
}

static void replace_input(workspace *work, document *input) {
    const epd_panel *panel = input->past->panel, *old = work->past ? work->past->panel : NULL;
    if (!old || old->width != panel->width || old->height != panel->height) {
        work->has_pixel = false;
        work->glass_view.rotation = arguments_has(input->options.args, "rotate")
                                        ? session_style(input->run)->rotation
                                        : panel->rotation;
        viewport_reset(&work->glass_view);
        viewport_reset(&work->ram_view);
    }
    release_input(work);
    work->revision++;
    work->input = input;
    work->past = input->past;
    work->rgb = allocate((size_t)panel->width * panel->height, 3);
    work->problem.message[0] = work->notice[0] = '\0';
}

static void show(workspace *work, document *input) {
    replace_input(work, input);
    work->play = (transport){.playing = true, .following = input->live, .skips_idle = true};
    work->timeline_axis = work->scope_axis = (time_axis){0};
    work->scoped_display = work->listed_command = NO_INDEX;
    for (int tab = 0; tab < TAB_COUNT; tab++)
        work->scrolls[tab] = (scroller){0};
    const logged_diagnostic *worst = document_diagnostic(input, 0);
    work->tab = worst && worst->severity == EPD_ERROR ? TAB_DIAGNOSTICS : TAB_COMMANDS;
}

/* Does what --at, --screenshot and --pixel ask. */
static bool place_cursor(workspace *work) {
    const arguments *args = work->options.args;
    double seconds = (double)work->past->end / EPD_SECOND;
    if (!arguments_number(args, "at", 0, (double)EPD_TIME_LIMIT / EPD_SECOND, &seconds,
                          &work->problem))
        return false;
    if (arguments_has(args, "at"))
        workspace_go(work, (epd_time)llround(seconds * EPD_SECOND));
    else if (arguments_has(args, "screenshot"))
        workspace_go(work, work->past->end);

    const char *pixel = arguments_value(args, "pixel");
    const epd_panel *panel = work->past->panel;
    long x, y;
    if (!pixel)
        return true;
    if (!settings_read_pair(pixel, ",", &x, &y) || x < 0 || y < 0 || x >= panel->width ||
        y >= panel->height)
        return fail(&work->problem,
                    "--pixel takes X,Y from 0,0 to %d,%d on this panel, not '%.60s'",
                    panel->width - 1, panel->height - 1, pixel);
    workspace_choose_pixel(work, (int)x, (int)y);
    return true;
}

static bool show_new(workspace *work, document *input) {
    if (!input)
        return false;
    show(work, input);
    bool ok = !work->options_unused || place_cursor(work);
    work->options_unused = false;
    return ok;
}

static settings copy_options(const workspace *work) {
    settings copy;
    settings_change(&copy, &work->options, NULL, NULL, NULL);
    return copy;
}

bool workspace_open(workspace *work, input_origin origin) {
    if (work->input && work->input->live) {
        fail(&work->problem, "this window follows a live run; open %s with 'epdemu view'",
             origin.name);
        origin_free(&origin);
        return false;
    }
    return show_new(work, document_open(copy_options(work), origin, &work->problem));
}

bool workspace_open_path(workspace *work, const char *path) {
    input_origin origin;
    return origin_of_path(&origin, path, &work->problem) && workspace_open(work, origin);
}

bool workspace_open_live(workspace *work) {
    return show_new(work, document_open_live(copy_options(work), &work->problem));
}

bool workspace_change_option(workspace *work, const char *name, const char *value) {
    if (!work->input || work->input->live)
        return fail(&work->problem,
                    work->input ? "a live run cannot be played again" : "open an input first");
    settings options;
    if (!settings_change(&options, &work->input->options, name, value, &work->problem))
        return false;
    document *edited = document_open(options, origin_copy(&work->input->origin), &work->problem);
    if (!edited)
        return false;
    work->play.time = matching_time(work->past, work->play.time, edited->past);
    replace_input(work, edited);
    return true;
}

void workspace_reload(workspace *work) {
    if (!work->input || work->input->live || !workspace_change_option(work, NULL, NULL))
        return;
    struct tm local;
    strftime(work->notice, sizeof work->notice, "Reloaded at %H:%M:%S",
             localtime_r(&(time_t){time(NULL)}, &local));
}

void workspace_notify(workspace *work, const char *format, ...) {
    va_list values;
    va_start(values, format);
    vsnprintf(work->notice, sizeof work->notice, format, values);
    va_end(values);
}

const char *workspace_title(const workspace *work) {
    return !work->input ? "No input" : work->input->live ? "Live" : work->input->traffic.name;
}

bool workspace_takes_text(const workspace *work) {
    (void)work;
    return false;
}

/* New diagnostics shift the ranks. */
static void find_again(workspace *work, const epd_rule *rule, epd_time time) {
    const logged_diagnostic *each;
    size_t rank = 0;
    while ((each = document_diagnostic(work->input, rank)) &&
           (each->rule != rule || each->time != time))
        rank++;
    if (each)
        work->diagnostic = rank;
    else
        workspace_choose_diagnostic(work, NO_INDEX);
}

void workspace_extend(workspace *work, char *text, bool last) {
    epd_time old_end = work->past->end;
    const logged_diagnostic *chosen = document_diagnostic(work->input, work->diagnostic);
    logged_diagnostic was = chosen ? *chosen : (logged_diagnostic){0};
    work->revision++;
    document_extend(work->input, text, last, &work->problem);
    find_again(work, was.rule, was.time);
    transport_follow(&work->play, work->past, old_end);
    if (!workspace_is_growing(work) && work->play.time >= work->past->end)
        workspace_go(work, work->past->end);
}

bool workspace_is_growing(const workspace *work) {
    return work->input && work->input->parser;
}

bool workspace_is_moving(const workspace *work) {
    return work->input && transport_moves(&work->play, work->past);
}

void workspace_advance(workspace *work, epd_time elapsed) {
    if (!workspace_is_moving(work))
        return;
    transport_advance(&work->play, work->past, elapsed, workspace_is_growing(work));
    work->cursor_moved = true;
}

void workspace_catch_up(workspace *work) {
    history_seek(work->past, &work->now, work->play.time);
}

void workspace_go(workspace *work, epd_time time) {
    transport_go(&work->play, work->past, time);
    work->cursor_moved = true;
}

void workspace_choose_pixel(workspace *work, int x, int y) {
    work->has_pixel = true;
    work->pixel_x = x;
    work->pixel_y = y;
    work->tab = TAB_PIXEL;
}

void workspace_choose_diagnostic(workspace *work, size_t rank) {
    free(work->marks);
    work->marks = NULL;
    work->diagnostic = work->listed_diagnostic = NO_INDEX;
    const logged_diagnostic *chosen = work->input ? document_diagnostic(work->input, rank) : NULL;
    if (!chosen)
        return;
    work->diagnostic = rank;
    work->marks = history_mask(work->past, chosen);
    work->tab = TAB_DIAGNOSTICS;
    work->shows_ram = work->shows_ram && !work->marks;
    workspace_go(work, chosen->time);
}

const display_stage *workspace_display(const workspace *work) {
    return span_item(&work->past->log.displays, display_in_focus(work->past, work->play.time));
}

epd_palette workspace_palette(const workspace *work) {
    return epd_palette_for(work->past->panel->ink.kind, !work->pure_colors);
}
