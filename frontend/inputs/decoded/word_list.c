#include "inputs/decoded/word_list.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/fail.h"
#include "support/text_scan.h"

bool words_add(word_list *list, listed_word word, epd_error *error) {
    if (list->count == MAX_WORDS)
        return fail(error, "%s:%u: past the limit of 8,388,608 words", list->name, word.line);
    list->words = grow(list->words, &list->capacity, list->count + 1, sizeof word);
    list->words[list->count++] = word;
    return true;
}

static uint16_t take_hex(const char **text) {
    const char *digits = *text + strspn(*text, " \t");
    size_t length = strcspn(digits, " \t");
    *text = digits + length;
    return length ? word_from_digits(digits, length, 16) : WORD_ABSENT;
}

bool words_add_hex(word_list *list, listed_word word, const char *const lanes[LANES], uint64_t span,
                   epd_error *error) {
    const char *mosi = lanes[LANE_MOSI], *miso = lanes[LANE_MISO];
    size_t first = list->count;
    while (*mosi || *miso) {
        word.value[LANE_MOSI] = take_hex(&mosi);
        word.value[LANE_MISO] = take_hex(&miso);
        if (!words_add(list, word, error))
            return false;
    }
    size_t count = list->count - first;
    for (size_t index = 0; index < count; index++)
        list->words[first + index].start += (int64_t)(span / count * index);
    return true;
}

bool words_analyzer(word_list *list, const char *name, listed_word *word, epd_error *error) {
    size_t index = 0;
    while (index < list->analyzer_count && strcasecmp(list->analyzers[index], name) != 0)
        index++;
    if (index == MAX_ANALYZERS)
        return fail(error, "%s:%u: past the limit of %d analyzers", list->name, word->line,
                    MAX_ANALYZERS);
    if (index == list->analyzer_count)
        list->analyzers[list->analyzer_count++] = duplicate(name);
    word->analyzer = (uint8_t)index;
    return true;
}

void words_free(word_list *list) {
    for (size_t index = 0; index < list->analyzer_count; index++)
        free(list->analyzers[index]);
    free(list->words);
}

uint16_t word_from_digits(const char *digits, size_t length, int base) {
    uint64_t value;
    if (!scan_digits(digits, length, base, WIDEST_WORD, &value))
        return WORD_UNREADABLE;
    return value > WIDEST_WORD ? WORD_TOO_WIDE : (uint16_t)value;
}
