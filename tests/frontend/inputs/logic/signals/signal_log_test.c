#include <criterion/criterion.h>

#include "inputs/logic/signals/signal_log.h"
#include "traffic/trace/roles.h"

static log_change next_change(log_change last, uint64_t *seed) {
    *seed = *seed * 6364136223846793005 + 1442695040888963407;
    uint64_t choice = *seed >> 33;
    last.tick += choice % 4 ? 2 + choice % 5 : 2 + (choice >> (choice % 29));
    last.levels ^= choice % 3 ? 1 + choice % 3 : *seed | 1;
    return last;
}

static void expect_same_changes_back(bool may_spill) {
    enum { CHANGES = 600000 };
    static signal_log log;
    log.may_spill = may_spill;
    uint64_t seed = 1, edges[MAX_CHANNELS] = {0};
    log_change change = {0};
    for (int index = 0; index < CHANGES; index++) {
        channel_set before = change.levels;
        change = next_change(change, &seed);
        log_set(&log, change.tick, change.levels);
        for (channel_set rest = before ^ change.levels; rest; rest &= rest - 1)
            edges[first_channel(rest)]++;
    }
    cr_assert_eq(log.overflow != NULL, may_spill);
    log_cursor at = log_walk(&log, ~(channel_set)0);
    int same = 0;
    for (seed = 1, change = (log_change){0}; log_next(&at);) {
        change = next_change(change, &seed);
        same += at.tick == change.tick && at.levels == change.levels;
    }
    cr_expect_eq(same, CHANGES);
    cr_expect_arr_eq(log.edges, edges, sizeof edges);
    cr_expect_eq(log.shortest, 2);
    log_walk_end(&at);
    log_free(&log);
}

Test(signal_log, gives_back_what_it_took_even_from_its_temporary_file) {
    expect_same_changes_back(true);
}

Test(signal_log, a_long_log_needs_no_file) {
    expect_same_changes_back(false);
}

Test(signal_log, glitches_go_and_other_edges_keep_their_times) {
    static signal_log log, clean;
    static const log_change changes[] = {{10, 1}, {11, 3}, {12, 1}, {20, 0}, {22, 2}, {25, 0}};
    static const log_change kept[] = {{10, 1}, {20, 0}, {22, 2}, {25, 0}};
    log_add(&log, changes, sizeof changes / sizeof *changes);
    cr_expect_eq(log_without_glitches(&log, 2, &clean), 1);
    log_cursor at = log_walk(&clean, 3);
    for (size_t index = 0; index < sizeof kept / sizeof *kept; index++)
        cr_expect(log_next(&at) && at.tick == kept[index].tick && at.levels == kept[index].levels);
    cr_expect_not(log_next(&at));
    log_free(&log);
    log_free(&clean);
}

Test(roles, names_that_people_give_their_channels) {
    static const struct {
        const char *name;
        bus_role role;
    } names[] = {{"EPD_CLK", ROLE_CLOCK},   {"spi0.sck", ROLE_CLOCK},
                 {"DIN", ROLE_DATA},        {"nCS", ROLE_CS},
                 {"CSB", ROLE_CS},          {"D/C#", ROLE_DC},
                 {"Data/Command", ROLE_DC}, {"RST_N", ROLE_RESET},
                 {"busy_n", ROLE_BUSY},     {"Power enable", ROLE_POWER},
                 {"D3", ROLE_COUNT},        {"Channel 0", ROLE_COUNT}};
    for (size_t index = 0; index < sizeof names / sizeof *names; index++)
        cr_expect_eq(role_of_name(names[index].name), names[index].role, "%s", names[index].name);
}
