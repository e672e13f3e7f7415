/* The commands that match what was typed. "22" is a command code; "22 f7" and "D f7" are bytes,
 * wherever they are sent; anything else is words, which must each start one in its name or its
 * fields. */
#ifndef WINDOW_MODEL_SEARCH_H
#define WINDOW_MODEL_SEARCH_H

#include "window/model/history.h"

typedef struct {
    size_t *commands; /* in order; the caller frees them */
    size_t count, capacity;
} match_list;

void search_commands(match_list *matches, const history *past, const char *query);

/* How many of the matches come before this command. */
size_t matches_before(const match_list *matches, size_t command);

/* True if each word of `query` is somewhere in `text`, in any letter case. */
bool has_all_words(const char *text, const char *query);

#endif
