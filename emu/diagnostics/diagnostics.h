/* Watches a device's events and names firmware mistakes. It reads the device, and writes only its
 * own state and scratch area.
 *
 * Working drivers bend the datasheet, so a mistake is an error only once it reaches the glass. Some
 * are held until a display decides; others are told at once as warnings, and again as errors. */
#ifndef EPD_DIAGNOSTICS_DIAGNOSTICS_H
#define EPD_DIAGNOSTICS_DIAGNOSTICS_H

#include "diagnostics/effect.h"
#include "diagnostics/region.h"
#include "diagnostics/rules.h"
#include "state/archive.h"

enum { EPD_MESSAGE_SIZE = 384, EPD_ADVICE_SIZE = 384 };

/* The charge on the glass is followed at this many pixels across, and as many down. */
enum { EPD_PROBES_ACROSS = 16, EPD_PROBES = EPD_PROBES_ACROSS * EPD_PROBES_ACROSS };

typedef struct {
    epd_time time;
    uint64_t origin;
} epd_place;

/* The pixels that were set in the scratch area. */
typedef struct {
    uint32_t count;
    epd_box box;
} epd_marks;

/* Masks that wait, with their findings, for a later event. */
typedef enum { EPD_KEPT_NOISE, EPD_KEPT_UNSHOWN, EPD_KEPT_COLOUR, EPD_KEPT_MASKS } epd_kept_mask;

typedef struct {
    bool open; /* false in a slot that holds none */
    epd_rule_id rule;
    epd_severity severity;
    unsigned assumes; /* ASSUMES_ bits */
    epd_place place;
    epd_marks marks; /* of a held finding */
    epd_kept_mask mask;
    char message[EPD_MESSAGE_SIZE], advice[EPD_ADVICE_SIZE];
} epd_finding;

/* The writes that one RAM bank has had since the last display. */
typedef struct {
    bool any;
    epd_plane plane; /* that the bank was at the last one */
    epd_region region;
    epd_place place;
    epd_region frame; /* the window of the last one */
    bool filled_window;
} epd_fresh_writes;

/* Writes to the black/white plane that carry on from each other. */
typedef struct {
    bool open;
    int bank;
    epd_place place;
    epd_region window;
    bool y_first;
    int first_x, first_y, next_x, next_y; /* the counter before them, and after */
    int64_t count;
} epd_write_series;

/* A picture that a later write may have covered. Its bytes are in EPD_COPY_COVERED. */
typedef struct {
    bool open;
    int bank;
    epd_region region;
    epd_place place; /* of the later write */
    uint8_t code;    /* of that write */
} epd_covered_picture;

typedef enum {
    EPD_LOST_AT_POWER_ON,
    EPD_LOST_BY_POWER_OFF,
    EPD_LOST_IN_DEEP_SLEEP,
    EPD_LOST_BY_SOFT_RESET
} epd_loss;

typedef enum {
    EPD_ORDER_KEPT,
    EPD_ORDER_SWAPPED_BY_LOAD,
    EPD_ORDER_RESTORED_BY_RESET
} epd_bank_order;

/* What a state file keeps, so that a mistake that spans a sleep is still explained. */
typedef struct {
    uint8_t ram_loss, lut_loss; /* epd_losses */
    uint8_t lut_unused;         /* it was written, and no display has run it */
    uint8_t lut_bytes;          /* that 0x32 last had, up to 255 */
    uint8_t last_mode;          /* of the last display, or 0 */
    uint8_t last_swapped;       /* the order of the banks in it */
    uint8_t bank_order;         /* an epd_bank_order: what has moved them since */
    uint8_t partial_updates;    /* since the last full one, up to 255 */
    uint8_t keeps_background; /* since then, the planes were cleared so as to draw over the glass */
} epd_history;

/* Plain data with no pointers, as devices are copied bytewise. */
typedef struct {
    epd_history history;
    bool display_has_error, display_is_full, display_reads_red; /* the running one */
    bool muted;          /* the traffic is not for this family, so nothing else is worth saying */
    unsigned missing;    /* EPD_MISSING_ bits */
    unsigned doubted;    /* the ASSUMES_ bits that may be false now */
    uint64_t told_rules; /* a bit for each rule that has been raised */
    bool did_something;  /* a display, a read or OTP programming */
    uint64_t errors;     /* rules that have spoiled the picture since it was last drawn well */

    epd_place places[EPD_OP_COUNT];  /* of each command, when it was last sent */
    bool sent[EPD_OP_COUNT];         /* since the registers were reset */
    uint8_t told[EPD_COMMAND_CODES]; /* by code, a bit for each epd_once */

    /* The bus and the shape of commands. */
    bool any_data, last_was_short;
    uint16_t told_timings[2];
    uint32_t misfit_relatives, ultrachip_signs;
    uint64_t commands, bare_commands, stray_bytes, cut_words;
    epd_place first_bare, first_stray, first_foreign;

    /* RAM writes, by chip and bank. */
    epd_fresh_writes fresh[2][2];
    epd_finding bad_writes[2][2];
    int64_t bytes_to_mend[2][2]; /* that good writes must still bring, to replace the bad one */
    int write_x, write_y, write_bank; /* where the current one began */
    bool write_wrapped; /* it has come round to its window's start; see EPD_COPY_FIRST_PASS */
    uint8_t lost_ones, lost_zeros; /* the bits that its bytes past the RAM had set, and clear */
    epd_write_series series[2];
    epd_covered_picture covered[2];

    /* Earlier displays. */
    int shown_copy;     /* which of the two copies of the black/white plane is the last one's */
    bool shown_unknown; /* it came before the state file was loaded */
    epd_purpose last_purpose;
    bool drew_grays;            /* and only weak waveforms have run since */
    bool base_missed_new_plane; /* the last full refresh's picture was written only to 0x26 */
    bool swapped_before_update; /* the order of the banks at the running activation */
    uint64_t
        clean_setup; /* see setup_of in staleness.c; 0 unless the last one was a clean partial */
    epd_shade border_before;
    double volt_seconds[EPD_PROBES];
    uint32_t biased_updates;

    /* Start-up. */
    bool saw_power_on, awaits_first_command, was_reset;
    epd_time power_on_time;

    bool idle_activation; /* one without a display has come since the last write */
    bool ram_was_checked; /* by a read or a CRC, since the last write */
    uint8_t idle_sequence;
    epd_place idle_place;
    uint64_t last_picture_size;

    /* Findings that wait to see whether they do harm. */
    epd_finding unshown, lost_command, failed_load, foreign_lut, weak_waveform, early_noise;
    epd_finding busy_write, early_sleep, unshown_base, missing_colour;

    epd_effect_cache effects;
    epd_time idle_since;
    double told_imbalance;
    /* The gravest told so far, plus one: in this sleep, in this operation, of the summed charge. */
    int dead_bus_told, busy_told, told_sum;
    bool told_idle_analog, told_harmless_stale, told_departure, told_unrecorded;
} epd_diagnostics;

size_t epd_diagnostics_scratch_size(const epd_panel *panel);

/* Called for a new device, and again after a state file is loaded. It keeps only the history. */
void epd_diagnostics_start(epd_device *device);

void epd_diagnostics_archive(epd_archive *archive, epd_device *device);

void epd_diagnostics_observe(epd_device *device, const epd_event *event);

/* A data byte has come while no command was open. */
void epd_diagnostics_stray_byte(epd_device *device);

/* A RAM write has brought the counter back to its window's first corner. */
void epd_diagnostics_window_wrapped(epd_device *device);

/* A byte of a RAM write falls past the RAM. */
void epd_diagnostics_lost_byte(epd_device *device, uint8_t byte);

#endif
