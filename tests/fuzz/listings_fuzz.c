/* What `epdemu decode` prints. */
#include "support/fuzz_reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_with_options(data, size, &(read_options){.format = "listing"});
    return 0;
}
