/* minizip reads the directory. It would let members overlap, as those of a zip bomb do. */
#include "support/zip.h"

#include <minizip/unzip.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/little_endian.h"

enum { MEMBER_COUNT_LIMIT = 300000, MEMBER_LIMIT_GIB = 8, TOTAL_LIMIT_GIB = 256, NAME_SIZE = 256 };
enum { WINDOW_SIZE = 2048, ENCRYPTED_FLAG = 1 };

typedef struct {
    uint64_t start;
    size_t size;
    uint8_t bytes[WINDOW_SIZE];
} window;

/* minizip asks for a byte at a time, by turns from the directory and from a member's header, so
 * the two stretches that were last read are kept. */
typedef struct {
    source_file *source;
    uint64_t position;
    window windows[2];
    int recent;
} zip_input;

static bool holds(const window *part, uint64_t position) {
    return position >= part->start && position - part->start < part->size;
}

static const window *window_at_position(zip_input *input) {
    if (!holds(&input->windows[input->recent], input->position))
        input->recent ^= 1;
    window *part = &input->windows[input->recent];
    if (holds(part, input->position))
        return part;
    uint64_t left = input->source->size - input->position;
    part->start = input->position;
    part->size = left < WINDOW_SIZE ? (size_t)left : WINDOW_SIZE;
    if (!source_read_at(input->source, part->start, part->bytes, part->size))
        part->size = 0;
    return part->size ? part : NULL;
}

static uLong read_input(voidpf opaque, voidpf stream, void *bytes, uLong size) {
    (void)opaque;
    zip_input *input = stream;
    uLong done = 0;
    for (const window *part; done < size && (part = window_at_position(input));) {
        size_t from = (size_t)(input->position - part->start), count = part->size - from;
        count = count < size - done ? count : size - done;
        memcpy((uint8_t *)bytes + done, part->bytes + from, count);
        input->position += count;
        done += (uLong)count;
    }
    return done;
}

static long seek_input(voidpf opaque, voidpf stream, ZPOS64_T offset, int origin) {
    (void)opaque;
    zip_input *input = stream;
    input->position = offset + (origin == ZLIB_FILEFUNC_SEEK_END   ? input->source->size
                                : origin == ZLIB_FILEFUNC_SEEK_CUR ? input->position
                                                                   : 0);
    return input->position > input->source->size ? -1 : 0;
}

static ZPOS64_T tell_input(voidpf opaque, voidpf stream) {
    (void)opaque;
    return ((zip_input *)stream)->position;
}

voidpf zip_own_stream(voidpf opaque, const void *name, int mode) {
    (void)name, (void)mode;
    return opaque;
}

int zip_no_failure(voidpf opaque, voidpf stream) {
    (void)opaque, (void)stream;
    return 0;
}

static unzFile open_directory(zip_input *input) {
    zlib_filefunc64_def functions = {.zopen64_file = zip_own_stream,
                                     .zread_file = read_input,
                                     .ztell64_file = tell_input,
                                     .zseek64_file = seek_input,
                                     .zclose_file = zip_no_failure,
                                     .zerror_file = zip_no_failure,
                                     .opaque = input};
    return unzOpen2_64("", &functions);
}

bool zip_has_signature(const source_file *source) {
    return source->head_size >= 4 && memcmp(source->head, "PK\3\4", 4) == 0;
}

static bool take_member(unzFile directory, zip_member *member) {
    unz_file_info64 entry;
    char name[NAME_SIZE] = "";
    if (unzGetCurrentFileInfo64(directory, &entry, name, sizeof name - 1, NULL, 0, NULL, 0) !=
        UNZ_OK)
        return false;
    *member = (zip_member){.name = duplicate(name),
                           .encrypted = entry.flag & ENCRYPTED_FLAG,
                           .method = (int)entry.compression_method,
                           .crc = (uint32_t)entry.crc,
                           .packed_size = entry.compressed_size,
                           .size = entry.uncompressed_size};
    enum { RAW = 1 };
    if (unzOpenCurrentFile2(directory, NULL, NULL, RAW) == UNZ_OK) {
        member->offset = unzGetCurrentFileZStreamPos64(directory);
        unzCloseCurrentFile(directory);
    }
    return true;
}

static bool take_members(zip_archive *archive, unzFile directory, epd_error *error) {
    const char *name = archive->source->name;
    unz_global_info64 whole = {0};
    unzGetGlobalInfo64(directory, &whole);
    if (whole.number_entry > MEMBER_COUNT_LIMIT)
        return fail(error, "%s: the zip archive has more than the limit of %d members", name,
                    MEMBER_COUNT_LIMIT);
    archive->members = allocate((size_t)whole.number_entry, sizeof(zip_member));
    for (size_t i = 0; i < whole.number_entry; i++, archive->member_count++)
        if ((i ? unzGoToNextFile(directory) : unzGoToFirstFile(directory)) != UNZ_OK ||
            !take_member(directory, &archive->members[i]))
            return fail(error, "%s: the zip archive's directory is damaged", name);
    return true;
}

static int by_offset(const void *left, const void *right) {
    uint64_t a = ((const zip_member *)left)->offset, b = ((const zip_member *)right)->offset;
    return (a > b) - (a < b);
}

static int by_name(const void *left, const void *right) {
    return strcmp(((const zip_member *)left)->name, ((const zip_member *)right)->name);
}

static bool check_members(zip_archive *archive, epd_error *error) {
    const char *name = archive->source->name;
    qsort(archive->members, archive->member_count, sizeof(zip_member), by_offset);
    for (size_t i = 0; i < archive->member_count; i++) {
        const zip_member *member = &archive->members[i];
        uint64_t next = i + 1 < archive->member_count ? member[1].offset : archive->source->size;
        if (member->offset != ZIP_NOT_FOUND &&
            (member->offset >= next || member->packed_size >= next - member->offset))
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
    zip_input input = {.source = source};
    unzFile directory = open_directory(&input);
    if (!directory)
        return fail(error, "%s: %s", source->name,
                    zip_has_signature(source) ? "the zip archive is cut short: it has no directory"
                                              : "it is not a zip archive");
    bool ok = take_members(archive, directory, error);
    unzClose(directory);
    return ok && check_members(archive, error);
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

/* Names are in the directory, at the end. Looking there first spares minizip's slow search for it
 * when the whole directory, from its first entry to its end record, plainly lacks the name. */
static bool plainly_lacks(source_file *source, const char *name) {
    enum { TAIL = 8192, END_RECORD = 22, SIZE_FIELD = 12 };
    uint8_t tail[TAIL];
    if (source->size < TAIL || !source_read_at(source, source->size - TAIL, tail, TAIL))
        return false;
    const uint8_t *end = tail + TAIL - END_RECORD;
    return memcmp(end, "PK\5\6", 4) == 0 && little_endian(end + SIZE_FIELD, 4) < TAIL / 2 &&
           !memmem(tail, TAIL, name, strlen(name));
}

bool zip_contains(source_file *source, const char *name) {
    enum { CASE_MATTERS = 1 };
    if (!zip_has_signature(source) || plainly_lacks(source, name))
        return false;
    zip_input input = {.source = source};
    unzFile directory = open_directory(&input);
    bool contains = directory && unzLocateFile(directory, name, CASE_MATTERS) == UNZ_OK;
    unzClose(directory);
    return contains;
}
