/* The #include lines of a source, found without a preprocessor. */
#ifndef HOSTS_COMPILE_INCLUDE_LINES_H
#define HOSTS_COMPILE_INCLUDE_LINES_H

#include "hosts/compile/string_list.h"

/* Adds each header that is named outside comments, once. With `unconditional`, leaves out those
 * under an #if, other than an include guard. */
void add_included_headers(string_list *headers, const char *text, bool unconditional);

/* Blanks the comments in place, and with `conditional` also all that is under such an #if. */
void blank_comments(char *text, bool conditional);

#endif
