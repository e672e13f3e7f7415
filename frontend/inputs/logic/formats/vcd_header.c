#include "inputs/logic/formats/vcd_header.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/fail.h"
#include "support/text_scan.h"

enum { SECTION_SIZE = 512, VARIABLE_LIMIT = 200000, WIDEST_PORT = 32 };

static bool is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

char *vcd_token(vcd_file *file) {
    char *at = file->rest;
    for (;; at++) {
        while (!at || !*at)
            if (!(at = file->rest = line_next(file->lines)))
                return NULL;
        if (!is_space(*at))
            break;
    }
    char *token = at;
    while (*at && !is_space(*at))
        at++;
    file->rest = *at ? at + 1 : at;
    *at = '\0';
    return token;
}

bool vcd_section(vcd_file *file, char *text, size_t size, epd_error *error) {
    uint32_t first_line = line_number(file->lines);
    text[0] = '\0';
    for (const char *token; (token = vcd_token(file));) {
        if (strcasecmp(token, "$end") == 0)
            return true;
        size_t used = strlen(text);
        snprintf(text + used, size - used, "%s%s", used ? " " : "", token);
    }
    return fail(error, "%s:%u: this section has no $end", file->signals->name, first_line);
}

static bool take_timescale(vcd_file *file, const char *text, epd_error *error) {
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    char *unit;
    double count = strtod(text, &unit);
    unit += *unit == ' ';
    for (int i = 0; i < 6 && count >= 1e-3 && count <= 1e9; i++)
        if (strcasecmp(unit, units[i]) == 0) {
            file->signals->tick_ns = count * pow(1000, i) / 1e6;
            return true;
        }
    return fail(error, "%s:%u: \"%.40s\" is no timescale, such as 1 ns", file->signals->name,
                line_number(file->lines), text);
}

/* sigrok's comment reads "Acquisition with 8/8 channels at 16 MHz". */
static void take_comment(vcd_file *file, const char *text) {
    static const char lead[] = " channels at ";
    const char *found = strcasestr(text, lead);
    double rate = found ? parse_sample_rate(found + strlen(lead)) : 0;
    if (rate > 0)
        file->signals->sample_rate = rate;
}

enum { DEEPEST_SCOPE = sizeof((vcd_file *)NULL)->scope_starts / sizeof(size_t) };

/* `text` is its kind and its name, as in "module tb". Scopes that do not fit are left out. */
static void open_scope(vcd_file *file, const char *text) {
    const char *space = strchr(text, ' '), *name = space ? space + 1 : text;
    size_t used = strlen(file->scope);
    if (file->depth++ >= DEEPEST_SCOPE)
        return;
    file->scope_starts[file->depth - 1] = used;
    if (*name && used + strlen(name) + 1 < sizeof file->scope)
        snprintf(file->scope + used, sizeof file->scope - used, "%s.", name);
}

static void close_scope(vcd_file *file) {
    if (file->depth > 0 && --file->depth < DEEPEST_SCOPE)
        file->scope[file->scope_starts[file->depth]] = '\0';
}

/* Cuts a range such as [7:0] off a vector's name. */
static void take_range(vcd_variable *variable) {
    char *bracket = strrchr(variable->name, '['), *colon;
    if (variable->width < 2 || !bracket)
        return;
    long left = strtol(bracket + 1, &colon, 10);
    long right = *colon == ':' ? strtol(colon + 1, NULL, 10) : 0;
    variable->lowest = right > -VARIABLE_LIMIT && right < VARIABLE_LIMIT ? (int)right : 0;
    variable->step = left < right ? -1 : 1;
    *bracket = '\0';
}

static bool take_variable(vcd_file *file, char *text, epd_error *error) {
    const char *input = file->signals->name;
    uint32_t line = line_number(file->lines);
    char *name;
    const char *type = strtok_r(text, " ", &name), *size = strtok_r(NULL, " ", &name);
    const char *code = strtok_r(NULL, " ", &name);
    if (!type || !size || !code || !name || !*name)
        return fail(error, "%s:%u: $var needs a type, a size, a code and a name", input, line);
    if (strcasecmp(type, "port") == 0)
        return fail(error, "%s:%u: extended VCD ($dumpports) is not read; use $dumpvars", input,
                    line);
    if (file->variable_count == VARIABLE_LIMIT)
        return fail(error, "%s:%u: more than the limit of %d variables", input, line,
                    VARIABLE_LIMIT);
    char *index = strstr(name, " [");
    if (index)
        memmove(index, index + 1, strlen(index));
    long width = strtol(size, NULL, 10);
    bool logic = !word_is(type, strlen(type), "real realtime shortreal event string parameter");
    vcd_variable variable = {.code = duplicate(code),
                             .path = formatted("%s%s", file->scope, name),
                             .width = logic && width > 0 && width <= WIDEST_PORT ? (int)width : 0,
                             .step = 1,
                             .first_channel = NO_CHANNEL,
                             .declaration = file->variable_count};
    variable.name = variable.path + strlen(file->scope);
    take_range(&variable);
    file->variables =
        grow(file->variables, &file->variable_capacity, file->variable_count + 1, sizeof variable);
    file->variables[file->variable_count++] = variable;
    return true;
}

/* A simulation can have more signals than there are channels. The lowest rank gets them first. */
enum { RANK_REQUESTED, RANK_NAMED, RANK_WIRE, RANK_VECTOR, RANK_COUNT };

static int rank_of(const vcd_file *file, const vcd_variable *variable) {
    if (variable->width == 0)
        return RANK_COUNT;
    for (int role = 0; role < ROLE_COUNT; role++) {
        const char *wanted = file->signals->requested[role];
        const char *index = wanted ? strrchr(wanted, '[') : NULL;
        if (wanted && (path_ends_with(variable->path, wanted, strlen(wanted)) ||
                       (index && path_ends_with(variable->path, wanted, (size_t)(index - wanted)))))
            return RANK_REQUESTED;
    }
    if (variable->width > 1)
        return RANK_VECTOR;
    return role_of_name(variable->name) == ROLE_COUNT ? RANK_WIRE : RANK_NAMED;
}

static int by_declaration(const void *left, const void *right) {
    const vcd_variable *a = left, *b = right;
    return (a->declaration > b->declaration) - (a->declaration < b->declaration);
}

static int by_code(const void *left, const void *right) {
    return strcmp(((const vcd_variable *)left)->code, ((const vcd_variable *)right)->code);
}

static int by_code_and_declaration(const void *left, const void *right) {
    int order = by_code(left, right);
    return order ? order : by_declaration(left, right);
}

static void sort_variables(vcd_file *file, int (*order)(const void *, const void *)) {
    qsort(file->variables, file->variable_count, sizeof(vcd_variable), order);
}

static void swap(vcd_variable *one, vcd_variable *other) {
    vcd_variable held = *one;
    *one = *other;
    *other = held;
}

static void free_variables_from(vcd_file *file, size_t first) {
    for (size_t i = first; i < file->variable_count; i++) {
        free(file->variables[i].code);
        free(file->variables[i].path);
    }
    file->variable_count = first;
}

/* Variables that share a code are one signal; it keeps the most telling of its names. */
static void drop_aliases(vcd_file *file) {
    sort_variables(file, by_code_and_declaration);
    size_t kept = 0;
    for (size_t i = 1; i < file->variable_count; i++) {
        vcd_variable *next = &file->variables[i], *last = &file->variables[kept];
        if (by_code(last, next) != 0)
            swap(&file->variables[++kept], next);
        else if (rank_of(file, next) < rank_of(file, last))
            swap(last, next);
    }
    free_variables_from(file, kept + 1);
}

/* The last `most` characters, or all. */
static const char *tail_of(const char *text, size_t most) {
    return text + (strlen(text) > most ? strlen(text) - most : 0);
}

static void add_channels(capture *signals, vcd_variable *variable) {
    enum { LONGEST_PATH = 2 * CHANNEL_NAME_SIZE - 16 };
    variable->first_channel = signals->channel_count;
    for (int bit = 0; bit < variable->width; bit++) {
        char index[16] = "", name[CHANNEL_NAME_SIZE];
        if (variable->width > 1)
            snprintf(index, sizeof index, "[%d]", variable->lowest + bit * variable->step);
        snprintf(name, sizeof name, "%.*s%s", *index ? 48 : 63, variable->name, index);
        capture_channel *channel =
            &signals->channels[capture_add_channel(signals, name, signals->channel_count)];
        snprintf(channel->path, sizeof channel->path, "%s%s", tail_of(variable->path, LONGEST_PATH),
                 index);
    }
}

/* If two scopes use one name, all the channels go by their paths, less the scopes that they share.
 */
static void tell_names_apart(capture *signals) {
    capture_channel *channels = signals->channels;
    bool repeats = false;
    size_t shared = strlen(channels[0].path);
    for (int one = 0; one < signals->channel_count; one++) {
        for (int other = 0; other < one; other++)
            repeats |= strcasecmp(channels[one].name, channels[other].name) == 0;
        while (shared > 0 && (channels[0].path[shared - 1] != '.' ||
                              strncmp(channels[0].path, channels[one].path, shared) != 0))
            shared--;
    }
    for (int one = 0; repeats && one < signals->channel_count; one++) {
        const char *name = tail_of(channels[one].path + shared, CHANNEL_NAME_SIZE - 1);
        if (*name)
            memcpy(channels[one].name, name, strlen(name) + 1);
    }
}

static void choose_channels(vcd_file *file) {
    drop_aliases(file);
    sort_variables(file, by_declaration);
    int room = MAX_CHANNELS;
    size_t left_out = 0;
    for (int rank = 0; rank < RANK_COUNT; rank++)
        for (size_t i = 0; i < file->variable_count; i++) {
            vcd_variable *variable = &file->variables[i];
            if (rank_of(file, variable) != rank)
                continue;
            left_out += variable->width > room;
            if (variable->width <= room) {
                variable->first_channel = 0;
                room -= variable->width;
            }
        }
    for (size_t i = 0; i < file->variable_count; i++)
        if (file->variables[i].first_channel != NO_CHANNEL)
            add_channels(file->signals, &file->variables[i]);
    tell_names_apart(file->signals);
    if (left_out)
        trace_note(file->signals->traffic,
                   "%zu signals past the limit of %d channels were left out; one that an option "
                   "names is always read",
                   left_out, MAX_CHANNELS);
    sort_variables(file, by_code);
    for (size_t i = 0; i < file->variable_count; i++)
        if (!file->variables[i].code[1])
            file->by_letter[(uint8_t)file->variables[i].code[0]] = &file->variables[i];
}

static bool end_header(vcd_file *file, epd_error *error) {
    capture *signals = file->signals;
    if (file->variable_count == 0)
        return fail(error, "%s: the VCD declares no signals", signals->name);
    if (signals->tick_ns == 0 && signals->sample_rate == 0)
        return fail(error,
                    "%s: the VCD has no $timescale; give its ticks a second with "
                    "--sample-rate",
                    signals->name);
    if (signals->tick_ns == 0)
        signals->tick_ns = 1e9 / signals->sample_rate;
    choose_channels(file);
    return true;
}

bool vcd_read_header(vcd_file *file, epd_error *error) {
    for (const char *token; (token = vcd_token(file));) {
        if (*token != '$' || strcasecmp(token, "$end") == 0)
            continue;
        char keyword[24], text[SECTION_SIZE];
        snprintf(keyword, sizeof keyword, "%s", token + 1);
        if (!vcd_section(file, text, sizeof text, error))
            return false;
        if (strcasecmp(keyword, "enddefinitions") == 0)
            return end_header(file, error);
        if (strcasecmp(keyword, "scope") == 0)
            open_scope(file, text);
        if (strcasecmp(keyword, "upscope") == 0)
            close_scope(file);
        if (strcasecmp(keyword, "comment") == 0)
            take_comment(file, text);
        if ((strcasecmp(keyword, "timescale") == 0 && !take_timescale(file, text, error)) ||
            (strcasecmp(keyword, "var") == 0 && !take_variable(file, text, error)))
            return false;
    }
    return fail(error, "%s:%u: the VCD ends before $enddefinitions", file->signals->name,
                line_number(file->lines));
}

void vcd_free_header(vcd_file *file) {
    free_variables_from(file, 0);
    free(file->variables);
}

const vcd_variable *vcd_find(const vcd_file *file, const char *code) {
    if (code[0] && !code[1])
        return file->by_letter[(uint8_t)code[0]];
    vcd_variable key = {.code = (char *)code};
    return bsearch(&key, file->variables, file->variable_count, sizeof key, by_code);
}
