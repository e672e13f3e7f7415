/* What `epdemu decode` prints, as people paste it into a forum. Each row becomes trace text. */
#include <stdlib.h>
#include <string.h>

#include "inputs/line_tally.h"
#include "inputs/reader.h"
#include "support/fail.h"
#include "support/text_scan.h"
#include "traffic/family/family.h"
#include "traffic/spi_text/spi_text.h"

typedef struct {
    trace *traffic;
    spi_parser *parser;
    bool has_heading, has_times, has_lines;
    uint32_t cut_line; /* of a row that ended in "...", until rows with the rest follow; or 0 */
    size_t cut_total;  /* the bytes that its meaning gives, or 0 */
    size_t data_start; /* of the current command's data, in the trace's bytes */
    uint8_t code;
    bool answers_are_real, shows_reset, shows_busy;
    line_tally cut_pictures;
} listing;

static const char *after_word(const char *text, const char *word) {
    text += strspn(text, BLANKS);
    return word_is(text, word_length(text), word) ? text + word_length(text) : NULL;
}

static bool take_heading(listing *state, const char *line) {
    const char *after = after_word(line, "time");
    state->has_times = after != NULL;
    line = after ? after : line;
    after = after_word(line, "line");
    state->has_lines = after != NULL;
    line = after_word(after ? after : line, "bytes");
    line = line ? after_word(line, "meaning") : NULL;
    return state->has_heading = line && !line[strspn(line, BLANKS)];
}

static bool recognises(source_file *source) {
    char *copy = duplicate(source->text_head), *rest = copy;
    listing state = {0};
    while (rest && !take_heading(&state, strsep(&rest, "\n")))
        continue;
    free(copy);
    return state.has_heading;
}

/* Frees `text`. */
static bool say(listing *state, char *text, uint32_t number, epd_error *error) {
    bool ok = spi_parser_line(state->parser, text, number, error);
    free(text);
    return ok;
}

/* Without --all, a long run of data is cut. White stands in for the rest of a picture. */
static bool settle_cut_row(listing *state, epd_error *error) {
    uint32_t number = state->cut_line;
    size_t shown = state->traffic->byte_count - state->data_start;
    epd_op op = family_op(state->code);
    state->cut_line = 0;
    if (number == 0 || epd_op_reads(op))
        return true;
    if (!epd_op_writes_ram(op) || state->cut_total <= shown)
        return fail(error,
                    "%s:%u: the listing leaves out some of these bytes; make it with "
                    "'epdemu decode --all'",
                    state->traffic->name, number);
    tally_line(&state->cut_pictures, number);
    return say(state,
               formatted("D %s*%zu", op == EPD_OP_WRITE_BW ? "ff" : "00", state->cut_total - shown),
               number, error);
}

/* Of the "12" and "ff*400" at `text`. Returns where they end, and adds up their bytes. */
static const char *skip_bytes(const char *text, size_t *count) {
    for (const char *next; next = text + strspn(text, BLANKS),
                           strspn(next, HEX_DIGITS) == 2 && strchr(" \t*", next[2]);) {
        bool meaning_follows = *count > 0 && next - text > 1 && is_digit(*next);
        if (meaning_follows)
            break; /* as in "D 00  20 bytes with no command" */
        uint64_t repeat = 1;
        size_t digits = next[2] == '*' ? strspn(next + 3, DECIMAL_DIGITS) : 0;
        if (digits)
            scan_digits(next + 3, digits, 10, TRACE_MAX_BYTES, &repeat);
        *count += (size_t)repeat % TRACE_MAX_BYTES;
        text = next + 2 + (digits ? 1 + digits : 0);
    }
    return text;
}

static size_t bytes_in_meaning(const char *meaning) {
    const char *end = strstr(meaning, " bytes"), *start = end;
    while (end && start > meaning && is_digit(start[-1]))
        start--;
    uint64_t count = 0;
    return end && scan_digits(start, (size_t)(end - start), 10, TRACE_MAX_BYTES, &count)
               ? (size_t)count
               : 0;
}

static bool take_words(listing *state, const char *row, uint32_t number, epd_error *error) {
    size_t count = 0;
    const char *bytes = row + 1, *end = skip_bytes(bytes, &count);
    const char *meaning = end + strspn(end, BLANKS);
    int length = (int)(end - bytes);
    char letter = (char)(*row & ~0x20);
    bool goes_on = letter != 'C' && !*meaning;
    if (goes_on)
        state->cut_line = 0;
    else if (!settle_cut_row(state, error))
        return false;
    if (letter == 'R' && !goes_on)
        state->answers_are_real = !strstr(meaning, "Emulated");
    size_t start = state->traffic->byte_count;
    char *text = letter != 'R'             ? formatted("%c%.*s", letter, length, bytes)
                 : state->answers_are_real ? formatted("read %zu =%.*s", count, length, bytes)
                                           : formatted("read %zu", count);
    if (!say(state, text, number, error))
        return false;
    if (letter == 'C')
        state->code = state->traffic->bytes[start];
    if (!goes_on)
        state->data_start = start + (letter == 'C');
    if (strncmp(meaning, "...", 3) == 0) {
        state->cut_line = number;
        state->cut_total = bytes_in_meaning(meaning);
    }
    return true;
}

/* The trace text for a row that has no bytes. */
static char *event_text(listing *state, const char *row) {
    static const char *const renamed[][2] = {{"RES#", "reset"}, {"programming voltage", "vpp"}};
    state->shows_reset |= strncmp(row, "RES#", 4) == 0;
    state->shows_busy |= strncmp(row, "BUSY", 4) == 0;
    for (size_t index = 0; index < 2; index++)
        if (strncmp(row, renamed[index][0], strlen(renamed[index][0])) == 0)
            return formatted("%s%s", renamed[index][1], row + strlen(renamed[index][0]));
    if (after_word(row, "wait"))
        return duplicate("wait");
    /* A delay is listed rounded, and the time of the next row is exact. */
    if (after_word(row, "delay") && state->has_times)
        return duplicate("");
    const char *unit = strstr(row, " degrees");
    return formatted("%.*s", (int)(unit ? (size_t)(unit - row) : strlen(row)), row);
}

static bool take_row(listing *state, const char *row, uint32_t number, epd_error *error) {
    size_t time = state->has_times ? strspn(row, DECIMAL_DIGITS ".") : 0;
    const char *rest = time ? after_word(row + time, "s") : row;
    if (!rest)
        return fail(error, "%s:%u: this is no row of a listing", state->traffic->name, number);
    rest += strspn(rest, BLANKS);
    rest += state->has_lines ? strspn(rest, DECIMAL_DIGITS) : 0;
    rest += strspn(rest, BLANKS);
    bool has_words = word_is(rest, strcspn(rest, BLANKS), "c d r");
    if ((time || !has_words) && !settle_cut_row(state, error))
        return false;
    if (time && !say(state, formatted("at %.*ss", (int)time, row), number, error))
        return false;
    return has_words ? take_words(state, rest, number, error)
                     : say(state, event_text(state, rest), number, error);
}

static bool read_listing(source_file *source, const read_options *options, trace *traffic,
                         epd_error *error) {
    (void)options;
    listing state = {.traffic = traffic, .parser = spi_parser_open(traffic)};
    /* The listing has no clock. At the chips' fastest, no row runs into the next. */
    bool ok = say(&state, duplicate("pace 400ns"), 1, error);
    line_reader *lines = line_open(source);
    for (char *line; ok && (line = line_next(lines));) {
        line += strspn(line, BLANKS);
        if (!state.has_heading)
            take_heading(&state, line);
        else if (*line && *line != '#' && *line != '`')
            ok = take_row(&state, line, line_number(lines), error);
    }
    ok = line_close(lines, error) && ok && settle_cut_row(&state, error);
    spi_parser_close(state.parser);
    note_lines(traffic, &state.cut_pictures,
               "the listing leaves out picture data, for which white stands in; 'epdemu decode "
               "--all' lists it");
    traffic->lost_words = state.cut_pictures.count > 0;
    traffic->untimed = !state.has_times;
    traffic->captured = state.has_times && (state.shows_busy || !state.has_lines);
    traffic->reset_unknown = !state.shows_reset;
    traffic->starts_late = begins_after_init(traffic);
    return ok;
}

const input_reader listing_reader = {
    .name = "listing",
    .title = "listing of epdemu decode",
    .recognises = recognises,
    .read = read_listing,
};
