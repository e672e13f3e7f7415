#include "window/state/keyboard.h"

#include <ctype.h>
#include <string.h>

#include "window/state/actions.h"

/* Every name of a key starts with a capital and a letter or a digit. */
static bool is_character(const char *key) {
    return *key && (!isupper((unsigned char)*key) || !key[1]);
}

static short_text chord_of(const char *key, unsigned modifiers) {
    const char *name = !strcmp(key, " ") ? "Space" : !strncmp(key, "Arrow", 5) ? key + 5 : key;
    bool control = modifiers & APP_CONTROL;
    bool shift = modifiers & APP_SHIFT && (control || !is_character(key));
    short_text chord;
    int size = snprintf(chord.text, sizeof chord.text, "%s%s%.16s", control ? "Ctrl+" : "",
                        shift ? "Shift+" : "", name);
    if (control && strlen(name) == 1)
        chord.text[size - 1] = (char)toupper((unsigned char)*name);
    return chord;
}

static int button_of(const char *key) {
    return strlen(key) == 1 && isdigit((unsigned char)*key) ? *key - '1' : -1;
}

static bool edit_search(workspace *work, const char *chord) {
    if (!strcmp(chord, "Up") || !strcmp(chord, "Down"))
        act(work, *chord == 'U' ? ACTION_PREVIOUS_MATCH : ACTION_NEXT_MATCH);
    else if (!strcmp(chord, "Tab"))
        work->search.typing = false;
    else if (field_edit(&work->search.typed, chord))
        workspace_search(work);
    else
        return false;
    return true;
}

bool press_key(workspace *work, const char *key, unsigned modifiers) {
    bool is_text = is_character(key) && !(modifiers & APP_CONTROL);
    if (is_text && (type_text(work, key) || workspace_press_button(work, button_of(key), true)))
        return true;
    short_text chord = chord_of(key, modifiers);
    action wanted = action_for_key(work, chord.text);
    if (work->asked.kind && wanted != ACTION_QUIT) {
        prompt_press(work, chord.text);
        return strcmp(chord.text, "Ctrl+V") != 0;
    }
    if (work->search.typing && edit_search(work, chord.text))
        return true;
    if (wanted == ACTION_NEXT_MATCH || wanted == ACTION_PREVIOUS_MATCH)
        work->search.typing = false;
    act(work, wanted);
    return wanted != ACTION_NONE;
}

void release_key(workspace *work, const char *key) {
    workspace_press_button(work, button_of(key), false);
}

bool type_text(workspace *work, const char *text) {
    if (work->asked.kind) {
        field_insert(&work->asked.typed, text);
        prompt_relist(work);
    } else if (work->search.typing) {
        field_insert(&work->search.typed, text);
        workspace_search(work);
    }
    return work->asked.kind || work->search.typing;
}

bool wants_text(const workspace *work) {
    return work->asked.kind ? work->asked.kind->needs_typing : work->search.typing;
}
