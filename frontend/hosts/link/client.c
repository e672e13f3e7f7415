#include "hosts/link/client.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "hosts/link/packet.h"

enum { TRANSFER_CHUNK = 32 * 1024, EXIT_ORPHANED = 2 };

static pthread_once_t found = PTHREAD_ONCE_INIT;
static struct sockaddr_un address;
static bool attached;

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
    if (attached)
        pthread_atfork(take_turn, end_turn, end_turn);
}

bool epd_client_attached(void) {
    pthread_once(&found, find_host);
    return attached;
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

static bool exchange(live_call *call) {
    call->request.version = LIVE_PROTOCOL_VERSION;
    packet request = {&call->request, sizeof call->request, (void *)call->sent, call->sent_size,
                      -1};
    packet answer = {&call->answer, sizeof call->answer, call->received, call->received_capacity,
                     -1};
    bool answered = epd_client_attached() && connect_to_host() &&
                    epd_packet_send(channel, &request) && epd_packet_receive(channel, &answer);
    call->received_size = answer.payload_size;
    return answered;
}

/* Signal handlers drive pins too, so they and thread cancellation wait until the call is over. */
void epd_client_call(live_call *call) {
    int saved_errno = errno, cancellable;
    sigset_t all, blocked;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &blocked);
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellable);
    take_turn();
    if (!exchange(call)) {
        fprintf(stderr, "%s: the epdemu that ran this program has ended\n",
                program_invocation_short_name);
        _exit(EXIT_ORPHANED);
    }
    end_turn();
    pthread_setcancelstate(cancellable, NULL);
    pthread_sigmask(SIG_SETMASK, &blocked, NULL);
    errno = saved_errno;
}

void epd_client_sleep(epd_time duration) {
    int saved_errno = errno;
    struct timespec left = {(time_t)(duration / EPD_SECOND), (long)(duration % EPD_SECOND)};
    while (duration && nanosleep(&left, &left) < 0 && errno == EINTR)
        continue;
    errno = saved_errno;
}

static int64_t ask(live_request request) {
    live_call call = {.request = request};
    epd_client_call(&call);
    epd_client_sleep(call.answer.sleep);
    return call.answer.value;
}

void epd_client_set_pin(epd_pin pin, bool level) {
    ask((live_request){.op = LIVE_SET_PIN, .pin = (uint8_t)pin, .level = level});
}

bool epd_client_get_pin(epd_pin pin) {
    return ask((live_request){.op = LIVE_GET_PIN, .pin = (uint8_t)pin});
}

void epd_client_delay(epd_time duration) {
    ask((live_request){.op = LIVE_DELAY, .value = duration});
}

epd_time epd_client_now(void) {
    return (epd_time)ask((live_request){.op = LIVE_NOW});
}

void epd_client_transfer(live_spi spi, const uint8_t *sent, uint8_t *received, size_t count) {
    static const uint8_t zeros[TRANSFER_CHUNK];
    for (size_t done = 0; done < count; done += TRANSFER_CHUNK) {
        size_t size = count - done < TRANSFER_CHUNK ? count - done : TRANSFER_CHUNK;
        live_call call = {.request = {.op = LIVE_TRANSFER,
                                      .hertz = spi.hertz,
                                      .mode = spi.mode,
                                      .level = spi.lsb_first,
                                      .value = received ? size : 0},
                          .sent = sent ? sent + done : zeros,
                          .sent_size = size,
                          .received = received ? received + done : NULL,
                          .received_capacity = received ? size : 0};
        epd_client_call(&call);
        epd_client_sleep(call.answer.sleep);
    }
}
