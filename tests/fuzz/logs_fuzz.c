/* Firmware logs, whatever they look like. */
#include "support/fuzz_reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_with_options(data, size,
                      &(read_options){.format = "log", .log_tag = size % 16 ? NULL : "epd,none"});
    return 0;
}
