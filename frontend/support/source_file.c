#include "support/source_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "support/fail.h"
#include "support/text_decoder.h"

enum { COPY_SIZE = 1 << 16, KEPT_IN_MEMORY = 4 << 20, MOST_COLLECTED = 1 << 30 };

FILE *temporary_file(void) {
#ifdef __wasi__
    return NULL;
#else
    return tmpfile();
#endif
}

bool source_read_at(source_file *source, uint64_t offset, void *bytes, size_t size) {
    if (offset > source->size || size > source->size - offset)
        return false;
    if (size == 0)
        return true;
    if (source->stream)
        return fseeko(source->stream, (off_t)offset, SEEK_SET) == 0 &&
               fread(bytes, 1, size, source->stream) == size;
    memcpy(bytes, source->memory + offset, size);
    return true;
}

bool source_read_next(source_file *source, void *bytes, size_t size) {
    source->next += size;
    return source_read_at(source, source->next - size, bytes, size);
}

static bool fail_to_read(const char *name, epd_error *error) {
    return fail(error, "%s: cannot read: %s", name, errno ? strerror(errno) : "it has shrunk");
}

static source_file *new_source(const char *name, bool on_disk) {
    source_file *source = allocate(1, sizeof *source);
    source->name = duplicate(name);
    source->is_on_disk = on_disk;
    return source;
}

/* Returns the source, or closes it and returns NULL. */
static source_file *with_head(source_file *source, epd_error *error) {
    source->head_size = source->size < SOURCE_HEAD_SIZE ? (size_t)source->size : SOURCE_HEAD_SIZE;
    errno = 0;
    if (!source_read_at(source, 0, source->head, source->head_size)) {
        fail_to_read(source->name, error);
        source_close(source);
        return NULL;
    }
    char *text = allocate(DECODED_SIZE(SOURCE_HEAD_SIZE), 1);
    size_t mark;
    text_decoder decoder = decoder_for(source->head, source->head_size, &mark);
    size_t size = decoder_run(&decoder, source->head + mark, source->head_size - mark, text);
    memcpy(source->text_head, text, size < SOURCE_HEAD_SIZE ? size : SOURCE_HEAD_SIZE);
    text_plain_spaces(source->text_head);
    free(text);
    return source;
}

source_file *source_from_memory(const char *name, const void *bytes, size_t size) {
    source_file *source = new_source(name, false);
    source->memory = bytes;
    source->size = size;
    return with_head(source, NULL);
}

static bool collect(source_file *source, source_filler *fill, void *context, epd_error *error) {
    size_t held = 0, capacity = 0; /* of the bytes that are not in the temporary file */
    for (size_t size = 1; size > 0;) {
        size = COPY_SIZE;
        source->memory = source->owned_memory =
            grow(source->owned_memory, &capacity, held + size, 1);
        if (!fill(context, source->owned_memory + held, &size, error))
            return false;
        if (source->is_on_disk && !source->stream && held < KEPT_IN_MEMORY &&
            held + size >= KEPT_IN_MEMORY)
            source->stream = temporary_file();
        held += size;
        source->size += size;
        if (source->size > MOST_COLLECTED)
            return fail(error,
                        "%s: a pipe or a packed file may bring 1 GiB at most; save it as a plain "
                        "file first",
                        source->name);
        if (!source->stream)
            continue;
        if (fwrite(source->memory, 1, held, source->stream) != held || fflush(source->stream) != 0)
            return fail(error, "%s: cannot keep a temporary copy: %s", source->name,
                        strerror(errno));
        held = 0;
    }
    return true;
}

source_file *source_collect(const char *name, bool on_disk, source_filler *fill, void *context,
                            epd_error *error) {
    source_file *source = new_source(name, on_disk);
    if (collect(source, fill, context, error))
        return with_head(source, error);
    source_close(source);
    return NULL;
}

typedef struct {
    const char *name;
    FILE *stream;
} pipe_end;

static bool fill_from_pipe(void *context, uint8_t *bytes, size_t *size, epd_error *error) {
    const pipe_end *pipe = context;
    *size = feof(pipe->stream) ? 0 : fread(bytes, 1, *size, pipe->stream);
    return !ferror(pipe->stream) || fail_to_read(pipe->name, error);
}

static void close_unless_standard(FILE *stream) {
    if (stream && stream != stdin)
        fclose(stream);
}

static source_file *open_path(const char *path, bool *absent, epd_error *error) {
    bool is_standard = strcmp(path, "-") == 0;
    const char *name = is_standard ? "<stdin>" : path;
    FILE *stream = is_standard ? stdin : fopen(path, "rb");
    *absent = !stream && errno == ENOENT;
    if (!stream) {
        fail_to_read(name, error);
        return NULL;
    }
    struct stat file;
    if (fstat(fileno(stream), &file) == 0 && S_ISREG(file.st_mode) && file.st_size > 0 &&
        ftello(stream) == 0) {
        source_file *source = new_source(name, true);
        source->stream = stream;
        source->size = (uint64_t)file.st_size;
        return with_head(source, error);
    }
    source_file *copy =
        source_collect(name, true, fill_from_pipe, &(pipe_end){name, stream}, error);
    close_unless_standard(stream);
    return copy;
}

source_file *source_open(const char *path, epd_error *error) {
    return open_path(path, &(bool){false}, error);
}

bool source_open_if_present(const char *path, source_file **source, epd_error *error) {
    bool absent;
    *source = open_path(path, &absent, error);
    return *source || absent;
}

void source_close(source_file *source) {
    if (!source)
        return;
    close_unless_standard(source->stream);
    free(source->owned_memory);
    free(source->name);
    free(source);
}

uint8_t *source_read_all(source_file *source, size_t limit, size_t *size, epd_error *error) {
    if (source->size > limit) {
        fail(error, "%s: has %llu bytes, and the limit for such a file is %zu", source->name,
             (unsigned long long)source->size, limit);
        return NULL;
    }
    *size = (size_t)source->size;
    uint8_t *bytes = allocate(*size + 1, 1);
    errno = 0;
    if (source_read_at(source, 0, bytes, *size))
        return bytes;
    fail_to_read(source->name, error);
    free(bytes);
    return NULL;
}
