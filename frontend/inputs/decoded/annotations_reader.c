/* The annotations of sigrok's SPI decoder, from PulseView or sigrok-cli.
 * They are described at https://sigrok.org/wiki/Protocol_decoder:Spi */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "inputs/decoded/annotation_line.h"
#include "inputs/line_tally.h"
#include "inputs/reader.h"
#include "support/fail.h"

enum { BITS_OF_TWO_LANES = 16, SAMPLED_LINES = 200 };

typedef struct {
    word_list list;
    bool has_words, has_bits; /* on named rows, and on unnamed ones */
    bool all_have_ranges;
    line_tally foreign;

    /* sigrok-cli names no rows, so the order tells: MISO's bits, MOSI's, their words, transfers. */
    size_t bits, words_due;
    annotation last;
} annotation_file;

static bool recognises(source_file *source) {
    char *copy = duplicate(source->text_head), *rest = copy;
    size_t ours = 0, others = 0;
    while (rest && ours + others < SAMPLED_LINES) {
        annotation found = annotation_parse(strsep(&rest, "\n"));
        ours += found.kind > ANNOTATION_EMPTY && (found.has_range || found.lane == LANE_UNSTATED ||
                                                  strcasestr(found.decoder, "spi"));
        others += found.kind == ANNOTATION_FOREIGN && !found.has_range;
    }
    free(copy);
    return ours > others;
}

static bool add(annotation_file *file, const annotation *found, int lane, uint32_t number,
                epd_error *error) {
    const char *lanes[LANES] = {"", ""};
    lanes[lane] = found->text;
    listed_word word = {.line = number, .start = (int64_t)found->start};
    uint64_t span = found->end > found->start ? found->end - found->start : 0;
    file->all_have_ranges &= found->has_range;
    return words_analyzer(&file->list, found->decoder, &word, error) &&
           words_add_hex(&file->list, word, lanes, span, error);
}

/* The words of the line before turn out to be MISO's, and these are MOSI's. */
static void pair_with_last(word_list *list, size_t first) {
    size_t count = list->count - first;
    if (count > first)
        return;
    for (size_t index = first - count; index < first; index++) {
        listed_word *word = &list->words[index];
        word->value[LANE_MISO] = word->value[LANE_MOSI];
        word->value[LANE_MOSI] = word[count].value[LANE_MOSI];
    }
    list->count = first;
}

static bool repeats_earlier_lines(const word_list *list, size_t first) {
    size_t count = list->count - first;
    if (count < 2 || count > first)
        return false;
    for (size_t index = first - count; index < first; index++) {
        const listed_word *word = &list->words[index];
        if (word->value[LANE_MOSI] != word[count].value[LANE_MOSI] || word->line == word[1].line)
            return false;
    }
    return true;
}

static bool take_unnamed(annotation_file *file, const annotation *found, uint32_t number,
                         epd_error *error) {
    if (found->kind == ANNOTATION_BIT) {
        file->bits++;
        return true;
    }
    bool is_second_lane = found->has_range && file->last.has_range &&
                          found->start == file->last.start && found->end == file->last.end;
    if (file->has_bits) {
        is_second_lane = file->bits == 0;
        if (file->bits)
            file->words_due = file->bits >= BITS_OF_TWO_LANES ? 2 : 1;
        file->bits = 0;
        if (file->words_due == 0)
            return true;
        file->words_due--;
    } else if (!is_second_lane && file->last.has_range && found->start <= file->last.start &&
               strcmp(found->decoder, file->list.analyzers[0]) == 0) {
        return true; /* a transfer of words that were listed */
    }
    size_t first = file->list.count;
    if (!add(file, found, LANE_MOSI, number, error))
        return false;
    if (is_second_lane)
        pair_with_last(&file->list, first);
    else if (!found->has_range && repeats_earlier_lines(&file->list, first))
        return fail(error, "%s:%u: words and transfers are mixed; use -A spi=mosi-data",
                    file->list.name, number);
    file->last = *found;
    return true;
}

static bool take_line(annotation_file *file, char *line, uint32_t number, epd_error *error) {
    annotation found = annotation_parse(line);
    if (found.kind == ANNOTATION_FOREIGN && !found.has_range)
        tally_line(&file->foreign, number);
    if (found.kind < ANNOTATION_BIT)
        return true;
    if (found.lane == LANE_UNSTATED)
        return take_unnamed(file, &found, number, error);
    return found.kind != (file->has_words ? ANNOTATION_WORD : ANNOTATION_TRANSFER) ||
           add(file, &found, found.lane, number, error);
}

static bool find_rows(annotation_file *file, source_file *source, epd_error *error) {
    line_reader *lines = line_open(source);
    for (char *line; (line = line_next(lines));) {
        annotation found = annotation_parse(line);
        file->has_words |= found.kind == ANNOTATION_WORD && found.lane != LANE_UNSTATED;
        file->has_bits |= found.kind == ANNOTATION_BIT && found.lane == LANE_UNSTATED;
    }
    return line_close(lines, error);
}

static int by_start(const void *left, const void *right) {
    const listed_word *a = left, *b = right;
    if (a->start != b->start)
        return a->start > b->start ? 1 : -1;
    return (a->line > b->line) - (a->line < b->line);
}

/* PulseView gives each lane a line of its own, and not strictly in order. */
static void join_lanes(word_list *list) {
    qsort(list->words, list->count, sizeof *list->words, by_start);
    size_t kept = 0;
    for (size_t index = 1; index < list->count; index++) {
        listed_word word = list->words[index], *last = &list->words[kept];
        int lane = word.value[LANE_MOSI] == WORD_ABSENT ? LANE_MISO : LANE_MOSI;
        if (word.start == last->start && word.analyzer == last->analyzer &&
            last->value[lane] == WORD_ABSENT)
            last->value[lane] = word.value[lane];
        else
            list->words[++kept] = word;
    }
    list->count = kept + 1;
}

static void settle_times(annotation_file *file, double rate, trace *traffic) {
    word_list *list = &file->list;
    if (!file->all_have_ranges && rate > 0)
        trace_note(traffic, "--sample-rate has no effect, as the lines have no sample numbers");
    if (!file->all_have_ranges || list->count == 0)
        return;
    join_lanes(list);
    list->timed = rate > 0;
    if (!list->timed)
        trace_note(traffic, "the file counts samples, so it has no times without --sample-rate");
    for (size_t index = 0; list->timed && index < list->count; index++) {
        double ns = (double)list->words[index].start * 1e9 / rate;
        list->words[index].start = (int64_t)fmin(ns, (double)EPD_TIME_LIMIT);
    }
}

static bool read_annotations(source_file *source, const read_options *options, trace *traffic,
                             epd_error *error) {
    annotation_file file = {.list = {.name = source->name}, .all_have_ranges = true};
    if (!find_rows(&file, source, error))
        return false;
    line_reader *lines = line_open(source);
    bool ok = true;
    for (char *line; ok && (line = line_next(lines));)
        ok = take_line(&file, line, line_number(lines), error);
    note_lines(traffic, &file.foreign, "text that is no annotation is passed over");
    ok = line_close(lines, error) && ok;
    if (ok)
        settle_times(&file, options->sample_rate, traffic);
    ok = ok && words_to_trace(&file.list, options, traffic, error);
    words_free(&file.list);
    return ok;
}

const input_reader annotations_reader = {
    .name = "annotations",
    .title = "sigrok SPI annotations",
    .uses = USES_WORD_OPTIONS | USES_SAMPLE_RATE,
    .recognises = recognises,
    .read = read_annotations,
};
