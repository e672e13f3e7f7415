#include "window/model/signals.h"

size_t edges_by(const listed_channel *line, size_t least, epd_time time) {
    size_t low = least, high = line->edge_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (line->edges[middle] <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool is_high_after(const listed_channel *line, size_t edges) {
    return line->starts_high != (edges & 1);
}

time_span pulse_at(const channel_list *channels, size_t channel, epd_time time) {
    const listed_channel *line = &channels->items[channel];
    size_t edges = edges_by(line, 0, time);
    return (time_span){edges ? line->edges[edges - 1] : channels->start,
                       edges < line->edge_count ? line->edges[edges] : channels->listed_until};
}

word_places place_words(const trace *traffic, const channel_list *channels,
                        const word_span *words) {
    const trace_step *step = &traffic->steps[words->step];
    word_places places = {words->span.start, step->span, step->count,
                          .edges_per_word = 2 * (size_t)traffic->word_bits};
    for (size_t i = 0; i < channels->count; i++) {
        const listed_channel *clock = &channels->items[i];
        if (clock->role != ROLE_CLOCK)
            continue;
        /* The pace is rounded down, by up to a nanosecond for each word. */
        size_t first = edges_by(clock, 0, words->span.start);
        size_t seen = edges_by(clock, first, words->span.end + step->count) - first;
        size_t needed = places.edges_per_word * step->count;
        if (seen + 1 >= needed && seen < needed + places.edges_per_word / 2 &&
            clock->edge_count - first >= needed) {
            places.edges = clock->edges + first;
            places.edge_count = clock->edge_count - first;
        }
    }
    return places;
}

time_span word_place(const word_places *places, size_t index) {
    if (!places->edges)
        return (time_span){places->start + index * places->pace,
                           places->start + (index + 1) * places->pace};
    size_t first = index * places->edges_per_word, last = places->edges_per_word - 1;
    const epd_time *edges = places->edges + first;
    /* An edge that stands apart is the last of the word before, back to the clock's idle level. */
    if (2 * (edges[1] - edges[0]) > 3 * (edges[3] - edges[2]) &&
        first + last + 1 < places->edge_count)
        edges++;
    epd_time margin = (edges[last] - edges[0]) / (2 * last);
    return (time_span){edges[0] > margin ? edges[0] - margin : 0, edges[last] + margin};
}

size_t word_at(const word_places *places, epd_time time) {
    size_t low = 0, high = places->count - 1;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (word_place(places, middle).end <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
