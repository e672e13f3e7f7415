/* platformio.ini, with its `extends`, its [env] section and its ${section.key} references. */
#ifndef HOSTS_PROJECT_PLATFORMIO_INI_H
#define HOSTS_PROJECT_PLATFORMIO_INI_H

#include "hosts/compile/string_list.h"

/* Zeroed is empty. The lists run side by side. */
typedef struct {
    string_list sections, keys, values;
    string_list environments; /* "env:NAME", in order */
    const char *folder;       /* for $PROJECT_DIR */
} platformio_ini;

/* Later values replace earlier ones. Lines that mean nothing are skipped. */
void platformio_ini_add(platformio_ini *ini, const char *text);
void platformio_ini_free(platformio_ini *ini);

/* Empty if there is none. The caller frees it. */
char *platformio_value(const platformio_ini *ini, const char *section, const char *key);

/* The same, split at line ends and at ", ". */
string_list platformio_list(const platformio_ini *ini, const char *section, const char *key);

#endif
