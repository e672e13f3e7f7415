/* Fills a run's private folder. `path` starts with a slash, and its folders are made as needed. A
 * failure leaves its cause in errno. */
#ifndef HOSTS_LINUX_CALLS_NEW_FILES_H
#define HOSTS_LINUX_CALLS_NEW_FILES_H

#include <stdbool.h>
#include <stddef.h>

bool new_file(const char *root, const char *path, const void *bytes, size_t size);
bool new_link(const char *root, const char *path, const char *target);

#endif
