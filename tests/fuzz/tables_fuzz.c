/* Tables of commands in source code. */
#include "support/fuzz_reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_with_options(
        data, size, &(read_options){.format = "table", .log_tag = size % 16 ? NULL : "init,stop"});
    return 0;
}
