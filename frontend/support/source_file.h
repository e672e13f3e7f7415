/* An input file that can be read more than once, and its lines as people really save them. */
#ifndef SUPPORT_SOURCE_FILE_H
#define SUPPORT_SOURCE_FILE_H

#include <stdio.h>

#include "epdemu.h"

enum { SOURCE_HEAD_SIZE = 16384 };

typedef struct {
    char *name; /* for messages, and for finding files beside it */
    uint64_t size;
    bool is_on_disk; /* false if it came from memory, and then its reader opens no file either */
    uint8_t head[SOURCE_HEAD_SIZE]; /* the first bytes, as they are */
    size_t head_size;
    char text_head[SOURCE_HEAD_SIZE + 1]; /* the same as line_next would give them, joined by \n */
    uint64_t next;                        /* where source_read_next goes on */

    FILE *stream; /* or NULL, and then the bytes are in `memory` */
    const uint8_t *memory;
    uint8_t *owned_memory;
} source_file;

/* "-" is standard input. A pipe is copied, so that it too can be read twice. */
source_file *source_open(const char *path, epd_error *error);

/* The same, but a file that does not exist is no failure, and gives NULL. */
bool source_open_if_present(const char *path, source_file **source, epd_error *error);

/* Borrows the bytes until the source is closed. */
source_file *source_from_memory(const char *name, const void *bytes, size_t size);

/* Gives up to `*size` bytes, and sets `*size` to how many; none means the end. */
typedef bool source_filler(void *context, uint8_t *bytes, size_t *size, epd_error *error);

/* A source of all that `fill` gives. If it is `on_disk`, a large one goes to a temporary file. */
source_file *source_collect(const char *name, bool on_disk, source_filler *fill, void *context,
                            epd_error *error);

void source_close(source_file *source);

/* These read exactly `size` bytes, or fail. */
bool source_read_at(source_file *source, uint64_t offset, void *bytes, size_t size);
bool source_read_next(source_file *source, void *bytes, size_t size);

/* An empty file that goes when it is closed; NULL where there is none to be had. */
FILE *temporary_file(void);

/* The whole file, and a zero byte after it; refused if it is larger than `limit`. The caller frees
 * it. */
uint8_t *source_read_all(source_file *source, size_t limit, size_t *size, epd_error *error);

/* Streams lines from the start of the file, as UTF-8 without their endings. It takes UTF-8 and
 * UTF-16 with or without a byte-order mark, and LF, CRLF or CR. For text that was pasted from a
 * web page, no-break spaces become plain ones, and a Markdown fence an empty line. */
typedef struct line_reader line_reader;

line_reader *line_open(source_file *source);

/* For what a serial port gave: a few zero bytes are line noise, and become '?'. */
line_reader *line_open_noisy(source_file *source);

/* The next line, which the caller may change; NULL at the end or on a failure. */
char *line_next(line_reader *reader);
uint32_t line_number(const line_reader *reader);
bool line_is_cut(const line_reader *reader);     /* the file ended with no line ending after it */
uint64_t line_offset(const line_reader *reader); /* bytes of the file used so far */

/* Releases the reader. Fails if a read failed, a line was too long, or the file is not text. */
bool line_close(line_reader *reader, epd_error *error);

#endif
