/* Packed inputs. A checksum would stop most mutations at the door, so any input that is not gzip
 * already is packed first, and must then unpack to itself. */
#include <stdlib.h>
#include <string.h>

#include "inputs/gzip_source.h"
#include "support/fail.h"
#include "support/fuzz_reader.h"
#include "support/zip_deflate.h"

enum { HEADER_SIZE = 10, TRAILER_SIZE = 8 };

static void check_round_trip(const uint8_t *data, size_t size) {
    uint8_t *packed = allocate(HEADER_SIZE + DEFLATED_SIZE(size) + TRAILER_SIZE, 1);
    packed[0] = 0x1f, packed[1] = 0x8b, packed[2] = 8;
    size_t end = HEADER_SIZE + deflate_whole(data, size, packed + HEADER_SIZE);
    uint64_t trailer = crc32_extend(0, data, size) | (uint64_t)size << 32;
    for (int byte = 0; byte < TRAILER_SIZE; byte++)
        packed[end++] = (uint8_t)(trailer >> 8 * byte);
    source_file *source = source_from_memory("fuzzed", packed, end);
    source_file *plain = gzip_unpack(source, NULL);
    if (!plain || plain->size != size || memcmp(plain->memory, data, size) != 0)
        abort();
    source_close(plain);
    source_close(source);
    fuzz_with_options(packed, end, NULL);
    free(packed);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0 || data[0] == 0x1f)
        fuzz_with_options(data, size, NULL);
    else
        check_round_trip(data, size);
    return 0;
}
