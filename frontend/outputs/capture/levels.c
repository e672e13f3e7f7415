#include "outputs/capture/levels.h"

enum { CLOCK, DATA, CS, DC, RESET, BUSY, POWER };

typedef struct {
    uint8_t bit_of[MOST_LINES]; /* 0 for a line that is left out */
    uint8_t levels;
    epd_time time; /* of `levels`, which the sink has yet to see */
    level_sink *sink;
    void *context;
} bus_driver;

static bool has_line(const timeline *bus, int line) {
    return line == DC      ? bus->has_dc
           : line == RESET ? bus->has_reset
           : line == BUSY  ? bus->has_busy
           : line == POWER ? bus->has_power
                           : true;
}

line_names levels_names(const timeline *bus) {
    static const char *const names[MOST_LINES] = {"SCL", "SDA", "CS", "DC", "RES", "BUSY", "VCI"};
    line_names found = {0};
    for (int line = 0; line < MOST_LINES; line++)
        if (has_line(bus, line))
            found.names[found.count++] = names[line];
    return found;
}

static void drive(bus_driver *driver, epd_time time, int line, bool level) {
    uint8_t bit = driver->bit_of[line];
    if (!bit || level == ((driver->levels & bit) != 0))
        return;
    if (time > driver->time) {
        driver->sink(driver->context, driver->time, driver->levels);
        driver->time = time;
    }
    driver->levels ^= bit;
}

static void drive_words(bus_driver *driver, const trace *steps, const trace_step *step) {
    epd_time bits = (epd_time)steps->word_bits;
    for (size_t index = 0; index < step->count; index++) {
        unsigned word = steps->bytes[step->offset + index] | (step->kind != STEP_COMMAND) << 8;
        epd_time start = step->time + index * step->span;
        for (epd_time bit = 0; bit < bits; bit++) {
            drive(driver, start + step->span * bit / bits, DATA, word >> (bits - 1 - bit) & 1);
            drive(driver, start + step->span * (2 * bit + 1) / (2 * bits), CLOCK, true);
            drive(driver, start + step->span * (bit + 1) / bits, CLOCK, false);
        }
    }
}

void levels_play(const timeline *bus, level_sink *sink, void *context) {
    bus_driver driver = {.sink = sink, .context = context};
    for (int line = 0, used = 0; line < MOST_LINES; line++)
        if (has_line(bus, line))
            driver.bit_of[line] = (uint8_t)(1 << used++);
    driver.levels = driver.bit_of[CS] | driver.bit_of[RESET] | driver.bit_of[POWER];
    epd_time release = EPD_NEVER; /* when CS# is due to rise */
    for (size_t index = 0; index < bus->steps.step_count; index++) {
        const trace_step *step = &bus->steps.steps[index];
        epd_time margin = gap_before(step->span / (epd_time)bus->steps.word_bits) / 4;
        epd_time start = step->time > margin ? step->time - margin : 0;
        if (release < (step_has_words(step) ? start : step->time))
            drive(&driver, release, CS, true);
        if (step_has_words(step)) {
            drive(&driver, start, CS, false);
            drive(&driver, start, DC, step->kind != STEP_COMMAND);
            drive_words(&driver, &bus->steps, step);
            release = step->time + step_length(step) + margin;
        } else {
            int line = step->kind == STEP_BUSY_SEEN ? BUSY
                       : step->pin == EPD_PIN_RES   ? RESET
                                                    : POWER;
            drive(&driver, step->time, line, step->level);
        }
    }
    if (release != EPD_NEVER)
        drive(&driver, release, CS, true);
    sink(context, driver.time, driver.levels);
    sink(context, bus->end > driver.time ? bus->end : driver.time + 1, driver.levels);
}
