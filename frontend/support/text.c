#include "support/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/fail.h"

short_text text_duration(epd_time duration) {
    static const struct {
        const char *name;
        double size, below;
    } units[] = {{"ns", 1, 999.5},  {"us", 1e3, 999.5},   {"ms", 1e6, 999.5},
                 {"s", 1e9, 599.5}, {"min", 6e10, 119.5}, {"h", 3.6e12, 47.95}};
    short_text result;
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        double amount = (double)duration / units[i].size;
        if (amount < units[i].below) {
            snprintf(result.text, sizeof result.text, "%.3g %s", amount, units[i].name);
            return result;
        }
    }
    snprintf(result.text, sizeof result.text, "%.1f days", (double)duration / 8.64e13);
    return result;
}

short_text text_clock(epd_time time) {
    short_text result;
    snprintf(result.text, sizeof result.text, "%" PRIu64 ".%06" PRIu64 " s", time / EPD_SECOND,
             time % EPD_SECOND / EPD_US);
    return result;
}

short_text text_charge(double microcoulombs) {
    static const char *const units[] = {"uC", "mC", "C", "kC"};
    size_t unit = 0;
    for (; microcoulombs >= 999.5 && unit + 1 < sizeof units / sizeof *units; unit++)
        microcoulombs /= 1000;
    short_text result;
    snprintf(result.text, sizeof result.text, microcoulombs < 1 ? "%.2f %s" : "%.3g %s",
             microcoulombs, units[unit]);
    return result;
}

static bool is_shown(uint32_t point) {
    bool control = point < 0x20 || (point >= 0x7f && point < 0xa0);
    bool reorders = (point >= 0x2028 && point <= 0x202e) || (point >= 0x2066 && point <= 0x2069);
    bool surrogate = point >= 0xd800 && point <= 0xdfff;
    return !control && !reorders && !surrogate && point != 0xfffe && point != 0xffff &&
           point <= 0x10ffff;
}

/* The length of the printable UTF-8 character at `text`, or 0. */
static size_t shown_length(const unsigned char *text) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (text[0] < 0x80)
        return is_shown(text[0]);
    if (text[0] < 0xc0 || text[0] >= 0xf8)
        return 0;
    size_t length = 2 + (text[0] >= 0xe0) + (text[0] >= 0xf0);
    uint32_t point = text[0] & (0x7f >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80)
            return 0;
        point = point << 6 | (text[i] & 0x3f);
    }
    return point >= least[length] && is_shown(point) ? length : 0;
}

char *text_safe(const char *text) {
    enum { ESCAPE_LENGTH = 4 };
    char *safe = allocate(strlen(text) + 1, ESCAPE_LENGTH);
    char *end = safe;
    for (const unsigned char *next = (const unsigned char *)text; *next;) {
        size_t length = shown_length(next);
        if (length) {
            memcpy(end, next, length);
            end += length;
            next += length;
        } else {
            end += snprintf(end, ESCAPE_LENGTH + 1, "\\x%02x", *next++);
        }
    }
    return safe;
}

void text_print_safe(FILE *stream, const char *text) {
    char *safe = text_safe(text);
    fputs(safe, stream);
    free(safe);
}

bool text_ends_with(const char *text, const char *ending) {
    size_t length = strlen(text), wanted = strlen(ending);
    return length >= wanted && strcasecmp(text + length - wanted, ending) == 0;
}

const char *text_ink(epd_ink_kind kind) {
    static const char *const names[] = {"black/white", "black/white/red", "black/white/yellow"};
    return names[kind];
}

const char *text_plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

void nearest_offer(nearest_name *search, const char *name) {
    enum { ONE_SLIP = 2 }; /* in epd_name_distance's units */
    size_t length = strlen(search->typed);
    size_t distance = (size_t)epd_name_distance(search->typed, name);
    if (length >= 3 && strncasecmp(search->typed, name, length) == 0 && distance > ONE_SLIP)
        distance = ONE_SLIP;
    if (distance <= ONE_SLIP * ((length + 1) / 3) &&
        (!search->best || distance < search->distance)) {
        search->best = name;
        search->distance = distance;
    }
}

void text_print_wrapped(FILE *stream, const char *text, int column, int indent, int width) {
    char *safe = text_safe(text);
    char *rest = NULL;
    bool first = true;
    for (char *word = strtok_r(safe, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        int length = (int)strlen(word);
        if (!first && column + 1 + length > width) {
            fprintf(stream, "\n%*s", indent, "");
            column = indent;
        } else if (!first) {
            fputc(' ', stream);
            column++;
        }
        fputs(word, stream);
        column += length;
        first = false;
    }
    fputc('\n', stream);
    free(safe);
}
