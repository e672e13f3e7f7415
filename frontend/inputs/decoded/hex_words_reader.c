/* Text that is nothing but hex words: "012 001 127 101", or "0x12, 0x01, 0x27". */
#include <stdlib.h>
#include <string.h>

#include "inputs/decoded/word_list.h"
#include "inputs/reader.h"
#include "support/fail.h"
#include "support/text_scan.h"
#include "traffic/spi_text/spi_text.h"

enum { MOST_TITLE_LINES = 2, LEAST_WORDS = 4, LEAST_RUN = 16 };
static const char separators[] = " \t,;{}[]\"";

typedef struct {
    word_list list;
    int title_lines;
    bool runs_together; /* the bytes have no spaces between them, as from xxd -p */
} hex_text;

static uint16_t parse_word(const char *text, size_t length) {
    if (has_hex_prefix(text, length))
        return word_from_digits(text + 2, length - 2, 16);
    return length == 2 || length == 3 ? word_from_digits(text, length, 16) : WORD_UNREADABLE;
}

/* People often give each transfer a line. */
static bool add_word(hex_text *text, uint16_t value, uint32_t number, epd_error *error) {
    word_list *list = &text->list;
    bool starts_line = list->count == 0 || list->words[list->count - 1].line != number;
    list->framed = true;
    return words_add(
        list,
        (listed_word){.line = number, .value = {value, WORD_ABSENT}, .starts_frame = starts_line},
        error);
}

static bool take_line(hex_text *text, char *line, uint32_t number, epd_error *error) {
    line[strcspn(line, "#")] = '\0';
    char *comment = strstr(line, "//");
    if (comment)
        *comment = '\0';
    size_t before = text->list.count;
    const char *at = line + strspn(line, separators);
    size_t length = strcspn(at, separators);
    if (length > 1 && strspn(at, "0123456789abcdefABCDEFx") == length - 1 && at[length - 1] == ':')
        at += length; /* a hex dump's offset */
    for (; *(at += strspn(at, separators)); at += length) {
        length = strcspn(at, separators);
        bool run_together =
            length >= LEAST_RUN && length % 2 == 0 && strspn(at, HEX_DIGITS) == length;
        for (size_t done = 0;
             (run_together || text->runs_together) && length % 2 == 0 && done + 2 < length;
             done += 2)
            if (!add_word(text, word_from_digits(at + done, 2, 16), number, error))
                return false;
        text->runs_together |= run_together;
        uint16_t value = text->runs_together && length % 2 == 0
                             ? word_from_digits(at + length - 2, 2, 16)
                             : parse_word(at, length);
        if (value == WORD_UNREADABLE) {
            text->list.count = before;
            if (before == 0 && text->title_lines++ < MOST_TITLE_LINES &&
                !spi_starts_statement(line))
                return true;
            return fail(error, "%s:%u: '%.*s' is not a hex word", text->list.name, number,
                        length < 40 ? (int)length : 40, at);
        }
        if (!add_word(text, value, number, error))
            return false;
    }
    return true;
}

/* Only the first words decide, so that a later mistake is reported with its line. */
static bool recognises(source_file *source) {
    hex_text text = {.list = {.name = source->name}};
    char *copy = duplicate(source->text_head), *rest = copy;
    size_t end = strlen(copy);
    while (source->size > source->head_size && end > 0 && !strchr(separators, copy[end - 1]) &&
           copy[end - 1] != '\n')
        copy[--end] = '\0'; /* the head may end inside a word */
    epd_error ignored;
    while (rest && text.list.count < LEAST_WORDS &&
           take_line(&text, strsep(&rest, "\n"), 0, &ignored)) {
    }
    bool enough = text.list.count >= LEAST_WORDS;
    free(copy);
    words_free(&text.list);
    return enough;
}

static bool read_words(source_file *source, const read_options *options, trace *traffic,
                       epd_error *error) {
    hex_text text = {.list = {.name = source->name}};
    line_reader *lines = line_open(source);
    bool ok = true;
    for (char *line; ok && (line = line_next(lines));) {
        int titles = text.title_lines;
        ok = take_line(&text, line, line_number(lines), error);
        if (ok && text.title_lines > titles)
            trace_note(traffic, "line %u is taken for a title", line_number(lines));
    }
    ok = line_close(lines, error) && ok && words_to_trace(&text.list, options, traffic, error);
    words_free(&text.list);
    return ok;
}

const input_reader hex_words_reader = {
    .name = "hex",
    .title = "hex words",
    .uses = USES_WORD_OPTIONS,
    .recognises = recognises,
    .read = read_words,
};
