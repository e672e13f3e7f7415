#include "window/state/workspace.h"

#include <stdlib.h>
#include <time.h>

#include "support/fail.h"
#include "window/model/navigation.h"

void workspace_init(workspace *work, const arguments *args) {
    *work = (workspace){
        .args = args, .play.skips_idle = true, .split = {0.44, 0.6}, .diagnostic = NO_INDEX};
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
    free(work->picture.pixels);
    free(work->glass_view.turned.pixels);
}

static void replace_input(workspace *work, document *input) {
    const epd_panel *panel = input->past->panel, *old = work->past ? work->past->panel : NULL;
    if (!old || old->width != panel->width || old->height != panel->height) {
        work->has_pixel = false;
        work->glass_view.rotation = arguments_has(work->args, "rotate")
                                        ? session_style(input->run)->rotation
                                        : panel->rotation;
        viewport_reset(&work->glass_view);
        viewport_reset(&work->ram_view);
    }
    release_input(work);
    work->input = input;
    work->past = input->past;
    work->rgb = allocate((size_t)panel->width * panel->height, 3);
    work->problem.message[0] = work->notice[0] = '\0';
}

void workspace_show(workspace *work, document *input) {
    replace_input(work, input);
    work->play = (transport){.playing = true, .following = input->live, .skips_idle = true};
    work->timeline_axis = work->scope_axis = (time_axis){0};
    work->scoped_display = work->listed_command = NO_INDEX;
    for (int tab = 0; tab < TAB_COUNT; tab++)
        work->scrolls[tab] = (scroller){0};
    const logged_diagnostic *worst = document_diagnostic(input, 0);
    work->tab = worst && worst->severity == EPD_ERROR ? TAB_DIAGNOSTICS : TAB_COMMANDS;
}

bool workspace_open(workspace *work, const char *path) {
    document *input = document_open(work->args, path, &work->problem);
    if (input)
        workspace_show(work, input);
    return input != NULL;
}

void workspace_reload(workspace *work) {
    if (!work->input || !work->input->path)
        return;
    document *edited = document_open(work->args, work->input->path, &work->problem);
    if (!edited)
        return;
    work->play.time = matching_time(work->past, work->play.time, edited->past);
    replace_input(work, edited);
    struct tm local;
    strftime(work->notice, sizeof work->notice, "Reloaded at %H:%M:%S",
             localtime_r(&(time_t){time(NULL)}, &local));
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
