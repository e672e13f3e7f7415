#ifndef EPD_ERROR_H
#define EPD_ERROR_H

#include "epdemu.h"

/* Fills `error`, if there is one, and returns false. */
#ifdef __GNUC__
__attribute__((format(printf, 2, 3)))
#endif
bool epd_fail(epd_error *error, const char *format, ...);

#endif
