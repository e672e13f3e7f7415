/* What keys, buttons and the menu do. */
#ifndef WINDOW_STATE_ACTIONS_H
#define WINDOW_STATE_ACTIONS_H

#include "window/state/workspace.h"

/* In the order of the menu. */
typedef enum {
    ACTION_NONE,
    ACTION_OPEN,
    ACTION_SAVE,
    ACTION_SAVE_AS,
    ACTION_COPY_PICTURE,
    ACTION_COPY_TEXT,
    ACTION_FIND,
    ACTION_GO_TO,
    ACTION_MEASURE,
    ACTION_PANEL,
    ACTION_TEMPERATURE,
    ACTION_EDIT_LUT,
    ACTION_LEAVE_EDITOR,
    ACTION_UNDO,
    ACTION_REDO,
    ACTION_CHOOSE_LUT,
    ACTION_COMPARE,
    ACTION_MORE_UPDATES,
    ACTION_FEWER_UPDATES,
    ACTION_GUESS_CHANNELS,
    ACTION_NEXT_DIAGNOSTIC,
    ACTION_PREVIOUS_DIAGNOSTIC,
    ACTION_NEXT_MATCH,
    ACTION_PREVIOUS_MATCH,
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
    ACTION_MARK_A,
    ACTION_MARK_B,
    ACTION_ZOOM_TO_BYTES,
    ACTION_ZOOM_TO_UPDATE,
    ACTION_WHOLE_TIME,
    ACTION_ZOOM_IN,
    ACTION_ZOOM_OUT,
    ACTION_FIT,
    ACTION_ROTATE,
    ACTION_COLORS,
    ACTION_GLASS,
    ACTION_RAM,
    ACTION_GLASS_OR_RAM,
    ACTION_GLASS_ALONE,
    ACTION_FIRST_TAB, /* one for each window_tab, in its order */
    ACTION_RELOAD = ACTION_FIRST_TAB + TAB_COUNT,
    ACTION_MENU,
    ACTION_KEYS,
    ACTION_END_SEARCH,
    ACTION_DISMISS,
    ACTION_QUIT,
    ACTION_COUNT
} action;

/* Does nothing unless action_is_possible. */
void act(workspace *work, action wanted);
bool action_is_possible(const workspace *work, action wanted);

const char *action_title(action wanted); /* NULL if the menu leaves it out */
const char *action_key(action wanted);   /* NULL if it has none */

/* Keys go by their characters, or by names like "Left", "Shift+Left" and "Ctrl+O". */
action action_for_key(const workspace *work, const char *chord); /* of those that are possible */

/* The viewport that zooming acts on. */
viewport *shown_viewport(workspace *work);

#endif
