/* The symbols that a linker misses, and the sources that look as if they define them. */
#ifndef HOSTS_COMPILE_SYMBOLS_H
#define HOSTS_COMPILE_SYMBOLS_H

#include "hosts/compile/string_list.h"

/* From the messages of GNU ld, gold or lld. Adds each once. */
void add_missed_symbols(string_list *symbols, const char *complaint);

/* A class's table of virtual functions or its type information. */
bool is_class_table(const char *symbol);

/* How the source text of a mangled symbol's definition reads: "String::concat", or "String::" for
 * a constructor, an operator or a table. With `bare`, only the last name. The caller frees it. */
char *symbol_spelling(const char *symbol, bool bare);

/* Whether the text has that spelling as whole words; with `defines`, on a line that begins a
 * definition at its left margin. */
bool text_spells(const char *text, const char *spelling, bool defines);

#endif
