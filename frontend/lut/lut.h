/* A LUT with the registers that go with it, wherever it came from. */
#ifndef LUT_LUT_H
#define LUT_LUT_H

#include "epdemu.h"

enum { LUT_SET_SIZE = EPD_MAX_LUT_SIZE + 16, LUT_NOTES = 4, LUT_TEXT_SIZE = 256 };

typedef struct {
    char name[64];                        /* what --select takes, besides its number */
    char origin[LUT_TEXT_SIZE];           /* "line 12", "update 3" */
    char problem[sizeof(epd_error)];      /* why it cannot be used, or empty */
    char notes[LUT_NOTES][LUT_TEXT_SIZE]; /* what had to be assumed; unused ones are empty */
    epd_chip chip;
    uint8_t set[LUT_SET_SIZE]; /* the LUT, then its tail */
    bool given[EPD_OP_COUNT];  /* the tail's registers that are more than reset values */
    int mode, gates;
} lut;

typedef struct {
    lut *items;
    size_t count, capacity;
    size_t preferred; /* the one shown when none is selected */
} lut_list;

/* The frame time depends on the line width, so a chip whose OTP sets leave it out gets it last. */
void lut_complete_tail(epd_chip *chip);

/* An empty LUT whose tail has the reset values. */
void lut_init(lut *table, const epd_chip *chip, int mode, int gates);
void lut_reset_tail(lut *table);
void lut_note(lut *table, const char *format, ...) __attribute__((format(printf, 2, 3)));
epd_waveform lut_waveform(const lut *table);

/* Takes the LUT and as much of its tail as `size` covers. */
void lut_fill(lut *table, const uint8_t *bytes, size_t size);

/* One of the registers whose parameters follow the LUT. */
typedef struct {
    epd_op op;
    uint8_t code;
    size_t offset, size;
} tail_register;

/* Fills `registers`, which has room for EPD_MAX_SET_TAIL, and returns how many there are. */
int lut_tail(const epd_chip *chip, tail_register *registers);

/* False if the tail has no such register, or no room for `count` bytes in it. */
bool lut_set_register(lut *table, epd_op op, const uint8_t *bytes, size_t count);

/* Appends a zeroed entry. */
lut *lut_list_add(lut_list *list);

/* What a layout can hold. */
typedef struct {
    int max_frames, max_state_runs, max_runs;
    bool own_timing; /* each row has its own lengths and repeats */
    bool rate_per_group, has_xon;
} layout_limits;

const layout_limits *limits_of(const epd_chip *chip);

/* The datasheet's name: "LUT1", "LUTWB", "VCOM". */
const char *layout_row_name(const epd_chip *chip, int mode, int row);
const char *lut_row_name(const lut *table, int row);
const char *level_name(int row, epd_level level);

uint64_t group_frames(const epd_group *group); /* with all its repeats */

/* Whether any frame of the row is at this level. */
bool row_uses(const epd_waveform *waveform, int row, epd_level level);
bool any_row_uses(const epd_waveform *waveform, epd_level level); /* as a voltage */
bool uses_xon(const epd_waveform *waveform);

#endif
