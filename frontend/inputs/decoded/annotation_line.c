#include "inputs/decoded/annotation_line.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/text_scan.h"

static const char digits[] = "0123456789", padding[] = " \t\"";
enum { MOST_SAMPLE_DIGITS = 18 };

static char *trimmed(char *text) {
    text += strspn(text, padding);
    size_t length = strlen(text);
    while (length > 0 && strchr(padding, text[length - 1]))
        text[--length] = '\0';
    return text;
}

static char *take_range(char *text, annotation *found) {
    size_t first = strspn(text, digits);
    size_t second = text[first] == '-' ? strspn(text + first + 1, digits) : 0;
    if (first == 0 || second == 0 || first > MOST_SAMPLE_DIGITS || second > MOST_SAMPLE_DIGITS)
        return text;
    found->has_range = true;
    found->start = strtoull(text, NULL, 10);
    found->end = strtoull(text + first + 1, NULL, 10);
    return text + first + 1 + second;
}

/* sigrok-cli calls the decoders spi-1, spi-2 and so on. */
static bool is_spi_instance(const char *name) {
    return strncasecmp(name, "spi", 3) == 0 &&
           (!name[3] || (name[3] == '-' && !name[4 + strspn(name + 4, digits)]));
}

static annotation_kind kind_of_row(const char *row, int *lane) {
    if (!word_is(row, word_length(row), "mosi miso"))
        return ANNOTATION_FOREIGN;
    *lane = strncasecmp(row, "mosi", 4) == 0 ? LANE_MOSI : LANE_MISO;
    return strcasestr(row, "bit")        ? ANNOTATION_BIT
           : strcasestr(row, "transfer") ? ANNOTATION_TRANSFER
                                         : ANNOTATION_WORD;
}

static annotation_kind kind_of_text(const char *text) {
    if (!*text)
        return ANNOTATION_EMPTY;
    if (strchr("01", *text) && !text[1])
        return ANNOTATION_BIT;
    return strpbrk(text, " \t") ? ANNOTATION_TRANSFER : ANNOTATION_WORD;
}

annotation annotation_parse(char *line) {
    annotation found = {.lane = LANE_UNSTATED};
    char *decoder = take_range(trimmed(line), &found);
    if (!*decoder && !found.has_range)
        found.kind = ANNOTATION_EMPTY;
    char *first = strchr(decoder, ':'), *last = strrchr(decoder, ':');
    if (!first)
        return found;
    *first = *last = '\0';
    found.decoder = trimmed(decoder);
    found.text = trimmed(last + 1);
    if (strstr(found.text, "CS#"))
        found.kind = ANNOTATION_WARNING;
    else if (first != last)
        found.kind = kind_of_row(trimmed(first + 1), &found.lane);
    else if (is_spi_instance(found.decoder))
        found.kind = kind_of_text(found.text);
    return found;
}
