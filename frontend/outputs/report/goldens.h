/* The files that --expect names: listing a folder of them, and writing them anew for --accept. */
#ifndef OUTPUTS_REPORT_GOLDENS_H
#define OUTPUTS_REPORT_GOLDENS_H

#include "outputs/image/image.h"

typedef struct {
    char **paths;
    size_t count, capacity;
} golden_list;

/* A folder, or a name that does not exist yet and ends in a slash or has no ending. */
bool golden_is_folder(const char *path);

/* The folder's PNGs, but for difference images, with numbers in their names in order of size. */
bool golden_list_read(golden_list *list, const char *folder, epd_error *error);
void golden_list_free(golden_list *list);

/* A picture that waits, deflated, for the end of the run. */
typedef struct {
    uint32_t update_index;
    int width, height;
    uint8_t *packed;
    size_t size;
} kept_picture;

kept_picture golden_keep(const image *picture, uint32_t update_index);
bool golden_write(const kept_picture *kept, const char *path, epd_error *error);

/* Makes `kept` the folder's pictures, in place of `old`. Only files named as --update-images
 * names them are removed; if `old` has others, it fails and changes nothing. */
bool golden_replace_folder(const char *folder, const golden_list *old, const kept_picture *kept,
                           size_t count, epd_error *error);

#endif
