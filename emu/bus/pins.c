/* The serial interface at edge level: bits into words, and read bits back out on SDA. */
#include "bus/pins.h"

#include "bus/timing.h"
#include "commands/reads.h"
#include "events.h"
#include "sequencer/power.h"

void epd_pins_start(epd_device *device) {
    epd_pins *pins = &device->pins;
    pins->levels[EPD_PIN_CS] = true;
    pins->scl_rose = pins->scl_fell = pins->cs_rose = pins->cs_fell = EPD_NEVER;
    pins->sda_changed = EPD_NEVER;
}

static int word_bits(const epd_pins *pins) {
    return pins->levels[EPD_PIN_BS1] ? 9 : 8;
}

/* On three wires the host sends each word's D/C# bit, reads too, and then lets go of SDA. */
static bool next_bit_is_read(const epd_device *device) {
    const epd_pins *pins = &device->pins;
    if (pins->levels[EPD_PIN_CS] || !epd_is_reading(device))
        return false;
    if (!pins->levels[EPD_PIN_BS1])
        return pins->levels[EPD_PIN_DC];
    return pins->bits > 0 && (pins->word >> (pins->bits - 1) & 1);
}

static bool next_read_bit(const epd_device *device) {
    return epd_read_peek(device) >> (word_bits(&device->pins) - 1 - device->pins.bits) & 1;
}

bool epd_drives_sda(const epd_device *device) {
    const epd_pins *pins = &device->pins;
    bool sampled = pins->levels[EPD_PIN_SCL] && !pins->selecting;
    return sampled ? pins->holds_sda : next_bit_is_read(device);
}

bool epd_get_pin(const epd_device *device, epd_pin pin) {
    const epd_pins *pins = &device->pins;
    switch (pin) {
    case EPD_PIN_BUSY:
        return epd_busy(device);
    case EPD_PIN_RES:
        return !device->in_reset;
    case EPD_PIN_VCI:
        return device->powered;
    case EPD_PIN_SDA:
        if (!epd_drives_sda(device))
            return pins->levels[pin];
        return pins->holds_sda ? pins->held_sda : next_read_bit(device);
    default:
        return pin < EPD_PIN_COUNT && pins->levels[pin];
    }
}

static void drop_word(epd_pins *pins) {
    pins->bits = 0;
    pins->word = 0;
    pins->holds_sda = false;
}

static void sample_bit(epd_device *device) {
    epd_pins *pins = &device->pins;
    pins->holds_sda = next_bit_is_read(device);
    pins->held_sda = pins->holds_sda && next_read_bit(device);
    pins->selecting = false;
    pins->word = pins->word << 1 | pins->levels[EPD_PIN_SDA];
    if (pins->bits == 0)
        pins->shifted.first_edge = device->now;
    if (++pins->bits < word_bits(pins))
        return;

    bool is_data = pins->levels[EPD_PIN_BS1] ? pins->word >> 8 : pins->levels[EPD_PIN_DC];
    uint8_t byte = (uint8_t)pins->word;
    bool is_read = is_data && epd_is_reading(device);
    pins->shifted.kind = is_read ? EPD_WORD_READ : is_data ? EPD_WORD_DATA : EPD_WORD_COMMAND;
    pins->shifted.byte = is_read ? epd_read_peek(device) : byte;
    pins->shifted.bits = pins->bits;
    pins->word_complete = true;
    pins->bits = 0;
    pins->word = 0;
    if (is_data)
        epd_data(device, device->now, byte);
    else
        epd_command(device, device->now, byte);
    epd_timing_report(device);
}

static void deselect(epd_device *device) {
    if (device->pins.bits > 0) {
        epd_event event = epd_command_event(device, EPD_EVENT_WORD_CUT);
        event.count = (uint64_t)device->pins.bits;
        epd_emit(device, &event);
    }
    drop_word(&device->pins);
    epd_timing_report(device);
}

static void set_bus_pin(epd_device *device, epd_pin pin, bool level) {
    epd_pins *pins = &device->pins;
    epd_timing_measure(device, pin, level, next_bit_is_read(device) || pins->holds_sda);
    pins->levels[pin] = level;
    if (pin == EPD_PIN_SCL && !level)
        pins->holds_sda = false;
    else if (pin == EPD_PIN_SCL && !pins->levels[EPD_PIN_CS])
        sample_bit(device);
    else if (pin == EPD_PIN_CS && level)
        deselect(device);
    else if (pin == EPD_PIN_CS)
        pins->selecting = true;
    else if (pin == EPD_PIN_BS1)
        drop_word(pins);
}

void epd_set_pin(epd_device *device, epd_time time, epd_pin pin, bool level) {
    epd_advance(device, time);
    device->pins.word_complete = false;
    if (pin == EPD_PIN_RES || pin == EPD_PIN_VCI) {
        if (level == epd_get_pin(device, pin))
            return;
        drop_word(&device->pins);
        if (pin == EPD_PIN_RES)
            epd_power_set_reset(device, level);
        else
            epd_power_set_supply(device, level);
    } else if (pin < EPD_PIN_BUSY && level != device->pins.levels[pin]) {
        set_bus_pin(device, pin, level);
    }
}

const epd_word *epd_completed_word(const epd_device *device) {
    return device->pins.word_complete ? &device->pins.shifted : NULL;
}

int epd_pending_bits(const epd_device *device) {
    return device->pins.bits;
}
