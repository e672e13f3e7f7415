/* char is unsigned on a Pi and signed on x86, and C programs come to depend on that unawares. */
#ifndef HOSTS_LINUX_CALLS_SIGNED_CHAR_H
#define HOSTS_LINUX_CALLS_SIGNED_CHAR_H

#include <stdbool.h>
#include <sys/types.h>

/* Whether the thread runs a user's own C or C++ program with no sign of -funsigned-char in it. */
bool may_have_signed_char(pid_t thread);

#endif
