#include "support/zip.h"

#include <stdlib.h>

#include "support/fail.h"
#include "support/little_endian.h"

enum {
    END_SIZE = 22,
    LONGEST_COMMENT = 65535,
    ENTRY_SIZE = 46,
    LOCATOR64_MAGIC = 0x07064b50,
    LOCATOR64_SIZE = 20,
    END64_MAGIC = 0x06064b50,
    END64_SIZE = 56,
    EXTRA64_TAG = 1,
    DIRECTORY_LIMIT = 16 << 20,
    MEMBER_LIMIT_GIB = 8,
    TOTAL_LIMIT_GIB = 256
};

typedef struct {
    uint64_t offset, size, entries;
} directory_place;

bool zip_has_signature(const source_file *source) {
    return source->head_size >= 4 && little_endian(source->head, 4) == ZIP_LOCAL_MAGIC;
}

static bool read_at(source_file *source, uint64_t offset, void *bytes, size_t size) {
    return offset <= source->size && fseeko(source->stream, (off_t)offset, SEEK_SET) == 0 &&
           fread(bytes, 1, size, source->stream) == size;
}

static void take_zip64_place(source_file *source, uint64_t end_offset, directory_place *place) {
    uint8_t locator[LOCATOR64_SIZE], end[END64_SIZE];
    if (read_at(source, end_offset - sizeof locator, locator, sizeof locator) &&
        little_endian(locator, 4) == LOCATOR64_MAGIC &&
        read_at(source, little_endian(locator + 8, 8), end, sizeof end) &&
        little_endian(end, 4) == END64_MAGIC)
        *place = (directory_place){little_endian(end + 48, 8), little_endian(end + 40, 8),
                                   little_endian(end + 32, 8)};
}

static bool find_end_within(source_file *source, size_t reach, directory_place *place) {
    size_t size = source->size < reach ? (size_t)source->size : reach;
    uint8_t *tail = allocate(size + 1, 1);
    bool found = false;
    if (read_at(source, source->size - size, tail, size))
        for (size_t back = END_SIZE; back <= size && !found; back++) {
            const uint8_t *end = tail + size - back;
            found = little_endian(end, 4) == ZIP_END_MAGIC;
            if (!found)
                continue;
            *place = (directory_place){little_endian(end + 16, 4), little_endian(end + 12, 4),
                                       little_endian(end + 10, 2)};
            take_zip64_place(source, source->size - back, place);
        }
    free(tail);
    return found;
}

/* Fields that overflow 32 bits stand in the zip64 extra field, in this order. */
static void take_zip64_sizes(zip_member *member, const uint8_t *extra, size_t size) {
    uint64_t *fields[] = {&member->size, &member->packed_size, &member->offset};
    for (size_t at = 0; at + 4 <= size; at += 4 + little_endian(extra + at + 2, 2)) {
        if (little_endian(extra + at, 2) != EXTRA64_TAG)
            continue;
        size_t value = at + 4;
        for (int i = 0; i < 3; i++)
            if (*fields[i] == UINT32_MAX && value + 8 <= size) {
                *fields[i] = little_endian(extra + value, 8);
                value += 8;
            }
        return;
    }
}

static bool parse_entries(zip_archive *archive, const uint8_t *bytes, directory_place place) {
    if (place.entries > place.size / ENTRY_SIZE)
        return false;
    archive->members = allocate(place.entries + 1, sizeof(zip_member));
    for (size_t at = 0; archive->member_count < place.entries;) {
        const uint8_t *entry = bytes + at;
        if (at + ENTRY_SIZE > place.size || little_endian(entry, 4) != ZIP_ENTRY_MAGIC)
            return false;
        size_t name_size = little_endian(entry + 28, 2), extra_size = little_endian(entry + 30, 2);
        at += ENTRY_SIZE + name_size + extra_size + little_endian(entry + 32, 2);
        if (at > place.size)
            return false;
        zip_member *member = &archive->members[archive->member_count++];
        *member = (zip_member){.name = allocate(name_size + 1, 1),
                               .encrypted = entry[8] & 1,
                               .method = (int)little_endian(entry + 10, 2),
                               .crc = (uint32_t)little_endian(entry + 16, 4),
                               .packed_size = little_endian(entry + 20, 4),
                               .size = little_endian(entry + 24, 4),
                               .offset = little_endian(entry + 42, 4)};
        memcpy(member->name, entry + ENTRY_SIZE, name_size);
        take_zip64_sizes(member, entry + ENTRY_SIZE + name_size, extra_size);
    }
    return true;
}

static int by_offset(const void *left, const void *right) {
    uint64_t a = ((const zip_member *)left)->offset, b = ((const zip_member *)right)->offset;
    return (a > b) - (a < b);
}

static int by_name(const void *left, const void *right) {
    return strcmp(((const zip_member *)left)->name, ((const zip_member *)right)->name);
}

static bool check_members(zip_archive *archive, uint64_t directory_offset, epd_error *error) {
    const char *name = archive->source->name;
    qsort(archive->members, archive->member_count, sizeof(zip_member), by_offset);
    for (size_t i = 0; i < archive->member_count; i++) {
        const zip_member *member = &archive->members[i];
        uint64_t next = i + 1 < archive->member_count ? member[1].offset : directory_offset;
        if (member->offset > next || next - member->offset < ZIP_LOCAL_SIZE ||
            member->packed_size > next - member->offset - ZIP_LOCAL_SIZE)
            return fail(error, "%s: %s overlaps another part of the zip archive", name,
                        member->name);
        if (member->size > (uint64_t)MEMBER_LIMIT_GIB << 30)
            return fail(error, "%s: %s expands to more than the limit of %d GiB", name,
                        member->name, MEMBER_LIMIT_GIB);
        archive->total_size += member->size;
    }
    if (archive->total_size > (uint64_t)TOTAL_LIMIT_GIB << 30)
        return fail(error, "%s: the archive expands to more than the limit of %d GiB", name,
                    TOTAL_LIMIT_GIB);
    qsort(archive->members, archive->member_count, sizeof(zip_member), by_name);
    return true;
}

bool zip_open(zip_archive *archive, source_file *source, epd_error *error) {
    *archive = (zip_archive){.source = source};
    directory_place place;
    if (!find_end_within(source, END_SIZE, &place) &&
        !find_end_within(source, END_SIZE + LONGEST_COMMENT, &place))
        return fail(error, "%s: %s", source->name,
                    zip_has_signature(source) ? "the zip archive is cut short: it has no directory"
                                              : "it is not a zip archive");
    if (place.size > DIRECTORY_LIMIT)
        return fail(error, "%s: the zip archive's directory is larger than the limit of %d MiB",
                    source->name, DIRECTORY_LIMIT >> 20);
    uint8_t *bytes = allocate(place.size + 1, 1);
    bool sound =
        read_at(source, place.offset, bytes, place.size) && parse_entries(archive, bytes, place);
    free(bytes);
    if (!sound)
        return fail(error, "%s: the zip archive's directory is damaged", source->name);
    return check_members(archive, place.offset, error);
}

void zip_close(zip_archive *archive) {
    for (size_t i = 0; i < archive->member_count; i++)
        free(archive->members[i].name);
    free(archive->members);
    *archive = (zip_archive){0};
}

const zip_member *zip_find(const zip_archive *archive, const char *name) {
    if (!archive->members)
        return NULL;
    zip_member key = {.name = (char *)name};
    return bsearch(&key, archive->members, archive->member_count, sizeof key, by_name);
}

size_t zip_count_prefixed(const zip_archive *archive, const char *prefix) {
    size_t count = 0, length = strlen(prefix);
    for (size_t i = 0; i < archive->member_count; i++)
        count += strncmp(archive->members[i].name, prefix, length) == 0;
    return count;
}

bool zip_contains(source_file *source, const char *name) {
    if (!zip_has_signature(source))
        return false;
    zip_archive archive;
    epd_error ignored;
    bool contains = zip_open(&archive, source, &ignored) && zip_find(&archive, name);
    zip_close(&archive);
    return contains;
}
