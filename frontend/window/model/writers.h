/* Which command wrote a byte of RAM, or last set a register. Answers are kept, as the window asks
 * again for every frame. */
#ifndef WINDOW_MODEL_WRITERS_H
#define WINDOW_MODEL_WRITERS_H

#include "window/model/history.h"

typedef struct {
    int chip, bank; /* bank as in ram_write */
    int x, y;       /* x counts bytes */
} ram_address;

typedef struct {
    size_t command; /* or NO_INDEX if none was found */
    uint64_t byte;  /* its place in that command's data, from 0; not for a fill */
    epd_time time;
} ram_writer;

enum { KEPT_WRITERS = 6 };

/* It starts zeroed, and serves one history until it is cleared. */
typedef struct {
    snapshot moment;
    struct {
        ram_address address;
        epd_time until;
        ram_writer answer;
    } kept[KEPT_WRITERS];
    size_t asked;

    size_t listed;                          /* how many commands these two cover */
    size_t setters[2][EPD_OP_COUNT], reset; /* each is a command's index plus one, or 0 */
} writer_finder;

void writers_clear(writer_finder *finder);

ram_writer find_ram_writer(writer_finder *finder, history *past, epd_time time,
                           ram_address address);

/* The last command by `time` that wrote this register, and the last reset; each NO_INDEX if there
 * has been none. */
size_t find_register_writer(writer_finder *finder, const history *past, epd_time time, int chip,
                            epd_op op);
size_t find_last_reset(writer_finder *finder, const history *past, epd_time time);

#endif
