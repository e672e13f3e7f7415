/* An ESP-IDF project's settings: its sdkconfig files, and the defaults of its Kconfig files. */
#ifndef HOSTS_PROJECT_SDKCONFIG_H
#define HOSTS_PROJECT_SDKCONFIG_H

#include "hosts/project/cmake_lists.h"

/* Both add only settings that are not there yet, so read the most binding file first. A setting
 * that is off has the value "n". */
void sdkconfig_add(cmake_variables *settings, const char *text);
void sdkconfig_add_defaults(cmake_variables *settings, const char *kconfig);

/* As #define lines, but for those that choose the chip. The caller frees it. */
char *sdkconfig_macros(const cmake_variables *settings);

#endif
