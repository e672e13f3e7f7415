/* read, write and close also serve sockets, but only firmware that opens one pays for those. */
#ifndef EPDEMU_RUNTIME_DESCRIPTORS_H
#define EPDEMU_RUNTIME_DESCRIPTORS_H

#include <stddef.h>
#include <sys/types.h>

enum { EPDEMU_FIRST_SOCKET = 900 };

typedef struct {
    ssize_t (*read)(int socket, void *bytes, size_t room);
    ssize_t (*write)(int socket, const void *bytes, size_t count);
    int (*close)(int socket);
} epdemu_socket_calls;

extern const epdemu_socket_calls *epdemu_sockets; /* NULL until one is opened */

#endif
