/* The program's end of the channel to the epdemu that started it (see live/program.h). The calls
 * may be made from any thread, after fork and in signal handlers. Each does what its namesake in
 * live/host.h does.
 *
 * If epdemu has gone, that is said once and counts as an error; BUSY then reads low, and delays are
 * real. */
#ifndef HOSTS_LINK_CLIENT_H
#define HOSTS_LINK_CLIENT_H

#include "hosts/link/protocol.h"

typedef struct {
    void (*set_pin)(epd_pin pin, bool level);
    bool (*get_pin)(epd_pin pin);
    void (*transfer)(uint32_t hertz, const uint8_t *sent, uint8_t *received, size_t count);
    void (*delay)(epd_time duration);
    epd_time (*read_clock)(void);
    epd_shade (*shade)(int x, int y);
    unsigned (*errors)(void);
} live_client;

/* NULL unless epdemu started this program, and always in a library built with ATTACH=no. */
const live_client *epd_client_attach(void);

#endif
