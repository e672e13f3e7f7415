#include "window/state/prompt.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "window/state/workspace.h"

enum { PAGE_ROWS = 8 };

static void empty_list(prompt *asked) {
    for (size_t i = 0; i < asked->count; i++)
        free(asked->items[i].text);
    asked->count = asked->chosen = 0;
}

void prompt_close(prompt *asked) {
    empty_list(asked);
    free(asked->items);
    asked->items = NULL;
    asked->capacity = 0;
    asked->kind = NULL;
}

void prompt_relist(workspace *work) {
    prompt *asked = &work->asked;
    empty_list(asked);
    asked->revealed = NO_INDEX;
    asked->kind->list(work);
}

void prompt_open(workspace *work, const prompt_kind *kind, size_t about, const char *typed) {
    work->asked.kind = kind;
    work->asked.about = about;
    work->shows_keys = work->search.typing = false;
    field_set(&work->asked.typed, typed);
    prompt_relist(work);
}

void prompt_choose(workspace *work, size_t index) {
    prompt *asked = &work->asked;
    if (index >= asked->count)
        return;
    const prompt_kind *kind = asked->kind;
    prompt_item item = asked->items[index];
    asked->items[index].text = NULL;
    prompt_close(asked);
    workspace_problem(work, NULL);
    kind->choose(work, &item);
    free(item.text);
}

static void move_choice(prompt *asked, int rows) {
    asked->chosen =
        (size_t)clamp((double)asked->chosen + rows, 0, fmax((double)asked->count - 1, 0));
}

void prompt_press(workspace *work, const char *chord) {
    prompt *asked = &work->asked;
    if (!strcmp(chord, "Escape"))
        prompt_close(asked);
    else if (!strcmp(chord, "Enter"))
        prompt_choose(work, asked->chosen);
    else if (!strcmp(chord, "Up") || !strcmp(chord, "Shift+Tab"))
        move_choice(asked, -1);
    else if (!strcmp(chord, "Down") || !strcmp(chord, "Tab"))
        move_choice(asked, 1);
    else if (!strcmp(chord, "PageUp") || !strcmp(chord, "PageDown"))
        move_choice(asked, !strcmp(chord, "PageUp") ? -PAGE_ROWS : PAGE_ROWS);
    else if (field_edit(&asked->typed, chord))
        prompt_relist(work);
}

void prompt_add(prompt *asked, prompt_item item, const char *label, const char *detail) {
    snprintf(item.label, sizeof item.label, "%s", label);
    snprintf(item.detail, sizeof item.detail, "%s", detail);
    item.text = item.text ? duplicate(item.text) : NULL;
    asked->items = grow(asked->items, &asked->capacity, asked->count + 1, sizeof item);
    asked->items[asked->count++] = item;
}

void prompt_offer(prompt *asked, prompt_item item, const char *label, const char *detail) {
    char *words = formatted("%s %s", label, detail);
    if (has_all_words(words, asked->typed.text))
        prompt_add(asked, item, label, detail);
    free(words);
}
