#include "hosts/microcontroller/pin_log.h"

#include <stdlib.h>

#include "support/fail.h"

void pin_log_add(pin_log *log, log_entry entry) {
    log->entries = grow(log->entries, &log->capacity, log->count + 1, sizeof entry);
    log->entries[log->count++] = entry;
}

void pin_log_free(pin_log *log) {
    free(log->entries);
    *log = (pin_log){0};
}

static void shift_in(pin_log_cursor *cursor, unsigned value, int count) {
    int cs = cursor->wires.pin[WIRE_CS], dc = cursor->wires.pin[WIRE_DC];
    if (cs >= 0 && !cursor->low[cs])
        return;
    cursor->shifted = cursor->shifted << count | value;
    cursor->bits += count;
    int size = dc >= 0 ? 8 : 9;
    if (cursor->bits < size)
        return;
    cursor->bits -= size;
    unsigned word = cursor->shifted >> cursor->bits;
    cursor->has_word = true;
    cursor->word = (uint8_t)word;
    cursor->is_data = dc >= 0 ? !cursor->low[dc] : word >> 8 & 1;
}

const log_entry *pin_log_cursor_next(pin_log_cursor *cursor) {
    cursor->has_word = false;
    if (cursor->next == cursor->log->count)
        return NULL;
    const log_entry *entry = &cursor->log->entries[cursor->next++];
    bool on_clock = entry->pin == cursor->wires.pin[WIRE_CLOCK];
    if (entry->kind == LOG_SPI_BYTE && on_clock)
        shift_in(cursor, entry->value, 8);
    if (entry->kind == LOG_LEVEL) {
        cursor->low[entry->pin] = !entry->value;
        if (entry->pin == cursor->wires.pin[WIRE_CS])
            cursor->bits = 0;
        if (on_clock && entry->value)
            shift_in(cursor, !cursor->low[cursor->wires.pin[WIRE_DATA]], 1);
    }
    return entry;
}
