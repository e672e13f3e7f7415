#include "outputs/listing/listing.h"
#include "outputs/listing/row.h"

enum { WORDS_PER_ROW = 16, DC_BIT = 0x100, PAUSE_IN_WORDS = 8 };

/* On a 3-wire bus D/C# is the word's top bit. */
static unsigned raw_word(const trace *traffic, const trace_step *step, size_t index) {
    bool has_dc_bit = traffic->word_bits == 9 && step->kind != STEP_COMMAND;
    return traffic->bytes[step->offset + index] | (has_dc_bit ? DC_BIT : 0);
}

void list_bare_words(FILE *stream, const trace *traffic) {
    for (size_t index = 0; index < traffic->step_count; index++) {
        const trace_step *step = &traffic->steps[index];
        for (size_t word = 0; step->has_bytes && word < step->count; word++)
            fprintf(stream, "%02X\n", raw_word(traffic, step, word));
    }
}

typedef struct {
    const trace *traffic;
    row_printer rows;
    size_t words_in_row;
    step_kind last_kind;
} word_lister;

static void end_row(word_lister *lister) {
    if (lister->words_in_row)
        fputc('\n', lister->rows.stream);
    lister->words_in_row = 0;
}

static void print_words(word_lister *lister, const trace_step *step, epd_time start) {
    const trace *traffic = lister->traffic;
    FILE *stream = lister->rows.stream;
    const char *letter = traffic->dc_unknown          ? ""
                         : step->kind == STEP_COMMAND ? "C "
                         : step->kind == STEP_DATA    ? "D "
                                                      : "R ";
    for (size_t word = 0; word < step->count; word++) {
        if (lister->words_in_row == WORDS_PER_ROW)
            end_row(lister);
        if (lister->words_in_row++ == 0) {
            row_begin(&lister->rows, start + word * step->span, step->line);
            fputs(letter, stream);
        } else {
            fputc(' ', stream);
        }
        fprintf(stream, "%0*x", traffic->word_bits == 9 ? 3 : 2, raw_word(traffic, step, word));
    }
}

static bool joins_row(const word_lister *lister, const trace_step *step, epd_time gap) {
    bool follows = step->kind == STEP_DATA
                       ? lister->last_kind != STEP_READ
                       : step->kind == STEP_READ && lister->last_kind == STEP_READ;
    return follows && step->has_bytes && gap / PAUSE_IN_WORDS <= step->span;
}

void list_words(FILE *stream, const trace *traffic) {
    word_lister lister = {.traffic = traffic, .rows = rows_open(stream, traffic, "words")};
    epd_time end = 0;
    for (size_t index = 0; index < traffic->step_count; index++) {
        const trace_step *step = &traffic->steps[index];
        epd_time start = step_start_after(step, end);
        if (!joins_row(&lister, step, start - end))
            end_row(&lister);
        end = start + step_length(step);
        lister.last_kind = step->kind;
        if (step->has_bytes) {
            print_words(&lister, step, start);
        } else if (step->kind == STEP_READ) {
            row_begin(&lister.rows, start, step->line);
            fprintf(stream, "read %zu\n", step->count);
        } else {
            row_for_event(&lister.rows, step, start, end);
        }
    }
    end_row(&lister);
}
