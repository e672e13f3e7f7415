#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/text.h"
#include "traffic/lut_table/lut_text.h"
#include "traffic/spi_text/spi_text.h"
#include "traffic/spi_text/spi_words.h"

struct spi_parser {
    trace *traffic;
    double clock_hz; /* 0 unless the text states it */
    epd_time pace;   /* 0 is a pace too, so it counts only with `has_pace` */
    bool has_pace, has_words;
    uint8_t *bytes; /* of the statement being read */
    size_t byte_count, byte_capacity;
    lut_text_parser *lut; /* between "lut" and "end" */
    uint32_t lut_line;

    const char *text; /* the rest of the line */
    uint32_t line;
    epd_time at; /* of the next step on this line */
    epd_error cause;
    bool cause_has_place;
};

spi_parser *spi_parser_open(trace *traffic) {
    spi_parser *parser = allocate(1, sizeof *parser);
    parser->traffic = traffic;
    return parser;
}

void spi_parser_close(spi_parser *parser) {
    if (parser) {
        free(parser->bytes);
        lut_text_close(parser->lut);
    }
    free(parser);
}

static bool add(spi_parser *parser, trace_step step, const uint8_t *bytes) {
    step.line = parser->line;
    step.time = parser->at;
    parser->at = TRACE_FOLLOWS;
    parser->cause_has_place = !trace_add(parser->traffic, step, bytes, &parser->cause);
    return !parser->cause_has_place;
}

static void keep_shortest(uint32_t *shortest, uint32_t time) {
    if (*shortest == 0 || time < *shortest)
        *shortest = time;
}

static bool add_words(spi_parser *parser, step_kind kind, const uint8_t *bytes, size_t count) {
    trace *traffic = parser->traffic;
    if (count == 0)
        return true;
    double hertz = parser->clock_hz ? parser->clock_hz : SPI_DEFAULT_CLOCK_HZ;
    epd_time span = parser->has_pace ? parser->pace : spi_word_time(traffic->word_bits, hertz);
    epd_bus_timing *timing = kind == STEP_READ ? &traffic->read_timing : &traffic->write_timing;
    if (parser->clock_hz)
        keep_shortest(&timing->clock_period, (uint32_t)spi_word_time(1, hertz));
    parser->has_words = true;
    return add(parser, (trace_step){.kind = kind, .span = span, .count = count}, bytes);
}

/* Appends the next byte and its repeats to the parser's bytes. `found` is false if none is next. */
static bool take_run(spi_parser *parser, bool *found) {
    uint8_t byte;
    size_t count = 1;
    *found = spi_take_byte(&parser->text, &byte);
    if (!*found)
        return true;
    if (spi_take_word(&parser->text, "*") &&
        !spi_take_count(&parser->text, "a repeat count", SPI_MAX_REPEAT, &count, &parser->cause))
        return false;
    parser->bytes = grow(parser->bytes, &parser->byte_capacity, parser->byte_count + count, 1);
    memset(parser->bytes + parser->byte_count, byte, count);
    parser->byte_count += count;
    return true;
}

static bool parse_data(spi_parser *parser) {
    enum { BATCH = 4096 };
    for (bool found = true; found;) {
        parser->byte_count = 0;
        while (found && parser->byte_count < BATCH)
            if (!take_run(parser, &found))
                return false;
        if (!add_words(parser, STEP_DATA, parser->bytes, parser->byte_count))
            return false;
    }
    return true;
}

static bool parse_command(spi_parser *parser) {
    uint8_t code;
    if (!spi_take_byte(&parser->text, &code))
        return spi_expected(parser->text, "a command code of two hex digits", &parser->cause);
    if (spi_take_word(&parser->text, "*"))
        return fail(&parser->cause, "only data can be repeated, not a command code");
    return add_words(parser, STEP_COMMAND, &code, 1) && parse_data(parser);
}

static bool parse_read(spi_parser *parser) {
    size_t count;
    if (!spi_take_count(&parser->text, "a count of bytes to read", TRACE_MAX_READ_BYTES, &count,
                        &parser->cause))
        return false;
    if (!spi_take_word(&parser->text, "="))
        return add_words(parser, STEP_READ, NULL, count);
    parser->byte_count = 0;
    for (bool found = true; found && parser->byte_count <= count;)
        if (!take_run(parser, &found))
            return false;
    if (parser->byte_count != count)
        return fail(&parser->cause, "'read %zu' has too %s bytes after its '='", count,
                    parser->byte_count < count ? "few" : "many");
    return add_words(parser, STEP_READ, parser->bytes, count);
}

static bool add_reset_level(spi_parser *parser, bool level) {
    return add(parser, (trace_step){.kind = STEP_PIN, .pin = EPD_PIN_RES, .level = level}, NULL);
}

static bool parse_reset(spi_parser *parser) {
    if (spi_take_word(&parser->text, "low"))
        return add_reset_level(parser, false);
    if (spi_take_word(&parser->text, "high"))
        return add_reset_level(parser, true);
    return add_reset_level(parser, false) &&
           add(parser, (trace_step){.kind = STEP_DELAY, .span = SPI_RESET_PULSE}, NULL) &&
           add_reset_level(parser, true);
}

static bool take_either(spi_parser *parser, const char *yes, const char *no, bool *choice) {
    *choice = spi_take_word(&parser->text, yes);
    if (*choice || spi_take_word(&parser->text, no))
        return true;
    char wanted[64];
    snprintf(wanted, sizeof wanted, "'%s' or '%s'", yes, no);
    return spi_expected(parser->text, wanted, &parser->cause);
}

static bool parse_power(spi_parser *parser) {
    trace_step step = {.kind = STEP_PIN, .pin = EPD_PIN_VCI};
    return take_either(parser, "on", "off", &step.level) && add(parser, step, NULL);
}

static bool parse_vpp(spi_parser *parser) {
    trace_step step = {.kind = STEP_VPP};
    return take_either(parser, "on", "off", &step.level) && add(parser, step, NULL);
}

static bool parse_busy(spi_parser *parser) {
    trace_step step = {.kind = STEP_BUSY_SEEN};
    return take_either(parser, "high", "low", &step.level) && add(parser, step, NULL);
}

static bool parse_wait(spi_parser *parser) {
    return add(parser, (trace_step){.kind = STEP_WAIT}, NULL);
}

static bool parse_delay(spi_parser *parser) {
    trace_step step = {.kind = STEP_DELAY};
    return spi_take_duration(&parser->text, &step.span, &parser->cause) && add(parser, step, NULL);
}

/* An `at` that no step follows on its line still moves the clock. */
static bool settle_time(spi_parser *parser) {
    return parser->at == TRACE_FOLLOWS || add(parser, (trace_step){.kind = STEP_DELAY}, NULL);
}

static bool parse_at(spi_parser *parser) {
    return settle_time(parser) && spi_take_duration(&parser->text, &parser->at, &parser->cause);
}

static bool parse_temperature(spi_parser *parser) {
    static const char *const units[] = {"C", "\302\260C", "\260C", NULL};
    trace_step step = {.kind = STEP_TEMPERATURE};
    return spi_take_number(&parser->text, units, &step.value, &parser->cause) &&
           add(parser, step, NULL);
}

static bool parse_supply(spi_parser *parser) {
    static const char *const units[] = {"V", NULL};
    trace_step step = {.kind = STEP_SUPPLY};
    return spi_take_number(&parser->text, units, &step.value, &parser->cause) &&
           add(parser, step, NULL);
}

static bool parse_clock(spi_parser *parser) {
    double hertz;
    if (!spi_take_frequency(&parser->text, &hertz, &parser->cause))
        return false;
    parser->clock_hz = hertz;
    parser->has_pace = false;
    return true;
}

static bool parse_pace(spi_parser *parser) {
    parser->has_pace = true;
    return spi_take_duration(&parser->text, &parser->pace, &parser->cause);
}

static bool parse_bus(spi_parser *parser) {
    bool three_wire;
    if (!take_either(parser, "3-wire", "4-wire", &three_wire))
        return false;
    int bits = three_wire ? 9 : 8;
    if (parser->has_words && bits != parser->traffic->word_bits)
        return fail(&parser->cause, "'bus' must come before the first command");
    parser->traffic->word_bits = bits;
    return true;
}

static const spi_field *take_field(spi_parser *parser, const spi_field *fields) {
    for (; fields->name; fields++)
        if (spi_take_word(&parser->text, fields->name))
            return fields;
    return NULL;
}

static bool parse_flag(spi_parser *parser) {
    const spi_field *flag = take_field(parser, spi_flags);
    if (!flag)
        return spi_expected(
            parser->text,
            "captured, untimed, dc-unknown, reset-unknown, starts-late, ends-early or lost-words",
            &parser->cause);
    *((bool *)parser->traffic + flag->offset) = true;
    return true;
}

static bool parse_timing(spi_parser *parser) {
    bool writing;
    if (!take_either(parser, "write", "read", &writing))
        return false;
    const spi_field *field = take_field(parser, spi_timings);
    if (!field)
        return spi_expected(parser->text, "a bus time such as clock-period or cs-setup",
                            &parser->cause);
    epd_time time;
    if (!spi_take_duration(&parser->text, &time, &parser->cause))
        return false;
    if (time == 0 || time > UINT32_MAX)
        return fail(&parser->cause, "a bus time must be from 1 ns to 4 s");
    trace *traffic = parser->traffic;
    char *timing = (char *)(writing ? &traffic->write_timing : &traffic->read_timing);
    keep_shortest((uint32_t *)(timing + field->offset), (uint32_t)time);
    return true;
}

static bool take_name(spi_parser *parser, const char *what, char **name) {
    char *given = spi_take_rest(&parser->text);
    bool ok = true;
    if (!*given)
        ok = fail(&parser->cause, "expected the name of a %s, but the line ends", what);
    else if (*name && strcasecmp(*name, given) != 0)
        ok = fail(&parser->cause, "the %s is already '%.100s'", what, *name);
    else if (!*name)
        *name = duplicate(given);
    free(given);
    return ok;
}

static bool parse_panel(spi_parser *parser) {
    parser->traffic->panel_line = parser->line;
    return take_name(parser, "panel", &parser->traffic->panel);
}

static bool parse_chip(spi_parser *parser) {
    parser->traffic->chip_line = parser->line;
    return take_name(parser, "chip", &parser->traffic->chip);
}

static bool parse_version(spi_parser *parser) {
    size_t version;
    if (!spi_take_count(&parser->text, "a version number", UINT16_MAX, &version, &parser->cause))
        return false;
    return version == SPI_VERSION ||
           fail(&parser->cause, "this is trace text of version %zu, and epdemu %s reads version %d",
                version, EPD_VERSION, SPI_VERSION);
}

static bool parse_lut(spi_parser *parser) {
    parser->lut = lut_text_open(parser->text, NULL);
    parser->lut_line = parser->line;
    spi_next_word(&parser->text);
    const char *rest = parser->text;
    return spi_next_word(&rest).length == 0 ||
           spi_expected(parser->text, "the line to end after the LUT's name", &parser->cause);
}

static bool add_command(void *context, uint8_t code, const uint8_t *bytes, size_t count) {
    return add_words(context, STEP_COMMAND, &code, 1) &&
           add_words(context, STEP_DATA, bytes, count);
}

static bool continue_lut(spi_parser *parser) {
    if (!lut_text_line(parser->lut, parser->text, &parser->cause))
        return false;
    if (!lut_text_result(parser->lut))
        return true;
    parser->line = parser->lut_line;
    bool ok = lut_send(lut_text_result(parser->lut), add_command, parser);
    lut_text_close(parser->lut);
    parser->lut = NULL;
    return ok;
}

static const struct {
    const char *name;
    bool (*parse)(spi_parser *parser);
} statements[] = {
    {"D", parse_data},        {"C", parse_command},       {"at", parse_at},
    {"pace", parse_pace},     {"wait", parse_wait},       {"delay", parse_delay},
    {"reset", parse_reset},   {"read", parse_read},       {"busy", parse_busy},
    {"power", parse_power},   {"vpp", parse_vpp},         {"temperature", parse_temperature},
    {"supply", parse_supply}, {"clock", parse_clock},     {"bus", parse_bus},
    {"timing", parse_timing}, {"flag", parse_flag},       {"panel", parse_panel},
    {"chip", parse_chip},     {"version", parse_version}, {"lut", parse_lut},
};

enum { STATEMENT_COUNT = sizeof statements / sizeof *statements };

static bool refuse_word(spi_parser *parser, spi_word word, bool after_data) {
    char typed[41];
    snprintf(typed, sizeof typed, "%.*s", word.length, word.start);
    nearest_name search = {.typed = typed};
    for (size_t i = 0; i < STATEMENT_COUNT; i++)
        if (statements[i].name[1])
            nearest_offer(&search, statements[i].name);
    uint8_t byte;
    if (spi_take_byte(&word.start, &byte))
        return fail(&parser->cause, "the byte '%s' needs a C or a D before it", typed);
    if (after_data)
        return fail(&parser->cause, "'%s' is not a byte; write two hex digits, as in 0f", typed);
    if (search.best)
        return fail(&parser->cause, "unknown word '%s'; did you mean '%s'?", typed, search.best);
    return fail(&parser->cause,
                "unknown word '%s'; expected C, D, reset, delay, wait, read or "
                "another statement, or # before a comment",
                typed);
}

static bool parse_statements(spi_parser *parser) {
    bool after_data = false;
    for (spi_word word; (word = spi_next_word(&parser->text)).length > 0;) {
        size_t i = 0;
        while (i < STATEMENT_COUNT && !spi_word_is(word, statements[i].name))
            i++;
        if (i == STATEMENT_COUNT)
            return refuse_word(parser, word, after_data);
        if (!statements[i].parse(parser))
            return false;
        after_data = word.length == 1;
    }
    return settle_time(parser);
}

bool spi_parser_line(spi_parser *parser, const char *line, uint32_t number, epd_error *error) {
    parser->text = line;
    parser->line = number;
    parser->at = TRACE_FOLLOWS;
    parser->cause_has_place = false;
    if (parser->lut ? continue_lut(parser) : parse_statements(parser))
        return true;
    if (parser->cause_has_place)
        return fail(error, "%s", parser->cause.message);
    return fail(error, "%s:%u: %s", parser->traffic->name, number, parser->cause.message);
}

bool spi_parser_finish(const spi_parser *parser, epd_error *error) {
    return !parser->lut || fail(error, "%s:%u: the text ends inside this LUT; close it with 'end'",
                                parser->traffic->name, parser->lut_line);
}

bool spi_starts_statement(const char *line) {
    spi_word word = spi_next_word(&line);
    for (size_t i = 0; i < STATEMENT_COUNT; i++)
        if (spi_word_is(word, statements[i].name))
            return true;
    return false;
}
