/* What a reader of one input format provides, and the options that it reads by. */
#ifndef INPUTS_READER_H
#define INPUTS_READER_H

#include "support/source_file.h"
#include "traffic/trace/roles.h"
#include "traffic/trace/trace.h"

/* Told often how far a stage of the work has come, from 0 to 1. The last call has no stage. */
typedef void read_progress(void *context, const char *stage, double share);

typedef enum { SPI_MODE_ANY, SPI_MODE_0, SPI_MODE_1, SPI_MODE_2, SPI_MODE_3 } spi_mode_choice;
typedef enum { CS_ACTIVE_ANY, CS_ACTIVE_LOW, CS_ACTIVE_HIGH } cs_level_choice;

/* A member that is zero is worked out from the input. The strings are borrowed. */
typedef struct {
    const char *format;               /* a reader's name */
    const char *channels[ROLE_COUNT]; /* a channel's name or number, or "none" */
    int wires;                        /* 3 or 4 */
    spi_mode_choice spi_mode;
    cs_level_choice cs_active;
    double sample_rate;  /* in hertz, for an input that states none */
    const char *log_tag; /* the tags of a log's lines, or a source's tables, joined by commas */
    read_progress *progress;
    void *progress_context;
} read_options;

/* The options that a reader heeds. Any other that is given gets a note. */
enum {
    USES_DATA_AND_DC = 1 << 0,
    USES_OTHER_CHANNELS = 1 << 1,
    USES_WIRES = 1 << 2,
    USES_CLOCKING = 1 << 3, /* the SPI mode and the level of CS */
    USES_SAMPLE_RATE = 1 << 4,
    USES_LOG_TAG = 1 << 5,
    USES_WORD_OPTIONS = USES_DATA_AND_DC | USES_WIRES,
    USES_CAPTURE_OPTIONS =
        USES_WORD_OPTIONS | USES_OTHER_CHANNELS | USES_CLOCKING | USES_SAMPLE_RATE
};

struct capture;

typedef struct {
    const char *name; /* for --format */
    const char *title;
    unsigned uses;
    bool (*recognises)(source_file *source);

    /* A reader has one of these. `load` is for logic levels, whose bus is then searched for. */
    bool (*read)(source_file *source, const read_options *options, trace *traffic,
                 epd_error *error);
    bool (*load)(source_file *source, struct capture *signals, epd_error *error);
} input_reader;

#endif
