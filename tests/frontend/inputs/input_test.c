#include <criterion/criterion.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "support/bus_edges.h"

static const edge_timing timing = {
    .high = 100, .low = 100, .cs_setup = 100, .cs_hold = 100, .cs_high = 200, .data_hold = 100};

typedef struct {
    trace traffic;
    channel_list channels;
    epd_error error;
    bool ok;
} outcome;

static outcome read_init(const read_options *options) {
    static bus_edges bus;
    bus = (bus_edges){0};
    edges_add_frame(&bus, timing, false, "\x11", 1);
    edges_add_frame(&bus, timing, true, "\x03", 1);
    edges_add_frame(&bus, timing, false, "\x22", 1);
    edges_add_frame(&bus, timing, true, "\xf7", 1);
    char *text = edges_as_vcd(&bus);
    source_file *source = source_from_memory("bus", text, strlen(text));
    outcome result;
    result.ok =
        input_read_with_channels(source, options, &result.traffic, &result.channels, &result.error);
    source_close(source);
    free(text);
    return result;
}

static void release(outcome *result) {
    trace_free(&result->traffic);
    channel_list_free(&result->channels);
}

Test(input, memory_is_read_with_no_descriptor_to_be_had) {
    struct rlimit limit;
    cr_assert_eq(getrlimit(RLIMIT_NOFILE, &limit), 0);
    cr_assert_eq(setrlimit(RLIMIT_NOFILE, &(struct rlimit){0, limit.rlim_max}), 0);
    outcome result = read_init(NULL);
    cr_assert_eq(setrlimit(RLIMIT_NOFILE, &limit), 0);
    cr_assert(result.ok, "%s", result.error.message);
    cr_expect_arr_eq(result.traffic.bytes, "\x11\x03\x22\xf7", 4);
    release(&result);
}

Test(input, channels_come_with_their_roles_and_edges) {
    outcome result = read_init(NULL);
    cr_assert_eq(result.channels.count, 4);
    const listed_channel *cs = &result.channels.items[2];
    cr_expect_str_eq(cs->name, "CS");
    cr_expect(cs->role == ROLE_CS && cs->starts_high);
    cr_assert_eq(cs->edge_count, 8);
    cr_expect_eq(cs->edges[0], EPD_MS + 200);
    cr_expect_eq(cs->edges[1], EPD_MS + 200 + 100 + 7 * 200 + 100 + 100);
    cr_expect_eq(result.channels.items[0].edge_count, 4 * 16);
    cr_expect_eq(result.channels.end, cs->edges[7] + EPD_SECOND);
    cr_expect_eq(result.traffic.recorded_until, result.channels.end);
    release(&result);
}

Test(input, a_refused_capture_still_lists_its_channels) {
    outcome result = read_init(&(read_options){.channels = {[ROLE_CLOCK] = "DC"}});
    cr_assert_not(result.ok);
    cr_assert_eq(result.channels.count, 4);
    cr_expect_eq(result.channels.items[0].role, ROLE_COUNT);
    cr_expect_eq(result.channels.items[3].edge_count, 3);
    release(&result);
}

static void count_calls(void *context, const char *stage, double share) {
    int *calls = context;
    cr_expect(share >= 0 && share <= 1);
    cr_expect_eq(calls[1], 0, "a call came after the last");
    calls[stage == NULL]++;
}

Test(input, progress_ends_with_a_call_that_has_no_stage) {
    int calls[2] = {0};
    outcome result = read_init(&(read_options){.progress = count_calls, .progress_context = calls});
    cr_expect(calls[0] > 0 && calls[1] == 1);
    release(&result);
}

Test(input, options_out_of_range_are_refused) {
    const read_options bad[] = {
        {.wires = 5}, {.spi_mode = SPI_MODE_3 + 1}, {.sample_rate = -1}, {.format = "none"}};
    for (size_t index = 0; index < sizeof bad / sizeof *bad; index++) {
        outcome result = read_init(&bad[index]);
        cr_expect(!result.ok && strncmp(result.error.message, "--", 2) == 0, "case %zu", index);
        release(&result);
    }
}
