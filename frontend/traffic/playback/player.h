/* Feeds a trace to a device. A player is plain data: copy it with the device to rewind. The trace
 * may grow between calls. Each step's index is the origin of its events. */
#ifndef TRAFFIC_PLAYBACK_PLAYER_H
#define TRAFFIC_PLAYBACK_PLAYER_H

#include "traffic/playback/busy_fit.h"
#include "traffic/playback/late_start.h"

/* What the device's events do not tell about the step that was started last. */
typedef struct {
    bool waited_in_vain; /* BUSY stayed high, as it does in deep sleep */
    unsigned implied; /* IMPLIED_ bits: what was sent in place of traffic that the input missed */
    uint8_t sent_sequence; /* the firmware's own 0x22, with IMPLIED_STAGES */
    size_t wrong_bytes;    /* of a read, against those in the trace */
    size_t first_wrong_word;
    uint8_t first_wrong_byte;
} step_facts;

/* It starts as {0}. */
typedef struct {
    size_t step;         /* the next to play */
    size_t word;         /* within it */
    epd_time step_start; /* valid once `started` */
    bool started;
    epd_time time; /* when the last step ended */
    step_facts facts;

    size_t last_count; /* of the step before, which may have grown since */
    bool has_begun;
    late_start late;
    uint32_t noted_period[2];
    bool timing_noted[2]; /* for writes, and for reads */
    busy_fit fit;
} player;

/* Plays all that happens up to and at `until`, and advances the device there. With EPD_NEVER it
 * stops at the end of the last step. Returns true while steps remain. */
bool player_run(player *cursor, const trace *traffic, epd_device *device, epd_time until);

/* Plays the rest of the next step. Returns true while steps remain. */
bool player_step(player *cursor, const trace *traffic, epd_device *device);

#endif
