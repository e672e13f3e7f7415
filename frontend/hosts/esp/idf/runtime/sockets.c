/* Sockets and TLS, over the emulated network. Nobody connects to a socket that listens. */
#include <esp_tls.h>
#include <guest_network.h>
#include <lwip/sockets.h>

#include "descriptors.h"

enum { MOST_SOCKETS = 16 };

typedef struct esp_tls {
    bool open, is_stream, has_answer;
    uint64_t patience; /* for reading */
    struct sockaddr_in peer;
    guest_connection *connection;
    uint8_t answer[GUEST_NTP_SIZE];
} emulated_socket;

static emulated_socket sockets[MOST_SOCKETS];

static emulated_socket *socket_at(int number) {
    return &sockets[(unsigned)(number - EPDEMU_FIRST_SOCKET) % MOST_SOCKETS];
}

static int refuse(int cause) {
    errno = cause;
    return -1;
}

static bool is_readable(const emulated_socket *end) {
    size_t count;
    return end->has_answer || guest_received(end->connection, &count) ||
           (end->connection && guest_peer_has_closed(end->connection));
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names
ssize_t __wrap_sendto(int number, const void *bytes, size_t count, int flags,
                      const struct sockaddr_in *to, socklen_t size) {
    (void)flags, (void)size;
    emulated_socket *end = socket_at(number);
    if (!guest_online || (end->is_stream && !end->connection))
        return refuse(ENOTCONN);
    end->peer = to ? *to : end->peer;
    if (end->is_stream)
        guest_send(end->connection, bytes, count);
    else
        end->has_answer |= guest_datagram(ntohs(end->peer.sin_port), bytes, count, end->answer);
    return (ssize_t)count;
}

ssize_t __wrap_recvfrom(int number, void *bytes, size_t room, int flags, struct sockaddr_in *from,
                        socklen_t *size) {
    emulated_socket *end = socket_at(number);
    if (!is_readable(end)) {
        guest_delay(flags & MSG_DONTWAIT ? 0 : end->patience);
        return refuse(EAGAIN);
    }
    if (from && size && *size >= sizeof *from)
        *from = end->peer;
    if (end->is_stream)
        return (ssize_t)guest_take(end->connection, bytes, room);
    end->has_answer = false;
    room = room < sizeof end->answer ? room : sizeof end->answer;
    memcpy(bytes, end->answer, room);
    return (ssize_t)room;
}

ssize_t __wrap_send(int number, const void *bytes, size_t count, int flags) {
    return __wrap_sendto(number, bytes, count, flags, NULL, 0);
}

ssize_t __wrap_recv(int number, void *bytes, size_t room, int flags) {
    return __wrap_recvfrom(number, bytes, room, flags, NULL, NULL);
}

static ssize_t read_socket(int number, void *bytes, size_t room) {
    return __wrap_recv(number, bytes, room, 0);
}

static ssize_t write_socket(int number, const void *bytes, size_t count) {
    return __wrap_send(number, bytes, count, 0);
}

static int close_socket(int number) {
    guest_disconnect(socket_at(number)->connection);
    *socket_at(number) = (emulated_socket){0};
    return 0;
}

int __wrap_socket(int family, int type, int protocol) {
    static const epdemu_socket_calls calls = {read_socket, write_socket, close_socket};
    (void)family, (void)protocol;
    epdemu_sockets = &calls;
    for (int i = 0; i < MOST_SOCKETS; i++)
        if (!sockets[i].open) {
            sockets[i] = (emulated_socket){true, type == SOCK_STREAM, .patience = GUEST_FOREVER};
            return EPDEMU_FIRST_SOCKET + i;
        }
    return refuse(ENFILE);
}

int __wrap_connect(int number, const struct sockaddr_in *to, socklen_t size) {
    (void)size;
    emulated_socket *end = socket_at(number);
    end->peer = *to;
    if (end->is_stream)
        end->connection =
            guest_connect(guest_host_at(to->sin_addr.s_addr), ntohs(to->sin_port), false);
    return guest_online ? 0 : refuse(EHOSTUNREACH);
}

int __wrap_setsockopt(int number, int level, int name, const struct timeval *value,
                      socklen_t size) {
    if (level == SOL_SOCKET && name == SO_RCVTIMEO && size >= sizeof *value)
        socket_at(number)->patience =
            (uint64_t)value->tv_sec * GUEST_SECOND + (uint64_t)value->tv_usec * GUEST_US;
    return 0;
}

int __wrap_bind(void) {
    return 0;
}

int __wrap_shutdown(void) {
    return 0;
}

int __wrap_listen(void) {
    guest_idle_part("a TCP server");
    return 0;
}

int __wrap_accept(int number) {
    guest_delay(socket_at(number)->patience);
    return refuse(EAGAIN);
}

int __wrap_select(int count, fd_set *readable, fd_set *writable, fd_set *failed,
                  const struct timeval *patience) {
    int ready = 0;
    for (int number = 0; number < count && number < FD_SETSIZE; number++) {
        if (readable && (number < EPDEMU_FIRST_SOCKET || !is_readable(socket_at(number))))
            FD_CLR(number, readable);
        if (failed)
            FD_CLR(number, failed);
        ready +=
            (readable && FD_ISSET(number, readable)) + (writable && FD_ISSET(number, writable));
    }
    if (!ready)
        guest_delay(!patience ? GUEST_FOREVER
                              : (uint64_t)patience->tv_sec * GUEST_SECOND +
                                    (uint64_t)patience->tv_usec * GUEST_US);
    return ready;
}

int __wrap_getaddrinfo(const char *name, const char *service, const struct addrinfo *hints,
                       struct addrinfo **result) {
    uint32_t address = guest_resolve(name ? name : "0.0.0.0");
    *result = guest_online ? calloc(1, sizeof **result + sizeof(struct sockaddr_in)) : NULL;
    if (!*result)
        return EAI_FAIL;
    struct sockaddr_in *where = (struct sockaddr_in *)(*result + 1);
    *where = (struct sockaddr_in){.sin_family = AF_INET,
                                  .sin_addr = {address},
                                  .sin_port = htons(service ? strtol(service, NULL, 10) : 0)};
    **result = (struct addrinfo){.ai_family = AF_INET,
                                 .ai_addrlen = sizeof *where,
                                 .ai_socktype =
                                     hints && hints->ai_socktype ? hints->ai_socktype : SOCK_STREAM,
                                 .ai_addr = (struct sockaddr *)where};
    return 0;
}

void __wrap_freeaddrinfo(struct addrinfo *result) {
    free(result);
}

struct hostent *__wrap_gethostbyname(const char *name) {
    static uint32_t address;
    static char *addresses[] = {(char *)&address, NULL};
    static struct hostent host = {"", &addresses[1], AF_INET, sizeof address, addresses};
    address = guest_resolve(name);
    return address ? &host : NULL;
}

esp_tls_t *esp_tls_init(void) {
    int number = __wrap_socket(AF_INET, SOCK_STREAM, 0);
    return number < 0 ? NULL : socket_at(number);
}
// NOLINTEND(bugprone-reserved-identifier)

static int number_of(const esp_tls_t *tls) {
    return EPDEMU_FIRST_SOCKET + (int)(tls - sockets);
}

int esp_tls_conn_new_sync(const char *host, int host_size, int port, const esp_tls_cfg_t *config,
                          esp_tls_t *tls) {
    char name[256];
    snprintf(name, sizeof name, "%.*s", host_size, host);
    tls->connection = guest_connect(name, port, config != NULL);
    return tls->connection ? 1 : -1;
}

int esp_tls_conn_http_new_sync(const char *url, const esp_tls_cfg_t *config, esp_tls_t *tls) {
    const char *host = strstr(url, "://") ? strstr(url, "://") + 3 : url;
    int size = (int)strcspn(host, ":/");
    return esp_tls_conn_new_sync(
        host, size, host[size] == ':' ? (int)strtol(host + size + 1, NULL, 10) : 443, config, tls);
}

ssize_t esp_tls_conn_write(esp_tls_t *tls, const void *bytes, size_t count) {
    return write_socket(number_of(tls), bytes, count);
}

ssize_t esp_tls_conn_read(esp_tls_t *tls, void *bytes, size_t room) {
    return read_socket(number_of(tls), bytes, room);
}

int esp_tls_conn_destroy(esp_tls_t *tls) {
    return tls ? close_socket(number_of(tls)) : -1;
}
