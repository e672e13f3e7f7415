/* A panel file's "ink_constants", and their defaults. docs/ink.md says what each rests on. */
#ifndef EPD_LOADER_PANEL_INK_H
#define EPD_LOADER_PANEL_INK_H

#include "loader/keys.h"

/* Each is a double of an epd_ink. */
extern const epd_key epd_ink_keys[];

/* To read a file's constants into: all of them NaN. */
epd_ink epd_ink_unstated(void);

/* `stated`, with defaults for what it leaves out. */
epd_ink epd_ink_complete(epd_ink stated, epd_ink_kind kind);

double epd_ink_constant(const epd_ink *ink, const epd_key *key);

#endif
