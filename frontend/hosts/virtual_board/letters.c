/* A faulty guest may have written anything in the mailbox, so nothing in it is trusted. */
#include <string.h>

#include "hosts/virtual_board/guest_link.h"

enum { MOST_IDLE_PARTS = 32 };

_Static_assert((int)GUEST_PINS == (int)BOARD_PINS && (int)GUEST_HIGH == (int)DRIVE_HIGH,
               "letters carry the board's own values");

/* Returns whether an input has changed since the guest was last told. */
static bool publish_levels(guest_link *link) {
    bool levels[BOARD_PINS];
    board_input_levels(link->circuit, levels);
    bool changed = memcmp(levels, link->levels, sizeof levels) != 0;
    memcpy(link->levels, levels, sizeof levels);
    memcpy(link->mail->levels, levels, sizeof levels);
    link->mail->input_changes += changed;
    return changed;
}

static void wait_until(guest_link *link, epd_time time, bool ends_at_change) {
    board *circuit = link->circuit;
    while (board_now(circuit) < time && board_running(circuit) &&
           !(ends_at_change && publish_levels(link)))
        board_wait(circuit, time);
    link->mail->now = board_now(circuit);
}

/* A deep sleep waits until the process is gone. */
static uint32_t sleep_as_asked(guest_link *link, uint32_t how) {
    link->sleep.duration = link->mail->argument;
    link->sleep.deep = link->reboots = how != MAIL_LIGHT_SLEEP;
    link->restarts = how == MAIL_RESTART;
    if (link->reboots)
        return 0;
    bool by_pin = board_sleep(link->circuit, &link->sleep, link->mail->woke);
    link->sleep.pin_count = 0;
    link->mail->now = board_now(link->circuit);
    return by_pin ? GUEST_WOKE_BY_PIN : GUEST_WOKE_BY_TIMER;
}

static void add_wake_pin(sleep_request *sleep, int pin, bool level) {
    int index = 0;
    while (index < sleep->pin_count && sleep->wakes[index].pin != pin)
        index++;
    sleep->pin_count += index == sleep->pin_count;
    sleep->wakes[index].pin = (uint8_t)pin;
    sleep->wakes[index].level = level;
}

static uint32_t analog_millivolts(const guest_link *link, int pin) {
    if (link->outside->input_millivolts[pin] != NOT_GIVEN)
        return (uint32_t)link->outside->input_millivolts[pin];
    bool has_battery = link->program->has_battery || arguments_has(link->args, "battery");
    return has_battery ? (uint32_t)link->outside->battery_millivolts / 2 : 0;
}

static bool use_i2c(guest_link *link, letter note) {
    i2c_bus *bus = board_i2c(link->circuit);
    uint8_t *bytes = (uint8_t *)link->mail->parcel;
    size_t count = note.value < MAILBOX_PARCEL ? note.value : MAILBOX_PARCEL;
    epd_time now = board_now(link->circuit);
    bool answered = note.kind == MAIL_I2C_WRITE ? i2c_bus_write(bus, now, note.pin, bytes, count)
                                                : i2c_bus_read(bus, now, note.pin, bytes, count);
    if (!answered && note.pin < sizeof link->silent_addresses)
        link->silent_addresses[note.pin] = true;
    return answered;
}

static uint32_t obey_text(guest_link *link, letter note) {
    char *text = link->mail->parcel;
    text[MAILBOX_PARCEL - 1] = '\0';
    if (note.kind == MAIL_IDLE_PART && link->idle_parts.count < MOST_IDLE_PARTS &&
        !list_has(&link->idle_parts, text))
        list_add(&link->idle_parts, text);
    if (note.kind == MAIL_WARN)
        notice_once(link, text, "warning: %s", text);
    if (note.kind == MAIL_HALT)
        board_halt(link->circuit, text);
    const char *path = note.kind == MAIL_HTTP ? reply_for(link, text) : NULL;
    if (path)
        snprintf(text, MAILBOX_PARCEL, "%s", path);
    return path != NULL;
}

static uint32_t obey(guest_link *link, letter note) {
    board *circuit = link->circuit;
    int pin = note.pin % BOARD_PINS;
    switch (note.kind) {
    case MAIL_SPI_BYTE:
        return board_transfer(circuit, link->port, (uint8_t)note.value);
    case MAIL_DRIVE:
        board_drive(circuit, pin, note.value <= DRIVE_HIGH ? note.value : DRIVE_FLOATING);
        return 0;
    case MAIL_READ:
        return board_read(circuit, pin, false);
    case MAIL_WAIT:
        wait_until(link, link->mail->argument, note.value);
        return 0;
    case MAIL_EXPECT:
        board_expect(circuit, pin, note.value);
        return 0;
    case MAIL_HOLD:
        board_hold(circuit, pin, note.value);
        return 0;
    case MAIL_ANALOG:
        return analog_millivolts(link, pin);
    case MAIL_SPI_PINS:
        link->port.clock = pin;
        link->port.data = (int)(note.value % BOARD_PINS);
        return 0;
    case MAIL_SPI_FORMAT:
        link->port.format = (live_spi){note.value, pin & MAIL_MODE_MASK, pin & MAIL_LSB_FIRST};
        return 0;
    case MAIL_I2C_WRITE:
    case MAIL_I2C_READ:
        return use_i2c(link, note);
    case MAIL_SERIAL_WRITE:
        board_serial_write(circuit, (uint8_t)note.value);
        return 0;
    case MAIL_SERIAL_READ:
        return board_serial_read(circuit);
    case MAIL_WAKE_ON:
        add_wake_pin(&link->sleep, pin, note.value);
        return 0;
    case MAIL_SLEEP:
        return sleep_as_asked(link, note.value);
    case MAIL_WIFI:
        return !link->outside->offline;
    case MAIL_HTTP:
    case MAIL_IDLE_PART:
    case MAIL_WARN:
    case MAIL_HALT:
        return obey_text(link, note);
    default:
        return 0;
    }
}

void empty_mailbox(guest_link *link) {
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
    mail->panel_may_answer = board_panel_may_answer(link->circuit);
    mail->serial_left = (uint32_t)board_serial_left(link->circuit);
    publish_levels(link);
}
