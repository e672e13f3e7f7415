/* SPI words as an analyzer's decoder or a raw stream gives them, and their way into a trace. */
#ifndef INPUTS_DECODED_WORD_LIST_H
#define INPUTS_DECODED_WORD_LIST_H

#include "inputs/reader.h"
#include "traffic/trace/trace.h"

enum { LANE_MOSI, LANE_MISO, LANES };
enum { WIDEST_WORD = 0x1ff, MAX_WORDS = 1 << 23, MAX_ANALYZERS = 16 };

/* Values that are no word. They matter only if their lane is the one that is used. */
enum { WORD_ABSENT = 0xffff, WORD_UNREADABLE = 0xfffe, WORD_TOO_WIDE = 0xfffd };

typedef struct {
    int64_t start;     /* nanoseconds */
    uint32_t duration; /* or 0 if the input does not say */
    uint32_t line;
    uint16_t value[LANES];
    uint8_t analyzer;
    bool nine_bits;    /* known from how it is written, though its value may not show it */
    bool starts_frame; /* it is the first after CS# fell */
} listed_word;

typedef struct {
    const char *name; /* of the input */
    listed_word *words;
    size_t count, capacity;
    char *analyzers[MAX_ANALYZERS];
    size_t analyzer_count;
    bool timed, framed; /* the input gives times, and shows where CS# fell */
} word_list;

bool words_add(word_list *list, listed_word word, epd_error *error);

/* Adds a word for each item of two lists of hex without 0x, either of which may be empty. Their
 * starts are spread over `span`. */
bool words_add_hex(word_list *list, listed_word word, const char *const lanes[LANES], uint64_t span,
                   epd_error *error);

/* Finds or adds the analyzer called `name`. */
bool words_analyzer(word_list *list, const char *name, listed_word *word, epd_error *error);

/* Chooses the analyzer, the lane and the source of D/C#, as the options say or else from the words.
 */
bool words_to_trace(const word_list *list, const read_options *options, trace *traffic,
                    epd_error *error);

void words_free(word_list *list);

/* Digits in that base, all of them, as a word or one of the values that are no word. */
uint16_t word_from_digits(const char *digits, size_t length, int base);

#endif
