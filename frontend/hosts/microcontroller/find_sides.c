#include "hosts/microcontroller/find_wiring.h"
#include "hosts/virtual_board/guest/sram.h"

enum { MOST_RESET_PULSES = 6 };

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

/* What speaks for and against a pin as RES#. */
typedef struct {
    size_t words_at_fall, words_at_rise, rose_at;
    int pulses;  /* since the last word */
    int starts;  /* of the chip that one of its pulses came before */
    bool lasted; /* one of those was long enough to be meant */
    bool ruled_out, was_read;
} reset_evidence;

static void weigh_edge(reset_evidence *pin, const log_entry *entry, size_t words, bool starting) {
    if (!entry->value) {
        pin->words_at_fall = words;
        return;
    }
    pin->pulses = pin->words_at_rise == words ? pin->pulses + 1 : 1;
    pin->words_at_rise = words;
    pin->ruled_out |= words != pin->words_at_fall || (pin->pulses > MOST_RESET_PULSES && !words);
    pin->starts += starting && pin->pulses == 1;
    pin->lasted |= starting && !entry->detail;
}

/* RES# is an output that is high for every word, and pulses before the first command and again
 * after each deep sleep. A 1-Wire or DHT sensor's pin pulses many times or is read back; a lamp or
 * a supply does not follow the sleeps. Among equals, it is the last to rise. */
static int find_reset(const pin_log *log, const wiring *wires) {
    reset_evidence pins[BOARD_PINS] = {0};
    size_t words = 0, marks[BOARD_PINS] = {0};
    bool starting = true;
    pin_log_cursor cursor = {.log = log, .wires = *wires};
    for (const log_entry *entry; (entry = pin_log_cursor_next(&cursor));) {
        words += cursor.has_word;
        if (cursor.has_word && !cursor.is_data)
            starting = family_op(cursor.word) == EPD_OP_DEEP_SLEEP;
        pins[entry->pin].was_read |= entry->kind == LOG_READ;
        if (entry->kind == LOG_LEVEL)
            weigh_edge(&pins[entry->pin], entry, words, starting);
        if (entry->kind == LOG_LEVEL && entry->value && !words)
            pins[entry->pin].rose_at = cursor.next;
    }
    for (int pin = 0; pin < BOARD_PINS; pin++) {
        const reset_evidence *seen = &pins[pin];
        bool stays_low = cursor.low[pin] && words != seen->words_at_fall;
        if (seen->starts && !seen->ruled_out && !seen->was_read && !stays_low)
            marks[pin] = (2 * (size_t)seen->starts + seen->lasted) * log->count + seen->rose_at;
    }
    return or_none(top_pin(marks, wires));
}

/* A pin that is read in the middle of words. */
static int find_miso(const pin_log *log, const wiring *wires) {
    size_t reads[BOARD_PINS] = {0};
    pin_log_cursor cursor = {.log = log, .wires = *wires};
    for (const log_entry *entry; (entry = pin_log_cursor_next(&cursor));)
        reads[entry->pin] += is_read(entry) && cursor.bits > 0;
    return or_none(top_pin(reads, wires));
}

/* The pins that were read between a command that makes the chip busy and the next command. */
typedef struct {
    epd_op after;
    const log_entry *reads[BOARD_PINS];
    int count;
} busy_gap;

/* A driver looks at BUSY soon after such a command, and then goes on. A button is read too, but
 * later, or after the last command of all, and it mostly has a pull-up. */
static void vote(const busy_gap *gap, bool went_on, int usual, size_t *votes) {
    for (int i = 0; i < gap->count; i++) {
        const log_entry *read = gap->reads[i];
        bool prompt = !read->detail, plain = !read->value || read->pin == usual;
        bool first = i == 0 || read->kind == LOG_PORT_READ;
        bool counts = gap->after == EPD_OP_ACTIVATE ? plain && (prompt || went_on)
                                                    : prompt && (went_on || plain);
        if (counts)
            votes[read->pin] += 1 + first + prompt + plain;
    }
}

static void add_read(busy_gap *gap, const log_entry *read) {
    int index = 0;
    while (index < gap->count && gap->reads[index]->pin != read->pin)
        index++;
    if (index == gap->count || (gap->reads[index]->value && !read->value))
        gap->reads[index] = read;
    gap->count += index == gap->count;
}

static int find_busy(const pin_log *log, const wiring *wires, const pinout *pins) {
    size_t votes[BOARD_PINS] = {0};
    bool driven[BOARD_PINS] = {0};
    busy_gap gap = {.after = EPD_OP_UNKNOWN};
    int usual = wiring_with_defaults(wiring_unknown(), pins).pin[WIRE_BUSY];
    pin_log_cursor cursor = {.log = log, .wires = *wires};
    for (const log_entry *entry; (entry = pin_log_cursor_next(&cursor));) {
        if (cursor.has_word && !cursor.is_data && family_op(cursor.word) != EPD_OP_NOP) {
            vote(&gap, true, usual, votes);
            gap.after = family_op(cursor.word);
            gap.count = 0;
        }
        bool waits = gap.after == EPD_OP_SOFT_RESET || gap.after == EPD_OP_ACTIVATE;
        driven[entry->pin] |= waits && entry->kind == LOG_LEVEL && !entry->value;
        if (waits && is_read(entry) && !wiring_uses(wires, entry->pin) && !driven[entry->pin])
            add_read(&gap, entry);
    }
    vote(&gap, false, usual, votes);
    return top_pin(votes, wires);
}

void find_side_wires(const pin_log *log, const pinout *pins, wiring *wires) {
    if (wires->pin[WIRE_POWER] == PIN_UNKNOWN)
        wires->pin[WIRE_POWER] = PIN_NONE;
    if (wires->pin[WIRE_SRAM_CS] == PIN_UNKNOWN)
        wires->pin[WIRE_SRAM_CS] = find_sram(log, wires);
    if (wires->pin[WIRE_RESET] == PIN_UNKNOWN)
        wires->pin[WIRE_RESET] = find_reset(log, wires);
    if (wires->pin[WIRE_MISO] == PIN_UNKNOWN)
        wires->pin[WIRE_MISO] = find_miso(log, wires);
    if (wires->pin[WIRE_BUSY] == PIN_UNKNOWN)
        wires->pin[WIRE_BUSY] = find_busy(log, wires, pins);
}
