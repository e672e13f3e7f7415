/* The state of a chip and its glass at one display, which is all that a comparison looks at. When
 * and in what order it came about is left out. */
#ifndef OUTPUTS_DIFF_DISPLAY_STATE_H
#define OUTPUTS_DIFF_DISPLAY_STATE_H

#include "outputs/image/image.h"
#include "traffic/trace/trace.h"

enum { UNKNOWN_BYTES = 8 };

/* Plain bytes throughout, so that it can be hashed and compared whole. */
typedef struct {
    uint8_t registers[EPD_OP_COUNT][EPD_REGISTER_SIZE]; /* the settings; the rest are zero */
    uint8_t lut[EPD_MAX_LUT_SIZE];
    uint8_t unknown[EPD_COMMAND_CODES][1 + UNKNOWN_BYTES]; /* last sent: 1 + its count, its bytes */
    uint8_t lut_source, mode, slept_before, interrupted, sleep_mode, analog_on;
    uint8_t early_writes; /* RAM was written before 0x21 chose the width that is displayed */
} chip_settings;

/* Where the last write to a plane went. */
typedef struct {
    bool happened;
    uint8_t entry_mode;
    int x, y, x_start, x_end, y_start, y_end;
    uint64_t count;
} ram_write;

typedef struct {
    int stride, rows;
    uint8_t *bytes, *written;
    ram_write last_write;
} ram_plane;

typedef struct {
    bool is_end;     /* of the input, and not of a display */
    uint32_t update; /* counted from 1, as replay does */
    uint32_t line;   /* of its 0x20, or 0 */
    chip_settings settings;
    bool sent[EPD_OP_COUNT]; /* the register is more than its reset value or the OTP's */
    int otp_set;
    epd_waveform waveform;
    double celsius;
    ram_plane planes[2][2]; /* by chip and plane; all zero for one that the panel lacks */
    image glass;
    epd_shade border;
    uint32_t otp_hash;
} display_state;

/* Enough of a display to line it up with another's. */
typedef struct {
    uint64_t settings, ram, glass;
    uint32_t update, line;
    uint8_t sequence;
} display_digest;

typedef struct {
    display_digest *digests;
    size_t count, capacity;
} digest_list;

/* Both play the trace on a copy of `start`, and are false if there is no memory for one. */
bool digest_displays(const trace *traffic, const epd_device *start, digest_list *list);

/* `wanted` are displays counted from 0, in rising order. `taken` has room for them and then for the
 * end, and starts zeroed. */
bool take_display_states(const trace *traffic, const epd_device *start, const size_t *wanted,
                         size_t count, display_state *taken);
void display_state_free(display_state *taken);

#endif
