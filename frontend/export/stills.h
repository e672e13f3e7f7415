/* PNG files of the glass and the RAM at each refresh. */
#ifndef EXPORT_STILLS_H
#define EXPORT_STILLS_H

#include "common/image.h"
#include "trace/trace.h"

/* Either folder may be NULL. One that is missing is created. */
bool stills_write(const char *glass_folder, const char *ram_folder, const trace *traffic,
                  const epd_device *start, const image_style *style, epd_error *error);

#endif
