/* The fonts that are installed: DejaVu, or else another common family. */
#ifndef SUPPORT_PLATFORM_FONT_FILES_H
#define SUPPORT_PLATFORM_FONT_FILES_H

#include "support/font.h"

/* Call font_files_free after a success. */
bool font_files_find(font_files *files, epd_error *error);
void font_files_free(font_files *files);

#endif
