/* An input as the window holds it: read, given a panel, played and indexed. */
#ifndef WINDOW_MODEL_DOCUMENT_H
#define WINDOW_MODEL_DOCUMENT_H

#include "inputs/logic/channel_list.h"
#include "outputs/report/verdict.h"
#include "session/command_line.h"
#include "support/text.h"
#include "traffic/lut_table/lut_table.h"
#include "traffic/spi_text/spi_text.h"
#include "window/model/history.h"
#include "window/model/origin.h"
#include "window/model/settings.h"

enum { MOST_SOURCES = 6, MOST_BUTTONS = 9 };

typedef struct {
    settings options;
    input_origin origin;         /* empty for a live input */
    char *sources[MOST_SOURCES]; /* the files that it was made from */
    size_t source_count;

    trace traffic;
    session *run;  /* not played until document_finish */
    history *past; /* NULL if it was refused */
    channel_list channels;
    epd_error refusal;
    verdict_policy policy;

    size_t *ranking; /* the diagnostics that --allow leaves: errors first, then by time */
    size_t ranked_count, ranking_capacity;

    size_t notes_as_read; /* the trace's notes before playing it added to them */
    bool live, is_preview;
    spi_parser *parser; /* while a live input grows */
    uint32_t lines;
    short_text buttons[MOST_BUTTONS]; /* of a live board, from a line "# buttons: A, B" */
    int button_count;
} document;

/* These take over `options` and `origin`, also when they fail. A capture that cannot be played
 * still opens, refused, so that its channels can be seen. */
document *document_open(settings options, input_origin origin, progress_sink progress,
                        epd_error *error);
document *document_open_live(settings options, epd_error *error);

/* Traffic that was made to try a LUT on `panel`. It is taken over too. */
document *document_of_preview(settings options, input_origin origin, trace traffic,
                              const epd_panel *panel, epd_error *error);

/* The same preview with other bytes in its LUTs, which is much quicker than making it anew. */
document *document_with_luts(const document *preview, const lut *passes, int count,
                             epd_error *error);

void document_close(document *input);

/* Adds whole lines of trace text, which it changes, to a live document. After a bad line, or with
 * `last`, the document stops growing. */
bool document_extend(document *input, char *text, bool last, epd_error *error);

/* Writes the report that replay would. */
bool document_write_report(const document *input, FILE *stream, epd_error *error);

/* Does what replay does with the input, and returns its exit status. Call it once. */
int document_finish(document *input);

/* True if the options give this channel that role. */
bool document_names_channel(const document *input, bus_role role, size_t channel);

/* By rank; NULL past the last. */
const logged_diagnostic *document_diagnostic(const document *input, size_t rank);
char *document_diagnostic_text(const document *input, size_t rank); /* the caller frees it */

#endif
