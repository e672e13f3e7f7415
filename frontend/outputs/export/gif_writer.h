/* A looping GIF, written a picture at a time. */
#ifndef OUTPUTS_EXPORT_GIF_WRITER_H
#define OUTPUTS_EXPORT_GIF_WRITER_H

#include "outputs/image/image.h"

typedef struct gif_writer gif_writer;

gif_writer *gif_open(const char *path, epd_error *error);

/* Shows `picture`, which the writer now owns, for that many hundredths of a second. All pictures
 * have one size. One that repeats the last only lengthens it. */
void gif_add(gif_writer *writer, image picture, int centiseconds);

/* Releases the writer, and reports any failure since it was opened. */
bool gif_close(gif_writer *writer, epd_error *error);

#endif
