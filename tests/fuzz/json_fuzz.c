/* The input as a panel file and as a chip file. Whatever opens must also run. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "support/rig.h"
#include "support/traffic.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void run(epd_panel *panel) {
    panel->width = panel->chips; /* for speed */
    RIG_DEVICE *device = epd_create(panel);
    if (!device)
        abort();
    rig_run(device, "24 00*9; 26 ff*9; 22 f7; 20; wait; 22 ff; 20; wait; 22 c0; 20; wait; 31");
    traffic_play(device, 1, 20);
    epd_finish(device);
}

/* A panel takes its chip only by name or by path. */
static void run_as_chip(const uint8_t *data, size_t size) {
    char path[] = "/tmp/epdemu-fuzz-XXXXXX.json";
    int file = mkstemps(path, sizeof ".json" - 1);
    if (file < 0 || write(file, data, size) != (ssize_t)size)
        abort();
    close(file);
    static epd_panel panel;
    bool opened = epd_panel_open(NULL, path, &panel, NULL);
    unlink(path);
    if (opened)
        run(&panel);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static epd_panel panel;
    epd_error error;
    if (epd_panel_parse("panel.json", (const char *)data, size, NULL, &panel, &error))
        run(&panel);
    else if (epd_chip_parse("chip.json", (const char *)data, size, &panel.chip, &error))
        run_as_chip(data, size);
    else if (!error.message[0])
        abort();
    return 0;
}
