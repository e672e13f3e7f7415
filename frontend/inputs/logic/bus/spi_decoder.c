#include "inputs/logic/bus/spi_decoder.h"

#include <stdlib.h>
#include <string.h>

#include "inputs/logic/bus/framing.h"
#include "traffic/trace/word_run.h"

/* A tick so early that no time since it is the shortest. */
#define LONG_AGO(log) ((log)->first_tick - ((uint64_t)1 << 62))

enum { TIMED_WORDS = 1024, TIMED_ONE_IN = 61 };

typedef struct {
    const capture *signals;
    const bus_wiring *wiring;
    decoding *result;
    word_run run;
    size_t words;
    bool began_inside_word;
} word_sink;

static inline void shorten(uint64_t *shortest, uint64_t ticks) {
    *shortest = ticks < *shortest ? ticks : *shortest;
}

/* `word` has a 1 above its bits. It starts a clock period before its first bit is sampled. */
static bool take_word(word_sink *sink, unsigned word, channel_set levels, uint64_t first_tick,
                      uint64_t last_tick, epd_error *error) {
    const bus_wiring *wiring = sink->wiring;
    epd_time first = capture_time(sink->signals, first_tick);
    epd_time last = capture_time(sink->signals, last_tick);
    epd_time period = wiring->word_bits == 9 ? (last - first) / 8 : (last - first) / 7;
    channel_set dc = channel_bit(wiring->lines[ROLE_DC]);
    run_word next = {.value = (uint8_t)word,
                     .is_command = wiring->word_bits == 9 ? !(word & 0x100) : dc & ~levels,
                     .start = first - sink->run.end > period ? first - period : sink->run.end,
                     .end = last};
    sink->words++;
    sink->result->clocking_ticks += last_tick - first_tick;
    return run_add(&sink->run, next, error);
}

static unsigned bit_count(unsigned word) {
    return 31 - (unsigned)__builtin_clz(word);
}

/* Timing is measured in the first words, and then in a sample of them. */
static bool is_timed(const word_sink *sink) {
    return sink->words < TIMED_WORDS || sink->words % TIMED_ONE_IN == 0;
}

static void drop_word(word_sink *sink, unsigned word, uint64_t bits_so_far, uint64_t first_tick) {
    unsigned bits = bit_count(word);
    if (bits == 0)
        return;
    if (bits == bits_so_far && sink->began_inside_word)
        sink->result->leading_bits = bits;
    else if (sink->result->cut_words++ == 0)
        sink->result->first_cut = capture_time(sink->signals, first_tick);
}

/* Takes a word's bits up to its last but one, with no thought for times. It stops early at any
 * change that needs more care. Returns how many changes it took. */
static inline uint64_t hurry(log_cursor *cursor, const bus_wiring *wiring, unsigned *word) {
    const int clock = wiring->lines[ROLE_CLOCK], data = wiring->lines[ROLE_DATA];
    const channel_set clock_bit = channel_bit(clock), cs = channel_bit(wiring->lines[ROLE_CS]);
    const channel_set sampling = wiring->samples_on_fall ? 0 : clock_bit;
    const log_kind *kinds = cursor->log->kinds;
    const uint8_t *at = cursor->at, *start = at, *end = cursor->end;
    channel_set levels = cursor->levels;
    uint64_t tick = cursor->tick;
    unsigned bits = *word, enough = 1U << (wiring->word_bits - 1);
    for (; at < end && *at != LOG_SPELT_OUT && !(kinds[*at].changed & cs);) {
        log_kind kind = kinds[*at++];
        tick += kind.interval;
        levels ^= kind.changed;
        if (kind.changed & ~(levels ^ sampling) & clock_bit) {
            bits = bits << 1 | (levels >> data & 1);
            if (bits >= enough)
                break;
        }
    }
    *word = bits;
    cursor->at = at;
    cursor->levels = levels;
    cursor->tick = tick;
    return (uint64_t)(at - start);
}

static bool walk(word_sink *sink, signal_log *log, const uint64_t *restart, size_t most_words,
                 epd_error *error) {
    const bus_wiring *wiring = sink->wiring;
    const int data_line = wiring->lines[ROLE_DATA];
    const channel_set clock = channel_bit(wiring->lines[ROLE_CLOCK]);
    const channel_set cs = channel_bit(wiring->lines[ROLE_CS]);
    const channel_set sampling = wiring->samples_on_fall ? 0 : clock;
    const channel_set active = wiring->cs_active_high ? cs : 0;
    const unsigned full = 1U << wiring->word_bits;
    shortest_ticks shortest;
    memset(&shortest, 0xff, sizeof shortest);
    uint64_t sampled = LONG_AGO(log), shifted = sampled, data_moved = sampled, cs_moved = sampled;
    uint64_t bits = 0, first_tick = 0, changes = 0, foreign = 0;
    unsigned word = 1;
    bool ok = true, selected = (log->first_levels & cs) == active;
    sink->began_inside_word = selected;

    log_cursor at = log_walk(log, clock | cs);
    for (; ok && sink->words < most_words && log_next(&at); changes++) {
        bool samples = at.changed & clock && (at.levels & clock) == sampling, ends = false;
        if (at.changed & cs) {
            ends = selected;
            selected = true;
            shorten(ends ? &shortest.cs_hold : &shortest.cs_high,
                    at.tick - (ends ? sampled : cs_moved));
            cs_moved = at.tick;
            /* A clock in the same sample as the end of CS# counts if the word needs just that. */
            samples &= !ends || word << 1 >= full;
        }
        if (!selected) {
            foreign += samples;
            continue;
        }
        /* Masks, as a branch on the data would be mispredicted half of the time. */
        uint64_t data_still = (at.changed >> data_line & 1) - 1;
        shorten(&shortest.data_hold, (at.tick - sampled) | data_still);
        data_moved = (data_moved & data_still) | (at.tick & ~data_still);
        if (samples) {
            shorten(&shortest.period, at.tick - sampled);
            shorten(&shortest.before_sampling, at.tick - shifted);
            shorten(&shortest.data_setup, at.tick - data_moved);
            shorten(&shortest.cs_setup, ends ? UINT64_MAX : at.tick - cs_moved);
            sampled = at.tick;
            if (bits == *restart) {
                drop_word(sink, word, bits, first_tick);
                word = 1;
                restart++;
            }
            bits++;
            first_tick = word == 1 ? at.tick : first_tick;
            word = word << 1 | (at.levels >> data_line & 1);
            if (word >= full) {
                ok = take_word(sink, word, at.levels, first_tick, at.tick, error);
                word = 1;
            } else if (word < 4 && !ends && *restart - bits >= full && !is_timed(sink)) {
                changes += hurry(&at, wiring, &word);
                bits += (uint64_t)bit_count(word) - 1;
            }
        } else if (at.changed & clock) {
            shorten(&shortest.after_sampling, at.tick - sampled);
            shifted = at.tick;
        }
        if (ends) {
            drop_word(sink, word, bits, first_tick);
            word = 1;
            selected = sink->began_inside_word = false;
        }
    }
    log_walk_end(&at);
    sink->result->changes = changes;
    sink->result->foreign_clocks = foreign;
    sink->result->shortest = shortest;
    return ok;
}

bool spi_decode(const capture *signals, signal_log *log, const bus_wiring *wiring,
                size_t most_words, trace *words, decoding *result, epd_error *error) {
    *result = (decoding){0};
    words->word_bits = wiring->word_bits;
    word_sink sink = {.signals = signals, .wiring = wiring, .result = result};
    sink.run.traffic = words;
    uint64_t *restarts = find_restarts(signals, log, wiring, 16 * (uint64_t)most_words);
    bool ok = walk(&sink, log, restarts, most_words, error) && run_flush(&sink.run, error);
    free(restarts);
    result->complete = sink.words < most_words;
    return ok;
}
