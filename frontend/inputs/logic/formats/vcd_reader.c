/* The changes in a value change dump. A signal at x or z keeps its last level.
 * Specification: IEEE 1364-2005, clause 18. */
#include <string.h>
#include <strings.h>

#include "inputs/line_tally.h"
#include "inputs/logic/formats/formats.h"
#include "inputs/logic/formats/vcd_header.h"
#include "support/fail.h"

enum { VALUE_SIZE = 64, TIMES_PER_CHECK = 4096 };

typedef struct {
    vcd_file file;
    uint64_t size;
    uint64_t tick, times;
    channel_set levels, known;
} vcd_dump;

bool vcd_recognises(source_file *source) {
    static const char *const openings[] = {"$date",  "$version", "$timescale",
                                           "$scope", "$var",     "$comment"};
    const char *text = source->text_head + strspn(source->text_head, " \t\n");
    for (size_t i = 0; i < sizeof openings / sizeof *openings; i++)
        if (strncasecmp(text, openings[i], strlen(openings[i])) == 0)
            return true;
    return strstr(text, "\n$var ") && strstr(text, "\n$enddefinitions");
}

static bool refuse(const vcd_dump *dump, const char *token, const char *cause, epd_error *error) {
    return fail(error, "%s:%u: \"%.40s\" %s", dump->file.signals->name,
                line_number(dump->file.lines), token, cause);
}

/* Beyond the standard's 0, 1, x and z, VHDL simulators write the other states of std_logic. */
static bool is_state(char c) {
    return c == '0' || c == '1' || (c && strchr("xXzZuUwWlLhH-", c));
}

static void set_bit(vcd_dump *dump, int channel, char state) {
    bool high = state == '1' || state == 'h' || state == 'H';
    if (!high && state != '0' && state != 'l' && state != 'L')
        return;
    channel_set bit = channel_bit(channel);
    if (high && !(dump->known & bit))
        log_backdate_high(&dump->file.signals->log, bit);
    dump->known |= bit;
    dump->levels = high ? dump->levels | bit : dump->levels & ~bit;
}

/* A short value is filled on the left with zeros, or with its own x or z. */
static bool set_variable(vcd_dump *dump, const char *code, const char *value, size_t length,
                         epd_error *error) {
    const vcd_variable *variable = vcd_find(&dump->file, code);
    if (!variable)
        return refuse(dump, code, "is not the code of a declared variable", error);
    for (int bit = 0; length > 0 && variable->first_channel != NO_CHANNEL && bit < variable->width;
         bit++) {
        char fill = value[0] == '1' ? '0' : value[0];
        set_bit(dump, variable->first_channel + bit,
                (size_t)bit < length ? value[length - 1 - (size_t)bit] : fill);
    }
    return true;
}

/* A vector, real or string value, whose code is the next token. */
static bool take_long_value(vcd_dump *dump, const char *token, epd_error *error) {
    char value[VALUE_SIZE];
    size_t length = 0;
    if (*token == 'b' || *token == 'B') {
        for (const char *state = token + 1; *state; state++)
            if (!is_state(*state))
                return refuse(dump, token, "is not a binary value", error);
        size_t whole = strlen(token + 1);
        length = whole < sizeof value ? whole : sizeof value;
        memcpy(value, token + 1 + whole - length, length);
    }
    const char *code = vcd_token(&dump->file);
    return code ? set_variable(dump, code, value, length, error)
                : fail(error, "%s:%u: the file ends inside a change", dump->file.signals->name,
                       line_number(dump->file.lines));
}

static bool take_time(vcd_dump *dump, const char *token, epd_error *error) {
    uint64_t tick = 0;
    const char *digit = token + 1;
    for (; *digit >= '0' && *digit <= '9'; digit++)
        if (__builtin_mul_overflow(tick, 10, &tick) ||
            __builtin_add_overflow(tick, (unsigned)(*digit - '0'), &tick))
            return refuse(dump, token, "is too large a time", error);
    if (*digit || digit == token + 1)
        return refuse(dump, token, "is not a time", error);
    if (tick < dump->tick)
        return refuse(dump, token, "is earlier than the time before it", error);

    capture *signals = dump->file.signals;
    if (dump->times++ == 0)
        log_start(&signals->log, tick, dump->levels);
    else if (tick > dump->tick && dump->tick == signals->log.first_tick)
        log_start(&signals->log, dump->tick, dump->levels);
    else if (tick > dump->tick)
        log_set(&signals->log, dump->tick, dump->levels);
    dump->tick = tick;
    if (dump->times % TIMES_PER_CHECK != 0)
        return true;
    progress_report(&signals->meter, line_offset(dump->file.lines), dump->size);
    return log_check(&signals->log, signals->name, error);
}

static bool take_token(vcd_dump *dump, const char *token, epd_error *error) {
    if (*token == '#')
        return take_time(dump, token, error);
    if (is_state(*token) && token[1])
        return set_variable(dump, token + 1, token, 1, error);
    if (strchr("bBrRsS", *token))
        return take_long_value(dump, token, error);
    if (*token != '$')
        return refuse(dump, token, "is neither a time nor a change", error);
    /* $dumpvars, $dumpall, $dumpon and $dumpoff only bracket ordinary changes. */
    char ignored[2];
    return strncasecmp(token, "$dump", 5) == 0 || strcasecmp(token, "$end") == 0 ||
           vcd_section(&dump->file, ignored, sizeof ignored, error);
}

bool vcd_load(source_file *source, capture *signals, epd_error *error) {
    vcd_dump dump = {.file = {.signals = signals, .lines = line_open(source)},
                     .size = source->size};
    bool loaded = vcd_read_header(&dump.file, error);
    for (const char *token; loaded && (token = vcd_token(&dump.file));)
        loaded = take_token(&dump, token, error);
    if (!loaded && dump.times > 1 && line_is_cut(dump.file.lines))
        loaded = accept_cut_line(signals->traffic, line_number(dump.file.lines));
    log_set(&signals->log, dump.tick, dump.levels);
    vcd_free_header(&dump.file);
    return line_close(dump.file.lines, error) && loaded;
}

const input_reader vcd_reader = {
    .name = "vcd",
    .title = "value change dump",
    .uses = USES_CAPTURE_OPTIONS,
    .recognises = vcd_recognises,
    .load = vcd_load,
};
