#include "support/csv.h"

#include <stdlib.h>
#include <string.h>

#include "support/text_scan.h"

char csv_delimiter(const char *header) {
    static const char delimiters[] = ",;\t|";
    size_t counts[sizeof delimiters] = {0}, best = 0;
    bool quoted = false;
    for (; *header && *header != '\n'; header++) {
        quoted ^= *header == '"';
        const char *found = strchr(delimiters, *header);
        if (found && !quoted && ++counts[found - delimiters] > counts[best])
            best = (size_t)(found - delimiters);
    }
    return delimiters[best];
}

/* The length of the space at `at`, counting UTF-8's no-break space. */
static size_t space_at(const char *at, char delimiter) {
    if (*at == ' ' || (*at == '\t' && delimiter != '\t'))
        return 1;
    return at[0] == '\xc2' && at[1] == '\xa0' ? 2 : 0;
}

/* Rewrites the cell at `start` in place. Returns the next cell, or NULL after the last. */
static char *take_cell(char *start, char delimiter) {
    char *from = start, *to = start, *kept = start;
    bool quoted = false;
    bool is_quoted_space = strncmp(start, "\" \"", 3) == 0; /* a word in the ASCII radix */
    while (*from && (quoted || *from != delimiter)) {
        size_t space = space_at(from, delimiter);
        if (space) {
            from += space;
            if (to > start)
                *to++ = ' ';
        } else if (*from == '"' && (quoted ? from[1] != '"' : to == start)) {
            quoted = !quoted;
            from++;
        } else {
            from += quoted && *from == '"';
            *to++ = *from++;
            kept = to;
        }
    }
    char *next = *from ? from + 1 : NULL;
    if (is_quoted_space)
        *kept++ = ' ';
    *kept = '\0';
    return next;
}

size_t csv_split(char *line, char delimiter, const char **cells, size_t capacity) {
    size_t index = 0, count = 0;
    for (char *cell = line; cell; index++) {
        char *next = take_cell(cell, delimiter);
        if (index < capacity)
            cells[index] = cell;
        if (*cell)
            count = index + 1;
        cell = next;
    }
    for (; index < capacity; index++)
        cells[index] = "";
    return count;
}

bool csv_decimal(const char *cell, int decimals, int64_t *number) {
    const char *end = scan_decimal(cell, decimals, number);
    return end && !*end;
}

int csv_time_unit(const char *cell) {
    static const char *const units[] = {"s sec secs second seconds", "ms millisecond milliseconds",
                                        "us \xc2\xb5s \xce\xbcs microsecond microseconds",
                                        "ns nanosecond nanoseconds", "ps picoseconds"};
    cell += strspn(cell, " _[(/");
    size_t length = strcspn(cell, " ])");
    for (int index = 0; index < 5; index++)
        if (word_is(cell, length, units[index]))
            return 3 * index;
    return -1;
}

/* Takes `count` digits and then one of `separators`, if there are any. Gives -1 otherwise. */
static int take_field(const char **at, int count, const char *separators) {
    int value = 0;
    for (; count > 0; count--, ++*at) {
        if (!is_digit(**at))
            return -1;
        value = value * 10 + (**at - '0');
    }
    if (*separators && (!**at || !strchr(separators, **at)))
        return -1;
    *at += *separators != '\0';
    return value;
}

static int64_t days_since_1970(int year, int month, int day) {
    /* Years that start in March have the leap day at their end. */
    year -= month < 3;
    int day_of_year = (153 * ((month + 9) % 12) + 2) / 5 + day - 1;
    return 365 * year + year / 4 - year / 100 + year / 400 + day_of_year - 719468;
}

static bool take_zone(const char *at, int *minutes) {
    *minutes = 0;
    if (*at != '+' && *at != '-')
        return !*at || ((*at == 'Z' || *at == 'z') && !at[1]);
    int sign = *at++ == '-' ? -1 : 1, hours = take_field(&at, 2, "");
    at += *at == ':';
    int rest = *at ? take_field(&at, 2, "") : 0;
    *minutes = sign * (hours * 60 + rest);
    return hours >= 0 && rest >= 0 && !*at;
}

bool csv_date(const char *cell, int64_t *ns) {
    int year = take_field(&cell, 4, "-/"), month = take_field(&cell, 2, "-/");
    int day = take_field(&cell, 2, "Tt "), hour = take_field(&cell, 2, ":");
    int minute = take_field(&cell, 2, ":"), second = take_field(&cell, 2, "");
    if (year < 1970 || year > 2200 || month < 1 || month > 12 || day < 1 || day > 31 || hour < 0 ||
        hour > 23 || minute < 0 || minute > 59 || second < 0 || second > 60)
        return false;
    int64_t fraction = 0, weight = EPD_SECOND;
    if (*cell == '.' || *cell == ',')
        for (cell++; is_digit(*cell); cell++)
            fraction += (*cell - '0') * (weight /= 10);
    int zone;
    if (!take_zone(cell, &zone))
        return false;
    int64_t minutes = (days_since_1970(year, month, day) * 24 + hour) * 60 + minute - zone;
    *ns = (minutes * 60 + second) * (int64_t)EPD_SECOND + fraction;
    return true;
}
