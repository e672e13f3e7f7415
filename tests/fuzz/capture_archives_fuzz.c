/* Zip archives, Saleae's channel files, and the search for the bus in raw samples. Checksums would
 * stop a mutated archive at the door, so an input of the form "=MEMBER=name\ncontent..." is packed
 * into a sound one first. */
#include <stdlib.h>
#include <string.h>

#include "support/fuzz_reader.h"
#include "support/zip_writer.h"

static const char marker[] = "=MEMBER=";
enum { MARKER_SIZE = sizeof marker - 1, NAME_SIZE = 32 };

static void add_members(zip_writer *archive, const uint8_t *at, const uint8_t *end) {
    zip_content content = {0};
    while (at < end) {
        at += MARKER_SIZE;
        const uint8_t *next = memmem(at, (size_t)(end - at), marker, MARKER_SIZE);
        next = next ? next : end;
        char name[NAME_SIZE] = "";
        for (size_t length = 0; at < next && *at++ != '\n' && length + 1 < NAME_SIZE; length++)
            name[length] = (char)at[-1];
        zip_pack(&content, at, (size_t)(next - at));
        zip_add(archive, name, &content);
        at = next;
    }
    free(content.bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    size_t choice = size % 8 < 2 ? size / 8 : 0;
    if (size < MARKER_SIZE || memcmp(data, marker, MARKER_SIZE) != 0) {
        fuzz_reader(data, size, choice);
        return 0;
    }
    char *packed = NULL;
    size_t packed_size = 0;
    zip_writer archive = {.stream = open_memstream(&packed, &packed_size)};
    add_members(&archive, data, data + size);
    zip_finish(&archive);
    fclose(archive.stream);
    fuzz_reader((const uint8_t *)packed, packed_size, choice);
    free(packed);
    return 0;
}
