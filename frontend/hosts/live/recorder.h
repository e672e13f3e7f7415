/* Turns what happens on the wires into trace steps, for a recording and for the live window. */
#ifndef HOSTS_LIVE_RECORDER_H
#define HOSTS_LIVE_RECORDER_H

#include "hosts/link/wires.h"
#include "traffic/spi_text/spi_text.h"

typedef struct {
    trace *traffic;     /* keeps the steps, or is NULL */
    spi_writer *stream; /* passes them on, or is NULL */
    epd_time end;       /* of the last step */
    bool in_data;       /* the last words were written, and left the chip idle */
    bool full;          /* the trace is at a limit, which `problem` names */
    epd_error problem;
} recorder;

void recorder_words(recorder *log, const wire_words *words, bool busy);
void recorder_pin(recorder *log, epd_time time, epd_pin pin, bool level);
void recorder_environment(recorder *log, epd_environment environment);

/* Tells the stream, but not the trace, that `time` has come. */
void recorder_flush(recorder *log, epd_time time);

/* Ends both at `time`. */
void recorder_finish(recorder *log, epd_time time);

#endif
