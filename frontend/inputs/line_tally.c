#include "inputs/line_tally.h"

#include "support/phrase_list.h"
#include "support/text.h"

void tally_line(line_tally *lines, uint32_t number) {
    if (lines->count > 0 && number == lines->last_line)
        return;
    if (lines->count++ == 0)
        lines->first_line = number;
    lines->last_line = number;
    uint32_t *last = lines->range_count ? lines->ranges[lines->range_count - 1] : NULL;
    if (last && number == last[1] + 1) {
        last[1] = number;
    } else if (lines->range_count < TALLIED_RANGES) {
        last = lines->ranges[lines->range_count++];
        last[0] = last[1] = number;
    }
}

void note_lines(trace *traffic, const line_tally *lines, const char *text) {
    phrase_list places = {0};
    size_t unlisted = lines->count;
    for (size_t index = 0; index < lines->range_count; index++) {
        uint32_t from = lines->ranges[index][0], to = lines->ranges[index][1];
        if (from == to)
            phrase_add(&places, "%u", from);
        else
            phrase_add(&places, "%u-%u", from, to);
        unlisted -= to - from + 1;
    }
    if (unlisted)
        phrase_add(&places, "and %zu more", unlisted);
    if (lines->count)
        trace_note(traffic, "%s (line%s %s)", text, text_plural(lines->count), places.text);
}

bool accept_cut_line(trace *traffic, uint32_t number) {
    traffic->ends_early = true;
    trace_note(traffic, "the file is cut short inside line %u, which is left out", number);
    return true;
}
