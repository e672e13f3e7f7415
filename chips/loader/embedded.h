/* The chip and panel files that scripts/embed-catalog builds into the library. */
#ifndef EPD_CHIPS_EMBEDDED_H
#define EPD_CHIPS_EMBEDDED_H

#include <stddef.h>

typedef struct {
    const char *name; /* without ".json" */
    const unsigned char *bytes;
    size_t size;
} epd_embedded_file;

extern const epd_embedded_file epd_chip_files[], epd_panel_files[];
extern const size_t epd_chip_files_count, epd_panel_files_count;

#endif
