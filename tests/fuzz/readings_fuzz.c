/* Tables of shades, through to the fit, whose constants must make a panel file that opens. */
#include <math.h>
#include <stdlib.h>

#include "lut/fit/summary.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { MOST_TO_FIT = 8 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static FILE *sink;
    static epd_panel red, fitted;
    if (!sink) {
        sink = fopen("/dev/null", "w");
        epd_panel_open("gdem029c90", NULL, &red, NULL);
    }
    source_file *source = source_from_memory("fuzz", data, size);
    reading_options options = {.celsius = NAN, .frame_ms = size % 8 ? 0 : 20};
    reading_list list = {0};
    ink_fit fit;
    epd_error error;
    if (readings_read(source, &options, &list, &error) && list.count <= MOST_TO_FIT &&
        ink_fit_make("fuzz", &list, &red.ink, &fit, &error)) {
        char text[2048];
        ink_fit_print(sink, &list, &fit);
        fitted = red;
        fitted.ink = fit.after;
        epd_panel_save(&fitted, true, text, sizeof text);
        if (!epd_panel_open(text, NULL, &fitted, &error))
            abort();
    }
    free(list.items);
    source_close(source);
    return 0;
}
