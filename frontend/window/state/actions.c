#include "window/state/actions.h"

#include <ctype.h>
#include <string.h>

#include "window/model/navigation.h"

static const struct {
    const char *key;
    action does;
} bindings[] = {
    {"?", ACTION_KEYS},
    {"F1", ACTION_KEYS},
    {"Escape", ACTION_DISMISS},
    {"q", ACTION_QUIT},
    {"Ctrl+Q", ACTION_QUIT},
    {"Ctrl+W", ACTION_QUIT},
    {"Space", ACTION_PLAY},
    {"Home", ACTION_START},
    {"End", ACTION_END},
    {"[", ACTION_SLOWER},
    {"]", ACTION_FASTER},
    {"l", ACTION_LOOP},
    {"i", ACTION_SKIP_IDLE},
    {"Left", ACTION_FRAME_BACK},
    {"Right", ACTION_FRAME_ON},
    {"Shift+Left", ACTION_PHASE_BACK},
    {"Shift+Right", ACTION_PHASE_ON},
    {"Up", ACTION_COMMAND_BACK},
    {"Down", ACTION_COMMAND_ON},
    {"PageUp", ACTION_UPDATE_BACK},
    {"PageDown", ACTION_UPDATE_ON},
    {"n", ACTION_NEXT_DIAGNOSTIC},
    {"N", ACTION_PREVIOUS_DIAGNOSTIC},
    {"+", ACTION_ZOOM_IN},
    {"=", ACTION_ZOOM_IN},
    {"-", ACTION_ZOOM_OUT},
    {"0", ACTION_FIT},
    {"r", ACTION_ROTATE},
    {"c", ACTION_COLORS},
    {"m", ACTION_GLASS_OR_RAM},
    {"f", ACTION_GLASS_ALONE},
    {"1", ACTION_COMMANDS},
    {"2", ACTION_REGISTERS},
    {"3", ACTION_PIXEL},
    {"4", ACTION_DIAGNOSTICS},
    {"z", ACTION_ZOOM_TO_UPDATE},
    {"a", ACTION_WHOLE_TIME},
    {"F5", ACTION_RELOAD},
};
enum { BINDING_COUNT = sizeof bindings / sizeof bindings[0] };

static action action_for_key(const char *key) {
    for (int i = 0; i < BINDING_COUNT; i++)
        if (strcmp(bindings[i].key, key) == 0)
            return bindings[i].does;
    return ACTION_NONE;
}

const char *action_key(action wanted) {
    for (int i = 0; i < BINDING_COUNT; i++)
        if (bindings[i].does == wanted)
            return bindings[i].key;
    return NULL;
}

viewport *shown_viewport(workspace *work) {
    return work->shows_ram ? &work->ram_view : &work->glass_view;
}

static void dismiss(workspace *work) {
    if (work->shows_keys)
        work->shows_keys = false;
    else if (work->problem.message[0])
        work->problem.message[0] = '\0';
    else if (work->diagnostic != NO_INDEX)
        workspace_choose_diagnostic(work, NO_INDEX);
    else
        work->has_pixel = false;
}

static void step(workspace *work, int choice) {
    step_unit unit = (step_unit)(choice / 2);
    workspace_go(work, (choice % 2 ? next_stop : previous_stop)(work->past, work->play.time, unit));
}

static void go_to_end(workspace *work) {
    workspace_go(work, work->past->end);
    work->play.playing = work->play.following = workspace_is_growing(work);
}

static void step_diagnostic(workspace *work, bool forwards) {
    size_t count = work->input->ranked_count, rank = work->diagnostic;
    work->tab = TAB_DIAGNOSTICS;
    if (!count)
        return;
    if (rank == NO_INDEX)
        rank = forwards ? count - 1 : 0;
    workspace_choose_diagnostic(work, (rank + (forwards ? 1 : count - 1)) % count);
}

static void zoom_to_update(workspace *work) {
    const display_stage *display = workspace_display(work);
    const time_span *update = display ? span_item(&work->past->log.updates, display->update) : NULL;
    if (update)
        axis_show(&work->timeline_axis, update->start, update->end);
}

static void move_cursor(workspace *work, action wanted) {
    transport *play = &work->play;
    if (wanted == ACTION_PLAY)
        transport_toggle(play, work->past, workspace_is_growing(work));
    else if (wanted == ACTION_START)
        workspace_go(work, 0);
    else if (wanted == ACTION_END)
        go_to_end(work);
    else if (wanted == ACTION_SLOWER || wanted == ACTION_FASTER)
        transport_change_speed(play, wanted == ACTION_FASTER ? 1 : -1);
    else if (wanted == ACTION_LOOP)
        play->loops = !play->loops;
    else if (wanted == ACTION_SKIP_IDLE)
        play->skips_idle = !play->skips_idle;
    else if (wanted <= ACTION_UPDATE_ON)
        step(work, wanted - ACTION_FRAME_BACK);
    else
        step_diagnostic(work, wanted == ACTION_NEXT_DIAGNOSTIC);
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
    case ACTION_COLORS:
        work->pure_colors = !work->pure_colors;
        break;
    case ACTION_GLASS:
    case ACTION_RAM:
        work->shows_ram = wanted == ACTION_RAM;
        break;
    case ACTION_GLASS_OR_RAM:
        work->shows_ram = !work->shows_ram;
        break;
    case ACTION_GLASS_ALONE:
        work->glass_alone = !work->glass_alone;
        break;
    case ACTION_ZOOM_TO_UPDATE:
        zoom_to_update(work);
        break;
    case ACTION_WHOLE_TIME:
        work->timeline_axis.zoomed = work->scope_axis.zoomed = false;
        break;
    case ACTION_RELOAD:
        workspace_reload(work);
        break;
    default:
        work->tab = (detail_tab)(wanted - ACTION_COMMANDS);
        work->glass_alone = false;
    }
}

void act(workspace *work, action wanted) {
    if (wanted == ACTION_KEYS)
        work->shows_keys = !work->shows_keys;
    else if (wanted == ACTION_DISMISS)
        dismiss(work);
    else if (wanted == ACTION_QUIT)
        work->closing = true;
    else if (work->input && wanted >= ACTION_ZOOM_IN)
        change_view(work, wanted);
    else if (work->input && wanted >= ACTION_PLAY)
        move_cursor(work, wanted);
}

bool press_key(workspace *work, const char *key, unsigned modifiers) {
    const char *name = !strcmp(key, " ") ? "Space" : !strncmp(key, "Arrow", 5) ? key + 5 : key;
    bool control = modifiers & APP_CONTROL, is_character = strlen(name) == 1;
    char chord[48];
    int size = snprintf(chord, sizeof chord, "%s%s%.20s", control ? "Ctrl+" : "",
                        modifiers & APP_SHIFT && (control || !is_character) ? "Shift+" : "", name);
    if (control && is_character)
        chord[size - 1] = (char)toupper((unsigned char)*name);
    action wanted = action_for_key(chord);
    act(work, wanted);
    return wanted != ACTION_NONE;
}

bool type_text(workspace *work, const char *text) {
    (void)text;
    return workspace_takes_text(work);
}
