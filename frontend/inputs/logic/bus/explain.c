#include "inputs/logic/bus/explain.h"

#include "support/fail.h"
#include "support/phrase_list.h"
#include "support/text.h"

static short_text text_hertz(double hertz) {
    short_text text;
    bool mega = hertz >= 1e6, kilo = hertz >= 1e3;
    snprintf(text.text, sizeof text.text, "%.3g %sHz",
             hertz / (mega   ? 1e6
                      : kilo ? 1e3
                             : 1),
             mega   ? "M"
             : kilo ? "k"
                    : "");
    return text;
}

static void note_channels(const capture *signals, const bus_request *request,
                          const bus_reading *reading) {
    enum { BY_OPTION, BY_NAME, BY_BEHAVIOUR, WAYS };
    static const char *const ways[WAYS] = {"as the options say", "from their names",
                                           "from their behaviour"};
    phrase_list found[WAYS] = {0}, absent = {0};
    for (bus_role role = ROLE_CLOCK; role < ROLE_COUNT; role++) {
        int channel = reading->wiring.lines[role];
        if (channel != NO_CHANNEL) {
            int way = request->lines[role] == channel                 ? BY_OPTION
                      : signals->channels[channel].named_role == role ? BY_NAME
                                                                      : BY_BEHAVIOUR;
            phrase_add(&found[way], "%s = %s", role_title(role), signals->channels[channel].name);
        } else if (role < ROLE_MISO && role != ROLE_DC) {
            phrase_add(&absent, "%s", role_title(role));
        }
    }
    for (int way = 0; way < WAYS; way++)
        if (found[way].count)
            trace_note(signals->traffic, "channels, %s: %s", ways[way], found[way].text);
    if (absent.count)
        trace_note(signals->traffic, "no channel for %s", absent.text);
}

static void note_passed_over(const capture *signals, const bus_request *request,
                             const bus_reading *reading) {
    channel_set used = channels_in(reading->wiring.lines);
    if (reading->against_names) {
        trace_note(signals->traffic, "the channels do not behave as their names say");
        return;
    }
    for (bus_role role = ROLE_CLOCK; role <= ROLE_DC; role++) {
        channel_set others = channels_named(signals, role) & ~used;
        if (!others || request->lines[role] != UNSTATED || role == ROLE_DATA)
            continue;
        if (reading->wiring.lines[role] != NO_CHANNEL)
            trace_note(signals->traffic, "--%s could also be %s", role_option(role),
                       names_of(signals, others).text);
        else if (role == ROLE_CS || lacks_dc(&reading->wiring))
            trace_note(signals->traffic,
                       "%s does not follow the words, so it is ignored; if the probe was "
                       "connected, that is the fault",
                       names_of(signals, others).text);
    }
}

void note_wiring(const capture *signals, const bus_request *request, const bus_reading *reading) {
    const bus_wiring *wiring = &reading->wiring;
    note_channels(signals, request, reading);
    note_passed_over(signals, request, reading);
    int mode = request->spi_mode != UNSTATED
                   ? request->spi_mode
                   : 2 * reading->idles_high + (reading->idles_high != wiring->samples_on_fall);
    phrase_list bus = {0};
    phrase_add(&bus, "%s", wiring->word_bits == 9 ? "3-wire (9-bit words)" : "4-wire");
    phrase_add(&bus, "SPI mode %d", mode);
    if (wiring->cs_active_high)
        phrase_add(&bus, "CS active high");
    double clocking = (double)reading->facts.clocking_ticks * signals->tick_ns / 1e9;
    double periods = (double)reading->words.byte_count * (wiring->word_bits - 1);
    if (clocking > 0)
        phrase_add(&bus, "clocked at about %s", text_hertz(periods / clocking).text);
    if (signals->sample_rate > 0)
        phrase_add(&bus, "sampled at %s", text_hertz(signals->sample_rate).text);
    trace_note(signals->traffic, "bus: %s", bus.text);
    if (!reading->is_epaper && !reading->comes_in_words)
        trace_note(signals->traffic,
                   "the clock does not come in words of %d bits, so this may not be SPI",
                   wiring->word_bits);
    if (reading->is_epaper && wiring->samples_on_fall)
        trace_note(signals->traffic, "the chip samples on the rising edge and needs mode 0 or 3, "
                                     "so it may not have received the words that the host meant");
    if (reading->is_epaper && wiring->cs_active_high && request->cs_level == UNSTATED)
        trace_note(signals->traffic,
                   "the chip listens while CS# is low; if %s is its CS#, it received none of this",
                   signals->channels[wiring->lines[ROLE_CS]].name);
}

/* With no stated rate, a clock that is high for one step and low for one may be all there is. */
static bool has_one_sample_pulses(const capture *signals, const bus_reading *reading) {
    return reading->short_pulse <= capture_resolution(signals) &&
           reading->timing.writes.period <= 3 * capture_resolution(signals);
}

/* A clock near the sample rate, or a multiple of it, looks slow and clean. Then it is some other
 * line that has many pulses of one sample. */
bool any_line_outruns_samples(capture *signals) {
    enum { EXAMINED_CHANGES = 1000000, LEAST_PULSES = 16, EDGES_PER_PULSE = 20 };
    uint64_t sample = capture_resolution(signals), last[MAX_CHANNELS] = {0};
    uint64_t edges[MAX_CHANNELS] = {0}, pulses[MAX_CHANNELS] = {0};
    log_cursor at = log_walk(&signals->log, recorded_channels(signals));
    for (int changes = 0; changes < EXAMINED_CHANGES && log_next(&at); changes++) {
        for (channel_set rest = at.changed & recorded_channels(signals); rest; rest &= rest - 1) {
            int channel = first_channel(rest);
            pulses[channel] += edges[channel]++ > 0 && at.tick - last[channel] <= sample;
            last[channel] = at.tick;
        }
    }
    log_walk_end(&at);
    for (int channel = 0; channel < signals->channel_count; channel++)
        if (pulses[channel] >= LEAST_PULSES && EDGES_PER_PULSE * pulses[channel] >= edges[channel])
            return true;
    return false;
}

bool check_sampling(capture *signals, const bus_reading *reading, epd_error *error) {
    enum { LEAST_WORDS = 16 };
    const bus_wiring *wiring = &reading->wiring;
    uint64_t cut = reading->facts.cut_words;
    bool nothing_frames_words =
        wiring->lines[ROLE_CS] == NO_CHANNEL && wiring->lines[ROLE_DC] == NO_CHANNEL;
    bool is_broken =
        !reading->comes_in_words || 4 * cut > reading->words.step_count || nothing_frames_words;
    if (!reading->is_doubtful || !is_broken || cut + reading->words.byte_count < LEAST_WORDS ||
        !(has_one_sample_pulses(signals, reading) || any_line_outruns_samples(signals)))
        return true;
    return fail(error,
                "%s: the capture is undersampled: pulses last a single sample, and the clock (%s) "
                "does not come in whole words. Sample at four times the clock's rate or more, or "
                "slow the clock; --clock decodes it as it is",
                signals->name, signals->channels[wiring->lines[ROLE_CLOCK]].name);
}

static void note_cut_words(const capture *signals, const bus_reading *reading) {
    const decoding *facts = &reading->facts;
    bool coarse = has_one_sample_pulses(signals, reading);
    if (facts->cut_words)
        trace_note(signals->traffic, "%llu incomplete word%s dropped, from %s: %s",
                   (unsigned long long)facts->cut_words, text_plural(facts->cut_words),
                   text_clock(facts->first_cut).text,
                   coarse ? "the capture is undersampled, and misses clock pulses. Sample at four "
                            "times the clock's rate or more"
                   : reading->wiring.lines[ROLE_CS] == NO_CHANNEL
                       ? "stray clock pulses, which the chip ignores only if its CS# was high"
                       : "CS# ended inside a word, or the clock has stray or missing pulses");
    else if (coarse && signals->sample_rate > 0)
        trace_note(signals->traffic, "the clock is barely sampled, at under four samples a period, "
                                     "so bits may be wrong");
}

void note_flaws(const capture *signals, const bus_reading *reading,
                const slow_line lines[ROLE_COUNT]) {
    const decoding *facts = &reading->facts;
    trace *traffic = signals->traffic;
    if (facts->leading_bits)
        trace_note(traffic, "the capture starts inside a word, whose %llu bit%s dropped",
                   (unsigned long long)facts->leading_bits,
                   facts->leading_bits == 1 ? " is" : "s are");
    const trace_step *first = reading->words.steps;
    if (reading->is_epaper && !lacks_dc(&reading->wiring) && first->kind == STEP_DATA)
        trace_note(traffic, "the first data belongs to a command from before the capture; start "
                            "the capture before the reset");
    if (facts->ends_in_transfer)
        trace_note(traffic, "the capture ends in the middle of a transfer");
    note_cut_words(signals, reading);
    if (facts->foreign_clocks >= 8)
        trace_note(traffic, "%llu clock pulses while CS# is inactive are left to other devices",
                   (unsigned long long)facts->foreign_clocks);
    for (bus_role role = ROLE_RESET; role < ROLE_COUNT; role++)
        if (lines[role].false_edges)
            trace_note(traffic, "%s chatters: %llu false edges are ignored", role_title(role),
                       (unsigned long long)lines[role].false_edges);
}
