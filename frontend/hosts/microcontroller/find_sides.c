#include "hosts/microcontroller/find_wiring.h"
#include "hosts/microcontroller/sram.h"

static bool is_read(const log_entry *entry) {
    return entry->kind == LOG_READ || entry->kind == LOG_PORT_READ;
}

/* The free pin with the highest mark; PIN_NONE if none has one, PIN_UNKNOWN for a tie. */
static int top_pin(const size_t *marks, const wiring *wires) {
    int top = PIN_NONE;
    size_t most = 0;
    for (int pin = 0; pin < BOARD_PINS; pin++) {
        if (!marks[pin] || marks[pin] < most || wiring_uses(wires, pin))
            continue;
        top = marks[pin] == most ? PIN_UNKNOWN : pin;
        most = marks[pin];
    }
    return top;
}

static int or_none(int pin) {
    return pin < 0 ? PIN_NONE : pin;
}

/* The select under which the port sends only an SRAM's commands, among them a write. */
static bool selects_sram(const pin_log *log, wiring wires, int pin) {
    wires.pin[WIRE_CS] = wires.pin[WIRE_DC] = pin;
    pin_log_cursor cursor = {.log = log, .wires = wires};
    bool first = false, written = false;
    for (const log_entry *entry; (entry = pin_log_cursor_next(&cursor));) {
        first |= entry->kind == LOG_LEVEL && entry->pin == pin;
        if (!cursor.has_word || !first)
            continue;
        if (!sram_knows(cursor.word))
            return false;
        written |= cursor.word == SRAM_WRITE;
        first = false;
    }
    return written;
}

static int find_sram(const pin_log *log, const wiring *wires) {
    bool driven[BOARD_PINS] = {0};
    for (size_t i = 0; i < log->count; i++)
        driven[log->entries[i].pin] |= log->entries[i].kind == LOG_LEVEL;
    for (int pin = 0; pin < BOARD_PINS; pin++)
        if (driven[pin] && !wiring_uses(wires, pin) && selects_sram(log, *wires, pin))
            return pin;
    return PIN_NONE;
}

/* RES# is the last pin to rise before the first command, among those high for every word. */
static int find_reset(const pin_log *log, const wiring *wires) {
    size_t rose_at[BOARD_PINS] = {0}, words_at_fall[BOARD_PINS] = {0}, words = 0;
    bool ruled_out[BOARD_PINS] = {0};
    pin_log_cursor cursor = {.log = log, .wires = *wires};
    for (const log_entry *entry; (entry = pin_log_cursor_next(&cursor));) {
        words += cursor.has_word;
        if (entry->kind != LOG_LEVEL)
            continue;
        if (!entry->value)
            words_at_fall[entry->pin] = words;
        else if (words != words_at_fall[entry->pin])
            ruled_out[entry->pin] = true;
        else if (!words)
            rose_at[entry->pin] = cursor.next;
    }
    for (int pin = 0; pin < BOARD_PINS; pin++)
        if (ruled_out[pin] || (cursor.low[pin] && words != words_at_fall[pin]))
            rose_at[pin] = 0;
    return or_none(top_pin(rose_at, wires));
}

/* A pin that is read in the middle of words. */
static int find_miso(const pin_log *log, const wiring *wires) {
    size_t reads[BOARD_PINS] = {0};
    pin_log_cursor cursor = {.log = log, .wires = *wires};
    for (const log_entry *entry; (entry = pin_log_cursor_next(&cursor));)
        reads[entry->pin] += is_read(entry) && cursor.bits > 0;
    return or_none(top_pin(reads, wires));
}

/* BUSY is the first pin read after a command that makes the chip busy. Buttons are read after the
 * last update too, so a pin with a pull-up counts only after a soft reset, or if it is the usual
 * one. */
static int find_busy(const pin_log *log, const vocabulary *known, const wiring *wires,
                     const pinout *pins) {
    size_t votes[BOARD_PINS] = {0};
    epd_op waiting_on = EPD_OP_UNKNOWN;
    int usual = wiring_with_defaults(wiring_unknown(), pins).pin[WIRE_BUSY];
    pin_log_cursor cursor = {.log = log, .wires = *wires};
    for (const log_entry *entry; (entry = pin_log_cursor_next(&cursor));) {
        if (cursor.has_word && !cursor.is_data && known->op[cursor.word] != EPD_OP_NOP)
            waiting_on = known->op[cursor.word];
        if (!is_read(entry) || wiring_uses(wires, entry->pin))
            continue;
        bool plausible = !entry->value || entry->pin == usual;
        if (waiting_on == EPD_OP_SOFT_RESET || (waiting_on == EPD_OP_ACTIVATE && plausible)) {
            votes[entry->pin]++;
            waiting_on = entry->kind == LOG_READ ? EPD_OP_UNKNOWN : waiting_on;
        }
    }
    return top_pin(votes, wires);
}

void find_side_wires(const pin_log *log, const vocabulary *known, const pinout *pins,
                     wiring *wires) {
    if (wires->pin[WIRE_POWER] == PIN_UNKNOWN)
        wires->pin[WIRE_POWER] = PIN_NONE;
    if (wires->pin[WIRE_SRAM_CS] == PIN_UNKNOWN)
        wires->pin[WIRE_SRAM_CS] = find_sram(log, wires);
    if (wires->pin[WIRE_RESET] == PIN_UNKNOWN)
        wires->pin[WIRE_RESET] = find_reset(log, wires);
    if (wires->pin[WIRE_MISO] == PIN_UNKNOWN)
        wires->pin[WIRE_MISO] = find_miso(log, wires);
    if (wires->pin[WIRE_BUSY] == PIN_UNKNOWN)
        wires->pin[WIRE_BUSY] = find_busy(log, known, wires, pins);
}
