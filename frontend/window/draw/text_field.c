#include "window/draw/text_field.h"

#include <string.h>

void field_set(text_field *field, const char *text) {
    *field = (text_field){0};
    field_insert(field, text);
}

void field_insert(text_field *field, const char *text) {
    size_t used = strlen(field->text), size = strcspn(text, "\r\n");
    if (size >= FIELD_SIZE - used)
        return;
    char *at = field->text + field->caret;
    memmove(at + size, at, used - field->caret + 1);
    memcpy(at, text, size);
    field->caret += size;
}

/* The place one character to the left or right of `at`. */
static size_t step_over(const char *text, size_t at, int way) {
    while (way < 0 ? at > 0 : text[at] != '\0') {
        at += way;
        if ((text[at] & 0xc0) != 0x80)
            break;
    }
    return at;
}

static size_t start_of_word(const char *text, size_t at) {
    at -= at > 0;
    while (at > 0 && !strchr(" /", text[at - 1]))
        at--;
    return at;
}

static void erase(text_field *field, size_t from, size_t to) {
    memmove(field->text + from, field->text + to, strlen(field->text + to) + 1);
    field->caret = from;
}

bool field_edit(text_field *field, const char *chord) {
    size_t caret = field->caret, end = strlen(field->text);
    size_t before = step_over(field->text, caret, -1), after = step_over(field->text, caret, 1);
    if (!strcmp(chord, "Left") || !strcmp(chord, "Right"))
        field->caret = *chord == 'L' ? before : after;
    else if (!strcmp(chord, "Home") || !strcmp(chord, "End"))
        field->caret = *chord == 'H' ? 0 : end;
    else if (!strcmp(chord, "Backspace") || !strcmp(chord, "Shift+Backspace"))
        erase(field, before, caret);
    else if (!strcmp(chord, "Delete"))
        erase(field, caret, after);
    else if (!strcmp(chord, "Ctrl+Backspace"))
        erase(field, start_of_word(field->text, caret), caret);
    else if (!strcmp(chord, "Ctrl+U") || !strcmp(chord, "Ctrl+A"))
        erase(field, 0, end);
    else
        return false;
    return true;
}

void field_draw(ui *screen, rect area, const text_field *field, bool focused, const char *hint) {
    paint_round(&screen->page, area, 6, focused ? COLOR_BLUE : COLOR_RAISED);
    paint_round(&screen->page, rect_inset(area, 1, 1), 5, COLOR_WELL);
    area = rect_inset(area, 9, 0);
    size_t first = 0;
    double caret;
    while ((caret = type_width(screen->fonts, FONT_TEXT, field->text + first,
                               field->caret - first)) > fmax(area.width - 16, 0))
        first = step_over(field->text, first, 1);
    ui_label(screen, area,
             (text_style){FONT_TEXT, field->text[0] ? COLOR_TEXT : COLOR_FAINT, ALIGN_LEFT}, "%s",
             field->text[0] ? field->text + first : hint);
    double middle = rect_center(area).y;
    if (focused)
        paint_vline(&screen->page, area.x + caret - !caret, middle - 8, middle + 8, COLOR_CURSOR);
}
