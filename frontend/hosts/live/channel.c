#include "hosts/live/channel.h"

#include <errno.h>
#include <ftw.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "hosts/link/packet.h"
#include "hosts/link/queue.h"
#include "hosts/live/host_state.h"
#include "support/fail.h"

enum { LISTENER, ADAPTER, FIRST_CLIENT = ADAPTER + LIVE_ADAPTER_DESCRIPTORS };
enum { FOLDER_SIZE = 80, OPEN_FOLDERS = 16 };

struct channel {
    live_host *host;
    const live_adapter *adapter;
    char folder[FOLDER_SIZE];
    request_queue *queue; /* NULL if it could not be made, which only costs speed */
    struct pollfd *watched;
    size_t count, capacity;
    uint8_t sent[LIVE_MAX_PAYLOAD], reply[LIVE_MAX_PAYLOAD];
};

/* One request, and room for its answer. */
typedef struct {
    live_request request;
    const uint8_t *sent;
    size_t sent_size;

    int64_t value;
    uint8_t *reply;
    size_t reply_size;
} live_exchange;

static void watch(channel *line, int descriptor) {
    line->watched = grow(line->watched, &line->capacity, line->count + 1, sizeof *line->watched);
    line->watched[line->count++] = (struct pollfd){.fd = descriptor, .events = POLLIN};
}

/* A socket's path is short, so a long TMPDIR is passed over. */
static bool make_folder(char *folder) {
    const char *parents[] = {getenv("TMPDIR"), "/tmp"};
    for (size_t i = 0; i < sizeof parents / sizeof *parents; i++) {
        char *parent = parents[i] ? realpath(parents[i], NULL) : NULL;
        bool fits =
            parent && snprintf(folder, FOLDER_SIZE, "%s/epdemu-XXXXXX", parent) < FOLDER_SIZE;
        free(parent);
        if (fits && mkdtemp(folder))
            return true;
    }
    *folder = '\0';
    return false;
}

channel *channel_open(live_host *host, const live_adapter *adapter, epd_error *error) {
    channel *line = allocate(1, sizeof *line);
    line->host = host;
    line->adapter = adapter;
    int listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    watch(line, listener);
    while (line->count < FIRST_CLIENT)
        watch(line, -1);
    struct sockaddr_un address;
    if (listener >= 0 && make_folder(line->folder) && epd_packet_address(line->folder, &address) &&
        bind(listener, (struct sockaddr *)&address, sizeof address) == 0 &&
        listen(listener, SOMAXCONN) == 0) {
        line->queue = epd_queue_open(line->folder, true);
        return line;
    }
    fail(error, "cannot make a socket in a temporary folder: %s", strerror(errno));
    channel_close(line);
    return NULL;
}

const char *channel_folder(const channel *line) {
    return line->folder;
}

static void answer_pixel(live_host *host, live_exchange *exchange) {
    const epd_panel *panel = epd_device_panel(live_device(host));
    uint64_t x = exchange->request.value & UINT32_MAX, y = exchange->request.value >> 32;
    epd_shade shade = {0};
    if (x < (uint64_t)panel->width && y < (uint64_t)panel->height)
        shade = epd_get_pixel(live_device(host), (int)x, (int)y).shade;
    memcpy(exchange->reply, &shade, sizeof shade);
    exchange->reply_size = sizeof shade;
}

static void carry_out(live_host *host, live_exchange *exchange) {
    const live_request *request = &exchange->request;
    switch (request->op) {
    case LIVE_SET_PIN:
        live_set_pin(host, request->pin, request->level);
        break;
    case LIVE_GET_PIN:
        exchange->value = live_get_pin(host, request->pin);
        break;
    case LIVE_TRANSFER:
        live_transfer(host, (live_spi){request->hertz, request->mode, request->level},
                      exchange->sent, exchange->reply, exchange->sent_size);
        exchange->reply_size = request->value ? exchange->sent_size : 0;
        break;
    case LIVE_DELAY:
        live_delay(host, request->value);
        break;
    case LIVE_NOW:
        exchange->value = (int64_t)live_read_clock(host);
        break;
    case LIVE_PIXEL:
        answer_pixel(host, exchange);
        break;
    case LIVE_ERRORS:
        exchange->value = (int64_t)host->errors;
        break;
    default:
        break;
    }
}

static void carry_out_queued(const channel *line, queued_request request) {
    uint8_t byte = (uint8_t)request.value;
    switch (request.kind) {
    case QUEUED_PIN:
        live_set_pin(line->host, (epd_pin)(byte >> 1), byte & 1);
        break;
    case QUEUED_BYTE:
        live_transfer(line->host, (live_spi){.hertz = (uint32_t)(request.value >> 8)}, &byte, NULL,
                      1);
        break;
    case QUEUED_DELAY:
        live_delay(line->host, request.value);
        break;
    case QUEUED_POLL:
        live_get_pin(line->host, EPD_PIN_BUSY);
        break;
    case QUEUED_CLOCK:
        live_read_clock(line->host);
        break;
    case QUEUED_LINE:
        if (line->adapter)
            line->adapter->set_line(line->adapter->context, byte >> 1, byte & 1);
        break;
    default:
        break;
    }
}

/* One lap at most, so that a program that never stops posting cannot keep us here. */
void channel_take_queued(channel *line) {
    for (int count = 0; line->queue && count < QUEUE_LENGTH; count++) {
        queued_request request = epd_queue_take(line->queue);
        if (request.kind == QUEUED_NOTHING)
            break;
        line->host->is_taking_queued = true;
        carry_out_queued(line, request);
    }
    if (line->host->is_taking_queued)
        live_end_queued(line->host);
}

/* Tells the program what it can know without asking. */
static void publish_state(const live_host *host, request_queue *queue) {
    const wires *bus = &host->bus;
    bool is_virtual = host->setup.time_source == LIVE_TIME_VIRTUAL;
    epd_time change = epd_next_change(bus->device);
    bool is_steady = host->setup.fast && !host->stopped && change != EPD_NEVER;
    queue->keeps_virtual_time = is_virtual;
    queue->three_wire = bus->level[EPD_PIN_BS1];
    queue->sends_data = bus->level[EPD_PIN_DC] && !bus->level[EPD_PIN_BS1];
    queue->reads_zeros = !epd_is_reading(bus->device);
    queue->busy = epd_busy(bus->device);
    queue->now = bus->now;
    queue->idle_calls = bus->idle_calls;
    queue->steady_until = !is_steady ? 0 : change < host->time_limit ? change : host->time_limit;
}

/* False when the client has gone. */
static bool serve_client(channel *line, int client) {
    live_exchange exchange = {.sent = line->sent, .reply = line->reply};
    packet request = {&exchange.request, sizeof exchange.request, line->sent, sizeof line->sent,
                      -1};
    bool received = epd_packet_receive(client, &request);
    if (request.descriptor >= 0)
        close(request.descriptor);
    if (!received)
        return false;
    if (exchange.request.version != LIVE_PROTOCOL_VERSION) {
        live_stop(line->host, EXIT_UNUSABLE, "%s was built with another release of libepdemu",
                  line->host->setup.name);
        return false;
    }
    exchange.sent_size = request.payload_size;
    channel_take_queued(line);
    carry_out(line->host, &exchange);
    if (line->queue)
        publish_state(line->host, line->queue);
    live_answer answer = {exchange.value, live_take_sleep(line->host)};
    packet reply = {&answer, sizeof answer, line->reply, exchange.reply_size, -1};
    return epd_packet_send(client, &reply);
}

/* Wakes in time for BUSY to fall, as a program may be waiting for the edge. */
static struct timespec patience(const live_host *host) {
    epd_time wait = LIVE_TICK, change = epd_next_change(live_device(host));
    if (host->setup.time_source == LIVE_TIME_WALL && !host->stopped && change != EPD_NEVER) {
        epd_time lead = pace_lead(&host->clock, change);
        wait = lead < wait ? lead : wait;
    }
    return (struct timespec){.tv_nsec = (long)wait};
}

void channel_serve(channel *line) {
    struct timespec wait = patience(line->host);
    const live_adapter *adapter = line->adapter;
    for (size_t i = 0; adapter && i < LIVE_ADAPTER_DESCRIPTORS; i++)
        line->watched[ADAPTER + i].fd = adapter->descriptors[i];
    int ready = ppoll(line->watched, line->count, &wait, NULL);
    if (line->queue && line->host->setup.time_source == LIVE_TIME_WALL)
        line->queue->steady_until = 0; /* time passes here that the program cannot count */
    channel_take_queued(line);
    live_tend(line->host);
    if (adapter)
        adapter->tend(adapter->context, ready > 0 && line->watched[ADAPTER].revents & POLLIN);
    if (ready <= 0)
        return;
    for (size_t i = line->count; i-- > FIRST_CLIENT;) {
        if (line->watched[i].revents && !serve_client(line, line->watched[i].fd)) {
            close(line->watched[i].fd);
            line->watched[i] = line->watched[--line->count];
        }
    }
    if (!line->watched[LISTENER].revents)
        return;
    int client = accept4(line->watched[LISTENER].fd, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);
    if (client >= 0)
        watch(line, client);
    else if (errno == EMFILE)
        live_stop(line->host, EXIT_UNUSABLE, "%s has more processes than epdemu may open files",
                  line->host->setup.name);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

void channel_close(channel *line) {
    for (size_t i = 0; i < line->count; i++) {
        if ((i == LISTENER || i >= FIRST_CLIENT) && line->watched[i].fd >= 0)
            close(line->watched[i].fd);
    }
    epd_queue_close(line->queue);
    if (*line->folder)
        nftw(line->folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
    free(line->watched);
    free(line);
}
