#include "window/state/workspace.h"

#include <stdarg.h>
#include <stdlib.h>

#include "support/fail.h"
#include "window/model/navigation.h"
#include "window/state/editing.h"

enum { DISPLAYS_PER_FRAME = 2 };

#define LONGEST_PLAYED (5 * EPD_SECOND) /* a longer input opens at its result */

void workspace_init(workspace *work, const app_platform *platform) {
    work->platform = *platform;
    work->play.skips_idle = true;
    work->split = (point){0.44, 0.6};
    work->diagnostic = NO_INDEX;
}

static void release_input(workspace *work) {
    workspace_choose_diagnostic(work, NO_INDEX);
    probe_clear(&work->meter);
    writers_clear(&work->writers);
    thumbnails_clear(&work->stills);
    snapshot_free(&work->now);
    if (work->input != work->editor.parent)
        document_close(work->input);
    document_close(work->refused);
    work->input = work->refused = NULL;
    work->past = NULL;
}

void workspace_free(workspace *work) {
    release_input(work);
    editor_close(work);
    prompt_close(&work->asked);
    settings_free(&work->options);
    free(work->search.matches.commands);
    free(work->rgb);
    free(work->picture.pixels);
    free(work->glass_view.turned.pixels);
}

static void fit_views(workspace *work, const document *input) {
    const epd_panel *panel = input->past->panel, *old = work->past ? work->past->panel : NULL;
    if (old && old->width == panel->width && old->height == panel->height &&
        old->rotation == panel->rotation && work->input->is_preview == input->is_preview)
        return;
    work->has_pixel = false;
    work->glass_view.rotation = arguments_has(input->options.args, "rotate")
                                    ? session_style(input->run)->rotation
                                : input->is_preview ? 0 /* the test card's way up */
                                                    : panel->rotation;
    viewport_reset(&work->glass_view);
    viewport_reset(&work->ram_view);
}

void workspace_replace(workspace *work, document *input) {
    if (input->past) {
        work->play.time =
            work->past ? matching_time(work->past, work->play.time, input->past) : input->past->end;
        fit_views(work, input);
    }
    if (work->refused && input->past) {
        work->detail = TAB_COMMANDS;
        workspace_show_tab(work, TAB_CHANNELS);
    }
    release_input(work);
    work->revision++;
    workspace_problem(work, NULL);
    if (!input->past) {
        work->refused = input;
        work->play.playing = work->search.typing = false;
        return;
    }
    work->input = input;
    work->past = input->past;
    workspace_search(work);
    if (!workspace_has_tab(work, work->instrument))
        workspace_show_tab(work, TAB_WAVEFORM);
}

void workspace_show(workspace *work, document *input) {
    prompt_close(&work->asked);
    work->search.shown = work->search.typing = false;
    workspace_replace(work, input);
    work->notice[0] = '\0';
    work->ruler = (measure){.times = {EPD_NEVER, EPD_NEVER}};
    work->timeline_axis = work->scope_axis = (time_axis){0};
    work->scoped_display = work->stripped_display = work->listed_command = NO_INDEX;
    for (int tab = 0; tab < TAB_COUNT; tab++)
        work->scrolls[tab] = (scroller){0};
    if (!input->past)
        return;
    bool is_lut = work->editor.draft != NULL;
    bool plays = input->live || arguments_has(input->options.args, "play") ||
                 (input->past->end <= LONGEST_PLAYED && !is_lut);
    work->play = (transport){plays ? 0 : input->past->end, .playing = plays,
                             .following = input->live, .skips_idle = true};
    const logged_diagnostic *worst = document_diagnostic(input, 0);
    work->instrument = is_lut ? TAB_EDITOR : TAB_WAVEFORM;
    work->detail = is_lut                                  ? TAB_FIGURES
                   : worst && worst->severity == EPD_ERROR ? TAB_DIAGNOSTICS
                                                           : TAB_COMMANDS;
    work->tab = is_lut ? work->instrument : work->detail;
}

document *workspace_document(const workspace *work) {
    return work->input ? work->input : work->refused;
}

progress_sink workspace_progress(const workspace *work) {
    return (progress_sink){work->platform.progress, work->platform.context};
}

const char *workspace_title(const workspace *work) {
    const document *shown = workspace_document(work);
    return !shown ? "No input" : shown->live ? "Live" : shown->traffic.name;
}

epd_error *workspace_problem(workspace *work, const char *title) {
    work->problem.message[0] = '\0';
    work->problem_title = title;
    return &work->problem;
}

void workspace_notify(workspace *work, const char *format, ...) {
    va_list values;
    va_start(values, format);
    vsnprintf(work->notice, sizeof work->notice, format, values);
    va_end(values);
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
    epd_error cause;
    if (!document_extend(work->input, text, last, &cause))
        *workspace_problem(work, NULL) = cause;
    find_again(work, was.rule, was.time);
    workspace_search(work);
    transport_follow(&work->play, work->past, old_end);
    if (!workspace_is_growing(work) && work->play.time >= work->past->end)
        workspace_go(work, work->past->end);
}

bool workspace_press_button(workspace *work, int button, bool down) {
    if (!workspace_is_growing(work) || button < 0 || button >= work->input->button_count)
        return false;
    if (down != (work->buttons_down >> button & 1) && work->platform.press_button)
        work->platform.press_button(work->platform.context, button + 1, down);
    work->buttons_down = (work->buttons_down & ~(1u << button)) | (unsigned)down << button;
    return true;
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
    work->replayed = work->past->replayed;
    history_seek(work->past, &work->now, work->play.time);
    history *rival = work->editor.rival ? work->editor.rival->past : NULL;
    if (rival)
        history_seek(rival, &work->editor.rival_now,
                     matching_time_from_end(work->past, work->play.time, rival));
}

bool workspace_has_time(workspace *work) {
    bool has_time = work->past->replayed - work->replayed <= DISPLAYS_PER_FRAME;
    work->unfinished = work->unfinished || !has_time;
    return has_time;
}

void workspace_go(workspace *work, epd_time time) {
    transport_go(&work->play, work->past, time);
    work->cursor_moved = true;
}

void workspace_go_to_command(workspace *work, size_t index) {
    const time_span *command = span_item(&work->past->log.commands, index);
    if (command)
        workspace_go(work, command->end);
}

void workspace_choose_pixel(workspace *work, int x, int y) {
    work->has_pixel = true;
    work->pixel_x = x;
    work->pixel_y = y;
    work->tab = work->detail = TAB_PIXEL;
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
    work->tab = work->detail = TAB_DIAGNOSTICS;
    work->shows_ram = work->shows_ram && !work->marks;
    workspace_go(work, chosen->pixels ? history_effect_time(work->past, chosen) : chosen->time);
}

bool workspace_has_tab(const workspace *work, window_tab tab) {
    if (tab == TAB_FIGURES || tab == TAB_EDITOR)
        return work->editor.draft != NULL;
    return work->input && (tab != TAB_CHANNELS || work->input->channels.count);
}

void workspace_show_tab(workspace *work, window_tab tab) {
    work->tab = tab;
    *(tab < TAB_WAVEFORM ? &work->detail : &work->instrument) = tab;
    work->glass_alone = false;
    work->search.typing = work->search.typing && tab == TAB_COMMANDS;
}

bool workspace_filters(const workspace *work) {
    return work->search.shown && work->search.typed.text[0];
}

void workspace_search(workspace *work) {
    work->search.matches.count = 0;
    if (!workspace_filters(work))
        return;
    search_commands(&work->search.matches, work->past, work->search.typed.text);
    work->listed_command = NO_INDEX;
}

const display_stage *workspace_display(const workspace *work) {
    return span_item(&work->past->log.displays, display_in_focus(work->past, work->play.time));
}

epd_palette workspace_palette(const workspace *work) {
    return epd_palette_for(work->past->panel->ink.kind, !work->pure_colors);
}

double workspace_celsius(const workspace *work) {
    return epd_get_environment((work->now.device ? &work->now : &work->past->head)->device).celsius;
}
