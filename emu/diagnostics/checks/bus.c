/* spi-timing, cut-word, dc-stuck */
#include "diagnostics/checks.h"

#include <inttypes.h>

enum { MANY_CUT_WORDS = 16, MANY_BARE_COMMANDS = 8 };

static void check_timing(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    const epd_chip *chip = &device->panel.chip;
    const epd_bus_timing *seen = event->timing;
    const epd_bus_timing *least = event->level ? &chip->read_timing : &chip->write_timing;
    const char *direction = event->level ? "read" : "write";
    const struct {
        uint32_t seen, least;
        const char *what, *advice;
    } times[] = {
        {seen->clock_period, least->clock_period, NULL, NULL},
        {seen->clock_high, least->clock_high, "SCL is high for", "Slow the clock"},
        {seen->clock_low, least->clock_low, "SCL is low for", "Slow the clock"},
        {seen->data_setup, least->data_setup, "SDA settles before SCL rises by",
         "Use SPI mode 0, or slow the clock"},
        {seen->data_hold, least->data_hold, "SDA stays after SCL rises for",
         "Use SPI mode 0, or slow the clock"},
        {seen->cs_setup, least->cs_setup, "CS# falls before the first clock by",
         "Pause after lowering CS#"},
        {seen->cs_hold, least->cs_hold, "CS# stays low after the last clock for",
         "Pause before raising CS#"},
        {seen->cs_high, least->cs_high, "CS# is high between words for",
         "Pause after raising CS#, or leave it low"},
    };
    uint16_t *told = &state->told_timings[event->level];
    for (size_t index = 0; index < sizeof times / sizeof *times; index++) {
        if (!times[index].seen || times[index].seen >= times[index].least || *told >> index & 1)
            continue;
        epd_finding finding = epd_finding_at(RULE_SPI_TIMING, EPD_WARNING, epd_place_of(event));
        if (times[index].what) {
            *told |= (uint16_t)(1 << index);
            epd_say(&finding, "in a %s, %s %" PRIu32 " ns, and the %s needs %" PRIu32 " ns",
                    direction, times[index].what, times[index].seen, chip->name,
                    times[index].least);
            epd_advise(&finding, "%s.", times[index].advice);
        } else {
            *told = UINT16_MAX; /* the other times follow from the clock */
            epd_say(&finding, "%ss are clocked at %.3g MHz, and the %s allows %.3g MHz", direction,
                    1e3 / times[index].seen, chip->name, 1e3 / times[index].least);
            epd_advise(&finding, "Clock %ss at %.3g MHz or less.", direction,
                       1e3 / times[index].least);
        }
        epd_say(&finding, ", so a real chip may get bits wrong");
        epd_tell(device, state, &finding);
    }
}

static void check_cut_word(const epd_device *device, epd_diagnostics *state,
                           const epd_event *event) {
    bool three_wire = device->pins.levels[EPD_PIN_BS1];
    state->cut_words++;
    bool habit = state->cut_words == MANY_CUT_WORDS && state->commands <= 2 * MANY_CUT_WORDS;
    if (state->cut_words > 1 && !habit)
        return;
    epd_finding finding =
        epd_finding_at(RULE_CUT_WORD, habit ? EPD_ERROR : EPD_WARNING, epd_place_of(event));
    epd_say(&finding, "CS# %s after %" PRIu64 " of a word's %d bits, so they are dropped",
            habit ? "keeps rising" : "rises", event->count, three_wire ? 9 : 8);
    if (event->count == (three_wire ? 8 : 1))
        epd_advise(&finding, "The host sends %d-bit words, so tie BS1 %s.", three_wire ? 8 : 9,
                   three_wire ? "low" : "high");
    else
        epd_advise(&finding, "Wait for the SPI hardware to finish before raising CS#.");
    epd_tell(device, state, &finding);
}

static void tell_stuck_dc(const epd_device *device, epd_diagnostics *state, epd_place place,
                          bool high) {
    epd_finding finding = epd_finding_at(RULE_DC_STUCK, EPD_ERROR, place);
    epd_say(&finding, "every byte comes with D/C# %s, so the chip gets %s", high ? "high" : "low",
            high ? "no commands" : "commands but never their data");
    epd_advise(&finding, "Check D/C#'s pin number and wiring. It is low for a command's code and "
                         "high for its data.");
    epd_tell(device, state, &finding);
    state->muted = true;
}

static void follow_command(const epd_device *device, epd_diagnostics *state,
                           const epd_event *event) {
    state->commands++;
    state->any_data |= event->count > 0;
    if (state->any_data || state->stray_bytes ||
        !device->panel.chip.commands[event->code].parameters)
        return;
    if (state->bare_commands++ == 0)
        state->first_bare = epd_place_of(event);
    if (state->bare_commands == MANY_BARE_COMMANDS)
        tell_stuck_dc(device, state, state->first_bare, false);
}

void epd_watch_bus(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    if (event->kind == EPD_EVENT_COMMAND_END)
        follow_command(device, state, event);
    else if (event->kind == EPD_EVENT_BUS_TIMING)
        check_timing(device, state, event);
    else if (event->kind == EPD_EVENT_WORD_CUT)
        check_cut_word(device, state, event);
    else if (event->kind == EPD_EVENT_FINISH && state->stray_bytes && !state->commands &&
             !state->dead_bus_told)
        tell_stuck_dc(device, state, state->first_stray, true);
}
