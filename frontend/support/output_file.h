/* Files are written beside their place and renamed into it, so a failure loses nothing. */
#ifndef SUPPORT_OUTPUT_FILE_H
#define SUPPORT_OUTPUT_FILE_H

#include <stdio.h>

#include "epdemu.h"

typedef struct {
    FILE *stream;
    char *path, *temporary;
} output_file;

/* "-" is standard output. Devices and pipes are written in place; links are followed. */
bool output_open(output_file *file, const char *path, epd_error *error);

/* Either call releases `file`. output_commit reports any failed write to the stream. */
bool output_commit(output_file *file, epd_error *error);
void output_abandon(output_file *file);

bool output_write_all(const char *path, const void *bytes, size_t size, epd_error *error);

/* Finds out early whether output_open will fail, and changes nothing. `path` may be NULL. */
bool output_check(const char *path, epd_error *error);

bool output_same_file(const char *first, const char *second);

/* From now on this process refuses to write over the file at `path`, under any of its names.
 * Commands call it for their inputs. "-" is standard input; NULL and missing files are ignored. */
void output_protect(const char *path);

#endif
