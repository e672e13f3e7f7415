#include "window/state/actions.h"

#include <string.h>

#include "window/model/navigation.h"
#include "window/state/editing.h"
#include "window/state/opening.h"
#include "window/state/saving.h"

enum { WORDS_IN_CLOSE_UP = 12 };

typedef enum {
    ALWAYS,
    ON_DESKTOP,
    NOT_LIVE,
    REREADABLE,
    A_CAPTURE,
    A_RUN,
    A_TRACE,
    A_LUT,
    A_TIMELINE
} action_need;

static const struct {
    action_need needs;
    const char *title, *keys[3];
} actions[ACTION_COUNT] = {
    [ACTION_OPEN] = {NOT_LIVE, "Open a file", {"Ctrl+O"}},
    [ACTION_SAVE] = {A_RUN, "Save", {"Ctrl+S"}},
    [ACTION_SAVE_AS] = {A_LUT, "Save as", {"Ctrl+Shift+S"}},
    [ACTION_COPY_PICTURE] = {A_RUN, "Copy the picture", {"Ctrl+C"}},
    [ACTION_COPY_TEXT] = {A_RUN, "Copy the list as text", {"Ctrl+Shift+C"}},
    [ACTION_FIND] = {A_RUN, "Find commands or bytes", {"/", "Ctrl+F"}},
    [ACTION_GO_TO] = {A_RUN, "Go to an update, a time, a line or a pixel", {"g", "Ctrl+G"}},
    [ACTION_MEASURE] = {A_TIMELINE, "Measure on the timeline", {"x"}},
    [ACTION_PANEL] = {REREADABLE, "Change the panel", {"p"}},
    [ACTION_TEMPERATURE] = {REREADABLE, "Change the temperature", {"t"}},
    [ACTION_EDIT_LUT] = {A_TRACE, "Edit this update's LUT", {"e"}},
    [ACTION_LEAVE_EDITOR] = {A_LUT, "Go back to the run", {"e"}},
    [ACTION_UNDO] = {A_LUT, "Undo", {"Ctrl+Z", "u"}},
    [ACTION_REDO] = {A_LUT, "Redo", {"Ctrl+Y", "Ctrl+Shift+Z", "U"}},
    [ACTION_CHOOSE_LUT] = {A_LUT, "Choose another LUT or pass", {"o"}},
    [ACTION_COMPARE] = {A_LUT, "Compare with another LUT", {"v"}},
    [ACTION_MORE_UPDATES] = {A_LUT, "Show the ghost of more updates", {">"}},
    [ACTION_FEWER_UPDATES] = {A_LUT, "Show the ghost of fewer updates", {"<"}},
    [ACTION_GUESS_CHANNELS] = {A_CAPTURE, .title = "Work the channels out afresh"},
    [ACTION_NEXT_DIAGNOSTIC] = {A_RUN, "Next diagnostic", {"n"}},
    [ACTION_PREVIOUS_DIAGNOSTIC] = {A_RUN, "Previous diagnostic", {"N"}},
    [ACTION_NEXT_MATCH] = {A_RUN, NULL, {"Enter", "F3"}},
    [ACTION_PREVIOUS_MATCH] = {A_RUN, NULL, {"Shift+Enter", "Shift+F3"}},
    [ACTION_PLAY] = {A_RUN, "Play or pause", {"Space"}},
    [ACTION_START] = {A_RUN, "Go to the start", {"Home"}},
    [ACTION_END] = {A_RUN, "Go to the end", {"End"}},
    [ACTION_SLOWER] = {A_RUN, "Slower", {"["}},
    [ACTION_FASTER] = {A_RUN, "Faster", {"]"}},
    [ACTION_LOOP] = {A_RUN, "Repeat this update", {"l"}},
    [ACTION_SKIP_IDLE] = {A_RUN, "Shorten pauses to a second", {"i"}},
    [ACTION_FRAME_BACK] = {A_RUN, "Previous frame", {"Left"}},
    [ACTION_FRAME_ON] = {A_RUN, "Next frame", {"Right"}},
    [ACTION_PHASE_BACK] = {A_RUN, "Previous phase", {"Shift+Left"}},
    [ACTION_PHASE_ON] = {A_RUN, "Next phase", {"Shift+Right"}},
    [ACTION_COMMAND_BACK] = {A_RUN, "Previous command", {"Up"}},
    [ACTION_COMMAND_ON] = {A_RUN, "Next command", {"Down"}},
    [ACTION_UPDATE_BACK] = {A_RUN, "Previous update", {"PageUp"}},
    [ACTION_UPDATE_ON] = {A_RUN, "Next update", {"PageDown"}},
    [ACTION_MARK_A] = {A_RUN, "Measure from here", {","}},
    [ACTION_MARK_B] = {A_RUN, "Measure to here", {"."}},
    [ACTION_ZOOM_TO_BYTES] = {A_RUN, "Zoom to the bytes and signals", {"b"}},
    [ACTION_ZOOM_TO_UPDATE] = {A_RUN, "Zoom to this update", {"z"}},
    [ACTION_WHOLE_TIME] = {A_TIMELINE, "Show all of the time", {"a"}},
    [ACTION_ZOOM_IN] = {A_RUN, "Zoom in", {"+", "="}},
    [ACTION_ZOOM_OUT] = {A_RUN, "Zoom out", {"-"}},
    [ACTION_FIT] = {A_RUN, "Fit", {"0"}},
    [ACTION_ROTATE] = {A_RUN, "Rotate", {"r"}},
    [ACTION_COLORS] = {A_RUN, "Paper or pure colours", {"c"}},
    [ACTION_GLASS] = {.needs = A_RUN},
    [ACTION_RAM] = {.needs = A_RUN},
    [ACTION_GLASS_OR_RAM] = {A_RUN, "Glass or RAM", {"m"}},
    [ACTION_GLASS_ALONE] = {A_RUN, "Give the glass all the room", {"f"}},
    [ACTION_FIRST_TAB + TAB_COMMANDS] = {A_RUN, NULL, {"1"}},
    [ACTION_FIRST_TAB + TAB_REGISTERS] = {A_RUN, NULL, {"2"}},
    [ACTION_FIRST_TAB + TAB_PIXEL] = {A_RUN, NULL, {"3"}},
    [ACTION_FIRST_TAB + TAB_DIAGNOSTICS] = {A_RUN, NULL, {"4"}},
    [ACTION_FIRST_TAB + TAB_FIGURES] = {A_LUT, NULL, {"8"}},
    [ACTION_FIRST_TAB + TAB_WAVEFORM] = {A_RUN, NULL, {"5"}},
    [ACTION_FIRST_TAB + TAB_CHANNELS] = {A_CAPTURE, NULL, {"6"}},
    [ACTION_FIRST_TAB + TAB_EDITOR] = {A_LUT, NULL, {"7"}},
    [ACTION_RELOAD] = {REREADABLE, "Read the input again", {"F5"}},
    [ACTION_MENU] = {ALWAYS, NULL, {"Ctrl+K", ":", "F10"}},
    [ACTION_KEYS] = {ALWAYS, "List the keys", {"?", "F1"}},
    [ACTION_END_SEARCH] = {.needs = A_RUN},
    [ACTION_DISMISS] = {ALWAYS, NULL, {"Escape"}},
    [ACTION_QUIT] = {ON_DESKTOP, "Quit", {"q", "Ctrl+Q", "Ctrl+W"}},
};

action action_for_key(const workspace *work, const char *chord) {
    for (action each = 0; each < ACTION_COUNT; each++)
        for (int i = 0; i < 3 && actions[each].keys[i]; i++)
            if (strcmp(actions[each].keys[i], chord) == 0 && action_is_possible(work, each))
                return each;
    return ACTION_NONE;
}

const char *action_key(action wanted) {
    return actions[wanted].keys[0];
}

const char *action_title(action wanted) {
    return actions[wanted].title;
}

bool action_is_possible(const workspace *work, action wanted) {
    const document *shown = workspace_document(work);
    const bool met[] = {[ALWAYS] = wanted != ACTION_NONE,
                        [ON_DESKTOP] = !work->platform.ask_to_open,
                        [NOT_LIVE] = !shown || !shown->live,
                        [REREADABLE] = shown && !shown->live,
                        [A_CAPTURE] = shown && shown->channels.count,
                        [A_RUN] = work->input,
                        [A_TRACE] =
                            work->input && !work->editor.draft && !workspace_is_growing(work),
                        [A_LUT] = work->editor.draft,
                        [A_TIMELINE] = shown};
    return met[actions[wanted].needs] && (wanted != ACTION_LEAVE_EDITOR || work->editor.parent);
}

viewport *shown_viewport(workspace *work) {
    return work->shows_ram ? &work->ram_view : &work->glass_view;
}

static void end_search(workspace *work) {
    work->search.shown = work->search.typing = false;
    work->listed_command = NO_INDEX;
}

static void dismiss(workspace *work) {
    work->warned_of_loss = false;
    if (work->shows_keys)
        work->shows_keys = false;
    else if (work->problem.message[0])
        workspace_problem(work, NULL);
    else if (work->search.shown)
        end_search(work);
    else if (work->ruler.shown)
        work->ruler.shown = false;
    else if (work->diagnostic != NO_INDEX)
        workspace_choose_diagnostic(work, NO_INDEX);
    else
        work->has_pixel = false;
}

static void step_diagnostic(workspace *work, bool forwards) {
    size_t count = work->input->ranked_count, rank = work->diagnostic;
    work->tab = work->detail = TAB_DIAGNOSTICS;
    if (!count)
        return;
    if (rank == NO_INDEX)
        rank = forwards ? count - 1 : 0;
    workspace_choose_diagnostic(work, (rank + (forwards ? 1 : count - 1)) % count);
}

static void step_match(workspace *work, bool forwards) {
    const match_list *matches = &work->search.matches;
    if (!workspace_filters(work) || !matches->count)
        return;
    const span_list *commands = &work->past->log.commands;
    size_t current = span_latest(commands, work->play.time);
    const time_span *sent = span_item(commands, current);
    bool is_past = sent && work->play.time > sent->end;
    size_t place = forwards
                       ? matches_before(matches, current + 1)
                       : matches_before(matches, sent ? current + is_past : 0) + matches->count - 1;
    workspace_go_to_command(work, matches->commands[place % matches->count]);
}

static void step_updates(workspace *work, int way) {
    static const int counts[] = {1, 2, 5, 10, 20, 50, 100, 200};
    enum { COUNTS = sizeof counts / sizeof *counts };
    for (int i = way > 0 ? 0 : COUNTS - 1; i >= 0 && i < COUNTS; i += way) {
        if ((counts[i] - work->editor.draft->updates) * way > 0) {
            editor_set_updates(work, counts[i]);
            return;
        }
    }
}

static void zoom_to_update(workspace *work) {
    const display_stage *display = workspace_display(work);
    const time_span *update = display ? span_item(&work->past->log.updates, display->update) : NULL;
    if (update)
        axis_show(&work->timeline_axis, update->start, update->end);
}

/* To the word at the cursor, or else to the start of the last command, or of the first. */
static void zoom_to_bytes(workspace *work) {
    const run_index *log = &work->past->log;
    size_t latest = span_latest(&log->words, work->play.time);
    const word_span *words = span_item(&log->words, latest == NO_INDEX ? 0 : latest);
    if (!words)
        return;
    const command_span *command = span_item(&log->commands, words->command);
    if (work->play.time >= command->span.end || latest == NO_INDEX)
        workspace_go(work, command->span.start);
    epd_time reach = WORDS_IN_CLOSE_UP / 2 * work->past->traffic->steps[words->step].span;
    epd_time time = work->play.time;
    axis_show(&work->timeline_axis, time > reach ? time - reach : 0, time + reach);
}

static bool ask(workspace *work, action wanted) {
    static const prompt_kind *const prompts[ACTION_COUNT] = {
        [ACTION_GO_TO] = &go_to_prompt,    [ACTION_PANEL] = &panel_prompt,
        [ACTION_SAVE_AS] = &save_prompt,   [ACTION_TEMPERATURE] = &temperature_prompt,
        [ACTION_CHOOSE_LUT] = &lut_prompt, [ACTION_COMPARE] = &rival_prompt,
        [ACTION_MENU] = &menu_prompt};
    if (prompts[wanted])
        prompt_open(work, prompts[wanted], 0, "");
    return prompts[wanted] != NULL;
}

static bool handle_files(workspace *work, action wanted) {
    if (wanted == ACTION_OPEN)
        ask_for_file(work);
    else if (wanted == ACTION_SAVE)
        save_again_or_ask(work);
    else if (wanted == ACTION_COPY_PICTURE)
        copy_picture(work);
    else if (wanted == ACTION_COPY_TEXT)
        copy_list(work);
    else if (wanted == ACTION_RELOAD)
        reload(work);
    else if (wanted == ACTION_GUESS_CHANNELS)
        forget_assignments(work);
    else if (wanted == ACTION_QUIT)
        work->closing = may_lose_edits(work);
    else
        return false;
    return true;
}

static bool edit(workspace *work, action wanted) {
    if (wanted == ACTION_EDIT_LUT) {
        edit_lut_of_run(work, false);
    } else if (wanted == ACTION_LEAVE_EDITOR) {
        return_to_run(work);
    } else if (wanted == ACTION_UNDO || wanted == ACTION_REDO) {
        draft_step(work->editor.draft, wanted == ACTION_UNDO ? -1 : 1);
        work->editor.stale = true;
    } else if (wanted == ACTION_MORE_UPDATES || wanted == ACTION_FEWER_UPDATES) {
        step_updates(work, wanted == ACTION_MORE_UPDATES ? 1 : -1);
    } else {
        return false;
    }
    return true;
}

static bool move_cursor(workspace *work, action wanted) {
    transport *play = &work->play;
    int step = (int)wanted - ACTION_FRAME_BACK;
    if (wanted == ACTION_PLAY) {
        transport_toggle(play, work->past, workspace_is_growing(work));
    } else if (wanted == ACTION_START || wanted == ACTION_END) {
        workspace_go(work, wanted == ACTION_END ? work->past->end : 0);
        play->playing = play->following = wanted == ACTION_END && workspace_is_growing(work);
    } else if (wanted == ACTION_SLOWER || wanted == ACTION_FASTER) {
        transport_change_speed(play, wanted == ACTION_FASTER ? 1 : -1);
    } else if (step >= 0 && wanted <= ACTION_UPDATE_ON) {
        workspace_go(work, (step % 2 ? next_stop : previous_stop)(work->past, play->time,
                                                                  (step_unit)(step / 2)));
    } else if (wanted == ACTION_NEXT_DIAGNOSTIC || wanted == ACTION_PREVIOUS_DIAGNOSTIC) {
        step_diagnostic(work, wanted == ACTION_NEXT_DIAGNOSTIC);
    } else if (wanted == ACTION_NEXT_MATCH || wanted == ACTION_PREVIOUS_MATCH) {
        step_match(work, wanted == ACTION_NEXT_MATCH);
    } else {
        return false;
    }
    return true;
}

static bool toggle(workspace *work, action wanted) {
    bool *const switches[ACTION_COUNT] = {
        [ACTION_LOOP] = &work->play.loops,        [ACTION_SKIP_IDLE] = &work->play.skips_idle,
        [ACTION_COLORS] = &work->pure_colors,     [ACTION_GLASS_ALONE] = &work->glass_alone,
        [ACTION_GLASS_OR_RAM] = &work->shows_ram, [ACTION_KEYS] = &work->shows_keys,
        [ACTION_MEASURE] = &work->ruler.shown};
    if (switches[wanted])
        *switches[wanted] = !*switches[wanted];
    return switches[wanted] != NULL;
}

static void change_view(workspace *work, action wanted) {
    switch (wanted) {
    case ACTION_ZOOM_IN:
    case ACTION_ZOOM_OUT:
        viewport_step_zoom(shown_viewport(work), wanted == ACTION_ZOOM_IN ? 1 : -1, (point){0});
        break;
    case ACTION_FIT:
        viewport_reset(shown_viewport(work));
        break;
    case ACTION_ROTATE:
        if (!work->shows_ram)
            viewport_turn_to(&work->glass_view, (work->glass_view.rotation + 90) % 360);
        break;
    case ACTION_GLASS:
    case ACTION_RAM:
        work->shows_ram = wanted == ACTION_RAM;
        break;
    case ACTION_ZOOM_TO_UPDATE:
        zoom_to_update(work);
        break;
    case ACTION_ZOOM_TO_BYTES:
        zoom_to_bytes(work);
        break;
    case ACTION_WHOLE_TIME:
        work->timeline_axis.zoomed = work->scope_axis.zoomed = false;
        break;
    case ACTION_MARK_A:
    case ACTION_MARK_B:
        work->ruler.shown = true;
        work->ruler.times[wanted == ACTION_MARK_B] = work->play.time;
        break;
    case ACTION_FIND:
        workspace_show_tab(work, TAB_COMMANDS);
        if (!work->search.shown)
            field_set(&work->search.typed, "");
        work->search.shown = work->search.typing = true;
        break;
    case ACTION_END_SEARCH:
        end_search(work);
        break;
    case ACTION_DISMISS:
        dismiss(work);
        break;
    default:
        workspace_show_tab(work, (window_tab)(wanted - ACTION_FIRST_TAB));
    }
}

void act(workspace *work, action wanted) {
    if (!action_is_possible(work, wanted))
        return;
    work->notice[0] = '\0';
    work->editor.awaits_rival = false;
    editor_refresh(work, false);
    if (!ask(work, wanted) && !handle_files(work, wanted) && !edit(work, wanted) &&
        !move_cursor(work, wanted) && !toggle(work, wanted))
        change_view(work, wanted);
}
