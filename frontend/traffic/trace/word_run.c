#include "traffic/trace/word_run.h"

enum { LONGEST_FIRST_PITCH = 8 }; /* in words */

bool run_flush(word_run *run, epd_error *error) {
    if (run->count == 0)
        return true;
    bool timed = run->first.start != TRACE_FOLLOWS;
    trace_step step = {.kind = run->first.is_command ? STEP_COMMAND : STEP_DATA,
                       .line = timed ? 0 : run->first.line,
                       .time = run->first.start,
                       .span = timed ? (run->end - run->first.start) / run->count
                                     : TRACE_DEFAULT_WORD_TIME,
                       .count = run->count};
    run->count = 0;
    return trace_add(run->traffic, step, run->bytes, error);
}

static bool continues(const word_run *run, const run_word *word) {
    if (word->is_command || run->first.is_command || run->count == LONGEST_RUN)
        return false;
    if (word->start == TRACE_FOLLOWS)
        return word->line == run->first.line;
    epd_time pitch = word->start - run->last_start;
    if (run->count == 1)
        return pitch / LONGEST_FIRST_PITCH <= word->end - word->start;
    return pitch <= run->pitch + run->pitch / 2 && pitch >= run->pitch / 2;
}

bool run_add(word_run *run, run_word word, epd_error *error) {
    if (run->count > 0 && !continues(run, &word) && !run_flush(run, error))
        return false;
    if (run->count == 0)
        run->first = word;
    else if (run->count == 1)
        run->pitch = word.start - run->last_start;
    run->last_start = word.start;
    run->end = word.end;
    run->bytes[run->count++] = word.value;
    return true;
}
