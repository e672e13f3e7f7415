/* What keys and buttons do. */
#ifndef WINDOW_STATE_ACTIONS_H
#define WINDOW_STATE_ACTIONS_H

#include "window/state/workspace.h"

typedef enum {
    ACTION_NONE,
    ACTION_KEYS,
    ACTION_DISMISS,
    ACTION_QUIT,

    /* The rest need an input. */
    ACTION_PLAY,
    ACTION_START,
    ACTION_END,
    ACTION_SLOWER,
    ACTION_FASTER,
    ACTION_LOOP,
    ACTION_SKIP_IDLE,
    ACTION_FRAME_BACK, /* a pair for each step_unit, in its order */
    ACTION_FRAME_ON,
    ACTION_PHASE_BACK,
    ACTION_PHASE_ON,
    ACTION_COMMAND_BACK,
    ACTION_COMMAND_ON,
    ACTION_UPDATE_BACK,
    ACTION_UPDATE_ON,
    ACTION_NEXT_DIAGNOSTIC,
    ACTION_PREVIOUS_DIAGNOSTIC,
    ACTION_ZOOM_IN,
    ACTION_ZOOM_OUT,
    ACTION_FIT,
    ACTION_ROTATE,
    ACTION_COLORS,
    ACTION_GLASS,
    ACTION_RAM,
    ACTION_GLASS_OR_RAM,
    ACTION_GLASS_ALONE,
    ACTION_COMMANDS, /* one for each detail_tab, in its order */
    ACTION_REGISTERS,
    ACTION_PIXEL,
    ACTION_DIAGNOSTICS,
    ACTION_ZOOM_TO_UPDATE,
    ACTION_WHOLE_TIME,
    ACTION_RELOAD
} action;

void act(workspace *work, action wanted);

/* As app_key and app_paste. */
bool press_key(workspace *work, const char *key, unsigned modifiers);
bool type_text(workspace *work, const char *text);

const char *action_key(action wanted); /* NULL if it has none */

/* The viewport that zooming acts on. */
viewport *shown_viewport(workspace *work);

#endif
