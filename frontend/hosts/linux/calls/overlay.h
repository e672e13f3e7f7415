/* The files by which programs know a Raspberry Pi, kept in a folder and shown over the real ones.
 */
#ifndef HOSTS_LINUX_CALLS_OVERLAY_H
#define HOSTS_LINUX_CALLS_OVERLAY_H

#include "epdemu.h"

bool overlay_create(const char *root, size_t spi_buffer, epd_error *error);

/* Removes ".", ".." and doubled slashes from an absolute path, by its text alone. */
void overlay_tidy_path(char *path);

/* Whether a tidy path is looked up under the root, though it may not be there. */
bool overlay_covers(const char *path);

/* Whether it leads to GPIO by a way that is not emulated. */
bool overlay_is_other_gpio(const char *path);

#endif
