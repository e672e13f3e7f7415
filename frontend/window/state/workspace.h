/* All that the window remembers: the input, the cursor, and what the user has chosen to see. */
#ifndef WINDOW_STATE_WORKSPACE_H
#define WINDOW_STATE_WORKSPACE_H

#include "window/draw/time_axis.h"
#include "window/draw/viewport.h"
#include "window/model/draft.h"
#include "window/model/probe.h"
#include "window/model/search.h"
#include "window/model/transport.h"
#include "window/model/writers.h"
#include "window/state/prompt.h"
#include "window/state/thumbnails.h"

/* The details come first, and then the instruments. A small window shows one of them all. */
typedef enum {
    TAB_COMMANDS,
    TAB_REGISTERS,
    TAB_PIXEL,
    TAB_DIAGNOSTICS,
    TAB_FIGURES,
    TAB_WAVEFORM,
    TAB_CHANNELS,
    TAB_EDITOR,
    TAB_COUNT
} window_tab;

typedef struct {
    bool shown, typing;
    text_field typed;
    match_list matches;
} command_search;

/* The two measuring cursors. */
typedef struct {
    bool shown;
    epd_time times[2]; /* each EPD_NEVER until it is placed */
    int held;          /* the one that a drag moves */
} measure;

/* The LUT editor's state. The input is then a preview that is made from the draft. */
typedef struct {
    lut_draft *draft; /* NULL unless a LUT is open */
    document *parent; /* the run that the LUT was taken from, or NULL */
    document *rival;  /* the preview of the LUT that it is compared with, or NULL */
    snapshot rival_now;
    trial figures[2];      /* of the draft and of the rival */
    prediction prediction; /* of the pass that the editor shows */
    double figures_height;
    int leading_row;   /* whose lengths head the editor, where rows have their own */
    bool stale;        /* the draft has changed since its preview was made */
    bool sketched;     /* during a drag, so that it must be made again at the end */
    bool awaits_rival; /* the next file to be opened is for comparing */
    char *saved_path;  /* where Ctrl+S last put it */
    app_save_kind saved_kind;
    int first_group;             /* of those shown */
    double frame_width;          /* in points; it holds still during a drag */
    double dragged;              /* the length or the count under the pointer, with its fraction */
    bool dragged_rows[EPD_ROWS]; /* that it is given to */
} lut_editor;

struct workspace {
    app_platform platform;
    settings options;    /* for the next input to be opened */
    bool options_unused; /* by any input yet, so that --at and --pixel still apply */
    unsigned revision;   /* counts the changes of input */

    document *input;   /* NULL until one is opened, or while one is refused */
    document *refused; /* a capture that cannot be played */
    history *past;     /* the input's */
    transport play;
    snapshot now; /* at the cursor, after workspace_catch_up */
    probe meter;
    writer_finder writers;
    thumbnails stills;
    lut_editor editor;

    viewport glass_view, ram_view;
    time_axis timeline_axis, scope_axis;
    scroller scrolls[TAB_COUNT], key_scroll;
    double strip_offset; /* of the thumbnails, in thumbnails */
    point split;         /* the glass's share of the width, and the instrument's of the height */
    window_tab tab;      /* the last chosen, which is one of these two */
    window_tab detail, instrument;
    bool shows_ram, glass_alone, shows_keys, pure_colors, closing;

    prompt asked;
    command_search search;
    measure ruler;

    bool has_pixel;
    int pixel_x, pixel_y;
    size_t diagnostic; /* its rank, or NO_INDEX */
    uint8_t *marks;    /* its pixels, or NULL */

    epd_error problem; /* why something could not be done, or empty */
    const char *problem_title;
    bool warned_of_loss; /* of unsaved changes, so that asking again goes ahead */
    char notice[160];
    unsigned buttons_down; /* a bit for each of a live board's buttons */

    /* Views scroll to the cursor when it has moved, and otherwise stay where the user put them. */
    bool cursor_moved;
    size_t scoped_display, stripped_display, listed_command, listed_diagnostic;
    size_t replayed; /* the history's count as the frame began */
    bool unfinished; /* the frame lacks something that the next will have */

    bitmap picture; /* scratch for the glass and the RAM */
    uint8_t *rgb;
    size_t rgb_size; /* in pixels */
};

void workspace_init(workspace *work, const app_platform *platform);
void workspace_free(workspace *work);

/* These take over `input`. The first starts afresh; the second keeps the cursor and the views. */
void workspace_show(workspace *work, document *input);
void workspace_replace(workspace *work, document *input);

/* The input, or the refused capture, or NULL. */
document *workspace_document(const workspace *work);
progress_sink workspace_progress(const workspace *work);
const char *workspace_title(const workspace *work);

/* Clears the banner, and returns where to put the next one's message. */
epd_error *workspace_problem(workspace *work, const char *title);

/* Says in the status line what has just been done. */
void workspace_notify(workspace *work, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* document_extend, with the cursor keeping up. */
void workspace_extend(workspace *work, char *text, bool last);

/* Tells the platform of a live board's button, counted from 0. False if it has no such button. */
bool workspace_press_button(workspace *work, int button, bool down);

bool workspace_is_growing(const workspace *work);
bool workspace_is_moving(const workspace *work);
void workspace_advance(workspace *work, epd_time elapsed);
void workspace_catch_up(workspace *work);

/* False once the frame has had to replay more than a display or two. What can wait, like a
 * thumbnail, is then left to the next frame. */
bool workspace_has_time(workspace *work);

void workspace_go(workspace *work, epd_time time);
void workspace_go_to_command(workspace *work, size_t index);
void workspace_choose_pixel(workspace *work, int x, int y);

/* Marks the pixels of the diagnostic of this rank, and goes to where they show, or to its cause if
 * it has none. Past the last, it chooses none. */
void workspace_choose_diagnostic(workspace *work, size_t rank);

bool workspace_has_tab(const workspace *work, window_tab tab);
void workspace_show_tab(workspace *work, window_tab tab);

/* Finds the typed text again. */
void workspace_search(workspace *work);
bool workspace_filters(const workspace *work);

/* The display that the scope shows, or NULL. */
const display_stage *workspace_display(const workspace *work);
epd_palette workspace_palette(const workspace *work);
double workspace_celsius(const workspace *work);

#endif
