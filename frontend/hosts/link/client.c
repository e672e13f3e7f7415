#include "hosts/link/client.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "hosts/link/packet.h"
#include "hosts/link/queue.h"
#include "hosts/link/wires.h"

/* A delay this short is not worth a real sleep of its own. */
#define BRIEF_DELAY (20 * EPD_US)
#define LONGEST_QUEUED_DELAY (3600 * EPD_SECOND)

/* Nothing is ordered by these values, and a plain atomic store would wait for memory. */
#define SET(variable, value) atomic_store_explicit(&(variable), value, memory_order_relaxed)

enum { TRANSFER_CHUNK = 32 * 1024, LONGEST_QUEUED_TRANSFER = 128 };

typedef struct {
    live_request request;
    const void *sent;
    size_t sent_size;
    void *received;
    size_t received_size;
} live_call;

static pthread_once_t found = PTHREAD_ONCE_INIT;
static struct sockaddr_un address;
static bool attached;
static request_queue *queue; /* or NULL */
static _Atomic bool orphaned;

static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
static int channel = -1;
static pid_t channel_owner;
static uint64_t channel_cookie;

static void take_turn(void) {
    pthread_mutex_lock(&turn);
}

static void end_turn(void) {
    pthread_mutex_unlock(&turn);
}

static void find_host(void) {
    const char *folder = getenv(LIVE_FOLDER_VARIABLE);
    attached = folder && *folder && epd_packet_address(folder, &address);
    if (!attached)
        return;
    pthread_atfork(take_turn, end_turn, end_turn);
    queue = epd_queue_open(folder, false);
}

static uint64_t cookie_of(int descriptor) {
    uint64_t cookie = 0;
    socklen_t size = sizeof cookie;
    getsockopt(descriptor, SOL_SOCKET, SO_COOKIE, &cookie, &size);
    return cookie;
}

/* A forked child needs a channel of its own, and a daemon may have closed every descriptor. */
static bool connect_to_host(void) {
    bool intact = channel >= 0 && cookie_of(channel) == channel_cookie;
    if (intact && channel_owner == getpid())
        return true;
    if (intact)
        close(channel);
    channel = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
    channel_owner = getpid();
    channel_cookie = cookie_of(channel);
    return channel >= 0 && connect(channel, (struct sockaddr *)&address, sizeof address) == 0;
}

static bool exchange(live_call *call, live_answer *answer) {
    call->request.version = LIVE_PROTOCOL_VERSION;
    packet request = {&call->request, sizeof call->request, (void *)call->sent, call->sent_size,
                      -1};
    packet reply = {answer, sizeof *answer, call->received, call->received_size, -1};
    return connect_to_host() && epd_packet_send(channel, &request) &&
           epd_packet_receive(channel, &reply);
}

static live_answer answer_without_host(const live_call *call) {
    if (!atomic_exchange(&orphaned, true))
        fprintf(stderr, "%s: the epdemu that ran this program has ended\n",
                program_invocation_short_name);
    if (call->received)
        memset(call->received, 0, call->received_size);
    struct timespec now = {0};
    switch (call->request.op) {
    case LIVE_DELAY:
        return (live_answer){.sleep = call->request.value};
    case LIVE_NOW:
        clock_gettime(CLOCK_MONOTONIC, &now);
        return (live_answer){.value = now.tv_sec * (int64_t)EPD_SECOND + now.tv_nsec +
                                      (int64_t)(queue ? queue->now : 0)};
    default:
        return (live_answer){.value = call->request.op == LIVE_ERRORS};
    }
}

/* Signal handlers drive pins too, so they and thread cancellation wait until the answer has come.
 */
static int64_t call_host(live_call call) {
    int saved_errno = errno, cancellable;
    sigset_t all, blocked;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &blocked);
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellable);
    take_turn();
    live_answer answer;
    if (orphaned || !exchange(&call, &answer))
        answer = answer_without_host(&call);
    end_turn();
    pthread_setcancelstate(cancellable, NULL);
    pthread_sigmask(SIG_SETMASK, &blocked, NULL);

    struct timespec left = {(time_t)(answer.sleep / EPD_SECOND), (long)(answer.sleep % EPD_SECOND)};
    while (answer.sleep && nanosleep(&left, &left) < 0 && errno == EINTR)
        continue;
    errno = saved_errno;
    return answer.value;
}

static int64_t ask(live_request request) {
    return call_host((live_call){.request = request});
}

static bool has_queue(void) {
    return queue && !orphaned;
}

/* Queued traffic reaches the panel as if it had followed the last answer at once. On the wall clock
 * that is harmless for data, but a command must come at its true time. */
static bool may_queue_clocks(void) {
    if (queue->sends_data)
        return true;
    SET(queue->reads_zeros, false);
    return queue->keeps_virtual_time;
}

static void set_pin(epd_pin pin, bool level) {
    if ((unsigned)pin >= EPD_PIN_BUSY)
        return;
    if (has_queue()) {
        SET(queue->steady_until, 0);
        bool can_wait = pin == EPD_PIN_CS || pin == EPD_PIN_DC || pin == EPD_PIN_SDA ||
                        (pin == EPD_PIN_SCL && may_queue_clocks());
        if (can_wait && epd_queue_post(queue, QUEUED_PIN, (uint64_t)pin << 1 | level)) {
            if (pin == EPD_PIN_DC)
                SET(queue->sends_data, level && !queue->three_wire);
            return;
        }
    }
    ask((live_request){.op = LIVE_SET_PIN, .pin = (uint8_t)pin, .level = level});
}

/* Queues a request that only lets `duration` pass, if nothing can happen in that time. */
static bool pass_quietly(queued_kind kind, epd_time duration) {
    epd_time end = queue->now + duration;
    if (duration > LONGEST_QUEUED_DELAY || end >= queue->steady_until ||
        !epd_queue_post(queue, kind, duration))
        return false;
    SET(queue->now, end);
    return true;
}

static bool look_quietly(queued_kind kind) {
    if (!has_queue() || !pass_quietly(kind, epd_wires_look_time(queue->idle_calls + 1)))
        return false;
    SET(queue->idle_calls, queue->idle_calls + 1);
    return true;
}

static bool get_pin(epd_pin pin) {
    if (pin == EPD_PIN_BUSY && look_quietly(QUEUED_POLL))
        return queue->busy;
    return (unsigned)pin < EPD_PIN_COUNT &&
           ask((live_request){.op = LIVE_GET_PIN, .pin = (uint8_t)pin});
}

static epd_time read_clock(void) {
    return look_quietly(QUEUED_CLOCK) ? queue->now : (epd_time)ask((live_request){.op = LIVE_NOW});
}

static void delay(epd_time duration) {
    if (has_queue()) {
        if (pass_quietly(QUEUED_DELAY, duration))
            return;
        SET(queue->steady_until, 0);
        if (queue->keeps_virtual_time && duration <= BRIEF_DELAY &&
            epd_queue_post(queue, QUEUED_DELAY, duration))
            return;
    }
    ask((live_request){.op = LIVE_DELAY, .value = duration});
}

/* Returns how many of the bytes were queued. */
static size_t queue_bytes(uint32_t hertz, const uint8_t *sent, uint8_t *received, size_t count) {
    if (!has_queue() || count > LONGEST_QUEUED_TRANSFER)
        return 0;
    SET(queue->steady_until, 0);
    if (!may_queue_clocks() || (received && !queue->reads_zeros))
        return 0;
    size_t done = 0;
    while (done < count &&
           epd_queue_post(queue, QUEUED_BYTE, (uint64_t)hertz << 8 | (sent ? sent[done] : 0)))
        done++;
    if (received)
        memset(received, 0, done);
    return done;
}

static void transfer(uint32_t hertz, const uint8_t *sent, uint8_t *received, size_t count) {
    static const uint8_t zeros[TRANSFER_CHUNK];
    for (size_t done = queue_bytes(hertz, sent, received, count); done < count;
         done += TRANSFER_CHUNK) {
        size_t size = count - done < TRANSFER_CHUNK ? count - done : TRANSFER_CHUNK;
        size_t wanted = received ? size : 0;
        call_host((live_call){.request = {.op = LIVE_TRANSFER, .hertz = hertz, .value = wanted},
                              .sent = sent ? sent + done : zeros,
                              .sent_size = size,
                              .received = received ? received + done : NULL,
                              .received_size = wanted});
    }
}

static epd_shade shade(int x, int y) {
    epd_shade ink = {0};
    call_host((live_call){.request = {.op = LIVE_PIXEL, .value = (uint64_t)y << 32 | (uint32_t)x},
                          .received = &ink,
                          .received_size = sizeof ink});
    return ink;
}

static unsigned errors(void) {
    return (unsigned)ask((live_request){.op = LIVE_ERRORS});
}

const live_client *epd_client_attach(void) {
    static const live_client client = {set_pin,    get_pin, transfer, delay,
                                       read_clock, shade,   errors};
    pthread_once(&found, find_host);
    return attached ? &client : NULL;
}
