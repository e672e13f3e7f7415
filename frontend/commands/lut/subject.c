#include "commands/lut/subject.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "lut/prediction.h"
#include "support/fail.h"

#define DEFAULT_TOLERANCE_PERCENT 5.0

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
        return fail(error, "--select: %zu LUTs are called '%.60s'; give its number from --list",
                    matches, wanted);
    if (matches == 1)
        return true;
    char *end = NULL;
    *index = strtoul(wanted, &end, 10) - 1;
    return (!*end && *index < list->count) ||
           fail(error, "--select: '%.60s' is no LUT's name or number (1 to %zu); --list shows them",
                wanted, list->count);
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
    char known[128] = "";
    tail_register tail[EPD_MAX_SET_TAIL];
    for (int i = 0, registers = lut_tail(&table->chip, tail); i < registers; i++)
        snprintf(known + strlen(known), sizeof known - strlen(known), "%s%02x (%zu byte%s)",
                 i ? ", " : "", tail[i].code, tail[i].size, text_plural(tail[i].size));
    return fail(error, "--register: '%.60s' does not go with a LUT of the %s; these do: %s", text,
                table->chip.name, known);
}

static bool choose_ink(const arguments *args, bool glass_is_known, subject *chosen,
                       epd_error *error) {
    const char *name = arguments_value(args, "ink");
    for (epd_ink_kind kind = EPD_INK_BW; name && kind <= EPD_INK_BWY; kind++) {
        if (strcasecmp(name, ink_name(kind)) == 0) {
            if (kind != chosen->panel.ink.kind)
                chosen->panel.ink = default_ink(kind);
            return true;
        }
    }
    if (name)
        return fail(error, "--ink: '%.60s' is not bw, bwr or bwy", name);
    if (!glass_is_known && prediction_needs_colour(&chosen->table)) {
        chosen->panel.ink = default_ink(EPD_INK_BWR);
        lut_note(&chosen->table, "it drives weakly for long, as colour needs, so the ink is taken "
                                 "to be bwr; --ink overrides that");
    }
    return true;
}

bool subject_choose(const arguments *args, const gathered *found, subject *chosen,
                    epd_error *error) {
    if (!select_lut(&found->list, arguments_value(args, "select"), &chosen->index, error))
        return false;
    chosen->table = found->list.items[chosen->index];
    if (chosen->table.problem[0])
        return fail(error, "%s", chosen->table.problem);
    const char *text = NULL;
    for (size_t i = 0; (text = arguments_nth(args, "register", i)); i++)
        if (!apply_register(text, &chosen->table, error))
            return false;
    if (found->has_panel)
        chosen->panel = found->panel;
    else if (!epd_panel_open(NULL, chosen->table.chip.name, &chosen->panel, error))
        return false;
    return choose_ink(args, found->knows_glass, chosen, error);
}

bool subject_target(const arguments *args, const subject *chosen, epd_panel *panel,
                    port_target *target, epd_error *error) {
    const char *name = arguments_value(args, "to");
    double percent = DEFAULT_TOLERANCE_PERCENT;
    *target = (port_target){.chip = &panel->chip};
    if (!arguments_integer(args, "to-mode", 1, 2, &target->mode, error) ||
        !arguments_number(args, "tolerance", 0, 10000, &percent, error))
        return false;
    target->tolerance = percent / 100;

    epd_error as_chip, as_panel;
    if (epd_panel_open(NULL, name, panel, &as_chip)) {
        /* The same glass on another chip, as far as it reaches. */
        panel->ink = chosen->panel.ink;
        panel->width = chosen->panel.width < panel->width ? chosen->panel.width : panel->width;
        panel->height = chosen->table.gates < panel->height ? chosen->table.gates : panel->height;
    } else if (!epd_panel_open(name, NULL, panel, &as_panel)) {
        return fail(error, "--to takes a chip or a panel: %s; %s", as_chip.message,
                    as_panel.message);
    }
    target->gates = panel->first_gate + panel->height;
    return true;
}
