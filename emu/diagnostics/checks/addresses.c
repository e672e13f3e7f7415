/* window-range and gate-count, as far as the registers alone show them. */
#include "commands/registers.h"
#include "diagnostics/checks.h"

typedef struct {
    char name;
    int bits, size; /* of one address, in bits and in bytes */
    int limit;      /* the first address past the RAM */
    bool counts_bytes;
} axis;

static axis axis_of(const epd_chip *chip, epd_op op) {
    if (op == EPD_OP_WINDOW_Y || op == EPD_OP_COUNTER_Y || op == EPD_OP_DRIVER_OUTPUT)
        return (axis){'Y', chip->y_bits, (chip->y_bits + 7) / 8, chip->gates, false};
    return (axis){'X', chip->x_bits, (chip->x_bits + 7) / 8,
                  chip->x_in_pixels ? chip->sources : chip->sources / 8, !chip->x_in_pixels};
}

static epd_phrase as_sent(axis along, int value) {
    return along.size == 1
               ? epd_phrase_of("%02X", (unsigned)value)
               : epd_phrase_of("%02X %02X", (unsigned)value & 0xff, (unsigned)value >> 8);
}

static void advise(const epd_device *device, axis along, int value, epd_finding *finding) {
    int swapped = value >> 8 | (value & 0xff) << 8;
    if (value == along.limit) {
        epd_advise(finding, "It takes the last address, not the size: send %s for %s.",
                   as_sent(along, value - 1).text, as_sent(along, value).text);
    } else if (along.size == 2 && swapped <= along.limit) {
        epd_advise(finding, "The bytes look swapped. The low one goes first: send %s for %s.",
                   as_sent(along, swapped).text, as_sent(along, value).text);
    } else if (along.counts_bytes && value >= 2 * along.limit &&
               (value % 8 == 0 || value % 8 == 7)) {
        epd_advise(finding, "X counts bytes of 8 pixels: for pixel %d send %02X.", value,
                   (unsigned)value / 8);
    } else {
        int reach = along.counts_bytes ? 8 * (value + 1) : value + 1;
        epd_phrase others = along.name == 'X' ? epd_relatives_holding(device, reach, 0)
                                              : epd_relatives_holding(device, 0, reach);
        epd_advise(finding, "Send %s at most.", as_sent(along, along.limit - 1).text);
        if (others.text[0])
            epd_advise(finding, " As sent, it fits the %s.", others.text);
    }
}

bool epd_address_fault(const epd_device *device, int chip, epd_op op, epd_finding *finding) {
    axis along = axis_of(&device->panel.chip, op);
    const uint8_t *bytes = device->controllers[chip].registers[op];
    bool is_window = op == EPD_OP_WINDOW_X || op == EPD_OP_WINDOW_Y;
    for (int end = 0; end <= is_window; end++) {
        int value = epd_field(bytes + end * along.size, 8 * along.size);
        if (value < along.limit)
            continue;
        const char *edge = end ? "ends the window" : "starts the window";
        *finding = epd_finding_at(op == EPD_OP_DRIVER_OUTPUT ? RULE_GATE_COUNT : RULE_WINDOW_RANGE,
                                  EPD_WARNING, device->diagnostics.places[op]);
        epd_say(finding, "%s ", epd_register_phrase(device, chip, op).text);
        if (op == EPD_OP_DRIVER_OUTPUT)
            epd_say(finding, "scans %d gates, and the %s has %d", value + 1,
                    device->panel.chip.name, along.limit);
        else
            epd_say(finding, "%s at %c %d, and the RAM ends at %d",
                    is_window ? edge : "puts the counter", along.name, value, along.limit - 1);
        if (value >> along.bits)
            epd_say(finding, "; without its reserved bits that is %d",
                    (value & ((1 << along.bits) - 1)) + (op == EPD_OP_DRIVER_OUTPUT));
        advise(device, along, value, finding);
        return true;
    }
    return false;
}

void epd_watch_addresses(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    if (event->kind != EPD_EVENT_COMMAND_END || event->count == 0 ||
        state->told[event->code] >> EPD_ONCE_RANGE & 1)
        return;
    bool holds_address = event->op == EPD_OP_DRIVER_OUTPUT ||
                         (epd_op_addresses_ram(event->op) && event->op != EPD_OP_ENTRY_MODE);
    epd_finding finding;
    if (holds_address &&
        epd_address_fault(device, event->chips == EPD_SECOND_CHIP, event->op, &finding) &&
        epd_first_time(state, EPD_ONCE_RANGE, event->code)) {
        epd_defer_to(device, &finding, RULE_BIT(RULE_WRONG_FAMILY));
        epd_tell(device, state, &finding);
    }
}
