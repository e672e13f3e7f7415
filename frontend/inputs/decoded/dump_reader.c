/* A raw stream of words as hexdump, xxd, od or PowerShell's Format-Hex prints it: rows of an
 * offset, groups of digits, and perhaps the same bytes as characters. A "*" stands for rows like
 * the last. Specification of od: https://pubs.opengroup.org/onlinepubs/9699919799/utilities/od.html
 */
#include <stdlib.h>
#include <string.h>

#include "inputs/decoded/word_list.h"
#include "inputs/line_tally.h"
#include "support/fail.h"
#include "support/text_scan.h"

enum { MOST_TITLE_LINES = 6, LEAST_OFFSET_DIGITS = 4, LONGEST_ROW = 256, HALF_ROW = 8 };
enum { LONGEST_REPEAT = 1 << 18 };

extern const input_reader stream_reader;

typedef struct {
    const char *offset;
    size_t offset_digits;
    size_t group_digits, count;
    uint8_t bytes[LONGEST_ROW];
} dump_row;

/* xxd, which puts a colon after the offset, prints bytes in order. The others print whole words of
 * a little-endian machine, and od prints them in octal unless told otherwise. */
static bool take_group(dump_row *row, const char *digits, size_t length, bool in_order) {
    bool octal = length == 3 || length == 6;
    size_t size = length / (octal ? 3 : 2);
    uint64_t value;
    if ((length != 2 && length != 4 && length != 8 && !(octal && !in_order)) ||
        row->count + size > LONGEST_ROW ||
        !scan_digits(digits, length, octal ? 8 : 16, UINT32_MAX, &value) || value >> 8 * size)
        return false;
    for (size_t index = 0; index < size; index++)
        row->bytes[row->count++] = (uint8_t)(value >> 8 * (in_order ? size - 1 - index : index));
    return true;
}

/* A row may have no bytes, as the last one of hexdump and od, which gives the length. */
static bool parse_row(const char *line, dump_row *row) {
    line += strspn(line, BLANKS);
    line += has_hex_prefix(line, word_length(line)) ? 2 : 0;
    row->offset = line;
    row->offset_digits = strspn(line, HEX_DIGITS);
    row->group_digits = row->count = 0;
    const char *at = line + row->offset_digits;
    at += *at == 'h' && at[1] == ':';
    bool in_order = *at == ':';
    at += in_order;
    if (row->offset_digits < LEAST_OFFSET_DIGITS || row->offset_digits > 16 || !strchr(BLANKS, *at))
        return false;
    for (size_t gap, length; gap = strspn(at, BLANKS), at += gap, *at && !strchr("|>;", *at);
         at += length) {
        length = strcspn(at, BLANKS);
        bool parts_halves = gap == 2 && row->group_digits == 2 && row->count % HALF_ROW == 0;
        bool apart = row->count > 0 && gap > 1; /* the characters may start here */
        if (apart && !(parts_halves && length == 2 && strspn(at, HEX_DIGITS) == 2))
            break;
        if (row->count == 0)
            row->group_digits = length;
        if (length > row->group_digits || (length < row->group_digits && !in_order) ||
            !take_group(row, at, length, in_order))
            return false;
    }
    return true;
}

typedef struct {
    const char *name;
    int base; /* of the offsets */
    uint8_t *bytes;
    size_t count, capacity;
    size_t last_row; /* its size */
    uint64_t next;   /* the offset that the next row should have */
    bool repeats;    /* a "*" came after the last row */
    line_tally titles;
} dump;

static void append(dump *state, const uint8_t *bytes, size_t count) {
    uint8_t row[LONGEST_ROW]; /* `bytes` may lie in what is about to move */
    memcpy(row, bytes, count);
    state->bytes = grow(state->bytes, &state->capacity, state->count + count, 1);
    memcpy(state->bytes + state->count, row, count);
    state->count += count;
    state->next += count;
}

static bool take_row(dump *state, const dump_row *row, uint32_t number, epd_error *error) {
    uint64_t offset;
    if (!scan_digits(row->offset, row->offset_digits, state->base, (uint64_t)1 << 55, &offset))
        return fail(error, "%s:%u: the offset is no number", state->name, number);
    if (state->count == 0 || (offset == 0 && !state->repeats))
        state->next = offset; /* several dumps may follow each other */
    if (state->repeats && offset > state->next + LONGEST_REPEAT)
        return fail(error, "%s:%u: a '*' may stand for 256 KiB at most; make the dump with -v",
                    state->name, number);
    while (state->repeats && state->last_row > 0 && state->next < offset)
        append(state, state->bytes + state->count - state->last_row, state->last_row);
    /* A dump in words pads the last one. */
    if (row->count == 0 && offset < state->next && state->next - offset < 4 &&
        state->next - offset <= state->count) {
        state->count -= (size_t)(state->next - offset);
        state->next = offset;
    }
    if (offset != state->next)
        return fail(error,
                    "%s:%u: the offset does not follow from the row above, so rows are "
                    "missing or damaged",
                    state->name, number);
    append(state, row->bytes, row->count);
    state->last_row = row->count;
    state->repeats = false;
    return state->count <= MAX_WORDS ||
           fail(error, "%s:%u: past the limit of 8,388,608 words", state->name, number);
}

/* Format-Hex heads its columns with their numbers, which is no row. */
static bool take_line(dump *state, const char *line, uint32_t number, epd_error *error) {
    dump_row row;
    line += strspn(line, BLANKS);
    if (!*line)
        return true;
    if (*line == '*' && state->count > 0)
        return state->repeats = true;
    if (parse_row(line, &row))
        return take_row(state, &row, number, error);
    tally_line(&state->titles, number);
    bool is_remark = *line == '#' || *line == '$';
    return is_remark || (state->count == 0 && state->titles.count <= MOST_TITLE_LINES) ||
           fail(error, "%s:%u: this is no row of a hex dump", state->name, number);
}

/* Returns the number of the line that fails, or 0. */
static uint32_t read_rows(dump *state, source_file *source, epd_error *error) {
    line_reader *lines = line_open(source);
    bool ok = true;
    for (char *line; ok && (line = line_next(lines));)
        ok = take_line(state, line, line_number(lines), error);
    uint32_t last = line_number(lines) + ok;
    if (ok && state->repeats)
        ok = fail(error, "%s:%u: the dump ends with a '*' and no length; make it with -v",
                  state->name, last - 1);
    return line_close(lines, error) && ok ? 0 : last;
}

static bool recognises(source_file *source) {
    char *copy = duplicate(source->text_head), *rest = copy;
    dump_row row = {0};
    bool found = false;
    for (int titles = 0; !found && rest && titles <= MOST_TITLE_LINES;) {
        const char *line = strsep(&rest, "\n");
        found = parse_row(line, &row);
        titles += line[strspn(line, BLANKS)] != '\0';
    }
    found = found && row.count >= 4 && row.offset[row.offset_digits - 1] == '0' &&
            (row.offset_digits > row.group_digits || row.offset[row.offset_digits] == ':' ||
             strspn(row.offset, "0") == row.offset_digits);
    free(copy);
    return found;
}

/* The base of the offsets is the one in which they add up, or else go furthest. */
static bool read_dump(source_file *source, const read_options *options, trace *traffic,
                      epd_error *error) {
    static const int bases[] = {16, 8, 10};
    uint32_t furthest = 0;
    for (size_t index = 0; index < sizeof bases / sizeof *bases; index++) {
        dump state = {.name = source->name, .base = bases[index]};
        epd_error cause;
        uint32_t failed_at = read_rows(&state, source, &cause);
        if (failed_at > furthest) {
            furthest = failed_at;
            fail(error, "%s", cause.message);
        }
        bool ok = failed_at == 0;
        if (ok) {
            note_lines(traffic, &state.titles, "left out: text that is no row of the dump");
            source_file *bytes = source_from_memory(source->name, state.bytes, state.count);
            ok = stream_reader.read(bytes, options, traffic, error);
            source_close(bytes);
        }
        free(state.bytes);
        if (failed_at == 0)
            return ok;
    }
    return false;
}

const input_reader dump_reader = {
    .name = "dump",
    .title = "hex dump",
    .uses = USES_WORD_OPTIONS,
    .recognises = recognises,
    .read = read_dump,
};
