#include "diagnostics/placement.h"

#include <inttypes.h>
#include <stdlib.h>

#include "diagnostics/checks.h"
#include "ram/ram.h"

enum { X_COUNTS_UP = 1, Y_COUNTS_UP = 2 }; /* bits of the entry mode */

/* Where the bytes of a write went. */
typedef struct {
    int64_t walked, inside, lost;        /* bytes in all, within the window, and past the RAM */
    int64_t inside_shown, outside_shown; /* those under the glass, within the window and not */
    epd_region glass;
    bool varied; /* those in the RAM are not all the same */
    int first;   /* the first of those, or -1 */
} landing;

epd_ram_write epd_describe_write(const epd_device *device, const epd_event *event) {
    const epd_diagnostics *state = &device->diagnostics;
    int chip = event->chips == EPD_SECOND_CHIP;
    const epd_window *window = &device->controllers[chip].window;
    epd_ram_write write = {
        .chip = chip,
        .code = event->code,
        .place = epd_place_of(event),
        .window = window,
        .bank = &device->controllers[chip].banks[state->write_bank],
        .start = {state->write_x, state->write_y},
        .count = (int64_t)event->count,
        .region = epd_window_region(window),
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
    landing result = {.walked = write->count < enough ? write->count : enough,
                      .glass = epd_glass_region(device)};
    epd_counter at = write->start;
    result.first = -1;
    for (int64_t index = 0; index < result.walked; index++) {
        if (epd_ram_holds(device, at)) {
            int byte = write->bank->bytes[at.y * device->stride + at.x];
            result.first = result.first < 0 ? byte : result.first;
            result.varied |= byte != result.first;
        } else {
            result.lost++;
        }
        bool inside = epd_region_holds(write->region, at.x, at.y),
             shown = epd_region_holds(result.glass, at.x, at.y);
        result.inside += inside;
        result.inside_shown += inside && shown;
        result.outside_shown += !inside && shown;
        epd_ram_step(write->window, &at);
    }
    return result;
}

/* The width in bytes of a patch that the counters place in a window with its rows but more columns;
 * or 0 if the write is no such patch. */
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
    /* The driver gave 0x44 and 0x45 sizes for last addresses, so both ends are one too far. */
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
    epd_advise(finding, "Send 0x%02X %02X", epd_code_for(device, write->chip, EPD_OP_COUNTER_X),
               x[0]);
    if (chip->x_bits > 8)
        epd_advise(finding, " %02X", x[1]);
    epd_advise(finding, " and 0x%02X %02X", epd_code_for(device, write->chip, EPD_OP_COUNTER_Y),
               y[0]);
    if (chip->y_bits > 8)
        epd_advise(finding, " %02X", y[1]);
    epd_advise(finding, " before the write.");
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
    unsigned mended =
        entry ^ (write->x_backwards ? X_COUNTS_UP : 0U) ^ (write->y_backwards ? Y_COUNTS_UP : 0U);
    epd_advise(&finding,
               "Send 0x%02X %02X before the write, so that the counter runs from the window's "
               "start to its end.",
               epd_code_for(device, write->chip, EPD_OP_ENTRY_MODE), mended);
    if (!device->diagnostics.sent[EPD_OP_ENTRY_MODE])
        epd_advise(&finding, " A soft reset (0x12) puts the entry mode back to %02X.", entry);
    else
        epd_advise(&finding,
                   " If the direction is right, exchange the two addresses of 0x%02X, and start "
                   "the counter at the new first one.",
                   epd_code_for(device, write->chip, in_x ? EPD_OP_WINDOW_X : EPD_OP_WINDOW_Y));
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

static epd_finding wrong_size(const epd_device *device, const epd_ram_write *write, int width) {
    epd_finding finding = epd_finding_at(RULE_FRAME_SIZE, EPD_ERROR, write->place);
    epd_say(&finding, "0x%02X has %" PRId64 " bytes", write->code, write->count);
    if (width) {
        epd_say(&finding,
                ", which is rows of %d, and its window (%s) has rows of %d, so the "
                "picture is sheared",
                width, window_phrase(write).text, write->columns);
        int pixels = device->panel.width / device->panel.chips;
        if (write->columns == epd_glass_columns(device))
            epd_advise(
                &finding, "Send rows of %d bytes, %" PRId64 " in all%s.", write->columns,
                write->area,
                pixels % 8
                    ? epd_phrase_of(": round the glass's %d pixels up to whole bytes", pixels).text
                    : "");
        else
            epd_advise(&finding,
                       "Set a window of %d bytes across with 0x%02X, which takes the last address: "
                       "start + width - 1.",
                       width, epd_code_for(device, write->chip, EPD_OP_WINDOW_X));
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

/* Blames the window, as the first cause, if it is past the RAM. False if it is not. */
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

/* Whether every byte that left the window is off the glass, and the window has all that it shows.
 */
static bool strays_are_hidden(const epd_ram_write *write, const landing *landed) {
    int64_t shown_cells = epd_region_size(epd_region_overlap(write->region, landed->glass));
    return !landed->outside_shown && landed->inside_shown >= shown_cells &&
           (epd_starts_inside(write) || !shown_cells);
}

/* Whether the write is blank, lost bytes too, and the RAM that it was meant for or reached under
 * the glass is that blank all the same. */
static bool misses_only_blank(const epd_device *device, const epd_ram_write *write,
                              const landing *landed) {
    const epd_diagnostics *state = &device->diagnostics;
    int blank = landed->lost ? state->lost_ones : landed->first;
    if (landed->varied || (landed->first >= 0 && landed->first != blank) ||
        (blank != 0 && blank != 0xff) || (landed->lost && state->lost_zeros != (uint8_t)~blank))
        return false;
    epd_region region =
        landed->outside_shown ? landed->glass : epd_region_overlap(write->region, landed->glass);
    for (int y = region.y_low; y <= region.y_high; y++)
        for (int at = y * device->stride + region.x_low; at <= y * device->stride + region.x_high;
             at++)
            if (!write->bank->written[at] || write->bank->bytes[at] != blank)
                return false;
    return true;
}

/* Whether whole rows fill the glass from its first or last one, whatever follows them. */
static bool fills_the_glass(const epd_ram_write *write, const landing *landed) {
    epd_region glass = landed->glass;
    return !write->window->y_first && !write->x_backwards &&
           write->start.x == write->window->x_start &&
           write->start.y == (write->window->y_step > 0 ? glass.y_low : glass.y_high) &&
           (write->window->y_end <= glass.y_low || write->window->y_end >= glass.y_high) &&
           write->start.y != write->window->y_end &&
           landed->inside_shown + landed->outside_shown == epd_region_size(glass);
}

/* One row, just where a 0x4F has put it. Waveshare's 2.13 inch V1 driver sends each row so. */
static bool is_row_placed_by_counter(const epd_device *device, const epd_ram_write *write) {
    const epd_diagnostics *state = &device->diagnostics;
    const uint8_t *counter = device->controllers[write->chip].registers[EPD_OP_COUNTER_Y];
    return !write->window->y_first && !write->x_backwards && write->count <= write->columns &&
           state->sent[EPD_OP_COUNTER_Y] &&
           state->places[EPD_OP_COUNTER_Y].time >= state->places[EPD_OP_WINDOW_Y].time &&
           epd_field(counter, device->panel.chip.y_bits) == write->start.y;
}

/* Describes a write that leaves its window. It is a warning if the picture is whole even so. */
static bool find_stray_write(const epd_device *device, const epd_ram_write *write,
                             const landing *landed, epd_finding *finding) {
    bool x_outside = write->start.x < write->region.x_low || write->start.x > write->region.x_high;
    bool harmless;
    if (!epd_starts_inside(write)) {
        *finding = outside_start(device, write, landed);
        /* Data of the window's size was meant for it. Any other was placed by the counters alone.
         */
        harmless = write->count != write->area && !landed->lost &&
                   (!x_outside || write->count <= device->stride - write->start.x);
    } else if (landed->inside < landed->walked && (write->x_backwards || write->y_backwards)) {
        *finding = wrong_direction(device, write, landed);
        /* Waveshare's 1.54 inch V2 driver gives a partial window's rows in the wrong order. Each
         * row is still whole, and the next lies beside it. */
        harmless =
            !(write->window->y_first ? write->y_backwards : write->x_backwards) && !landed->lost;
    } else {
        return false;
    }
    if (is_row_placed_by_counter(device, write) && !x_outside && !landed->lost)
        finding->severity = EPD_NOTE;
    else if (harmless || strays_are_hidden(write, landed) || fills_the_glass(write, landed) ||
             misses_only_blank(device, write, landed))
        finding->severity = EPD_WARNING;
    return true;
}

/* Whether bytes that wrapped round a full window changed any that the glass shows. */
static bool surplus_shows(const epd_device *device, const epd_ram_write *write,
                          const landing *landed) {
    return !epd_rows_match(device, epd_ram_copy(device, write->chip, EPD_COPY_FIRST_PASS),
                           write->bank->bytes, epd_region_overlap(write->region, landed->glass));
}

static epd_finding overflow(const epd_device *device, const epd_ram_write *write,
                            const landing *landed) {
    epd_finding finding;
    if (!blame_window(device, write, EPD_OP_WINDOW_Y, "the picture wraps round", &finding))
        finding = wrong_size(device, write, 0);
    finding.severity = surplus_shows(device, write, landed) ? EPD_ERROR : EPD_WARNING;
    if (finding.severity == EPD_WARNING)
        epd_say(&finding, ", though with nothing that looks different");
    return finding;
}

/* One shade that covers its window cannot be misplaced. For any other write the first of these is
 * the fault: it leaves the window; its rows have another width than the window's; it is a whole
 * frame that starts off the corner; it overflows the window; or much of it falls past the RAM. */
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
            *finding = wrong_size(device, write, width);
    } else if (write->offset && whole && write->offset + write->count > write->area) {
        if (epd_ram_holds(device, write->start) ||
            !blame_window(device, write, EPD_OP_WINDOW_Y,
                          "the next frame starts past the RAM and the picture is shifted", finding))
            *finding = misaligned(device, write);
    } else if (write->count > write->area && write->count % write->area) {
        *finding = overflow(device, write, &landed);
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
