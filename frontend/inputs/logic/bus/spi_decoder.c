#include "inputs/logic/bus/spi_decoder.h"

#include <stdlib.h>

#include "inputs/logic/bus/framing.h"
#include "support/fail.h"
#include "traffic/trace/word_run.h"

/* A capture that ends this soon after a clock pulse was stopped while the host was sending. */
#define STILL_SENDING (10 * EPD_MS)

enum { TRIAL_WORDS = 100000, TRIAL_COMMANDS = 2048 };

/* Bits are shifted in below a sentinel 1, whose place shows how many there are. */
enum { NO_BITS = 1, DC_BIT = 0x100 };

typedef struct {
    const capture *signals;
    const bus_wiring *wiring;
    decoding *result;
    word_run run;
    size_t words_left, commands_left;
    bool began_inside_word;
    bool keeps_frames, frame_begins;
    size_t word_count, frame_capacity;
} word_sink;

static unsigned bit_count(unsigned word) {
    return 31 - (unsigned)__builtin_clz(word);
}

/* The ticks are those at which its first and last bits were sampled, and `levels` are those at the
 * last. The word starts a clock period before the first. */
static bool take_word(word_sink *sink, unsigned word, channel_set levels, uint64_t first_tick,
                      uint64_t last_tick, epd_error *error) {
    const bus_wiring *wiring = sink->wiring;
    epd_time first = capture_time(sink->signals, first_tick);
    epd_time last = capture_time(sink->signals, last_tick);
    epd_time period = wiring->word_bits == 9 ? (last - first) / 8 : (last - first) / 7;
    channel_set dc = channel_bit(wiring->lines[ROLE_DC]);
    run_word next = {.value = (uint8_t)word,
                     .is_command = wiring->word_bits == 9 ? !(word & DC_BIT) : dc & ~levels,
                     .start = first - sink->run.end > period ? first - period : sink->run.end,
                     .end = last};
    if (sink->keeps_frames) {
        uint8_t **starts = &sink->result->frame_starts;
        *starts = grow(*starts, &sink->frame_capacity, sink->word_count + 1, 1);
        (*starts)[sink->word_count++] = sink->frame_begins;
        sink->frame_begins = false;
    }
    sink->words_left--;
    if (next.is_command && --sink->commands_left == 0)
        sink->words_left = 0;
    sink->result->clocking_ticks += last_tick - first_tick;
    return run_add(&sink->run, next, error);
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

/* The fast path: shifts bits into `word` until it is whole. It stops early at the end of a block, a
 * change of CS#, or a change that the log spells out. Returns how many changes it took. */
static inline uint64_t shift_in_rest(log_cursor *cursor, const bus_wiring *wiring, unsigned *word) {
    const int clock = wiring->lines[ROLE_CLOCK], data = wiring->lines[ROLE_DATA];
    const channel_set clock_bit = channel_bit(clock), cs = channel_bit(wiring->lines[ROLE_CS]);
    const channel_set sampling = wiring->samples_on_fall ? 0 : clock_bit;
    const log_kind *kinds = cursor->log->kinds;
    const uint8_t *at = cursor->at, *start = at, *end = cursor->end;
    channel_set levels = cursor->levels;
    uint64_t tick = cursor->tick;
    unsigned bits = *word, whole = 1U << wiring->word_bits;
    while (at < end && *at != LOG_SPELT_OUT && !(kinds[*at].changed & cs)) {
        log_kind kind = kinds[*at++];
        tick += kind.interval;
        levels ^= kind.changed;
        if (kind.changed & ~(levels ^ sampling) & clock_bit) {
            bits = bits << 1 | (levels >> data & 1);
            if (bits >= whole)
                break;
        }
    }
    *word = bits;
    cursor->at = at;
    cursor->levels = levels;
    cursor->tick = tick;
    return (uint64_t)(at - start);
}

/* Passes over the blocks in which CS# stays inactive, and returns their clock pulses. */
static inline uint64_t skip_other_devices(log_cursor *cursor, const bus_wiring *wiring) {
    uint64_t clocks = 0;
    while (log_can_skip_block(cursor, channel_bit(wiring->lines[ROLE_CS])))
        clocks += log_edges_to(&cursor->log->blocks[cursor->next_block++],
                               wiring->lines[ROLE_CLOCK], !wiring->samples_on_fall);
    return clocks;
}

/* Follows the log as the chip's shift register would. While CS# is active, each sampling edge of
 * the clock shifts a bit in, and a whole word goes to the sink. An unfinished word is dropped when
 * CS# ends, or when the count of bits reaches the next number in `restart`. */
static bool walk(word_sink *sink, signal_log *log, const uint64_t *restart, epd_error *error) {
    const bus_wiring *wiring = sink->wiring;
    const channel_set clock = channel_bit(wiring->lines[ROLE_CLOCK]);
    const channel_set cs = channel_bit(wiring->lines[ROLE_CS]);
    const channel_set sampling = wiring->samples_on_fall ? 0 : clock;
    const unsigned whole = 1U << wiring->word_bits;
    uint64_t bits = 0, first_tick = 0, changes = 0, foreign = 0;
    unsigned word = NO_BITS;
    bool ok = true, selected = is_selected(wiring, log->first_levels);
    sink->began_inside_word = selected;

    log_cursor at = log_walk(log, clock | cs);
    for (; ok && sink->words_left > 0 && log_next(&at); changes++) {
        bool samples = at.changed & clock && (at.levels & clock) == sampling, ends = false;
        if (at.changed & cs) {
            ends = selected;
            selected = true;
            /* A clock in the same sample as the end of CS# counts if the word needs just that. */
            samples &= !ends || word << 1 >= whole;
        }
        if (!selected) {
            foreign += samples + skip_other_devices(&at, wiring);
            continue;
        }
        if (samples) {
            if (bits == *restart) {
                drop_word(sink, word, bits, first_tick);
                word = NO_BITS;
                restart++;
            }
            first_tick = word == NO_BITS ? at.tick : first_tick;
            bits -= bit_count(word);
            word = word << 1 | (at.levels >> wiring->lines[ROLE_DATA] & 1);
            if (word < whole && *restart - bits >= (uint64_t)wiring->word_bits)
                changes += shift_in_rest(&at, wiring, &word);
            bits += bit_count(word);
        }
        if (word >= whole) {
            ok = take_word(sink, word, at.levels, first_tick, at.tick, error);
            word = NO_BITS;
        }
        if (ends) {
            drop_word(sink, word, bits, first_tick);
            word = NO_BITS;
            selected = sink->began_inside_word = false;
            sink->frame_begins = true;
        }
    }
    log_walk_end(&at);
    bool host_releases_cs = cs && log->edges[wiring->lines[ROLE_CS]] > 1;
    epd_time quiet =
        capture_time(sink->signals, log->end_tick) - capture_time(sink->signals, first_tick);
    sink->result->ends_in_transfer =
        bits > 0 && quiet < STILL_SENDING && (word != NO_BITS || (selected && host_releases_cs));
    sink->result->changes = changes;
    sink->result->foreign_clocks = foreign;
    return ok;
}

bool spi_decode(const capture *signals, signal_log *log, const bus_wiring *wiring,
                decoding_extent extent, trace *words, decoding *result, epd_error *error) {
    *result = (decoding){0};
    words->word_bits = wiring->word_bits;
    word_sink sink = {.signals = signals,
                      .wiring = wiring,
                      .result = result,
                      .keeps_frames = lacks_dc(wiring) && wiring->lines[ROLE_CS] != NO_CHANNEL,
                      .frame_begins = true,
                      .words_left = extent == DECODE_TRIAL ? TRIAL_WORDS : TRACE_MAX_BYTES + 1,
                      .commands_left = extent == DECODE_TRIAL ? TRIAL_COMMANDS : SIZE_MAX};
    sink.run.traffic = words;
    uint64_t *restarts = find_restarts(signals, log, wiring, 16 * (uint64_t)sink.words_left);
    bool ok = walk(&sink, log, restarts, error) && run_flush(&sink.run, error);
    free(restarts);
    result->complete = sink.words_left > 0;
    return ok;
}
