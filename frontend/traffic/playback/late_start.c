#include "traffic/playback/late_start.h"

#include <string.h>

#include "traffic/playback/busy_fit.h"
#include "traffic/playback/implied.h"
#include "traffic/playback/late_gray.h"
#include "traffic/playback/late_window.h"

/* Partial updates were measured at up to 0.8 s, and gray ones at 1.5 s and more. */
#define LONGEST_PARTIAL_UPDATE (1100 * EPD_MS)

enum { RED_INVERTED = 0x80, LEAST_TAIL = 8 };

static epd_code_meaning meaning_of(const epd_device *device, uint8_t code) {
    const epd_panel *panel = epd_device_panel(device);
    return epd_look_up_code(&panel->chip, panel->chips, code);
}

/* The activation of the first display, and its 0x22. False if there is none. */
static bool find_first_display(const trace *traffic, const epd_device *device, transaction *sent,
                               uint8_t *sequence) {
    *sequence = epd_register(device, 0, EPD_OP_UPDATE_SEQUENCE)[0];
    for (*sent = (transaction){0}; transaction_next(traffic, sent);) {
        epd_op op = meaning_of(device, sent->code).op;
        if (op == EPD_OP_UPDATE_SEQUENCE && sent->count > 0)
            *sequence = sent->bytes[0];
        else if (op == EPD_OP_ACTIVATE && *sequence & EPD_SEQUENCE_DISPLAY)
            return true;
    }
    return false;
}

/* A capture may begin with a reset and an init, and still be a wake from sleep: a partial update
 * cannot be the first since power-on. */
static bool resumes_after_sleep(const trace *traffic, const epd_device *device) {
    transaction display;
    uint8_t sequence;
    if (!traffic->captured || !find_first_display(traffic, device, &display, &sequence) ||
        !(sequence & EPD_SEQUENCE_MODE_2) || epd_device_panel(device)->chip.single_display_mode)
        return false;
    for (size_t index = 0; index < display.first_step; index++)
        if (traffic->steps[index].kind == STEP_PIN && traffic->steps[index].pin == EPD_PIN_VCI)
            return false;
    return true;
}

/* The share of ones among a plane's written bits, or -1 if it has none. */
static double density_of(const epd_device *device, epd_plane plane) {
    int64_t ones = 0, bits = 0;
    for (int chip = 0; chip < epd_device_panel(device)->chips; chip++) {
        epd_ram_view ram = epd_get_ram(device, chip, plane);
        for (int at = 0; at < ram.stride * ram.rows; at++) {
            ones += ram.written[at] ? __builtin_popcount(ram.bytes[at]) : 0;
            bits += ram.written[at] ? 8 : 0;
        }
    }
    return bits ? (double)ones / (double)bits : -1;
}

bool late_start_begin(late_start *late, const trace *traffic, const epd_device *device) {
    /* A state file holds what the recording missed. */
    bool missed = (traffic->starts_late || resumes_after_sleep(traffic, device)) &&
                  density_of(device, EPD_PLANE_BW) < 0;
    *late = (late_start){.registers_unknown = missed, .picture_unknown = missed};
    return missed;
}

/* The LUT row, 0 or 3, of the paper of a gray picture; or -1 unless the planes hold all four. */
static int paper_of_grays(const epd_device *device) {
    epd_ram_view bw = epd_get_ram(device, 0, EPD_PLANE_BW),
                 red = epd_get_ram(device, 0, EPD_PLANE_RED);
    int64_t counts[EPD_PIXEL_ROWS] = {0};
    for (int at = 0; at < bw.stride * bw.rows; at++)
        for (int row = 0; row < EPD_PIXEL_ROWS && bw.written[at] && red.written[at]; row++)
            counts[row] += __builtin_popcount((bw.bytes[at] ^ (row & 1 ? 0U : 0xffU)) &
                                              (red.bytes[at] ^ (row & 2 ? 0U : 0xffU)));
    if (!counts[0] || !counts[1] || !counts[2] || !counts[3])
        return -1;
    return counts[3] > counts[0] ? 3 : 0;
}

/* In mode 2 the planes are more often the old picture and the new, unless BUSY lasts too long. */
static bool imply_grays(const trace *traffic, size_t activation, int mode, epd_device *device) {
    transaction sent = transaction_at(traffic, activation);
    if (epd_device_panel(device)->ink.kind != EPD_INK_BW ||
        (mode == 2 && captured_busy_after(traffic, &sent) <= LONGEST_PARTIAL_UPDATE))
        return false;
    int paper = paper_of_grays(device);
    return paper >= 0 && imply_gray_lut(device, mode, paper);
}

/* Labels have far less colour than paper, so a red plane of mostly ones is an inverted one. */
static bool imply_inversion(const late_start *late, epd_device *device) {
    const epd_panel *panel = epd_device_panel(device);
    uint8_t options[EPD_REGISTER_SIZE];
    int code = epd_op_code(&panel->chip, EPD_OP_UPDATE_OPTIONS);
    if (panel->ink.kind == EPD_INK_BW || code < 0 || late->sent[0][EPD_OP_UPDATE_OPTIONS] ||
        density_of(device, EPD_PLANE_RED) <= 0.5)
        return false;
    memcpy(options, epd_register(device, 0, EPD_OP_UPDATE_OPTIONS), sizeof options);
    options[0] |= RED_INVERTED;
    send_implied(device, 0, EPD_OP_UPDATE_OPTIONS, options, panel->chip.commands[code].parameters);
    return true;
}

/* A display that lacks a LUT, the clock or the analog had them from the init. */
static unsigned imply_setup(const late_start *late, const trace *traffic, size_t activation,
                            int mode, epd_device *device) {
    uint8_t sequence = epd_register(device, 0, EPD_OP_UPDATE_SEQUENCE)[0], needed = sequence;
    epd_status status = epd_get_status(device);
    unsigned implied = mode == 1 && imply_inversion(late, device) ? IMPLIED_INVERSION : 0;
    if (status.lut_source == EPD_LUT_NONE && !(sequence & EPD_SEQUENCE_LOAD_LUT)) {
        if (imply_grays(traffic, activation, mode, device))
            implied |= IMPLIED_GRAY_LUT;
        else
            needed |= EPD_SEQUENCE_LOAD_LUT | EPD_SEQUENCE_LOAD_TEMPERATURE;
    } else if (sequence & EPD_SEQUENCE_LOAD_LUT && !late->sent[0][EPD_OP_WRITE_TEMPERATURE]) {
        needed |= EPD_SEQUENCE_LOAD_TEMPERATURE;
    }
    if (!status.clock_on)
        needed |= EPD_SEQUENCE_CLOCK_ON;
    if (!status.analog_on)
        needed |= EPD_SEQUENCE_ANALOG_ON;
    if (needed == sequence)
        return implied;
    send_implied_byte(device, 0, EPD_OP_UPDATE_SEQUENCE, needed);
    return implied | IMPLIED_STAGES;
}

/* A partial update changes only what differs, so the rest of its picture was there already. */
static unsigned imply_picture(int mode, epd_device *device) {
    const epd_panel *panel = epd_device_panel(device);
    bool loads = epd_register(device, 0, EPD_OP_UPDATE_SEQUENCE)[0] & EPD_SEQUENCE_LOAD_LUT;
    bool partial = loads ? mode == 2 : purpose_of_lut(device, mode) == EPD_PURPOSE_DIFFERENTIAL;
    if (!loads && purpose_of_lut(device, mode) == EPD_PURPOSE_GRAY &&
        lut_has_white_at_zero(device, mode)) {
        epd_assume_ram(device, EPD_PLANE_BW, 0);
        epd_assume_ram(device, EPD_PLANE_RED, 0);
    } else {
        assume_blank_ram(device, !partial && panel->ink.kind != EPD_INK_BW);
    }
    if (partial)
        show_ram(device, false);
    return partial ? IMPLIED_GLASS : 0;
}

static unsigned prepare_activation(late_start *late, const trace *traffic, size_t index,
                                   epd_device *device) {
    uint8_t sequence = epd_register(device, 0, EPD_OP_UPDATE_SEQUENCE)[0];
    if (!(sequence & EPD_SEQUENCE_DISPLAY))
        return 0;
    int mode = sequence & EPD_SEQUENCE_MODE_2 && !epd_device_panel(device)->chip.single_display_mode
                   ? 2
                   : 1;
    unsigned implied =
        late->registers_unknown ? imply_setup(late, traffic, index, mode, device) : 0;
    late->registers_unknown = late->picture_unknown = false;
    return implied | imply_picture(mode, device);
}

static unsigned prepare_write(late_start *late, const trace *traffic, size_t index, int chip,
                              epd_device *device) {
    transaction data = transaction_at(traffic, index);
    return imply_window(late->sent[chip], chip, &data, device) ? IMPLIED_WINDOW : 0;
}

/* Drivers set the window afresh for each plane, so the addresses that the recording shows before
 * its first RAM write, or before `end`, serve for the write that it missed. */
static void send_next_addresses(late_start *late, const trace *traffic, size_t end,
                                epd_device *device) {
    for (transaction sent = {0}; transaction_next(traffic, &sent) && sent.first_step < end;) {
        epd_op op = meaning_of(device, sent.code).op;
        if (epd_op_writes_ram(op))
            return;
        if (epd_op_addresses_one_chip(op)) {
            send_implied(device, 0, op, sent.bytes, sent.count);
            late->sent[0][op] = true;
        }
    }
}

/* What to XOR `twin` with to get the plane of which only `tail` was recorded: 0 if it is a copy, FF
 * if it is the inverse, or -1. With no tail, the paper is taken to be white. */
static int twin_flip(transaction twin, transaction tail) {
    bool same = true, inverse = true;
    size_t ones = 0;
    for (size_t index = 0; index < tail.count; index++) {
        uint8_t difference = tail.bytes[index] ^ twin.bytes[twin.count - tail.count + index];
        same &= difference == 0;
        inverse &= difference == 0xff;
    }
    for (size_t index = 0; index < twin.count; index++)
        ones += (size_t)__builtin_popcount(twin.bytes[index]);
    if (ones == 0 || ones == 8 * twin.count || (!same && !inverse))
        return -1;
    return (tail.count ? same : ones >= 4 * twin.count) ? 0 : 0xff;
}

/* The recording begins within a frame's first plane or between its two, before a full refresh.
 * This writes the missed part of the plane, so that the recorded `tail` falls into place. */
static unsigned imply_missed_plane(late_start *late, const trace *traffic, transaction tail,
                                   epd_device *device) {
    const epd_panel *panel = epd_device_panel(device);
    transaction display;
    uint8_t sequence;
    if (panel->chips > 1 || !find_first_display(traffic, device, &display, &sequence) ||
        sequence & EPD_SEQUENCE_MODE_2)
        return 0;
    transaction next = {0};
    int writes = 0;
    for (transaction sent = {0};
         transaction_next(traffic, &sent) && sent.first_step < display.first_step;)
        if (epd_op_writes_ram(meaning_of(device, sent.code).op) && writes++ == 0)
            next = sent;
    bool mono = panel->ink.kind == EPD_INK_BW;
    epd_op next_op = writes ? meaning_of(device, next.code).op : EPD_OP_UNKNOWN;
    size_t glass = (size_t)((panel->width + 7) / 8) * (size_t)panel->height;
    size_t frame = writes ? next.count : glass;
    if (writes > 1 || frame < glass || tail.count > frame || (mono && next_op == EPD_OP_WRITE_BW))
        return 0;
    int flip = mono && writes ? twin_flip(next, tail) : -1;
    if (flip < 0 && tail.count < LEAST_TAIL)
        return 0;

    send_next_addresses(late, traffic, display.first_step, device);
    imply_window(late->sent[0], 0, &next, device);
    bool red = !mono && next_op != EPD_OP_WRITE_RED;
    send_implied(device, 0, red ? EPD_OP_WRITE_RED : EPD_OP_WRITE_BW, NULL, 0);
    size_t ones = 0;
    for (size_t index = 0; index < tail.count; index++)
        ones += (size_t)__builtin_popcount(tail.bytes[index]);
    uint8_t blank = red && ones < 4 * tail.count ? 0 : 0xff;
    for (size_t index = 0; index < frame - tail.count; index++)
        epd_data(device, epd_now(device), flip < 0 ? blank : (uint8_t)(next.bytes[index] ^ flip));
    return IMPLIED_WINDOW | (flip < 0 ? IMPLIED_BLANK_PLANE : IMPLIED_TWIN_PLANE);
}

unsigned late_start_prepare(late_start *late, const trace *traffic, size_t index,
                            epd_device *device) {
    if (!late->picture_unknown)
        return 0;
    const trace_step *step = &traffic->steps[index];
    unsigned implied = 0;
    if (!late->has_words && traffic->starts_late)
        implied = imply_missed_plane(
            late, traffic,
            step->kind == STEP_DATA ? transaction_at(traffic, index) : (transaction){0}, device);
    late->has_words = true;
    if (step->kind != STEP_COMMAND)
        return implied;
    epd_code_meaning meaning = meaning_of(device, traffic->bytes[step->offset]);
    int chip = meaning.chips == EPD_SECOND_CHIP;
    if (meaning.op == EPD_OP_SOFT_RESET)
        late->registers_unknown = false;
    else if (meaning.op == EPD_OP_ACTIVATE)
        implied |= prepare_activation(late, traffic, index, device);
    else if (epd_op_writes_ram(meaning.op) && late->registers_unknown)
        implied |= prepare_write(late, traffic, index, chip, device);
    late->sent[chip][meaning.op] = true;
    return implied;
}
