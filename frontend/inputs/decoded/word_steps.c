#include "inputs/decoded/word_steps.h"

#include "support/fail.h"
#include "traffic/trace/word_run.h"

enum { DC_BIT = 0x100, ODD_DURATION_RATIO = 3 };

/* Times that count from 1970, or from a trigger within the capture, are moved to start at 0. */
#define LATEST_START ((int64_t)EPD_SECOND * 3600 * 24 * 365)

typedef struct {
    const word_list *list;
    trace *traffic;
    int64_t origin;
    epd_time word_time; /* the shortest seen */
    word_run run;
} step_maker;

static bool measure_times(step_maker *maker, const word_reading *how, epd_error *error) {
    const listed_word *previous = NULL;
    maker->word_time = EPD_MS;
    for (size_t index = 0; index < maker->list->count; index++) {
        const listed_word *word = &maker->list->words[index];
        if (!word_belongs(word, how))
            continue;
        if (!previous && (word->start < 0 || word->start > LATEST_START))
            maker->origin = word->start;
        if (previous && word->start < previous->start)
            return fail(error, "%s:%u: the time runs backwards", maker->list->name, word->line);
        epd_time length = word->duration ? word->duration
                          : previous     ? (epd_time)word->start - (epd_time)previous->start
                                         : 0;
        if (length > 0 && length < maker->word_time)
            maker->word_time = length;
        previous = word;
    }
    return true;
}

/* One stray clock edge makes an analyzer join bits of two words, over a long time. */
static void note_odd_durations(const step_maker *maker, const word_reading *how) {
    size_t odd = 0;
    uint32_t first_line = 0;
    for (size_t index = 0; index < maker->list->count; index++) {
        const listed_word *word = &maker->list->words[index];
        if (word_belongs(word, how) && word->duration > ODD_DURATION_RATIO * maker->word_time &&
            odd++ == 0)
            first_line = word->line;
    }
    if (odd)
        trace_note(maker->traffic,
                   "%zu of the words last over %d times as long as the shortest, first at line %u: "
                   "a stray clock edge may have shifted their bits",
                   odd, ODD_DURATION_RATIO, first_line);
}

static bool add_word(step_maker *maker, const listed_word *word, const word_reading *how,
                     epd_error *error) {
    uint16_t value = word->value[how->lane];
    /* D/C# is sampled with the last bit, so that is the one to take from the other lane. */
    bool is_command = how->dc == DC_IN_WORD         ? !(value & DC_BIT)
                      : how->dc == DC_ON_OTHER_LANE ? !(word->value[!how->lane] & 1)
                                                    : false;
    epd_time start = (epd_time)word->start - (epd_time)maker->origin;
    run_word next = {.value = (uint8_t)value,
                     .is_command = is_command,
                     .line = word->line,
                     .start = maker->list->timed ? start : TRACE_FOLLOWS,
                     .end = start + (word->duration ? word->duration : maker->word_time)};
    return run_add(&maker->run, next, error);
}

bool add_word_steps(const word_list *list, const word_reading *how, trace *traffic,
                    epd_error *error) {
    step_maker maker = {.list = list, .traffic = traffic, .run = {.traffic = traffic}};
    if (list->timed) {
        if (!measure_times(&maker, how, error))
            return false;
        note_odd_durations(&maker, how);
    }
    for (size_t index = 0; index < list->count; index++)
        if (word_belongs(&list->words[index], how) &&
            !add_word(&maker, &list->words[index], how, error))
            return false;
    return run_flush(&maker.run, error);
}
