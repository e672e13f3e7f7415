/* All that the window remembers: the input, the cursor, and what the user has chosen to see. */
#ifndef WINDOW_STATE_WORKSPACE_H
#define WINDOW_STATE_WORKSPACE_H

#include "window/draw/time_axis.h"
#include "window/draw/viewport.h"
#include "window/draw/widgets.h"
#include "window/model/document.h"
#include "window/model/probe.h"
#include "window/model/transport.h"

typedef enum { TAB_COMMANDS, TAB_REGISTERS, TAB_PIXEL, TAB_DIAGNOSTICS, TAB_COUNT } detail_tab;

typedef struct {
    app_platform platform;
    settings options;    /* for the next input to be opened */
    bool options_unused; /* by any input yet, so that --at and --pixel still apply */
    unsigned revision;   /* counts the changes of input */

    document *input; /* NULL until one is opened */
    history *past;   /* the input's */
    transport play;
    snapshot now; /* at the cursor, after workspace_catch_up */
    probe meter;

    viewport glass_view, ram_view;
    time_axis timeline_axis, scope_axis;
    scroller scrolls[TAB_COUNT];
    point split; /* the glass's share of the width, and the scope's of the height */
    detail_tab tab;
    bool shows_ram, glass_alone, shows_keys, pure_colors, closing;

    bool has_pixel;
    int pixel_x, pixel_y;
    size_t diagnostic; /* its rank, or NO_INDEX */
    uint8_t *marks;    /* its pixels, or NULL */

    epd_error problem; /* why the input is not up to date, or empty */
    char notice[160];

    /* Views scroll to the cursor when it has moved, and otherwise stay where the user put them. */
    bool cursor_moved;
    size_t scoped_display, listed_command, listed_diagnostic;

    bitmap picture; /* scratch for the glass and the RAM */
    uint8_t *rgb;
} workspace;

void workspace_init(workspace *work, const app_platform *platform);
void workspace_free(workspace *work);

/* When these fail, the last good input stays and `problem` says why. */
bool workspace_open(workspace *work, input_origin origin); /* which it takes over */
bool workspace_open_path(workspace *work, const char *path);
bool workspace_open_live(workspace *work);
bool workspace_change_option(workspace *work, const char *name, const char *value);
void workspace_reload(workspace *work);

/* Says in the status line what has just been done. */
void workspace_notify(workspace *work, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

const char *workspace_title(const workspace *work);
bool workspace_takes_text(const workspace *work);

/* document_extend, with the cursor keeping up. */
void workspace_extend(workspace *work, char *text, bool last);

bool workspace_is_growing(const workspace *work);
bool workspace_is_moving(const workspace *work);
void workspace_advance(workspace *work, epd_time elapsed);
void workspace_catch_up(workspace *work);

void workspace_go(workspace *work, epd_time time);
void workspace_choose_pixel(workspace *work, int x, int y);

/* Goes to the diagnostic of this rank and marks its pixels; past the last, chooses none. */
void workspace_choose_diagnostic(workspace *work, size_t rank);

/* The display that the scope shows, or NULL. */
const display_stage *workspace_display(const workspace *work);
epd_palette workspace_palette(const workspace *work);

#endif
