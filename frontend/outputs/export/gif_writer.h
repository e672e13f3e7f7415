/* A looping GIF, written a picture at a time. */
#ifndef OUTPUTS_EXPORT_GIF_WRITER_H
#define OUTPUTS_EXPORT_GIF_WRITER_H

#include "outputs/image/image.h"

typedef struct gif_writer gif_writer;

gif_writer *gif_open(FILE *stream);

/* Shows `picture`, which the writer now owns, for that many hundredths of a second. All pictures
 * have one size. One that repeats the last only lengthens it. */
void gif_add(gif_writer *writer, image picture, int centiseconds);

/* Releases the writer. Fails if the pictures are too large for a GIF, or a write has failed. */
bool gif_close(gif_writer *writer);

#endif
