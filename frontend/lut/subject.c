#include "lut/subject.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "lut/prediction.h"
#include "support/fail.h"

const option lut_choice_options[] = {
    {"select", "NUMBER|NAME", "which of the input's LUTs to take"},
    {"mode", "1|2", "the display mode of an array, or of the LUT to look for"},
    {"register", "CODE=BYTES", "a voltage or frame-rate register that goes with it: 04=41,a8,32"},
    {"ink", "bw|bwr|bwy", "the ink to try it on"},
    {0},
};

static bool select_lut(const lut_list *list, const char *wanted, size_t *index, epd_error *error) {
    *index = list->preferred;
    if (!wanted)
        return true;
    size_t matches = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (*wanted && strcasecmp(wanted, list->items[i].name) == 0) {
            *index = i;
            matches++;
        }
    }
    if (matches > 1)
        return fail(error, "%zu LUTs are called '%.60s'; give its number from --list", matches,
                    wanted);
    if (matches == 1)
        return true;
    char *end = NULL;
    *index = strtoul(wanted, &end, 10) - 1;
    return (!*end && *index < list->count) ||
           fail(error, "'%.60s' is no LUT's name or number (1 to %zu); --list shows them", wanted,
                list->count);
}

/* "04=41,a8,32" */
static bool apply_register(const char *text, lut *table, epd_error *error) {
    uint8_t bytes[1 + EPD_REGISTER_SIZE] = {0};
    size_t count = 0;
    for (const char *at = text; *at; at += strspn(at, "=:, ")) {
        char *end = NULL;
        unsigned long value = strtoul(at, &end, 16);
        if (end == at || value > UINT8_MAX || count == sizeof bytes)
            return fail(error, "--register: '%.60s' is not hex bytes like 04=41,a8,32", text);
        bytes[count++] = (uint8_t)value;
        at = end;
    }
    if (count > 1 &&
        lut_set_register(table, table->chip.commands[bytes[0]].op, bytes + 1, count - 1))
        return true;
    return fail(error, "--register: '%.60s' does not go with a LUT of the %s; these do: %s", text,
                table->chip.name, lut_tail_names(&table->chip).text);
}

bool apply_ink_option(const arguments *args, epd_panel *panel, epd_error *error) {
    const char *name = arguments_value(args, "ink");
    for (epd_ink_kind kind = EPD_INK_BW; name && kind <= EPD_INK_BWY; kind++) {
        if (strcasecmp(name, epd_ink_name(kind)) == 0) {
            if (kind != panel->ink.kind)
                panel->ink = epd_default_ink(kind);
            return true;
        }
    }
    return !name || fail(error, "--ink: '%.60s' is not bw, bwr or bwy", name);
}

static bool choose_ink(const arguments *args, bool glass_is_known, subject *chosen,
                       epd_error *error) {
    if (arguments_has(args, "ink"))
        return apply_ink_option(args, &chosen->panel, error);
    if (!glass_is_known && prediction_needs_colour(chosen->tables)) {
        chosen->panel.ink = epd_default_ink(EPD_INK_BWR);
        lut_note(chosen->tables, "it drives weakly for long, as colour needs, so the ink is taken "
                                 "to be bwr; --ink overrides that");
    }
    return true;
}

static bool is_pass(const lut *table, int pass, const lut *first) {
    return table->pass == pass && table->passes == first->passes && table->grays == first->grays &&
           first->grays && table->chip.lut_layout == first->chip.lut_layout;
}

/* How many LUTs from `index` on draw one picture together. */
static int count_passes(const lut_list *list, size_t index) {
    const lut *first = &list->items[index];
    int found = 0;
    while (index + found < list->count && found < first->passes &&
           is_pass(first + found, found + 1, first))
        found++;
    return found > 0 && found == first->passes ? found : 1;
}

bool subject_choose(const arguments *args, const lut_list *list, const char *wanted,
                    const epd_panel *panel, bool knows_glass, subject *chosen, epd_error *error) {
    if (!select_lut(list, wanted, &chosen->index, error))
        return false;
    if (list->items[chosen->index].problem[0])
        return fail(error, "%s", list->items[chosen->index].problem);
    chosen->passes = count_passes(list, chosen->index);
    for (int pass = 0; pass < chosen->passes; pass++) {
        chosen->tables[pass] = list->items[chosen->index + pass];
        const char *text = NULL;
        for (size_t i = 0; (text = arguments_nth(args, "register", i)); i++)
            if (!apply_register(text, &chosen->tables[pass], error))
                return false;
    }
    if (panel)
        chosen->panel = *panel;
    else if (!epd_panel_open(NULL, chosen->tables->chip.name, &chosen->panel, error))
        return false;
    return choose_ink(args, knows_glass, chosen, error);
}
