/* Places in a capture's logic levels: its pulses, and the clock edges of each word. */
#ifndef WINDOW_MODEL_SIGNALS_H
#define WINDOW_MODEL_SIGNALS_H

#include "inputs/logic/channel_list.h"
#include "window/model/run_index.h"

/* How many edges there have been by `time`, of which there are known to be `least`. */
size_t edges_by(const listed_channel *line, size_t least, epd_time time);
bool is_high_after(const listed_channel *line, size_t edges);
time_span pulse_at(const channel_list *channels, size_t channel, epd_time time);

/* A step keeps only the mean pace of its words, which may stray from a real clock by many words.
 * Where the capture's clock has just the edges for them, they are placed by those. */
typedef struct {
    epd_time start, pace;
    size_t count;
    const epd_time *edges; /* from the first word's, or NULL */
    size_t edge_count, edges_per_word;
} word_places;

word_places place_words(const trace *traffic, const channel_list *channels, const word_span *words);
time_span word_place(const word_places *places, size_t index);

/* The first word to end after `time`, or else the last. */
size_t word_at(const word_places *places, epd_time time);

#endif
