/* Arduino libraries: where they may be, and which one a header belongs to. */
#ifndef HOSTS_ARDUINO_LIBRARIES_H
#define HOSTS_ARDUINO_LIBRARIES_H

#include "hosts/arduino/string_list.h"
#include "support/arguments.h"

/* Libraries, or folders of them, most preferred first: each --library, the library that the
 * sketch is an example of, "libraries" beside the sketch, and the user's sketchbook. */
bool library_places(const arguments *args, const char *sketch_folder, string_list *places,
                    epd_error *error);

/* The folder of the first library that offers `header`, or NULL. The caller frees it. */
char *library_with_header(const string_list *places, const char *header);

void library_add_includes(const char *library, string_list *flags);
void library_add_sources(const char *library, string_list *sources);

#endif
