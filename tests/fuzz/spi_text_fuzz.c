/* Whatever parses must be written as text that parses and plays alike. */
#include <stdlib.h>
#include <string.h>

#include "support/trace_text.h"

enum { MAX_WORDS = 1 << 16 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    trace first, second;
    epd_error error;
    if (!trace_from_text(data, size, &first, &error)) {
        if (strncmp(error.message, "test.spi:", strlen("test.spi:")) != 0)
            abort();
    } else if (first.byte_count + first.read_count <= MAX_WORDS) {
        char *text = trace_to_text(&first);
        if (!trace_from_text(text, strlen(text), &second, &error) ||
            !traces_play_alike(&first, &second, EPD_MS))
            abort();
        trace_free(&second);
        free(text);
    }
    trace_free(&first);
    return 0;
}
