/* The program's end of the channel to the epdemu that started it (see program.h). client.c needs
 * only libc, and may be used from any thread and after fork. If epdemu has gone, a call ends the
 * program with a message. Each call does what its namesake in host.h does. */
#ifndef HOSTS_LINK_CLIENT_H
#define HOSTS_LINK_CLIENT_H

#include "hosts/link/protocol.h"

#ifdef __cplusplus
extern "C" {
#endif

/* True if epdemu started this program. The other calls need that. */
bool epd_client_attached(void);

void epd_client_set_pin(epd_pin pin, bool level);
bool epd_client_get_pin(epd_pin pin);
void epd_client_transfer(live_spi spi, const uint8_t *sent, uint8_t *received, size_t count);
void epd_client_delay(epd_time duration);
epd_time epd_client_now(void);

/* One request in the raw. The caller fills the first part. */
typedef struct {
    live_request request;
    const void *sent;
    size_t sent_size;
    void *received;
    size_t received_capacity;

    live_answer answer;
    size_t received_size;
} live_call;

/* Does not sleep: the caller owes `answer.sleep`. */
void epd_client_call(live_call *call);
void epd_client_sleep(epd_time duration);

#ifdef __cplusplus
}
#endif

#endif
