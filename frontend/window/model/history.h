/* A trace, played once and indexed, so that the device can be had at any moment of it. */
#ifndef WINDOW_MODEL_HISTORY_H
#define WINDOW_MODEL_HISTORY_H

#include "traffic/playback/run_log.h"
#include "window/model/checkpoints.h"
#include "window/model/run_index.h"

#define HISTORY_BUDGET ((size_t)128 << 20) /* bytes of checkpoints */

/* The step that must be played again to get a logged diagnostic's pixels. */
typedef struct {
    const epd_rule *rule;
    epd_time time;
    uint32_t pixels;
    size_t step;
    epd_time raised; /* when it was found, which may be long after its cause */
} mask_source;

/* Told how far some long work has come, from 0 to 1. */
typedef struct {
    void (*call)(void *context, const char *stage, double share); /* or NULL */
    void *context;
} progress_sink;

typedef struct {
    trace *traffic;
    progress_sink progress; /* of history_play */
    const epd_panel *panel;
    run_index log;
    run_log findings; /* the diagnostics, as replay reports them */
    mask_source *masks;
    size_t mask_count, mask_capacity;
    size_t playing; /* the step; or the count of steps while the end is played */
    epd_time end;   /* of the last step or operation */

    checkpoints saved;
    snapshot head;     /* after the last step */
    snapshot bookmark; /* the start of the display last visited, where scrubbing returns to */
    snapshot scratch;
    snapshot
        ending; /* of a complete trace, where the glass may show what a capture stopped short of */
    size_t replayed;       /* displays that seeks have had to play, in all */
    run_index_mark played; /* the log without the look ahead of history_settle */
} history;

/* `traffic` must outlive it. Follow with history_play and history_settle. */
history *history_open(trace *traffic, const epd_device *start, size_t budget);
void history_close(history *past);

/* Plays the steps that have been added to the trace. */
void history_play(history *past);

/* Looks ahead to the end of the running operation; needed after history_play and before any other
 * call. `complete` says that no more steps will come, and is given once; it adds to the
 * trace's notes what was assumed. */
void history_settle(history *past, bool complete);

/* Brings `moment`, which may be zeroed or from an earlier call, to `time`. A device that has
 * been sought raises no diagnostics. */
void history_seek(history *past, snapshot *moment, epd_time time);

/* Brings `moment` to just before a step of the trace. */
void history_seek_step(history *past, snapshot *moment, size_t step);

/* When a diagnostic's pixels show on the glass: the end of the display that they spoil. */
epd_time history_effect_time(const history *past, const logged_diagnostic *wanted);

/* Replays one of the diagnostics for its width * height pixel marks. The caller frees
 * them. NULL if it has no place on the glass. */
uint8_t *history_mask(history *past, const logged_diagnostic *wanted);

#endif
