/* What C11 cannot ask of the operating system. system_posix.c serves Linux and the web page, and
 * windows/ Windows. Paths are UTF-8. A call that fails leaves the cause in errno. */
#ifndef SUPPORT_PLATFORM_SYSTEM_H
#define SUPPORT_PLATFORM_SYSTEM_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* A program calls this first: it tunes the heap, and makes the standard streams carry bytes. */
void system_prepare_program(void);

/* Says that a block of many megabytes is about to be filled. */
void system_expect_use(void *block, size_t size);

typedef enum {
    FILE_MISSING,
    FILE_UNREACHABLE,
    FILE_REGULAR,
    FILE_FOLDER,
    FILE_PIPE,
    FILE_DEVICE
} file_kind;

typedef struct {
    file_kind kind;
    uint64_t volume, number; /* together they are the same under each of a file's names */
    unsigned permissions;
} file_facts;

file_facts system_file_facts(const char *path); /* follows links */
file_facts system_standard_input_facts(void);

/* Opens a file that does not exist yet, with the permissions of `like` unless that is NULL. */
FILE *system_create_file(const char *path, const file_facts *like);

/* Opens a device or a pipe for writing. */
FILE *system_open_in_place(const char *path);

/* Renames `from` to `to`, in one step even if `to` exists. */
bool system_replace_file(const char *from, const char *to);

bool system_make_folder(const char *path); /* true also if something of that name exists */

/* The caller frees these. They are NULL if `path` is no link, or cannot be resolved. */
char *system_link_target(const char *path);
char *system_full_path(const char *path);

/* The length of `path` up to and with its last separator, or 0. */
int system_folder_length(const char *path);
bool system_path_is_absolute(const char *path);

typedef struct {
    bool is_terminal, takes_colour;
    int columns; /* or 0 */
} terminal_facts;

terminal_facts system_terminal(FILE *stream);

#endif
