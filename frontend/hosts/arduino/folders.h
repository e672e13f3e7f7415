/* The little of the file system that a build needs. */
#ifndef HOSTS_ARDUINO_FOLDERS_H
#define HOSTS_ARDUINO_FOLDERS_H

#include "epdemu.h"
#include "hosts/arduino/string_list.h"

bool is_folder(const char *path);
bool folder_has(const char *folder, const char *name);

/* The paths of what is in it, by name, leaving out hidden files. Empty if it cannot be read. */
string_list folder_entries(const char *folder);

/* Adds the C and C++ files in `folder`, and in those up to `depth` levels below it. */
void add_sources(string_list *sources, const char *folder, int depth);
enum { ALL_LEVELS = 16 };

bool make_folders(const char *path, epd_error *error);

/* Cuts the last name off an absolute path, in place. False at the root. */
bool go_up(char *path);
const char *last_name(const char *path);

/* A whole file as a string, which the caller frees. */
char *read_text(const char *path, epd_error *error);

#endif
