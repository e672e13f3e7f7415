#include "lut/arrays/command_list.h"

#include <string.h>

#include "lut/arrays/arrays.h"

enum { ADAFRUIT_END = 0xfe, ADAFRUIT_DELAY = 0xff, COUNTED_END = 0, COUNTED_FIRST_ESCAPE = 0xfc };

/* A LUT's own bytes can happen to chain like a few commands, but not like this many. */
enum { CONVINCING_COMMANDS = 6 };

/* These commands have one code on every chip that has them. Lists may name them by macros that
 * are defined in another file. */
static const struct {
    epd_op op;
    uint8_t code;
    const char *word;
} commands[] = {
    {EPD_OP_WRITE_LUT, 0x32, "WRITE_LUT"},        {EPD_OP_GATE_VOLTAGE, 0x03, "GATE_VOLT"},
    {EPD_OP_SOURCE_VOLTAGE, 0x04, "SOURCE_VOLT"}, {EPD_OP_VCOM, 0x2c, "WRITE_VCOM"},
    {EPD_OP_END_OPTION, 0x3f, "END_OPT"},         {EPD_OP_DUMMY_LINES, 0x3a, "DUMMY"},
    {EPD_OP_LINE_WIDTH, 0x3b, "GATELINE"},
};

static epd_op op_of(item command) {
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        const char *word = commands[i].word;
        if (command.known
                ? command.number == commands[i].code
                : memmem(command.source->text, command.source->length, word, strlen(word)) != NULL)
            return commands[i].op;
    }
    return EPD_OP_UNKNOWN;
}

static bool is(item element, int number) {
    return element.known && element.number == number;
}

/* Each of these reads one entry that has at least one item after it, and returns its size, or 0. */
typedef size_t entry_reader(const item *entry, command_list *list);

static size_t read_adafruit_entry(const item *entry, command_list *list) {
    if (!entry[1].known || entry[1].number < 0)
        return 0;
    size_t count = is(entry[0], ADAFRUIT_DELAY) ? 0 : entry[1].number;
    list->parameters[op_of(entry[0])] = (item_run){entry + 2, count};
    return 2 + count;
}

static size_t read_counted_entry(const item *entry, command_list *list) {
    if (!entry[0].known || entry[0].number >= COUNTED_FIRST_ESCAPE)
        return 1;
    if (entry[0].number <= 0)
        return 0;
    list->parameters[op_of(entry[1])] = (item_run){entry + 2, entry[0].number - 1};
    return 1 + (size_t)entry[0].number;
}

static bool read_entries(const value *contents, entry_reader *read_entry, int end,
                         command_list *list) {
    *list = (command_list){0};
    size_t at = 0, entries = 0;
    for (size_t size = 1; size && at + 1 < contents->count; at += size, entries++)
        size = read_entry(contents->items + at, list);
    return at + 1 == contents->count && is(contents->items[at], end) &&
           (entries >= CONVINCING_COMMANDS ||
            list->parameters[EPD_OP_WRITE_LUT].count >= ARRAY_MIN_SIZE);
}

bool command_list_read(const value *contents, command_list *list) {
    return contents->count <= MAX_ITEMS &&
           (read_entries(contents, read_adafruit_entry, ADAFRUIT_END, list) ||
            read_entries(contents, read_counted_entry, COUNTED_END, list));
}
