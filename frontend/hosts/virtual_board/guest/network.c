#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "guest_network.h"
#include "guest_tasks.h"

/* Guesses, for a nearby server. */
#define CONNECT_TIME (50 * GUEST_MS)
#define SECURE_CONNECT_TIME (500 * GUEST_MS)

#define NTP_TO_UNIX_SECONDS UINT64_C(2208988800)

enum { MOST_NAMES = 200, LONGEST_URL = 4096 };
enum { MQTT_CONNECT = 1, MQTT_PUBLISH = 3, MQTT_SUBSCRIBE = 8, MQTT_PING = 12 };

/* 198.51.100.0/24 is kept for documentation. */
enum { NAMED_NETWORK = 198 | 51 << 8 | 100 << 16 };

typedef struct {
    uint8_t *bytes; /* with a zero after them */
    size_t size, taken;
} byte_queue;

struct guest_connection {
    char *host;
    int port;
    bool secure, closed, is_mqtt;
    byte_queue sent, received;
};

bool guest_online;
static char *names[MOST_NAMES];

uint32_t guest_resolve(const char *name) {
    uint8_t parts[4];
    if (sscanf(name, "%hhu.%hhu.%hhu.%hhu", parts, parts + 1, parts + 2, parts + 3) == 4)
        return parts[0] | parts[1] << 8 | parts[2] << 16 | (uint32_t)parts[3] << 24;
    uint32_t index = 0;
    while (index + 1 < MOST_NAMES && names[index] && strcmp(names[index], name) != 0)
        index++;
    if (!names[index])
        names[index] = strdup(name);
    return guest_online ? NAMED_NETWORK | (index + 1) << 24 : 0;
}

const char *guest_host_at(uint32_t address) {
    static char dotted[sizeof "255.255.255.255"];
    uint32_t index = (address >> 24) - 1;
    if ((address & 0xffffff) == NAMED_NETWORK && index < MOST_NAMES && names[index])
        return names[index];
    snprintf(dotted, sizeof dotted, "%u.%u.%u.%u", address & 255, address >> 8 & 255,
             address >> 16 & 255, address >> 24);
    return dotted;
}

static uint8_t *extend(byte_queue *queue, size_t count) {
    queue->bytes = realloc(queue->bytes, queue->size + count + 1);
    if (!queue->bytes)
        abort();
    queue->size += count;
    return memset(queue->bytes + queue->size - count, 0, count + 1);
}

static void append(byte_queue *queue, const void *bytes, size_t count) {
    if (count)
        memcpy(extend(queue, count), bytes, count);
}

guest_connection *guest_connect(const char *host, int port, bool secure) {
    guest_delay(secure && guest_online ? SECURE_CONNECT_TIME : CONNECT_TIME);
    guest_connection *connection = guest_online ? calloc(1, sizeof *connection) : NULL;
    if (connection)
        *connection = (guest_connection){.host = strdup(host), .port = port, .secure = secure};
    return connection;
}

void guest_disconnect(guest_connection *connection) {
    if (!connection)
        return;
    free(connection->host);
    free(connection->sent.bytes);
    free(connection->received.bytes);
    free(connection);
}

static const char *content_type(const char *path) {
    static const char *const types[][2] = {
        {".json", "application/json"}, {".xml", "text/xml"},     {".html", "text/html"},
        {".txt", "text/plain"},        {".bmp", "image/bmp"},    {".png", "image/png"},
        {".jpg", "image/jpeg"},        {".ics", "text/calendar"}};
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending && i < sizeof types / sizeof *types; i++)
        if (!strcasecmp(ending, types[i][0]))
            return types[i][1];
    return "application/octet-stream";
}

/* The server closes after one response, and at once if it has none. */
static bool respond(guest_connection *connection, const char *url) {
    connection->closed = true;
    const char *path = guest_http_reply(url);
    int file = path ? openat(AT_FDCWD, path, O_RDONLY | O_CLOEXEC) : -1;
    if (file < 0)
        return false;
    struct stat status = {0};
    struct tm now;
    char date[64], heading[256];
    fstat(file, &status);
    gmtime_r(&(time_t){guest_true_time() / (int64_t)GUEST_SECOND}, &now);
    strftime(date, sizeof date, "%a, %d %b %Y %H:%M:%S GMT", &now);
    int size = snprintf(heading, sizeof heading,
                        "HTTP/1.1 200 OK\r\nDate: %s\r\nContent-Type: %s\r\n"
                        "Content-Length: %lld\r\nConnection: close\r\n\r\n",
                        date, content_type(path), (long long)status.st_size);
    append(&connection->received, heading, (size_t)size);
    size_t length = (size_t)status.st_size;
    bool whole = read(file, extend(&connection->received, length), length) == status.st_size;
    close(file);
    return whole;
}

static void answer_http(guest_connection *connection) {
    const char *request = (const char *)connection->sent.bytes;
    if (!strstr(request, "\n\r\n") && !strstr(request, "\n\n"))
        return;
    const char *path = request + strcspn(request, " "), *host = strcasestr(request, "\nHost:");
    path += strspn(path, " ");
    host =
        host ? host + strlen("\nHost:") + strspn(host + strlen("\nHost:"), " ") : connection->host;
    int host_size = (int)strcspn(host, ":\r\n"), path_size = (int)strcspn(path, " \r\n");
    bool secure = connection->secure || connection->port == 443;
    char port[16] = "", url[LONGEST_URL];
    if (connection->port != (secure ? 443 : 80))
        snprintf(port, sizeof port, ":%d", connection->port);
    if (!strncmp(path, "http", strlen("http")))
        snprintf(url, sizeof url, "%.*s", path_size, path);
    else
        snprintf(url, sizeof url, "http%s://%.*s%s%.*s", secure ? "s" : "", host_size, host, port,
                 path_size, path);
    respond(connection, url);
}

/* Acknowledges the next packet, if it is whole. */
static bool answer_mqtt(guest_connection *connection) {
    byte_queue *sent = &connection->sent, *answer = &connection->received;
    const uint8_t *packet = sent->bytes + sent->taken, *body = packet + 1;
    size_t left = sent->size - sent->taken, size = 0;
    for (int shift = 0; left && shift < 28 && (!shift || body[-1] & 0x80); shift += 7)
        size |= (size_t)(*body++ & 0x7f) << shift;
    if (left < (size_t)(body - packet) + size)
        return false;
    sent->taken += (size_t)(body - packet) + size;
    int kind = *packet >> 4;
    size_t after_topic = size >= 2 ? 2 + (size_t)(body[0] << 8 | body[1]) : size;
    if (kind == MQTT_CONNECT)
        append(answer, (uint8_t[]){0x20, 2, 0, 0}, 4);
    if (kind == MQTT_PING)
        append(answer, (uint8_t[]){0xd0, 0}, 2);
    if (kind == MQTT_SUBSCRIBE && size >= 2)
        append(answer, (uint8_t[]){0x90, 3, body[0], body[1], 0}, 5);
    if (kind == MQTT_PUBLISH && (*packet & 6) == 2 && after_topic + 2 <= size)
        append(answer, (uint8_t[]){0x40, 2, body[after_topic], body[after_topic + 1]}, 4);
    return true;
}

void guest_send(guest_connection *connection, const void *bytes, size_t count) {
    if (connection->closed || !count)
        return;
    bool opens = !connection->sent.size;
    append(&connection->sent, bytes, count);
    uint8_t first = *connection->sent.bytes;
    bool is_http = first >= 'A' && first <= 'Z';
    connection->is_mqtt = first == MQTT_CONNECT << 4;
    if (opens && !is_http)
        guest_idle_part(connection->is_mqtt ? "MQTT" : "TCP other than HTTP");
    if (is_http)
        answer_http(connection);
    while (connection->is_mqtt && answer_mqtt(connection))
        continue;
}

const uint8_t *guest_received(const guest_connection *connection, size_t *count) {
    const byte_queue *queue = connection ? &connection->received : NULL;
    *count = queue ? queue->size - queue->taken : 0;
    return *count ? queue->bytes + queue->taken : NULL;
}

size_t guest_take(guest_connection *connection, void *bytes, size_t room) {
    size_t count;
    const uint8_t *waiting = guest_received(connection, &count);
    count = count < room ? count : room;
    if (count && bytes)
        memcpy(bytes, waiting, count);
    if (count)
        connection->received.taken += count;
    return count;
}

bool guest_peer_has_closed(const guest_connection *connection) {
    return !connection || connection->closed || !guest_online;
}

guest_connection *guest_fetch(const char *url) {
    guest_connection *connection = guest_connect("", 0, !strncmp(url, "https", strlen("https")));
    if (connection && respond(connection, url))
        return connection;
    guest_disconnect(connection);
    return NULL;
}

bool guest_take_header(guest_connection *connection, const char **name, const char **value) {
    static char line[128];
    size_t count;
    for (const uint8_t *text; (text = guest_received(connection, &count));) {
        size_t size = strcspn((const char *)text, "\r");
        snprintf(line, sizeof line, "%.*s", (int)size, text);
        guest_take(connection, NULL, size + strlen("\r\n"));
        char *colon = strchr(line, ':');
        if (!size)
            break;
        if (!colon)
            continue;
        *colon = '\0';
        *name = line;
        *value = colon + strlen(": ");
        return true;
    }
    return false;
}

bool guest_datagram(int port, const uint8_t *bytes, size_t count, uint8_t answer[GUEST_NTP_SIZE]) {
    enum { SERVER_MODE = 4, REFERENCE = 16, ORIGIN = 24, RECEIVE = 32, TRANSMIT = 40 };
    if (port != GUEST_NTP_PORT)
        guest_idle_part("UDP other than NTP");
    if (!guest_online || port != GUEST_NTP_PORT || count < GUEST_NTP_SIZE)
        return false;
    uint64_t now = (uint64_t)guest_true_time();
    uint64_t stamp = (now / GUEST_SECOND + NTP_TO_UNIX_SECONDS) << 32 |
                     (now % GUEST_SECOND << 32) / GUEST_SECOND;
    memset(answer, 0, GUEST_NTP_SIZE);
    answer[0] = (bytes[0] & 0x38) | SERVER_MODE;
    answer[1] = 1; /* the stratum */
    for (int i = 0; i < 8; i++)
        answer[REFERENCE + i] = answer[RECEIVE + i] = answer[TRANSMIT + i] = stamp >> (56 - 8 * i);
    memcpy(answer + ORIGIN, bytes + TRANSMIT, 8);
    return true;
}
