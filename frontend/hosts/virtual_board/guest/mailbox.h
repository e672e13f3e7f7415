/* How a guest talks to epdemu. It appends letters to shared memory, where they outlive a crash, and
 * rings on a socket when the box is full, its deadline has come or it needs an answer. The box also
 * holds what outlives a boot. Both ends are built from this file, so the format has no version. */
#ifndef EPDEMU_MAILBOX_H
#define EPDEMU_MAILBOX_H

#include "epdemu_guest.h"
#include "sram.h"

enum { MAILBOX_DESCRIPTOR = 3, BELL_DESCRIPTOR = 4 };
enum { MAILBOX_LETTERS = 8192, MAILBOX_PARCEL = 8192, MAILBOX_PATH = 4096, MAILBOX_FRAMES = 24 };

enum {
    MAIL_TIME,
    MAIL_WAIT,         /* until `argument`, or an input's change */
    MAIL_DRIVE,        /* pin, and value is a GUEST_FLOATING to GUEST_HIGH */
    MAIL_READ,         /* pin; answered */
    MAIL_EXPECT,       /* pin, and value is its active level */
    MAIL_HOLD,         /* pin, value */
    MAIL_ANALOG,       /* pin; answered in millivolts */
    MAIL_SPI_PINS,     /* pin is the clock, and value the data */
    MAIL_SPI_FORMAT,   /* pin is the mode, plus MAIL_LSB_FIRST; value is the clock in Hz */
    MAIL_SPI_BYTE,     /* value; answered */
    MAIL_I2C_WRITE,    /* pin is the address, and value the parcel's size; answered */
    MAIL_I2C_READ,     /* the same */
    MAIL_SERIAL_WRITE, /* value */
    MAIL_SERIAL_READ,  /* answered */
    MAIL_WAKE_ON,      /* pin, value */
    MAIL_SLEEP,        /* for `argument`; value is a MAIL_LIGHT_SLEEP to MAIL_RESTART; answered */
    MAIL_HTTP,         /* the parcel is a URL; if answered with 1, it is then a path */
    MAIL_WIFI,         /* answered with whether it is in reach */
    MAIL_IDLE_PART,    /* the parcel is text, as for those below */
    MAIL_WARN,
    MAIL_HALT
};

enum { MAIL_MODE_MASK = 3, MAIL_LSB_FIRST = 4 };
enum { MAIL_LIGHT_SLEEP, MAIL_DEEP_SLEEP, MAIL_RESTART };

typedef struct {
    uint64_t time;
    uint32_t value;
    uint8_t kind, pin;
} letter;

typedef struct {
    /* From epdemu, at each ring; see hosts/microcontroller/board.h. */
    uint64_t deadline;
    uint32_t answer; /* to the last letter */
    uint32_t serial_left;
    bool panel_may_answer;
    uint32_t input_changes;
    bool levels[GUEST_PINS];

    /* From epdemu, at each boot or waking. */
    uint64_t boot_time;
    int64_t start_time; /* the true one at power-on */
    uint32_t boot_cause, battery_millivolts;
    bool woke[GUEST_PINS];
    int32_t dc_pin, sram_pin; /* negative if there is none */
    bool is_read_command[256];
    char files[MAILBOX_PATH], settings[MAILBOX_PATH];

    /* From the guest. */
    volatile uint64_t now;
    volatile uint32_t count;
    uint64_t argument;
    int64_t clock_offset; /* of the system's clock from `now` */
    bool reports_crashes;
    uint32_t frame_count; /* of a crash */
    uint64_t frames[MAILBOX_FRAMES];
    char parcel[MAILBOX_PARCEL];
    letter letters[MAILBOX_LETTERS];
    spi_sram sram;
    uint8_t retained[GUEST_RETAINED_SIZE];
} mailbox;

/* The guest's view of it. */
mailbox *guest_mailbox(void);

#endif
