/* Notices when an input, or a panel, chip or OTP file that it uses, is saved. */
#ifndef WINDOW_PLATFORM_DESKTOP_FILE_WATCH_H
#define WINDOW_PLATFORM_DESKTOP_FILE_WATCH_H

#include "window/app.h"

enum { MOST_WATCHED = 8 };

typedef struct {
    int descriptor; /* readable when there is news; -1 if the system cannot watch */
    int count;
    int folders[MOST_WATCHED];
    char *names[MOST_WATCHED]; /* NULL for any file in the folder */
} file_watch;

file_watch file_watch_open(void);
void file_watch_close(file_watch *watch);

/* Watches the input's files from now on, and no others. */
void file_watch_aim(file_watch *watch, const app *shown);

/* Takes the news, and returns true if any is of a watched file. */
bool file_watch_changed(file_watch *watch);

#endif
