/* The files of a sketch, found as the IDE finds them. */
#ifndef HOSTS_ARDUINO_SKETCH_H
#define HOSTS_ARDUINO_SKETCH_H

#include "epdemu.h"
#include "hosts/arduino/string_list.h"

/* All paths are absolute. */
typedef struct {
    char *path; /* the folder, or the file that stands alone */
    char *folder;
    string_list tabs;    /* its .ino files, in the order in which they are joined */
    string_list sources; /* C and C++ files beside them and under src/ */
} sketch;

/* `path` is a folder or an .ino file. A file brings the rest of its folder only if that folder is
 * named after one of its .ino files. Free the sketch whether or not this fails. */
bool sketch_open(sketch *files, const char *path, epd_error *error);
void sketch_free(sketch *files);

#endif
