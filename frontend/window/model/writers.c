/* The index rules out most RAM writes by their windows. The rest are sent again to a copy of the
 * device, a byte at a time, so that the chip's own counter says where each byte went. */
#include "window/model/writers.h"

#include <stdlib.h>
#include <string.h>

enum { ENTRY_X_UP = 0x01, ENTRY_Y_UP = 0x02, ENTRY_Y_FIRST = 0x04 };
enum { MOST_REPLAYS = 100 };

void writers_clear(writer_finder *finder) {
    snapshot_free(&finder->moment);
    *finder = (writer_finder){0};
}

/* One axis of a window, counted along the way that the counter goes. */
typedef struct {
    int length, counter, wanted;
} window_axis;

static window_axis axis_of(int start, int end, bool upwards, int counter, int wanted) {
    int way = upwards ? 1 : -1;
    return (window_axis){(end - start) * way + 1, (counter - start) * way, (wanted - start) * way};
}

static bool is_within(int place, int length) {
    return place >= 0 && place < length;
}

static bool may_reach(const ram_write *write, const command_span *command, ram_address address) {
    if (write->bank != address.bank || !(command->chips >> address.chip & 1) || !command->count)
        return false;
    window_axis x =
        axis_of(write->x_start, write->x_end, write->entry_mode & ENTRY_X_UP, write->x, address.x);
    window_axis y =
        axis_of(write->y_start, write->y_end, write->entry_mode & ENTRY_Y_UP, write->y, address.y);
    if (!command->writes_ram || !is_within(x.counter, x.length) || !is_within(y.counter, y.length))
        return true;
    if (!is_within(x.wanted, x.length) || !is_within(y.wanted, y.length))
        return false;
    /* A window may be one byte wider than the counter's run, so this allows for a shorter one. */
    window_axis fast = write->entry_mode & ENTRY_Y_FIRST ? y : x;
    window_axis slow = write->entry_mode & ENTRY_Y_FIRST ? x : y;
    uint64_t run = fast.length > 1 ? fast.length - 1 : 1;
    return (uint64_t)(slow.wanted - slow.counter + slow.length) % slow.length <=
           command->count / run + 2;
}

static bool replay_write(writer_finder *finder, history *past, size_t index, epd_time until,
                         ram_address address, ram_writer *answer) {
    const command_span *command = span_item(&past->log.commands, index);
    const word_span *words = span_item(&past->log.words, command->first_words);
    history_seek_step(past, &finder->moment, words->step + 1);
    epd_device *device = finder->moment.device;
    epd_plane plane = command->op == EPD_OP_WRITE_RED;
    for (size_t run = command->first_words + 1;
         (words = span_item(&past->log.words, run)) && words->command == index; run++) {
        const trace_step *step = &past->traffic->steps[words->step];
        const uint8_t *bytes = step->kind == STEP_DATA ? trace_bytes(past->traffic, step) : NULL;
        epd_time time = words->span.start + step->span;
        for (size_t i = 0; bytes && i < step->count && time <= until; i++, time += step->span) {
            epd_advance(device, time);
            epd_ram_view ram = epd_get_ram(device, address.chip, plane);
            epd_data(device, time, bytes[i]);
            if (ram.x == address.x && ram.y == address.y &&
                (int)(plane ^ epd_get_status(device).banks_swapped) == address.bank)
                *answer = (ram_writer){index, words->first_byte + i, time};
        }
    }
    return answer->command != NO_INDEX;
}

static ram_writer search_writes(writer_finder *finder, history *past, epd_time until,
                                ram_address address) {
    const span_list *writes = &past->log.ram_writes;
    ram_writer answer = {.command = NO_INDEX};
    int replays = 0;
    for (size_t i = span_latest(writes, until); i != NO_INDEX && replays < MOST_REPLAYS; i--) {
        const ram_write *write = span_item(writes, i);
        const command_span *command = span_item(&past->log.commands, write->command);
        if (!may_reach(write, command, address))
            continue;
        if (!command->writes_ram)
            return (ram_writer){write->command, 0, command->span.end};
        replays++;
        if (replay_write(finder, past, write->command, until, address, &answer))
            break;
    }
    return answer;
}

ram_writer find_ram_writer(writer_finder *finder, history *past, epd_time time,
                           ram_address address) {
    const span_list *writes = &past->log.ram_writes;
    const ram_write *last = span_item(writes, span_latest(writes, time));
    if (!last)
        return (ram_writer){.command = NO_INDEX};
    const command_span *command = span_item(&past->log.commands, last->command);
    epd_time until = time < command->span.end ? time : command->span.end;
    for (size_t i = 0; i < KEPT_WRITERS && i < finder->asked; i++)
        if (finder->kept[i].until == until &&
            memcmp(&finder->kept[i].address, &address, sizeof address) == 0)
            return finder->kept[i].answer;
    size_t slot = finder->asked++ % KEPT_WRITERS;
    finder->kept[slot].address = address;
    finder->kept[slot].until = until;
    return finder->kept[slot].answer = search_writes(finder, past, until, address);
}

static void list_setters(writer_finder *finder, const history *past, epd_time time) {
    const span_list *commands = &past->log.commands;
    size_t count = span_latest(commands, time) + 1;
    if (count < finder->listed) {
        memset(finder->setters, 0, sizeof finder->setters);
        finder->listed = finder->reset = 0;
    }
    while (finder->listed < count) {
        const command_span *command = span_item(commands, finder->listed++);
        if (command->refused || command->kind == TRAFFIC_STRAY_DATA)
            continue;
        if (command->kind != TRAFFIC_COMMAND || command->op == EPD_OP_SOFT_RESET)
            finder->reset = finder->listed;
        for (int chip = 0; chip < 2 && command->count; chip++)
            if (command->chips >> chip & 1)
                finder->setters[chip][command->op] = finder->listed;
    }
}

size_t find_register_writer(writer_finder *finder, const history *past, epd_time time, int chip,
                            epd_op op) {
    list_setters(finder, past, time);
    return finder->setters[chip][op] - 1;
}

size_t find_last_reset(writer_finder *finder, const history *past, epd_time time) {
    list_setters(finder, past, time);
    return finder->reset - 1;
}
