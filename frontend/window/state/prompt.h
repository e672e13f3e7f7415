/* A question over the window: a field to type in, and a list of answers that follows it. */
#ifndef WINDOW_STATE_PROMPT_H
#define WINDOW_STATE_PROMPT_H

#include "window/draw/text_field.h"
#include "window/draw/widgets.h"

typedef struct workspace workspace;

typedef struct {
    char label[160], detail[160];
    char *text; /* owned by the prompt */
    int kind;   /* these three are for the prompt's `choose` */
    uint64_t number;
    bool current, warns;
} prompt_item;

typedef struct {
    const char *title, *hint;
    bool needs_typing; /* otherwise typing only narrows the list */
    void (*list)(workspace *work);
    void (*choose)(workspace *work, const prompt_item *item); /* the prompt has closed by then */
} prompt_kind;

typedef struct {
    const prompt_kind *kind; /* NULL while none is open */
    size_t about;            /* the channel or the group that is asked about */
    text_field typed;
    prompt_item *items;
    size_t count, capacity, chosen, revealed;
    scroller scroll;
} prompt;

void prompt_open(workspace *work, const prompt_kind *kind, size_t about, const char *typed);
void prompt_close(prompt *asked);
void prompt_relist(workspace *work);
void prompt_choose(workspace *work, size_t index);
void prompt_press(workspace *work, const char *chord);

/* For `list`. These copy `item.text`; the second leaves out an item that lacks the typed words. */
void prompt_add(prompt *asked, prompt_item item, const char *label, const char *detail);
void prompt_offer(prompt *asked, prompt_item item, const char *label, const char *detail);

/* The window's questions. */
extern const prompt_kind menu_prompt, go_to_prompt, panel_prompt, temperature_prompt, role_prompt;
extern const prompt_kind open_prompt, save_prompt, name_prompt;
extern const prompt_kind lut_prompt, rival_prompt, group_prompt;

#endif
