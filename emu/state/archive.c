#include "state/archive.h"

#include <string.h>

#include "error.h"

enum { WORD = 4, FRAME_SIZE = EPD_MAGIC_SIZE + 2 * WORD };

static uint32_t crc32(const uint8_t *bytes, size_t size) {
    uint32_t table[256];
    for (uint32_t byte = 0; byte < 256; byte++) {
        table[byte] = byte;
        for (int bit = 0; bit < 8; bit++)
            table[byte] = table[byte] >> 1 ^ (table[byte] & 1 ? 0xedb88320 : 0);
    }
    uint32_t crc = UINT32_MAX;
    for (size_t index = 0; index < size; index++)
        crc = crc >> 8 ^ table[(crc ^ bytes[index]) & 0xff];
    return ~crc;
}

static uint32_t little_endian(const uint8_t *bytes, size_t size) {
    uint32_t value = 0;
    while (size-- > 0)
        value = value << 8 | bytes[size];
    return value;
}

static void put(epd_archive *archive, const void *bytes, size_t size) {
    if (archive->out)
        memcpy(archive->out + archive->at, bytes, size);
    archive->at += size;
}

/* The next `size` stored bytes, or NULL. */
static const uint8_t *take(epd_archive *archive, size_t size) {
    if (!archive->failed && size > archive->size - archive->at)
        archive->failed = !epd_fail(archive->error, "byte %zu: it ends too early", archive->size);
    if (archive->failed)
        return NULL;
    archive->at += size;
    return archive->in + archive->at - size;
}

void epd_archive_bytes(epd_archive *archive, uint8_t *bytes, size_t size) {
    if (archive->mode == EPD_ARCHIVE_WRITE) {
        put(archive, bytes, size);
        return;
    }
    const uint8_t *stored = take(archive, size);
    if (stored && archive->mode == EPD_ARCHIVE_READ)
        memcpy(bytes, stored, size);
}

static uint32_t exchange(epd_archive *archive, uint32_t value, size_t size) {
    if (archive->mode == EPD_ARCHIVE_WRITE) {
        put(archive, (const uint8_t[]){value, value >> 8, value >> 16, value >> 24}, size);
        return value;
    }
    const uint8_t *stored = take(archive, size);
    return stored ? little_endian(stored, size) : value;
}

uint32_t epd_archive_number(epd_archive *archive, uint32_t value, size_t size, uint32_t most,
                            const char *what) {
    uint32_t stored = exchange(archive, value, size);
    if (stored > most && !archive->failed)
        archive->failed = !epd_fail(archive->error, "byte %zu: the %s is %u, and at most %u can be",
                                    archive->at - size, what, (unsigned)stored, (unsigned)most);
    return archive->mode == EPD_ARCHIVE_READ ? stored : value;
}

void epd_archive_same_number(epd_archive *archive, int value, const char *what) {
    uint32_t stored = exchange(archive, (uint32_t)value, WORD);
    if (stored != (uint32_t)value)
        archive->failed =
            !epd_fail(archive->error, "it was saved for a panel whose %s is %u, not %d", what,
                      (unsigned)stored, value);
}

void epd_archive_same_name(epd_archive *archive, const char *name, const char *what) {
    char padded[EPD_NAME_SIZE] = {0};
    for (size_t index = 0; index + 1 < sizeof padded && name[index]; index++)
        padded[index] = name[index];
    if (archive->mode == EPD_ARCHIVE_WRITE) {
        put(archive, padded, sizeof padded);
        return;
    }
    const uint8_t *stored = take(archive, sizeof padded);
    if (stored && memcmp(stored, padded, sizeof padded) != 0)
        archive->failed = !epd_fail(archive->error, "it was saved for the %s %.*s, not %s", what,
                                    EPD_NAME_SIZE, (const char *)stored, padded);
}

static size_t write_all(const epd_format *format, uint32_t version, void *subject, uint8_t *bytes) {
    epd_archive archive = {.mode = EPD_ARCHIVE_WRITE, .version = version, .out = bytes};
    put(&archive, format->magic, EPD_MAGIC_SIZE);
    exchange(&archive, version, WORD);
    format->fields(&archive, subject);
    exchange(&archive, bytes ? crc32(bytes, archive.at) : 0, WORD);
    return archive.at;
}

size_t epd_archive_save(const epd_format *format, uint32_t version, void *subject, uint8_t *bytes,
                        size_t capacity) {
    size_t size = write_all(format, version, subject, NULL);
    return bytes && size <= capacity ? write_all(format, version, subject, bytes) : size;
}

bool epd_archive_load(const epd_format *format, void *subject, const uint8_t *bytes, size_t size,
                      epd_error *error) {
    if (size < FRAME_SIZE || memcmp(bytes, format->magic, EPD_MAGIC_SIZE) != 0)
        return epd_fail(error, "byte 0: it is not an epdemu %s", format->title);
    uint32_t version = little_endian(bytes + EPD_MAGIC_SIZE, WORD);
    if (version < 1 || version > format->newest_version)
        return epd_fail(
            error, "byte %d: it is a version %u %s, and this epdemu reads versions 1 to %u",
            EPD_MAGIC_SIZE, (unsigned)version, format->title, (unsigned)format->newest_version);
    size -= WORD;
    if (crc32(bytes, size) != little_endian(bytes + size, WORD))
        return epd_fail(error, "byte %zu: the %s is damaged or cut short: its checksum is wrong",
                        size, format->title);

    const epd_archive start = {.mode = EPD_ARCHIVE_CHECK,
                               .version = version,
                               .in = bytes,
                               .size = size,
                               .at = EPD_MAGIC_SIZE + WORD,
                               .error = error};
    epd_archive archive = start;
    format->fields(&archive, subject);
    if (archive.failed)
        return false;
    if (archive.at != size)
        return epd_fail(error, "byte %zu: the %s should end here", archive.at, format->title);
    archive = start;
    archive.mode = EPD_ARCHIVE_READ;
    format->fields(&archive, subject);
    return true;
}
