/* Decides which of a list's words are the traffic, and where their D/C# is. */
#include <stdlib.h>
#include <strings.h>

#include "inputs/decoded/word_steps.h"
#include "inputs/other_files.h"
#include "support/fail.h"
#include "support/phrase_list.h"
#include "traffic/family/family.h"
#include "traffic/family/infer_dc.h"

enum { LEAST_MARKS_OF_TRAFFIC = 4 };

static const char *const lane_names[LANES] = {"MOSI", "MISO"};

typedef struct {
    size_t count, other_low, other_high, other_absent;
    const listed_word *first_bad, *first_nine_bits;
} lane_facts;

static bool option_is(const char *given, const char *value) {
    return given && strcasecmp(given, value) == 0;
}

static lane_facts examine(const word_list *list, const word_reading *how) {
    lane_facts facts = {0};
    for (size_t index = 0; index < list->count; index++) {
        const listed_word *word = &list->words[index];
        if (!word_belongs(word, how))
            continue;
        uint16_t value = word->value[how->lane], other = word->value[!how->lane];
        facts.count++;
        facts.other_low += other == 0x00;
        facts.other_high += other == 0xff;
        facts.other_absent += other > WIDEST_WORD;
        if (value > WIDEST_WORD && !facts.first_bad)
            facts.first_bad = word;
        if ((value > UINT8_MAX || word->nine_bits) && !facts.first_nine_bits)
            facts.first_nine_bits = word;
    }
    return facts;
}

static bool fail_at_word(const word_list *list, const listed_word *word, int lane,
                         epd_error *error) {
    return fail(error, "%s:%u: %s", list->name, word->line,
                word->value[lane] == WORD_TOO_WIDE
                    ? "a word of more than 9 bits; decode 8 or 9 bits a word, and export in hex"
                    : "a word that is not a number; export with the radix set to hexadecimal");
}

/* A slow host can leave D/C# to change during a word's first bits, so a few may be neither. */
static bool other_lane_is_dc(const word_list *list, word_reading how, const lane_facts *facts) {
    if (facts->other_absent || !facts->other_low || !facts->other_high ||
        10 * (facts->other_low + facts->other_high) < 9 * facts->count)
        return false;
    how.dc = DC_ON_OTHER_LANE;
    trace probe;
    trace_init(&probe, list->name);
    epd_error ignored;
    bool fits = add_word_steps(list, &how, &probe, &ignored) && family_of(&probe) != FAMILY_OTHER;
    trace_free(&probe);
    return fits;
}

static bool choose_dc(const word_list *list, const read_options *options, const lane_facts *facts,
                      word_reading *how, epd_error *error) {
    const char *other = lane_names[!how->lane];
    int wires = options->wires;
    if (wires == 4 && facts->first_nine_bits)
        return fail(error, "%s:%u: a 9-bit word, but --wires is 4", list->name,
                    facts->first_nine_bits->line);
    bool forced = option_is(options->channels[ROLE_DC], other),
         banned = option_is(options->channels[ROLE_DC], "none");
    if (options->channels[ROLE_DC] && !forced && !banned)
        return fail(error, "%s: decoded words have no channels; --dc takes %s or none", list->name,
                    other);
    if (forced && facts->other_absent)
        return fail(error, "%s: --dc %s, but not every word has a value there", list->name, other);
    if (wires == 3 || facts->first_nine_bits)
        how->dc = DC_IN_WORD;
    else if (forced || (!banned && other_lane_is_dc(list, *how, facts)))
        how->dc = DC_ON_OTHER_LANE;
    return true;
}

static bool infer_listed_dc(const word_list *list, const word_reading *how, trace *traffic,
                            epd_error *error) {
    uint8_t *frame_starts = list->framed ? allocate(list->count, 1) : NULL;
    for (size_t index = 0, kept = 0; frame_starts && index < list->count; index++)
        if (word_belongs(&list->words[index], how))
            frame_starts[kept++] = list->words[index].starts_frame;
    bool ok = infer_dc(traffic, frame_starts, error);
    free(frame_starts);
    return ok;
}

static bool read_analyzer(const word_list *list, const read_options *options, int analyzer,
                          trace *traffic, epd_error *error) {
    bool wants_miso = option_is(options->channels[ROLE_DATA], "miso");
    word_reading how = {.analyzer = analyzer, .lane = wants_miso ? LANE_MISO : LANE_MOSI};
    lane_facts facts = examine(list, &how);
    if (facts.count == 0 && !wants_miso && !option_is(options->channels[ROLE_DATA], "mosi")) {
        how.lane = LANE_MISO;
        facts = examine(list, &how);
        trace_note(traffic, "there are no MOSI words, so MISO is taken as the data");
    }
    if (facts.count == 0)
        return fail(error, "%s: holds no SPI words%s", list->name, wants_miso ? " on MISO" : "");
    if (facts.first_bad)
        return fail_at_word(list, facts.first_bad, how.lane, error);
    if (!choose_dc(list, options, &facts, &how, error) ||
        !add_word_steps(list, &how, traffic, error))
        return false;
    if (how.dc == DC_ABSENT)
        return infer_listed_dc(list, &how, traffic, error);
    if (how.dc == DC_IN_WORD) {
        traffic->word_bits = 9;
        trace_note(traffic, "3-wire bus: 9-bit words, whose top bit is D/C#");
    } else {
        trace_note(traffic, "D/C# was recorded as %s", lane_names[!how.lane]);
    }
    mark_reads(traffic);
    return true;
}

/* The first that carries e-paper traffic, or else the readable one with the most words. */
static int likeliest_analyzer(const word_list *list, const read_options *options) {
    int longest = 0;
    size_t most_words = 0;
    for (int analyzer = 0; analyzer < (int)list->analyzer_count; analyzer++) {
        trace probe;
        trace_init(&probe, list->name);
        epd_error ignored;
        bool ok = read_analyzer(list, options, analyzer, &probe, &ignored);
        bool is_epaper = ok && family_of(&probe) != FAMILY_OTHER;
        if (ok && probe.byte_count > most_words) {
            most_words = probe.byte_count;
            longest = analyzer;
        }
        trace_free(&probe);
        if (is_epaper)
            return analyzer;
    }
    return longest;
}

static bool choose_analyzer(const word_list *list, const read_options *options, trace *traffic,
                            int *analyzer, epd_error *error) {
    phrase_list names = {0};
    for (size_t index = 0; index < list->analyzer_count; index++) {
        phrase_add(&names, "'%.40s'", list->analyzers[index]);
        *analyzer = (int)index;
        if (option_is(options->channels[ROLE_DATA], list->analyzers[index]))
            return true;
    }
    if (options->channels[ROLE_DATA] && !option_is(options->channels[ROLE_DATA], "mosi") &&
        !option_is(options->channels[ROLE_DATA], "miso"))
        return fail(error, "%s: decoded words have no channels; --data takes mosi, miso%s%s",
                    list->name, names.count ? ", " : "", names.text);
    if (list->analyzer_count > 1) {
        *analyzer = likeliest_analyzer(list, options);
        trace_note(traffic, "of the analyzers %s, this is '%.40s'; --data chooses another",
                   names.text, list->analyzers[*analyzer]);
    }
    return true;
}

static bool has_many_zeros(const trace *traffic) {
    size_t zeros = 0;
    for (size_t index = 0; index < traffic->byte_count; index++)
        zeros += traffic->bytes[index] == 0;
    return 5 * zeros >= traffic->byte_count;
}

bool words_to_trace(const word_list *list, const read_options *options, trace *traffic,
                    epd_error *error) {
    int analyzer = 0;
    if (!choose_analyzer(list, options, traffic, &analyzer, error) ||
        !read_analyzer(list, options, analyzer, traffic, error))
        return false;
    /* A LUT's bytes pass for a few commands. */
    if (!list->timed && traffic->word_bits == 8 && is_size_of_lut(traffic->byte_count) &&
        family_score_of(traffic).marks < LEAST_MARKS_OF_TRAFFIC && has_many_zeros(traffic) &&
        !options->format)
        return refuse_lut(list->name, 0, traffic->byte_count, error);
    traffic->captured = list->timed;
    traffic->untimed = !list->timed;
    traffic->reset_unknown = true;
    traffic->starts_late = begins_after_init(traffic);
    return true;
}
