/* Every input that is not an archive: VCD, CSV, decoded exports, logs and raw streams. */
#include "support/fuzz_reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_reader(data, size, size % 8 < 2 ? size / 8 : 0);
    return 0;
}
