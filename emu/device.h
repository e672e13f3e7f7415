/* The state of a device, shared by the stages of the core and private to it. */
#ifndef EPD_DEVICE_H
#define EPD_DEVICE_H

#include "commands/chip_table.h"
#include "diagnostics/diagnostics.h"
#include "epdemu.h"

enum {
    EPD_KEPT_PARAMETERS = 256,
    EPD_MAX_STAGES = 7,
    EPD_SENSOR_REGISTERS = 4,
    EPD_UNDRIVEN = EPD_PIXEL_ROWS, /* in place of a LUT row */
    EPD_INK_FULL = 65535
};

typedef struct {
    int x, y; /* X counts bytes on every chip */
} epd_counter;

typedef struct {
    uint8_t *bytes, *written;
    epd_counter counter;
} epd_bank;

/* The entry mode and the window registers, decoded. */
typedef struct {
    int x_start, x_end, y_start, y_end;
    int x_wrap; /* where X returns to its start: the end, or the RAM's edge just before it */
    int x_step, y_step;
    int x_mask, y_mask;
    bool y_first;
} epd_window;

/* The next addresses of a RAM write, while it only counts X up. Whatever else moves a bank or its
 * counter sets `end` to 0. */
typedef struct {
    epd_bank *bank;
    int address, end;
} epd_ram_run;

/* What each chip of a cascade has for itself. */
typedef struct {
    uint8_t registers[EPD_OP_COUNT][EPD_REGISTER_SIZE];
    epd_bank banks[2]; /* plane p is banks[p ^ banks_swapped] */
    epd_window window;
} epd_controller;

typedef struct {
    bool levels[EPD_PIN_COUNT];
    unsigned word;
    int bits;
    epd_word shifted;         /* the same word as hosts are told of it */
    bool word_complete;       /* by the last pin change */
    bool holds_sda, held_sda; /* the chip's bit stays until SCL falls */
    bool selecting;           /* no SCL rise since CS# fell */
    epd_time scl_rose, scl_fell, cs_rose, cs_fell, sda_changed; /* EPD_NEVER if not yet */
    epd_bus_timing shortest[2];                                 /* while writing, while reading */
    bool timing_changed[2];
} epd_pins;

/* The command whose data is arriving. */
typedef struct {
    bool active;
    bool writes_ram;
    uint8_t code;
    epd_op op;
    unsigned chips;
    epd_time time;
    uint64_t origin;
    uint64_t count, parameters; /* bytes so far, and how many it takes */
    uint8_t bytes[EPD_KEPT_PARAMETERS];
} epd_current_command;

/* A deep sleep command. */
typedef struct {
    int mode; /* 0 for none */
    uint8_t code;
    uint64_t origin;
} epd_sleep_request;

/* What keeps BUSY high: the stages of one command. */
typedef struct {
    epd_op op;
    uint8_t code;
    uint64_t origin;
    epd_stage plan[EPD_MAX_STAGES];
    epd_time lengths[EPD_MAX_STAGES];
    int count, index;
    epd_stage stage;
    epd_time stage_start, stage_end; /* stage_end is EPD_NEVER when idle */
    bool fitted, duration_is_guess;
    epd_op otp_target; /* the programming command whose area is written */
    epd_update update; /* when op is EPD_OP_ACTIVATE */
    double charge_at_start;
    epd_sleep_request sleep; /* put off until the update ends */
} epd_operation;

/* The running display, or the last one. */
typedef struct {
    bool running, ever_ran;
    epd_waveform waveform;
    uint64_t frames;
    uint64_t applied; /* frames whose effect is already in the glass */
    bool holds_last_level;
    uint8_t border;
    epd_time length;                  /* unfitted */
    epd_time anchor_time, anchor_lag; /* at anchor_time, this much of `length` was done */
} epd_display;

/* Each runs from 0 to EPD_INK_FULL. */
typedef struct {
    uint16_t darkness, accent, residue;
} epd_particles;

struct epd_device {
    epd_time now;
    uint64_t origin;
    epd_listener *listener;
    void *listener_context;
    size_t size;
    int stride; /* bytes in a RAM row */

    epd_environment environment;
    bool powered, in_reset, clock_on, analog_on, busy_told;
    int sleep_mode;
    bool banks_swapped;
    uint32_t noise;
    double charge; /* microcoulombs up to charge_time */
    epd_time charge_time;

    epd_current_command command;
    epd_ram_run run;
    epd_operation operation;
    uint32_t update_count;
    epd_controller controllers[2];
    epd_pins pins;

    uint8_t lut[EPD_MAX_LUT_SIZE];
    epd_lut_source lut_source;
    int otp_set;
    epd_otp otp;
    uint8_t user_id_rest[sizeof((epd_otp){0}.user_id_rest)]; /* too long for its register */
    uint8_t status;
    uint16_t crc;
    uint8_t sensor_pointer;
    uint16_t sensor_registers[EPD_SENSOR_REGISTERS];

    epd_display display;
    epd_particles *glass; /* width * height, as the picture shows them */
    uint8_t *lut_rows;    /* the same shape: each pixel's LUT row, or EPD_UNDRIVEN */
    epd_particles border;
    epd_time fade_from; /* when idling with the analog on starts to tell, or EPD_NEVER */

    bool skips_diagnostics;
    epd_diagnostics diagnostics;
    uint8_t *diagnostics_scratch; /* zeroed at creation, 8-byte aligned, copied with the device */

    epd_panel panel;
};

/* Registers other than the RAM addresses are the same in both chips of a cascade. */
static inline const uint8_t *epd_shared_register(const epd_device *device, epd_op op) {
    return device->controllers[0].registers[op];
}

static inline size_t epd_pixel_count(const epd_panel *panel) {
    return (size_t)panel->width * (size_t)panel->height;
}

static inline size_t epd_bank_size(const epd_device *device) {
    return (size_t)device->stride * (size_t)device->panel.chip.gates;
}

#endif
