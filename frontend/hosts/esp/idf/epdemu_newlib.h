/* Comes before each of a project's sources, to make this machine's C library pass for the board's.
 */
#ifndef EPDEMU_NEWLIB_H
#define EPDEMU_NEWLIB_H

// NOLINTBEGIN(bugprone-reserved-identifier): the C libraries' names
#ifndef _GNU_SOURCE
#define _GNU_SOURCE 1
#endif

/* Firmware has variables of these names, and libraries take the others for a sign of Linux. */
#define timezone _timezone_of_the_host
#define daylight _daylight_of_the_host
#include <time.h>
#undef timezone
#undef daylight
#undef STA_MODE
#undef STA_CLK
#undef unix
#undef linux
#undef __unix
#undef __unix__
#undef __linux
#undef __linux__

#define _timezone __timezone
#define _daylight __daylight
#define _tzname tzname
// NOLINTEND(bugprone-reserved-identifier)

#ifdef __cplusplus
extern "C" {
#endif

#if !__GLIBC_PREREQ(2, 38)
size_t strlcpy(char *to, const char *from, size_t room);
size_t strlcat(char *to, const char *from, size_t room);
#endif
char *strupr(char *text);
char *strlwr(char *text);

#ifdef __cplusplus
}
#else
char *itoa(int value, char *text, int base);
char *utoa(unsigned value, char *text, int base);
#endif

#endif
