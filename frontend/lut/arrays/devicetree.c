#include "lut/arrays/devicetree.h"

#include <stdio.h>
#include <string.h>

#include "support/text_scan.h"

enum { NODE_REACH = 4000, LONGEST_NAME = 16 /* tokens */ };

static bool is_hex_pairs(const token *word) {
    return (word->kind == TOKEN_NUMBER || word->kind == TOKEN_NAME) && word->length % 2 == 0 &&
           strspn(word->text, HEX_DIGITS) >= (size_t)word->length;
}

/* "[80 60]" or "<0x80 0x60>". Returns the token after it, or NULL. */
static const token *read_cells(const token *at, value *bytes) {
    bool is_hex = token_is(at, "[");
    bytes->count = 0;
    bytes->is_list = true;
    if (!is_hex && !token_is(at, "<"))
        return NULL;
    for (at++; !token_is(at, is_hex ? "]" : ">"); at++) {
        long number = 0;
        if (is_hex ? !is_hex_pairs(at) : !token_number(at, &number))
            return NULL;
        for (int i = 0; is_hex && i < at->length; i += 2)
            value_append(
                bytes, (item){at, 16 * hex_value(at->text[i]) + hex_value(at->text[i + 1]), true});
        if (!is_hex)
            value_append(bytes, (item){at, (int32_t)number, true});
    }
    return at + 1;
}

/* The property's name, which may hold hyphens. */
static void name_before(const token *first, const token *equals, char name[ARRAY_NAME_SIZE]) {
    const token *start = equals - 1;
    while (start - first >= 2 && equals - start < LONGEST_NAME && token_is(start - 1, "-"))
        start -= 2;
    const char *end = equals[-1].text + equals[-1].length;
    snprintf(name, ARRAY_NAME_SIZE, "%.*s",
             start->kind == TOKEN_NAME ? (int)(end - start->text) : 0, start->text);
}

static void read_register(const token *first, const token *equals, source_array *array) {
    static const struct {
        const char *name;
        epd_op op;
    } properties[] = {{"gdv", EPD_OP_GATE_VOLTAGE},
                      {"sdv", EPD_OP_SOURCE_VOLTAGE},
                      {"vcom", EPD_OP_VCOM},
                      {"dummy-line", EPD_OP_DUMMY_LINES},
                      {"gate-line-width", EPD_OP_LINE_WIDTH}};
    char name[ARRAY_NAME_SIZE];
    name_before(first, equals, name);
    for (size_t i = 0; i < sizeof properties / sizeof *properties; i++) {
        value bytes;
        if (strcmp(name, properties[i].name) != 0 || !read_cells(equals + 1, &bytes) ||
            bytes.count > ARRAY_REGISTER_SIZE || array->register_count == ARRAY_REGISTERS)
            continue;
        array_register *added = &array->registers[array->register_count++];
        *added = (array_register){properties[i].op, bytes.count, {0}};
        for (size_t n = 0; n < bytes.count; n++)
            added->bytes[n] = (uint8_t)bytes.items[n].number;
    }
}

/* The node's own properties lie between the nearest braces. It gives "lut" its name. */
static void read_node(const token *first, const token *start, source_array *array) {
    const token *open = start;
    while (open > first && start - open < NODE_REACH && !token_is_one_of(open, "{}"))
        open--;
    for (const token *at = open + 1;
         at->kind != TOKEN_END && at - start < NODE_REACH && !token_is_one_of(at, "{}"); at++)
        if (token_is(at, "="))
            read_register(first, at, array);
    if (strcmp(array->name, "lut") == 0 && open > first && token_is(open, "{") &&
        open[-1].kind == TOKEN_NAME)
        snprintf(array->name, sizeof array->name, "%.*s", open[-1].length, open[-1].text);
}

const token *devicetree_read(const token *first, const token *start, source_array *array) {
    const token *equals =
        start - first >= 6 && token_is(start - 3, "bits") ? start - 5 : start - (start > first);
    if (equals == first || !token_is(equals, "="))
        return NULL;
    const token *end = read_cells(start, &array->contents);
    if (!end || array->contents.count < ARRAY_MIN_SIZE)
        return NULL;
    array->problem[0] = '\0';
    array->line = equals->line;
    array->is_alone = array->is_bare = false;
    array->register_count = 0;
    name_before(first, equals, array->name);
    read_node(first, start, array);
    return end;
}
