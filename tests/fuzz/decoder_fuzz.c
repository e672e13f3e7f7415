/* Words, pins and time in any order. The first byte picks the chip; then each step is two bytes. */
#include <stdlib.h>

#include "support/rig.h"
#include "support/traffic.h"

enum { MAX_PANELS = 32, WIDTH = 12, HEIGHT = 6, MAX_STEPS = 1000 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static epd_device *fresh_device(uint8_t choice) {
    static epd_device *fresh[MAX_PANELS];
    size_t index = choice % (2 * epd_chip_count()) % MAX_PANELS;
    epd_chip chip;
    if (!fresh[index] && epd_chip_at(index / 2, &chip))
        fresh[index] = rig_open("{'chip': '%s', 'width': %d, 'height': %d, 'first_source': 4, "
                                "'ink': '%s', 'chips': %d}",
                                chip.name, WIDTH, HEIGHT, index % 2 ? "bwr" : "bw",
                                1 + (index % 2 && chip.cascades));
    return epd_clone(fresh[index]);
}

static void look(const epd_device *device) {
    uint8_t rgb[3 * WIDTH * HEIGHT];
    epd_glass_rgb(device, NULL, rgb);
    epd_shade shade = epd_get_pixel(device, WIDTH - 1, HEIGHT - 1).shade;
    if (!(shade.darkness >= 0 && shade.darkness <= 1 && shade.accent >= 0 && shade.accent <= 1) ||
        epd_get_status(device).busy_until < epd_now(device))
        abort();
    epd_border_volts(device);
}

static void listen(void *context, const epd_device *device, const epd_event *event) {
    (void)context;
    if (event->kind == EPD_EVENT_DIAGNOSTIC && !event->diagnostic->message[0])
        abort();
    epd_get_status(device);
}

static void step(epd_device *device, uint8_t kind, uint8_t value) {
    epd_time now = epd_now(device), later = now + ((epd_time)1 << value % 63);
    int detail = kind >> 4;
    switch (kind & 0x0f) {
    case 0:
    case 1:
    case 2:
        epd_command(device, now + 1000, value);
        break;
    case 3:
        for (int count = 1 << detail % 10; count > 0; count--)
            epd_data(device, now, value);
        break;
    case 4:
        epd_set_pin(device, now + value, (epd_pin)(detail / 2), detail % 2);
        break;
    case 5:
        epd_advance(device, later);
        break;
    case 6:
        epd_wait(device);
        break;
    case 7:
        epd_fit_busy(device, later);
        break;
    case 8:
        epd_set_environment(
            device, now,
            (epd_environment){(int8_t)value, detail & 1 ? 1.5 : 3.3, detail & 2, detail & 4});
        break;
    case 9:
        look(device);
        break;
    case 10:
        epd_read(device, now);
        break;
    default:
        epd_data(device, now + 1000, value);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0)
        return 0;
    RIG_DEVICE *device = fresh_device(data[0]);
    epd_listen(device, listen, NULL);
    for (size_t at = 1; at + 1 < size && at < 2 * MAX_STEPS; at += 2)
        step(device, data[at], data[at + 1]);
    epd_finish(device);
    look(device);
    if (data[0] < 0xc0)
        return 0;
    /* Whatever state the traffic left must open again. */
    uint8_t *saved = traffic_save(device, &size);
    RIG_DEVICE *restored = fresh_device(data[0]);
    if (!epd_state_load(restored, saved, size, NULL))
        abort();
    free(saved);
    return 0;
}
