/* The INI text in sigrok's and DSView's archives. */
#ifndef SUPPORT_INI_H
#define SUPPORT_INI_H

#include <stdint.h>

typedef struct {
    char text[128];
} ini_value;

/* Empty if the key is absent. */
ini_value ini_find(const char *ini, const char *section, const char *key);

/* `absent` if the key is; -1 if its value is not a whole number. */
int64_t ini_number(const char *ini, const char *section, const char *key, int64_t absent);

#endif
