#include "diagnostics/doubt.h"

enum {
    OF_THE_START = ASSUMES_RAM | ASSUMES_GLASS | ASSUMES_SETUP,
    OF_THE_RECORDING = OF_THE_START | ASSUMES_END | ASSUMES_WORDS
};

unsigned epd_doubts_of_panel(const epd_panel *panel) {
    return (panel->guess.glass ? ASSUMES_PANEL : 0U) | (panel->guess.chip ? ASSUMES_CHIP : 0U);
}

void epd_doubt_missing(epd_diagnostics *state, unsigned missing) {
    state->missing |= missing;
    if (missing & EPD_MISSING_START)
        state->doubted |= OF_THE_START;
    if (missing & EPD_MISSING_END)
        state->doubted |= ASSUMES_END;
    if (missing & EPD_MISSING_WORDS)
        state->doubted |= OF_THE_START | ASSUMES_WORDS;
}

typedef struct {
    const char *fault, *cure;
} gap_words;

static gap_words words_for(const epd_diagnostics *state, unsigned doubts) {
    if (doubts & ASSUMES_END)
        return (gap_words){"ends early", "Record longer, until BUSY has fallen."};
    if (state->missing & EPD_MISSING_WORDS)
        return (gap_words){"has lost some of the traffic", "Record every byte."};
    return (gap_words){"begins after the init", "Capture from power-up."};
}

bool epd_soften(const epd_diagnostics *state, epd_finding *finding) {
    unsigned doubts = finding->assumes & state->doubted;
    if (doubts & OF_THE_RECORDING) {
        /* Whoever found the end missing says so, and nothing can be known of what came after. */
        if (finding->severity == EPD_NOTE || doubts & ASSUMES_END)
            return false;
        gap_words words = words_for(state, doubts);
        finding->severity = EPD_NOTE;
        finding->advice[0] = '\0';
        epd_advise(finding,
                   "The input %s and may have missed the cause, so this is only a note. %s",
                   words.fault, words.cure);
    } else if (finding->severity == EPD_ERROR) {
        finding->severity = EPD_WARNING;
        epd_advise(finding,
                   " This rests on the guessed %s, so it is no error: name yours with --panel.",
                   doubts & ASSUMES_PANEL ? "panel" : "chip");
    }
    return true;
}

bool epd_gap_hides_error(const epd_diagnostics *state, const epd_finding *finding,
                         epd_finding *gap) {
    unsigned doubts = finding->assumes & state->doubted & OF_THE_RECORDING;
    if (!doubts || doubts & ASSUMES_END || finding->severity != EPD_ERROR)
        return false;
    gap_words words = words_for(state, doubts);
    *gap = epd_finding_at(RULE_INCOMPLETE_INPUT, EPD_WARNING, finding->place);
    epd_say(gap, "the input %s, so it does not show whether the %s finding is the firmware's fault",
            words.fault, epd_rule_at(finding->rule)->name);
    epd_advise(gap, "%s", words.cure);
    return true;
}
