#include "inputs/logic/bus/side_lines.h"

#include "traffic/family/family.h"

#define LONGEST_BUSY_DELAY EPD_MS
enum { MOST_PULSES_IN_A_ROW = 4, COMMANDS_BEFORE_SOFT_RESET = 3 };

/* The number of steps that start before `time`. */
static size_t steps_before(const trace *words, epd_time time) {
    size_t low = 0, high = words->step_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (words->steps[middle].time < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static epd_time end_of(const trace_step *step) {
    return step->time + step_length(step);
}

static epd_op op_at(const trace *words, size_t index) {
    if (index >= words->step_count || words->steps[index].kind != STEP_COMMAND)
        return EPD_OP_UNKNOWN;
    return family_op(words->bytes[words->steps[index].offset]);
}

/* The operation of the command at `index`, or if that step is data, of the command just before. */
static epd_op op_ending_at(const trace *words, size_t index) {
    return op_at(words, index - (words->steps[index].kind != STEP_COMMAND));
}

static bool raises_busy(epd_op op) {
    return op == EPD_OP_ACTIVATE || op == EPD_OP_SOFT_RESET || op == EPD_OP_DEEP_SLEEP ||
           op == EPD_OP_FILL_BW || op == EPD_OP_FILL_RED || op == EPD_OP_WRITE_SENSOR ||
           op == EPD_OP_SENSE_VCOM || op == EPD_OP_DETECT_HV || op == EPD_OP_DETECT_VCI;
}

/* How much the line behaves like BUSY: a rise counts for it if it follows a command that starts an
 * operation, and against it if it follows another. A few may follow none, as after a reset. */
static int64_t busy_merit(const slow_line *line, const trace *words) {
    int64_t caused = 0, uncaused = 0, apart = 0;
    for (size_t edge = line->starts_high; edge < line->count; edge += 2) {
        epd_time time = line->edges[edge];
        size_t before = steps_before(words, time);
        if (before == 0 || time > end_of(&words->steps[before - 1]) + LONGEST_BUSY_DELAY) {
            apart++;
            continue;
        }
        /* The next command may be under way before BUSY is seen to rise. */
        bool is_caused = raises_busy(op_ending_at(words, before - 1)) ||
                         (before > 1 && time < end_of(&words->steps[before - 1]) &&
                          raises_busy(op_at(words, before - 2)));
        *(is_caused ? &caused : &uncaused) += 1;
    }
    return apart > MOST_PULSES_IN_A_ROW * caused ? 0 : caused - 2 * uncaused;
}

bool acts_as_busy(capture *signals, int channel, const trace *commands) {
    slow_line line = slow_line_read(signals, channel, ROLE_BUSY);
    bool acts = line.false_edges <= line.count && busy_merit(&line, commands) > 0;
    slow_line_free(&line);
    return acts;
}

static bool starts_afresh(const trace *words, size_t next) {
    if (next == 0 || op_ending_at(words, next - 1) == EPD_OP_DEEP_SLEEP)
        return true;
    for (size_t index = next; index < next + 2 * COMMANDS_BEFORE_SOFT_RESET; index++)
        if (op_at(words, index) == EPD_OP_SOFT_RESET || op_at(words, index) == EPD_OP_DRIVER_OUTPUT)
            return true;
    return false;
}

/* RES# is low only between commands, and some of its pulses come before an init. */
static int64_t reset_merit(const slow_line *line, const trace *words) {
    int64_t merit = 0;
    size_t last_next = SIZE_MAX, in_a_row = 0;
    for (size_t rise = line->starts_high; rise <= line->count; rise += 2) {
        size_t first = rise ? steps_before(words, line->edges[rise - 1]) : 0;
        size_t next =
            rise < line->count ? steps_before(words, line->edges[rise]) : words->step_count;
        if (next > first || (next < words->step_count && words->steps[next].kind != STEP_COMMAND))
            return 0;
        in_a_row = next == last_next ? in_a_row + 1 : 1;
        if (in_a_row > MOST_PULSES_IN_A_ROW && line->false_edges == 0)
            return 0;
        merit += in_a_row == 1 && next < words->step_count && starts_afresh(words, next);
        last_next = next;
    }
    return merit;
}

/* Of lines that look alike, the supply rises before RES# does. */
static int by_behaviour(capture *signals, channel_set spare, bus_role role, const trace *words) {
    int best = NO_CHANNEL;
    int64_t most = 0;
    epd_time latest = 0;
    for (; spare; spare &= spare - 1) {
        int channel = first_channel(spare);
        if (signals->log.edges[channel] == 0 || signals->log.edges[channel] > MOST_SLOW_EDGES)
            continue;
        slow_line line = slow_line_read(signals, channel, role);
        int64_t merit = !line.recorded      ? 0
                        : role == ROLE_BUSY ? busy_merit(&line, words)
                                            : reset_merit(&line, words);
        epd_time rise = line.starts_high < line.count ? line.edges[line.starts_high] : 0;
        if (merit > most || (merit > 0 && merit == most && rise > latest)) {
            best = channel;
            most = merit;
            latest = rise;
        }
        slow_line_free(&line);
    }
    return best;
}

/* A line that never leaves the level that would stop the chip is more likely not connected. */
static int by_name(capture *signals, channel_set named, bus_role role, int clock) {
    int channel = first_channel(named);
    for (; named; named &= named - 1) {
        int other = first_channel(named);
        if (signals->log.edges[channel] == 0 ||
            names_go_together(signals->channels[clock].name, signals->channels[other].name))
            channel = other;
    }
    bool high = signals->log.first_levels >> channel & 1;
    if (signals->log.edges[channel] > 0 || (role != ROLE_MISO && high == (role != ROLE_BUSY)))
        return channel;
    if (role != ROLE_MISO)
        trace_note(signals->traffic,
                   "%s stays %s throughout, so it is ignored; if the probe was connected, that is "
                   "the fault",
                   signals->channels[channel].name, high ? "high" : "low");
    return NO_CHANNEL;
}

void find_side_lines(capture *signals, const bus_request *request, const trace *commands,
                     bus_reading *reading, slow_line lines[ROLE_COUNT]) {
    int *chosen = reading->wiring.lines;
    bool is_ours = family_of(commands) == FAMILY_SSD16XX;
    for (bus_role role = ROLE_RESET; role < ROLE_COUNT; role++) {
        channel_set spare =
            recorded_channels(signals) & ~channels_in(chosen) & ~channels_in(request->lines);
        channel_set named = reading->against_names ? 0 : channels_named(signals, role) & spare;
        if (!reading->against_names)
            spare &= channels_named(signals, ROLE_COUNT);
        if (request->lines[role] != UNSTATED)
            chosen[role] = request->lines[role];
        else if (named)
            chosen[role] = by_name(signals, named, role, chosen[ROLE_CLOCK]);
        else if (is_ours && (role == ROLE_RESET || role == ROLE_BUSY))
            chosen[role] = by_behaviour(signals, spare & ~reading->data_lines, role, commands);
        if (role == ROLE_MISO)
            continue;
        lines[role] = slow_line_read(signals, chosen[role], role);
        if (chosen[role] != NO_CHANNEL && !lines[role].recorded) {
            trace_note(signals->traffic, "%s changes too often to be %s, so it is ignored",
                       signals->channels[chosen[role]].name, role_title(role));
            chosen[role] = NO_CHANNEL;
        }
    }
}
