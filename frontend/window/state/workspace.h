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
    const arguments *args;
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
    char notice[80];

    /* Views scroll to the cursor when it has moved, and otherwise stay where the user put them. */
    bool cursor_moved;
    size_t scoped_display, listed_command, listed_diagnostic;

    bitmap picture; /* scratch for the glass and the RAM */
    uint8_t *rgb;
} workspace;

void workspace_init(workspace *work, const arguments *args);
void workspace_free(workspace *work);

/* Takes over `input`, and plays it from the start. */
void workspace_show(workspace *work, document *input);

/* When these fail, the last good input stays and `problem` says why. */
bool workspace_open(workspace *work, const char *path);
void workspace_reload(workspace *work);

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
