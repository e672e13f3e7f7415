#include "host_link.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

namespace epdemu {

static const uint64_t LOOKS_PER_STEP = 256;
static const uint64_t LONGEST_LOOK = 250 * MICROSECOND;

static uint64_t looks;
static bool known_level[MAILBOX_PINS], level_is_known[MAILBOX_PINS];

static mailbox &box() {
    static void *shared;
    if (!shared)
        shared = mmap(nullptr, sizeof(mailbox), PROT_READ | PROT_WRITE, MAP_SHARED,
                      MAILBOX_DESCRIPTOR, 0);
    if (shared == MAP_FAILED) {
        fputs("This sketch runs only under \"epdemu arduino\".\n", stderr);
        _exit(2);
    }
    return *static_cast<mailbox *>(shared);
}

static void post(uint8_t kind, uint8_t pin, uint32_t value) {
    mailbox &mail = box();
    mail.letters[mail.count] = {mail.now, value, kind, pin};
    __atomic_signal_fence(__ATOMIC_RELEASE);
    mail.count = mail.count + 1;
}

/* epdemu ends the run by closing the socket. */
static void ring() {
    char bell = 0;
    ssize_t count = write(BELL_DESCRIPTOR, &bell, 1);
    while (count > 0 && (count = read(BELL_DESCRIPTOR, &bell, 1)) < 0 && errno == EINTR)
        count = 1;
    if (count <= 0) {
        fflush(stdout);
        _exit(0);
    }
}

uint32_t ask(uint8_t kind, uint8_t pin, uint32_t value) {
    post(kind, pin, value);
    ring();
    if (kind != MAIL_READ)
        memset(level_is_known, 0, sizeof level_is_known);
    return box().answer;
}

void tell(uint8_t kind, uint8_t pin, uint32_t value) {
    if (box().count + 1 < MAILBOX_LETTERS)
        post(kind, pin, value);
    else
        ask(kind, pin, value);
    if (kind == MAIL_DRIVE && box().steers_answers[pin])
        box().silent_transfers = 0;
    memset(level_is_known, 0, sizeof level_is_known);
}

uint64_t now() {
    return box().now;
}

static void advance(uint64_t duration) {
    mailbox &mail = box();
    uint64_t end = duration < UINT64_MAX - mail.now ? mail.now + duration : UINT64_MAX;
    while (mail.now < end) {
        if (mail.now < mail.deadline)
            mail.now = end < mail.deadline ? end : mail.deadline;
        if (mail.now >= mail.deadline)
            ask(MAIL_TIME, 0, 0);
        serve_interrupts();
    }
}

void pass(uint64_t duration) {
    looks = 0;
    advance(duration);
}

void idle() {
    uint64_t step = MICROSECOND * (1 + looks++ / LOOKS_PER_STEP);
    advance(step < LONGEST_LOOK ? step : LONGEST_LOOK);
}

bool read_pin(uint8_t pin) {
    if (!level_is_known[pin]) {
        known_level[pin] = ask(MAIL_READ, pin, 0);
        level_is_known[pin] = true;
    }
    return known_level[pin];
}

uint8_t transfer(uint8_t value) {
    if (!box().silent_transfers)
        return ask(MAIL_SPI_BYTE, 0, value);
    box().silent_transfers--;
    tell(MAIL_SPI_BYTE, 0, value);
    return 0;
}

uint32_t serial_input_left() {
    return box().serial_left;
}

} // namespace epdemu
