#include "hosts/link/packet.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>

#include "hosts/link/protocol.h"

typedef union {
    struct cmsghdr header;
    char space[CMSG_SPACE(sizeof(int))];
} descriptor_message;

bool epd_packet_address(const char *folder, struct sockaddr_un *address) {
    *address = (struct sockaddr_un){.sun_family = AF_UNIX};
    size_t room = sizeof address->sun_path;
    return (size_t)snprintf(address->sun_path, room, "%s/" LIVE_SOCKET_NAME, folder) < room;
}

bool epd_packet_send(int channel, const packet *message) {
    struct iovec parts[] = {{message->head, message->head_size},
                            {message->payload, message->payload_size}};
    struct msghdr whole = {.msg_iov = parts, .msg_iovlen = 2};
    descriptor_message control = {.space = {0}};
    if (message->descriptor >= 0) {
        control.header.cmsg_len = CMSG_LEN(sizeof(int));
        control.header.cmsg_level = SOL_SOCKET;
        control.header.cmsg_type = SCM_RIGHTS;
        memcpy(control.space + CMSG_LEN(0), &message->descriptor, sizeof(int));
        whole.msg_control = &control;
        whole.msg_controllen = sizeof control;
    }
    ssize_t sent;
    do
        sent = sendmsg(channel, &whole, MSG_NOSIGNAL);
    while (sent < 0 && errno == EINTR);
    return sent >= 0;
}

bool epd_packet_receive(int channel, packet *message) {
    struct iovec parts[] = {{message->head, message->head_size},
                            {message->payload, message->payload_size}};
    descriptor_message control = {.space = {0}};
    struct msghdr whole = {.msg_iov = parts,
                           .msg_iovlen = 2,
                           .msg_control = &control,
                           .msg_controllen = CMSG_LEN(sizeof(int))};
    ssize_t size;
    do
        size = recvmsg(channel, &whole, MSG_CMSG_CLOEXEC);
    while (size < 0 && errno == EINTR);
    message->descriptor = -1;
    if (control.header.cmsg_type == SCM_RIGHTS && control.header.cmsg_len == CMSG_LEN(sizeof(int)))
        memcpy(&message->descriptor, control.space + CMSG_LEN(0), sizeof(int));
    if (size < (ssize_t)message->head_size || whole.msg_flags & MSG_TRUNC)
        return false;
    message->payload_size = (size_t)size - message->head_size;
    return true;
}
