#include "support/source_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/fail.h"
#include "support/text_decoder.h"

enum { MAX_PIPED_SIZE = 1 << 30, COPY_SIZE = 1 << 16 };

static bool copy_stream(FILE *from, FILE *to, const char *name, epd_error *error) {
    char block[COPY_SIZE];
    size_t total = 0;
    while (!feof(from)) {
        size_t size = fread(block, 1, sizeof block, from);
        if (ferror(from))
            return fail(error, "%s: cannot read: %s", name, strerror(errno));
        total += size;
        if (total > MAX_PIPED_SIZE)
            return fail(error, "%s: a pipe may bring 1 GiB at most; save it to a file first", name);
        if (fwrite(block, 1, size, to) != size || fflush(to) != 0)
            return fail(error, "%s: cannot keep a temporary copy: %s", name, strerror(errno));
    }
    return true;
}

static FILE *spool(FILE *pipe, const char *name, epd_error *error) {
    FILE *copy = tmpfile();
    if (!copy) {
        fail(error, "%s: cannot keep a temporary copy: %s", name, strerror(errno));
    } else if (!copy_stream(pipe, copy, name, error)) {
        fclose(copy);
        copy = NULL;
    }
    fclose(pipe);
    return copy;
}

static void decode_head(source_file *source) {
    char *text = allocate(DECODED_SIZE(SOURCE_HEAD_SIZE), 1);
    size_t mark;
    text_decoder decoder = decoder_for(source->head, source->head_size, &mark);
    size_t size = decoder_run(&decoder, source->head + mark, source->head_size - mark, text);
    memcpy(source->text_head, text, size < SOURCE_HEAD_SIZE ? size : SOURCE_HEAD_SIZE);
    free(text);
}

/* Takes over `stream`, which is a regular file. */
static source_file *source_of(const char *name, FILE *stream, epd_error *error) {
    source_file *source = allocate(1, sizeof *source);
    source->name = duplicate(name);
    source->stream = stream;
    struct stat file;
    ssize_t size = pread(fileno(stream), source->head, sizeof source->head, 0);
    if (size < 0 || fstat(fileno(stream), &file) != 0 || fseeko(stream, 0, SEEK_SET) != 0) {
        fail(error, "%s: cannot read: %s", name, strerror(errno));
        source_close(source);
        return NULL;
    }
    source->head_size = size;
    source->size = file.st_size;
    decode_head(source);
    return source;
}

static FILE *open_standard_input(void) {
    int copy = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
    return copy < 0 ? NULL : fdopen(copy, "rb");
}

source_file *source_open(const char *path, epd_error *error) {
    bool is_standard = strcmp(path, "-") == 0;
    const char *name = is_standard ? "<stdin>" : path;
    FILE *stream = is_standard ? open_standard_input() : fopen(path, "rbe");
    if (!stream) {
        fail(error, "%s: cannot read: %s", name, strerror(errno));
        return NULL;
    }
    struct stat file;
    if (fstat(fileno(stream), &file) != 0 || !S_ISREG(file.st_mode) || ftello(stream) != 0)
        stream = spool(stream, name, error);
    return stream ? source_of(name, stream, error) : NULL;
}

source_file *source_from_memory(const char *name, const void *bytes, size_t size) {
    epd_error error;
    source_file *source = NULL;
    int descriptor = memfd_create("epdemu", MFD_CLOEXEC);
    FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, "w+b");
    if (stream && (size == 0 || fwrite(bytes, 1, size, stream) == size) && fflush(stream) == 0)
        source = source_of(name, stream, &error);
    else
        fail(&error, "%s: cannot keep a copy in memory: %s", name, strerror(errno));
    if (!source)
        exit(complain(&error));
    return source;
}

void source_close(source_file *source) {
    if (!source)
        return;
    fclose(source->stream);
    free(source->name);
    free(source);
}

uint8_t *source_read_all(source_file *source, size_t limit, size_t *size, epd_error *error) {
    if (source->size > limit) {
        fail(error, "%s: has %llu bytes, and the limit for such a file is %zu", source->name,
             (unsigned long long)source->size, limit);
        return NULL;
    }
    uint8_t *bytes = allocate(source->size + 1, 1);
    if (fseeko(source->stream, 0, SEEK_SET) == 0) {
        *size = fread(bytes, 1, source->size, source->stream);
        if (!ferror(source->stream))
            return bytes;
    }
    fail(error, "%s: cannot read: %s", source->name, strerror(errno));
    free(bytes);
    return NULL;
}
