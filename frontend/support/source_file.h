/* An input file that can be read more than once, and its lines as people really save them. */
#ifndef SUPPORT_SOURCE_FILE_H
#define SUPPORT_SOURCE_FILE_H

#include <stdio.h>

#include "epdemu.h"

enum { SOURCE_HEAD_SIZE = 16384 };

typedef struct {
    char *name;   /* for messages, and for finding files beside it */
    FILE *stream; /* always seekable: pipes are spooled to a temporary file */
    uint64_t size;
    uint8_t head[SOURCE_HEAD_SIZE]; /* the first bytes, as they are */
    size_t head_size;
    char text_head[SOURCE_HEAD_SIZE + 1]; /* the same as line_next would give them, joined by \n */
} source_file;

source_file *source_open(const char *path, epd_error *error); /* "-" is standard input */
source_file *source_from_memory(const char *name, const void *bytes, size_t size);
void source_close(source_file *source);

/* The whole file, and a zero byte after it; refused if it is larger than `limit`. The caller frees
 * it. */
uint8_t *source_read_all(source_file *source, size_t limit, size_t *size, epd_error *error);

/* Streams lines from the start of the file, as UTF-8 without their endings. It takes UTF-8 and
 * UTF-16 with or without a byte-order mark, and LF, CRLF or CR. */
typedef struct line_reader line_reader;

line_reader *line_open(source_file *source);

/* The next line, which the caller may change; NULL at the end or on a failure. */
char *line_next(line_reader *reader);
uint32_t line_number(const line_reader *reader);
uint64_t line_offset(const line_reader *reader); /* bytes of the file used so far */

/* Releases the reader. Fails if a read failed, a line was too long, or the file is not text. */
bool line_close(line_reader *reader, epd_error *error);

#endif
