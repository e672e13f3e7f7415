/* Sends and receives one message of the channel. Both ends use it, so it is part of libepdemu. */
#ifndef HOSTS_LINK_PACKET_H
#define HOSTS_LINK_PACKET_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/un.h>

typedef struct {
    void *head;
    size_t head_size;
    void *payload;
    size_t payload_size; /* to receive: the room before, and what came after */
    int descriptor;      /* or -1 */
} packet;

/* False if the folder's path is too long for a socket. */
bool epd_packet_address(const char *folder, struct sockaddr_un *address);

/* Both are false if the other end has gone, or sent something of the wrong size. */
bool epd_packet_send(int channel, const packet *message);
bool epd_packet_receive(int channel, packet *message);

#endif
