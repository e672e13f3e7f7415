/* The checks, a file each. Watchers see every event, and judges each display as it begins. */
#ifndef EPD_DIAGNOSTICS_CHECKS_H
#define EPD_DIAGNOSTICS_CHECKS_H

#include "diagnostics/effect.h"
#include "diagnostics/pixels.h"
#include "diagnostics/scratch.h"
#include "diagnostics/telling.h"

typedef struct {
    epd_place place; /* of its activation */
    const epd_update *update;
    const epd_waveform *waveform;
    epd_effect effect;
    epd_ram_survey ram;
} epd_display_facts;

typedef void epd_watcher(const epd_device *device, epd_diagnostics *state, const epd_event *event);
typedef void epd_judge(const epd_device *device, epd_diagnostics *state,
                       const epd_display_facts *display);

epd_watcher epd_watch_addresses;
epd_watcher epd_watch_bank_order;
epd_watcher epd_watch_border;
epd_watcher epd_watch_bus;
epd_watcher epd_watch_busy;
epd_watcher epd_watch_colour;
epd_watcher epd_watch_commands;
epd_watcher epd_watch_coverage;
epd_watcher epd_watch_drive;
epd_watcher epd_watch_family;
epd_watcher epd_watch_idle_run;
epd_watcher epd_watch_lut;
epd_watcher epd_watch_overwriting;
epd_watcher epd_watch_planes;
epd_watcher epd_watch_power;
epd_watcher epd_watch_reserved;
epd_watcher epd_watch_start_up;
epd_watcher epd_watch_temperature;
epd_watcher epd_watch_unshown;
epd_watcher epd_watch_writes;

epd_judge epd_judge_balance;
epd_judge epd_judge_bank_order;
epd_judge epd_judge_colour;
epd_judge epd_judge_coverage;
epd_judge epd_judge_drive;
epd_judge epd_judge_frame_rates;
epd_judge epd_judge_guess;
epd_judge epd_judge_lut;
epd_judge epd_judge_masking;
epd_judge epd_judge_new_plane;
epd_judge epd_judge_overwriting;
epd_judge epd_judge_planes;
epd_judge epd_judge_staleness;
epd_judge epd_judge_writes;

/* Keeps the RAM as it is when a write first comes round to its window's start. */
void epd_keep_first_pass(const epd_device *device, epd_diagnostics *state);

/* Drops the record of the writes since the last display. */
void epd_forget_writes(epd_diagnostics *state);

/* Says how to move a picture that lies `shift` bytes left of glass that starts at `first_source`.
 */
void epd_advise_shift(const epd_device *device, int first_source, int shift, epd_finding *finding);

/* Whether a differential update leaves pixels wrong because of its old plane. */
bool epd_old_plane_does_harm(const epd_device *device, const epd_display_facts *display);

static inline bool epd_op_sets_voltage(epd_op op) {
    return op == EPD_OP_GATE_VOLTAGE || op == EPD_OP_SOURCE_VOLTAGE || op == EPD_OP_VCOM;
}

/* Describes a window or counter register that is past the RAM. False if it is not. */
bool epd_address_fault(const epd_device *device, int chip, epd_op op, epd_finding *finding);

/* The other chips whose command `code` takes `count` bytes, as "a, b or c"; empty if none. */
epd_phrase epd_relatives_taking(const epd_device *device, uint8_t code, uint64_t count);

/* The same for those whose RAM is at least this large, keeping only the smallest. */
epd_phrase epd_relatives_holding(const epd_device *device, int sources, int gates);

#endif
