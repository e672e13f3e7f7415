#include "traffic/family/transaction.h"

transaction transaction_at(const trace *traffic, size_t step) {
    transaction found = {.first_step = step, .end_step = step};
    if (traffic->steps[step].kind == STEP_COMMAND)
        found.code = traffic->bytes[traffic->steps[found.end_step++].offset];
    for (; found.end_step < traffic->step_count; found.end_step++) {
        const trace_step *next = &traffic->steps[found.end_step];
        if (next->kind == STEP_COMMAND || next->kind == STEP_PIN)
            break;
        if (next->kind == STEP_READ)
            found.read_count += next->count;
        if (next->kind != STEP_DATA || next->count == 0)
            continue;
        const uint8_t *bytes = traffic->bytes + next->offset;
        if (found.count == 0)
            found.bytes = bytes;
        else if (bytes != found.bytes + found.count)
            break;
        found.count += next->count;
    }
    return found;
}

bool transaction_next(const trace *traffic, transaction *current) {
    for (size_t step = current->end_step; step < traffic->step_count; step++) {
        if (traffic->steps[step].kind == STEP_COMMAND) {
            *current = transaction_at(traffic, step);
            return true;
        }
    }
    return false;
}
