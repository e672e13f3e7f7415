/* What answers compiled firmware on the network. No socket is opened.
 *
 * HTTP is answered from the --reply files and NTP with the true time. An MQTT broker accepts
 * everything and delivers nothing. TLS is left out, so a secure connection is a plain one. */
#ifndef GUEST_NETWORK_H
#define GUEST_NETWORK_H

#include "epdemu_guest.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { GUEST_NTP_PORT = 123, GUEST_NTP_SIZE = 48 };

/* Whether the vendor's Wi-Fi has joined. Nothing connects until it has. */
extern bool guest_online;

/* An address of its own for each name, with its first byte lowest; 0 while offline. */
uint32_t guest_resolve(const char *name);

/* The name that was resolved to it, or else its dotted form. Good until the next call. */
const char *guest_host_at(uint32_t address);

typedef struct guest_connection guest_connection;

/* NULL while offline. */
guest_connection *guest_connect(const char *host, int port, bool secure);
void guest_disconnect(guest_connection *connection);

/* The answer is there as soon as the request is whole. */
void guest_send(guest_connection *connection, const void *bytes, size_t count);

/* The bytes that have come and have not been taken. */
const uint8_t *guest_received(const guest_connection *connection, size_t *count);
size_t guest_take(guest_connection *connection, void *bytes, size_t room);
bool guest_peer_has_closed(const guest_connection *connection);

/* For a vendor's HTTP client: a connection that holds the whole response to `url`, with its status
 * line and headers. NULL if there is none. */
guest_connection *guest_fetch(const char *url);

/* Takes the response's next header; false after the last. Both texts are good until the next call.
 */
bool guest_take_header(guest_connection *connection, const char **name, const char **value);

/* Sends a datagram. True if that brings `answer` back. */
bool guest_datagram(int port, const uint8_t *bytes, size_t count, uint8_t answer[GUEST_NTP_SIZE]);

#ifdef __cplusplus
}
#endif

#endif
