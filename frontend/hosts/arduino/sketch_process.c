#include "hosts/arduino/sketch_process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "hosts/arduino/core/runtime/mailbox.h"
#include "support/fail.h"
#include "support/text.h"

/* Processor time without one Arduino call, after which the sketch is taken to be in `while (1);`.
 * The boards that it is written for would need minutes for as much work. */
#define SPIN_LIMIT EPD_SECOND

enum { LOOK_INTERVAL_MS = 50, SIGNAL_STATUS = 128, SPARE_DESCRIPTORS = 10 };

_Static_assert((int)MAILBOX_PINS == (int)BOARD_PINS && (int)MAIL_HIGH == (int)DRIVE_HIGH,
               "letters carry the board's own values");

typedef struct {
    board *circuit;
    mailbox *mail;
    int bell;
    pid_t process;
    spi_port port;
} sketch_link;

static uint32_t obey(sketch_link *link, letter note) {
    board *circuit = link->circuit;
    int pin = note.pin % BOARD_PINS;
    switch (note.kind) {
    case MAIL_DRIVE:
        board_drive(circuit, pin, note.value <= DRIVE_HIGH ? note.value : DRIVE_FLOATING);
        return 0;
    case MAIL_READ:
        return board_read(circuit, pin, false);
    case MAIL_SPI_PINS:
        link->port.clock = pin;
        link->port.data = (int)(note.value % BOARD_PINS);
        return 0;
    case MAIL_SPI_FORMAT:
        link->port.format = (live_spi){note.value, pin & MAIL_MODE_MASK, pin & MAIL_LSB_FIRST};
        return 0;
    case MAIL_SPI_BYTE:
        return board_transfer(circuit, link->port, (uint8_t)note.value);
    case MAIL_SERIAL_WRITE:
        board_serial_write(circuit, (uint8_t)note.value);
        return 0;
    case MAIL_SERIAL_READ:
        return board_serial_read(circuit);
    default:
        return 0;
    }
}

/* A faulty sketch may have written anything here, so nothing in the box is trusted. */
static void empty_mailbox(sketch_link *link) {
    mailbox *mail = link->mail;
    uint32_t count = mail->count;
    for (uint32_t i = 0; i < count && i < MAILBOX_LETTERS; i++) {
        board_advance(link->circuit, mail->letters[i].time);
        if (!board_running(link->circuit))
            break;
        mail->answer = obey(link, mail->letters[i]);
    }
    mail->count = 0;
    mail->deadline = board_deadline(link->circuit);
    mail->silent_transfers = board_silent_transfers(link->circuit);
    mail->serial_left = (uint32_t)board_serial_left(link->circuit);
}

static epd_time processor_time(pid_t process) {
    clockid_t clock;
    struct timespec used;
    if (clock_getcpuclockid(process, &clock) != 0 || clock_gettime(clock, &used) != 0)
        return 0;
    return (epd_time)used.tv_sec * EPD_SECOND + (epd_time)used.tv_nsec;
}

typedef enum { SKETCH_RANG, SKETCH_ENDED, SKETCH_SPINS, SKETCH_UNWANTED } sketch_news;

static sketch_news wait_for_sketch(const sketch_link *link) {
    epd_time last_call = EPD_NEVER, used_then = 0;
    struct pollfd watch = {.fd = link->bell, .events = POLLIN};
    while (board_running(link->circuit)) {
        char bell;
        if (poll(&watch, 1, LOOK_INTERVAL_MS) > 0)
            return recv(link->bell, &bell, 1, 0) == 1 ? SKETCH_RANG : SKETCH_ENDED;
        epd_time used = processor_time(link->process);
        if (link->mail->now != last_call) {
            last_call = link->mail->now;
            used_then = used;
        } else if (used > used_then + SPIN_LIMIT) {
            return SKETCH_SPINS;
        }
    }
    return SKETCH_UNWANTED;
}

static int serve(sketch_link *link, const char *name, epd_error *error) {
    sketch_news news;
    while ((news = wait_for_sketch(link)) == SKETCH_RANG) {
        empty_mailbox(link);
        if (board_running(link->circuit))
            send(link->bell, "", 1, MSG_NOSIGNAL);
    }
    kill(link->process, SIGKILL);
    int status = 0;
    while (waitpid(link->process, &status, 0) < 0 && errno == EINTR)
        continue;
    empty_mailbox(link);
    if (news == SKETCH_SPINS)
        board_halt(link->circuit, "went into a loop that makes no Arduino call");
    if (news != SKETCH_ENDED || !board_running(link->circuit))
        return 0;
    short_text when = text_clock(link->mail->now);
    if (WIFSIGNALED(status)) {
        fail(error, "%s: the sketch crashed at %s: %s", name, when.text,
             strsignal(WTERMSIG(status)));
        return SIGNAL_STATUS + WTERMSIG(status);
    }
    fail(error, "%s: the sketch exited at %s with status %d", name, when.text, WEXITSTATUS(status));
    return WEXITSTATUS(status);
}

/* In the child. It leaves Ctrl-C to us, and does not outlive us. */
static void become_sketch(char *path, int memory, int bell, bool silent) {
    signal(SIGINT, SIG_IGN);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
    for (int standard = STDIN_FILENO; standard <= (silent ? STDERR_FILENO : STDIN_FILENO);
         standard++)
        dup2(nothing, standard);
    memory = fcntl(memory, F_DUPFD_CLOEXEC, SPARE_DESCRIPTORS);
    bell = fcntl(bell, F_DUPFD_CLOEXEC, SPARE_DESCRIPTORS);
    dup2(memory, MAILBOX_DESCRIPTOR);
    dup2(bell, BELL_DESCRIPTOR);
    execv(path, (char *[]){path, NULL});
    perror(path);
    _exit(EXIT_UNUSABLE);
}

static bool start(sketch_link *link, char *path, int memory) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return false;
    for (int pin = 0; pin < BOARD_PINS; pin++)
        link->mail->steers_answers[pin] = board_steers_answers(link->circuit, pin);
    empty_mailbox(link);
    fflush(NULL);
    link->process = fork();
    if (link->process == 0)
        become_sketch(path, memory, ends[1], board_is_trial(link->circuit));
    close(ends[1]);
    link->bell = ends[0];
    return link->process > 0;
}

int sketch_run(void *context, board *circuit, epd_error *error) {
    const sketch_program *program = context;
    sketch_link link = {.circuit = circuit, .mail = MAP_FAILED, .bell = -1};
    int memory = memfd_create("sketch mailbox", MFD_CLOEXEC), status = EXIT_UNUSABLE;
    if (memory >= 0 && ftruncate(memory, sizeof(mailbox)) == 0)
        link.mail = mmap(NULL, sizeof(mailbox), PROT_READ | PROT_WRITE, MAP_SHARED, memory, 0);
    if (link.mail != MAP_FAILED && start(&link, program->path, memory))
        status = serve(&link, program->name, error);
    else
        fail(error, "%s: cannot start the sketch: %s", program->name, strerror(errno));
    if (link.mail != MAP_FAILED)
        munmap(link.mail, sizeof(mailbox));
    if (link.bell >= 0)
        close(link.bell);
    if (memory >= 0)
        close(memory);
    return status;
}
