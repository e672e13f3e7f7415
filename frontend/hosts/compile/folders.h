/* The little of the file system that a build needs. */
#ifndef HOSTS_COMPILE_FOLDERS_H
#define HOSTS_COMPILE_FOLDERS_H

#include "epdemu.h"
#include "hosts/compile/string_list.h"

bool is_folder(const char *path);
bool folder_has(const char *folder, const char *name);

/* The paths of what is in it, by name, leaving out hidden files. Empty if it cannot be read. */
string_list folder_entries(const char *folder);

bool is_source(const char *path); /* by its ending: C or C++ */
bool is_header(const char *path);

/* Adds the files that `wanted` accepts in `folder`, and in those up to `depth` levels below it. */
void add_files(string_list *files, const char *folder, int depth, bool (*wanted)(const char *));

/* Adds the real path of `below` in `folder`, if both exist and the list lacks it. `below` may be
 * absolute. */
void add_if_there(string_list *paths, const char *folder, const char *below);

/* The path of `name` in `folder` as Windows would find it: in any letter case, and with either
 * slash. NULL if it is not there. The caller frees it. */
char *find_in_any_case(const char *folder, const char *name);

/* Adds the C and C++ files in `folder`, and in those up to `depth` levels below it. */
void add_sources(string_list *sources, const char *folder, int depth);
enum { ALL_LEVELS = 16 };

bool make_folders(const char *path, epd_error *error);

/* Cuts the last name off an absolute path, in place. False at the root. */
bool go_up(char *path);
const char *last_name(const char *path);

/* A whole file as a string, which the caller frees. */
char *read_text(const char *path, epd_error *error);

/* The same for a file that may be absent, which gives NULL. */
char *read_text_in(const char *folder, const char *name);

/* An unchanged file is left alone, so that what was made from it stays fresh. Makes its folder. */
bool write_if_changed(const char *path, const char *text, epd_error *error);

#endif
