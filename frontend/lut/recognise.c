#include "lut/recognise.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "lut/prediction.h"
#include "support/fail.h"

enum { WRITE_LUT = 0x32, MODE_2_ROWS_END = 210, MODE_1_ROWS_END = 224, LONGEST_REAL_SECONDS = 90 };

typedef enum { NO_FIT, ODD_TAIL, NO_TAIL, GOOD_TAIL } size_fit;

static bool mentions(const char *text, const char *name) {
    for (const char *at = text; *name && (at = strcasestr(at, name)); at++)
        if (!isalnum((unsigned char)at[strlen(name)]))
            return true;
    return false;
}

recogniser *recogniser_create(const char *text, const epd_panel *panel, int mode) {
    recogniser *known = allocate(1, sizeof *known);
    known->panel = panel;
    known->mode = mode;
    if (mentions(text, "mode 1") != mentions(text, "mode 2"))
        known->mentioned_mode = mentions(text, "mode 1") ? 1 : 2;
    for (size_t i = 0; i < RECOGNISER_MAX_CHIPS && epd_chip_at(i, &known->chips[i]); i++) {
        known->chip_count++;
        lut_complete_tail(&known->chips[i]);
        known->mentioned[i] = mentions(text, known->chips[i].name);
        for (int alias = 0; alias < EPD_MAX_ALIASES; alias++)
            known->mentioned[i] |= mentions(text, known->chips[i].aliases[alias]);
    }
    return known;
}

static bool within(double volts, epd_range range) {
    return volts > range.min - 0.01 && volts < range.max + 0.01;
}

/* The 29-byte layout and its tail are as long as the 30-byte one. It has lengths where that one has
 * its last levels, between bytes that it does not use. */
static bool looks_like_29(const uint8_t *bytes, size_t size) {
    static const uint8_t zeros[6];
    return size >= epd_lut_size(EPD_LUT_29) && bytes[16] && memcmp(bytes + 10, zeros, 6) == 0 &&
           memcmp(bytes + 26, zeros, 3) == 0;
}

static size_fit fit_of(const epd_chip *chip, const uint8_t *bytes, size_t size) {
    size_t lut_size = epd_lut_size(chip->lut_layout);
    if (size < lut_size || size > epd_waveform_set_size(chip))
        return NO_FIT;
    if ((chip->lut_layout == EPD_LUT_29 || chip->lut_layout == EPD_LUT_30) &&
        looks_like_29(bytes, size) != (chip->lut_layout == EPD_LUT_29))
        return ODD_TAIL;
    if (size == lut_size)
        return NO_TAIL;
    epd_waveform waveform;
    epd_waveform_decode(chip, bytes, size, 1, chip->gates, &waveform);
    /* Frame rates can pass for voltages that are in range, but not for a matched pair. */
    bool sane = within(waveform.volts.vsh1, chip->vsh1) && within(waveform.volts.vsl, chip->vsl) &&
                fabs(waveform.volts.vsh1 + waveform.volts.vsl) <= 1;
    return sane ? GOOD_TAIL : ODD_TAIL;
}

static int pixels_of(const epd_chip *chip) {
    return chip->sources * chip->gates;
}

/* One that the file mentions, or the best fit, or the largest; NULL if none fits. */
static const epd_chip *likeliest_chip(const recogniser *known, const uint8_t *bytes, size_t size) {
    const epd_chip *best = NULL;
    int best_score = 0;
    for (size_t i = 0; i < known->chip_count; i++) {
        size_fit fit = fit_of(&known->chips[i], bytes, size);
        int score = fit == NO_FIT ? 0 : (int)fit + GOOD_TAIL * known->mentioned[i];
        if (score > best_score ||
            (best && score == best_score && pixels_of(&known->chips[i]) > pixels_of(best))) {
            best = &known->chips[i];
            best_score = score;
        }
    }
    return best;
}

static void note_choice(const recogniser *known, size_t size, lut *table) {
    char others[LUT_TEXT_SIZE] = "";
    const epd_chip *mentioned = NULL;
    for (size_t i = 0; i < known->chip_count; i++) {
        const epd_chip *chip = &known->chips[i];
        bool chosen = strcmp(chip->name, table->chip.name) == 0;
        if (known->mentioned[i] && (chosen || !mentioned))
            mentioned = chosen ? &table->chip : chip;
        size_t used = strlen(others);
        if (!chosen && size >= epd_lut_size(chip->lut_layout) &&
            size <= epd_waveform_set_size(chip))
            snprintf(others + used, sizeof others - used, "%s%s", used ? ", " : "", chip->name);
    }
    if (mentioned && mentioned != &table->chip)
        lut_note(table,
                 "the file mentions the %s, whose LUT has %zu bytes, not %zu; --chip or "
                 "--panel says which you have",
                 mentioned->name, epd_lut_size(mentioned->lut_layout), size);
    else if (!mentioned && others[0])
        lut_note(table, "%zu bytes also suit the %s; --chip or --panel says which you have", size,
                 others);
}

/* Any table of the right size decodes as a waveform. */
static void check_plausible(lut *table) {
    static const char *const other_tables[] = {"font",  "glyph", "bitmap", "icon",
                                               "image", "logo",  "gamma",  "sprite"};
    epd_waveform waveform = lut_waveform(table);
    phrase_list signs = {0};
    if (epd_waveform_duration(&waveform) > LONGEST_REAL_SECONDS * EPD_SECOND)
        phrase_add(&signs, "it would run for %s, and real waveforms take under a minute",
                   text_duration(epd_waveform_duration(&waveform)).text);
    for (size_t i = 0; i < sizeof other_tables / sizeof *other_tables; i++)
        if (strcasestr(table->name, other_tables[i]) && !strcasestr(table->name, "lut") &&
            !strcasestr(table->name, "wave"))
            phrase_add(&signs, "its name says %s", other_tables[i]);
    if (signs.count && (epd_waveform_row_uses(&waveform, EPD_ROW_VCOM, EPD_VSH1) ||
                        epd_waveform_row_uses(&waveform, EPD_ROW_VCOM, EPD_VSL)))
        phrase_add(&signs, "it drives VCOM, as few do");
    snprintf(table->doubt, sizeof table->doubt, "%.250s", signs.text);
}

/* How unlike a vendor's LUT this is: rows of unequal length, empty groups before used ones, or a
 * driven VCOM. Rows read at the other mode's boundaries show these. */
static int oddness(const lut *table, int mode) {
    epd_waveform waveform;
    epd_waveform_decode(&table->chip, table->set, EPD_MAX_LUT_SIZE, mode, table->gates, &waveform);
    int score = epd_waveform_row_uses(&waveform, EPD_ROW_VCOM, EPD_VSH1) ||
                epd_waveform_row_uses(&waveform, EPD_ROW_VCOM, EPD_VSL);
    for (int row = 0; row < EPD_ROWS; row++) {
        uint64_t frames = epd_waveform_row_frames(&waveform, row);
        score += frames != epd_waveform_frames(&waveform);
        bool gap = false;
        for (int group = 1; group < waveform.groups; group++)
            gap |= !epd_group_frames(&waveform.rows[row][group - 1]) &&
                   epd_group_frames(&waveform.rows[row][group]);
        score += 3 * gap;
    }
    return score;
}

int recognise_mode(const lut *table) {
    if (!limits_of(&table->chip).own_timing)
        return 0;
    for (int i = MODE_2_ROWS_END; i < MODE_1_ROWS_END; i++)
        if (table->set[i])
            return 1;
    int first = oddness(table, 1), second = oddness(table, 2);
    return first == second ? 0 : first < second ? 1 : 2;
}

static bool choose_mode(const recogniser *known, lut *table, epd_error *error) {
    int likely = recognise_mode(table);
    if (!limits_of(&table->chip).own_timing) {
        int usual = prediction_is_differential(table) ? 2 : 1;
        table->mode = table->chip.single_display_mode ? 1 : known->mode ? known->mode : usual;
        return true;
    }
    table->mode = known->mode ? known->mode : likely ? likely : known->mentioned_mode;
    if (!table->mode) {
        table->mode = 1;
        return fail(error, "its rows could be arranged for display mode 1 or 2; give --mode");
    }
    if (!known->mode)
        lut_note(table, "its rows look arranged for display mode %d; --mode overrides that",
                 table->mode);
    else if (likely && likely != known->mode)
        lut_note(table, "its rows look arranged for display mode %d, not %d", likely, known->mode);
    return true;
}

static bool check_named_chip(const epd_chip *likely, const uint8_t *bytes, size_t size, lut *table,
                             epd_error *error) {
    const epd_chip *chip = &table->chip;
    size_t lut_size = epd_lut_size(chip->lut_layout);
    if (fit_of(chip, bytes, size) != NO_FIT)
        return true;
    if (likely && size < lut_size)
        return fail(error,
                    "%zu bytes are a LUT for the %s, and the %s takes %zu; to convert it, "
                    "give --to %s in place of --chip or --panel",
                    size, likely->name, chip->name, lut_size, chip->name);
    if (size < lut_size)
        lut_note(table, "the %s takes %zu bytes and this has %zu; the rest are taken as 00",
                 chip->name, lut_size, size);
    else
        lut_note(table, "the %s takes %zu bytes and this has %zu; the rest are ignored%s",
                 chip->name, lut_size, size,
                 likely ? " (if it is for another chip, convert it with --to)" : "");
    return true;
}

static bool refuse_size(size_t size, epd_error *error) {
    bool ultrachip = size == 42 || size == 44 || size == 60;
    return fail(error, "it has %zu bytes; %s", size,
                ultrachip ? "that suits an UltraChip (UC81xx) controller, which is another family"
                          : "a LUT has 29, 30, 70, 100, 105, 153 or 227, and up to 7 more for its "
                            "voltages (--chip reads it anyway)");
}

bool recognise_lut(const recogniser *known, const uint8_t *bytes, size_t size, lut *table,
                   epd_error *error) {
    /* Some drivers keep the command in front of its parameters. */
    bool has_command = false;
    for (epd_lut_layout layout = 0; layout < EPD_LUT_LAYOUT_COUNT; layout++)
        has_command |=
            size == epd_lut_size(layout) + 1 && bytes[0] == WRITE_LUT && layout != EPD_LUT_29;
    if (has_command) {
        lut_note(table, "the first byte, 32, is taken to be the command");
        bytes++;
        size--;
    }
    /* Drivers keep the 29-byte layout in 30, the last of them spare. */
    if (size == epd_lut_size(EPD_LUT_30) &&
        (known->panel ? known->panel->chip.lut_layout == EPD_LUT_29 : looks_like_29(bytes, size)))
        size--;

    const epd_chip *likely = likeliest_chip(known, bytes, size);
    const epd_panel *panel = known->panel;
    if (!panel && !likely)
        return refuse_size(size, error);
    if (panel)
        lut_init(table, &panel->chip, 1, panel->first_gate + panel->height);
    else
        lut_init(table, likely, 1, likely->gates);
    if (panel && !check_named_chip(likely, bytes, size, table, error))
        return false;
    bool too_long = size > epd_waveform_set_size(&table->chip);
    lut_fill(table, bytes, too_long ? epd_lut_size(table->chip.lut_layout) : size);
    if (!panel)
        note_choice(known, size, table);
    if (!choose_mode(known, table, error))
        return false;
    check_plausible(table);
    return true;
}
