/* C and Python arrays, through to the tables and listings made of them. */
#include <stdlib.h>

#include "lut/explain.h"
#include "lut/from_source.h"
#include "lut/listing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static FILE *sink;
    static epd_panel panel;
    if (!sink) {
        sink = fopen("/dev/null", "w");
        epd_panel_open(NULL, "ssd1683", &panel, NULL);
    }
    source_file *source = source_from_memory("fuzz", data, size);
    lut_list list = {0};
    bool surely_source = false;
    epd_error error;
    if (luts_from_source(source, size % 4 ? NULL : &panel, 0, &list, &surely_source, &error))
        explain_list(sink, &list, list.preferred, size % 2);
    if (list.count > 0 && !list.items[list.preferred].problem[0]) {
        const lut *table = &list.items[list.preferred];
        prediction result = prediction_of(table, &panel.ink, 25);
        explain_lut(sink, table, &result);
        listing_write(sink, table, size % 4);
    }
    free(list.items);
    source_close(source);
    return 0;
}
