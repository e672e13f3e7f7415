#include "bus/timing.h"

#include "events.h"

void epd_note_bus_timing(epd_device *device, const epd_bus_timing *timing, bool reading) {
    epd_event event = epd_event_now(device, EPD_EVENT_BUS_TIMING);
    event.timing = timing;
    event.level = reading;
    epd_emit(device, &event);
}

/* Edges at one instant come from a host that does not model time, and say nothing. */
static bool shorten(uint32_t *shortest, epd_time since, epd_time now) {
    if (since >= now || now - since > UINT32_MAX || (*shortest && now - since >= *shortest))
        return false;
    *shortest = (uint32_t)(now - since);
    return true;
}

static bool measure_clock(epd_pins *pins, epd_bus_timing *times, bool level, epd_time now,
                          bool reading) {
    bool shorter = false;
    if (!level) {
        shorter = !pins->selecting && shorten(&times->clock_high, pins->scl_rose, now);
        pins->scl_fell = now;
        return shorter;
    }
    if (pins->selecting) {
        shorter |= shorten(&times->cs_setup, pins->cs_fell, now);
        /* Only now is it known whether the word after the gap is read or written. */
        shorter |= shorten(&times->cs_high, pins->cs_rose, pins->cs_fell);
    } else {
        shorter |= shorten(&times->clock_period, pins->scl_rose, now);
        shorter |= shorten(&times->clock_low, pins->scl_fell, now);
    }
    if (!reading)
        shorter |= shorten(&times->data_setup, pins->sda_changed, now);
    pins->scl_rose = now;
    return shorter;
}

void epd_timing_measure(epd_device *device, epd_pin pin, bool level, bool reading) {
    epd_pins *pins = &device->pins;
    epd_bus_timing *times = &pins->shortest[reading];
    bool selected = !pins->levels[EPD_PIN_CS];
    bool clocked = selected && !pins->selecting;
    epd_time now = device->now;
    bool shorter = false;
    if (pin == EPD_PIN_SCL && selected) {
        shorter = measure_clock(pins, times, level, now, reading);
    } else if (pin == EPD_PIN_SDA) {
        shorter = clocked && !reading && shorten(&times->data_hold, pins->scl_rose, now);
        pins->sda_changed = now;
    } else if (pin == EPD_PIN_CS && level) {
        shorter = clocked && shorten(&times->cs_hold, pins->scl_fell, now);
        pins->cs_rose = now;
    } else if (pin == EPD_PIN_CS) {
        pins->cs_fell = now;
    }
    pins->timing_changed[reading] |= shorter;
}

void epd_timing_report(epd_device *device) {
    for (int reading = 0; reading < 2; reading++) {
        if (!device->pins.timing_changed[reading])
            continue;
        device->pins.timing_changed[reading] = false;
        epd_note_bus_timing(device, &device->pins.shortest[reading], reading);
    }
}
