/* BSD sockets keep this machine's declarations. link.txt sends the calls to runtime/sockets.c. */
#ifndef EPDEMU_LWIP_SOCKETS_H
#define EPDEMU_LWIP_SOCKETS_H

#include <arpa/inet.h>
#include <errno.h>
#include <esp_netif.h>
#include <fcntl.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <unistd.h>

#define closesocket close
#define inet_ntoa_r(address, text, room) inet_ntop(AF_INET, &(address), text, room)

#endif
