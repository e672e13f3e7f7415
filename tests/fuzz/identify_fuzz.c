/* Any commands must give a panel that can be made, and be listed on it. A byte 0x5a in the input
 * makes the next one a command. */
#include <stdlib.h>

#include "outputs/listing/listing.h"
#include "support/fuzz_reader.h"
#include "traffic/family/family.h"
#include "traffic/find_panel/identify.h"

enum { COMMAND_FOLLOWS = 0x5a, ACTIVATE = 0x20, MOST_UPDATES = 4 };

static void add_words(trace *traffic, const uint8_t *data, size_t size) {
    size_t updates = 0;
    for (size_t index = 0; index < size && updates <= MOST_UPDATES; index++) {
        bool is_command = data[index] == COMMAND_FOLLOWS && index + 1 < size;
        index += is_command;
        updates += is_command && (data[index] & 0x7f) == ACTIVATE;
        trace_step step = {.kind = is_command ? STEP_COMMAND : STEP_DATA,
                           .time = TRACE_FOLLOWS,
                           .span = TRACE_DEFAULT_WORD_TIME,
                           .count = 1};
        if (!trace_add(traffic, step, data + index, NULL))
            abort();
    }
}

static void list_on(const epd_panel *panel, const trace *traffic) {
    epd_device *device = epd_create(panel);
    FILE *sink = fopen("/dev/null", "w");
    if (!device || !sink)
        abort();
    list_commands(sink, traffic, device, true);
    fclose(sink);
    epd_destroy(device);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static epd_panel panel;
    const chip_family *family = ssd16xx_family();
    size_t choice = size % (2 * family->chip_count);
    const char *chip = choice < family->chip_count ? family->chips[choice].name : NULL;
    trace traffic;
    trace_init(&traffic, "fuzzed");
    add_words(&traffic, data, size);
    if (identify_panel(&traffic, chip, &panel, NULL))
        list_on(&panel, &traffic);
    else if (chip || is_for_ssd16xx(&traffic, NULL))
        abort();
    trace_free(&traffic);
    return 0;
}
