/* One line of text that is being typed. */
#ifndef WINDOW_DRAW_TEXT_FIELD_H
#define WINDOW_DRAW_TEXT_FIELD_H

#include "window/draw/ui.h"

enum { FIELD_SIZE = 1024 };

typedef struct {
    char text[FIELD_SIZE];
    size_t caret;
} text_field;

void field_set(text_field *field, const char *text);
void field_insert(text_field *field, const char *text); /* up to its first line break */

/* Takes an editing key, named as in the actions' table. Returns false for any other. */
bool field_edit(text_field *field, const char *chord);

/* `hint` shows while it is empty. */
void field_draw(ui *screen, rect area, const text_field *field, bool focused, const char *hint);

#endif
