#include "window/platform/controls.h"

#include "window/state/actions.h"

static bool is_shifted(void) {
    return SDL_GetModState() & KMOD_SHIFT;
}

/* Characters come as text, so that they work on every keyboard layout. */
static action action_for_named_key(const SDL_Keysym *key) {
    if (key->mod & KMOD_CTRL)
        return key->sym == SDLK_q || key->sym == SDLK_w ? ACTION_QUIT : ACTION_NONE;
    const char *name = SDL_GetKeyName(key->sym);
    if (strlen(name) < 2)
        return ACTION_NONE;
    char chord[48];
    snprintf(chord, sizeof chord, "%s%s", key->mod & KMOD_SHIFT ? "Shift+" : "", name);
    return action_for_key(chord);
}

static point place_of(const desktop *desk, int x, int y) {
    return (point){x * desk->shrink / desk->unit, y * desk->shrink / desk->unit};
}

bool apply_control(desktop *desk, workspace *work, const SDL_Event *event) {
    ui *screen = &desk->screen;
    switch (event->type) {
    case SDL_KEYDOWN:
        act(work, action_for_named_key(&event->key.keysym));
        return true;
    case SDL_TEXTINPUT:
        act(work, action_for_key(event->text.text));
        return true;
    case SDL_MOUSEMOTION:
        ui_move(screen, place_of(desk, event->motion.x, event->motion.y));
        return true;
    case SDL_MOUSEBUTTONDOWN:
        ui_move(screen, place_of(desk, event->button.x, event->button.y));
        ui_press(screen, event->button.button != SDL_BUTTON_LEFT || is_shifted());
        return true;
    case SDL_MOUSEBUTTONUP:
        ui_release(screen, event->button.clicks);
        return true;
    case SDL_MOUSEWHEEL:
        ui_wheel(screen, (point){event->wheel.x, event->wheel.y}, is_shifted());
        return true;
    case SDL_WINDOWEVENT:
        if (event->window.event == SDL_WINDOWEVENT_LEAVE && !screen->held.handler)
            ui_move(screen, OFF_WINDOW);
        return true;
    default:
        return false;
    }
}
