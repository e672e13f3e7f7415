#include "diagnostics/placement.h"

#include <inttypes.h>
#include <stdlib.h>

#include "diagnostics/checks.h"
#include "ram/ram.h"

typedef struct {
    int64_t walked, inside, lost; /* bytes in all, within the window, and past the RAM */
    bool varied;
} landing;

epd_ram_write epd_describe_write(const epd_device *device, const epd_event *event) {
    const epd_diagnostics *state = &device->diagnostics;
    int chip = event->chips == 2;
    const epd_window *window = &device->controllers[chip].window;
    epd_ram_write write = {
        .chip = chip,
        .code = event->code,
        .place = epd_place_of(event),
        .window = window,
        .bank = &device->controllers[chip].banks[state->write_bank],
        .start = {state->write_x, state->write_y},
        .count = (int64_t)event->count,
        .region = {epd_lesser(window->x_start, window->x_wrap),
                   epd_greater(window->x_start, window->x_wrap),
                   epd_lesser(window->y_start, window->y_end),
                   epd_greater(window->y_start, window->y_end)},
        .columns = abs(window->x_wrap - window->x_start) + 1,
        .rows = abs(window->y_end - window->y_start) + 1,
        .x_backwards = (window->x_wrap - window->x_start) * window->x_step < 0,
        .y_backwards = (window->y_end - window->y_start) * window->y_step < 0,
    };
    int64_t x = abs(write.start.x - window->x_start), y = abs(write.start.y - window->y_start);
    write.area = (int64_t)write.columns * write.rows;
    write.offset = window->y_first ? x * write.rows + y : y * write.columns + x;
    return write;
}

static landing follow(const epd_device *device, const epd_ram_write *write) {
    int64_t enough = 4 * (int64_t)epd_bank_size(device);
    landing result = {.walked = write->count < enough ? write->count : enough};
    epd_counter at = write->start;
    int first = -1;
    for (int64_t index = 0; index < result.walked; index++) {
        if (epd_ram_holds(device, at)) {
            int byte = write->bank->bytes[at.y * device->stride + at.x];
            first = first < 0 ? byte : first;
            result.varied |= byte != first;
        } else {
            result.lost++;
        }
        result.inside += epd_region_holds(write->region, at.x, at.y);
        epd_ram_step(write->window, &at);
    }
    return result;
}

/* A patch placed by the counters, in a window that has its rows but not its columns. */
static int patch_width(const epd_ram_write *write) {
    int64_t width = write->count / write->rows;
    bool fits = write->start.y == write->window->y_start && write->offset + width <= write->columns;
    return fits && write->count % write->rows == 0 && write->offset + write->count > write->columns
               ? (int)width
               : 0;
}

/* The bytes in a row of the data, where its length shows that they are not the window's; or 0. */
static int other_width(const epd_device *device, const epd_ram_write *write) {
    if (write->window->y_first || write->rows < 3)
        return 0;
    if (write->offset != 0)
        return patch_width(write);
    if (write->count % write->area == 0 ||
        (write->count < write->area && write->count % write->columns == 0 &&
         write->count != epd_glass_bytes(device)))
        return 0;
    int64_t width = 0;
    if (write->count == epd_glass_bytes(device))
        width = epd_glass_columns(device);
    else if (write->count % write->rows == 0)
        width = write->count / write->rows;
    else if (write->count == (int64_t)(write->columns - 1) * (write->rows - 1))
        width = write->columns - 1;
    bool plausible = write->count == epd_glass_bytes(device) || llabs(width - write->columns) <= 2;
    return plausible && width != write->columns ? (int)width : 0;
}

static bool is_plainly_right(const epd_device *device, const epd_ram_write *write) {
    return epd_starts_inside(write) && !write->x_backwards && !write->y_backwards &&
           epd_ram_holds(device, (epd_counter){write->region.x_high, write->region.y_high}) &&
           write->offset + write->count <= write->area && !other_width(device, write);
}

static epd_phrase window_phrase(const epd_ram_write *write) {
    const epd_window *window = write->window;
    return epd_phrase_of("X %d to %d, Y %d to %d", window->x_start, window->x_end, window->y_start,
                         window->y_end);
}

static void advise_corner(const epd_device *device, const epd_ram_write *write,
                          epd_finding *finding) {
    const epd_chip *chip = &device->panel.chip;
    const uint8_t(*registers)[EPD_REGISTER_SIZE] = device->controllers[write->chip].registers;
    const uint8_t *x = registers[EPD_OP_WINDOW_X], *y = registers[EPD_OP_WINDOW_Y];
    const bool *sent = device->diagnostics.sent;
    if (!sent[EPD_OP_WINDOW_X] || !sent[EPD_OP_WINDOW_Y])
        epd_advise(finding,
                   "%s has not been sent since the reset, so set the window if that is not the one "
                   "that you mean. ",
                   sent[EPD_OP_WINDOW_X] ? "0x45" : "0x44");
    epd_advise(finding, "Send 0x%02X %02X", 0x4EU | (unsigned)write->chip << 7, x[0]);
    if (chip->x_bits > 8)
        epd_advise(finding, " %02X", x[1]);
    epd_advise(finding, " and 0x%02X %02X %02X before the write.",
               0x4FU | (unsigned)write->chip << 7, y[0], y[1]);
}

static void say_strays(const landing *landed, epd_finding *finding) {
    if (landed->lost)
        epd_say(finding, ", so %" PRId64 " of its bytes fall past the RAM and are lost",
                landed->lost);
    else
        epd_say(finding, ", so %" PRId64 " of its bytes land elsewhere on the glass",
                landed->walked - landed->inside);
}

static epd_finding outside_start(const epd_device *device, const epd_ram_write *write,
                                 const landing *landed) {
    epd_finding finding = epd_finding_at(RULE_COUNTER_OUTSIDE_WINDOW, EPD_ERROR, write->place);
    epd_say(&finding, "0x%02X starts at X %d, Y %d, outside the window (%s)", write->code,
            write->start.x, write->start.y, window_phrase(write).text);
    say_strays(landed, &finding);
    if (write->start.x > write->region.x_high && write->start.x / 8 == write->window->x_start &&
        write->start.x >= 8 && !device->panel.chip.x_in_pixels)
        epd_advise(&finding, "The X counter looks like pixels, and it counts bytes of 8. ");
    advise_corner(device, write, &finding);
    return finding;
}

static epd_finding wrong_direction(const epd_device *device, const epd_ram_write *write,
                                   const landing *landed) {
    epd_finding finding = epd_finding_at(RULE_COUNTER_OUTSIDE_WINDOW, EPD_ERROR, write->place);
    bool in_x = write->x_backwards;
    bool up = (in_x ? write->window->x_step : write->window->y_step) > 0;
    uint8_t entry = device->controllers[write->chip].registers[EPD_OP_ENTRY_MODE][0];
    epd_say(&finding, "0x%02X runs out of the window (%s), as entry mode %02X counts %c %s",
            write->code, window_phrase(write).text, entry, in_x ? 'X' : 'Y', up ? "up" : "down");
    say_strays(landed, &finding);
    epd_advise(&finding, "Give %s the %s address first, or send 0x11 %02X.", in_x ? "0x44" : "0x45",
               up ? "lower" : "higher", entry ^ (in_x ? 1U : 2U));
    return finding;
}

static epd_finding misaligned(const epd_device *device, const epd_ram_write *write) {
    epd_finding finding = epd_finding_at(RULE_FRAME_MISALIGNED, EPD_ERROR, write->place);
    int x = abs(write->start.x - write->window->x_start);
    int y = abs(write->start.y - write->window->y_start);
    epd_say(&finding,
            "0x%02X writes a whole frame from X %d, Y %d, and its window starts at X %d, "
            "Y %d, so the picture is rolled by ",
            write->code, write->start.x, write->start.y, write->window->x_start,
            write->window->y_start);
    if (x)
        epd_say(&finding, "%d pixels across%s", 8 * epd_lesser(x, write->columns - x),
                y ? " and " : "");
    if (y)
        epd_say(&finding, "%s",
                epd_count_phrase((uint64_t)epd_lesser(y, write->rows - y), "row").text);
    advise_corner(device, write, &finding);
    return finding;
}

static epd_finding wrong_size(const epd_ram_write *write, int width) {
    epd_finding finding = epd_finding_at(RULE_FRAME_SIZE, EPD_ERROR, write->place);
    epd_say(&finding, "0x%02X has %" PRId64 " bytes", write->code, write->count);
    if (width) {
        epd_say(&finding,
                ", which is rows of %d, and its window (%s) has rows of %d, so the "
                "picture is sheared",
                width, window_phrase(write).text, write->columns);
        epd_advise(&finding,
                   "Set a window of %d bytes across with 0x44, which takes the last address: start "
                   "+ width - 1.",
                   width);
    } else {
        epd_say(&finding,
                ", and its window (%s) holds %" PRId64 ", so the rest overwrites the "
                "start of the picture",
                window_phrase(write).text, write->area);
        epd_advise(&finding, "Send %" PRId64 " bytes, or set a window of the picture's size.",
                   write->area);
    }
    return finding;
}

/* A window that is past the RAM comes before what it does to the write. */
static bool blame_window(const epd_device *device, const epd_ram_write *write, epd_op op,
                         const char *harm, epd_finding *finding) {
    epd_finding fault;
    if (!epd_address_fault(device, write->chip, op, &fault))
        return false;
    *finding = fault;
    finding->place = epd_place_of_op(device, op, write->place);
    epd_say(finding, ", so %s", harm);
    return true;
}

static bool blame_chip(const epd_device *device, const epd_ram_write *write, epd_finding *finding) {
    int sources = 8 * (write->region.x_high + 1), gates = write->region.y_high + 1;
    epd_phrase others = epd_relatives_holding(device, sources, gates);
    const epd_chip *chip = &device->panel.chip;
    if (write->count != write->area || !others.text[0])
        return false;
    *finding = epd_finding_at(RULE_WRONG_FAMILY, EPD_ERROR, write->place);
    epd_say(finding,
            "0x%02X writes a frame of %dx%d, as for the %s; the %s has %dx%d, so the "
            "picture is cropped",
            write->code, 8 * write->columns, write->rows, others.text, chip->name, chip->sources,
            chip->gates);
    epd_advise(finding, "Use a driver for this panel, or name the panel that the driver is for.");
    return true;
}

static bool find_stray_write(const epd_device *device, const epd_ram_write *write,
                             const landing *landed, epd_finding *finding) {
    bool x_outside = write->start.x < write->region.x_low || write->start.x > write->region.x_high;
    bool strays = landed->inside < landed->walked;
    if (!epd_starts_inside(write)) {
        *finding = outside_start(device, write, landed);
        /* A driver may place each piece by the counters alone, and take no notice of the window. */
        bool by_counters = write->count != write->area &&
                           (!x_outside || write->count <= device->stride - write->start.x);
        if (by_counters && !landed->lost)
            finding->severity = EPD_WARNING;
    } else if (strays && (write->x_backwards || write->y_backwards)) {
        *finding = wrong_direction(device, write, landed);
        if (!write->x_backwards && !landed->lost && write->count != write->area)
            finding->severity = EPD_WARNING;
    } else {
        return false;
    }
    return true;
}

bool epd_write_fault(const epd_device *device, const epd_ram_write *write, epd_finding *finding) {
    if (is_plainly_right(device, write))
        return false;
    landing landed = follow(device, write);
    bool one_shade = !landed.varied && landed.lost < landed.walked;
    if (one_shade && (landed.inside >= write->area || landed.inside == landed.walked))
        return false;
    if (find_stray_write(device, write, &landed, finding))
        return true;
    int width = other_width(device, write);
    bool whole = write->count >= write->area || write->count >= epd_glass_bytes(device);
    if (width) {
        if (!blame_window(device, write, EPD_OP_WINDOW_X, "the picture is sheared", finding))
            *finding = wrong_size(write, width);
    } else if (write->offset && whole && write->offset + write->count > write->area) {
        if (epd_ram_holds(device, write->start) ||
            !blame_window(device, write, EPD_OP_WINDOW_Y,
                          "the next frame starts past the RAM and the picture is shifted", finding))
            *finding = misaligned(device, write);
    } else if (write->count > write->area && write->count % write->area) {
        if (!blame_window(device, write, EPD_OP_WINDOW_Y, "the picture wraps round", finding))
            *finding = wrong_size(write, 0);
        finding->severity = write->count - write->area > write->columns ? EPD_ERROR : EPD_WARNING;
        return true;
    } else if (landed.lost > landed.walked / 8 || !epd_ram_holds(device, write->start)) {
        const char *harm = "part of the picture is lost";
        if (!blame_chip(device, write, finding) &&
            !blame_window(device, write, EPD_OP_WINDOW_Y, harm, finding) &&
            !blame_window(device, write, EPD_OP_WINDOW_X, harm, finding))
            return false;
    } else {
        return false;
    }
    finding->severity = EPD_ERROR;
    return true;
}
