#include "lut/from_text.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "traffic/lut_table/lut_text.h"
#include "traffic/spi_text/spi_text.h"
#include "traffic/spi_text/spi_words.h"

enum { MAX_LUTS = 1000 };

static bool is_blank(const char *line) {
    return spi_next_word(&line).length == 0;
}

bool is_lut_text(const char *text) {
    char *copy = duplicate(text), *rest = copy;
    bool found = false, inside = false, is_other = false;
    for (const char *line; !is_other && (line = strsep(&rest, "\n"));) {
        if (inside)
            inside = !spi_take_word(&line, "end");
        else if (lut_text_starts(line))
            inside = true;
        else
            is_other = !is_blank(line) && (!found || spi_starts_statement(line));
        /* "LUT" may also be the title of a hex dump, which names no chip and has no groups. */
        found |= inside && (spi_take_word(&line, "chip") || spi_take_word(&line, "group"));
    }
    free(copy);
    return found && !is_other;
}

bool lut_suit_request(lut *table, const epd_panel *panel, int mode, epd_error *error) {
    if (panel && panel->chip.lut_layout != table->chip.lut_layout)
        return fail(error,
                    "this LUT is for the %s, and the %s has another layout; to convert it, "
                    "give --to %s in place of --chip or --panel",
                    table->chip.name, panel->chip.name, panel->chip.name);
    if (panel && strcmp(panel->chip.name, table->chip.name) != 0) {
        lut_note(table, "it was written for the %s", table->chip.name);
        lut written = *table;
        lut_init(table, &panel->chip, written.mode, written.gates);
        memcpy(table->set, written.set, epd_lut_size(written.chip.lut_layout));
        tail_register tail[EPD_MAX_SET_TAIL];
        for (int i = 0, count = lut_tail(&written.chip, tail); i < count; i++)
            if (written.given[tail[i].op])
                lut_set_register(table, tail[i].op, written.set + tail[i].offset, tail[i].size);
    }
    if (panel)
        table->gates = panel->first_gate + panel->height;
    /* Where the modes arrange their bytes alike, a LUT can be tried in either. */
    if (mode && !limits_of(&table->chip).own_timing && !table->chip.single_display_mode)
        table->mode = mode;
    return true;
}

typedef struct {
    const epd_panel *panel;
    int mode;
    lut_list *list;
    lut_text_parser *parser; /* of the LUT that is open, or NULL */
    uint32_t line, first_line;
} text_reader;

static bool take_line(text_reader *in, const char *line, epd_error *error) {
    if (!in->parser) {
        if (is_blank(line))
            return true;
        if (!spi_take_word(&line, "lut"))
            return spi_expected(line, "'lut', or # before a comment", error);
        in->parser = lut_text_open(line, in->panel ? &in->panel->chip : NULL);
        in->first_line = in->line;
        return in->list->count < MAX_LUTS || fail(error, "it has more than %d LUTs", MAX_LUTS);
    }
    if (!lut_text_line(in->parser, line, error))
        return false;
    if (!lut_text_result(in->parser))
        return true;
    lut *table = lut_list_add(in->list);
    *table = *lut_text_result(in->parser);
    snprintf(table->origin, sizeof table->origin, "line %u", in->first_line);
    lut_text_close(in->parser);
    in->parser = NULL;
    if (lut_suit_request(table, in->panel, in->mode, error))
        return true;
    in->line = in->first_line;
    return false;
}

bool luts_from_text(const char *file, const char *text, const epd_panel *panel, int mode,
                    lut_list *list, epd_error *error) {
    text_reader in = {.panel = panel, .mode = mode, .list = list};
    char *copy = duplicate(text), *rest = copy;
    epd_error cause;
    bool ok = true;
    for (const char *line; ok && (line = strsep(&rest, "\n"));) {
        in.line++;
        ok = take_line(&in, line, &cause);
    }
    if (ok && in.parser) {
        in.line = in.first_line;
        ok = fail(&cause, "the file ends inside this LUT; close it with 'end'");
    }
    lut_text_close(in.parser);
    free(copy);
    return ok || fail(error, "%s:%u: %s", file, in.line, cause.message);
}
