/* PNG files of the glass and the RAM at each refresh. */
#ifndef OUTPUTS_EXPORT_STILLS_H
#define OUTPUTS_EXPORT_STILLS_H

#include "outputs/image/image.h"
#include "traffic/trace/trace.h"

/* Either folder may be NULL. One that is missing is created. */
bool stills_write(const char *glass_folder, const char *ram_folder, const trace *traffic,
                  const epd_device *start, const image_style *style, epd_error *error);

#endif
