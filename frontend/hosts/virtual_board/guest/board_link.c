/* The guest's end of the mailbox: its clock, pins, buses and sleeps. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "mailbox.h"

#define LONGEST_LOOK (250 * GUEST_US)
#define I2C_BYTE_TIME (90 * GUEST_US)

enum { LOOKS_PER_STEP = 256, SLOWEST_CLOCK = 1000, FASTEST_CLOCK = 250000000 };

static mailbox *mail;
static uint64_t looks;
static uint8_t drives[GUEST_PINS];

/* A pin's last reading holds while `generation` stays the same. */
static uint32_t generation = 1, read_in[GUEST_PINS];
static bool level_read[GUEST_PINS];

/* Letters wait that may change an input, or the deadline. */
static bool outputs_pending;

mailbox *guest_mailbox(void) {
    if (mail)
        return mail;
    mail = mmap(NULL, sizeof *mail, PROT_READ | PROT_WRITE, MAP_SHARED, MAILBOX_DESCRIPTOR, 0);
    if (mail == MAP_FAILED) {
        fputs("This firmware runs only under epdemu.\n", stderr);
        _exit(2);
    }
    return mail;
}

static inline mailbox *box(void) {
    return mail ? mail : guest_mailbox();
}

static inline bool is_pin(int pin) {
    return pin >= 0 && pin < GUEST_PINS;
}

static inline void post(int kind, int pin, uint32_t value) {
    uint32_t count = box()->count;
    mail->letters[count] = (letter){mail->now, value, (uint8_t)kind, (uint8_t)pin};
    __atomic_signal_fence(__ATOMIC_RELEASE);
    mail->count = count + 1;
}

/* epdemu ends the run by closing the socket. */
static uint32_t ask(int kind, int pin, uint32_t value) {
    post(kind, pin, value);
    char bell = 0;
    int saved = errno;
    ssize_t count = write(BELL_DESCRIPTOR, &bell, 1);
    while (count > 0 && (count = read(BELL_DESCRIPTOR, &bell, 1)) < 0 && errno == EINTR)
        count = 1;
    if (count <= 0)
        _exit(0);
    errno = saved;
    generation += kind != MAIL_READ;
    outputs_pending = false;
    return mail->answer;
}

static inline void tell(int kind, int pin, uint32_t value) {
    if (box()->count + 1 < MAILBOX_LETTERS)
        post(kind, pin, value);
    else
        ask(kind, pin, value);
}

static inline void tell_output(int kind, int pin, uint32_t value) {
    tell(kind, pin, value);
    generation++;
    outputs_pending = true;
}

static uint32_t ask_with_text(int kind, const char *text) {
    snprintf(box()->parcel, sizeof mail->parcel, "%s", text);
    return ask(kind, 0, 0);
}

uint64_t guest_now(void) {
    return box()->now;
}

uint64_t guest_uptime(void) {
    return guest_now() - mail->boot_time;
}

static inline void advance(uint64_t duration) {
    uint64_t now = box()->now;
    uint64_t end = duration < GUEST_FOREVER - now ? now + duration : GUEST_FOREVER;
    while (end >= mail->deadline && mail->now < end) {
        mail->argument = end;
        ask(MAIL_WAIT, 0, 0);
    }
    mail->now = end;
}

void guest_pass(uint64_t duration) {
    looks = 0;
    advance(duration);
}

void guest_idle(void) {
    uint64_t step = GUEST_US * (1 + looks++ / LOOKS_PER_STEP);
    advance(step < LONGEST_LOOK ? step : LONGEST_LOOK);
}

bool guest_wait_until(uint64_t time) {
    uint32_t changes = box()->input_changes;
    looks = 0;
    while (mail->now < time && mail->input_changes == changes) {
        if (!outputs_pending && time < mail->deadline) {
            mail->now = time;
        } else {
            mail->argument = time;
            ask(MAIL_WAIT, 0, 1);
        }
    }
    return mail->now >= time;
}

int64_t guest_true_time(void) {
    return (int64_t)guest_now() + mail->start_time;
}

int64_t guest_system_time(void) {
    return (int64_t)guest_now() + mail->clock_offset;
}

void guest_set_system_time(int64_t time) {
    int64_t now = (int64_t)guest_now();
    mail->clock_offset = time - now;
}

void guest_drive(int pin, int drive) {
    guest_pass(GUEST_US);
    if (!is_pin(pin) || drives[pin] == drive)
        return;
    drives[pin] = (uint8_t)drive;
    tell_output(MAIL_DRIVE, pin, (uint32_t)drive);
    if (pin == mail->sram_pin)
        sram_select(&mail->sram);
}

bool guest_read(int pin) {
    if (!is_pin(pin))
        return false;
    if (drives[pin] >= GUEST_LOW)
        return drives[pin] == GUEST_HIGH;
    if (read_in[pin] != generation) {
        level_read[pin] = ask(MAIL_READ, pin, 0);
        read_in[pin] = generation;
    }
    return level_read[pin];
}

bool guest_peek(int pin) {
    if (!is_pin(pin))
        return false;
    if (drives[pin] >= GUEST_LOW)
        return drives[pin] == GUEST_HIGH;
    if (outputs_pending)
        ask(MAIL_TIME, 0, 0);
    return box()->levels[pin];
}

uint32_t guest_input_changes(void) {
    return box()->input_changes;
}

void guest_expect(int pin, bool level) {
    if (is_pin(pin))
        tell_output(MAIL_EXPECT, pin, level);
}

void guest_hold(int pin, bool held) {
    if (is_pin(pin))
        tell_output(MAIL_HOLD, pin, held);
}

uint32_t guest_analog_millivolts(int pin) {
    return is_pin(pin) ? ask(MAIL_ANALOG, pin, 0) : 0;
}

uint32_t guest_battery_millivolts(void) {
    return box()->battery_millivolts;
}

/* Tells a pair of values, if they differ from the last of their kind. */
static inline void announce(int kind, int first, uint32_t second) {
    static uint64_t announced[MAIL_SPI_FORMAT + 1];
    uint64_t pair = 1 + ((uint64_t)(uint8_t)first << 32 | second);
    if (announced[kind] != pair)
        tell(kind, first, second);
    announced[kind] = pair;
}

static inline bool is_low(int pin) {
    return is_pin(pin) && (drives[pin] == GUEST_LOW || drives[pin] == GUEST_PULL_DOWN);
}

/* Waiting for epdemu's answer is slow, so it is asked only for the bytes of a read command. */
void guest_spi(int clock_pin, int data_pin, uint32_t hertz, int mode, bool lsb_first,
               const uint8_t *sent, uint8_t *received, size_t count) {
    hertz = hertz < SLOWEST_CLOCK ? SLOWEST_CLOCK : hertz > FASTEST_CLOCK ? FASTEST_CLOCK : hertz;
    announce(MAIL_SPI_PINS, clock_pin, (uint32_t)data_pin);
    announce(MAIL_SPI_FORMAT, (mode & MAIL_MODE_MASK) | (lsb_first ? MAIL_LSB_FIRST : 0), hertz);
    uint64_t byte_time = 8 * GUEST_SECOND / hertz;
    for (size_t i = 0; i < count; i++) {
        uint8_t byte = sent ? sent[i] : 0xff, answer = 0;
        guest_pass(byte_time);
        bool is_command = is_low(mail->dc_pin);
        if (received && mail->panel_may_answer && !is_command)
            answer = (uint8_t)ask(MAIL_SPI_BYTE, 0, byte);
        else
            tell_output(MAIL_SPI_BYTE, 0, byte);
        mail->panel_may_answer |= is_command && mail->is_read_command[byte];
        if (is_low(mail->sram_pin))
            answer |= sram_transfer(&mail->sram, byte);
        if (received)
            received[i] = answer;
    }
}

bool guest_i2c_write(int address, const uint8_t *bytes, size_t count) {
    count = count < MAILBOX_PARCEL ? count : MAILBOX_PARCEL;
    guest_pass((count + 1) * I2C_BYTE_TIME);
    if (count)
        memcpy(mail->parcel, bytes, count);
    return ask(MAIL_I2C_WRITE, address, (uint32_t)count);
}

bool guest_i2c_read(int address, uint8_t *bytes, size_t count) {
    count = count < MAILBOX_PARCEL ? count : MAILBOX_PARCEL;
    guest_pass((count + 1) * I2C_BYTE_TIME);
    bool answered = ask(MAIL_I2C_READ, address, (uint32_t)count);
    if (answered && count)
        memcpy(bytes, mail->parcel, count);
    return answered;
}

void guest_console_write(const void *bytes, size_t count) {
    for (size_t i = 0; i < count; i++)
        tell(MAIL_SERIAL_WRITE, 0, ((const uint8_t *)bytes)[i]);
}

uint32_t guest_console_available(void) {
    return box()->serial_left;
}

int guest_console_read(void) {
    return guest_console_available() ? (int)ask(MAIL_SERIAL_READ, 0, 0) : -1;
}

void guest_wake_on(int pin, bool level) {
    if (is_pin(pin))
        tell(MAIL_WAKE_ON, pin, level);
}

static int sleep_for(uint64_t duration, uint32_t how) {
    box()->argument = duration;
    return (int)ask(MAIL_SLEEP, 0, how);
}

int guest_light_sleep(uint64_t duration) {
    return sleep_for(duration, MAIL_LIGHT_SLEEP);
}

void guest_deep_sleep(uint64_t duration) {
    sleep_for(duration, MAIL_DEEP_SLEEP);
    _exit(0);
}

void guest_restart(void) {
    sleep_for(0, MAIL_RESTART);
    _exit(0);
}

int guest_boot_cause(void) {
    return (int)box()->boot_cause;
}

bool guest_woke_by(int pin) {
    return is_pin(pin) && box()->woke[pin];
}

uint8_t *guest_retained(void) {
    return box()->retained;
}

const char *guest_files(void) {
    return box()->files;
}

bool guest_wifi_in_reach(void) {
    return ask(MAIL_WIFI, 0, 0);
}

const char *guest_http_reply(const char *url) {
    static char path[MAILBOX_PARCEL];
    return ask_with_text(MAIL_HTTP, url) ? memcpy(path, mail->parcel, sizeof path) : NULL;
}

void guest_idle_part(const char *name) {
    ask_with_text(MAIL_IDLE_PART, name);
}

void guest_warn(const char *text) {
    ask_with_text(MAIL_WARN, text);
}

void guest_halt(const char *how) {
    ask_with_text(MAIL_HALT, how);
    _exit(0);
}
