/* State files and OTP images. The input is edits to a good file, whose checksum is then mended. */
#include <stdlib.h>
#include <string.h>

#include "support/rig.h"
#include "support/traffic.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Returns the new size. */
static size_t edit(uint8_t *file, size_t file_size, const uint8_t *edits, size_t size) {
    for (size_t at = 1; at + 2 < size; at += 3)
        file[(size_t)(edits[at] << 8 | edits[at + 1]) % file_size] = edits[at + 2];
    if (edits[0] & 0x80)
        file_size -= edits[0] & 0x7f;
    traffic_seal(file, file_size);
    return file_size;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static epd_device *good;
    static epd_panel panel;
    if (!good) {
        good = rig_open("{'chip': 'ssd1681', 'width': 8, 'height': 4}");
        traffic_play(good, 1, 30);
    }
    if (size == 0)
        return 0;
    size_t file_size;
    uint8_t *file = traffic_save(good, &file_size);
    panel = *epd_device_panel(good);
    bool opened = false;
    if (data[0] & 1) {
        file_size = epd_otp_save(&panel.chip, &panel.otp, file, file_size);
        file_size = edit(file, file_size, data, size);
        opened = epd_otp_load(&panel.chip, &panel.otp, file, file_size, NULL);
    }
    RIG_DEVICE *device = epd_create(&panel);
    if (!(data[0] & 1))
        opened = epd_state_load(device, file, edit(file, file_size, data, size), NULL);
    free(file);
    if (opened)
        rig_run(device, "reset; 24 00*9; 26 ff*9; 27 00*9; 34; wait; 20; wait; 22 ff; 20");
    return 0;
}
