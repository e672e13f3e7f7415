/* A private run of a trace, so that an export can stop wherever it likes. */
#ifndef OUTPUTS_EXPORT_PLAYBACK_H
#define OUTPUTS_EXPORT_PLAYBACK_H

#include "traffic/playback/player.h"

typedef struct {
    const trace *traffic;
    epd_device *device;
    player cursor;
} playback;

/* Plays on a copy of `start`. `listener` may be NULL. */
bool playback_open(playback *run, const trace *traffic, const epd_device *start,
                   epd_listener *listener, void *context, epd_error *error);
void playback_until(playback *run, epd_time time);
void playback_finish(playback *run);
void playback_close(playback *run);

/* One display stage. */
typedef struct {
    epd_time start, end;
    epd_time planned_end; /* later than `end` if it was interrupted */
    epd_time own_length;  /* had it not been fitted; discharge frames follow the waveform */
    uint64_t frames;      /* that began before `end` */
} display_span;

typedef struct {
    display_span *spans; /* the caller frees them */
    size_t count, capacity;
} display_list;

/* When the glass is driven. Exports size their work by this before they write anything. */
bool playback_survey(const trace *traffic, const epd_device *start, display_list *displays,
                     epd_error *error);

/* Refuses to draw a picture for each display when there are too many. */
bool playback_check_pictures(const display_list *displays, const char *path, epd_error *error);

#endif
