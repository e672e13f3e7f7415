/* PNG files of the glass and the RAM at each refresh. */
#ifndef OUTPUTS_EXPORT_STILLS_H
#define OUTPUTS_EXPORT_STILLS_H

#include "outputs/image/deghost.h"
#include "support/text.h"
#include "traffic/trace/trace.h"

typedef struct {
    const char *glass_folder, *ram_folder; /* either may be NULL */
    const image_style *style;
    const deghoster *ghosts; /* NULL for the glass as it is */
    size_t displays;
    bool failed;
    epd_error error;
} stills;

/* Creates the folders, unless `traffic` (which may be NULL) has too many refreshes. */
bool stills_prepare(const stills *job, const trace *traffic, const epd_device *start,
                    epd_error *error);
void stills_hear(stills *job, const epd_device *device, const epd_event *event);

short_text stills_stem(uint32_t update_index); /* "update-0001" for index 0 */
bool stills_make_folder(const char *path, epd_error *error);

#endif
