#include "inputs/logic/bus/wiring.h"

#include <string.h>
#include <strings.h>

#include "support/fail.h"
#include "support/phrase_list.h"

channel_set recorded_channels(const capture *signals) {
    int count = signals->channel_count;
    return (count ? ~(channel_set)0 >> (MAX_CHANNELS - count) : 0) & ~signals->disabled;
}

channel_set channels_named(const capture *signals, bus_role role) {
    channel_set found = 0;
    for (int channel = 0; channel < signals->channel_count; channel++)
        if (signals->channels[channel].named_role == role)
            found |= channel_bit(channel);
    return found & recorded_channels(signals);
}

channel_set channels_in(const int lines[ROLE_COUNT]) {
    channel_set found = 0;
    for (int role = 0; role < ROLE_COUNT; role++)
        if (lines[role] >= 0)
            found |= channel_bit(lines[role]);
    return found;
}

channel_names names_of(const capture *signals, channel_set channels) {
    phrase_list list = {0};
    for (; channels; channels &= channels - 1)
        phrase_add(&list, "%s", signals->channels[first_channel(channels)].name);
    channel_names names;
    snprintf(names.text, sizeof names.text, "%s", list.text);
    return names;
}

typedef enum { BY_NAME, BY_PATH, BY_NUMBER_IN_NAME, BY_NUMBER, WAYS } way_to_choose;

static bool is_chosen(const capture_channel *channel, const char *wanted, way_to_choose way) {
    if (way == BY_NAME)
        return strcasecmp(channel->name, wanted) == 0;
    if (way == BY_PATH)
        return path_ends_with(channel->path, wanted, strlen(wanted));
    int number = number_in_name(wanted);
    return number >= 0 &&
           number == (way == BY_NUMBER ? channel->number : number_in_name(channel->name));
}

int find_channel(const capture *signals, const char *wanted) {
    for (way_to_choose way = BY_NAME; way < WAYS; way++)
        for (channel_set rest = recorded_channels(signals); rest; rest &= rest - 1)
            if (is_chosen(&signals->channels[first_channel(rest)], wanted, way))
                return first_channel(rest);
    return NO_CHANNEL;
}

static bool read_line(const capture *signals, bus_role role, bus_request *request,
                      epd_error *error) {
    const char *wanted = signals->requested[role];
    if (!wanted)
        return true;
    int channel = find_channel(signals, wanted);
    bool optional = role != ROLE_CLOCK && role != ROLE_DATA;
    if (channel == NO_CHANNEL && !(optional && strcasecmp(wanted, "none") == 0))
        return fail(error, "%s: --%s: there is no channel '%.40s'; the channels are %s",
                    signals->name, role_option(role), wanted,
                    names_of(signals, recorded_channels(signals)).text);
    for (int other = 0; channel != NO_CHANNEL && other < ROLE_COUNT; other++)
        if (request->lines[other] == channel && !(role == ROLE_MISO && other == ROLE_DATA))
            return fail(error, "%s: --%s and --%s name the same channel", signals->name,
                        role_option((bus_role)other), role_option(role));
    request->lines[role] = channel;
    return true;
}

bool bus_request_read(const capture *signals, const read_options *options, bus_request *request,
                      epd_error *error) {
    *request = (bus_request){.word_bits = UNSTATED, .spi_mode = UNSTATED, .cs_level = UNSTATED};
    for (int role = 0; role < ROLE_COUNT; role++)
        request->lines[role] = UNSTATED;
    for (int role = 0; role < ROLE_COUNT; role++)
        if (!read_line(signals, (bus_role)role, request, error))
            return false;
    int wires = options->wires;
    if (options->spi_mode != SPI_MODE_ANY)
        request->spi_mode = (int)options->spi_mode - SPI_MODE_0;
    if (wires == 3 && request->lines[ROLE_DC] >= 0)
        return fail(error, "--wires 3 has no D/C# line, but --dc names one");
    if (wires || request->lines[ROLE_DC] >= 0)
        request->word_bits = wires == 3 ? 9 : 8;
    if (options->cs_active != CS_ACTIVE_ANY)
        request->cs_level = options->cs_active == CS_ACTIVE_HIGH;
    return true;
}
