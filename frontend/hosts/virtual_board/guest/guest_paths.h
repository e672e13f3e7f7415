/* Paths on the board's file system, for compiled firmware. */
#ifndef GUEST_PATHS_H
#define GUEST_PATHS_H

#include "epdemu_guest.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    GUEST_PATH_ANY_CASE = 1,     /* as on FAT */
    GUEST_PATH_MAKES_FOLDERS = 2 /* as on SPIFFS, where a slash is just part of a name */
};

typedef struct {
    char text[4096];
} guest_path;

/* Where `path` is on this machine. It never leads out of guest_files. */
guest_path guest_path_of(const char *path, int manner);

/* The `index`th name in such a folder, in the order of their bytes; false past the last. */
bool guest_folder_entry(const char *folder, int index, char name[256]);

uint64_t guest_files_size(void);
void guest_files_erase(void);

#ifdef __cplusplus
}
#endif

#endif
