/* The checks, a file each. Watchers see every event, and judges each display as it begins. */
#ifndef EPD_DIAGNOSTICS_CHECKS_H
#define EPD_DIAGNOSTICS_CHECKS_H

#include "diagnostics/effect.h"
#include "diagnostics/finding.h"
#include "diagnostics/pixels.h"

typedef struct {
    epd_place place; /* of its activation */
    const epd_update *update;
    const epd_waveform *waveform;
    epd_effect effect;
    epd_ram_survey ram;
} epd_display_facts;

void epd_watch_addresses(const epd_device *device, epd_diagnostics *state, const epd_event *event);
void epd_watch_bank_order(const epd_device *device, epd_diagnostics *state, const epd_event *event);
void epd_watch_bus(const epd_device *device, epd_diagnostics *state, const epd_event *event);
void epd_watch_busy(const epd_device *device, epd_diagnostics *state, const epd_event *event);
void epd_watch_commands(const epd_device *device, epd_diagnostics *state, const epd_event *event);
void epd_watch_coverage(const epd_device *device, epd_diagnostics *state, const epd_event *event);
void epd_watch_drive(const epd_device *device, epd_diagnostics *state, const epd_event *event);
void epd_watch_family(const epd_device *device, epd_diagnostics *state, const epd_event *event);
void epd_watch_lut(const epd_device *device, epd_diagnostics *state, const epd_event *event);
void epd_watch_power(const epd_device *device, epd_diagnostics *state, const epd_event *event);
void epd_watch_unshown(const epd_device *device, epd_diagnostics *state, const epd_event *event);
void epd_watch_writes(const epd_device *device, epd_diagnostics *state, const epd_event *event);

void epd_judge_coverage(const epd_device *device, epd_diagnostics *state,
                        const epd_display_facts *display);
void epd_judge_drive(const epd_device *device, epd_diagnostics *state,
                     const epd_display_facts *display);
void epd_judge_lut(const epd_device *device, epd_diagnostics *state,
                   const epd_display_facts *display);
void epd_judge_masking(const epd_device *device, epd_diagnostics *state,
                       const epd_display_facts *display);
void epd_judge_staleness(const epd_device *device, epd_diagnostics *state,
                         const epd_display_facts *display);
void epd_judge_writes(const epd_device *device, epd_diagnostics *state,
                      const epd_display_facts *display);

/* Describes a window or counter register that is past the RAM. False if it is not. */
bool epd_address_fault(const epd_device *device, int chip, epd_op op, epd_finding *finding);

/* The other chips whose command `code` takes `count` bytes, as "a, b or c"; empty if none. */
epd_phrase epd_relatives_taking(const epd_device *device, uint8_t code, uint64_t count);

/* The same for those whose RAM is at least this large, keeping only the smallest. */
epd_phrase epd_relatives_holding(const epd_device *device, int sources, int gates);

#endif
