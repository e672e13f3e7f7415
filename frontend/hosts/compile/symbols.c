#include "hosts/compile/symbols.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

void add_missed_symbols(string_list *symbols, const char *complaint) {
    static const char *const markers[] = {"undefined reference to ", "undefined symbol: "};
    for (size_t i = 0; i < sizeof markers / sizeof *markers; i++) {
        for (const char *at = complaint; (at = strstr(at, markers[i]));) {
            at += strlen(markers[i]);
            at += *at == '`' || *at == '\'';
            char *symbol = formatted("%.*s", (int)strcspn(at, "'\n"), at);
            list_add_once(symbols, symbol);
            free(symbol);
        }
    }
}

bool is_class_table(const char *symbol) {
    return !strncmp(symbol, "_ZTV", 4) || !strncmp(symbol, "_ZTI", 4);
}

typedef struct {
    const char *text;
    int size;
} name_part;

/* The Itanium ABI writes each name as its length and its letters. */
static bool take_name(const char **at, name_part *name) {
    char *start;
    long size = isdigit((unsigned char)**at) ? strtol(*at, &start, 10) : 0;
    if (size <= 0 || (size_t)size > strlen(start))
        return false;
    *name = (name_part){start, (int)size};
    *at = start + size;
    return true;
}

char *symbol_spelling(const char *symbol, bool bare) {
    if (strncmp(symbol, "_Z", 2) != 0)
        return duplicate(symbol);
    const char *at = symbol + (is_class_table(symbol) ? 4 : 2);
    if (!strncmp(at, "Th", 2) && strchr(at, '_'))
        at = strchr(at, '_') + 1;
    bool nested = *at == 'N';
    at += nested ? strspn(at, "NKV") : 0;
    name_part outer = {0}, last = {0};
    for (name_part next; (nested || !last.size) && take_name(&at, &next); last = next)
        outer = last;
    if (!last.size)
        return duplicate("operator");
    bool names_class = is_class_table(symbol) || (nested && *at != 'E' && *at != 'B');
    if (bare || (!names_class && !outer.size))
        return formatted("%.*s", last.size, last.text);
    return names_class ? formatted("%.*s::", last.size, last.text)
                       : formatted("%.*s::%.*s", outer.size, outer.text, last.size, last.text);
}

static bool is_name_letter(char letter) {
    return isalnum((unsigned char)letter) || letter == '_';
}

static bool begins_definition(const char *text, const char *at) {
    const char *line = at;
    while (line > text && line[-1] != '\n')
        line--;
    bool only_declares = !strncmp(line, "extern ", 7) && line[7] != '"';
    return is_name_letter(*line) && !only_declares && strncmp(line, "static ", 7) != 0;
}

bool text_spells(const char *text, const char *spelling, bool defines) {
    size_t size = strlen(spelling);
    for (const char *at = text; size && (at = strstr(at, spelling)); at++) {
        bool whole = (at == text || !is_name_letter(at[-1])) &&
                     !(is_name_letter(at[size - 1]) && is_name_letter(at[size]));
        bool another_classes = defines && !strchr(spelling, ':') && at > text && at[-1] == ':';
        if (whole && !another_classes && (!defines || begins_definition(text, at)))
            return true;
    }
    return false;
}
