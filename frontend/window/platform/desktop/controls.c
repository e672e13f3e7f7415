#include "window/platform/desktop/controls.h"

static bool is_shifted(void) {
    return SDL_GetModState() & KMOD_SHIFT;
}

/* SDL's other names, like "PageUp" and "F5", are the W3C's already. */
static const char *key_value(SDL_Keycode key) {
    static const struct {
        SDL_Keycode key;
        const char *value;
    } renamed[] = {{SDLK_LEFT, "ArrowLeft"}, {SDLK_RIGHT, "ArrowRight"}, {SDLK_UP, "ArrowUp"},
                   {SDLK_DOWN, "ArrowDown"}, {SDLK_RETURN, "Enter"},     {SDLK_KP_ENTER, "Enter"}};
    for (size_t i = 0; i < sizeof renamed / sizeof *renamed; i++)
        if (renamed[i].key == key)
            return renamed[i].value;
    return SDL_GetKeyName(key);
}

static void paste(desktop *desk) {
    char *text = SDL_GetClipboardText();
    if (text && *text && !app_paste(desk->shown, text) && !desk->follows_pipe)
        app_open_memory(desk->shown, "pasted text", text, strlen(text));
    SDL_free(text);
}

/* Plain characters come as text instead, so that they work on every keyboard layout. */
static void take_key(desktop *desk, const SDL_Keysym *key) {
    bool control = key->mod & KMOD_CTRL, is_character = key->sym >= ' ' && key->sym < SDLK_DELETE;
    unsigned modifiers = (control ? APP_CONTROL : 0) | (key->mod & KMOD_SHIFT ? APP_SHIFT : 0);
    if (control && key->sym == SDLK_v)
        paste(desk);
    else if (control && is_character)
        app_key(desk->shown, (char[]){(char)key->sym, '\0'}, modifiers);
    else if (key->sym <= SDLK_DELETE ? !is_character : key->sym & SDLK_SCANCODE_MASK)
        app_key(desk->shown, key_value(key->sym), modifiers);
}

/* By its place, as some layouts need Shift for a digit. */
static void release_key(desktop *desk, SDL_Scancode key) {
    static const char keypad[] = "Keypad ";
    const char *name = SDL_GetScancodeName(key);
    app_key_release(desk->shown,
                    strncmp(name, keypad, strlen(keypad)) ? name : name + strlen(keypad));
}

void apply_control(desktop *desk, const SDL_Event *event) {
    app *shown = desk->shown;
    switch (event->type) {
    case SDL_KEYDOWN:
        take_key(desk, &event->key.keysym);
        break;
    case SDL_KEYUP:
        release_key(desk, event->key.keysym.scancode);
        break;
    case SDL_SYSWMEVENT:
        x11_clipboard_answer(&desk->clipboard, event);
        break;
    case SDL_TEXTINPUT:
        if (!app_paste(shown, event->text.text))
            app_key(shown, event->text.text, 0);
        break;
    case SDL_MOUSEMOTION:
        app_pointer_move(shown, event->motion.x / desk->unit, event->motion.y / desk->unit);
        break;
    case SDL_MOUSEBUTTONDOWN:
        app_pointer_move(shown, event->button.x / desk->unit, event->button.y / desk->unit);
        app_pointer_press(shown, event->button.button != SDL_BUTTON_LEFT || is_shifted());
        break;
    case SDL_MOUSEBUTTONUP:
        app_pointer_release(shown, event->button.clicks);
        break;
    case SDL_MOUSEWHEEL:
        app_wheel(shown, event->wheel.x, event->wheel.y, is_shifted());
        break;
    case SDL_WINDOWEVENT:
        if (event->window.event == SDL_WINDOWEVENT_LEAVE)
            app_pointer_leave(shown);
        else
            desktop_fit(desk);
        break;
    default:
        break;
    }
}
