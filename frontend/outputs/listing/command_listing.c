#include <string.h>

#include "outputs/listing/listing.h"
#include "outputs/listing/row.h"
#include "support/text.h"
#include "traffic/describe/describe.h"
#include "traffic/family/transaction.h"
#include "traffic/playback/player.h"

enum { BYTES_WIDTH = 22, FULL_ROW_WIDTH = 72, SHORTEST_FOLDED_RUN = 5 };

typedef struct {
    const trace *traffic;
    epd_device *device;
    const epd_panel *panel;
    row_printer rows;
    bool all_bytes;
    player cursor;
    size_t listed_until; /* the data of earlier steps has been printed with its command */
    uint8_t code;        /* of the last command */

    /* What the device did with the steps of the current row. */
    const char *ignored;
    bool activated;
    uint8_t sequence;
    uint8_t answer[DESCRIBED_BYTES];
    size_t answer_count;
} command_lister;

static const char *why_ignored(epd_refusal refusal) {
    static const char *const reasons[] = {
        [EPD_REFUSED_ASLEEP] = "the chip is asleep",
        [EPD_REFUSED_UNPOWERED] = "the chip has no power",
        [EPD_REFUSED_IN_RESET] = "the chip is in reset",
        [EPD_REFUSED_BUSY] = "the chip is busy",
    };
    return refusal < sizeof reasons / sizeof *reasons ? reasons[refusal] : NULL;
}

static void watch_command(void *context, const epd_device *device, const epd_event *event) {
    (void)device;
    command_lister *lister = context;
    if (event->kind == EPD_EVENT_REFUSED && !lister->ignored) {
        lister->ignored = why_ignored(event->refusal);
    } else if (event->kind == EPD_EVENT_UPDATE_BEGIN) {
        lister->activated = true;
        lister->sequence = event->update->sequence;
    }
}

/* Prints bytes as trace text has them, "00 ff*4736", for as long as they fit in `width`. Returns
 * how many it printed, and takes the columns that it used from `width`. */
static size_t print_folded(FILE *stream, const uint8_t *bytes, size_t count, int *width) {
    size_t done = 0;
    while (done < count) {
        size_t run = 1;
        while (done + run < count && bytes[done + run] == bytes[done])
            run++;
        if (run < SHORTEST_FOLDED_RUN)
            run = 1;
        short_text item;
        int length = run > 1 ? snprintf(item.text, sizeof item.text, " %02x*%zu", bytes[done], run)
                             : snprintf(item.text, sizeof item.text, " %02x", bytes[done]);
        if (length > *width)
            break;
        fputs(item.text, stream);
        *width -= length;
        done += run;
    }
    return done;
}

/* The start of a row, padded to the column of meanings. Returns how many bytes it shows. */
static size_t print_bytes(const command_lister *lister, const char *opening, const uint8_t *bytes,
                          size_t count, bool has_more) {
    static const char more[] = " ...";
    FILE *stream = lister->rows.stream;
    int width = BYTES_WIDTH - fprintf(stream, "%s", opening);
    size_t shown = print_folded(stream, bytes, count, &width);
    fprintf(stream, "%-*s  ", width + (int)strlen(more), shown < count || has_more ? more : "");
    return shown;
}

static void print_rest(const command_lister *lister, char letter, const uint8_t *bytes,
                       size_t shown, size_t count) {
    if (!lister->all_bytes && count > EPD_REGISTER_SIZE)
        return;
    while (shown < count) {
        int width = FULL_ROW_WIDTH;
        row_continue(&lister->rows);
        fputc(letter, lister->rows.stream);
        shown += print_folded(lister->rows.stream, bytes + shown, count - shown, &width);
        fputc('\n', lister->rows.stream);
    }
}

static description fields_of(const command_lister *lister, const transaction *sent) {
    const epd_panel *panel = lister->panel;
    if (lister->activated && sent->count == 0) {
        uint8_t code = (uint8_t)epd_op_code(&panel->chip, EPD_OP_UPDATE_SEQUENCE);
        return describe_fields(panel, code, &lister->sequence, 1);
    }
    if (epd_op_reads(describe_op(panel, sent->code)))
        return (description){""}; /* they come with the answer */
    return describe_fields(panel, sent->code, sent->bytes, sent->count);
}

static void print_command(const command_lister *lister, const transaction *sent) {
    FILE *stream = lister->rows.stream;
    short_text opening;
    snprintf(opening.text, sizeof opening.text, "C %02x", sent->code);
    size_t shown = print_bytes(lister, opening.text, sent->bytes, sent->count, false);
    description fields = fields_of(lister, sent);
    fprintf(stream, "%s%s%s", describe_name(lister->panel, sent->code).text,
            fields.text[0] ? ": " : "", fields.text);
    if (lister->ignored)
        fprintf(stream, " (ignored: %s)", lister->ignored);
    fputc('\n', stream);
    print_rest(lister, 'D', sent->bytes, shown, sent->count);
}

static void print_loose_data(const command_lister *lister, const transaction *sent) {
    size_t shown = print_bytes(lister, "D", sent->bytes, sent->count, false);
    fprintf(lister->rows.stream, "%zu byte%s with no command\n", sent->count,
            text_plural(sent->count));
    print_rest(lister, 'D', sent->bytes, shown, sent->count);
}

static void collect_answer(void *context, const epd_device *device, const epd_event *event) {
    (void)device;
    command_lister *lister = context;
    if (event->kind == EPD_EVENT_READ && lister->answer_count < DESCRIBED_BYTES)
        lister->answer[lister->answer_count++] = event->bytes[0];
}

/* Plays a run of reads. Bytes that the input recorded come before the emulated chip's. */
static void list_reads(command_lister *lister) {
    const trace *traffic = lister->traffic;
    const trace_step *first = &traffic->steps[lister->cursor.step], *step = first;
    const trace_step *end = traffic->steps + traffic->step_count;
    size_t count = 0;
    lister->answer_count = 0;
    epd_listen(lister->device, collect_answer, lister);
    for (; step < end && step->kind == STEP_READ && step->has_bytes == first->has_bytes; step++) {
        player_step(&lister->cursor, traffic, lister->device);
        if (step == first)
            row_begin(&lister->rows, lister->cursor.step_start, step->line);
        count += step->count;
    }
    epd_listen(lister->device, watch_command, lister);

    const uint8_t *bytes = first->has_bytes ? trace_bytes(traffic, first) : lister->answer;
    size_t known = first->has_bytes ? count : lister->answer_count;
    size_t shown = print_bytes(lister, "R", bytes, known, known < count);
    description fields = {""};
    if (known > 0 && epd_op_reads(describe_op(lister->panel, lister->code)))
        fields = describe_fields(lister->panel, lister->code, bytes,
                                 known == DESCRIBED_BYTES ? count : known);
    if (!fields.text[0])
        snprintf(fields.text, sizeof fields.text, "%zu byte%s", count, text_plural(count));
    fprintf(lister->rows.stream, "%s: %s\n", first->has_bytes ? "Answer" : "Emulated answer",
            fields.text);
    print_rest(lister, 'R', bytes, shown, known);
}

static void list_step(command_lister *lister) {
    size_t index = lister->cursor.step;
    const trace_step *step = &lister->traffic->steps[index];
    lister->ignored = NULL;
    lister->activated = false;
    player_step(&lister->cursor, lister->traffic, lister->device);
    if (!step_has_words(step)) {
        row_for_event(&lister->rows, step, lister->cursor.step_start, lister->cursor.time);
        return;
    }
    if (index < lister->listed_until)
        return;
    transaction sent = transaction_at(lister->traffic, index);
    lister->listed_until = sent.end_step;
    row_begin(&lister->rows, lister->cursor.step_start, step->line);
    if (step->kind == STEP_COMMAND) {
        lister->code = sent.code;
        print_command(lister, &sent);
    } else {
        print_loose_data(lister, &sent);
    }
}

void list_commands(FILE *stream, const trace *traffic, epd_device *device, bool all_bytes) {
    command_lister lister = {.traffic = traffic,
                             .device = device,
                             .panel = epd_device_panel(device),
                             .rows =
                                 rows_open(stream, traffic, "bytes                       meaning"),
                             .all_bytes = all_bytes};
    epd_listen(device, watch_command, &lister);
    while (lister.cursor.step < traffic->step_count) {
        if (traffic->steps[lister.cursor.step].kind == STEP_READ)
            list_reads(&lister);
        else
            list_step(&lister);
    }
    epd_listen(device, NULL, NULL);
}
